// SPDX-License-Identifier: GPL-2.0
#include "calibrate/probe.h"
#include "util/alloc.h"

#define SLOW_FACTOR		2
/* Below this, a difference is as likely to come from the host. */
#define SLOW_MARGIN_NS		(200 * NSEC_PER_USEC)
/* Small writes cover a few flash pages, since the last write of each may cost more. */
#define USUAL_SAMPLES_SMALL	24
#define USUAL_SAMPLES		11
#define USUAL_PERCENTILE	90
/* Times the median; beyond it a sample has opened a block, or met a stranger's write. */
#define USUAL_OUTLIER		4
/* A write that takes this many times the usual has surely merged a block. */
#define MERGE_FACTOR		10
#define MERGES_WANTED		2

/* The read waits out a buffer that acknowledges early and ignores flushes. */
static int write_through(struct probe *probe, struct io *write)
{
	struct io_engine *engine = probe->session->engine;
	struct io read = { .offset = probe->extents->offset, .size = session_unit(probe->session) };
	int error = engine_run_list(engine, write, 1, 1);

	if (!error)
		error = engine_flush(engine);
	return error ? error : engine_run_list(engine, &read, 1, 1);
}

static void log_write(struct write_log *log, struct io io, uint64_t ns)
{
	io.index = log->count;
	io.response_ns = ns;
	log->ios = xreallocarray(log->ios, log->count + 1, sizeof(io));
	log->ios[log->count++] = io;
}

double probe_write_at(struct probe *probe, const struct extent *extent, uint64_t address,
		      uint32_t size)
{
	struct io io = {
		.offset = extent->offset + (address - extent->disk_offset),
		.size = size,
		.write = true,
	};
	uint64_t ns;

	probe->out_of_budget |= !session_allows(probe->session, size);
	if (probe_stopped(probe))
		return 0;
	probe->error = write_through(probe, &io);
	if (probe->error)
		return 0;
	ns = engine_now_ns(probe->session->engine) - io.submit_ns;
	session_note_response(probe->session, ns);
	if (probe->log)
		log_write(probe->log, io, ns);
	return (double)ns;
}

double probe_write(struct probe *probe, uint32_t size)
{
	probe->address += size;
	return probe_write_at(probe, probe->extent, probe->address - size, size);
}

/* Rounds down to where direct I/O can start. */
static uint64_t writable_address(const struct probe *probe, const struct extent *extent,
				 uint64_t address)
{
	return address - (extent->offset + address - extent->disk_offset) % session_unit(probe->session);
}

bool probe_seek(struct probe *probe, uint64_t period, uint64_t before, uint64_t room)
{
	for (size_t tried = 0; tried <= probe->extent_count; tried++) {
		uint64_t multiple = (probe->address + before + period - 1) / period * period;
		uint64_t address = writable_address(probe, probe->extent, multiple - before);

		if (address >= probe->extent->disk_offset &&
		    address + room <= extent_end(probe->extent)) {
			probe->address = address;
			return true;
		}
		if (++probe->extent == probe->extents + probe->extent_count)
			probe->extent = probe->extents;
		probe->address = probe->extent->disk_offset + session_unit(probe->session);
	}
	return false;
}

double probe_usual_ns(struct probe *probe, uint32_t size)
{
	size_t count = size == session_unit(probe->session) ? USUAL_SAMPLES_SMALL : USUAL_SAMPLES;
	double ns[USUAL_SAMPLES_SMALL], median;

	if (!probe_seek(probe, size, 0, (uint64_t)count * size))
		return 0;
	for (size_t i = 0; i < count; i++)
		ns[i] = probe_write(probe, size);
	median = stats_median(ns, count);
	for (size_t i = 0; i < count; i++)
		if (!i || ns[i] > USUAL_OUTLIER * median)
			ns[i] = median;
	return count == USUAL_SAMPLES ? median : stats_percentile(ns, count, USUAL_PERCENTILE);
}

bool probe_is_slow(double ns, double usual_ns)
{
	return ns > SLOW_FACTOR * usual_ns + SLOW_MARGIN_NS;
}

/* Writes at a position counted through all the extents. */
static double write_at_position(struct probe *probe, uint64_t position)
{
	const struct extent *extent = probe->extents;
	uint32_t unit = session_unit(probe->session);
	uint64_t address;

	for (; position >= extent->length; extent++)
		position -= extent->length;
	address = writable_address(probe, extent, extent->disk_offset + position);
	if (address < extent->disk_offset || address + unit > extent_end(extent))
		return 0;
	return probe_write_at(probe, extent, address, unit);
}

/* From the top down, so that the cursor meets closed blocks as it starts from the bottom. */
static void use_up_open_blocks(struct probe *probe)
{
	double usual_ns = probe_usual_ns(probe, session_unit(probe->session));
	uint64_t stride = probe->total / (OPEN_BLOCKS_MAX + MERGES_WANTED + 1);
	unsigned int merges = 0;

	for (uint64_t position = probe->total - stride / 3; position > stride &&
	     merges < MERGES_WANTED; position -= stride)
		merges += write_at_position(probe, position) > MERGE_FACTOR * usual_ns;
}

static struct probe find_erase_block(struct session *session, const struct extent *extents,
				     size_t count, struct geometry *result, struct write_log *log)
{
	struct probe probe = {
		.session = session,
		.extents = extents,
		.extent_count = count,
		.extent = extents,
		.address = extents->disk_offset,
		.log = log,
	};

	for (size_t i = 0; i < count; i++)
		probe.total += extents[i].length;
	use_up_open_blocks(&probe);
	probe_erase_block(&probe, result);
	return probe;
}

int measure_erase_block(struct session *session, const struct extent *extents, size_t count,
			struct geometry *result, struct write_log *log)
{
	struct probe probe = find_erase_block(session, extents, count, result, log);

	result->out_of_budget = probe.out_of_budget;
	return probe.error;
}

int measure_geometry(struct session *session, const struct extent *extents, size_t count,
		     struct geometry *result)
{
	struct probe probe = find_erase_block(session, extents, count, result, NULL);

	if (result->erase_finding == FINDING_FOUND)
		probe_open_blocks(&probe, result);
	else
		result->open_finding = result->erase_finding;
	if (probe.out_of_budget && result->open_finding == FINDING_UNKNOWN)
		result->unknown_because = "the budget ran out";
	return probe.error;
}
