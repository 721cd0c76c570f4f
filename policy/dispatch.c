// SPDX-License-Identifier: GPL-2.0
/*
 * What goes next. The head list is first, and then the most urgent class. In a
 * class, `adaptive` 0 takes the paper's turns and nothing else. `adaptive` 1
 * serves light streams first, and lets the rest go, in the paper's order, only
 * while that will not keep a light stream waiting.
 */
#include "policy/policy.h"

/*
 * The backlog when nobody is waiting. It fills any flash, and is what the first
 * request of a new stream waits for: mmc would take half a second of writes.
 */
#define PD_LONG_BACKLOG	(2 * PD_MOMENT)

/*
 * Expired requests get at least this part of the device in each direction. If
 * they got all, a queue of writes that is longer than write_expire, as on a
 * slow stick, would put one before every light request.
 */
#define PD_EXPIRED_SHARE	8

static void wake_by(struct pd_policy *pd, u64 when)
{
	pd->wake_at = min(pd->wake_at, when);
}

/* Returns true, for the caller to pass on, if there is a time @until which to wait. */
static bool wait_for(struct pd_policy *pd, u64 until, u64 *counter)
{
	if (!until)
		return false;
	wake_by(pd, until);
	++*counter;
	return true;
}

/* Whether the work in flight is too much for one more request. */
static bool is_full(struct pd_policy *pd, bool restrained)
{
	const struct pd_device *dev = &pd->device;
	u64 most = pd_short_backlog(dev);

	/* Unless someone is waiting, a second request is always ready for the driver. */
	if (!most || dev->requests < (restrained ? 1 : 2))
		return false;
	if (!restrained)
		most = max(most, PD_LONG_BACKLOG);
	return wait_for(pd, pd_device_backlog(dev) > most ? PD_NEVER : 0, &pd->count.bound_waits);
}

/* The pace gives way to a deadline. */
static bool is_paced(struct pd_policy *pd, struct request *rq, u64 now)
{
	u64 until = pd_pace_next_write(&pd->device, now);
	struct request *oldest;
	u64 deadline;

	if (!until || rq_data_dir(rq) == READ)
		return false;
	oldest = pd_oldest(&pd->regions.class[pd_rq(rq)->class_id], WRITE) ?: rq;
	deadline = oldest->fifo_time + pd_expiry(&pd->set, WRITE);
	return now < deadline && wait_for(pd, min(until, deadline), &pd->count.pace_waits);
}

/*
 * Whether to idle the device rather than send @rq. Not for a cheap request, and not
 * between equals, which as likely as not are waiting for each other.
 */
static bool gives_way(struct pd_policy *pd, struct pd_stream *stream, struct request *rq)
{
	/* That is writeback's class too. */
	if (stream->class_id == PD_IDLE)
		return true;
	return stream->usage > 2 * pd->streams.foreground->usage &&
	       (blk_rq_sectors(rq) >= PD_BULK_SECTORS ||
		pd_request_cost(&pd->device, rq) > PD_MOMENT / 4);
}

/* Whether @rq, which is next, has to wait all the same. */
static bool must_wait(struct pd_policy *pd, struct request *rq, u64 now)
{
	struct pd_streams *streams = &pd->streams;
	struct pd_stream *stream = pd_stream_of(streams, rq);
	unsigned int class_id = pd_rq(rq)->class_id;

	if (pd_stream_is_light(streams, stream) && !pd_stream_is_bulk(stream, rq))
		return stream->in_flight && is_full(pd, false);
	if (!pd_foreground_is_about(streams, stream, class_id, now))
		return is_full(pd, false);
	if (gives_way(pd, stream, rq) &&
	    wait_for(pd, pd_streams_expect(streams, class_id, now), &pd->count.think_waits))
		return true;
	return is_full(pd, true) || is_paced(pd, rq, now);
}

/* The writer that has the device to itself for the rest of its erase block, or NULL. */
static struct pd_stream *holder(struct pd_policy *pd, unsigned int class_id, u64 now)
{
	struct pd_device *dev = &pd->device;
	struct pd_stream *stream = &pd->streams.stream[dev->hold.stream];
	struct request *rq = stream->first;

	if (!dev->hold.stream)
		return NULL;
	if (now >= pd_hold_end(dev) || stream->class_id != class_id || !pd_hold_is_on(dev)) {
		pd_hold_release(dev, PD_RELEASE_SLICE);
		return NULL;
	}
	if (rq ? rq_data_dir(rq) == WRITE && blk_rq_pos(rq) != dev->hold.next :
		 !stream->pending && now >= pd_stream_due(&pd->streams, stream)) {
		pd->count.hold_misses += !rq && pd_stream_due(&pd->streams, stream);
		pd_hold_release(dev, PD_RELEASE_IDLE);
		return NULL;
	}
	/* As many writers as the device has open blocks need not wait for each other. */
	if (!pd_hold_pays(dev) && pd_streams_bulk_writers(&pd->streams, now) <= pd->set.open_blocks)
		return NULL;
	return stream;
}

static struct request *next_of_holder(struct pd_policy *pd, struct pd_stream *stream)
{
	u64 due = pd_stream_due(&pd->streams, stream) ?: PD_NEVER;

	if (!stream->first)
		wait_for(pd, min(due, pd_hold_end(&pd->device)), &pd->count.hold_waits);
	return stream->first;
}

static struct request *take_turn(struct pd_policy *pd, struct pd_class *cls, struct request *rq,
				 u64 now)
{
	pd_turn_serve(&pd->regions, cls, rq);
	pd->turn_due[rq_data_dir(rq)] = now + min(PD_EXPIRED_SHARE * pd_request_cost(&pd->device, rq),
						  pd_expiry(&pd->set, READ));
	return rq;
}

static bool is_overdue(struct pd_policy *pd, struct pd_class *cls, int dir, u64 now)
{
	struct request *rq = pd_oldest(cls, dir);
	u64 due;

	if (!rq)
		return false;
	due = max(rq->fifo_time + pd_expiry(&pd->set, dir), pd->turn_due[dir]);
	if (now < due)
		wake_by(pd, due);
	return now >= due;
}

/* An expired request whose share has come waits for nothing. */
static struct request *choose_overdue(struct pd_policy *pd, struct pd_class *cls, u64 now)
{
	int dir = pd->turn_due[WRITE] < pd->turn_due[READ] ? WRITE : READ;

	if (!is_overdue(pd, cls, dir, now))
		dir = !dir;
	if (!is_overdue(pd, cls, dir, now))
		return NULL;
	pd_turn_restart(&pd->regions, cls, dir, now);
	return take_turn(pd, cls, pd_turn_peek(&pd->regions, cls, now), now);
}

/*
 * A turn of writeback starts at its oldest request, which a sync may be waiting for.
 * Otherwise a page below a large file would wait until that is written to its end.
 */
static struct request *next_in_turn(struct pd_policy *pd, struct pd_class *cls, u64 now)
{
	struct request *next = pd_turn_peek(&pd->regions, cls, now), *oldest;

	if (cls->turn.count || cls->turn.dir == READ)
		return next;
	oldest = list_first_entry(&cls->turn.region->lane[WRITE].fifo, struct request, queuelist);
	return pd_rq(oldest)->stream == PD_BACKGROUND ? oldest : next;
}

static struct request *choose_adaptive(struct pd_policy *pd, unsigned int class_id, u64 now)
{
	struct pd_class *cls = &pd->regions.class[class_id];
	struct request *rq = choose_overdue(pd, cls, now);
	struct pd_stream *held;

	if (rq)
		return rq;

	rq = pd_streams_lightest(&pd->streams, class_id);
	if (!rq || pd_stream_is_bulk(pd_stream_of(&pd->streams, rq), rq)) {
		held = holder(pd, class_id, now);
		/* The writer that has waited longest follows a hold, unless one is light. */
		if (!held && pd->was_holding && pd_oldest(cls, WRITE))
			pd_turn_restart(&pd->regions, cls, WRITE, now);
		pd->was_holding = held;
		if (held) {
			rq = next_of_holder(pd, held);
			return rq && !must_wait(pd, rq, now) ? rq : NULL;
		}
	}
	if (rq) {
		if (must_wait(pd, rq, now))
			return NULL;
		pd->count.light++;
		return rq;
	}
	rq = next_in_turn(pd, cls, now);
	return must_wait(pd, rq, now) ? NULL : take_turn(pd, cls, rq, now);
}

static struct request *choose_in(struct pd_policy *pd, unsigned int class_id, u64 now,
				 bool draining)
{
	struct pd_class *cls = &pd->regions.class[class_id];

	if (!cls->queued)
		return NULL;
	if (pd->set.adaptive && !draining)
		return choose_adaptive(pd, class_id, now);
	return take_turn(pd, cls, pd_turn_peek(&pd->regions, cls, now), now);
}

/* The oldest request below class @top, if it has waited for prio_aging_expire. */
static struct request *choose_aged(struct pd_policy *pd, unsigned int top, u64 now)
{
	const struct pd_class *cls = pd->regions.class;
	unsigned int queued = cls[top].queued;
	struct request *rq = NULL;
	u64 due;

	while (++top < PD_NR_CLASSES)
		rq = pd_older(rq, pd_older(pd_oldest(&cls[top], READ), pd_oldest(&cls[top], WRITE)));
	if (!rq || !pd->set.prio_aging_expire)
		return NULL;
	due = rq->fifo_time + pd_msec(pd->set.prio_aging_expire);
	if (now < due) {
		wake_by(pd, due);
		return NULL;
	}
	if (pd->set.adaptive && !queued && is_full(pd, false))
		return NULL;
	pd->count.aged++;
	return rq;
}

static void note_served(struct pd_policy *pd, unsigned int class_id)
{
	if (pd->owed <= class_id)
		pd->owed = class_id + 1;
}

/*
 * As in mq-deadline, a class with requests in the device still keeps the lower
 * ones out; otherwise a deep queue would erase the classes. After an aged request
 * each class is owed a place, so aging neither inverts them nor starves the middle one.
 */
static struct request *choose(struct pd_policy *pd, u64 now, bool draining)
{
	unsigned int top = PD_RT;
	struct request *rq;

	while (!pd->regions.class[top].queued && (draining || !pd->in_flight[top]))
		top++;
	rq = top < pd->owed ? choose_aged(pd, top, now) : NULL;
	if (!rq) {
		rq = choose_in(pd, top, now, draining);
		if (rq) {
			note_served(pd, top);
			return rq;
		}
		if (top >= pd->owed)
			rq = choose_aged(pd, top, now);
	}
	if (rq)
		pd->owed = PD_RT;
	return rq;
}

/**
 * pd_dispatch - take the next request for the driver
 * @pd: the policy
 * @now: the time
 * @draining: hold nothing back, since someone waits for the queue to empty
 *
 * Return: a request, or NULL. NULL with requests still queued means "not yet":
 * ask again after any insertion, completion or pd_configure(), and at
 * @pd->wake_at unless that is PD_NEVER.
 */
struct request *pd_dispatch(struct pd_policy *pd, u64 now, bool draining)
{
	struct request *rq;

	pd->wake_at = PD_NEVER;
	if (!pd->queued)
		return NULL;

	if (unlikely(!list_empty(&pd->head))) {
		rq = list_first_entry(&pd->head, struct request, queuelist);
		list_del_init(&rq->queuelist);
		pd->queued--;
		return rq;
	}

	if (now >= pd->streams.next_tick)
		pd_streams_tick(&pd->streams, now);
	rq = choose(pd, now, draining);
	if (rq) {
		pd_remove(pd, rq);
		pd_issue(pd, rq, now);
	}
	return rq;
}

/*
 * Whether the device would finish @rq so soon, with @ahead like it that have
 * not been queued either, that their order cannot matter.
 */
bool pd_keeps_up(struct pd_policy *pd, struct request *rq, unsigned int ahead)
{
	const struct pd_device *dev = &pd->device;
	u64 cost = pd_request_cost(dev, rq);

	return pd->set.adaptive && pd_class_of(req_get_ioprio(rq)) == PD_BE &&
	       cost * (dev->requests + ahead + 1) <= pd_short_backlog(dev);
}

/*
 * pd_insert() and pd_dispatch() in one, without the indexes, for a request that
 * found nothing queued. That is most of them on a device that keeps up. Returns
 * false, having done nothing, if @rq might have to wait.
 */
pd_flatten bool pd_dispatch_direct(struct pd_policy *pd, struct request *rq, u64 now)
{
	unsigned int above;

	for (above = PD_RT; above < pd_rq(rq)->class_id; above++)
		if (pd->in_flight[above])
			return false;
	if (!pd_rq(rq)->tracked)
		pd_turn_alone(&pd->regions, rq, now);
	else if (pd->device.hold.stream || must_wait(pd, rq, now))
		return false;
	note_served(pd, pd_rq(rq)->class_id);
	pd_issue(pd, rq, now);
	return true;
}
