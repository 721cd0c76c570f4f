/* SPDX-License-Identifier: GPL-2.0 */
/*
 * libarchive, loaded on first use. It brings a dozen libraries with it, and linking
 * them would make every start of pdctl, udev's too, cost ten times as much.
 */
#ifndef PDCTL_TRACE_LIBARCHIVE_H
#define PDCTL_TRACE_LIBARCHIVE_H

#include <archive.h>
#include <archive_entry.h>

struct libarchive {
	typeof(&archive_entry_filetype) entry_filetype;
	typeof(&archive_entry_pathname) entry_pathname;
	typeof(&archive_error_string) error_string;
	typeof(&archive_read_data) read_data;
	typeof(&archive_read_free) read_free;
	typeof(&archive_read_new) read_new;
	typeof(&archive_read_next_header) read_next_header;
	typeof(&archive_read_open) read_open;
};

extern struct libarchive libarchive;

/* Returns 0, or -1 after an error message about the file @name. */
int libarchive_load(const char *name);
/* Calls archive_read_support_@what(), such as "filter_xz". */
int libarchive_support(struct archive *archive, const char *what);

#endif
