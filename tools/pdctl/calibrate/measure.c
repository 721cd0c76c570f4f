// SPDX-License-Identifier: GPL-2.0
/* The order of the experiments, and the share of the budget that each may take. */
#include "calibrate/measure.h"
#include "io/progress.h"

#define BESIDE_WRITE_MAX	(512 * KIB)
#define BESIDE_WRITE_MIN	(64 * KIB)
#define QUIET_WINDOW_NS		(6 * NSEC_PER_SEC)
#define QUIET_BYTES		(256 * KIB)

static uint64_t erase_block_hint(const struct target *target)
{
	static const char *const claims[] = {
		"device/preferred_erase_size", "queue/optimal_io_size", "queue/discard_granularity",
	};

	for (size_t i = 0; target->has_disk && i < ARRAY_SIZE(claims); i++) {
		uint64_t size = disk_number(&target->disk, claims[i]);

		if (size >= 128 * KIB)
			return size;
	}
	return 0;
}

/* The largest request that the queue passes on whole, or 0 if that is unknown. */
static uint64_t request_limit(const struct target *target)
{
	return target->has_disk ? disk_number(&target->disk, "queue/max_sectors_kb") * KIB : 0;
}

/* A write that the kernel has to split can block, and the reader's clock with it. */
static uint32_t unsplit_write_size(const struct target *target)
{
	uint64_t limit = request_limit(target);
	uint32_t size = BESIDE_WRITE_MAX;

	while (limit && size > limit && size > BESIDE_WRITE_MIN)
		size /= 2;
	return size;
}

/*
 * A new ext4, for one, goes on writing its inode tables in the background. The
 * window is longer than the five seconds that it may take to start.
 */
static int wait_for_quiet(struct session *session, const struct target *target)
{
	uint64_t window_ns = session->budget.time_ns / 30, before;
	int error;

	if (!target->is_directory || !target->has_disk)
		return 0;
	if (window_ns > QUIET_WINDOW_NS)
		window_ns = QUIET_WINDOW_NS;
	session_step(session, "waiting for other writes to end", 0.25, 0);
	do {
		before = disk_bytes_written(&target->disk);
		error = engine_pause(session->engine, window_ns);
	} while (!error && disk_bytes_written(&target->disk) - before > QUIET_BYTES &&
		 session_allows(session, 0));
	return error;
}

/* With no pause between the two, so that the caches stay full. */
static int fill(struct session *session, struct target *target, struct measurements *result)
{
	int error;

	session_step(session, "sequential writes", 0.33, 0.65);
	error = measure_sustained(session, &result->sustained);
	if (error || session->written < MEASURE_MIN_SIZE)
		return error;
	session_step(session, "reads beside writes", 0.03, 0.1);
	error = measure_reads_beside_writes(session, unsplit_write_size(target),
					    &result->interference.beside_writes);
	return error ? error : session_settle(session);
}

static int read_tests(struct session *session, struct measurements *result)
{
	int error;

	session_step(session, "reads over region size and concurrency", 0.08, 0);
	error = measure_idle_reads(session, &result->interference.idle);
	return error ? error : measure_grid(session, false, &result->reads);
}

static int find_geometry(struct session *session, struct target *target, struct geometry *result)
{
	int error;

	target_locate(target, session->written);
	result->unknown_because = target->placement_hidden;
	if (result->unknown_because)
		return 0;
	session_step(session, "erase block size and open blocks", 0.55, 0.22);
	error = measure_geometry(session, target->extents, target->extent_count, result);
	return error ? error : session_settle(session);
}

static int size_tests(struct session *session, const struct target *target,
		      struct measurements *result)
{
	int error;

	if (!writes_stall_reads(&result->interference))
		return 0;
	session_step(session, "sequential I/O in smaller requests", 0.06, 0.08);
	error = measure_request_sizes(session, request_limit(target), &result->request_sizes);
	return error ? error : session_settle(session);
}

static int write_tests(struct session *session, struct measurements *result)
{
	int error;

	session_step(session, "writes over region size and concurrency", 0.12, 0.15);
	error = measure_grid(session, true, &result->writes);
	return error ? error : engine_flush(session->engine);
}

/* Random writes come last: they leave the device in a state that would bias the rest. */
static int run(struct session *session, struct target *target, struct measurements *result)
{
	int error;

	if (!result->wrote) {
		result->geometry.unknown_because = "finding them takes writes";
		session->written = target->engine.size;
		return read_tests(session, result);
	}
	error = fill(session, target, result);
	if (error || session->written < MEASURE_MIN_SIZE) {
		result->geometry.unknown_because = "the budget ran out";
		return error;
	}
	error = find_geometry(session, target, &result->geometry);
	target_sort_writes(target, false);
	if (!error)
		error = read_tests(session, result);
	if (!error)
		error = size_tests(session, target, result);
	return error ? error : write_tests(session, result);
}

static uint64_t all_bytes_written(const struct target *target)
{
	return target->has_disk ? disk_bytes_written(&target->disk) : 0;
}

int measure(struct target *target, const struct budget *budget, struct measurements *result)
{
	struct session session;
	uint64_t written;
	int error;

	*result = (struct measurements){
		.wrote = target->engine.writable,
		.scheduler_bypassed = target_bypass_scheduler(target),
		.erase_block_hint = erase_block_hint(target),
	};
	target_sort_writes(target, true);
	session_init(&session, &target->engine, budget);
	error = wait_for_quiet(&session, target);
	written = all_bytes_written(target);
	if (!error)
		error = run(&session, target, result);
	written = all_bytes_written(target) - written;
	progress_clear();
	result->elapsed_ns = engine_now_ns(&target->engine) - session.start_ns;
	result->bytes_written = target->engine.bytes_written;
	if (written > result->bytes_written)
		result->bytes_written_by_others = written - result->bytes_written;
	result->ios = target->engine.ios;
	return error;
}
