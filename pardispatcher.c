// SPDX-License-Identifier: GPL-2.0
/*
 * ParDispatcher, an I/O scheduler for flash that is slow to write.
 *
 * This file is blk-mq's side of things: the elevator callbacks, and the lock,
 * clock and timer that the policy does without.
 */
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/task_io_accounting_ops.h>

#include <trace/events/block.h>

#include "queue.h"

/* A freeze waits for every request, so none may be held back during one. */
static bool is_draining(struct request_queue *q)
{
	return percpu_ref_is_dying(&q->q_usage_counter);
}

static u64 read_clock(struct pd_queue *pq)
{
	pq->now_jiffies = jiffies;
	pq->now = ktime_get_ns();
	return pq->now;
}

/* Good to a tick, which will do for deadlines, and much cheaper. */
static u64 rough_clock(struct pd_queue *pq)
{
	return jiffies - pq->now_jiffies ? read_clock(pq) : pq->now;
}

static enum hrtimer_restart pd_timer_fired(struct hrtimer *timer)
{
	struct pd_queue *pq = container_of(timer, struct pd_queue, timer);
	unsigned long flags;

	spin_lock_irqsave(&pq->lock, flags);
	read_clock(pq);
	WRITE_ONCE(pq->waiting, false);
	spin_unlock_irqrestore(&pq->lock, flags);
	blk_mq_run_hw_queues(pq->q, true);
	return HRTIMER_NORESTART;
}

/* The core would poll every 3 ms, which is too coarse to pace by. */
static void start_waiting(struct pd_queue *pq)
{
	ktime_t when = ns_to_ktime(pq->policy.wake_at);

	lockdep_assert_held(&pq->lock);
	WRITE_ONCE(pq->waiting, true);
	if (pq->policy.wake_at == PD_NEVER)
		return;
	if (!hrtimer_is_queued(&pq->timer) || hrtimer_get_expires(&pq->timer) != when)
		hrtimer_start(&pq->timer, when, HRTIMER_MODE_ABS);
}

static bool pd_has_work(struct blk_mq_hw_ctx *hctx)
{
	struct pd_queue *pq = pd_queue_of(hctx->queue);

	return pd_has_requests(pq) && (!READ_ONCE(pq->waiting) || is_draining(hctx->queue));
}

static void enqueue(struct pd_queue *pq, struct request *rq)
{
	pd_insert(&pq->policy, rq, rq->fifo_time);
	pd_merge_offer(pq->q, rq);
}

/* Hand the lone request, if there is one, to the policy. */
void pd_settle(struct pd_queue *pq)
{
	lockdep_assert_held(&pq->lock);
	if (!pq->lone)
		return;
	enqueue(pq, pq->lone);
	pq->lone = NULL;
}

static struct request *take_request(struct pd_queue *pq)
{
	struct pd_policy *pd = &pq->policy;
	bool may_wait = pd->set.adaptive || pd->queued != pd->class[PD_BE].queued;
	u64 now = may_wait ? read_clock(pq) : rough_clock(pq);
	struct request *rq = pq->lone;

	if (rq && pd_dispatch_alone(pd, rq, now)) {
		pq->lone = NULL;
		return rq;
	}
	pd_settle(pq);
	rq = pd_dispatch(pd, now, is_draining(pq->q));
	if (rq)
		pd_merge_withdraw(pq->q, rq);
	return rq;
}

/* All hardware queues share one policy, so the request may be for another. */
static struct request *pd_dispatch_request(struct blk_mq_hw_ctx *hctx)
{
	struct pd_queue *pq = pd_queue_of(hctx->queue);
	struct request *rq;
	unsigned long flags;

	spin_lock_irqsave(&pq->lock, flags);
	rq = take_request(pq);
	if (rq) {
		rq->rq_flags |= RQF_STARTED;
		WRITE_ONCE(pq->waiting, false);
	} else if (pq->policy.queued) {
		start_waiting(pq);
	}
	if (!pq->policy.queued) {
		WRITE_ONCE(pq->has_requests, false);
		if (hrtimer_is_queued(&pq->timer))
			hrtimer_try_to_cancel(&pq->timer);
	}
	spin_unlock_irqrestore(&pq->lock, flags);
	return rq;
}

static void insert_one(struct pd_queue *pq, struct request *rq, bool at_head,
		       struct list_head *absorbed)
{
	struct pd_policy *pd = &pq->policy;
	bool prepared = pd_rq_was_prepared(rq);

	pd_settle(pq);
	if (unlikely(at_head || !prepared || blk_rq_is_passthrough(rq) ||
		     pd_rq(rq)->stage != PD_RQ_NEW)) {
		trace_block_rq_insert(rq);
		pd_insert_head(pd, rq, prepared);
		return;
	}
	if (pd->queued && pd_insert_merge(pq, rq, absorbed))
		return;

	trace_block_rq_insert(rq);
	rq->fifo_time = rough_clock(pq);
	if (pd->set.adaptive && rq_data_dir(rq) == READ)
		pd_note_reader(pd, rq, current->pid, task_io_get_oublock(current));
	else if (pd->set.adaptive)
		pd_note_writer(pd, rq, current->pid, rq->fifo_time);

	if (pd->queued)
		enqueue(pq, rq);
	else
		pq->lone = rq;
}

static void pd_insert_requests(struct blk_mq_hw_ctx *hctx, struct list_head *list,
			       pd_insert_t how)
{
	struct pd_queue *pq = pd_queue_of(hctx->queue);
	struct request *rq, *next;
	unsigned long flags;
	LIST_HEAD(absorbed);

	spin_lock_irqsave(&pq->lock, flags);
	list_for_each_entry_safe(rq, next, list, queuelist) {
		list_del_init(&rq->queuelist);
		insert_one(pq, rq, pd_insert_at_head(how), &absorbed);
	}
	WRITE_ONCE(pq->has_requests, true);
	WRITE_ONCE(pq->waiting, false);
	spin_unlock_irqrestore(&pq->lock, flags);

	while ((rq = list_first_entry_or_null(&absorbed, struct request, queuelist))) {
		list_del_init(&rq->queuelist);
		blk_mq_free_request(rq);
	}
}

static void pd_prepare_request(struct request *rq)
{
	*pd_rq(rq) = (struct pd_rq){ .stage = PD_RQ_NEW };
}

/* Also called for requests that were merged away, or never inserted. */
static void pd_finish_request(struct request *rq)
{
	struct pd_rq *state = pd_rq(rq);
	struct pd_queue *pq;
	unsigned long flags;
	bool wake;

	if (state->stage != PD_RQ_IN_FLIGHT)
		return;

	pq = pd_queue_of(rq->q);
	spin_lock_irqsave(&pq->lock, flags);
	wake = pd_complete(&pq->policy, rq, state->watched ? read_clock(pq) : 0) && pq->waiting;
	if (wake)
		WRITE_ONCE(pq->waiting, false);
	spin_unlock_irqrestore(&pq->lock, flags);
	if (wake)
		blk_mq_run_hw_queues(rq->q, true);
}

static int pd_attach(struct request_queue *q, struct elevator_queue *eq)
{
	struct pd_queue *pq;

	if (blk_queue_is_zoned(q) && !pd_core_orders_zoned_writes())
		return -EINVAL;

	/* The queue is frozen, so reclaim must not write to it. */
	pq = kzalloc_node(sizeof(*pq), GFP_NOIO, q->node);
	if (!pq)
		return -ENOMEM;
	if (pd_policy_init(&pq->policy)) {
		kfree(pq);
		return -ENOMEM;
	}
	spin_lock_init(&pq->lock);
	mutex_init(&pq->pool_mutex);
	pd_timer_setup(&pq->timer, pd_timer_fired);
	read_clock(pq);
	pq->q = q;
	pq->policy.dev = q->disk ? disk_devt(q->disk) : 0;

	eq->elevator_data = pq;
	q->elevator = eq;
	blk_queue_flag_set(QUEUE_FLAG_SQ_SCHED, q);
	pd_tags_init(pq);
	pd_debugfs_add(pq);
	return 0;
}

static void pd_exit_sched(struct elevator_queue *eq)
{
	struct pd_queue *pq = eq->elevator_data;

	pd_debugfs_remove(pq);
	hrtimer_cancel(&pq->timer);
	pd_policy_exit(&pq->policy);
	kfree(pq);
}

#include "compat/callbacks.h"

static struct elevator_type pd_elevator = {
	.ops = {
		.init_sched		= pd_init_sched,
		.exit_sched		= pd_exit_sched,
		.depth_updated		= pd_depth_updated,
		.limit_depth		= pd_limit_depth,
		.prepare_request	= pd_prepare_request,
		.allow_merge		= pd_allow_merge,
		.bio_merge		= pd_bio_merge,
		.request_merge		= pd_request_merge,
		.request_merged		= pd_request_merged,
		.requests_merged	= pd_requests_merged,
		.former_request		= elv_rb_former_request,
		.next_request		= elv_rb_latter_request,
		.insert_requests	= pd_insert_requests,
		.has_work		= pd_has_work,
		.dispatch_request	= pd_dispatch_request,
		.finish_request		= pd_finish_request,
	},
	.elevator_attrs		= pd_sysfs_attrs,
	.elevator_name		= "pardispatcher",
	.elevator_owner		= THIS_MODULE,
};

static int __init pd_module_init(void)
{
	int err = pd_layout_check() ?: pd_shallow_probe();

	if (err)
		return err;
	pd_debugfs_init(&pd_elevator);
	return elv_register(&pd_elevator);
}

static void __exit pd_module_exit(void)
{
	elv_unregister(&pd_elevator);
}

module_init(pd_module_init);
module_exit(pd_module_exit);

MODULE_ALIAS("pardispatcher");
MODULE_DESCRIPTION("I/O scheduler for flash that is slow to write");
MODULE_LICENSE("GPL");
