/* SPDX-License-Identifier: GPL-2.0 */
/* The scratch files that stand in for a device, or for a user's files. */
#ifndef PDCTL_IO_SCRATCH_H
#define PDCTL_IO_SCRATCH_H

#include "target.h"

/*
 * Creates a file without a name, for up to @size bytes; lowers @size where space
 * is short. Returns the descriptor, or a negative errno after a message.
 */
int scratch_create(const char *directory, uint64_t *size);
int scratch_allocate(int fd, const char *directory, uint64_t size);

/* Adds the extents of the first @length bytes to @target, or says why it cannot. */
const char *scratch_locate(struct target *target, uint64_t length);

#endif
