// SPDX-License-Identifier: GPL-2.0
/* A SCSI host that queues as usb-storage, uas or libata on AHCI does, with one disk. */
#include <linux/module.h>
#include <scsi/scsi_device.h>
#include <scsi/scsi_host.h>

#include "scsi.h"
#include "simflash-compat.h"

static const struct {
	int tags;
	unsigned short segments;
} kinds[] = {
	[FLASH_HOST_USB_STORAGE] = { 1, SG_MAX_SEGMENTS },
	[FLASH_HOST_UAS] = { 30, SG_MAX_SEGMENTS },
	[FLASH_HOST_AHCI] = { 32, 168 },
};

struct sim_host {
	struct simflash *sim;
	spinlock_t lock;	/* the times; never taken in an interrupt */
	u64 busy_until;		/* every command has ended */
	u64 alone_until;	/* the one that runs alone has */
};

struct sim_command {
	struct hrtimer timer;
	struct scsi_cmnd *cmd;
};

static struct Scsi_Host *adapter;

/* The list has a header of 8 bytes, and the one range that the disk allows. */
static void decode_unmap(struct scsi_cmnd *cmd, u64 *first, u64 *count)
{
	u8 list[24] = {};

	scsi_sg_copy_to_buffer(cmd, list, sizeof(list));
	*first = get_unaligned_be64(list + 8);
	*count = get_unaligned_be32(list + 16);
}

/* Returns false if the command does not reach the flash. The range is in blocks. */
static bool decode(struct scsi_cmnd *cmd, struct simflash_io *io, u64 *first, u64 *count)
{
	const u8 *cdb = cmd->cmnd;

	switch (cdb[0]) {
	case READ_10:
	case WRITE_10:
		*first = get_unaligned_be32(cdb + 2);
		*count = get_unaligned_be16(cdb + 7);
		break;
	case READ_16:
	case WRITE_16:
		*first = get_unaligned_be64(cdb + 2);
		*count = get_unaligned_be32(cdb + 10);
		break;
	case UNMAP:
		io->op = FLASH_DISCARD;
		decode_unmap(cmd, first, count);
		return true;
	case SYNCHRONIZE_CACHE:
	case SYNCHRONIZE_CACHE_16:
		io->op = FLASH_FLUSH;
		return true;
	default:
		return false;
	}
	io->op = cdb[0] == READ_10 || cdb[0] == READ_16 ? FLASH_READ : FLASH_WRITE;
	io->fua = cdb[1] & 0x08;
	io->sg = scsi_sglist(cmd);
	return true;
}

static bool set_range(const struct flash_config *config, struct simflash_io *io, u64 first,
		      u64 count)
{
	unsigned int shift = ilog2(config->logical_block_size);
	u64 blocks = config->capacity >> shift;

	io->offset = first << shift;
	io->length = count << shift;
	return first <= blocks && count <= blocks - first;
}

/*
 * On SATA only reads and writes are queued: any other command waits for the queue to
 * empty, and then runs alone. usb-storage's one tag needs no rule.
 */
static blk_status_t submit(struct sim_host *host, const struct simflash_io *io, u64 *done)
{
	bool alone = io->op == FLASH_FLUSH || io->op == FLASH_DISCARD;
	blk_status_t status = BLK_STS_RESOURCE;

	if (host->sim->config.host != FLASH_HOST_AHCI)
		return simflash_submit(host->sim, io, 0, done);

	spin_lock(&host->lock);
	if (ktime_get_ns() >= (alone ? host->busy_until : host->alone_until))
		status = simflash_submit(host->sim, io, 0, done);
	if (!status) {
		host->busy_until = max(host->busy_until, *done);
		if (alone)
			host->alone_until = *done;
	}
	spin_unlock(&host->lock);
	return status;
}

static simflash_queued_t host_queue_command(struct Scsi_Host *shost, struct scsi_cmnd *cmd)
{
	struct sim_command *command = scsi_cmd_priv(cmd);
	struct sim_host *host = shost_priv(shost);
	struct simflash_io io = {};
	u64 first = 0, count = 0, done;

	if (!decode(cmd, &io, &first, &count)) {
		sim_disk_answer(host->sim, cmd);
	} else if (!set_range(&host->sim->config, &io, first, count)) {
		scsi_build_sense(cmd, 0, ILLEGAL_REQUEST, SENSE_OUT_OF_RANGE, 0);
	} else {
		blk_status_t status = submit(host, &io, &done);

		if (status == BLK_STS_RESOURCE)
			return SCSI_MLQUEUE_DEVICE_BUSY;
		if (!status) {
			hrtimer_start(&command->timer, ns_to_ktime(done), HRTIMER_MODE_ABS);
			return 0;
		}
		/* "Space allocation failed", which becomes ENOSPC. */
		scsi_build_sense(cmd, 0, DATA_PROTECT, 0x27, 0x07);
	}
	scsi_done(cmd);
	return 0;
}

static enum hrtimer_restart finish_command(struct hrtimer *timer)
{
	scsi_done(container_of(timer, struct sim_command, timer)->cmd);
	return HRTIMER_NORESTART;
}

static int host_init_command(struct Scsi_Host *shost, struct scsi_cmnd *cmd)
{
	struct sim_command *command = scsi_cmd_priv(cmd);

	command->cmd = cmd;
	simflash_timer_setup(&command->timer, finish_command);
	return 0;
}

/* However slow the model, the command's timer will end it. */
static simflash_timeout_t host_timed_out(struct scsi_cmnd *cmd)
{
	return SIMFLASH_KEEP_WAITING;
}

static struct scsi_host_template template = {
	.module = THIS_MODULE,
	.name = KBUILD_MODNAME,
	.queuecommand = host_queue_command,
	.init_cmd_priv = host_init_command,
	.eh_timed_out = host_timed_out,
	.change_queue_depth = scsi_change_queue_depth,
	.cmd_size = sizeof(struct sim_command),
	.this_id = -1,
	.no_write_same = 1,
};

static void host_remove(void)
{
	scsi_remove_host(adapter);
	/* The last timer's function may not have returned yet; it runs with interrupts off. */
	synchronize_rcu();
	scsi_host_put(adapter);
}

static int host_add(struct simflash *sim)
{
	enum flash_host kind = sim->config.host;
	struct sim_host *host;
	int error;

	template.proc_name = flash_host_names[kind];
	template.can_queue = kinds[kind].tags;
	template.cmd_per_lun = kinds[kind].tags;
	template.sg_tablesize = kinds[kind].segments;
	template.max_sectors = sim->config.max_request >> SECTOR_SHIFT;
	adapter = scsi_host_alloc(&template, sizeof(*host));
	if (!adapter)
		return -ENOMEM;
	adapter->max_cmd_len = 16;
	adapter->max_id = 1;
	adapter->max_lun = 1;
	host = shost_priv(adapter);
	host->sim = sim;
	spin_lock_init(&host->lock);
	error = scsi_add_host(adapter, sim->parent);
	if (error) {
		scsi_host_put(adapter);
		return error;
	}
	error = scsi_add_device(adapter, 0, 0, 0);
	if (error)
		host_remove();
	return error;
}

const struct simflash_host simflash_scsi_host = {
	.disk_driver = "sd_mod",
	.add = host_add,
	.remove = host_remove,
};
