// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <linux/fs.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/filesystem.h"
#include "io/guard.h"
#include "io/interrupt.h"
#include "io/queue.h"
#include "io/scratch.h"
#include "io/target.h"
#include "util/alloc.h"
#include "util/message.h"

/* A file system block: smaller direct I/O to a file is serialised or refused. */
#define FILE_SECTOR_SIZE 4096

static int start_engine(struct target *target, const char *path, uint64_t size,
			uint32_t sector_size, bool writable)
{
	struct io_backend *backend = aio_backend_create(target->fd);

	if (!backend) {
		pd_error("cannot set up asynchronous I/O: %s", strerror(errno));
		return -EIO;
	}
	engine_init(&target->engine, backend, path, size, sector_size, writable);
	return 0;
}

static int open_directory(struct target *target, const char *path, uint64_t size)
{
	uint32_t sector_size = FILE_SECTOR_SIZE;

	target->is_directory = true;
	target->fd = scratch_create(path, &size);
	if (target->fd < 0)
		return target->fd;
	if (target->has_disk && disk_number(&target->disk, "queue/logical_block_size") > sector_size)
		sector_size = (uint32_t)disk_number(&target->disk, "queue/logical_block_size");
	return start_engine(target, path, size, sector_size, true);
}

static int open_for_reading(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd >= 0)
		return fd;
	pd_error("%s: cannot open: %s%s", path, strerror(errno),
		 errno == EACCES ? "; run this as root" : "");
	return -EIO;
}

static int open_device(struct target *target, const char *path, dev_t device,
		       const struct target_options *options)
{
	uint64_t size;
	int sector_size;

	target->fd = options->destructive ? guard_open(path, device) : open_for_reading(path);
	if (target->fd < 0)
		return target->fd;
	if (ioctl(target->fd, BLKGETSIZE64, &size) || ioctl(target->fd, BLKSSZGET, &sector_size)) {
		pd_error("%s: cannot get its size: %s", path, strerror(errno));
		return -EIO;
	}
	if (!size) {
		pd_error("%s: has no medium, or a size of 0", path);
		return -ENOMEDIUM;
	}
	return start_engine(target, path, size, (uint32_t)sector_size, options->destructive);
}

/* Last, because libblkid reads through the same descriptor, unaligned. */
static int go_direct(struct target *target)
{
	if (!fcntl(target->fd, F_SETFL, O_DIRECT))
		return 0;
	pd_error("%s: direct I/O is not possible here, so the device cannot be timed",
		 target->engine.name);
	return -EINVAL;
}

int target_open(struct target *target, const char *path, const struct target_options *options)
{
	struct stat status;
	int error;

	*target = (struct target){ .fd = -1 };
	if (stat(path, &status)) {
		pd_error("%s: %s", path, strerror(errno));
		return -ENOENT;
	}
	if (!S_ISDIR(status.st_mode) && !S_ISBLK(status.st_mode)) {
		pd_error("%s: is neither a block device nor a directory", path);
		return -ENOTBLK;
	}
	interrupt_catch();
	target->has_disk = !disk_find(&target->disk, path, &target->position);
	if (S_ISDIR(status.st_mode))
		error = open_directory(target, path, options->scratch_size);
	else
		error = open_device(target, path, status.st_rdev, options);
	if (!error && options->announce)
		error = options->announce(target, options->context);
	if (!error && !target->is_directory && options->destructive)
		error = guard_confirm(path, target->fd, options->yes);
	if (!error && target->is_directory)
		error = scratch_allocate(target->fd, path, target->engine.size);
	if (!error)
		error = go_direct(target);
	if (!error && target->is_directory)
		error = filesystem_check_direct(target);
	if (error)
		target_close(target);
	return error;
}

bool target_guard_queue(struct target *target)
{
	if (!target->queue_guard && target->has_disk && disk_has(&target->disk, "mq"))
		target->queue_guard = queue_guard_begin(&target->disk);
	return target->queue_guard;
}

bool target_bypass_scheduler(struct target *target)
{
	if (!target_guard_queue(target))
		return false;
	if (!queue_select(&target->disk, "none") && !disk_write(&target->disk, "queue/nomerges", "2"))
		return true;
	queue_guard_end(target->queue_guard);
	target->queue_guard = NULL;
	return false;
}

void target_sort_writes(struct target *target, bool sort)
{
	if (!target->is_directory || !target->queue_guard)
		return;
	if (queue_select(&target->disk, sort ? "mq-deadline" : "none") || !sort)
		return;
	/* Twice, since older kernels size their limit on writes from the value before. */
	disk_write(&target->disk, "queue/nr_requests", "255");
	disk_write(&target->disk, "queue/nr_requests", "256");
}

static void forget_extents(struct target *target)
{
	free(target->extents);
	target->extents = NULL;
	target->extent_count = 0;
	target->placement_hidden = NULL;
}

void target_locate(struct target *target, uint64_t length)
{
	forget_extents(target);
	if (!target->has_disk) {
		target->placement_hidden = "it is not on one local disk";
	} else if (target->position.stacked) {
		target->placement_hidden = "a stacked device hides where data is on the disk";
	} else if (target->is_directory) {
		target->placement_hidden = scratch_locate(target, length);
	} else {
		target->extents = xcalloc(1, sizeof(*target->extents));
		target->extents[0] = (struct extent){ 0, target->position.start, length };
		target->extent_count = 1;
	}
}

void target_close(struct target *target)
{
	engine_destroy(&target->engine);
	/* Before the close, at which udev may apply settings of its own. */
	queue_guard_end(target->queue_guard);
	target->queue_guard = NULL;
	if (target->fd >= 0)
		close(target->fd);
	target->fd = -1;
	forget_extents(target);
}

int target_exit_status(int error)
{
	if (!error)
		return PD_EXIT_OK;
	if (error == -EINTR)
		return PD_EXIT_INTERRUPTED;
	return error == -EPERM ? PD_EXIT_REFUSED : PD_EXIT_FAILURE;
}
