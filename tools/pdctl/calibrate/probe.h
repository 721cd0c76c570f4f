/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The geometry probes. They rest on one property of block-mapped flash: once as
 * many erase blocks are part-written as the device can keep open, a write to
 * another is slow, because one of them has to be merged first.
 *
 * A merge can take seconds, so the probes are built to cause few. They write
 * upwards and without gaps inside a block, as the simplest cards demand.
 */
#ifndef PDCTL_CALIBRATE_PROBE_H
#define PDCTL_CALIBRATE_PROBE_H

#include "calibrate/measure.h"

#define ERASE_BLOCK_MIN	(256 * KIB)
#define ERASE_BLOCK_MAX	(32 * MIB)
#define OPEN_BLOCKS_MAX	32

struct probe {
	struct session *session;
	const struct extent *extents;
	size_t extent_count;
	uint64_t total;			/* their length */
	/* The cursor, which sweeps upwards through the extents and starts over. */
	const struct extent *extent;
	uint64_t address;		/* on the disk */
	struct write_log *log;		/* or NULL */
	/* Once either is set, writes do nothing and take no time. */
	int error;
	bool out_of_budget;
};

static inline bool probe_stopped(const struct probe *probe)
{
	return probe->error || probe->out_of_budget;
}

static inline uint64_t extent_end(const struct extent *extent)
{
	return extent->disk_offset + extent->length;
}

/* Returns how long the write took to reach the flash, in nanoseconds. */
double probe_write_at(struct probe *probe, const struct extent *extent, uint64_t address,
		      uint32_t size);
/* The same at the cursor, which moves past it. */
double probe_write(struct probe *probe, uint32_t size);

/*
 * Moves the cursor up to the next address that is @before bytes short of a
 * multiple of @period, and has @room after it. An extent that is not aligned on
 * the disk gives the nearest address below. False if there is no such place.
 */
bool probe_seek(struct probe *probe, uint64_t period, uint64_t before, uint64_t room);

/* The longest that a write of @size usually takes, if it follows on from the last. */
double probe_usual_ns(struct probe *probe, uint32_t size);
bool probe_is_slow(double ns, double usual_ns);

void probe_erase_block(struct probe *probe, struct geometry *result);
void probe_open_blocks(struct probe *probe, struct geometry *result);

#endif
