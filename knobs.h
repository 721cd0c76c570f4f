/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The knobs in queue/iosched/, for the module and for pdctl, so this file
 * includes nothing. Documentation/knobs.md describes them.
 */
#ifndef PARDISPATCHER_KNOBS_H
#define PARDISPATCHER_KNOBS_H

#define PD_KNOB_MAX	2147483647

/*
 * X(name, default, min, max, step): a value is a multiple of its step.
 *
 * The region size and the batches are the paper's, and the times mq-deadline's.
 * async_depth starts at 0, which stands for nr_requests and cannot be written.
 */
#define PD_KNOBS(X)								\
	X(region_size_kb,	4194304,	64,	4294967292U,	4)	\
	X(read_batch,		16,		1,	PD_KNOB_MAX,	1)	\
	X(write_batch,		8,		1,	PD_KNOB_MAX,	1)	\
	X(read_expire,		500,		0,	PD_KNOB_MAX,	1)	\
	X(write_expire,		5000,		0,	PD_KNOB_MAX,	1)	\
	X(front_merges,		1,		0,	1,		1)	\
	X(prio_aging_expire,	10000,		0,	PD_KNOB_MAX,	1)	\
	X(async_depth,		0,		1,	PD_KNOB_MAX,	1)	\
	X(adaptive,		1,		0,	1,		1)	\
	X(write_inflight_usec,	1000,		0,	10000000,	1)	\
	X(write_pace_percent,	90,		0,	100,		1)	\
	X(write_rate_kb_s,	0,		0,	PD_KNOB_MAX,	1)	\
	X(hold_slice_msec,	1000,		0,	10000,		1)	\
	X(open_blocks,		0,		0,	1024,		1)

#endif
