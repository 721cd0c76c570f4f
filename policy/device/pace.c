// SPDX-License-Identifier: GPL-2.0
/*
 * The backlog behind a write buffer. The buffer acknowledges at once, and reads
 * then queue behind data that is no longer in flight. So a clock says when the
 * flash will have absorbed it, and writes go only while that moment is near.
 *
 * The clock needs the time that a sector takes: busy time over sectors written.
 * Unpaced writes show that themselves. Under a pace, each read that finds the
 * device busy stands for the time since the last read. That gives the same
 * answer whether the pace is too fast or too slow, so it has one stable state.
 */
#include "policy/device/device.h"

/* The pace lapses this long after a read last waited behind acknowledged writes. */
#define PD_PACE_LAPSE	(2ULL * NSEC_PER_SEC)

/* The sums are halved after this many samples and this many writes. */
#define PD_SAMPLES	16

static bool is_needed(const struct pd_device *dev, u64 now)
{
	return now < dev->pace.needed_until && dev->set->write_pace_percent;
}

static void add_sample(struct pd_device *dev, u64 busy, u64 sectors)
{
	struct pd_pace *pace = &dev->pace;

	pace->busy += busy;
	pace->sectors += sectors;
	if (++pace->samples < PD_SAMPLES || pace->writes < PD_SAMPLES || !pace->sectors)
		return;
	pace->sector = min_t(u64, div64_u64(pace->busy << PD_COST_SHIFT, pace->sectors), U32_MAX);
	pd_on_rate(dev, pace->sector);
	pace->busy /= 2;
	pace->sectors /= 2;
	pace->samples = 0;
	pace->writes = 0;
}

/* Time with the clock run out and no write in flight says nothing about writes. */
static void skip_pause(struct pd_device *dev, u64 now)
{
	struct pd_pace *pace = &dev->pace;
	u64 from = max3(max(pace->clock, pace->share), pace->last_write, pace->gap_from);

	if (now > from && !dev->in_flight[PD_WRITE].requests)
		pace->gap_from += now - from;
}

/*
 * A read waits for all of a write, and behind a buffer large ones gain nothing.
 * So while they are paced, writes merge only up to the short backlog, or 128 KiB.
 */
static u32 merge_limit(const struct pd_device *dev)
{
	u64 sectors = div64_u64(pd_short_backlog(dev) << PD_COST_SHIFT, dev->pace.sector | 1);

	return sectors ? clamp_t(u64, sectors, 256, PD_SIZE_MAX) : 0;
}

/* A write goes to the device. */
void pd_pace_write(struct pd_device *dev, u32 sectors, bool restrained, u64 now)
{
	struct pd_pace *pace = &dev->pace;
	u64 cost;

	pace->writes++;
	if (!is_needed(dev, now)) {
		WRITE_ONCE(dev->merge_limit, 0);
		return;
	}
	skip_pause(dev, now);
	pace->gap_sectors += sectors;
	cost = pace->sector * sectors >> PD_COST_SHIFT;
	pace->clock = min(max(pace->clock, now) + cost, now + PD_MOST_AHEAD);
	/* The share is an average, so that time lost to the foreground counts towards the rest. */
	pace->share = clamp_t(s64, pace->share + div_u64(cost * 100, dev->set->write_pace_percent),
			      now - PD_MOST_AHEAD / 8, now + PD_MOST_AHEAD);
	WRITE_ONCE(dev->merge_limit, restrained ? merge_limit(dev) : 0);
}

/* Returns the time that the flash needs for the write, if that is hidden. */
u64 pd_pace_write_done(struct pd_device *dev, u32 sectors, u64 issued, u64 now)
{
	u64 from = max(issued, dev->pace.last_write);

	dev->pace.last_write = now;
	if (is_needed(dev, now))
		return dev->pace.sector * sectors >> PD_COST_SHIFT;
	add_sample(dev, now - from, sectors);
	return 0;
}

/* @rq is the only read in the device. */
void pd_pace_probe(struct pd_device *dev, struct request *rq, u64 now)
{
	struct pd_pace *pace = &dev->pace;

	skip_pause(dev, now);
	pace->probe = (struct pd_probe){
		.rq = rq,
		.late_at = now + pd_cost_of(&pace->read_alone, 1, pd_rq(rq)->size) +
			   pd_short_backlog(dev),
		.gap = now - pace->gap_from,
		.sectors = pace->gap_sectors,
	};
	pace->gap_sectors = 0;
}

void pd_pace_probe_done(struct pd_device *dev, u32 sectors, u64 issued, u64 now)
{
	struct pd_pace *pace = &dev->pace;
	u64 alone = pd_cost_of(&pace->read_alone, 1, sectors);
	u64 took = now - issued, late;
	/* Reads differ among themselves, as when one misses the device's map cache. */
	bool busy = took > alone + max(alone / 2, pd_short_backlog(dev) / 4);

	if (is_needed(dev, now))
		add_sample(dev, busy ? pace->probe.gap + took - alone : 0, pace->probe.sectors);
	/* The read before has waited for any backlog, if no write has come since. */
	pd_cost_learn(&pace->read_alone, sectors, took,
		      dev->in_flight[PD_WRITE].requests || pace->last_write > pace->last_probe);
	pace->last_probe = issued;
	pace->probe.rq = NULL;
	pace->gap_from = now;

	/* It was still waiting well after all else had been acknowledged. */
	late = pace->probe.late_at + (max(dev->last_done, issued) - issued);
	if (!is_needed(dev, now))
		late += PD_MOMENT;
	if (now > late && now < pace->last_write + PD_PACE_LAPSE &&
	    !dev->in_flight[PD_WRITE].requests)
		pace->needed_until = now + PD_PACE_LAPSE;
}

/* When the next write may go: 0 for now, and PD_NEVER for after a completion. */
u64 pd_pace_next_write(const struct pd_device *dev, u64 now)
{
	const struct pd_pace *pace = &dev->pace;
	u64 clock = max(pace->clock, pace->share), near = pd_short_backlog(dev);

	/* A late read shows that the device has work enough. */
	if (dev->set->write_pace_percent && pace->probe.rq && now > pace->probe.late_at)
		return PD_NEVER;
	return is_needed(dev, now) && clock > now + near ? clock - near : 0;
}
