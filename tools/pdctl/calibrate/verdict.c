// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include "calibrate/report.h"
#include "util/alloc.h"
#include "util/number.h"

#define HIGH_CONFIDENCE_ERROR	0.05
#define MEDIUM_CONFIDENCE_ERROR	0.15
/* A merge this many times as slow as a plain write cannot be taken for noise. */
#define CLEAR_CLIFF		5
/* Two such merges fill a journal's five seconds, so its block may never get closed. */
#define LONG_MERGE_NS		(2 * NSEC_PER_SEC)
/* More than a journal writes on account of the scratch file. */
#define NOTABLE_OTHER_BYTES	(4 * MIB)

const char *confidence_of_error(double error)
{
	if (error <= HIGH_CONFIDENCE_ERROR)
		return "high";
	return error <= MEDIUM_CONFIDENCE_ERROR ? "medium" : "low";
}

const char *confidence_of_rate(const struct sustained *sustained)
{
	return sustained->may_rise ? "low" : confidence_of_error(sustained->error);
}

const char *confidence_of_erase_block(const struct geometry *geometry)
{
	if (geometry->erase_finding == FINDING_UNKNOWN)
		return NULL;
	/* An absence is never proved. */
	if (geometry->erase_finding == FINDING_ABSENT || geometry->boundaries_missed)
		return "medium";
	return "high";
}

const char *confidence_of_open_blocks(const struct geometry *geometry)
{
	if (geometry->open_finding == FINDING_UNKNOWN)
		return NULL;
	if (geometry->open_finding == FINDING_ABSENT || geometry->closed_write_ns > LONG_MERGE_NS)
		return "medium";
	return geometry->closed_write_ns > CLEAR_CLIFF * geometry->open_write_ns ? "high" : "low";
}

static __printf(2, 3) void say(struct verdict *verdict, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	verdict->sentences[verdict->count++] = xvasprintf(format, args);
	va_end(args);
}

static void say_erase_block(const struct geometry *geometry, struct verdict *verdict)
{
	if (geometry->erase_finding == FINDING_FOUND)
		say(verdict, "The erase block is %s: %u of %u boundaries tested were slow (%s confidence).",
		    format_size(geometry->erase_block).text, geometry->boundaries_seen,
		    geometry->boundaries_seen + geometry->boundaries_missed,
		    confidence_of_erase_block(geometry));
	else if (geometry->erase_finding == FINDING_ABSENT)
		say(verdict, "No erase block shows: the cost of a write does not depend on block boundaries, as on a page-mapped device.");
	else
		say(verdict, "The erase block size and the number of open blocks are unknown: %s.",
		    geometry->unknown_because);
}

static void say_open_blocks(const struct geometry *geometry, struct verdict *verdict)
{
	if (geometry->open_finding == FINDING_FOUND)
		say(verdict, "%u %s open at once: with one more, a small write takes %s and not %s (%s confidence).",
		    geometry->open_blocks, geometry->open_blocks == 1 ? "block stays" : "blocks stay",
		    format_duration(geometry->closed_write_ns).text,
		    format_duration(geometry->open_write_ns).text, confidence_of_open_blocks(geometry));
	else if (geometry->open_finding == FINDING_ABSENT)
		say(verdict, "No limit on open blocks shows, up to %u.", geometry->open_blocks);
	else
		say(verdict, "The number of open blocks is unknown, but at least %u: %s.",
		    geometry->open_blocks, geometry->unknown_because);
}

static void say_hint(const struct measurements *m, struct verdict *verdict)
{
	const char *outcome = "the measurement contradicts";

	if (m->geometry.erase_finding == FINDING_UNKNOWN)
		outcome = "is unchecked, and so not used";
	else if (m->geometry.erase_block == m->erase_block_hint)
		outcome = "the measurement confirms";
	say(verdict, "sysfs suggests an erase block of %s, which %s.",
	    format_size(m->erase_block_hint).text, outcome);
}

static void say_rate(const struct sustained *sustained, struct verdict *verdict)
{
	if (sustained->rate == 0) {
		say(verdict, "The sustained write rate is unknown: the budget ran out.");
		return;
	}
	say(verdict, "Sequential writes sustain %s, give or take %.1f%% (%s confidence).",
	    format_rate(sustained->rate).text, 100 * sustained->error,
	    confidence_of_rate(sustained));
	if (sustained->burst_bytes)
		say(verdict, "The first %s went faster, at %s, and were left out.",
		    format_size(sustained->burst_bytes).text, format_rate(sustained->burst_rate).text);
	if (sustained->sped_up)
		say(verdict, "They sped up later, as on a well-used device that is collecting garbage%s.",
		    sustained->may_rise ? "; a longer run may find more" : "");
	else if (!sustained->burst_bytes)
		say(verdict, "They did not slow down within %s; a larger cache would have gone unseen.",
		    format_size(sustained->bytes).text);
}

static void say_interference(const struct measurements *m, struct verdict *verdict)
{
	const struct interference *reads = &m->interference;

	if (reads->idle.count && reads->beside_writes.count)
		say(verdict, "Writes %s reads: the 99th percentile goes from %s to %s.",
		    writes_stall_reads(reads) ? "stall" : "do not stall",
		    format_duration(reads->idle.p99).text,
		    format_duration(reads->beside_writes.p99).text);
}

static void say_request_size(const struct request_sizes *sizes, struct verdict *verdict)
{
	const struct request_trial *smallest = &sizes->trials[0];
	const struct request_trial *last = &sizes->trials[sizes->count - 1];
	bool by_writes = smallest->writes.value > 0 && smallest->writes.value < smallest->reads.value;

	if (sizes->smallest_free)
		say(verdict, "Requests of %s keep %.0f%% of the sequential read rate and %.0f%% of the write rate (%s confidence). For reads to wait less behind them, set max_sectors_kb = %u in the profile.",
		    format_size(last->size).text, 100 * last->reads.value, 100 * last->writes.value,
		    confidence_of_error(fmax(last->reads.error, last->writes.error)),
		    (unsigned int)(last->size / KIB));
	if (smallest->size != sizes->smallest_free)
		say(verdict, "Requests of %s kept %.0f%% of the sequential %s rate. If reads matter more than that, set max_sectors_kb = %u in the profile.",
		    format_size(smallest->size).text,
		    100 * (by_writes ? smallest->writes : smallest->reads).value,
		    by_writes ? "write" : "read", (unsigned int)(smallest->size / KIB));
}

static void say_grid(const struct grid *grid, const char *what, struct verdict *verdict)
{
	char depth[64] = "gain nothing clear from concurrency";
	char region[96] = "show no clear effect of region size";

	if (!grid->region_count) {
		say(verdict, "Random %s were not measured: the budget ran out.", what);
		return;
	}
	if (grid->cpu_bound) {
		say(verdict, "The CPU, not the device, was the limit for random %s.", what);
		return;
	}
	if (grid->depth_knee)
		snprintf(depth, sizeof(depth), "gain from up to %u in flight", grid->depth_knee);
	if (grid->region_knee)
		snprintf(region, sizeof(region), "are slower in regions %s than %s",
			 grid->rises_with_region ? "smaller" : "larger",
			 format_size(grid->region_knee).text);
	say(verdict, "Random %s %s, and %s (%s confidence).", what, depth, region,
	    confidence_of_error(grid->error));
}

static void say_advice(const struct measurements *m, struct verdict *verdict)
{
	enum advice advice = derive_advice(m);

	if (advice == ADVICE_SCHEDULER)
		say(verdict, "%s suits this device.", SCHEDULER_NAME);
	else if (advice == ADVICE_NONE)
		say(verdict, "The scheduler 'none' would serve this device better: there is nothing here for %s to gain, and it costs CPU time.",
		    SCHEDULER_NAME);
	else
		say(verdict, "Too little is known to say whether %s suits this device.",
		    SCHEDULER_NAME);
}

void verdict_write(const struct measurements *measured, struct verdict *verdict)
{
	*verdict = (struct verdict){};
	say_grid(&measured->reads, "reads", verdict);
	if (measured->wrote) {
		say_grid(&measured->writes, "writes", verdict);
		say_rate(&measured->sustained, verdict);
		say_interference(measured, verdict);
		if (measured->request_sizes.count)
			say_request_size(&measured->request_sizes, verdict);
		say_erase_block(&measured->geometry, verdict);
	} else {
		say(verdict, "Reading alone cannot show the erase block size, the open blocks, the write rate, the write batch, or how writes delay reads.");
	}
	if (measured->geometry.erase_finding == FINDING_FOUND)
		say_open_blocks(&measured->geometry, verdict);
	if (measured->erase_block_hint)
		say_hint(measured, verdict);
	if (!measured->scheduler_bypassed)
		say(verdict, "The disk's own scheduler could not be switched off for the test, and may have shaped these figures.");
	if (measured->bytes_written_by_others > NOTABLE_OTHER_BYTES)
		say(verdict, "Something else wrote %s to the disk during the test; for better figures, repeat it when the disk is idle.",
		    format_size(measured->bytes_written_by_others).text);
	say_advice(measured, verdict);
}

void verdict_free(struct verdict *verdict)
{
	while (verdict->count)
		free(verdict->sentences[--verdict->count]);
}
