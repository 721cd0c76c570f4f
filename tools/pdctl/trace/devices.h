/* SPDX-License-Identifier: GPL-2.0 */
/* The devices that a trace names, numbered in order of appearance. */
#ifndef PDCTL_TRACE_DEVICES_H
#define PDCTL_TRACE_DEVICES_H

#include "trace/trace.h"

struct devices {
	struct device **all;
	unsigned int count;
	struct device *latest;
	void *tree;		/* by name */
};

struct device_list {
	char text[160];
};

/*
 * The number of the device "@prefix,@name", or "@name" if @prefix is NULL; -1 if
 * that would be one device too many. In a trace, all have a prefix or none has.
 */
int devices_number(struct devices *devices, const char *prefix, const char *name);
/* Whether the user means device @number by @wanted. */
bool devices_match(const struct devices *devices, unsigned int number, const char *wanted);
/* The first few names, for a message. */
struct device_list devices_list(const struct devices *devices);
void devices_free(struct devices *devices);

#endif
