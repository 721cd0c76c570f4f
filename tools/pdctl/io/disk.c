// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "io/disk.h"
#include "util/alloc.h"
#include "util/number.h"

#define STAT_SECTORS_READ	3
#define STAT_SECTORS_WRITTEN	7

static int open_attribute(const struct disk *disk, const char *attribute, int flags)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/%s", disk->sysfs, attribute);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

bool disk_has(const struct disk *disk, const char *attribute)
{
	int fd = open_attribute(disk, attribute, O_PATH);

	if (fd >= 0)
		close(fd);
	return fd >= 0;
}

int disk_read(const struct disk *disk, const char *attribute, char *value, size_t size)
{
	int fd = open_attribute(disk, attribute, O_RDONLY), error;
	ssize_t length;

	value[0] = '\0';
	if (fd < 0)
		return fd;
	length = read(fd, value, size - 1);
	error = length < 0 ? -errno : 0;
	close(fd);
	while (length > 0 && isspace((unsigned char)value[length - 1]))
		length--;
	value[length > 0 ? length : 0] = '\0';
	return error;
}

int disk_write(const struct disk *disk, const char *attribute, const char *value)
{
	int fd = open_attribute(disk, attribute, O_WRONLY | O_TRUNC), error;

	if (fd < 0)
		return fd;
	error = write(fd, value, strlen(value)) < 0 ? -errno : 0;
	close(fd);
	return error;
}

uint64_t disk_number(const struct disk *disk, const char *attribute)
{
	char text[DISK_VALUE_MAX];
	uint64_t value = 0;

	if (!disk_read(disk, attribute, text, sizeof(text)))
		parse_u64(text, &value);
	return value;
}

uint64_t disk_size(const struct disk *disk)
{
	return disk_number(disk, "size") * SECTOR_BYTES;
}

static uint64_t stat_bytes(const struct disk *disk, int wanted)
{
	char text[DISK_VALUE_MAX], *next = text;
	uint64_t sectors = 0;

	disk_read(disk, "stat", text, sizeof(text));
	for (int field = 1; field <= wanted; field++)
		sectors = strtoull(next, &next, 10);
	return sectors * SECTOR_BYTES;
}

uint64_t disk_bytes_read(const struct disk *disk)
{
	return stat_bytes(disk, STAT_SECTORS_READ);
}

uint64_t disk_bytes_written(const struct disk *disk)
{
	return stat_bytes(disk, STAT_SECTORS_WRITTEN);
}

void disk_scheduler(const struct disk *disk, char *name, size_t size)
{
	char list[DISK_VALUE_MAX];
	const char *selected;

	disk_read(disk, "queue/scheduler", list, sizeof(list));
	selected = strchr(list, '[');
	selected = selected ? selected + 1 : "none";
	snprintf(name, size, "%.*s", (int)strcspn(selected, "]"), selected);
}

void disk_from_name(struct disk *disk, const char *name)
{
	snprintf(disk->name, sizeof(disk->name), "%s", name);
	snprintf(disk->sysfs, sizeof(disk->sysfs), "/sys/class/block/%s", name);
}

int disk_from_link(struct disk *disk, const char *link)
{
	char *real = realpath(link, NULL);

	if (!real)
		return -ENODEV;
	disk_from_name(disk, strrchr(real, '/') + 1);
	free(real);
	return 0;
}

int disk_from_number(struct disk *disk, dev_t device)
{
	char link[DISK_PATH_MAX];

	snprintf(link, sizeof(link), "/sys/dev/block/%u:%u", major(device), minor(device));
	return disk_from_link(disk, link);
}

int disk_open(const struct disk *disk)
{
	char path[DISK_PATH_MAX];

	snprintf(path, sizeof(path), "/dev/%s", disk->name);
	return open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

void disk_list_add(struct disk_list *list, const struct disk *disk)
{
	for (size_t i = 0; i < list->count; i++)
		if (!strcmp(list->disks[i].name, disk->name))
			return;
	list->disks = xreallocarray(list->disks, list->count + 1, sizeof(*disk));
	list->disks[list->count++] = *disk;
}

void disk_list_present(struct disk_list *list)
{
	glob_t paths = {};
	struct disk disk;

	*list = (struct disk_list){};
	glob("/sys/block/*", 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		disk_from_name(&disk, strrchr(paths.gl_pathv[i], '/') + 1);
		if (disk_has(&disk, "mq"))
			disk_list_add(list, &disk);
	}
	globfree(&paths);
}
