// SPDX-License-Identifier: GPL-2.0
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "trace/cpufiles.h"
#include "util/alloc.h"
#include "util/message.h"

#define INFIX ".blktrace"
#define INFIX_LENGTH (sizeof(INFIX) - 1)

/* The length of @path without the ending that a compressor gave it. */
static size_t unpacked_length(const char *path)
{
	static const char *const endings[] = { ".gz", ".xz", ".zst", ".bz2", ".lz4" };
	const char *dot = strrchr(path, '.');

	for (size_t i = 0; dot && i < ARRAY_SIZE(endings); i++)
		if (!strcmp(dot, endings[i]))
			return dot - path;
	return strlen(path);
}

/* The length of PREFIX in PREFIX.blktrace.N, compressed or not, or 0 for any other name. */
static size_t prefix_length(const char *path)
{
	const char *end = path + unpacked_length(path), *dot = memrchr(path, '.', end - path);
	size_t length;

	if (!dot || dot + 1 == end || dot + 1 + strspn(dot + 1, "0123456789") != end)
		return 0;
	length = dot - path;
	if (length <= INFIX_LENGTH || memcmp(dot - INFIX_LENGTH, INFIX, INFIX_LENGTH) != 0)
		return 0;
	return length - INFIX_LENGTH;
}

static bool has_prefix(const char *path, const char *prefix, size_t length)
{
	return prefix_length(path) == length && !strncmp(path, prefix, length);
}

bool cpu_files_are_siblings(const char *a, const char *b)
{
	return prefix_length(a) && has_prefix(b, a, prefix_length(a)) && strcmp(a, b) != 0;
}

static int is_cpu_file(const struct dirent *entry)
{
	return prefix_length(entry->d_name) > 0;
}

/* A compressed copy sorts next to its original, and must not count as another CPU. */
static bool repeats_last(const struct cpu_files *files, const char *path)
{
	const char *last = files->count ? files->paths[files->count - 1] : "";
	size_t length = unpacked_length(path);

	return unpacked_length(last) == length && !strncmp(last, path, length);
}

/* @directory is empty or ends in a slash. With no prefix yet, takes every set's files. */
static int collect(struct cpu_files *files, const char *directory)
{
	struct dirent **entries;
	int count = scandir(*directory ? directory : ".", &entries, is_cpu_file, versionsort);

	if (count < 0)
		return -1;
	files->paths = xcalloc(count, sizeof(*files->paths));
	for (int i = 0; i < count; i++) {
		char *path = xasprintf("%s%s", directory, entries[i]->d_name);

		if (!repeats_last(files, path) &&
		    (!files->prefix || has_prefix(path, files->prefix, strlen(files->prefix))))
			files->paths[files->count++] = path;
		else
			free(path);
		free(entries[i]);
	}
	free(entries);
	return 0;
}

static int find_in_directory(const char *path, struct cpu_files *files)
{
	char *directory = xasprintf("%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/");
	int err = collect(files, directory);

	free(directory);
	if (err)
		return pd_error("cannot list %s: %s", path, strerror(errno));
	if (!files->count)
		return pd_error("%s is a directory without blktrace's files; name a trace", path);

	files->prefix = xcheck(strndup(files->paths[0], prefix_length(files->paths[0])));
	for (size_t i = 1; i < files->count; i++)
		if (!cpu_files_are_siblings(files->paths[0], files->paths[i]))
			return pd_error("%s holds several traces; name one, such as %s", path,
					files->prefix);
	return 1;
}

static int find_by_prefix(const char *path, size_t length, struct cpu_files *files)
{
	char *directory = xstrdup(path);
	char *slash = strrchr(directory, '/');

	*(slash ? slash + 1 : directory) = '\0';
	files->prefix = xcheck(strndup(path, length));
	/* If this fails, opening @path itself says why. */
	collect(files, directory);
	free(directory);
	return files->count > 0;
}

int cpu_files_find(const char *path, struct cpu_files *files)
{
	size_t length = strlen(path);
	struct stat status;

	*files = (struct cpu_files){ 0 };
	if (!strcmp(path, "-"))
		return 0;
	if (stat(path, &status)) {
		if (length > INFIX_LENGTH && !strcmp(path + length - INFIX_LENGTH, INFIX))
			length -= INFIX_LENGTH;
		return find_by_prefix(path, length, files);
	}
	if (S_ISDIR(status.st_mode))
		return find_in_directory(path, files);
	if (S_ISREG(status.st_mode) && prefix_length(path))
		return find_by_prefix(path, prefix_length(path), files);
	return 0;
}

void cpu_files_free(struct cpu_files *files)
{
	while (files->count)
		free(files->paths[--files->count]);
	free(files->paths);
	free(files->prefix);
}
