// SPDX-License-Identifier: GPL-2.0
/* The command-line options that say how to read a trace. */
#include <string.h>

#include "trace/trace.h"
#include "util/lines.h"
#include "util/message.h"
#include "util/number.h"

int trace_set_format(struct trace_options *options, const char *value)
{
	int format;

	if (option_choice("--format", value, trace_format_names, TRACE_FORMATS, &format))
		return PD_EXIT_USAGE;
	options->has_format = true;
	options->format = format;
	return 0;
}

int trace_set_device(struct trace_options *options, const char *value)
{
	options->device = NULL;
	options->devices = TRACE_ONE_DEVICE;
	if (!strcasecmp(value, "all"))
		options->devices = TRACE_ALL_DEVICES;
	else if (!strcasecmp(value, "merge"))
		options->devices = TRACE_MERGE_DEVICES;
	else
		options->device = value;
	return 0;
}

static int parse_unit(const char *value, unsigned int *unit)
{
	uint64_t bytes = 0;

	if (!strcasecmp(value, "bytes"))
		bytes = 1;
	else if (!strcasecmp(value, "sectors"))
		bytes = SECTOR_BYTES;
	else if (parse_size(value, &bytes) || !bytes || bytes > GIB)
		return pd_usage_error("--unit: '%s' is not bytes, sectors or a size such as 4K", value);
	*unit = (unsigned int)bytes;
	return 0;
}

int trace_set_unit(struct trace_options *options, char *value)
{
	const char *first = strsep(&value, ",");

	options->unit = 0;
	options->address_unit = 0;
	options->length_unit = 0;
	if (!value)
		return parse_unit(first, &options->unit);
	if (parse_unit(first, &options->address_unit))
		return PD_EXIT_USAGE;
	return parse_unit(value, &options->length_unit);
}

int trace_set_columns(struct trace_options *options, char *value)
{
	while (value) {
		char *title = strsep(&value, ",");
		const char *role = trim(strsep(&title, "="));
		int column;

		if (!title || !*trim(title))
			return pd_usage_error("--columns: '%s' is not ROLE=TITLE or ROLE=POSITION",
					      role);
		if (option_choice("--columns", role, trace_column_names, TRACE_COLUMNS, &column))
			return PD_EXIT_USAGE;
		options->columns[column] = trim(title);
	}
	return 0;
}

static bool has_columns(const struct trace_options *options)
{
	for (int which = 0; which < TRACE_COLUMNS; which++)
		if (options->columns[which])
			return true;
	return false;
}

int trace_set_write_code(struct trace_options *options, const char *value)
{
	static const char *const codes[] = { "0", "1" };
	int choice;

	options->write_code = value;
	return option_choice("--write-code", value, codes, ARRAY_SIZE(codes), &choice);
}

int trace_set_event(struct trace_options *options, const char *value)
{
	int event;

	if (option_choice("--event", value, trace_event_names, ARRAY_SIZE(trace_event_names), &event))
		return PD_EXIT_USAGE;
	options->has_event = true;
	options->event = event;
	return 0;
}

int trace_set_time_unit(struct trace_options *options, const char *value)
{
	static const char *const names[] = { "s", "ms", "us", "ns" };
	static const uint64_t units[] = { NSEC_PER_SEC, NSEC_PER_MSEC, NSEC_PER_USEC, 1 };
	int choice;

	if (option_choice("--time-unit", value, names, ARRAY_SIZE(names), &choice))
		return PD_EXIT_USAGE;
	options->time_unit = units[choice];
	return 0;
}

int trace_check_uses(const struct trace_options *options, unsigned int uses, const char *what)
{
	const struct {
		bool given;
		enum trace_use use;
		const char *option, *reason;
	} checks[] = {
		{ has_columns(options), TRACE_USED_COLUMNS, "--columns",
		  "no header row has those titles, or the format fixes the columns" },
		{ options->unit || options->length_unit, TRACE_USED_UNIT, "--unit",
		  "the format or the titles give other units" },
		{ options->write_code, TRACE_USED_WRITE_CODE, "--write-code",
		  "the operations are not 0 and 1" },
		{ options->has_event, TRACE_USED_EVENT, "--event", "each request has one line" },
		{ options->time_unit, TRACE_USED_TIME_UNIT, "--time-unit",
		  "the format has another unit of time" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(checks); i++)
		if (checks[i].given && !(uses & checks[i].use))
			return pd_usage_error("%s does not apply to %s: %s", checks[i].option, what,
					      checks[i].reason);
	if (uses & TRACE_NEEDED_WRITE_CODE && uses & TRACE_REVERSED_WRITE_CODE)
		return pd_usage_error("%s; %s",
				      "one trace needs --write-code, and another would be reversed by it",
				      "convert each with --to-iolog first");
	return 0;
}
