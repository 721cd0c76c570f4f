// SPDX-License-Identifier: GPL-2.0
#include "io/budget.h"
#include "util/message.h"
#include "util/number.h"

#define MIN_TIME_NS	NSEC_PER_SEC
#define MAX_TIME_NS	(NSEC_PER_SEC * 24 * 3600)
#define MIN_WRITE_BYTES	(32 * MIB)

int budget_parse_time(struct budget *budget, const char *text)
{
	if (parse_duration(text, NSEC_PER_SEC, &budget->time_ns) || budget->time_ns < MIN_TIME_NS ||
	    budget->time_ns > MAX_TIME_NS)
		return pd_usage_error("--max-time takes a time from 1s to 24h, not '%s'", text);
	return 0;
}

int budget_parse_write(struct budget *budget, const char *text)
{
	return option_size("--max-write", text, MIN_WRITE_BYTES, TIB, &budget->write_bytes);
}

void budget_announce(const struct budget *budget, bool writes)
{
	struct formatted time = format_duration((double)budget->time_ns);

	if (writes)
		pd_note("This takes at most %s, and writes at most %s.", time.text,
			format_size(budget->write_bytes).text);
	else
		pd_note("This takes at most %s, and only reads.", time.text);
}
