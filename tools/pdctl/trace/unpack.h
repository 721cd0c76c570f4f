/* SPDX-License-Identifier: GPL-2.0 */
/* Compressed files, and archives of one file, read as they come. */
#ifndef PDCTL_TRACE_UNPACK_H
#define PDCTL_TRACE_UNPACK_H

struct input;

/*
 * Takes over @input, which may be NULL, and returns what is packed in it, or itself
 * if nothing is, with its first bytes in the window. NULL after an error message.
 */
struct input *unpack(struct input *input);

/* Takes over @below. */
struct input *gzip_open(struct input *below);

#endif
