// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "profile/file.h"
#include "util/alloc.h"
#include "util/message.h"

#define DIRECTORY_MODE	0755
#define FILE_MODE	0644

FILE *draft_begin(struct draft *draft)
{
	draft->out = xcheck(open_memstream(&draft->text, &draft->length));
	return draft->out;
}

void draft_drop(struct draft *draft)
{
	fclose(draft->out);
	free(draft->text);
}

static void sync_parent(const char *path)
{
	char *copy = xstrdup(path);
	int fd = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
	free(copy);
}

/* The rest return an errno. Whatever root's umask, anyone may ask for the status. */
static int make_parent(const char *path)
{
	char *copy = xstrdup(path);
	const char *directory = dirname(copy);
	int error = mkdir(directory, DIRECTORY_MODE) ? errno : 0;

	if (!error) {
		chmod(directory, DIRECTORY_MODE);
		sync_parent(directory);
	}
	free(copy);
	return error == EEXIST ? 0 : error;
}

/* Closes @fd. */
static int write_durably(int fd, const struct draft *draft)
{
	FILE *out = xcheck(fdopen(fd, "w"));
	int error = 0;

	fwrite(draft->text, 1, draft->length, out);
	if (fflush(out) || ferror(out) || fchmod(fd, FILE_MODE) || fsync(fd))
		error = errno;
	if (fclose(out) && !error)
		error = errno;
	return error;
}

static int replace_file(const char *path, const struct draft *draft)
{
	char *temporary = xasprintf("%s.XXXXXX", path);
	int fd = mkostemp(temporary, O_CLOEXEC);
	int error = fd < 0 ? errno : write_durably(fd, draft);

	if (!error && rename(temporary, path))
		error = errno;
	if (error && fd >= 0)
		unlink(temporary);
	free(temporary);
	return error;
}

static int conclude(int error, const char *verb, const char *path)
{
	if (error)
		return pd_error("cannot %s %s: %s%s", verb, path, strerror(error),
				error == EACCES ? "; run this as root" : "");
	sync_parent(path);
	return 0;
}

int draft_save(struct draft *draft, const char *path)
{
	int error = fflush(draft->out) ? errno : make_parent(path);

	if (!error)
		error = replace_file(path, draft);
	draft_drop(draft);
	return conclude(error, "save", path);
}

int file_remove(const char *path)
{
	/* On a read-only file system, unlink() fails even for a file that is not there. */
	if (access(path, F_OK) && errno == ENOENT)
		return 0;
	return conclude(unlink(path) ? errno : 0, "remove", path);
}

int file_rename(const char *from, const char *to)
{
	return conclude(rename(from, to) ? errno : 0, "rename", from);
}
