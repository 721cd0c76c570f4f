/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What calibration measures, and the experiments that do it. They return 0 or
 * the engine's error; running out of budget is no error, and shows in the result.
 */
#ifndef PDCTL_CALIBRATE_MEASURE_H
#define PDCTL_CALIBRATE_MEASURE_H

#include "calibrate/session.h"
#include "io/stats.h"
#include "io/target.h"

#define RATE_WINDOWS	24
#define GRID_REGIONS	6
#define GRID_DEPTHS	7
#define REQUEST_TRIALS	4
/* Below this, the scheduler would take synchronous writes for urgent ones. */
#define REQUEST_SIZE_MIN (64 * KIB)

/* Rates are in bytes a second. Errors are as in struct summary. */
struct sustained {
	double rate;			/* 0 if not measured */
	double error;
	uint64_t bytes;
	/* A faster start, where a cache or free space ran out during the test. */
	double burst_rate;
	uint64_t burst_bytes;
	bool sped_up;			/* the last change of pace was upwards */
	bool may_rise;			/* and not all has been rewritten since */
	double windows[RATE_WINDOWS];	/* the rate over equal shares of ->bytes */
	unsigned int window_count;
};

/* Response times of small random reads, in nanoseconds. */
struct interference {
	struct summary idle;
	struct summary beside_writes;
};

/* A rate, as a share of that with the largest requests; 0 if not measured. */
struct rate_share {
	double value;
	double error;
};

struct request_trial {
	uint32_t size;
	struct rate_share reads;
	struct rate_share writes;
};

/* Sequential I/O in smaller requests, from the smallest up. */
struct request_sizes {
	uint32_t largest;
	uint32_t smallest_free;		/* that costs no throughput, or 0 */
	unsigned int count;
	struct request_trial trials[REQUEST_TRIALS];
};

struct cell {
	unsigned int rounds;		/* 0 if not measured */
	double iops;
	double error;
	double latency_ns;		/* the mean */
	double cpu_share;		/* of one CPU */
};

/* Random I/O in one direction, over region size and concurrency. */
struct grid {
	uint32_t io_size;
	unsigned int region_count;	/* 0 if not measured */
	uint64_t regions[GRID_REGIONS];
	struct cell cells[GRID_REGIONS][GRID_DEPTHS];

	/* Knees are 0 where the curve has none. */
	unsigned int depth_knee;
	uint64_t region_knee;
	bool rises_with_region;		/* otherwise it falls beyond the knee */
	bool cpu_bound;
	double error;			/* the median over the cells */
};

static inline unsigned int grid_depth(unsigned int column)
{
	return 1U << column;
}

enum probe_finding {
	FINDING_UNKNOWN,
	FINDING_ABSENT,
	FINDING_FOUND,
};

struct geometry {
	enum probe_finding erase_finding;
	uint64_t erase_block;
	unsigned int boundaries_seen;	/* slow writes at a multiple of that size */
	unsigned int boundaries_missed;	/* multiples that passed without one */

	enum probe_finding open_finding;
	unsigned int open_blocks;	/* without a finding, the most that were tried */
	double open_write_ns;		/* a small write to an open block */
	double closed_write_ns;		/* and one that has to close another */

	const char *unknown_because;
	bool out_of_budget;		/* set by measure_erase_block() */
};

struct measurements {
	bool wrote;
	bool scheduler_bypassed;
	uint64_t erase_block_hint;	/* what sysfs claims, or 0 */
	struct sustained sustained;
	struct interference interference;
	struct request_sizes request_sizes;
	struct grid reads;
	struct grid writes;
	struct geometry geometry;

	uint64_t elapsed_ns;
	uint64_t bytes_written;
	uint64_t bytes_written_by_others;
	uint64_t ios;
};

/* The least that a target must hold. */
#define MEASURE_MIN_SIZE (8 * MIB)

/* Runs every experiment that the target allows. */
int measure(struct target *target, const struct budget *budget, struct measurements *result);

int measure_sustained(struct session *session, struct sustained *result);
bool writes_stall_reads(const struct interference *reads);
int measure_idle_reads(struct session *session, struct summary *result);
int measure_reads_beside_writes(struct session *session, uint32_t write_size,
				struct summary *result);
/* @limit is the queue's, in bytes, or 0 if that is unknown. */
int measure_request_sizes(struct session *session, uint64_t limit, struct request_sizes *result);
int measure_grid(struct session *session, bool write, struct grid *grid);
void find_knees(struct grid *grid);
int measure_geometry(struct session *session, const struct extent *extents, size_t count,
		     struct geometry *result);

/* Writes in order, each with the time that it took to reach the flash. The owner frees ->ios. */
struct write_log {
	struct io *ios;
	size_t count;
};

/* The same without the open blocks. */
int measure_erase_block(struct session *session, const struct extent *extents, size_t count,
			struct geometry *result, struct write_log *log);

#endif
