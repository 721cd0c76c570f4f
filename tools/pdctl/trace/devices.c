// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "trace/devices.h"
#include "util/alloc.h"

struct device {
	const char *prefix;	/* or NULL */
	const char *name;
	unsigned int number;
	char label[];		/* "PREFIX,NAME", and then the prefix alone */
};

static int compare(const void *one, const void *other)
{
	const struct device *a = one, *b = other;
	int order = strcmp(a->name, b->name);

	return order || !a->prefix ? order : strcmp(a->prefix, b->prefix);
}

static struct device *add(struct devices *devices, const char *prefix, const char *name)
{
	size_t prefix_size = prefix ? strlen(prefix) + 1 : 0, name_size = strlen(name) + 1;
	struct device *device = xcalloc(1, sizeof(*device) + 2 * prefix_size + name_size);

	device->name = memcpy(device->label + prefix_size, name, name_size);
	if (prefix) {
		*stpcpy(device->label, prefix) = ',';
		device->prefix = memcpy(device->label + prefix_size + name_size, prefix, prefix_size);
	}
	device->number = devices->count++;
	devices->all = xreallocarray(devices->all, devices->count, sizeof(struct device *));
	devices->all[device->number] = device;
	xcheck(tsearch(device, &devices->tree, compare));
	return device;
}

int devices_number(struct devices *devices, const char *prefix, const char *name)
{
	const struct device key = { .prefix = prefix, .name = name };

	if (!devices->latest || compare(&key, devices->latest) != 0) {
		struct device **found = tfind(&key, &devices->tree, compare);

		if (!found && devices->count == TRACE_MAX_DEVICES)
			return -1;
		devices->latest = found ? *found : add(devices, prefix, name);
	}
	return (int)devices->latest->number;
}

/* blkparse writes 8,16 where lsblk writes 8:16. */
static int fold(char c)
{
	return c == ':' ? ',' : tolower((unsigned char)c);
}

bool devices_match(const struct devices *devices, unsigned int number, const char *wanted)
{
	const char *name = devices->all[number]->label;

	while (*name && fold(*name) == fold(*wanted)) {
		name++;
		wanted++;
	}
	return !*name && !*wanted;
}

struct device_list devices_list(const struct devices *devices)
{
	static const char more[] = " ...";
	struct device_list list = { "" };
	size_t used = 0;

	for (unsigned int i = 0; i < devices->count; i++) {
		const char *name = *devices->all[i]->label ? devices->all[i]->label : "(unnamed)";
		size_t room = sizeof(list.text) - used;

		if (1 + strlen(name) + sizeof(more) > room) {
			memcpy(list.text + used, more, sizeof(more));
			break;
		}
		used += snprintf(list.text + used, room, "%s%s", i ? " " : "", name);
	}
	return list;
}

void devices_free(struct devices *devices)
{
	tdestroy(devices->tree, free);
	free(devices->all);
}
