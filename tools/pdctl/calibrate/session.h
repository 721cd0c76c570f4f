/* SPDX-License-Identifier: GPL-2.0 */
/* One calibration's budget of time and writes, and its progress. */
#ifndef PDCTL_CALIBRATE_SESSION_H
#define PDCTL_CALIBRATE_SESSION_H

#include "io/budget.h"
#include "io/engine.h"

struct session {
	struct io_engine *engine;
	struct budget budget;
	uint64_t start_ns;
	uint64_t random;
	uint64_t slowest_ns;	/* of any I/O so far */
	/*
	 * Experiments stay in the part of the target that has been written, as
	 * flash answers for the rest without touching a die.
	 */
	uint64_t written;
	uint64_t write_offset;	/* of the sequential writer */

	uint64_t step_start_ns;
	uint64_t step_end_ns;
	uint64_t step_write_limit;
	const char *step_title;
	uint64_t shown_ns;
};

/* Until session_step() is called, the whole budget is one step, which shows no progress. */
void session_init(struct session *session, struct io_engine *engine, const struct budget *budget);

/* Starts a step, which may take these shares of the budget if so much is left. */
void session_step(struct session *session, const char *title, double time_share,
		  double write_share);
/* Whether the step may go on to an I/O that writes @bytes. Also shows progress. */
bool session_allows(struct session *session, uint64_t bytes);
uint64_t session_step_elapsed_ns(struct session *session);
void session_note_response(struct session *session, uint64_t ns);
/* Flushes, and gives the device time to finish what the last step left it. */
int session_settle(struct session *session);

/* Makes @io the sequential writer's next, if the step allows it. */
bool session_next_write(struct session *session, struct io *io, uint32_t size);
/* The size of a small I/O. */
uint32_t session_unit(const struct session *session);

#endif
