/* SPDX-License-Identifier: GPL-2.0 */
/* Small files that a crash leaves whole: either the old text or the new. */
#ifndef PDCTL_PROFILE_FILE_H
#define PDCTL_PROFILE_FILE_H

#include <stdio.h>

/* For what holds until the next boot. */
#define STATE_DIRECTORY "/run/pardispatcher"

struct draft {
	FILE *out;
	char *text;
	size_t length;
};

/* Returns the stream to print to. draft_save() or draft_drop() closes it. */
FILE *draft_begin(struct draft *draft);
void draft_drop(struct draft *draft);

/* These are durable, and return 0, or -1 after a message. */

/* Makes the file's directory, if need be. */
int draft_save(struct draft *draft, const char *path);
/* A file that is not there is no failure. */
int file_remove(const char *path);
int file_rename(const char *from, const char *to);

#endif
