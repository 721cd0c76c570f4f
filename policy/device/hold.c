// SPDX-License-Identifier: GPL-2.0
/*
 * Holding. A cheap device keeps only a few erase blocks open, and a write to
 * one more makes it rewrite a whole block. So a sequential writer keeps the
 * device to the end of its block, though its next request has yet to arrive.
 * Such a device takes one command at a time, so one writer is enough to fill it.
 */
#include "policy/device/device.h"

/*
 * A region beyond the first size is no erase block. Holds then end at multiples
 * of the second, the commonest allocation unit of SD cards.
 */
#define PD_MAX_BLOCK_KB		(64 * 1024)
#define PD_USUAL_BLOCK_KB	4096

/* Holding pays if a change of writer makes a write this many times dearer. */
#define PD_THRASHING		4

bool pd_hold_pays(const struct pd_device *dev)
{
	return dev->hold.move > PD_THRASHING * dev->hold.stay;
}

bool pd_hold_is_on(const struct pd_device *dev)
{
	return dev->set->hold_slice_msec && (dev->set->open_blocks || pd_hold_pays(dev));
}

/*
 * The bulk write @rq has taken the device @took. It takes two dear changes of
 * writer in a row to tell a rewritten block from a stall. Changes that end a
 * hold are cheap by design, and show nothing.
 */
void pd_hold_learn(struct pd_device *dev, struct request *rq, u64 took)
{
	u64 sector = div_u64(took << PD_COST_SHIFT, pd_rq(rq)->size | 1);
	struct pd_hold *hold = &dev->hold;

	if (pd_rq(rq)->stream == hold->last_stream) {
		hold->stay = (hold->stay * 7 + min(sector, 2 * hold->stay + 8)) / 8;
	} else if (!pd_hold_pays(dev)) {
		hold->move = min(sector, hold->last_move);
		hold->last_move = sector;
	}
	hold->last_stream = pd_rq(rq)->stream;
}

static u64 slice_length(const struct pd_device *dev)
{
	return pd_msec(min(dev->set->hold_slice_msec, dev->set->write_expire));
}

u64 pd_hold_end(const struct pd_device *dev)
{
	return dev->hold.started + slice_length(dev);
}

/* The evidence fades over hundreds of holds, since they keep it from being renewed. */
void pd_hold_release(struct pd_device *dev, enum pd_release why)
{
	pd_on_release(dev, why);
	dev->hold.stream = 0;
	dev->hold.move -= dev->hold.move >> 8;
}

/*
 * Whether @rq is the place to stop. One that straddles the boundary has opened
 * the next block already, so its writer goes on while half its slice is left.
 */
static bool ends_block(const struct pd_device *dev, struct request *rq, u64 now)
{
	u32 kb = dev->set->region_size_kb;
	u32 past;

	div_u64_rem(dev->hold.next, 2 * (kb <= PD_MAX_BLOCK_KB ? kb : PD_USUAL_BLOCK_KB), &past);
	return !past ||
	       (past < blk_rq_sectors(rq) && now - dev->hold.started > slice_length(dev) / 2);
}

/* A task's bulk write goes to the device, and begins or continues a hold. */
void pd_hold_issue(struct pd_device *dev, struct request *rq, u64 now)
{
	struct pd_hold *hold = &dev->hold;

	if (!pd_hold_is_on(dev))
		return;
	if (hold->stream != pd_rq(rq)->stream) {
		hold->stream = pd_rq(rq)->stream;
		hold->started = now;
		hold->count = 0;
		dev->holds++;
	}
	hold->next = blk_rq_pos(rq) + blk_rq_sectors(rq);
	hold->count++;
	if (ends_block(dev, rq, now))
		pd_hold_release(dev, PD_RELEASE_BOUNDARY);
}
