// SPDX-License-Identifier: GPL-2.0
/*
 * What a card says about itself. The bus stays at its slowest setting, because the
 * model and not the clock decides how long a transfer takes.
 */
#include <linux/mmc/card.h>

#include "mmc.h"
#include "simflash-compat.h"

/* Whatever the model's erase block: real cards do not tell theirs either. */
#define SD_AU_4M 9

#define TRAN_SPEED_25MHZ 0x32
#define TAAC_1MS 0x0e

/* Bits are numbered as in the standards, from the end of the last word. */
static void put_bits(u32 reg[4], unsigned int start, unsigned int width, u32 value)
{
	for (unsigned int bit = start; bit < start + width; bit++, value >>= 1)
		reg[3 - bit / 32] |= (value & 1) << (bit % 32);
}

/* No maker has the number 0, so no quirk applies. */
static void fill_cid(struct sim_card *card, const char *name, unsigned int serial_start)
{
	for (unsigned int i = 0; name[i]; i++)
		put_bits(card->cid, 96 - 8 * i, 8, name[i]);
	put_bits(card->cid, serial_start, 32, card->sim->config.seed);
}

static void fill_common_csd(struct sim_card *card, u32 classes)
{
	classes |= CCC_BASIC | CCC_BLOCK_READ | CCC_BLOCK_WRITE;
	if (card->sim->config.discard)
		classes |= CCC_ERASE;
	put_bits(card->csd, 112, 8, TAAC_1MS);
	put_bits(card->csd, 96, 8, TRAN_SPEED_25MHZ);
	put_bits(card->csd, 84, 12, classes);
	put_bits(card->csd, 80, 4, SECTOR_SHIFT);	/* READ_BL_LEN */
	put_bits(card->csd, 22, 4, SECTOR_SHIFT);	/* WRITE_BL_LEN */
}

/* One extension of 48 bytes follows a header of 16, and points to the cache's register. */
static void fill_sd_cache(struct sim_card *card)
{
	u8 *extension = card->sd_general + 16;

	card->scr[3] |= SD_SCR_CMD48_SUPPORT;
	put_unaligned_le16(16 + 48, card->sd_general + 2);
	card->sd_general[4] = 1;			/* extensions */
	put_unaligned_le16(2, extension);		/* "performance enhancement" */
	extension[42] = 1;				/* registers */
	put_unaligned_le32(SD_PERFORMANCE_FUNCTION << 18, extension + 44);
	card->sd_performance[4] = 1;			/* has a cache */
}

static void fill_sd(struct sim_card *card)
{
	const struct flash_config *config = &card->sim->config;

	fill_cid(card, "SIMSD", 24);
	fill_common_csd(card, CCC_APP_SPEC | CCC_SWITCH);
	put_bits(card->csd, 126, 2, 1);			/* high capacity */
	put_bits(card->csd, 48, 22, config->capacity / SZ_512K - 1);
	card->scr[0] = SCR_SPEC_VER_2;
	card->scr[1] = SD_SCR_BUS_WIDTH_1 | SD_SCR_BUS_WIDTH_4;
	card->scr[2] = BIT(7) | BIT(2);			/* versions 3 and 4 */
	card->scr[3] = SD_SCR_CMD23_SUPPORT;
	card->sd_status[10] = SD_AU_4M << 4;
	if (config->write_cache)
		fill_sd_cache(card);
}

static void fill_ext_csd(u8 *ext_csd, const struct flash_config *config)
{
	ext_csd[EXT_CSD_REV] = 8;			/* eMMC 5.1 */
	ext_csd[EXT_CSD_STRUCTURE] = 2;
	ext_csd[EXT_CSD_CARD_TYPE] = EXT_CSD_CARD_TYPE_HS_26;
	put_unaligned_le32(config->capacity >> SECTOR_SHIFT, ext_csd + EXT_CSD_SEC_CNT);
	ext_csd[EXT_CSD_BOOT_MULT] = CARD_BOOT_SIZE / SZ_128K;
	ext_csd[EXT_CSD_HC_ERASE_GRP_SIZE] = 1;
	ext_csd[EXT_CSD_HC_WP_GRP_SIZE] = 1;
	ext_csd[EXT_CSD_SEC_FEATURE_SUPPORT] = EXT_CSD_SEC_GB_CL_EN;
	/* The host has no timeouts, but the core wants to know them. */
	ext_csd[EXT_CSD_ERASE_TIMEOUT_MULT] = 1;
	ext_csd[EXT_CSD_TRIM_MULT] = 1;
	ext_csd[EXT_CSD_S_A_TIMEOUT] = 1;
	ext_csd[EXT_CSD_GENERIC_CMD6_TIME] = 1;
	ext_csd[EXT_CSD_POWER_OFF_LONG_TIME] = 1;
	if (!config->write_cache)
		return;
	/* In kilobits; 0 would mean none. */
	put_unaligned_le32(config->write_buffer / 128 ?: 1, ext_csd + EXT_CSD_CACHE_SIZE);
	if (config->fua)
		ext_csd[EXT_CSD_WR_REL_PARAM] = EXT_CSD_WR_REL_PARAM_EN;
}

static void fill_emmc(struct sim_card *card)
{
	fill_cid(card, "SIMMMC", 16);
	fill_common_csd(card, 0);
	put_bits(card->csd, 126, 2, CSD_STRUCT_EXT_CSD);
	put_bits(card->csd, 122, 4, CSD_SPEC_VER_4);
	/* The largest size: the true one is in the extended register. */
	put_bits(card->csd, 62, 12, 0xfff);
	put_bits(card->csd, 47, 3, 7);
	fill_ext_csd(card->ext_csd, &card->sim->config);
}

/* Returns what the registers cannot say about this device, or NULL. */
const char *sim_card_check(const struct flash_config *config)
{
	if (config->logical_block_size != CARD_BLOCK)
		return "logical_block_size must be 512";
	if (!IS_ALIGNED(config->capacity, SZ_512K) || config->capacity >> SECTOR_SHIFT > U32_MAX)
		return "capacity must be a multiple of 512K, and under 2T,";
	return NULL;
}

/* @card is zeroed. */
void sim_card_init(struct sim_card *card, struct simflash *sim)
{
	card->sim = sim;
	if (card_is_sd(card))
		fill_sd(card);
	else
		fill_emmc(card);
}
