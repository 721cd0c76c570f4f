// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "trace/fields.h"
#include "util/number.h"

/* Splitting is most of the time that a text trace takes, hence a table. */
enum { END = 1, SPACE = 2, TAB = 4, SEMICOLON = 8, COMMA = 16, BAR = 32, BLANK = SPACE | TAB };

static const uint8_t classes[256] = {
	['\0'] = END, [' '] = SPACE, ['\t'] = TAB, [';'] = SEMICOLON, [','] = COMMA, ['|'] = BAR,
};

static bool is_in(char c, unsigned int set)
{
	return classes[(unsigned char)c] & set;
}

/* The characters that a separator stands for a run of, or 0. */
static unsigned int run_of(char separator)
{
	if (separator == SPLIT_BLANKS)
		return BLANK;
	if (separator == SPLIT_WORDS)
		return BLANK | SEMICOLON;
	return separator == SPLIT_ANY ? BLANK | SEMICOLON | COMMA : 0;
}

/* Moves the quoted text at @at over its opening quote, and blanks the rest. */
static char *unquote(char *at)
{
	char *to = at++;

	while (*at && (*at != '"' || *++at == '"'))
		*to++ = *at++;
	memset(to, ' ', at - to);
	return at;
}

/* A spreadsheet that took each line for one cell saves it in quotes. */
static char *unwrap(char *line)
{
	char *close = *line == '"' ? strchr(line + 1, '"') : NULL;

	if (!close || close[1])
		return line;
	*close = '\0';
	return line + 1;
}

void fields_split(struct fields *fields, char *line, char separator)
{
	unsigned int run = run_of(separator), stops = run ? run : classes[(unsigned char)separator];
	unsigned int padding = run ? run : BLANK & ~stops;
	char *at = unwrap(line);
	int count = 0;
	bool more;

	fields->count = 0;
	do {
		char *start, *end;

		while (is_in(*at, padding))
			at++;
		start = at;
		if (*at == '"')
			at = unquote(at);
		if (count == FIELDS_MAX - 1)
			stops = 0;
		while (!is_in(*at, stops | END))
			at++;
		more = *at;
		for (end = at++; end > start && is_in(end[-1], BLANK); end--)
			;
		*end = '\0';
		while (is_in(*start, BLANK))
			start++;
		fields->at[count++] = start;
		if (*start)
			fields->count = count;
	} while (more);
	fields->total = run ? fields->count : count;
}

void fields_shift(struct fields *fields, int from, int to)
{
	memmove(&fields->at[to], &fields->at[from], (fields->total - from) * sizeof(*fields->at));
	fields->count += to - from;
	fields->total += to - from;
}

static const char *skip_digits(const char *at)
{
	while (*at >= '0' && *at <= '9')
		at++;
	return at;
}

static const char *skip_sign(const char *at)
{
	return at + (*at == '+' || *at == '-');
}

bool field_is_number(const char *field)
{
	const char *start = skip_sign(field), *at = skip_digits(start);
	bool has_point = *at == '.' || *at == ',';

	if (has_point)
		at = skip_digits(at + 1);
	if (at - start == has_point)
		return false;
	if (*at == 'e' || *at == 'E') {
		start = skip_sign(at + 1);
		at = skip_digits(start);
	}
	return at > start && !*at;
}

static int parse_hexadecimal(const char *digits, uint64_t *value)
{
	if (!*digits || digits[strspn(digits, "0123456789abcdefABCDEF")])
		return -EINVAL;
	errno = 0;
	*value = strtoull(digits, NULL, 16);
	return errno ? -ERANGE : 0;
}

bool field_may_be_thousands(const char *field)
{
	const char *point = skip_digits(field);

	return (*point == '.' || *point == ',') && point - field <= 3 && *field != '0' &&
	       skip_digits(point + 1) == point + 4;
}

int field_integer(const char *field, uint64_t *value)
{
	int err = parse_u64(field, value);
	const char *point;
	char whole[32];

	if (err != -EINVAL)
		return err;
	if (!strncasecmp(field, "0x", 2))
		return parse_hexadecimal(field + 2, value);

	/* Spreadsheets write 8 as 8.0. */
	point = skip_digits(field);
	if (*point != '.' && *point != ',')
		return -EINVAL;
	if (point[1 + strspn(point + 1, "0")] || field_may_be_thousands(field))
		return -EINVAL;
	snprintf(whole, sizeof(whole), "%.*s", (int)(point - field), field);
	return parse_u64(whole, value);
}

bool field_is_numeric(const char *field)
{
	uint64_t value;

	return field_is_number(field) || !field_integer(field, &value);
}

int field_scaled(const char *field, uint64_t unit, uint64_t *scaled)
{
	long double value;
	char text[64];
	char *comma;

	if (!field_is_number(field))
		return -EINVAL;
	if (snprintf(text, sizeof(text), "%s", field) >= (int)sizeof(text))
		return -ERANGE;
	comma = strchr(text, ',');
	if (comma)
		*comma = '.';
	value = roundl(strtold(text, NULL) * unit);
	if (value < 0 || value >= 0x1p64L)
		return -ERANGE;
	*scaled = (uint64_t)value;
	return 0;
}
