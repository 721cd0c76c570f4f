// SPDX-License-Identifier: GPL-2.0
/*
 * What a request costs: a part for the command and a part for each sector, by
 * kind, learned from the time between completions. That is the device's time
 * whether it takes one command at once or many.
 */
#include "policy/device/device.h"

/* The first guess is a slow card's. Too high a cost only keeps the backlog shorter. */
#define PD_FIRST_COMMAND	NSEC_PER_MSEC
#define PD_FIRST_KB_S		20000

/* Forget what was learned of writes, and start from write_rate_kb_s. */
void pd_device_restart(struct pd_device *dev)
{
	u32 kb_s = dev->set->write_rate_kb_s;
	struct pd_cost *cost = &dev->cost[PD_WRITE];

	cost->command = kb_s ? NSEC_PER_USEC : PD_FIRST_COMMAND;
	cost->sector = pd_invert_rate(kb_s ?: PD_FIRST_KB_S);
	dev->pace.sector = cost->sector;
	dev->pace.busy = 0;
	dev->pace.sectors = 0;
	dev->pace.clock = 0;
	dev->pace.share = 0;
	dev->hold.stay = cost->sector;
	dev->hold.move = 0;
	WRITE_ONCE(dev->merge_limit, 0);
}

/* @dev must be zeroed. */
void pd_device_init(struct pd_device *dev, const struct pd_settings *set)
{
	const struct pd_cost first = { PD_FIRST_COMMAND, pd_invert_rate(PD_FIRST_KB_S) };
	unsigned int kind;

	dev->set = set;
	for (kind = 0; kind < PD_NR_KINDS; kind++)
		dev->cost[kind] = first;
	dev->pace.read_alone = first;
	pd_device_restart(dev);
}

/*
 * Small requests teach the command's part and large ones the sector's; what one
 * part cannot give up comes off the other. A sample corrects a quarter of its
 * error, and a stall counts as twice the prediction. For a @floor it counts for
 * far less, which makes that the cost of a request with nothing to wait for.
 */
void pd_cost_learn(struct pd_cost *cost, u32 sectors, u64 took, bool floor)
{
	u64 guess = pd_cost_of(cost, 1, sectors), want, data;

	if (took < guess)
		want = floor ? (guess + 3 * took) / 4 : (3 * guess + took) / 4;
	else
		want = guess + min(took - guess, (floor ? guess / 128 : guess) + NSEC_PER_USEC) / 4;

	data = guess - cost->command;
	if (sectors < PD_BULK_SECTORS && want >= data) {
		cost->command = want - data;
		return;
	}
	cost->command = sectors < PD_BULK_SECTORS ? 0 : min(cost->command, want);
	cost->sector = div_u64((want - cost->command) << PD_COST_SHIFT, sectors);
}

/* The cost of all that is in flight. */
u64 pd_device_backlog(const struct pd_device *dev)
{
	unsigned int kind;
	u64 sum = 0;

	for (kind = 0; kind < PD_NR_KINDS; kind++)
		if (dev->in_flight[kind].requests)
			sum += pd_cost_of(&dev->cost[kind], dev->in_flight[kind].requests,
					  dev->in_flight[kind].sectors);
	return sum;
}

/* @rq goes to the device, @restrained for someone else's sake or not. */
void pd_device_issue(struct pd_device *dev, struct request *rq, bool restrained, u64 now)
{
	struct pd_rq *state = pd_rq(rq);

	if (state->kind == PD_WRITE)
		pd_pace_write(dev, state->size, restrained, now);
	else if (state->kind == PD_READ && !dev->in_flight[PD_READ].requests)
		pd_pace_probe(dev, rq, now);
	if (state->bulk && state->stream)
		pd_hold_issue(dev, rq, now);

	state->issued = pd_stamp(now);
	dev->in_flight[state->kind].requests++;
	dev->in_flight[state->kind].sectors += state->size;
	dev->requests++;
}

/* Returns the device's time that @rq has used. */
u64 pd_device_complete(struct pd_device *dev, struct request *rq, u64 now)
{
	struct pd_rq *state = pd_rq(rq);
	u64 issued = pd_stamp_time(state->issued, now);
	u64 took = now - max(issued, dev->last_done);
	struct pd_cost *cost = &dev->cost[state->kind];
	u64 buffered = 0, used;

	dev->in_flight[state->kind].requests--;
	dev->in_flight[state->kind].sectors -= state->size;
	dev->requests--;

	if (state->kind == PD_WRITE)
		buffered = pd_pace_write_done(dev, state->size, issued, now);
	else if (rq == dev->pace.probe.rq)
		pd_pace_probe_done(dev, state->size, issued, now);
	if (state->bulk && state->stream)
		pd_hold_learn(dev, rq, took);
	dev->last_done = now;

	/* What reads and flushes wait behind a write buffer is the writers' cost. */
	used = state->kind == PD_FLUSH ? min(took, cost->command) : max(took, buffered);
	if (state->kind == PD_READ &&
	    (now < dev->pace.needed_until || issued < dev->pace.last_write + PD_MOMENT))
		used = min(took, pd_cost_of(&dev->pace.read_alone, 1, state->size));
	if (state->kind == PD_READ && now < dev->pace.needed_until)
		took = used;
	pd_cost_learn(cost, state->size, took, state->kind == PD_FLUSH);
	return used;
}
