/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The flash model as a disk:
 *
 *	module.c	plugs the device into the host that its spec names
 *	plain.c		a block driver of our own
 *	mmc-*.c		an MMC host and its card, for the kernel's mmc block driver
 *	scsi-*.c	a SCSI host and its disk, for the kernel's sd
 *	submit.c	what all of them call: moves the data, and asks the model for the time
 */
#ifndef SIMFLASH_H
#define SIMFLASH_H

#include <linux/blk-mq.h>
#include <linux/scatterlist.h>
#include <linux/sizes.h>
#include <linux/spinlock.h>
#include <linux/xarray.h>

#include "flash.h"

/* Bounds the time that one discard spends under the lock. */
#define SIMFLASH_MAX_DISCARD SZ_64M

/* The contents, by offset. A page that is missing reads as zeroes. */
struct simflash_store {
	struct xarray pages;
	unsigned long count;
};

struct simflash {
	spinlock_t lock;	/* the model and the store; never taken in an interrupt */
	struct flash *model;
	struct simflash_store store;
	struct flash_config config;
	struct kobject *counters;
	struct device *parent;	/* of the host; stands for its controller */
	char serial[16];
	char disk_name[DISK_NAME_LEN];
};

/* The data of a read or a write is in @rq, or else in @sg. */
struct simflash_io {
	enum flash_op op;
	bool fua;
	u64 offset;
	u64 length;
	struct request *rq;
	struct scatterlist *sg;
};

struct simflash_host {
	/* The kernel's driver that makes the disk, if it is not ours. */
	const char *disk_driver;
	int (*add)(struct simflash *sim);
	/* Returns once no timer is pending or running. */
	void (*remove)(void);
};

extern const struct simflash_host simflash_plain_host, simflash_mmc_host, simflash_scsi_host;

/* module.c */
extern struct simflash simflash;

/* submit.c */
blk_status_t simflash_submit(struct simflash *sim, const struct simflash_io *io, u64 earliest,
			     u64 *done);

/* payload.c */
typedef blk_status_t (*simflash_part_fn)(void *context, u64 offset, void *buffer, size_t length);

blk_status_t simflash_each_part(const struct simflash_io *io, u64 offset, u64 length,
				simflash_part_fn part, void *context);
bool simflash_all_zero(const void *buffer, size_t length);

/* store.c */
blk_status_t simflash_store_write(struct simflash_store *store, const struct simflash_io *io);
void simflash_store_read(struct simflash_store *store, const struct simflash_io *io);
void simflash_store_discard(struct simflash_store *store, u64 offset, u64 length);
void simflash_store_destroy(struct simflash_store *store);

/* counters.c */
int simflash_counters_add(struct simflash *sim);
void simflash_counters_remove(struct simflash *sim);

#endif
