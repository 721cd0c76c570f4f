// SPDX-License-Identifier: GPL-2.0
/*
 * The table of streams, and how much of the device each has had lately.
 *
 * "Light" is relative: less than half of what the heaviest has had, where idle
 * time counts as a stream. So equals are all heavy and share the ring, and a
 * new task is light for long enough to start a program.
 */
#include <linux/bitops.h>

#include "policy/streams/streams.h"

/* Usage loses a 64th every 67 ms, which halves it in three seconds. */
#define PD_TICK_SHIFT	26
#define PD_DECAY_SHIFT	6

/* The usage of a stream that has had the whole device for ever. */
#define PD_WHOLE	(1U << (PD_TICK_SHIFT + PD_DECAY_SHIFT - PD_STAMP_SHIFT))

/* In the long run, the device may idle for all streams together for this part of the time. */
#define PD_IDLE_SHARE	24

/* @streams must be zeroed. */
void pd_streams_init(struct pd_streams *streams)
{
	unsigned int i;

	for (i = 0; i < PD_NR_STREAMS; i++) {
		streams->stream[i].key = U32_MAX;
		streams->stream[i].class_id = PD_IDLE;
	}
}

/*
 * Light streams may not together take the device from the heavy ones, so the
 * limit closes on them as they near three quarters of it. The lightest stay under.
 */
static void set_limit(struct pd_streams *streams, u32 heaviest, u64 total)
{
	u32 idle = PD_WHOLE - min_t(u64, total, PD_WHOLE);
	u32 room = PD_WHOLE / 4 * 3;

	room -= min(room, streams->light_usage);
	WRITE_ONCE(streams->limit, min(max(heaviest, idle) / 2, room));
}

/* What is left of a usage after @ticks, in parts of 2^32. */
static u32 decay_over(u32 ticks)
{
	u32 left = U32_MAX;

	while (ticks--)
		left -= left >> PD_DECAY_SHIFT;
	return left;
}

/* Let usage decay and debts be repaid, in equal parts, up to @now. */
void pd_streams_tick(struct pd_streams *streams, u64 now)
{
	struct pd_stream *stream, *end = streams->stream + PD_NR_STREAMS;
	u32 ticks, left, repaid, debtors = 0, heaviest = 0;
	u64 total = 0;

	ticks = min_t(u64, ((now - streams->next_tick) >> PD_TICK_SHIFT) + 1, 16 << PD_DECAY_SHIFT);
	streams->next_tick = ((now >> PD_TICK_SHIFT) + 1) << PD_TICK_SHIFT;
	left = decay_over(ticks);
	for (stream = streams->stream; stream < end; stream++)
		debtors += !!stream->debt;
	repaid = ticks * (PD_WHOLE >> PD_DECAY_SHIFT) / PD_IDLE_SHARE / max(debtors, 1U);

	for (stream = streams->stream; stream < end; stream++) {
		WRITE_ONCE(stream->usage, (u64)stream->usage * left >> 32);
		stream->debt -= min(stream->debt, repaid);
		heaviest = max(heaviest, stream->usage);
		total += stream->usage;
	}
	streams->light_usage = (u64)streams->light_usage * left >> 32;
	set_limit(streams, heaviest, total);
}

/* The cap keeps a wild estimate from marking a stream for long. */
static u32 add_usage(u32 usage, u64 time)
{
	return min_t(u64, usage + (time >> PD_STAMP_SHIFT), PD_WHOLE);
}

/* Time counts once for every two light streams that wait, so a crowd soon stops being light. */
void pd_streams_charge_light(struct pd_streams *streams, u64 time)
{
	streams->light_usage = add_usage(streams->light_usage, time * (streams->crowd / 2 ?: 1));
}

void pd_stream_charge(struct pd_streams *streams, struct pd_stream *stream, u64 time)
{
	if (pd_stream_is_light(streams, stream))
		pd_streams_charge_light(streams, time);
	WRITE_ONCE(stream->usage, add_usage(stream->usage, time));
}

/*
 * A new task takes the entry that has least to remember, and inherits that. So
 * a crowd too large for the table does not look new for ever.
 */
static struct pd_stream *find_or_replace(struct pd_streams *streams, u32 key)
{
	struct pd_stream *stream, *least = NULL;

	for (stream = streams->stream + 1; stream < streams->stream + PD_NR_STREAMS; stream++) {
		if (stream->key == key)
			return stream;
		if (!stream->pending &&
		    (!least || stream->usage + stream->debt < least->usage + least->debt))
			least = stream;
	}
	if (!least)
		return &streams->stream[PD_BACKGROUND];
	*least = (struct pd_stream){
		.key = key,
		.class_id = key % PD_NR_CLASSES,
		.usage = least->usage,
		.debt = least->debt,
	};
	return least;
}

struct pd_stream *pd_stream_get(struct pd_streams *streams, pid_t pid, unsigned int class_id)
{
	u8 *hint = &streams->hint[pid % PD_NR_STREAMS];
	struct pd_stream *stream = &streams->stream[*hint];
	u32 key = pid * PD_NR_CLASSES + class_id;

	if (stream->key != key) {
		stream = find_or_replace(streams, key);
		WRITE_ONCE(*hint, stream - streams->stream);
	}
	return stream;
}

/* The background's requests are only ever taken from the ring, so it keeps no queue. */
void pd_stream_enqueue(struct pd_streams *streams, struct request *rq)
{
	struct pd_stream *stream = pd_stream_of(streams, rq);

	if (pd_rq(rq)->stream == PD_BACKGROUND)
		return;
	pd_rq(rq)->next = NULL;
	if (stream->first)
		pd_rq(stream->last)->next = rq;
	else
		stream->first = rq;
	stream->last = rq;
	streams->queued |= BIT_ULL(pd_rq(rq)->stream);
}

void pd_stream_dequeue(struct pd_streams *streams, struct request *rq)
{
	struct pd_stream *stream = pd_stream_of(streams, rq);
	struct request **link = &stream->first, *before = NULL;

	if (pd_rq(rq)->stream == PD_BACKGROUND)
		return;
	while (*link != rq) {
		before = *link;
		link = &pd_rq(before)->next;
	}
	*link = pd_rq(rq)->next;
	if (stream->last == rq)
		stream->last = before;
	if (!stream->first)
		streams->queued &= ~BIT_ULL(pd_rq(rq)->stream);
}

/* Lower goes first. A bulk write counts as if its stream had used an eighth of a second more. */
static u32 rank_of(const struct pd_stream *stream, struct request *rq)
{
	return stream->usage + pd_stream_is_bulk(stream, rq) * (PD_WHOLE / 32);
}

/* The next request of the light stream that ranks first in a class, or NULL. */
struct request *pd_streams_lightest(struct pd_streams *streams, unsigned int class_id)
{
	u64 left, least = U64_MAX;
	struct request *rq = NULL;

	for (left = streams->queued; left; left &= left - 1) {
		struct pd_stream *stream = &streams->stream[__ffs64(left)];
		u64 rank;

		if (stream->class_id != class_id || !pd_stream_is_light(streams, stream))
			continue;
		rank = rank_of(stream, stream->first);
		if (rank < least) {
			least = rank;
			rq = stream->first;
		}
	}
	return rq;
}

/* How many tasks write in bulk. One that has nothing with us may be waiting for a tag. */
unsigned int pd_streams_bulk_writers(const struct pd_streams *streams, u64 now)
{
	const struct pd_stream *stream;
	unsigned int count = 0;

	for (stream = streams->stream + 1; stream < streams->stream + PD_NR_STREAMS; stream++)
		count += stream->first ? pd_stream_is_bulk(stream, stream->first) :
			 stream->run >= PD_BULK_SECTORS &&
			 (stream->pending || now < stream->idle_from + PD_ABOUT);
	return count;
}
