// SPDX-License-Identifier: GPL-2.0
/* Data moves as a command arrives. The host then completes it at the model's time. */
#include "simflash.h"

static blk_status_t fail_unless_zero(void *context, u64 offset, void *buffer, size_t length)
{
	return simflash_all_zero(buffer, length) ? BLK_STS_OK : BLK_STS_IOERR;
}

static bool is_zero(void *io, u64 offset, u32 length)
{
	return !simflash_each_part(io, offset, length, fail_unless_zero, NULL);
}

static blk_status_t move_data(struct simflash *sim, const struct simflash_io *io)
{
	if (!io->length)
		return BLK_STS_OK;
	if (io->op == FLASH_READ)
		simflash_store_read(&sim->store, io);
	else if (io->op == FLASH_DISCARD)
		simflash_store_discard(&sim->store, io->offset, io->length);
	else if (sim->config.data)
		return simflash_store_write(&sim->store, io);
	return BLK_STS_OK;
}

/*
 * The command starts now, or at @earliest if that is later, and ends at @done. One
 * that the model refuses, being beyond the capacity, keeps its data and takes no time:
 * an eMMC's boot partitions lie there. BLK_STS_RESOURCE asks for another try.
 */
blk_status_t simflash_submit(struct simflash *sim, const struct simflash_io *io, u64 earliest,
			     u64 *done)
{
	struct flash_command command = {
		.op = io->op,
		.fua = io->fua,
		.offset = io->offset,
		.length = io->length,
		.is_zero = is_zero,
		.context = (void *)io,
	};
	u64 start, end = FLASH_REFUSED;
	blk_status_t status;

	/* The clock is read first, so that copying hides inside the model's time. */
	spin_lock(&sim->lock);
	start = ktime_get_ns();
	start = max(start, earliest);
	status = move_data(sim, io);
	if (!status)
		end = flash_submit(sim->model, &command, start);
	spin_unlock(&sim->lock);

	*done = end == FLASH_REFUSED ? start : end;
	return status;
}
