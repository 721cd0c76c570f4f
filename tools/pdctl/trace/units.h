/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes or sectors: a wrong guess is off by 512 times, so a doubt is an error. */
#ifndef PDCTL_TRACE_UNITS_H
#define PDCTL_TRACE_UNITS_H

#include "trace/reader.h"
#include "util/number.h"

/* In bytes */
struct units {
	unsigned int address;
	unsigned int length;
};

/* Judges by the trace's first @count requests. Returns 0, or -1 after an error message. */
int units_settle(struct reader *reader, const struct trace_request *sample, size_t count,
		 struct units *units);
/* "bytes", "sectors", "units of 4 KiB" */
struct formatted unit_name(unsigned int unit);

#endif
