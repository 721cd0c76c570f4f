/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Who is light, and who is worth waiting for. A stream is one task's requests
 * in one class. All of the kernel's writeback is one more.
 */
#ifndef PD_STREAMS_H
#define PD_STREAMS_H

#include "policy/request.h"

#define PD_NR_STREAMS	(1U << PD_STREAM_BITS)

/* Never light: writeback, and the tasks that find every other entry in use. */
#define PD_BACKGROUND	0

/* A stream is about for this long after a request. */
#define PD_ABOUT	NSEC_PER_SEC

/* Usage and debt are in the unit of pd_stamp(), and wide enough to be read unlocked. */
struct pd_stream {
	struct request *first;		/* of its queued requests, by arrival */
	struct request *last;
	sector_t run_end;		/* where its last write ended */
	sector_t scan_end;		/* the same for its readahead */
	u64 idle_from;			/* when its last request ended */
	u32 key;			/* its task and class */
	u32 usage;			/* device time, decaying */
	u32 debt;			/* time for which the device has idled for it */
	u32 run;			/* sectors written in a row, up to PD_BULK_SECTORS */
	u32 scan;			/* see pd_stream_read_ahead() */
	u32 pending;			/* requests that have arrived and not ended */
	u32 in_flight;
	bool in_crowd;			/* it was light when those began */
	u8 class_id;
	u8 last_kind;
	u8 misses[2];			/* less hits, lately; [1] is after a flush */
};

struct pd_streams {
	u64 queued;			/* a bit for each stream with a queued request */
	u64 next_tick;
	u32 limit;			/* a stream that has used less is light */
	u32 crowd;			/* light streams with requests pending */
	u32 light_usage;		/* of all streams while they were light */

	/* The last foreground stream, and until when it and the one before it are about */
	struct pd_stream *foreground;
	u64 about_until[2];
	u64 shared_until;		/* the same for another stream beside the foreground */
	u64 busy_until;			/* the same for anything above the idle class */

	struct pd_stream *expected;	/* the device is kept free for it... */
	u64 expect_until[PD_NR_CLASSES];	/* ...from each class until then */
	u64 idling_from;		/* since when that has left work waiting, or 0 */
	u64 window;			/* how long such a wait lasts */
	unsigned int awaited;		/* requests in flight that such a wait will follow */
	struct pd_stream *last_writer;

	u8 hint[PD_NR_STREAMS];		/* by pid: the entry to try first */
	struct pd_stream stream[PD_NR_STREAMS];
};

static inline struct pd_stream *pd_stream_of(struct pd_streams *streams, struct request *rq)
{
	return &streams->stream[pd_rq(rq)->stream];
}

static inline bool pd_stream_is_light(const struct pd_streams *streams,
				      const struct pd_stream *stream)
{
	return stream->class_id == PD_RT ||
	       (stream->class_id == PD_BE && READ_ONCE(stream->usage) < READ_ONCE(streams->limit));
}

/*
 * Whether @rq is part of a long write. Nobody waits for those one by one, however
 * light their stream; but a journal is waited for, however long.
 */
static inline bool pd_stream_is_bulk(const struct pd_stream *stream, struct request *rq)
{
	if (pd_rq(rq)->kind != PD_WRITE || rq->cmd_flags & REQ_META)
		return false;
	return blk_rq_sectors(rq) + (blk_rq_pos(rq) == stream->run_end ? stream->run : 0) >=
	       PD_BULK_SECTORS;
}

/* Whether someone other than @stream has lately waited for the device, in @class_id or above. */
static inline bool pd_foreground_is_about(const struct pd_streams *streams,
					  const struct pd_stream *stream, unsigned int class_id,
					  u64 now)
{
	if (class_id == PD_BE)
		return now < streams->about_until[stream == streams->foreground];
	return class_id == PD_IDLE && now < streams->busy_until;
}

/* The stream of a task's last request, or NULL. Needs no lock, and may be out of date. */
static inline const struct pd_stream *pd_stream_of_task(const struct pd_streams *streams, pid_t pid)
{
	const struct pd_stream *stream;

	stream = &streams->stream[READ_ONCE(streams->hint[pid % PD_NR_STREAMS])];
	return READ_ONCE(stream->key) / PD_NR_CLASSES == pid ? stream : NULL;
}

/* usage.c: the table of streams, their queues, and what they have used */
void pd_streams_init(struct pd_streams *streams);
void pd_streams_tick(struct pd_streams *streams, u64 now);
struct pd_stream *pd_stream_get(struct pd_streams *streams, pid_t pid, unsigned int class_id);
void pd_stream_enqueue(struct pd_streams *streams, struct request *rq);
void pd_stream_dequeue(struct pd_streams *streams, struct request *rq);
void pd_streams_charge_light(struct pd_streams *streams, u64 time);
void pd_stream_charge(struct pd_streams *streams, struct pd_stream *stream, u64 time);
struct request *pd_streams_lightest(struct pd_streams *streams, unsigned int class_id);
unsigned int pd_streams_bulk_writers(const struct pd_streams *streams, u64 now);

/* think.c: a stream's requests in time, and waiting for the next */
void pd_stream_arrive(struct pd_streams *streams, struct pd_stream *stream, struct request *rq,
		      u64 now);
bool pd_stream_leave(struct pd_streams *streams, struct pd_stream *stream);
void pd_stream_read_ahead(struct pd_stream *stream, struct request *rq, bool beside_writes);
void pd_stream_issue(struct pd_streams *streams, struct request *rq, u64 now);
void pd_stream_complete(struct pd_streams *streams, struct request *rq, u64 used, u64 now);
u64 pd_stream_due(const struct pd_streams *streams, const struct pd_stream *stream);
u64 pd_streams_expect(struct pd_streams *streams, unsigned int class_id, u64 now);

#endif
