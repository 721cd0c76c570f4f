/* SPDX-License-Identifier: GPL-2.0 */
/* A whole disk, as sysfs shows it. */
#ifndef PDCTL_IO_DISK_H
#define PDCTL_IO_DISK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define DISK_NAME_MAX	64
#define DISK_PATH_MAX	512
#define DISK_VALUE_MAX	256

struct disk {
	char name[DISK_NAME_MAX];	/* "mmcblk0" */
	char sysfs[DISK_PATH_MAX];	/* "/sys/class/block/mmcblk0" */
};

/* How a device or a file system lies on its disk. */
struct disk_position {
	uint64_t start;		/* of the partition, in bytes */
	bool stacked;		/* device mapper, md or loop comes between */
};

/* The owner frees ->disks. */
struct disk_list {
	struct disk *disks;
	size_t count;
};

/* A disk that is there already is not added again. */
void disk_list_add(struct disk_list *list, const struct disk *disk);
/* Every disk that takes a scheduler, empty readers too. */
void disk_list_present(struct disk_list *list);

/*
 * Find the disk behind a device node, a partition, any path on a mounted file
 * system, or a bare name such as "sda". @position may be NULL. Returns a
 * negative errno, silently: -ENODEV if no one disk is behind the path.
 */
int disk_find(struct disk *disk, const char *path, struct disk_position *position);
/* The same, with a message on failure. */
int disk_require(struct disk *disk, const char *path);
/* The same, for a path that may be on several disks. */
int disk_require_all(struct disk_list *list, const char *path);

void disk_from_name(struct disk *disk, const char *name);
/* Takes @device as it is, a partition too. */
int disk_from_number(struct disk *disk, dev_t device);
/* The same for a link in sysfs that leads to a block device. */
int disk_from_link(struct disk *disk, const char *link);
/* For reading. Returns -1, and sets errno, on failure. */
int disk_open(const struct disk *disk);

/* Attributes are relative to ->sysfs. These return a negative errno, silently. */
int disk_read(const struct disk *disk, const char *attribute, char *value,
	      size_t size);
int disk_write(const struct disk *disk, const char *attribute,
	       const char *value);
/* 0 if the attribute is missing or is not a number. */
uint64_t disk_number(const struct disk *disk, const char *attribute);

uint64_t disk_size(const struct disk *disk);
/* By anyone, since the disk appeared. */
uint64_t disk_bytes_read(const struct disk *disk);
uint64_t disk_bytes_written(const struct disk *disk);
/* The selected scheduler; "none" also where the disk cannot have one. */
void disk_scheduler(const struct disk *disk, char *name, size_t size);
bool disk_has(const struct disk *disk, const char *attribute);

#endif
