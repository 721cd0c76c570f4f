/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a measurement runs on: a block device, or a scratch file in a
 * directory. All the guards for the user's data are in target_open().
 *
 * Functions that return int give 0 or a negative errno, and have already
 * printed the reason.
 */
#ifndef PDCTL_IO_TARGET_H
#define PDCTL_IO_TARGET_H

#include "disk.h"
#include "engine.h"

struct target;

struct target_options {
	bool destructive;	/* write to a device; a directory needs no leave */
	bool yes;		/* do not ask first */
	/* The scratch file is smaller than this where space is short. */
	uint64_t scratch_size;
	/*
	 * Optional. Called before the user is asked, to say what is going to
	 * happen; it does no I/O. An error from it ends target_open().
	 */
	int (*announce)(const struct target *target, void *context);
	void *context;
};

/* A piece of the target that is contiguous on the disk. */
struct extent {
	uint64_t offset;	/* in the target */
	uint64_t disk_offset;	/* on the whole disk, not the partition */
	uint64_t length;
};

struct target {
	/* Has the name, size and sector size, and says if it is writable. */
	struct io_engine engine;
	bool is_directory;
	bool has_disk;		/* false if no one disk is behind a directory */
	struct disk disk;

	/* Set by target_locate(), in order of ->offset. */
	struct extent *extents;
	size_t extent_count;
	const char *placement_hidden;	/* why there are no extents, or NULL */

	/* Private. */
	int fd;
	struct disk_position position;
	struct queue_guard *queue_guard;
};

/*
 * Open @path, which has to outlive the target, and catch signals from then on.
 * Returns -EPERM if a guard refused or the user said no.
 *
 * A scratch file has no name, so that it goes however the program ends. It
 * starts unwritten: reads do not reach the device, and writes also change file
 * system metadata, until engine_fill() or other writes have covered the range.
 * A directory whose direct I/O does not reach the disk is an error.
 */
int target_open(struct target *target, const char *path,
		const struct target_options *options);

/* Have the queue's settings put back when the target is closed, or the program dies. */
bool target_guard_queue(struct target *target);

/*
 * Keep the disk's scheduler and request merging out of the measurement, until
 * the target is closed or the program dies. Returns false, having changed
 * nothing, without a disk or the privilege.
 */
bool target_bypass_scheduler(struct target *target);

/*
 * While the scheduler is bypassed, the file system's own writes alternate with
 * ours, and on a card each change of writer can cost a merge. With @sort, they
 * are kept in sorted batches instead. This does nothing for a device.
 */
void target_sort_writes(struct target *target, bool sort);

/* Find where the first @length bytes, already written, are on the disk. */
void target_locate(struct target *target, uint64_t length);

void target_close(struct target *target);

/* The exit status for a result of these functions, or of the engine's. */
int target_exit_status(int error);

#endif
