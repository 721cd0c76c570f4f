// SPDX-License-Identifier: GPL-2.0
/* Whose turn it is within a class: the policy of the ParDispatcher paper. */
#include "policy/regions/regions.h"

static bool has_expired(const struct pd_regions *regions, struct request *rq, u64 now)
{
	return rq && rq->fifo_time + pd_expiry(regions->set, rq_data_dir(rq)) <= now;
}

static void turn_begin(struct pd_regions *regions, struct pd_class *cls, struct pd_region *region,
		       int dir, bool expired)
{
	cls->turn = (struct pd_turn){ .region = region, .dir = dir, .expired = expired };
	region->last_dir = dir;
	regions->count.turns[dir]++;
	regions->count.expired_turns += expired;
	pd_on_turn(regions, &cls->turn);
}

/* A region with work left goes to the back of the ring. */
void pd_turn_end(struct pd_regions *regions, struct pd_class *cls, enum pd_turn_end why)
{
	struct pd_region *region = cls->turn.region;

	pd_on_turn_end(regions, &cls->turn, why);
	regions->count.turn_ends[why]++;
	cls->turn.region = NULL;
	if (!pd_region_is_empty(region))
		list_move_tail(&region->link, &cls->ring);
}

/* Give the turn to the oldest request of direction @dir, which must exist. */
void pd_turn_restart(struct pd_regions *regions, struct pd_class *cls, int dir, u64 now)
{
	struct request *rq = pd_oldest(cls, dir);
	struct pd_region *region = pd_region_of(regions, rq);

	if (cls->turn.region)
		pd_turn_end(regions, cls, PD_END_CUT);
	region->lane[dir].resume = blk_rq_pos(rq);
	turn_begin(regions, cls, region, dir, has_expired(regions, rq, now));
}

static void turn_choose(struct pd_regions *regions, struct pd_class *cls, u64 now)
{
	struct pd_region *region = list_first_entry(&cls->ring, struct pd_region, link);
	int dir = !cls->last_expired_dir;

	/*
	 * When both directions are late they alternate. By earliest deadline, a
	 * backlog of writes would make every read as late as the writes are.
	 */
	if (!has_expired(regions, pd_oldest(cls, dir), now))
		dir = !dir;
	if (has_expired(regions, pd_oldest(cls, dir), now)) {
		cls->last_expired_dir = dir;
		pd_turn_restart(regions, cls, dir, now);
		return;
	}
	dir = !region->last_dir;
	if (list_empty(&region->lane[dir].fifo))
		dir = !dir;
	turn_begin(regions, cls, region, dir, false);
}

/* The next request of @cls, which must have one. A turn ascends, and wraps round. */
struct request *pd_turn_peek(struct pd_regions *regions, struct pd_class *cls, u64 now)
{
	struct pd_lane *lane;

	if (!cls->turn.region)
		turn_choose(regions, cls, now);
	lane = &cls->turn.region->lane[cls->turn.dir];
	return pd_lane_from(lane, lane->resume) ?: pd_lane_from(lane, 0);
}

/* Count @rq, from pd_turn_peek(), as served. The caller then dequeues it. */
void pd_turn_serve(struct pd_regions *regions, struct pd_class *cls, struct request *rq)
{
	struct pd_turn *turn = &cls->turn;
	u32 batch = turn->dir == READ ? regions->set->read_batch : regions->set->write_batch;

	/* Just past its start, so that rewrites of one sector cannot hog the lane. */
	turn->region->lane[turn->dir].resume = blk_rq_pos(rq) + 1;
	if (++turn->count >= batch)
		pd_turn_end(regions, cls, PD_END_BATCH);
}

/* The whole turn of a request that was never queued, since it had no rival. */
void pd_turn_alone(struct pd_regions *regions, struct request *rq, u64 now)
{
	struct pd_class *cls = &regions->class[pd_rq(rq)->class_id];
	struct pd_region *region = pd_region_get(regions, pd_rq(rq)->class_id, blk_rq_pos(rq));

	turn_begin(regions, cls, region, rq_data_dir(rq), has_expired(regions, rq, now));
	pd_turn_serve(regions, cls, rq);
	if (cls->turn.region)
		pd_turn_end(regions, cls, PD_END_EMPTY);
	pd_region_put(regions, region);
}
