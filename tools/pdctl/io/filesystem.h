/* SPDX-License-Identifier: GPL-2.0 */
/* The file system under a directory, and whether the disk can be timed through it. */
#ifndef PDCTL_IO_FILESYSTEM_H
#define PDCTL_IO_FILESYSTEM_H

#include "pdctl.h"
#include "target.h"

#define FILESYSTEM_PROBE_BYTES (64 * KIB)

struct filesystem {
	char type[32];		/* as in the table of mounts, or "unknown" */
	bool journals_data;
};

struct filesystem filesystem_of(const char *path);

/*
 * Many file systems accept O_DIRECT and then go through a cache all the same.
 * This writes and reads the start of the scratch file, and returns a negative
 * errno, after a message, unless the disk saw both.
 */
int filesystem_check_direct(struct target *target);

#endif
