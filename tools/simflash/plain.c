// SPDX-License-Identifier: GPL-2.0
/* /dev/simflash0: a block driver with nothing between its tags and the model. */
#include <linux/module.h>

#include "simflash.h"
#include "simflash-compat.h"

static struct blk_mq_tag_set tags;
static struct gendisk *disk;

static blk_status_t describe(struct request *rq, struct simflash_io *io)
{
	*io = (struct simflash_io){
		.offset = (u64)blk_rq_pos(rq) << SECTOR_SHIFT,
		.length = blk_rq_bytes(rq),
		.fua = !!(rq->cmd_flags & REQ_FUA),
		.rq = rq,
	};
	switch (req_op(rq)) {
	case REQ_OP_READ:
		io->op = FLASH_READ;
		return BLK_STS_OK;
	case REQ_OP_WRITE:
		io->op = FLASH_WRITE;
		return BLK_STS_OK;
	case REQ_OP_DISCARD:
		io->op = FLASH_DISCARD;
		return BLK_STS_OK;
	case REQ_OP_FLUSH:
		*io = (struct simflash_io){ .op = FLASH_FLUSH };
		return BLK_STS_OK;
	default:
		return BLK_STS_NOTSUPP;
	}
}

static enum hrtimer_restart complete_request(struct hrtimer *timer)
{
	blk_mq_end_request(blk_mq_rq_from_pdu(timer), BLK_STS_OK);
	return HRTIMER_NORESTART;
}

static int plain_init_request(struct blk_mq_tag_set *set, struct request *rq,
			      unsigned int hctx_index, simflash_node_t node)
{
	simflash_timer_setup(blk_mq_rq_to_pdu(rq), complete_request);
	return 0;
}

static blk_status_t plain_queue_rq(struct blk_mq_hw_ctx *hctx,
				   const struct blk_mq_queue_data *queued)
{
	struct request *rq = queued->rq;
	struct simflash_io io;
	blk_status_t status;
	u64 done;

	blk_mq_start_request(rq);
	status = describe(rq, &io);
	if (status)
		return status;
	status = simflash_submit(hctx->queue->queuedata, &io, 0, &done);
	if (status)
		return status;
	hrtimer_start(blk_mq_rq_to_pdu(rq), ns_to_ktime(done), HRTIMER_MODE_ABS);
	return BLK_STS_OK;
}

static const struct blk_mq_ops queue_ops = {
	.queue_rq = plain_queue_rq,
	.init_request = plain_init_request,
};

static const struct block_device_operations disk_ops = {
	.owner = THIS_MODULE,
};

static int alloc_tags(struct simflash *sim)
{
	tags.ops = &queue_ops;
	tags.nr_hw_queues = 1;
	tags.queue_depth = sim->config.queue_depth;
	tags.numa_node = NUMA_NO_NODE;
	tags.cmd_size = sizeof(struct hrtimer);
	tags.flags = SIMFLASH_TAG_FLAGS;
	return blk_mq_alloc_tag_set(&tags);
}

static int alloc_disk(struct simflash *sim)
{
	const struct flash_config *config = &sim->config;
	struct simflash_limits limits = {
		.block_size = config->logical_block_size,
		.max_sectors = config->max_request >> SECTOR_SHIFT,
		.max_discard_sectors = config->discard ? SIMFLASH_MAX_DISCARD >> SECTOR_SHIFT : 0,
		.discard_granularity = config->discard ?
				       max(config->page_size, config->logical_block_size) : 0,
		.write_cache = config->write_cache,
		.fua = config->write_cache && config->fua,
	};

	disk = simflash_alloc_disk(&tags, &limits, sim);
	if (IS_ERR(disk))
		return PTR_ERR(disk);
	disk->fops = &disk_ops;
	strscpy(disk->disk_name, "simflash0", DISK_NAME_LEN);
	set_capacity(disk, round_down(config->capacity, limits.block_size) >> SECTOR_SHIFT);
	return 0;
}

static int plain_add(struct simflash *sim)
{
	int error = alloc_tags(sim);

	if (error)
		return error;
	error = alloc_disk(sim);
	if (error)
		goto free_tags;
	error = add_disk(disk);
	if (error)
		goto free_disk;
	error = sysfs_create_link(&disk_to_dev(disk)->kobj, sim->counters, "simflash");
	if (error)
		goto delete_disk;
	strscpy(sim->disk_name, disk->disk_name, sizeof(sim->disk_name));
	return 0;

delete_disk:
	del_gendisk(disk);
free_disk:
	put_disk(disk);
free_tags:
	blk_mq_free_tag_set(&tags);
	return error;
}

static void plain_remove(void)
{
	sysfs_remove_link(&disk_to_dev(disk)->kobj, "simflash");
	del_gendisk(disk);
	put_disk(disk);
	/* The last timer's function may not have returned yet; it runs with interrupts off. */
	synchronize_rcu();
	blk_mq_free_tag_set(&tags);
}

const struct simflash_host simflash_plain_host = {
	.add = plain_add,
	.remove = plain_remove,
};
