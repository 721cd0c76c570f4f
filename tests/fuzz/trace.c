// SPDX-License-Identifier: GPL-2.0
/* Any bytes are either refused, or a trace whose requests keep to the limits. */
#include "fuzz.h"
#include "trace/trace.h"

static const struct trace_options variants[] = {
	{ .devices = TRACE_ONE_DEVICE },
	{ .devices = TRACE_ALL_DEVICES, .unit = 1, .write_code = "1", .need_time = true },
	{ .device = "8:0", .event = TRACE_QUEUE, .address_unit = 512, .length_unit = 512 },
	{ .devices = TRACE_MERGE_DEVICES, .columns = { "3", "1", "size", "2" },
	  .need_time = true, .time_unit = NSEC_PER_SEC },
	{ .devices = TRACE_ALL_DEVICES, .columns = { "3", "4", "5" }, .unit = 4096 },
	{ .devices = TRACE_MERGE_DEVICES, .columns[TRACE_COLUMN_EVENT] = "2", .has_event = true,
	  .event = TRACE_COMPLETE },
};

static void check_request(const struct trace_request *request)
{
	assert(request->op < TRACE_OPS);
	assert(request->device < TRACE_MAX_DEVICES);
	assert(request->offset <= TRACE_MAX_OFFSET);
	assert(request->length <=
	       (request->op == TRACE_DISCARD ? TRACE_MAX_DISCARD : TRACE_MAX_TRANSFER));
}

static int read_all(struct trace *trace)
{
	const struct trace_counts *counts = trace_counts(trace);
	struct trace_request request;
	uint64_t given = 0, counted = 0;
	int got;

	for (; (got = trace_next(trace, &request)) > 0; given++)
		check_request(&request);
	for (int op = 0; op < TRACE_OPS; op++)
		counted += counts->requests[op];
	assert(counted == given + counts->reissued);
	assert(got < 0 || given);
	return got;
}

static void try(const uint8_t *data, size_t size, const struct trace_options *options)
{
	struct trace *trace;

	fuzz_start();
	trace = trace_open_memory("input", data, size, options);
	fuzz_check_message(!trace || read_all(trace));
	trace_close(trace);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct trace_options named = { .devices = TRACE_ALL_DEVICES, .has_format = true };

	for (size_t i = 0; i < ARRAY_SIZE(variants); i++)
		try(data, size, &variants[i]);
	/* A format that is named skips the checks that detection makes. */
	named.format = size % TRACE_FORMATS;
	try(data, size, &named);
	return 0;
}
