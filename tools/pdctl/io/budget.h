/* SPDX-License-Identifier: GPL-2.0 */
/* What a measurement may cost the user: --max-time and --max-write. */
#ifndef PDCTL_IO_BUDGET_H
#define PDCTL_IO_BUDGET_H

#include "pdctl.h"

struct budget {
	uint64_t time_ns;
	uint64_t write_bytes;
};

/* These return 0, or PD_EXIT_USAGE after a message. */
int budget_parse_time(struct budget *budget, const char *text);
int budget_parse_write(struct budget *budget, const char *text);

void budget_announce(const struct budget *budget, bool writes);

#endif
