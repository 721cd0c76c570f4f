// SPDX-License-Identifier: GPL-2.0
/*
 * A host software queue: the block driver hands over a few requests without sleeping,
 * and they run in order. The kernel's own, mmc_hsq, is left out of x86 distributions,
 * so this one follows its rules behind the same interface.
 */
#include "mmc.h"
#include "simflash-compat.h"

/* The block driver sends one request more than the depth. */
#define NORMAL_DEPTH 2
#define SMALL_WRITE_DEPTH 5

static bool is_small_write(const struct mmc_data *data)
{
	return data->flags & MMC_DATA_WRITE && data->blocks * data->blksz == SZ_4K;
}

/* The queue is deeper while it holds two writes of 4 KiB. */
static void choose_depth(struct sim_queue *queue)
{
	unsigned int small = 0;

	for (unsigned int i = 0; i < queue->count; i++)
		small += is_small_write(queue->slots[(queue->first + i) % QUEUE_SLOTS].mrq->data);
	simflash_set_hsq_depth(queue->mmc, small >= 2 ? SMALL_WRITE_DEPTH : NORMAL_DEPTH);
}

static void start_first(struct sim_queue *queue)
{
	lockdep_assert_held(&queue->lock);
	if (!queue->count || queue->halted) {
		wake_up(&queue->idle);
		return;
	}
	choose_depth(queue);
	hrtimer_start(&queue->timer, ns_to_ktime(queue->slots[queue->first].done), HRTIMER_MODE_ABS);
}

/* The slot is freed last, so that the queue is not idle while a request is completing. */
static enum hrtimer_restart finish_first(struct hrtimer *timer)
{
	struct sim_queue *queue = container_of(timer, struct sim_queue, timer);
	unsigned long flags;

	mmc_cqe_request_done(queue->mmc, queue->slots[queue->first].mrq);
	spin_lock_irqsave(&queue->lock, flags);
	queue->first = (queue->first + 1) % QUEUE_SLOTS;
	queue->count--;
	start_first(queue);
	spin_unlock_irqrestore(&queue->lock, flags);
	return HRTIMER_NORESTART;
}

/* The order is fixed from here on, so the card can work out the request's end at once. */
static int queue_request(struct mmc_host *mmc, struct mmc_request *mrq)
{
	struct sim_queue *queue = mmc->cqe_private;
	unsigned int slot;
	u64 done;

	if (READ_ONCE(queue->halted))
		return -EBUSY;
	done = sim_card_run(queue->card, mrq);
	spin_lock_irq(&queue->lock);
	slot = (queue->first + queue->count++) % QUEUE_SLOTS;
	queue->slots[slot].mrq = mrq;
	queue->slots[slot].done = done;
	if (queue->count == 1)
		start_first(queue);
	spin_unlock_irq(&queue->lock);
	return 0;
}

static int queue_wait_for_idle(struct mmc_host *mmc)
{
	struct sim_queue *queue = mmc->cqe_private;

	wait_event(queue->idle, !READ_ONCE(queue->count) || READ_ONCE(queue->halted));
	return READ_ONCE(queue->halted) ? -EBUSY : 0;
}

/* Called from within finish_first(), for a request that failed. */
static void queue_recovery_start(struct mmc_host *mmc)
{
	struct sim_queue *queue = mmc->cqe_private;

	WRITE_ONCE(queue->halted, true);
}

static void queue_recovery_finish(struct mmc_host *mmc)
{
	struct sim_queue *queue = mmc->cqe_private;

	/* Waits for that call to free its slot. */
	hrtimer_cancel(&queue->timer);
	spin_lock_irq(&queue->lock);
	WRITE_ONCE(queue->halted, false);
	start_first(queue);
	spin_unlock_irq(&queue->lock);
}

static int queue_enable(struct mmc_host *mmc, struct mmc_card *card)
{
	return 0;
}

static void queue_disable(struct mmc_host *mmc)
{
	queue_wait_for_idle(mmc);
}

static const struct mmc_cqe_ops queue_ops = {
	.cqe_enable = queue_enable,
	.cqe_disable = queue_disable,
	.cqe_request = queue_request,
	.cqe_wait_for_idle = queue_wait_for_idle,
	.cqe_recovery_start = queue_recovery_start,
	.cqe_recovery_finish = queue_recovery_finish,
};

/* @queue is zeroed. */
void sim_queue_init(struct sim_queue *queue, struct mmc_host *mmc, struct sim_card *card)
{
	queue->mmc = mmc;
	queue->card = card;
	simflash_timer_setup(&queue->timer, finish_first);
	init_waitqueue_head(&queue->idle);
	spin_lock_init(&queue->lock);
	mmc->cqe_ops = &queue_ops;
	mmc->cqe_private = queue;
	simflash_set_hsq_depth(mmc, NORMAL_DEPTH);
}
