/* SPDX-License-Identifier: GPL-2.0 */
/* What the title of a column says about it. */
#ifndef PDCTL_TRACE_TITLES_H
#define PDCTL_TRACE_TITLES_H

#include "trace/reader.h"

/* In lower case, letters and digits only. */
struct title {
	char text[48];
};

struct title title_normalise(const char *field);

/* Whether it is a usual title for that column, with or without a unit. */
bool title_is_of(const char *field, enum trace_column which);
/* Of a column whose values may hold blanks. */
bool title_is_of_name(const char *field);

/* These take any title. The unit of time is in nanoseconds, or 0. */
struct unit_claim title_unit(const char *field, struct unit_claim otherwise);
uint64_t title_time_unit(const char *field);

#endif
