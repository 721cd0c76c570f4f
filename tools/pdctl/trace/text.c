// SPDX-License-Identifier: GPL-2.0
/* Text traces: find the first line that shows the format, then hand it every line. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "trace/text.h"
#include "util/alloc.h"
#include "util/message.h"

/* Lines of title that may come before the trace, not counting blanks and comments. */
#define MAX_TITLE_LINES 32

static const struct text_format *const formats[] = {
	&fio_format, &blkparse_format, &ftrace_format, &csv_format, &layouts_format, NULL
};

/* An empty row of a spreadsheet still has its separators. */
static bool is_blank_row(const char *line)
{
	while (*line == ',' || *line == ';' || *line == '|' || *line == '"' || *line == ' ' ||
	       *line == '\t')
		line++;
	return !*line;
}

/* A row that starts with a spreadsheet's error is broken, and must not vanish. */
static bool is_comment(const char *line)
{
	static const char *const errors[] = {
		"#VALUE!", "#N/A", "#REF!", "#NUM!", "#DIV/0!", "#NAME?", "#NULL!",
	};

	while (*line == ' ' || *line == '\t')
		line++;
	if (*line != '#')
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (!strncmp(line, errors[i], strlen(errors[i])))
			return false;
	return true;
}

/* "#time,op,offset,size" can be a header row; prose has blanks between its words. */
static bool is_commented_header(const char *line)
{
	line += strspn(line, "# \t");
	return isalpha((unsigned char)*line) && strpbrk(line, ",;") && !strchr(line, ' ') &&
	       !strpbrk(line, "0123456789");
}

static int next_row(struct lines *lines, char separator, struct fields *fields)
{
	char *line;
	int got;

	do {
		got = lines_next_untrimmed(lines, &line);
	} while (got > 0 && (is_blank_row(line) || is_comment(line)));
	if (got > 0)
		fields_split(fields, line, separator);
	return got;
}

int text_survey(struct text *text, bool from_this_row,
		bool (*visit)(const struct fields *row, void *context), void *context)
{
	struct fields row;
	struct lines *ahead;

	if (from_this_row && !visit(&text->fields, context))
		return 0;
	ahead = lines_look_ahead(text->lines);
	if (!ahead)
		return -1;
	for (int rows = from_this_row; rows < SURVEY_ROWS; rows++)
		if (next_row(ahead, text->separator, &row) <= 0 || !visit(&row, context))
			break;
	lines_close(ahead);
	return 0;
}

static void split_copy(struct text *text, const char *line, char separator)
{
	memcpy(text->line, line, strlen(line) + 1);
	fields_split(&text->fields, text->line, separator);
}

static enum line_match try_format(struct text *text, const struct text_format *format,
				  const char *line)
{
	for (const char *separator = format->separators; *separator; separator++) {
		enum line_match match;

		text->format = format;
		text->separator = *separator;
		split_copy(text, line, *separator);
		match = format->match(text);
		if (match != MATCH_NONE)
			return match;
	}
	return MATCH_NONE;
}

static enum line_match try_formats(struct text *text, const char *line)
{
	enum line_match match = MATCH_NONE;

	for (size_t i = 0; formats[i] && match == MATCH_NONE; i++)
		match = try_format(text, formats[i], line);
	return match;
}

/* A broken first request must not pass for a title. */
static bool looks_like_request(struct text *text, const char *line)
{
	int numbers = 0;

	split_copy(text, line, SPLIT_ANY);
	for (int i = 0; i < text->fields.count; i++)
		numbers += field_is_number(text->fields.at[i]);
	if (!numbers || 2 * numbers < text->fields.count)
		return false;
	return numbers >= 3 || field_is_number(text->fields.at[0]);
}

static int report_unknown(const struct text *text, uint64_t line)
{
	const struct trace_options *options = text->reader->options;
	const char *name = text->reader->name;

	if (text->doubt_line)
		return pd_error_at(name, text->doubt_line,
				   "no known title for the column '%s'; give --columns %s=TITLE",
				   text->missing_column, text->missing_column);
	if (options->has_format)
		return pd_error_at(name, line, "not how a trace in the format %s starts",
				   trace_format_names[options->format]);
	return pd_error_at(name, line, "not a line of any known format; %s", COLUMNS_ADVICE);
}

/* The lines that came before the format showed. */
struct preamble {
	uint64_t count;
	uint64_t first;
	uint64_t first_suspect;
};

static enum line_match try_line(struct text *text, const char *line, struct preamble *preamble)
{
	enum line_match match;

	text->misfits_allowed = 0;
	match = try_formats(text, line);
	if (match != MATCH_NONE)
		return match;
	if (!preamble->count++)
		preamble->first = lines_number(text->lines);
	if (preamble->first_suspect || !looks_like_request(text, line))
		return MATCH_NONE;

	/* The reader of a format that nearly fits can say what is wrong with the line. */
	text->misfits_allowed = 1;
	match = text->doubt_line ? MATCH_NONE : try_formats(text, line);
	if (match == MATCH_NONE)
		preamble->first_suspect = lines_number(text->lines);
	else
		preamble->count--;
	return match;
}

static enum line_match find_first_line(struct text *text, struct preamble *preamble)
{
	enum line_match match = MATCH_NONE;

	while (match == MATCH_NONE && preamble->count <= MAX_TITLE_LINES) {
		char *line;
		int got = lines_next_untrimmed(text->lines, &line);

		if (got <= 0)
			return got ? MATCH_FAILED : MATCH_NONE;
		if (!is_blank_row(line) && (!is_comment(line) || is_commented_header(line)))
			match = try_line(text, line, preamble);
	}
	return match;
}

static int detect_format(struct text *text)
{
	struct preamble preamble = { 0 };
	enum line_match match = find_first_line(text, &preamble);

	if (match == MATCH_FAILED)
		return -1;
	if (match == MATCH_NONE && !preamble.count)
		return pd_error_at(text->reader->name, 0, "no requests in this trace");
	/* What comes before a header row is a title for sure. Without one, there is doubt. */
	if (match != MATCH_HEADER && preamble.first_suspect)
		return report_unknown(text, preamble.first_suspect);
	if (match == MATCH_NONE)
		return report_unknown(text, preamble.first);
	if (match == MATCH_REQUEST && preamble.count && !text->reader->options->quiet)
		pd_warn("%s: all before line %" PRIu64 " is taken for a title", text->reader->name,
			lines_number(text->lines));

	text->line_is_pending = match == MATCH_REQUEST;
	return 0;
}

static int text_next(struct reader *reader, struct trace_request *request)
{
	struct text *text = reader->state;
	int got;

	do {
		got = text->line_is_pending ? 1 : next_row(text->lines, text->separator, &text->fields);
		text->line_is_pending = false;
		if (got <= 0)
			return got;
		*request = (struct trace_request){ .line = lines_number(text->lines) };
		got = text->format->parse(text, request);
	} while (!got);
	return got;
}

static void text_close(struct reader *reader)
{
	struct text *text = reader->state;

	lines_close(text->lines);
	free(text->op_title);
	free(text);
}

int text_open(struct reader *reader, struct input *input)
{
	struct text *text = xcalloc(1, sizeof(*text));

	text->reader = reader;
	text->lines = lines_from_input(input);
	reader->state = text;
	reader->next = text_next;
	reader->close = text_close;
	return detect_format(text);
}
