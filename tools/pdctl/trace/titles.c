// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "trace/titles.h"

#define MICRO_SIGN "\xc2\xb5"
#define GREEK_MU "\xce\xbc"

static const char *const op_titles[] = {
	"op", "operation", "opcode", "optype", "type", "iotype", "reqtype", "requesttype", "rw",
	"rwflag", "rwbs", "readwrite", "direction", "dir", "ddir", "action", "cmd", "command",
	"iswrite", "isread", NULL
};

static const char *const address_titles[] = {
	"sector", "startsector", "sectornumber", "lba", "slba", "startlba", "lbn", "block",
	"blkno", "blockno", "blocknumber", "startblock", "offset", "byteoffset", "iooffset",
	"diskoffset", "address", "addr", "position", "pos", NULL
};

static const char *const length_titles[] = {
	"size", "length", "len", "iosize", "reqsize", "requestsize", "blocksize", "bs", "count",
	"bytes", "nbytes", "sectors", "nsectors", "nrsector", "nrsectors", "numsectors",
	"sectorcount", "blocks", "nblocks", "numblocks", "blockcount", "bcount",
	"kb", "kib", "kbytes", "kilobytes", NULL
};

static const char *const time_titles[] = {
	"time", "timestamp", "ts", "arrival", "arrivaltime", "starttime", NULL
};

static const char *const device_titles[] = {
	"device", "dev", "deviceid", "devid", "devno", "devicenumber", "disk", "diskid",
	"disknumber", "diskno", "asu", "lun", "volume", "volumeid", "drive", NULL
};

static const char *const host_titles[] = { "host", "hostname", NULL };

static const char *const event_titles[] = { "event", "eventtype", "action", "phase", "stage", NULL };

static const char *const name_titles[] = { "comm", "process", "task", NULL };

static const char *const *const titles[TRACE_COLUMNS] = {
	op_titles, address_titles, length_titles, time_titles, device_titles, host_titles,
	event_titles,
};

struct unit {
	const char *words[8];
	uint64_t size;
};

static const struct unit size_units[] = {
	{ { "b", "byte", "bytes" }, 1 },
	{ { "sector", "sectors", "lba", "lbn" }, SECTOR_BYTES },
	{ { "k", "kb", "kib", "kbyte", "kbytes", "kilobytes", "kibibytes" }, KIB },
	{ { "m", "mb", "mib", "mbyte", "mbytes", "megabytes", "mebibytes" }, MIB },
	{ { "gb", "gib", "gbyte", "gbytes", "gigabytes" }, GIB },
	{ },
};

static const struct unit time_units[] = {
	{ { "s", "sec", "secs", "seconds" }, NSEC_PER_SEC },
	{ { "ms", "msec", "millis", "milliseconds" }, NSEC_PER_MSEC },
	{ { "us", "usec", "micros", "microseconds" }, NSEC_PER_USEC },
	{ { "ns", "nsec", "nanos", "nanoseconds" }, 1 },
	{ },
};

/* Their size goes before them, as in "4K blocks", or is left open. */
static const char *const piece_words[] = {
	"block", "blocks", "page", "pages", "sector", "sectors", "units", NULL
};

struct title title_normalise(const char *field)
{
	struct title title = { "" };
	size_t length = 0;

	for (; *field && length < sizeof(title.text) - 1; field++) {
		if (isalnum((unsigned char)*field))
			title.text[length++] = (char)tolower((unsigned char)*field);
		else if (!strncmp(field, MICRO_SIGN, 2) || !strncmp(field, GREEK_MU, 2))
			title.text[length++] = 'u';
	}
	return title;
}

static bool is_among(const char *word, size_t length, const char *const *words)
{
	for (; *words; words++)
		if (**words == *word && !strncmp(*words, word, length) && !(*words)[length])
			return true;
	return false;
}

static bool is_word(const char *word, const char *const *words)
{
	return is_among(word, strlen(word), words);
}

/* The size of the unit that all of @phrase names, as do "inkb" and "4kblocks"; or 0. */
static uint64_t phrase_unit(const char *phrase, const struct unit *units)
{
	char *word = (char *)phrase + (strncmp(phrase, "in", 2) ? 0 : 2);
	uint64_t factor = 1;

	if (isdigit((unsigned char)*word))
		factor = strtoull(word, &word, 10);
	if (!factor || factor > MIB || factor & (factor - 1))
		return 0;
	for (size_t length = strlen(word); length; length--) {
		if (word[length] && !is_word(word + length, piece_words))
			continue;
		for (const struct unit *unit = units; unit->size; unit++)
			if (is_among(word, length, unit->words))
				return factor == 1 || factor * unit->size >= SECTOR_BYTES ?
				       factor * unit->size : 0;
	}
	return 0;
}

/* What follows the usual title with which @title starts, if that is a unit; or NULL. */
static const char *find_suffix(const char *title, enum trace_column which)
{
	const struct unit *units = which == TRACE_COLUMN_TIME ? time_units : size_units;

	for (const char *cut = title; *cut; cut++) {
		if (!is_among(title, cut - title, titles[which]))
			continue;
		if (phrase_unit(cut, units) ||
		    (units == size_units && is_word(strncmp(cut, "in", 2) ? cut : cut + 2, piece_words)))
			return cut;
	}
	return NULL;
}

bool title_is_of(const char *field, enum trace_column which)
{
	struct title title = title_normalise(field);

	return is_word(title.text, titles[which]) ||
	       (which >= TRACE_COLUMN_ADDRESS && which <= TRACE_COLUMN_TIME &&
		find_suffix(title.text, which));
}

bool title_is_of_name(const char *field)
{
	return is_word(title_normalise(field).text, name_titles);
}

static bool starts_word(const char *field, const char *at)
{
	if (at == field)
		return true;
	/* A byte past ASCII is part of a letter. */
	return (!isalnum((unsigned char)at[-1]) && isascii(at[-1])) ||
	       (islower((unsigned char)at[-1]) && isupper((unsigned char)*at));
}

/* A unit that ends the title, or else one that is a word anywhere in it. */
static uint64_t unit_among_words(const char *field, const struct unit *units)
{
	uint64_t size = 0;

	for (const char *at = field; *at && !size; at++)
		if (starts_word(field, at))
			size = phrase_unit(title_normalise(at).text, units);
	for (const char *at = field; *at && !size; at++) {
		struct title word = { "" };
		size_t length = 0;

		if (!starts_word(field, at))
			continue;
		do {
			word.text[length] = at[length];
		} while (++length < sizeof(word.text) - 1 && at[length] && !starts_word(field, at + length));
		word = title_normalise(word.text);
		if (strlen(word.text) > 1)
			size = phrase_unit(word.text, units);
	}
	return size;
}

struct unit_claim title_unit(const char *field, struct unit_claim otherwise)
{
	struct title title = title_normalise(field);
	const char *suffix = find_suffix(title.text, TRACE_COLUMN_LENGTH);
	uint64_t size;

	if (!suffix)
		suffix = find_suffix(title.text, TRACE_COLUMN_ADDRESS);
	size = suffix ? phrase_unit(suffix, size_units) : unit_among_words(field, size_units);
	if (size)
		return (struct unit_claim){ size <= GIB ? size : 0, UNIT_BY_TITLE };
	if (strstr(title.text, "byte"))
		return (struct unit_claim){ 1, UNIT_BY_TITLE };
	if (strstr(title.text, "sector") || strstr(title.text, "lba") || strstr(title.text, "lbn"))
		return (struct unit_claim){ SECTOR_BYTES, UNIT_BY_TITLE };
	if (strstr(title.text, "page") || strstr(title.text, "lpn"))
		return (struct unit_claim){ 0, UNIT_BY_CUSTOM };
	if ((strstr(title.text, "block") || strstr(title.text, "blk")) &&
	    strcmp(title.text, "blocksize") != 0)
		return (struct unit_claim)LIKELY_SECTORS;
	return otherwise;
}

uint64_t title_time_unit(const char *field)
{
	struct title title = title_normalise(field);
	const char *suffix = find_suffix(title.text, TRACE_COLUMN_TIME);

	/* The s of "timestamps" is no unit, but that of "TIME(s)" is. */
	if (!suffix || !strcmp(suffix, "s"))
		return unit_among_words(field, time_units);
	return phrase_unit(suffix, time_units);
}
