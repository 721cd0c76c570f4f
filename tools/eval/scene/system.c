// SPDX-License-Identifier: GPL-2.0
/* The clock, files and processes. A scene in which any step failed has no result. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "scene.h"

#define SECOND (1000 * MSEC)

int64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

void sleep_until(int64_t time)
{
	struct timespec until = { time / SECOND, time % SECOND };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		;
}

int open_file(const char *name, int flags)
{
	int fd = open(name, flags | O_CLOEXEC, 0644);

	if (fd < 0)
		err(1, "cannot open %s", name);
	return fd;
}

/* The modelled device needs no memory to keep zeros. @bytes is at most 1 MiB. */
void write_zeros(int fd, size_t bytes, off_t offset)
{
	static char zeros[MIB] __attribute__((aligned(4096)));

	/* A short write means that the disk is full, and sets no errno. */
	errno = ENOSPC;
	if (pwrite(fd, zeros, bytes, offset) != (ssize_t)bytes)
		err(1, "cannot write");
}

pid_t start_child(void)
{
	pid_t pid = fork();

	if (pid < 0)
		err(1, "cannot fork");
	return pid;
}

void execute(const char *const argv[])
{
	execvp(argv[0], (char *const *)argv);
	err(1, "cannot run %s", argv[0]);
}

void finish_child(pid_t pid, const char *name)
{
	int status;

	if (waitpid(pid, &status, 0) < 0 || status)
		errx(1, "%s failed", name);
}

void run_program(const char *const argv[])
{
	pid_t pid = start_child();

	if (!pid)
		execute(argv);
	finish_child(pid, argv[0]);
}
