// SPDX-License-Identifier: GPL-2.0
#include "bench/bench.h"
#include "bench/progress.h"
#include "util/message.h"

static double share_done(const struct bench *b)
{
	return b->plan.ns > 0 ? b->planned_ns_done / b->plan.ns : 0;
}

void progress_begin(const struct bench *b, const char *stage)
{
	if (!progress_is_live())
		pd_note("[%2d%%] %s", progress_percent(share_done(b)), stage);
}

void progress_show(const struct bench *b, const char *stage, const char *detail)
{
	progress_draw(share_done(b), engine_now_ns(b->engine) - b->start_ns,
		      b->engine->bytes_written, "%s: %s", stage, detail);
}
