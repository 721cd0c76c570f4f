/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between kernels for the simflash driver. Kbuild.simflash sets HAVE_*. */
#ifndef SIMFLASH_COMPAT_H
#define SIMFLASH_COMPAT_H

#include <linux/blk-mq.h>
#include <linux/hrtimer.h>
#include <linux/mmc/host.h>

#ifdef HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#ifdef HAVE_SCSI_QC_STATUS
#define simflash_queued_t enum scsi_qc_status
#else
#define simflash_queued_t int
#endif

#ifdef HAVE_SCSI_TIMEOUT_ACTION
#define simflash_timeout_t enum scsi_timeout_action
#define SIMFLASH_KEEP_WAITING SCSI_EH_RESET_TIMER
#else
#define simflash_timeout_t enum blk_eh_timer_return
#define SIMFLASH_KEEP_WAITING BLK_EH_RESET_TIMER
#endif

/* Without the member, the mmc block driver has a depth of 2 built in. */
static inline void simflash_set_hsq_depth(struct mmc_host *mmc, int depth)
{
#ifdef HAVE_HSQ_DEPTH
	mmc->hsq_depth = depth;
#endif
}

#ifdef HAVE_SHOULD_MERGE
#define SIMFLASH_TAG_FLAGS BLK_MQ_F_SHOULD_MERGE
#else
#define SIMFLASH_TAG_FLAGS 0
#endif

/* The last argument of ->init_request() is signed in 7.3, and unsigned in 6.12. */
#define SIMFLASH_NODE_IS_SIGNED							\
	__same_type(((struct blk_mq_ops *)0)->init_request,			\
		    int (*)(struct blk_mq_tag_set *, struct request *, unsigned int, int))
#define simflash_node_t typeof(__builtin_choose_expr(SIMFLASH_NODE_IS_SIGNED, 0, 0U))

static inline void simflash_timer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *))
{
#ifndef HAVE_HRTIMER_SETUP
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}

struct simflash_limits {
	unsigned int block_size;
	unsigned int max_sectors;
	unsigned int max_discard_sectors;
	unsigned int discard_granularity;
	bool write_cache;
	bool fua;
};

/* Limits became an argument first; the queue's flags joined them later. */
#ifndef HAVE_LIMITS_ARGUMENT
static inline struct gendisk *simflash_alloc_limited(struct blk_mq_tag_set *tags,
						     const struct simflash_limits *want, void *data)
{
	struct gendisk *disk = blk_mq_alloc_disk(tags, data);

	if (IS_ERR(disk))
		return disk;
	blk_queue_logical_block_size(disk->queue, want->block_size);
	blk_queue_max_hw_sectors(disk->queue, want->max_sectors);
	blk_queue_max_segments(disk->queue, USHRT_MAX);
	blk_queue_max_discard_sectors(disk->queue, want->max_discard_sectors);
	disk->queue->limits.discard_granularity = want->discard_granularity;
	return disk;
}
#else
static inline struct gendisk *simflash_alloc_limited(struct blk_mq_tag_set *tags,
						     const struct simflash_limits *want, void *data)
{
	struct queue_limits limits = {
		.logical_block_size = want->block_size,
		.max_hw_sectors = want->max_sectors,
		.max_segments = USHRT_MAX,
		.max_hw_discard_sectors = want->max_discard_sectors,
		.discard_granularity = want->discard_granularity,
	};

#ifdef BLK_FEAT_WRITE_CACHE
	if (want->write_cache)
		limits.features |= BLK_FEAT_WRITE_CACHE;
	if (want->fua)
		limits.features |= BLK_FEAT_FUA;
#endif
	return blk_mq_alloc_disk(tags, &limits, data);
}
#endif

static inline struct gendisk *simflash_alloc_disk(struct blk_mq_tag_set *tags,
						  const struct simflash_limits *want, void *data)
{
	struct gendisk *disk = simflash_alloc_limited(tags, want, data);

#ifndef BLK_FEAT_WRITE_CACHE
	if (IS_ERR(disk))
		return disk;
	blk_queue_flag_set(QUEUE_FLAG_NONROT, disk->queue);
	blk_queue_write_cache(disk->queue, want->write_cache, want->fua);
#endif
	return disk;
}

#endif
