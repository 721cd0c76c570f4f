/* SPDX-License-Identifier: GPL-2.0 */
/* What every part of the policy knows: the knobs, and a request's state. */
#ifndef PD_REQUEST_H
#define PD_REQUEST_H

#include <linux/blk-mq.h>
#include <linux/math64.h>

#include "knobs.h"

/* Times are in nanoseconds. */
#define PD_NEVER	U64_MAX

/* For the few functions that every request passes: see build.c. */
#define pd_flatten	__attribute__((__flatten__))

/* The ionice classes, most urgent first. */
enum pd_class_id { PD_RT, PD_BE, PD_IDLE, PD_NR_CLASSES };

/* Arrays of this size are indexed by READ and WRITE. */
#define PD_NR_DIRS	2

/* Requests of a kind cost alike. PD_OTHER is discards, write-zeroes and the like. */
enum pd_kind { PD_READ, PD_WRITE, PD_OTHER, PD_FLUSH, PD_NR_KINDS };

/*
 * A wait that nobody notices. The device is kept free for a stream's next request
 * no longer than this, and a write buffer that hides less is not worth a pace.
 */
#define PD_MOMENT	(8ULL * NSEC_PER_MSEC)

/* From this length, in one request or several in a row, a transfer is bulk. */
#define PD_BULK_SECTORS	128

#define PD_SETTING(name, ...) u32 name;

/* The knobs, each in the unit of its file. */
struct pd_settings {
	PD_KNOBS(PD_SETTING)
};

enum pd_stage { PD_NEW, PD_QUEUED, PD_IN_FLIGHT };

#define PD_STREAM_BITS	6
#define PD_SIZE_BITS	17
#define PD_SIZE_MAX	((1U << PD_SIZE_BITS) - 1)

/* The two words of rq->elv.priv. A request's arrival is in rq->fifo_time. */
struct pd_rq {
	union {
		struct request *next;	/* the next to arrive; queued, in its stream */
		u32 issued;		/* in flight: pd_stamp() */
	};
	u32 stage:2;
	u32 class_id:2;
	u32 tracked:1;			/* it arrived under `adaptive`, and has a stream */
	u32 stream:PD_STREAM_BITS;
	u32 kind:2;
	u32 bulk:1;			/* in flight: see pd_stream_is_bulk() */
	u32 awaited:1;			/* in flight: the device is kept free for its successor */
	/* Queued: the number of its region. In flight: its sectors, which the core forgets. */
	u32 size:PD_SIZE_BITS;
};

static_assert(sizeof(struct pd_rq) <= sizeof_field(struct request, elv.priv));

static inline struct pd_rq *pd_rq(struct request *rq)
{
	return (struct pd_rq *)rq->elv.priv;
}

static inline unsigned int pd_class_of(unsigned short ioprio)
{
	switch (IOPRIO_PRIO_CLASS(ioprio)) {
	case IOPRIO_CLASS_RT:
		return PD_RT;
	case IOPRIO_CLASS_IDLE:
		return PD_IDLE;
	default:
		return PD_BE;
	}
}

static inline enum pd_kind pd_kind_of(const struct request *rq)
{
	if (req_op(rq) == REQ_OP_READ)
		return PD_READ;
	return req_op(rq) == REQ_OP_WRITE ? PD_WRITE : PD_OTHER;
}

static inline u64 pd_msec(u32 msec)
{
	return (u64)msec * NSEC_PER_MSEC;
}

/* How long a request of direction @dir may wait. */
static inline u64 pd_expiry(const struct pd_settings *set, int dir)
{
	return pd_msec(dir == READ ? set->read_expire : set->write_expire);
}

/* A time in about microseconds, which fits 32 bits for over an hour. */
#define PD_STAMP_SHIFT	10

static inline u32 pd_stamp(u64 time)
{
	return time >> PD_STAMP_SHIFT;
}

/* The time of a @stamp that was taken before @now. */
static inline u64 pd_stamp_time(u32 stamp, u64 now)
{
	return now - ((u64)(pd_stamp(now) - stamp) << PD_STAMP_SHIFT);
}

#endif
