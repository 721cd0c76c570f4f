// SPDX-License-Identifier: GPL-2.0
#include <blkid/blkid.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "profile/label.h"
#include "util/alloc.h"

static bool probe_device(int fd, char *label, size_t size)
{
	blkid_probe probe = xcheck(blkid_new_probe());
	const char *value;
	bool found;

	blkid_probe_enable_partitions(probe, 1);
	found = !blkid_probe_set_device(probe, fd, 0, 0) && !blkid_do_safeprobe(probe) &&
		(!blkid_probe_lookup_value(probe, "PTUUID", &value, NULL) ||
		 !blkid_probe_lookup_value(probe, "UUID", &value, NULL));
	if (found)
		snprintf(label, size, "%s", value);
	blkid_free_probe(probe);
	return found;
}

static bool udev_property(const struct disk *disk, const char *prefix, char *value, size_t size)
{
	char number[DISK_NAME_MAX], line[DISK_VALUE_MAX], *path;
	bool found = false;
	FILE *in;

	disk_read(disk, "dev", number, sizeof(number));
	path = xasprintf("/run/udev/data/b%s", number);
	in = fopen(path, "re");
	free(path);
	if (!in)
		return false;
	while (!found && fgets(line, sizeof(line), in))
		found = !strncmp(line, prefix, strlen(prefix));
	fclose(in);
	if (found)
		snprintf(value, size, "%s", strtok(line, "\n") + strlen(prefix));
	return found;
}

/* udev's record can be a moment behind, but needs no root. */
static bool read_label(const struct disk *disk, char *label, size_t size)
{
	int fd = disk_open(disk);
	bool found;

	if (fd < 0)
		return (!disk_has(disk, "partition") &&
			udev_property(disk, "E:ID_PART_TABLE_UUID=", label, size)) ||
		       udev_property(disk, "E:ID_FS_UUID=", label, size);
	found = probe_device(fd, label, size);
	close(fd);
	return found;
}

bool disk_label(const struct disk *disk, char *label, size_t size)
{
	struct disk first;
	char *name;

	if (!disk_size(disk))
		return false;
	if (read_label(disk, label, size))
		return true;
	/* Cards come from the factory with a partition table whose ID is 0. */
	name = xasprintf("%s%s1", disk->name,
			 isdigit((unsigned char)strchr(disk->name, '\0')[-1]) ? "p" : "");
	disk_from_name(&first, name);
	free(name);
	return disk_has(&first, "partition") && read_label(&first, label, size);
}
