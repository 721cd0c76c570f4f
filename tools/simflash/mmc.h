/* SPDX-License-Identifier: GPL-2.0 */
/* The virtual MMC host, its software queue, and the SD card or eMMC on its bus. */
#ifndef SIMFLASH_MMC_H
#define SIMFLASH_MMC_H

#include <linux/hrtimer.h>
#include <linux/mmc/host.h>
#include <linux/mmc/mmc.h>
#include <linux/mmc/sd.h>
#include <linux/wait.h>

#include "simflash.h"

#define CARD_BLOCK 512
#define CARD_BOOT_SIZE SZ_4M

/* An SD card's extension registers: its only one is for the cache. */
#define SD_GENERAL_FUNCTION 0
#define SD_PERFORMANCE_FUNCTION 2

/* The mmc core's claim on the host lets one command at a time reach the card. */
struct sim_card {
	struct simflash *sim;
	u64 busy_until;
	bool app_command;	/* the next command is an SD card's ACMD */
	u32 erase_first;
	u32 erase_last;
	u32 cid[4];
	u32 csd[4];
	u8 scr[8];
	u8 sd_status[64];
	u8 sd_general[CARD_BLOCK];
	u8 sd_performance[CARD_BLOCK];
	u8 ext_csd[CARD_BLOCK];
};

/* A slot for each of the block driver's tags. */
#define QUEUE_SLOTS 64

struct sim_queue {
	struct mmc_host *mmc;
	struct sim_card *card;
	struct hrtimer timer;	/* for the first slot */
	wait_queue_head_t idle;
	spinlock_t lock;	/* the rest */
	struct {
		struct mmc_request *mrq;
		u64 done;
	} slots[QUEUE_SLOTS];
	unsigned int first;
	unsigned int count;
	bool halted;		/* the block driver is recovering from an error */
};

static inline bool card_is_sd(const struct sim_card *card)
{
	return card->sim->config.card == FLASH_CARD_SD;
}

/* mmc-registers.c */
const char *sim_card_check(const struct flash_config *config);
void sim_card_init(struct sim_card *card, struct simflash *sim);

/* mmc-card.c */
u64 sim_card_run(struct sim_card *card, struct mmc_request *mrq);

/* mmc-queue.c */
void sim_queue_init(struct sim_queue *queue, struct mmc_host *mmc, struct sim_card *card);

#endif
