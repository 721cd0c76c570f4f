// SPDX-License-Identifier: GPL-2.0
#include <inttypes.h>
#include <stdio.h>

#include "trace/units.h"
#include "util/message.h"

/* Lengths in bytes are nearly all whole sectors; lengths in sectors are mostly small. */
struct evidence {
	bool like_bytes;
	bool like_sectors;
	bool unlike_bytes;
	bool addresses_aligned;
	const struct trace_request *example;
};

static struct evidence weigh(const struct trace_request *sample, size_t count)
{
	struct evidence evidence = { .addresses_aligned = true };
	size_t total = 0, whole = 0, small = 0;

	for (const struct trace_request *request = sample; request < sample + count; request++) {
		if (request->op > TRACE_WRITE || !request->length ||
		    request->length > TRACE_MAX_TRANSFER)
			continue;
		if (!total++)
			evidence.example = request;
		whole += request->length % SECTOR_BYTES == 0;
		small += request->length < SECTOR_BYTES;
		evidence.addresses_aligned &= request->offset % SECTOR_BYTES == 0;
	}
	evidence.like_bytes = 10 * whole > 9 * total;
	evidence.like_sectors = 2 * small > total;
	evidence.unlike_bytes = 10 * small > total;
	return evidence;
}

struct formatted unit_name(unsigned int unit)
{
	struct formatted name;

	if (unit == 1 || unit == SECTOR_BYTES)
		snprintf(name.text, sizeof(name.text), unit == 1 ? "bytes" : "sectors");
	else
		snprintf(name.text, sizeof(name.text), "units of %.20s", format_size(unit).text);
	return name;
}

static bool is_open(struct unit_claim claim)
{
	return claim.basis == UNIT_BY_CUSTOM;
}

static unsigned int choose(struct unit_claim claim, unsigned int forced, unsigned int unstated)
{
	if (forced && claim.basis != UNIT_BY_FORMAT)
		return forced;
	return unstated && is_open(claim) ? unstated : claim.bytes;
}

/* Only the answers that the addresses allow are offered, each with what it says. */
static int ask_about_lengths(const struct reader *reader, const struct evidence *evidence)
{
	const char *reason = "Bytes are usual here, but many lengths are under 512";
	const char *advice = "--unit sectors, or their size, such as --unit 4K";
	bool open = is_open(reader->address_unit);

	if (evidence->like_bytes) {
		reason = "Sectors are usual here, but the lengths are multiples of 512";
		advice = open && !evidence->addresses_aligned ?
			 "--unit sectors, or --unit sectors,bytes if the lengths are bytes" :
			 "--unit bytes or --unit sectors";
	} else if (!open || evidence->addresses_aligned) {
		advice = "the units of address and length, such as --unit bytes,sectors or --unit bytes,1K";
	}
	return pd_error_at(reader->name, evidence->example->line,
			   "is the length %" PRIu64 " in bytes or in sectors? %s; give %s",
			   evidence->example->length, reason, advice);
}

static int check_custom(const struct reader *reader, const struct evidence *evidence,
			const struct units *units)
{
	if (is_open(reader->length_unit) &&
	    (units->length == 1 ? evidence->unlike_bytes : evidence->like_bytes))
		return ask_about_lengths(reader, evidence);
	if (is_open(reader->address_unit) && units->address == 1 && !evidence->addresses_aligned &&
	    (units->length != 1 || evidence->like_bytes))
		return pd_error_at(reader->name, 0, "%s? %s; give --unit %s if they are sectors, %s",
				   "are the addresses in bytes or in sectors",
				   "The lengths are whole sectors, but the addresses would not be",
				   is_open(reader->length_unit) ? "sectors,bytes" : "sectors",
				   "or else --unit bytes");
	return 0;
}

static bool heeds_option(const struct reader *reader, const struct units *units)
{
	const struct trace_options *options = reader->options;
	bool address = units->address == options->unit, length = units->length == options->unit;

	if (options->length_unit)
		return units->address == options->address_unit && units->length == options->length_unit;
	return (address && length) || (address && is_open(reader->address_unit)) ||
	       (length && is_open(reader->length_unit));
}

int units_settle(struct reader *reader, const struct trace_request *sample, size_t count,
		 struct units *units)
{
	const struct trace_options *options = reader->options;
	struct evidence evidence = weigh(sample, count);
	bool small_bytes;

	units->address = choose(reader->address_unit, options->address_unit, options->unit);
	units->length = choose(reader->length_unit, options->length_unit, options->unit);
	if (!units->address || !units->length)
		return pd_error_at(reader->name, 0, "how large is the unit of the %s? %s",
				   units->address ? "lengths" : "addresses",
				   "Give its size, such as --unit 4K");

	/* The option may be meant for another trace of the same command. */
	small_bytes = options->unit == 1 && is_open(reader->length_unit) && evidence.like_sectors;
	if (small_bytes && !is_open(reader->address_unit) && reader->length_unit.bytes == SECTOR_BYTES)
		units->length = SECTOR_BYTES;
	else if (small_bytes && !options->quiet)
		pd_warn("%s: read as bytes, though most lengths are under 512", reader->name);

	if (heeds_option(reader, units))
		reader->uses |= TRACE_USED_UNIT;
	if (!evidence.example || options->unit || options->length_unit)
		return 0;
	return check_custom(reader, &evidence, units);
}
