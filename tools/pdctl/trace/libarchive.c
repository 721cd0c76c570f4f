// SPDX-License-Identifier: GPL-2.0
#include <dlfcn.h>
#include <stdio.h>

#include "trace/libarchive.h"
#include "util/message.h"

/* That of every libarchive since 3.1. */
#define SONAME "libarchive.so.13"

#define FIND(handle, function) (libarchive.function = dlsym(handle, "archive_" #function))

struct libarchive libarchive;
static void *library;

int libarchive_load(const char *name)
{
	void *handle = library ? library : dlopen(SONAME, RTLD_LAZY);

	if (!handle || !FIND(handle, entry_filetype) || !FIND(handle, entry_pathname) ||
	    !FIND(handle, error_string) || !FIND(handle, read_data) || !FIND(handle, read_free) ||
	    !FIND(handle, read_new) || !FIND(handle, read_next_header) || !FIND(handle, read_open))
		return pd_error_at(name, 0, "%s; install libarchive, or unpack the file first",
				   dlerror());
	library = handle;
	return 0;
}

int libarchive_support(struct archive *archive, const char *what)
{
	int (*support)(struct archive *archive);
	char symbol[64];

	snprintf(symbol, sizeof(symbol), "archive_read_support_%s", what);
	support = dlsym(library, symbol);
	return support ? support(archive) : ARCHIVE_FATAL;
}
