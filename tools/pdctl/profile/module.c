// SPDX-License-Identifier: GPL-2.0
#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include "profile/file.h"
#include "profile/knobs.h"
#include "profile/module.h"
#include "util/alloc.h"
#include "util/lines.h"
#include "util/message.h"

#define MODULE_NAME		SCHEDULER_NAME "-iosched"
#define MODULE_LOADED		"/sys/module/" SCHEDULER_NAME "_iosched"
#define EXIT_NOT_RUN		127
#define OUTPUT_MAX		1024

/* Each has a reason on its first line. DKMS leaves the first, by kernel release. */
#define BUILD_FAILURES		"/var/lib/pardispatcher/build-failed"
#define LOAD_FAILURE		STATE_DIRECTORY "/load-failed"

#define BUILD_MODULE	"/usr/lib/pardispatcher/build-module"
#define NOT_BUILT	"it is not built for this kernel; with the kernel's headers installed, " \
			"'" BUILD_MODULE "' builds it"
#define WRONG_KERNEL	"it does not fit this kernel (dmesg has more); " \
			"'" BUILD_MODULE " --rebuild' builds it again"
#define NOT_TRUSTED	"the kernel rejects its signature, as it does under Secure Boot; " \
			"enrol the signing key with 'mokutil --import'"
#define FORBIDDEN	"this system forbids loading it (Secure Boot lockdown, or " \
			"kernel.modules_disabled)"

static const struct {
	const char *symptom;
	const char *cause;
} causes[] = {
	{ "Key was rejected", NOT_TRUSTED },
	{ "Required key not available", NOT_TRUSTED },
	{ "Operation not permitted", FORBIDDEN },
	{ "Exec format error", WRONG_KERNEL },
	{ "invalid module format", WRONG_KERNEL },
	{ "Invalid argument", WRONG_KERNEL },
	{ "Unknown symbol", WRONG_KERNEL },
};

static void exec_modprobe(const char *option, int output)
{
	dup2(output, STDOUT_FILENO);
	dup2(output, STDERR_FILENO);
	setenv("LC_ALL", "C", 1);
	execlp("modprobe", "modprobe", option, MODULE_NAME, NULL);
	execl("/sbin/modprobe", "modprobe", option, MODULE_NAME, NULL);
	_exit(EXIT_NOT_RUN);
}

/* Returns modprobe's exit status, and the start of what it printed. */
static int run_modprobe(const char *option, char *output, size_t size)
{
	int ends[2], status = 0;
	size_t used = 0;
	ssize_t length;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		return EXIT_NOT_RUN;
	child = fork();
	if (!child)
		exec_modprobe(option, ends[1]);
	close(ends[1]);
	while ((length = read(ends[0], output + used, size - 1 - used)) > 0)
		used += (size_t)length;
	output[used] = '\0';
	close(ends[0]);
	if (child < 0 || waitpid(child, &status, 0) < 0)
		return EXIT_NOT_RUN;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

static char *first_line(const char *path)
{
	struct lines *lines = access(path, R_OK) ? NULL : lines_open(path);
	char *line, *copy = NULL;

	if (!lines)
		return NULL;
	if (lines_next(lines, &line) > 0 && line[0])
		copy = xstrdup(line);
	lines_close(lines);
	return copy;
}

static char *build_failure(const char *release)
{
	char *path = xasprintf("%s/%s", BUILD_FAILURES, release), *reason, *text = NULL;

	if (!access(path, F_OK)) {
		reason = first_line(path);
		text = xasprintf("it could not be built for Linux %s: %s (see %s)", release,
				 reason ? reason : "no reason was left", path);
		free(reason);
	}
	free(path);
	return text;
}

static char *explain_absence(void)
{
	struct utsname kernel;
	char *failure;

	uname(&kernel);
	failure = build_failure(kernel.release);
	return failure ? failure : xstrdup(NOT_BUILT);
}

static char *explain(const char *output)
{
	if (strcasestr(output, "not found"))
		return explain_absence();
	for (size_t i = 0; i < ARRAY_SIZE(causes); i++)
		if (strcasestr(output, causes[i].symptom))
			return xstrdup(causes[i].cause);
	return xstrdup("dmesg may say why");
}

/* Under udev nobody reads the message. */
static void remember_failure(const char *cause)
{
	struct draft draft;

	fprintf(draft_begin(&draft), "%s\n", cause);
	draft_save(&draft, LOAD_FAILURE);
}

int module_load(const struct disk *disk)
{
	char output[OUTPUT_MAX], scheduler[DISK_NAME_MAX], *cause;
	int status = run_modprobe("--", output, sizeof(output));
	struct utsname kernel;

	unlink(LOAD_FAILURE);
	/* Without a modprobe that we can run, the kernel may still have its own. */
	if (!status || status == EXIT_NOT_RUN)
		return 0;
	uname(&kernel);
	disk_scheduler(disk, scheduler, sizeof(scheduler));
	cause = explain(output);
	/* A module that is absent can be seen to be so, and may be built at any time. */
	if (!strcasestr(output, "not found"))
		remember_failure(cause);
	pd_note("%s", trim(output));
	pd_error("cannot load %s into Linux %s: %s. %s keeps its scheduler, %s", MODULE_NAME,
		 kernel.release, cause, disk->name, scheduler);
	free(cause);
	return -1;
}

char *module_obstacle(void)
{
	char output[OUTPUT_MAX];
	int status;

	if (!access(MODULE_LOADED, F_OK))
		return NULL;
	status = run_modprobe("--dry-run", output, sizeof(output));
	return status && status != EXIT_NOT_RUN ? explain(output) : first_line(LOAD_FAILURE);
}

static bool is_installed(const char *release)
{
	char *modules = xasprintf("/lib/modules/%s/kernel", release);
	bool found = !access(modules, F_OK);

	free(modules);
	return found;
}

char *module_next_obstacle(void)
{
	struct dirent **names = NULL;
	int count = scandir(BUILD_FAILURES, &names, NULL, versionsort);
	struct utsname kernel;
	char *failure = NULL;

	uname(&kernel);
	while (count-- > 0) {
		const char *release = names[count]->d_name;

		if (!failure && strverscmp(release, kernel.release) >= 0 && is_installed(release))
			failure = build_failure(release);
		free(names[count]);
	}
	free((void *)names);
	return failure;
}
