// SPDX-License-Identifier: GPL-2.0
/* Time a foreground beside a background, or a bulk job alone, and print the times as JSON. */
#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "scene.h"

static const char usage[] =
	"usage: scene prepare FOREGROUND MSEC\n"
	"       scene beside FOREGROUND MSEC CAP_MSEC WARM_UP_MIB [COMMAND...]\n"
	"       scene alone COMMAND...\n"
	"       scene install MIB\n"
	"It works in $SCENE_DIR, on the disk whose stat file is $SCENE_STAT. $SEED seeds it.\n"
	"If $SCENE_GROUPS is set, the jobs join the cgroups reader and writer there.";

#define POLL_PERIOD (20 * MSEC)

struct job {
	const char *name;
	pid_t pid;	/* also its process group; 0 if none was started */
	bool ended;
};

static struct job front = { .name = "the foreground" }, back = { .name = "the background" };
static pid_t director;

static int64_t number(const char *text)
{
	char *end;
	long long value = strtoll(text, &end, 10);

	if (end == text || *end || value < 0 || value > INT32_MAX * 8LL)
		errx(2, "'%s' is not an integer in range", text);
	return value;
}

static const char *variable(const char *name)
{
	const char *value = getenv(name);

	if (!value)
		errx(2, "%s is not set", name);
	return value;
}

static int64_t bytes_written(void)
{
	const char *name = variable("SCENE_STAT");
	int fd = open_file(name, O_RDONLY);
	char text[512] = "";
	long long sectors;

	if (read(fd, text, sizeof(text) - 1) < 0 ||
	    sscanf(text, "%*s %*s %*s %*s %*s %*s %lld", &sectors) != 1)
		errx(1, "%s is not a disk's stat file", name);
	close(fd);
	return sectors * 512;
}

static void join_cgroup(const char *name)
{
	const char *groups = getenv("SCENE_GROUPS");
	char path[256];

	if (!groups || !*groups)
		return;
	snprintf(path, sizeof(path), "%s/%s/cgroup.procs", groups, name);
	if (write(open_file(path, O_WRONLY), "0", 1) < 0)
		err(1, "cannot join %s", path);
}

/* Returns true in the job's new process. */
static bool start_job(struct job *job, const char *cgroup)
{
	job->pid = start_child();
	setpgid(job->pid, 0);
	if (!job->pid)
		join_cgroup(cgroup);
	return !job->pid;
}

static bool has_ended(struct job *job)
{
	int status;

	if (job->pid && !job->ended && waitpid(job->pid, &status, WNOHANG) > 0) {
		job->ended = true;
		if (status)
			errx(1, "%s failed", job->name);
	}
	return job->ended;
}

/* We inherit every orphan, so nothing holds the file system once this returns. */
static void end_jobs(void)
{
	if (getpid() != director)
		return;
	if (front.pid)
		kill(-front.pid, SIGKILL);
	if (back.pid)
		kill(-back.pid, SIGKILL);
	while (wait(NULL) > 0)
		;
}

static void watch_background(void)
{
	sleep_until(now() + POLL_PERIOD);
	has_ended(&back);
}

/* The page cache takes the first writes. The disk is loaded only once that is full. */
static void start_background(const char *const command[], int64_t warm_up_bytes)
{
	int64_t before = bytes_written();

	if (start_job(&back, "writer"))
		for (;;)
			run_program(command);
	while (bytes_written() - before < warm_up_bytes)
		watch_background();
}

/* Returns once it has opened its files, and stopped itself. */
static void start_foreground(const struct foreground *foreground, struct stage *stage)
{
	int status;

	if (start_job(&front, "reader")) {
		foreground->run(stage);
		exit(0);
	}
	if (waitpid(front.pid, &status, WUNTRACED) < 0 || !WIFSTOPPED(status))
		errx(1, "%s failed", front.name);
}

/* Returns false if a step was still waiting after @cap. */
static bool watch_foreground(const struct stage *stage, int64_t cap)
{
	while (!has_ended(&front) || now() < stage->start + stage->length) {
		int64_t time = now(), since = stage->waiting_since;

		if (since && time - since >= cap)
			return false;
		watch_background();
	}
	return true;
}

static struct stage *share_stage(int64_t length)
{
	size_t steps = length / SHORTEST_PERIOD + 2;
	struct stage *stage = mmap(NULL, sizeof(*stage) + steps * sizeof(*stage->nsec),
				   PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (stage == MAP_FAILED)
		err(1, "no memory for the timings");
	stage->length = length;
	return stage;
}

static void print_result(const int64_t *nsec, size_t count, int64_t bytes, int64_t length,
			 int64_t elapsed)
{
	printf("{\"times_ms\": [");
	for (size_t i = 0; i < count; i++)
		printf("%s%.3f", i ? ", " : "", (double)nsec[i] / MSEC);
	printf("], \"written_bytes\": %lld, \"msec\": %.3f, \"elapsed_msec\": %.3f}\n",
	       (long long)bytes, (double)length / MSEC, (double)elapsed / MSEC);
}

/* A step that reaches @cap ends the scene, and is reported as exactly that long. */
static void beside(const struct foreground *foreground, int64_t length, int64_t cap,
		   int64_t warm_up_bytes, const char *const command[])
{
	struct stage *stage = share_stage(length);
	int64_t began = now(), bytes;
	size_t count;
	bool capped;

	start_foreground(foreground, stage);
	if (*command)
		start_background(command, warm_up_bytes);
	bytes = bytes_written();
	stage->start = now();
	kill(front.pid, SIGCONT);
	capped = !watch_foreground(stage, cap);
	count = stage->count;
	length = now() - stage->start;
	bytes = bytes_written() - bytes;
	end_jobs();

	if (capped)
		stage->nsec[count++] = cap;
	for (size_t i = 0; i < count; i++)
		if (stage->nsec[i] > cap)
			stage->nsec[i] = cap;
	print_result(stage->nsec, count, bytes, length, now() - began);
}

static void alone(const char *const command[])
{
	int64_t bytes = bytes_written(), began = now(), length;

	if (start_job(&back, "writer"))
		execute(command);
	finish_child(back.pid, command[0]);
	if (syncfs(open_file(".", O_RDONLY)))
		err(1, "cannot sync");
	length = now() - began;
	print_result(&length, 1, bytes_written() - bytes, length, length);
}

static void prepare(const struct foreground *foreground, int64_t length)
{
	if (foreground->prepare)
		foreground->prepare(length);
}

int main(int argc, const char *argv[])
{
	const char *verb = argc > 2 ? argv[1] : "";

	if (!*verb)
		errx(2, "%s", usage);
	if (chdir(variable("SCENE_DIR")))
		err(1, "cannot enter %s", variable("SCENE_DIR"));
	srandom(number(variable("SEED")));
	director = getpid();
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	atexit(end_jobs);

	if (!strcmp(verb, "prepare") && argc == 4)
		prepare(find_foreground(argv[2]), number(argv[3]) * MSEC);
	else if (!strcmp(verb, "beside") && argc >= 6)
		beside(find_foreground(argv[2]), number(argv[3]) * MSEC, number(argv[4]) * MSEC,
		       number(argv[5]) * MIB, argv + 6);
	else if (!strcmp(verb, "alone"))
		alone(argv + 2);
	else if (!strcmp(verb, "install") && argc == 3)
		install_game(number(argv[2]) * MIB);
	else
		errx(2, "%s", usage);
	return 0;
}
