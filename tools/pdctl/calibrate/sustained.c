// SPDX-License-Identifier: GPL-2.0
/*
 * Writes what the other experiments need to read and to probe, and times that.
 * The scheduler learns the write rate for itself, so nothing is written only to
 * make the figure surer.
 */
#include <math.h>

#include "calibrate/measure.h"

#define WRITE_SIZE	MIB
#define WRITE_DEPTH	4
/* The geometry probes need this much: more than 16 erase blocks of 16 MiB. */
#define WANTED_BYTES	(288 * MIB)
#define MIN_TAIL	3		/* windows */
/* A change of pace is at least this large, and this many standard errors. */
#define CHANGE_RATIO	1.08
#define CHANGE_ERRORS	4
/* And this large, to be worth telling. */
#define NOTABLE_RATIO	1.25

struct writer {
	struct session *session;
	struct samples done_ns;		/* when each write completed */
	uint64_t start_ns;
};

/* The time that a write took in each of @count equal windows, which end with the test. */
static void cut_windows(const struct writer *writer, double *cost, size_t count)
{
	const double *done = writer->done_ns.values;
	size_t from = 0;

	for (size_t i = 0; i < count; i++) {
		size_t to = writer->done_ns.count * (i + 1) / count;

		cost[i] = (done[to - 1] - (from ? done[from - 1] : 0)) / (double)(to - from);
		from = to;
	}
}

/* Where the mean changes most clearly, or 0 if it does not. */
static size_t find_change(const double *cost, size_t count)
{
	double clearest = CHANGE_ERRORS;
	size_t change = 0;

	for (size_t cut = 1; cut + MIN_TAIL <= count; cut++) {
		struct summary a = stats_summarize(cost, cut);
		struct summary b = stats_summarize(cost + cut, count - cut);
		double pooled = (a.stddev * a.stddev * (double)(a.count - 1) +
				 b.stddev * b.stddev * (double)(b.count - 1)) / (double)(count - 2);
		double noise = sqrt(pooled / (double)a.count + pooled / (double)b.count);
		double clarity = fabs(a.mean - b.mean) / fmax(noise, 1);

		if (clarity > clearest && fmax(a.mean, b.mean) > CHANGE_RATIO * fmin(a.mean, b.mean)) {
			clearest = clarity;
			change = cut;
		}
	}
	return change;
}

static double to_rate(double cost_ns)
{
	return (double)WRITE_SIZE * NSEC_PER_SEC / fmax(cost_ns, 1);
}

static void analyse(const struct writer *writer, struct sustained *result)
{
	size_t writes = writer->done_ns.count, start = 0, change;
	size_t count = writes / WRITE_DEPTH < RATE_WINDOWS ? writes / WRITE_DEPTH : RATE_WINDOWS;
	double cost[RATE_WINDOWS], before = 0;
	struct summary tail;

	*result = (struct sustained){ .bytes = (uint64_t)writes * WRITE_SIZE };
	if (count < 2)
		return;
	cut_windows(writer, cost, count);
	while ((change = find_change(cost + start, count - start))) {
		before = stats_mean(cost + start, change);
		start += change;
	}
	tail = stats_summarize(cost + start, count - start);
	result->rate = to_rate(tail.mean);
	result->error = tail.error;
	/* A slow first moment only paid for what earlier writers left open. */
	result->sped_up = start > count / 4 && before > tail.mean;
	if (start && NOTABLE_RATIO * stats_mean(cost, start) < tail.mean) {
		result->burst_rate = to_rate(stats_mean(cost, start));
		result->burst_bytes = (uint64_t)(writes * start / count) * WRITE_SIZE;
	}
	result->may_rise = result->sped_up && result->bytes < writer->session->engine->size;
	for (size_t i = 0; i < count; i++)
		result->windows[result->window_count++] = to_rate(cost[i]);
}

/*
 * More room helps the probes, and gives the micro-test larger regions. So the
 * quicker the device, the larger the share of the write budget that it gets.
 */
static double share_to_fill(struct session *session)
{
	double spent = (double)session_step_elapsed_ns(session) / (double)session->budget.time_ns;

	return spent < 0.03 ? 0.25 : spent < 0.11 ? 0.125 : 0;
}

static bool next_write(struct io_stream *stream, struct io *io)
{
	struct session *session = ((struct writer *)stream->context)->session;
	double enough = share_to_fill(session) * (double)session->budget.write_bytes;

	return (double)(io->index * WRITE_SIZE) < fmax(enough, WANTED_BYTES) &&
	       session_next_write(session, io, WRITE_SIZE);
}

static void write_done(struct io_stream *stream, const struct io *io)
{
	struct writer *writer = stream->context;

	/* Count from the first submission, not from the set-up of buffers. */
	if (!writer->done_ns.count)
		writer->start_ns = io->submit_ns;
	samples_add(&writer->done_ns, (double)(io->submit_ns + io->response_ns - writer->start_ns));
	session_note_response(writer->session, io->response_ns / WRITE_DEPTH);
}

int measure_sustained(struct session *session, struct sustained *result)
{
	struct writer writer = { .session = session };
	struct io_stream stream = { WRITE_DEPTH, next_write, write_done, &writer };
	int error = engine_run(session->engine, &stream, 1);

	analyse(&writer, result);
	samples_free(&writer.done_ns);
	return error;
}
