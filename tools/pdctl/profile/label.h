/* SPDX-License-Identifier: GPL-2.0 */
/* The random number that partitioning or formatting wrote on a medium. */
#ifndef PDCTL_PROFILE_LABEL_H
#define PDCTL_PROFILE_LABEL_H

#include "io/disk.h"

/*
 * The ID of the partition table, or else the UUID of the file system on the disk
 * or in its first partition. Returns false if there is none.
 */
bool disk_label(const struct disk *disk, char *label, size_t size);

#endif
