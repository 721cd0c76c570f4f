// SPDX-License-Identifier: GPL-2.0
/*
 * Think time, and anticipation. A starting program sends each read when the
 * last has ended, and a commit each write. If a bulk write slips into every
 * gap, each link of the chain waits for one. So the device is kept free for a
 * moment after the request of a light stream whose next has mostly come in time.
 */
#include "policy/streams/streams.h"

/* Waiting stops when misses lead hits by this many, and they are counted to twice that. */
#define PD_MISSES	3

/* The device may idle for a new stream for this long: the CPU time of a program's start. */
#define PD_MOST_DEBT	(NSEC_PER_SEC / 2 >> PD_STAMP_SHIFT)

/* Readahead of this length in a row is a scan. */
#define PD_SCAN_SECTORS	8192

/* What follows a flush is another matter than what follows the write before it. */
static bool is_chained(const struct pd_stream *stream, unsigned int kind)
{
	return stream->misses[kind == PD_FLUSH] < PD_MISSES;
}

/* A request has arrived that may be the one that follows the last of @stream. */
static void judge_think_time(struct pd_streams *streams, struct pd_stream *stream, u64 now)
{
	u8 *misses = &stream->misses[stream->last_kind == PD_FLUSH];

	if (!stream->idle_from)
		return;
	if (now <= stream->idle_from + streams->window) {
		*misses -= !!*misses;
	} else {
		*misses += *misses < 2 * PD_MISSES;
		stream->run = 0;
	}
	stream->idle_from = 0;
	if (stream == streams->expected)
		streams->expect_until[PD_BE] = 0;
}

/* @rq, whose kind is set, joins @stream. */
void pd_stream_arrive(struct pd_streams *streams, struct pd_stream *stream, struct request *rq,
		      u64 now)
{
	pd_rq(rq)->stream = stream - streams->stream;
	if (!stream->pending++) {
		stream->in_crowd = pd_stream_is_light(streams, stream);
		streams->crowd += stream->in_crowd;
	}
	if (stream->class_id != PD_IDLE)
		streams->busy_until = now + PD_ABOUT;
	judge_think_time(streams, stream, now);

	/* The links of a commit come from several tasks: the caller, the journal, workers. */
	if (streams->last_writer && pd_rq(rq)->kind != PD_READ &&
	    pd_stream_is_light(streams, stream)) {
		judge_think_time(streams, streams->last_writer, now);
		streams->last_writer = NULL;
	}
}

/* A request has ended, or been merged away. Returns whether it was the last of @stream. */
bool pd_stream_leave(struct pd_streams *streams, struct pd_stream *stream)
{
	if (!--stream->pending)
		streams->crowd -= stream->in_crowd;
	return !stream->pending;
}

static void note_foreground(struct pd_streams *streams, struct pd_stream *stream, u64 now)
{
	if (stream != streams->foreground)
		streams->about_until[1] = streams->about_until[0];
	streams->about_until[0] = now + PD_ABOUT;
	streams->foreground = stream;
}

/* The stream that the device has idled for pays for it. */
static void stop_idling(struct pd_streams *streams, u64 now)
{
	u64 idled = min(now - streams->idling_from, streams->window);

	streams->expected->debt += pd_stamp(idled);
	pd_streams_charge_light(streams, idled);
	streams->idling_from = 0;
}

/*
 * A scan that was under way before there were any writes is likely their source,
 * as in a copy. It is not waited for: that would only keep the two from overlapping.
 */
void pd_stream_read_ahead(struct pd_stream *stream, struct request *rq, bool beside_writes)
{
	if (blk_rq_pos(rq) != stream->scan_end)
		stream->scan = 0;
	if (!beside_writes && stream->scan < PD_SCAN_SECTORS)
		stream->scan += blk_rq_sectors(rq);
	stream->scan_end = blk_rq_pos(rq) + blk_rq_sectors(rq);
}

/* @rq goes to the device. */
void pd_stream_issue(struct pd_streams *streams, struct request *rq, u64 now)
{
	struct pd_stream *stream = pd_stream_of(streams, rq);
	struct pd_rq *state = pd_rq(rq);

	if (streams->idling_from)
		stop_idling(streams, now);

	/* A log's small appends make a run, and are waited for one by one all the same. */
	if (pd_stream_is_light(streams, stream) && (!state->bulk || state->size < PD_BULK_SECTORS)) {
		note_foreground(streams, stream, now);
		state->awaited = is_chained(stream, state->kind) && stream->debt < PD_MOST_DEBT &&
				 !(rq->cmd_flags & REQ_RAHEAD && stream->scan >= PD_SCAN_SECTORS);
		streams->awaited += state->awaited;
	}
	if (stream != streams->foreground)
		streams->shared_until = streams->about_until[0];
	stream->in_flight++;

	if (state->kind == PD_WRITE) {
		if (blk_rq_pos(rq) != stream->run_end)
			stream->run = 0;
		stream->run = min_t(u32, stream->run + state->size, PD_BULK_SECTORS);
		stream->run_end = blk_rq_pos(rq) + blk_rq_sectors(rq);
	} else if (state->kind == PD_FLUSH) {
		stream->run = 0;
	}
}

/* Until when the next request of @stream can be expected; 0 if it cannot. */
u64 pd_stream_due(const struct pd_streams *streams, const struct pd_stream *stream)
{
	if (!stream->idle_from || !is_chained(stream, stream->last_kind))
		return 0;
	return stream->idle_from + streams->window;
}

/* @rq has ended, and has @used so much of the device's time. */
void pd_stream_complete(struct pd_streams *streams, struct request *rq, u64 used, u64 now)
{
	struct pd_stream *stream = pd_stream_of(streams, rq);
	struct pd_rq *state = pd_rq(rq);
	u64 due;

	pd_stream_charge(streams, stream, used);
	streams->awaited -= state->awaited;
	stream->in_flight--;
	if (!pd_stream_leave(streams, stream) || stream->class_id == PD_IDLE)
		return;

	stream->idle_from = now;
	stream->last_kind = state->kind;
	if (state->kind != PD_READ && pd_stream_is_light(streams, stream))
		streams->last_writer = stream;

	/* The classes below wait for any chain, light or not, and at no charge. */
	due = pd_stream_due(streams, stream);
	if (due)
		streams->expect_until[PD_IDLE] = due;
	if (state->awaited) {
		streams->expect_until[PD_BE] = due;
		streams->expected = stream;
	}
}

/*
 * Until when heavy work of @class_id has to leave the device free: 0 if it does
 * not, and PD_NEVER if until a completion.
 */
u64 pd_streams_expect(struct pd_streams *streams, unsigned int class_id, u64 now)
{
	if (class_id == PD_RT)
		return 0;
	if (streams->awaited)
		return PD_NEVER;
	if (now >= streams->expect_until[class_id])
		return 0;
	if (class_id == PD_BE && !streams->idling_from)
		streams->idling_from = now;
	return streams->expect_until[class_id];
}
