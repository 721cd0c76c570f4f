// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "io/filesystem.h"
#include "util/message.h"

/* A cache may miss once, and a stranger's I/O may pass for ours once. */
#define PROBE_READS	3

struct filesystem filesystem_of(const char *path)
{
	struct filesystem found = { .type = "unknown" };
	char *real = realpath(path, NULL);
	FILE *table = real ? setmntent("/proc/self/mounts", "re") : NULL;
	const struct mntent *entry;
	size_t longest = 0;

	while (table && (entry = getmntent(table))) {
		size_t length = strlen(entry->mnt_dir);

		if (length < longest || strncmp(entry->mnt_dir, real, length) != 0 ||
		    (length > 1 && real[length] && real[length] != '/'))
			continue;
		longest = length;
		snprintf(found.type, sizeof(found.type), "%s", entry->mnt_type);
		found.journals_data = hasmntopt(entry, "data=journal");
	}
	if (table)
		endmntent(table);
	free(real);
	return found;
}

/*
 * Bytes so far, by the disk's count or else by this process's. The latter has
 * writes to the page cache in it too, but no reads from there.
 */
static bool count_bytes(const struct target *target, bool write, uint64_t *bytes)
{
	struct rusage usage;

	if (target->has_disk && disk_number(&target->disk, "queue/iostats")) {
		*bytes = write ? disk_bytes_written(&target->disk) : disk_bytes_read(&target->disk);
		return true;
	}
	if (access("/proc/self/io", F_OK) || getrusage(RUSAGE_SELF, &usage))
		return false;
	*bytes = (uint64_t)(write ? usage.ru_oublock : usage.ru_inblock) * SECTOR_BYTES;
	return true;
}

static const char *likely_cause(const struct target *target, const struct filesystem *filesystem)
{
	if (filesystem->journals_data)
		return "data=journal sends it through the page cache";
	if (!strncmp(filesystem->type, "fuse", 4))
		return "a FUSE driver, such as ntfs-3g, has a cache of its own";
	if (!strcmp(filesystem->type, "tmpfs"))
		return "its files are in memory";
	if (target->position.stacked)
		return "a layer between them, such as a loop device, has a cache";
	return "a cache serves it, as for files that are encrypted, compressed or journalled";
}

static int refuse(const struct target *target)
{
	struct filesystem filesystem = filesystem_of(target->engine.name);

	pd_error("%s: direct I/O on this %s does not reach the disk, which therefore cannot be timed: %s",
		 target->engine.name, filesystem.type, likely_cause(target, &filesystem));
	return -EINVAL;
}

static int probe(struct target *target, bool write)
{
	struct io io = { .size = FILESYSTEM_PROBE_BYTES, .write = write };
	uint64_t before = 0, after = 0;
	bool counted = count_bytes(target, write, &before);
	int error = engine_run_list(&target->engine, &io, 1, 1);

	if (error || !counted || !count_bytes(target, write, &after))
		return error;
	return after - before < io.size ? refuse(target) : 0;
}

int filesystem_check_direct(struct target *target)
{
	int error = probe(target, true);

	for (int round = 0; round < PROBE_READS && !error; round++)
		error = probe(target, false);
	return error;
}
