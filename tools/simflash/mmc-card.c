// SPDX-License-Identifier: GPL-2.0
/*
 * An SD card's or an eMMC's answers to commands. Only those that reach the flash take
 * time. The host waits while the card is busy, so the card is always found ready.
 */
#include <linux/sched/mm.h>

#include "mmc.h"

#define READY (R1_READY_FOR_DATA | R1_STATE_TRAN << 9)
#define OCR (MMC_CARD_BUSY | SD_OCR_CCS | MMC_VDD_32_33 | MMC_VDD_33_34)
#define RELATIVE_ADDRESS 1
#define RELIABLE_WRITE BIT(31)
#define SD_FLUSH_REGISTER 261

/* Each of these handlers returns 0, or the error that a host would see. */

static int submit(struct sim_card *card, const struct simflash_io *io)
{
	for (;;) {
		blk_status_t status = simflash_submit(card->sim, io, card->busy_until,
						      &card->busy_until);

		if (status != BLK_STS_RESOURCE)
			return status ? -EIO : 0;
		/* A card has no way to ask for another try. */
		memalloc_retry_wait(GFP_NOIO);
	}
}

/* Submits @io for some sectors of the chosen partition. The boot ones follow the flash. */
static int submit_range(struct sim_card *card, struct simflash_io *io, u64 first, u64 count)
{
	unsigned int partition = card->ext_csd[EXT_CSD_PART_CONFIG] & EXT_CSD_PART_CONFIG_ACC_MASK;
	u64 capacity = card->sim->config.capacity;

	io->offset = first << SECTOR_SHIFT;
	io->length = count << SECTOR_SHIFT;
	if (io->offset + io->length > (partition ? CARD_BOOT_SIZE : capacity))
		return -EIO;
	if (partition)
		io->offset += capacity + (u64)(partition - 1) * CARD_BOOT_SIZE;
	return submit(card, io);
}

static int transfer(struct sim_card *card, struct mmc_request *mrq, enum flash_op op)
{
	struct simflash_io io = { .op = op, .fua = mrq->sbc && mrq->sbc->arg & RELIABLE_WRITE };

	if (!mrq->data || mrq->data->blksz != CARD_BLOCK)
		return -EINVAL;
	io.sg = mrq->data->sg;
	return submit_range(card, &io, mrq->cmd->arg, mrq->data->blocks);
}

static int erase(struct sim_card *card)
{
	struct simflash_io io = { .op = FLASH_DISCARD };

	if (card->erase_last < card->erase_first)
		return -EIO;
	return submit_range(card, &io, card->erase_first, card->erase_last - card->erase_first + 1ULL);
}

static int flush(struct sim_card *card)
{
	return submit(card, &(struct simflash_io){ .op = FLASH_FLUSH });
}

/* What the host reads beyond @size is zeroes. */
static int send(struct mmc_data *data, const void *bytes, size_t size)
{
	if (!data)
		return -EINVAL;
	sg_zero_buffer(data->sg, data->sg_len, (size_t)data->blocks * data->blksz, 0);
	sg_copy_from_buffer(data->sg, data->sg_len, bytes, size);
	return 0;
}

static int common_command(struct sim_card *card, struct mmc_request *mrq)
{
	struct mmc_command *cmd = mrq->cmd;

	switch (cmd->opcode) {
	case MMC_READ_SINGLE_BLOCK:
	case MMC_READ_MULTIPLE_BLOCK:
		return transfer(card, mrq, FLASH_READ);
	case MMC_WRITE_BLOCK:
	case MMC_WRITE_MULTIPLE_BLOCK:
		return transfer(card, mrq, FLASH_WRITE);
	case SD_ERASE_WR_BLK_START:
	case MMC_ERASE_GROUP_START:
		card->erase_first = cmd->arg;
		return 0;
	case SD_ERASE_WR_BLK_END:
	case MMC_ERASE_GROUP_END:
		card->erase_last = cmd->arg;
		return 0;
	case MMC_ERASE:
		return erase(card);
	case MMC_ALL_SEND_CID:
	case MMC_SEND_CID:
		memcpy(cmd->resp, card->cid, sizeof(card->cid));
		return 0;
	case MMC_SEND_CSD:
		memcpy(cmd->resp, card->csd, sizeof(card->csd));
		return 0;
	case MMC_GO_IDLE_STATE:
		card->ext_csd[EXT_CSD_PART_CONFIG] &= ~EXT_CSD_PART_CONFIG_ACC_MASK;
		return 0;
	case MMC_SELECT_CARD:
	case MMC_SEND_STATUS:
	case MMC_SET_BLOCKLEN:
	case MMC_STOP_TRANSMISSION:
		return 0;
	default:
		return -ETIMEDOUT;
	}
}

static int sd_app_command(struct sim_card *card, struct mmc_request *mrq)
{
	switch (mrq->cmd->opcode) {
	case SD_APP_OP_COND:
		mrq->cmd->resp[0] = OCR;
		return 0;
	case SD_APP_SEND_SCR:
		return send(mrq->data, card->scr, sizeof(card->scr));
	case SD_APP_SD_STATUS:
		return send(mrq->data, card->sd_status, sizeof(card->sd_status));
	case SD_APP_SEND_NUM_WR_BLKS:
		return send(mrq->data, NULL, 0);
	default:
		return -ETIMEDOUT;
	}
}

/* Nothing that is written is kept, so a flush reads back as finished. */
static int sd_extension(struct sim_card *card, struct mmc_request *mrq)
{
	unsigned int function = (mrq->cmd->arg >> 27) & 0xf;
	unsigned int offset = (mrq->cmd->arg >> 9) % CARD_BLOCK;
	const u8 *page = function == SD_GENERAL_FUNCTION ? card->sd_general : card->sd_performance;

	if (mrq->cmd->opcode == SD_READ_EXTR_SINGLE)
		return send(mrq->data, page + offset, CARD_BLOCK - offset);
	return offset == SD_FLUSH_REGISTER ? flush(card) : 0;
}

static int sd_command(struct sim_card *card, struct mmc_request *mrq)
{
	struct mmc_command *cmd = mrq->cmd;

	if (card->app_command) {
		card->app_command = false;
		return sd_app_command(card, mrq);
	}
	switch (cmd->opcode) {
	case MMC_APP_CMD:
		card->app_command = true;
		cmd->resp[0] |= R1_APP_CMD;
		return 0;
	case SD_SEND_IF_COND:
		cmd->resp[0] = cmd->arg;
		return 0;
	case SD_SEND_RELATIVE_ADDR:
		cmd->resp[0] = RELATIVE_ADDRESS << 16;
		return 0;
	case SD_SWITCH:
		return send(mrq->data, NULL, 0);
	case SD_READ_EXTR_SINGLE:
	case SD_WRITE_EXTR_SINGLE:
		return sd_extension(card, mrq);
	default:
		return common_command(card, mrq);
	}
}

static int emmc_switch(struct sim_card *card, u32 argument)
{
	u8 index = argument >> 16, value = argument >> 8;

	if (index == EXT_CSD_FLUSH_CACHE)
		return flush(card);
	card->ext_csd[index] = value;
	return 0;
}

static int emmc_command(struct sim_card *card, struct mmc_request *mrq)
{
	switch (mrq->cmd->opcode) {
	case MMC_SEND_OP_COND:
		mrq->cmd->resp[0] = OCR;
		return 0;
	case MMC_SEND_EXT_CSD:
		return send(mrq->data, card->ext_csd, sizeof(card->ext_csd));
	case MMC_SWITCH:
		return emmc_switch(card, mrq->cmd->arg);
	case MMC_SET_RELATIVE_ADDR:
	case MMC_SLEEP_AWAKE:
		return 0;
	default:
		return common_command(card, mrq);
	}
}

/*
 * Fills in the results, and returns when the request ends, or 0 if it takes no time.
 * It starts once the card has finished the one before. May sleep.
 */
u64 sim_card_run(struct sim_card *card, struct mmc_request *mrq)
{
	u64 before = card->busy_until;
	struct mmc_data *data = mrq->data;
	int error;

	mrq->cmd->resp[0] = READY;
	if (mrq->sbc)
		mrq->sbc->resp[0] = READY;
	if (mrq->stop)
		mrq->stop->resp[0] = READY;
	error = card_is_sd(card) ? sd_command(card, mrq) : emmc_command(card, mrq);
	if (data) {
		data->error = error;
		data->bytes_xfered = error ? 0 : data->blocks * data->blksz;
	} else {
		mrq->cmd->error = error;
	}
	return card->busy_until == before ? 0 : card->busy_until;
}
