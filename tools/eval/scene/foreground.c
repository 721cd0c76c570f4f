// SPDX-License-Identifier: GPL-2.0
/* What a person waits for. Each foreground is a series of timed steps. */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "scene.h"

#define COMMIT_PERIOD (200 * MSEC)
#define LOG_RECORD (8L * KIB)
/* 25 frames a second, at 20 Mbit/s. */
#define FRAME_PERIOD SHORTEST_PERIOD
#define FRAME_BYTES (100L * KIB)

/*
 * A program that is already running has its files open when the background begins.
 * The parent lets us go on once that has loaded the disk.
 */
static void await_cue(void)
{
	raise(SIGSTOP);
}

static void begin_step(struct stage *stage)
{
	stage->waiting_since = now();
}

static void end_step(struct stage *stage)
{
	int64_t since = stage->waiting_since;

	stage->waiting_since = 0;
	stage->nsec[stage->count] = now() - since;
	stage->count++;
}

static bool is_over(const struct stage *stage)
{
	return now() >= stage->start + stage->length;
}

/*
 * Each folder root.N holds the whole program with its libraries. A start reads a copy
 * of its own, so it is cold although the caches of the background are left alone.
 */
static void start_programs(struct stage *stage, const char *const argv[])
{
	glob_t roots;

	if (glob("root.*", 0, NULL, &roots))
		errx(1, "there is no folder root.N with a program to start");
	await_cue();
	for (size_t i = 0; i < roots.gl_pathc && !is_over(stage); i++) {
		pid_t pid;

		sleep_until(stage->start + stage->length * i / roots.gl_pathc);
		begin_step(stage);
		pid = start_child();
		if (!pid) {
			if (chroot(roots.gl_pathv[i]) || chdir("/"))
				err(1, "cannot enter %s", roots.gl_pathv[i]);
			execute(argv);
		}
		finish_child(pid, argv[0]);
		end_step(stage);
	}
	globfree(&roots);
}

static void start_python(struct stage *stage)
{
	setenv("PYTHONHASHSEED", "1", 1);
	start_programs(stage, (const char *[]){ "/usr/bin/python3", "-SB", "imports.py", NULL });
}

static void start_compiler(struct stage *stage)
{
	start_programs(stage, (const char *[]){ "/usr/bin/gcc", "-c", "hello.c", NULL });
}

/* Sleeps until the next commit, which is at a random moment so as to follow no rhythm. */
static bool await_commit(const struct stage *stage)
{
	sleep_until(now() + COMMIT_PERIOD / 2 + random() % COMMIT_PERIOD);
	return !stage->count || !is_over(stage);
}

static void create_database(const char *mode)
{
	run_program((const char *[]){ "sqlite3", "-cmd", ".output /dev/null", "database", mode,
				      "CREATE TABLE notes(text)", NULL });
}

static void prepare_commit(int64_t length)
{
	create_database("PRAGMA journal_mode = DELETE");
}

static void prepare_wal(int64_t length)
{
	create_database("PRAGMA journal_mode = WAL");
}

static void commit_row(int to, int from)
{
	static const char insert[] = "INSERT INTO notes VALUES(zeroblob(200)); SELECT 1;\n";
	char answer[8];

	if (write(to, insert, strlen(insert)) < 0 || read(from, answer, sizeof(answer)) <= 0)
		errx(1, "sqlite3 did not commit");
}

/* The first commit opens the database, and is not timed. */
static void commit_rows(struct stage *stage)
{
	int to[2], from[2];

	if (pipe2(to, O_CLOEXEC) || pipe2(from, O_CLOEXEC))
		err(1, "cannot make a pipe");
	if (!start_child()) {
		dup2(to[0], STDIN_FILENO);
		dup2(from[1], STDOUT_FILENO);
		execute((const char *[]){ "sqlite3", "-batch", "-bail", "database", NULL });
	}
	close(from[1]);
	commit_row(to[1], from[0]);
	await_cue();
	while (await_commit(stage)) {
		begin_step(stage);
		commit_row(to[1], from[0]);
		end_step(stage);
	}
}

static void fill_file(const char *name, int64_t bytes)
{
	int fd = open_file(name, O_WRONLY | O_CREAT | O_DIRECT);

	for (off_t offset = 0; offset < bytes; offset += MIB)
		write_zeros(fd, MIB, offset);
	close(fd);
}

/* Such stores allocate a segment of their log before they append to it. */
static void prepare_log(int64_t length)
{
	int fd = open_file("log", O_WRONLY | O_CREAT);

	if (fallocate(fd, 0, 0, (length / SHORTEST_PERIOD + 1) * LOG_RECORD))
		err(1, "cannot allocate the log");
	close(fd);
}

static void append_to_log(struct stage *stage)
{
	int fd = open_file("log", O_WRONLY | O_DIRECT);

	await_cue();
	for (off_t offset = 0; await_commit(stage); offset += LOG_RECORD) {
		begin_step(stage);
		write_zeros(fd, LOG_RECORD, offset);
		if (fdatasync(fd))
			err(1, "cannot sync the log");
		end_step(stage);
	}
}

static void read_frame(int fd, size_t bytes, off_t offset)
{
	static char frame[FRAME_BYTES];

	if (pread(fd, frame, bytes, offset) != (ssize_t)bytes)
		errx(1, "cannot read the video");
}

/* A step is the gap from one frame to the next. Frames that are late catch up. */
static void move_frames(struct stage *stage, int fd, void (*move)(int, size_t, off_t))
{
	await_cue();
	for (int64_t frame = 0; frame < stage->length / FRAME_PERIOD; frame++) {
		begin_step(stage);
		sleep_until(stage->start + frame * FRAME_PERIOD);
		move(fd, FRAME_BYTES, frame * FRAME_BYTES);
		end_step(stage);
		if (is_over(stage))
			break;
	}
}

static void prepare_video(int64_t length)
{
	fill_file("video", length / FRAME_PERIOD * FRAME_BYTES);
}

static void play_video(struct stage *stage)
{
	move_frames(stage, open_file("video", O_RDONLY), read_frame);
}

static void record_video(struct stage *stage)
{
	move_frames(stage, open_file("recording", O_WRONLY | O_CREAT), write_zeros);
}

const struct foreground *find_foreground(const char *name)
{
	static const struct foreground foregrounds[] = {
		{ "start", NULL, start_python },
		{ "compile", NULL, start_compiler },
		{ "commit", prepare_commit, commit_rows },
		{ "wal", prepare_wal, commit_rows },
		{ "log", prepare_log, append_to_log },
		{ "video", prepare_video, play_video },
		{ "record", NULL, record_video },
	};

	for (size_t i = 0; i < COUNT_OF(foregrounds); i++)
		if (!strcmp(foregrounds[i].name, name))
			return &foregrounds[i];
	errx(2, "there is no foreground '%s'", name);
}
