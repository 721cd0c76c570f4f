// SPDX-License-Identifier: GPL-2.0
#include "calibrate/session.h"
#include "io/progress.h"
#include "util/message.h"

/* Kept back for what is in flight when time runs out: this share, and some slow I/Os. */
#define RESERVE_SHARE		0.03
#define RESERVE_IOS		4
#define SETTLE_SHARE		0.005
#define PROGRESS_PERIOD_NS	(250 * NSEC_PER_MSEC)

void session_init(struct session *session, struct io_engine *engine, const struct budget *budget)
{
	*session = (struct session){
		.engine = engine,
		.budget = *budget,
		.start_ns = engine_now_ns(engine),
		.step_end_ns = IO_NEVER,
		.step_write_limit = engine->bytes_written + budget->write_bytes,
	};
}

static uint64_t share(uint64_t whole, double part)
{
	return (uint64_t)((double)whole * part);
}

static void show_progress(struct session *session, uint64_t now)
{
	uint64_t elapsed_ns = now - session->start_ns;

	if (!session->step_title || now - session->shown_ns < PROGRESS_PERIOD_NS)
		return;
	session->shown_ns = now;
	progress_draw((double)elapsed_ns / (double)session->budget.time_ns, elapsed_ns,
		      session->engine->bytes_written, "%s", session->step_title);
}

void session_step(struct session *session, const char *title, double time_share,
		  double write_share)
{
	uint64_t limit = session->engine->bytes_written +
			 share(session->budget.write_bytes, write_share);

	session->step_start_ns = engine_now_ns(session->engine);
	session->step_end_ns = session->step_start_ns + share(session->budget.time_ns, time_share);
	session->step_write_limit = limit < session->budget.write_bytes ? limit :
									  session->budget.write_bytes;
	session->step_title = title;
	progress_clear();
	pd_note("  [%3.0f s] %s", (double)(session->step_start_ns - session->start_ns) / NSEC_PER_SEC,
		title);
}

static bool time_remains(const struct session *session, uint64_t now)
{
	return now - session->start_ns + RESERVE_IOS * session->slowest_ns <
	       share(session->budget.time_ns, 1 - RESERVE_SHARE);
}

bool session_allows(struct session *session, uint64_t bytes)
{
	uint64_t now = engine_now_ns(session->engine);

	show_progress(session, now);
	return now < session->step_end_ns && time_remains(session, now) &&
	       session->engine->bytes_written + bytes <= session->step_write_limit;
}

uint64_t session_step_elapsed_ns(struct session *session)
{
	return engine_now_ns(session->engine) - session->step_start_ns;
}

void session_note_response(struct session *session, uint64_t ns)
{
	if (ns > session->slowest_ns)
		session->slowest_ns = ns;
}

int session_settle(struct session *session)
{
	int error = engine_flush(session->engine);

	if (error || !time_remains(session, engine_now_ns(session->engine)))
		return error;
	return engine_pause(session->engine, share(session->budget.time_ns, SETTLE_SHARE));
}

bool session_next_write(struct session *session, struct io *io, uint32_t size)
{
	if (!session_allows(session, size))
		return false;
	if (session->write_offset + size > session->engine->size)
		session->write_offset = 0;
	io->write = true;
	io->offset = session->write_offset;
	io->size = size;
	session->write_offset += size;
	if (session->write_offset > session->written)
		session->written = session->write_offset;
	return true;
}

uint32_t session_unit(const struct session *session)
{
	return session->engine->sector_size > 4 * KIB ? session->engine->sector_size : 4 * KIB;
}
