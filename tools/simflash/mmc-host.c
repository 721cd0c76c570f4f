// SPDX-License-Identifier: GPL-2.0
/* An MMC host with an SDHCI controller's limits and manners, and a card in its slot. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include "mmc.h"
#include "simflash-compat.h"

#define SDHCI_SEGMENTS 128
#define SDHCI_SEGMENT_SIZE SZ_64K
#define SDHCI_BLOCKS U16_MAX

struct sim_host {
	struct sim_card card;
	struct sim_queue queue;
	struct hrtimer timer;
	struct mmc_request *running;	/* outside the software queue */
};

static struct mmc_host *slot;

static enum hrtimer_restart finish_request(struct hrtimer *timer)
{
	mmc_request_done(slot, container_of(timer, struct sim_host, timer)->running);
	return HRTIMER_NORESTART;
}

static void host_request(struct mmc_host *mmc, struct mmc_request *mrq)
{
	struct sim_host *host = mmc_priv(mmc);
	u64 done = sim_card_run(&host->card, mrq);

	if (!done) {
		mmc_request_done(mmc, mrq);
		return;
	}
	host->running = mrq;
	hrtimer_start(&host->timer, ns_to_ktime(done), HRTIMER_MODE_ABS);
}

static void host_set_ios(struct mmc_host *mmc, struct mmc_ios *ios)
{
}

static const struct mmc_host_ops host_ops = {
	.request = host_request,
	.set_ios = host_set_ios,
};

static void describe_host(struct mmc_host *mmc, const struct flash_config *config)
{
	mmc->ops = &host_ops;
	mmc->f_min = 400000;
	mmc->f_max = 25000000;
	mmc->ocr_avail = MMC_VDD_32_33 | MMC_VDD_33_34;
	mmc->caps = MMC_CAP_CMD23 | MMC_CAP_WAIT_WHILE_BUSY;
	mmc->caps2 = MMC_CAP2_NO_SDIO | MMC_CAP2_NO_WRITE_PROTECT;
	if (config->card == FLASH_CARD_SD) {
		mmc->caps2 |= MMC_CAP2_NO_MMC;
	} else {
		mmc->caps |= MMC_CAP_NONREMOVABLE;
		mmc->caps2 |= MMC_CAP2_NO_SD;
	}
	mmc->max_segs = SDHCI_SEGMENTS;
	mmc->max_seg_size = SDHCI_SEGMENT_SIZE;
	mmc->max_blk_size = CARD_BLOCK;
	mmc->max_blk_count = SDHCI_BLOCKS;
	mmc->max_req_size = config->max_request;
}

static int host_add(struct simflash *sim)
{
	const char *refusal = sim_card_check(&sim->config);
	struct sim_host *host;
	int error;

	if (refusal) {
		pr_err("%s behind an MMC host\n", refusal);
		return -EINVAL;
	}
	slot = mmc_alloc_host(sizeof(*host), sim->parent);
	if (!slot)
		return -ENOMEM;
	host = mmc_priv(slot);
	describe_host(slot, &sim->config);
	sim_card_init(&host->card, sim);
	simflash_timer_setup(&host->timer, finish_request);
	if (sim->config.host == FLASH_HOST_MMC_HSQ)
		sim_queue_init(&host->queue, slot, &host->card);
	error = mmc_add_host(slot);
	if (error) {
		mmc_free_host(slot);
		return error;
	}
	flush_delayed_work(&slot->detect);
	return 0;
}

static void host_remove(void)
{
	mmc_remove_host(slot);
	/* The last timer's function may not have returned yet; it runs with interrupts off. */
	synchronize_rcu();
	mmc_free_host(slot);
}

const struct simflash_host simflash_mmc_host = {
	.disk_driver = "mmc_block",
	.add = host_add,
	.remove = host_remove,
};
