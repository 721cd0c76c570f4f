/* SPDX-License-Identifier: GPL-2.0 */
/* One run: a workload issued, timed, logged and summed up as a point. */
#ifndef PDCTL_BENCH_RUN_H
#define PDCTL_BENCH_RUN_H

#include "bench/bench.h"

/* As a pattern's target offset: a piece of the sequential space, claimed as the run starts. */
#define OWN_SPACE UINT64_MAX

struct run_spec {
	const char *series;
	double x;
	bool auxiliary;

	struct workload workload;
	/* Replaces the workload's addresses and sizes. Of each pair, the second is measured. */
	const struct io *pairs;
	enum io_content content;
	bool sync;		/* a write's time includes a flush */

	uint64_t count;		/* all I/Os, unless time is up first */
	uint64_t time_ns;	/* 0 is no limit, and leaves the plan's time to the caller */
	uint64_t warmup;	/* the first I/Os, which are ignored and not on the clock */
	uint64_t ignore;	/* likewise ignored, if that leaves half of the run */
	/*
	 * A warm-up that is known in stalls, which a write buffer puts off to
	 * later I/Os: it lasts this many times the slowest response.
	 */
	uint32_t stalls;
	unsigned int trim_percent;	/* the slowest, left out of the trimmed mean */
	bool keep_startup;	/* do not look for more to ignore */
	bool no_rest;		/* what follows is meant to feel this run's effects */
};

/* A baseline pattern in its usual space, with the counts that the method has found. */
struct run_spec run_baseline(struct bench *b, enum baseline_kind baseline, uint32_t io_size,
			     double x);
/* The most I/Os of this size that the limits allow a run. */
uint64_t run_max_ios(const struct bench *b, uint32_t io_size);

/* Returns NULL if the run was skipped, with a reason, or only planned, or failed. */
const struct point *bench_run(struct bench *b, const struct run_spec *spec);
/* Records I/Os that the caller has issued and timed itself, as a run. @count is not 0. */
void bench_record(struct bench *b, const struct run_spec *spec, struct io *ios, size_t count);
/* Records that a run was left out. */
__printf(3, 4) void bench_skip_run(struct bench *b, const struct run_spec *spec,
				   const char *format, ...);

#endif
