// SPDX-License-Identifier: GPL-2.0
/* A load's process ends when it returns, which frees its memory and its nameless files. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "compare/loads.h"
#include "io/buffer.h"
#include "io/random.h"
#include "io/scratch.h"
#include "io/stats.h"
#include "util/message.h"

/* Like an interpreter with some modules: 16 MiB in reads that each wait for the last. */
#define START_READS		384
#define START_READ_SIZES	6	/* 4 to 128 KiB */
#define START_THINK_USEC	250

/* Like SQLite with its rollback journal, at five inserts a second. */
#define COMMIT_BYTES		(8 * KIB)
#define COMMIT_PERIOD_NS	(200 * NSEC_PER_MSEC)
#define COMMITS_MAX		(COMMIT_BYTES_MAX / (128 * KIB))

/* A film of 20 Mbit/s. */
#define PLAYBACK_READ		(256 * KIB)
#define PLAYBACK_PERIOD_NS	(100 * NSEC_PER_MSEC)

/* On a fast disk a turn is short, and the periods shrink to fit this many in. */
#define PERIODS_MIN		6
#define REST_STEP_USEC		2000
#define CHUNK			MIB

uint64_t stage_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * NSEC_PER_SEC + (uint64_t)now.tv_nsec;
}

double stage_position(const struct stage *stage)
{
	return fmax((double)(stage_now_ns() - stage->start_ns) / (double)stage->download_ns,
		    (double)(stage->downloaded_mib * MIB) / (double)stage->download_bytes);
}

static double since(uint64_t start_ns)
{
	return (double)(stage_now_ns() - start_ns);
}

static bool has_turn(const struct stage *stage, enum scene scene)
{
	return stage_position(stage) < scene_kinds[scene].to;
}

/* Returns whether the scene still has its turn afterwards. */
static bool rest(const struct stage *stage, enum scene scene, uint64_t until_ns)
{
	const struct scene_kind *kind = &scene_kinds[scene];
	double until = stage_position(stage) + (kind->to - kind->from) / PERIODS_MIN;

	while (stage_now_ns() < until_ns && stage_position(stage) < until)
		usleep(REST_STEP_USEC);
	return has_turn(stage, scene);
}

static int fail(const struct stage *stage, const char *action)
{
	return pd_error("%s: cannot %s a scratch file: %s", stage->directory, action,
			strerror(errno));
}

static int read_source(const struct stage *stage, void *data, size_t size, uint64_t offset)
{
	errno = EIO;
	if (pread(stage->source, data, size, (off_t)(offset % stage->source_bytes)) != (ssize_t)size)
		return fail(stage, "read");
	return 0;
}

static int write_file(const struct stage *stage, int fd, const void *data, size_t size,
		      uint64_t offset)
{
	errno = ENOSPC;
	return pwrite(fd, data, size, (off_t)offset) == (ssize_t)size ? 0 : fail(stage, "write");
}

static int load_start(struct stage *stage, enum scene scene)
{
	struct io_buffer buffer = {};
	void *data = buffer_for_read(&buffer, 4 * KIB << START_READ_SIZES);
	uint64_t start_ns = stage_now_ns(), random = 0;
	unsigned int reads = 0;

	do {
		uint64_t size = 4 * KIB << reads % START_READ_SIZES;

		if (read_source(stage, data, size, random_below(&random, UINT32_MAX) * size))
			return -1;
		usleep(START_THINK_USEC);
	} while (++reads < START_READS && has_turn(stage, scene));
	stage->figures[scene] = (struct figure){ since(start_ns) * START_READS / reads,
						 reads < START_READS };
	return 0;
}

static int write_durably(const struct stage *stage, int fd, const void *data, size_t size)
{
	if (write_file(stage, fd, data, size, 0))
		return -1;
	return fdatasync(fd) ? fail(stage, "flush") : 0;
}

/* The old pages, then the header that makes them valid, then the new pages. */
static int commit(const struct stage *stage, int database, const void *data)
{
	uint64_t size = COMMIT_BYTES;
	int journal = scratch_create(stage->directory, &size);

	if (journal < 0 || write_durably(stage, journal, data, COMMIT_BYTES) ||
	    write_durably(stage, journal, data, SECTOR_BYTES) ||
	    write_durably(stage, database, data, COMMIT_BYTES))
		return -1;
	return close(journal) ? fail(stage, "close") : 0;
}

static int load_commit(struct stage *stage, enum scene scene)
{
	uint64_t start_ns = stage_now_ns(), size = COMMIT_BYTES;
	int database = scratch_create(stage->directory, &size);
	struct io_buffer buffer = {};
	struct samples ns = {};

	if (database < 0)
		return -1;
	for (;; start_ns = stage_now_ns()) {
		if (commit(stage, database,
			   buffer_for_write(&buffer, COMMIT_BYTES, IO_CONTENT_RANDOM, start_ns)))
			return -1;
		samples_add(&ns, since(start_ns));
		if (ns.count == COMMITS_MAX || !rest(stage, scene, start_ns + COMMIT_PERIOD_NS))
			break;
	}
	stage->figures[scene] = (struct figure){ stats_median(ns.values, ns.count),
						 ns.count == 1 && stage_position(stage) >= 1 };
	return 0;
}

static int load_playback(struct stage *stage, enum scene scene)
{
	struct figure *longest = &stage->figures[scene];
	struct io_buffer buffer = {};
	void *data = buffer_for_read(&buffer, PLAYBACK_READ);
	uint64_t offset = 0, start_ns;

	do {
		start_ns = stage_now_ns();
		if (read_source(stage, data, PLAYBACK_READ, offset))
			return -1;
		longest->value = fmax(longest->value, since(start_ns));
		offset += PLAYBACK_READ;
	} while (rest(stage, scene, start_ns + PLAYBACK_PERIOD_NS));
	return 0;
}

/*
 * Left alone, the kernel would write nothing until a tenth of the memory is dirty.
 * So ask for writeback at once: it reaches the scheduler as the same asynchronous
 * writes. Then wait for the chunk that is ->dirty_bytes behind, and drop it.
 */
static int write_back(const struct stage *stage, int fd, uint64_t written, uint64_t room)
{
	off_t behind = (off_t)((written - stage->dirty_bytes) % room);

	if (sync_file_range(fd, (off_t)(written % room), CHUNK, SYNC_FILE_RANGE_WRITE))
		return fail(stage, "write");
	if (written < stage->dirty_bytes)
		return 0;
	if (sync_file_range(fd, behind, CHUNK, SYNC_FILE_RANGE_WAIT_BEFORE))
		return fail(stage, "write");
	posix_fadvise(fd, behind, CHUNK, POSIX_FADV_DONTNEED);
	return 0;
}

/* Where space is short, the file is written over from its start. */
static int load_bulk(struct stage *stage, enum scene scene)
{
	bool copy = scene == SCENE_COPY;
	uint64_t room = copy ? stage->copy_bytes : stage->download_bytes, written = 0;
	int fd = scratch_create(stage->directory, &room);
	uint64_t start_ns = stage_now_ns();
	struct io_buffer buffer = {};

	if (fd < 0)
		return -1;
	do {
		void *data = buffer_for_write(&buffer, CHUNK, IO_CONTENT_RANDOM, start_ns + written);

		if ((copy && read_source(stage, data, CHUNK, written)) ||
		    write_file(stage, fd, data, CHUNK, written % room) ||
		    write_back(stage, fd, written, room))
			return -1;
		written += CHUNK;
		stage->downloaded_mib += !copy;
	} while (copy ? written < stage->copy_bytes : has_turn(stage, scene));
	if (fsync(fd))
		return fail(stage, "flush");
	stage->figures[scene].value = (double)written * NSEC_PER_SEC / since(start_ns);
	return 0;
}

/* The download starts alone, to fill the queue and the device's buffer, and ends alone. */
const struct scene_kind scene_kinds[SCENE_COUNT] = {
	[SCENE_START] = {
		"start", "a program starts, beside a download",
		false, 100 * NSEC_PER_MSEC, 0.15, 0.5, load_start,
	},
	[SCENE_COMMIT] = {
		"commit", "a database's median commit, beside it",
		false, 10 * NSEC_PER_MSEC, 0.5, 0.78, load_commit,
	},
	[SCENE_PLAYBACK] = {
		"playback", "a film's longest wait for data, beside it",
		false, PLAYBACK_PERIOD_NS, 0.78, 0.97, load_playback,
	},
	[SCENE_RUN] = {
		"run", "the user's own command, from a cold cache, beside a download",
		false, 10 * NSEC_PER_MSEC, 0.15, 1, load_command,
	},
	[SCENE_DOWNLOAD] = { "download", "that download's rate", true, 0, 0, 1, load_bulk },
	[SCENE_COPY] = { "copy", "a file is copied, alone", true, 0, 0, 0, load_bulk },
};
