/* SPDX-License-Identifier: GPL-2.0 */
/* What a request costs, how much work the device has, and which erase block is open. */
#ifndef PD_DEVICE_H
#define PD_DEVICE_H

#include "policy/request.h"

/* Times a sector have this many bits of fraction. */
#define PD_COST_SHIFT	8

/* The most work that is let pile up: ahead of the pace, or as queued writeback. */
#define PD_MOST_AHEAD	(100ULL * NSEC_PER_MSEC)

struct pd_cost {
	u64 command;
	u64 sector;
};

/* One read at a time is watched, to see the backlog that a write buffer hides. */
struct pd_probe {
	struct request *rq;		/* NULL between probes */
	u64 late_at;
	u64 gap;			/* time before it in which the device was offered writes */
	u64 sectors;			/* written in that time */
};

struct pd_pace {
	u64 sector;			/* the time in which the flash absorbs one */
	u64 clock;			/* when it will have absorbed all that it was given */
	u64 share;			/* the same at write_pace_percent of its rate */
	u64 needed_until;		/* reads have lately waited behind acknowledged writes */
	u64 last_write;			/* when one last completed */
	u64 last_probe;			/* when the last one was sent */
	struct pd_cost read_alone;	/* of a read on an idle device */
	struct pd_probe probe;

	/* Towards the next sample... */
	u64 gap_from;
	u64 gap_sectors;
	/* ...and the sums of those so far, which decay */
	u64 busy;
	u64 sectors;
	u32 samples;
	u32 writes;
};

enum pd_release {
	PD_RELEASE_BOUNDARY,		/* the writer finished its block */
	PD_RELEASE_SLICE,		/* its time is up */
	PD_RELEASE_IDLE,		/* it did not come back, or went elsewhere */
};

struct pd_hold {
	unsigned int stream;		/* 0 if there is no hold */
	unsigned int count;
	sector_t next;			/* where the writer will go on */
	u64 started;

	/* What a sector of a bulk write takes after one of the same task, and of another */
	u64 stay;
	u64 move;
	u64 last_move;
	unsigned int last_stream;
};

struct pd_device {
	const struct pd_settings *set;
	struct pd_cost cost[PD_NR_KINDS];
	struct {
		u32 requests;
		u32 sectors;
	} in_flight[PD_NR_KINDS];
	unsigned int requests;		/* in flight, of all kinds */
	u64 last_done;
	u32 merge_limit;		/* sectors that a write may grow to, or 0; read unlocked */
	struct pd_pace pace;
	struct pd_hold hold;
	u64 holds;
};

static inline u64 pd_cost_of(const struct pd_cost *cost, u32 requests, u32 sectors)
{
	return cost->command * requests + (cost->sector * sectors >> PD_COST_SHIFT);
}

/* Of a request that has not ended. */
static inline u64 pd_request_cost(const struct pd_device *dev, struct request *rq)
{
	return pd_cost_of(&dev->cost[pd_kind_of(rq)], 1, min(blk_rq_sectors(rq), PD_SIZE_MAX));
}

/* The backlog that a foreground request may find. */
static inline u64 pd_short_backlog(const struct pd_device *dev)
{
	return (u64)dev->set->write_inflight_usec * NSEC_PER_USEC;
}

/* Between a time a sector and KiB a second, either way. */
static inline u64 pd_invert_rate(u64 value)
{
	return div64_u64((u64)NSEC_PER_SEC << (PD_COST_SHIFT - 1), max(value, 1ULL));
}

/* cost.c: what requests cost, and the backlog of those in flight */
void pd_device_init(struct pd_device *dev, const struct pd_settings *set);
void pd_device_restart(struct pd_device *dev);
void pd_cost_learn(struct pd_cost *cost, u32 sectors, u64 took, bool floor);
u64 pd_device_backlog(const struct pd_device *dev);
void pd_device_issue(struct pd_device *dev, struct request *rq, bool restrained, u64 now);
u64 pd_device_complete(struct pd_device *dev, struct request *rq, u64 now);

/* pace.c: the backlog behind a write buffer */
void pd_pace_write(struct pd_device *dev, u32 sectors, bool restrained, u64 now);
u64 pd_pace_write_done(struct pd_device *dev, u32 sectors, u64 issued, u64 now);
void pd_pace_probe(struct pd_device *dev, struct request *rq, u64 now);
void pd_pace_probe_done(struct pd_device *dev, u32 sectors, u64 issued, u64 now);
u64 pd_pace_next_write(const struct pd_device *dev, u64 now);

/* hold.c: staying with a writer until it leaves its erase block */
bool pd_hold_pays(const struct pd_device *dev);
bool pd_hold_is_on(const struct pd_device *dev);
u64 pd_hold_end(const struct pd_device *dev);
void pd_hold_release(struct pd_device *dev, enum pd_release why);
void pd_hold_issue(struct pd_device *dev, struct request *rq, u64 now);
void pd_hold_learn(struct pd_device *dev, struct request *rq, u64 took);

/* Whoever links the policy supplies these, to watch it. */
void pd_on_rate(const struct pd_device *dev, u64 measured);
void pd_on_release(const struct pd_device *dev, enum pd_release why);

#endif
