// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "util/alloc.h"
#include "util/input.h"
#include "util/lines.h"
#include "util/message.h"
#include "util/utf16.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define NO_BREAK_SPACE "\xc2\xa0"
#define DOS_END_OF_FILE 0x1a

/* What next_byte() returns in place of a byte. */
#define READ_FAILED (-1)
#define READ_ENDED (-2)
#define READ_NOTHING (-3)

struct lines {
	struct input *input;	/* once started, in UTF-8 or any code page that extends ASCII */
	uint64_t number;
	bool started;
	bool after_cr;
	bool quiet;
	size_t length;
	char text[LINES_MAX_BYTES + 1];
};

struct lines *lines_from_input(struct input *input)
{
	struct lines *lines = xcalloc(1, sizeof(*lines));

	lines->input = input;
	return lines;
}

struct lines *lines_open(const char *path)
{
	struct input *input = input_open(path);

	return input ? lines_from_input(input) : NULL;
}

struct lines *lines_open_memory(const char *name, const void *data, size_t length)
{
	return lines_from_input(input_open_memory(name, data, length));
}

struct lines *lines_look_ahead(struct lines *lines)
{
	ssize_t length = input_peek(lines->input, INPUT_WINDOW);
	const unsigned char *data = lines->input->data;
	struct lines *ahead;

	if (length < 0)
		return NULL;
	if (length >= INPUT_WINDOW) {
		length = INPUT_WINDOW;
		while (length && data[length - 1] != '\n' && data[length - 1] != '\r')
			length--;
	}
	ahead = lines_open_memory(lines_name(lines), data, length);
	ahead->started = true;
	ahead->quiet = true;
	return ahead;
}

void lines_close(struct lines *lines)
{
	if (lines)
		input_close(lines->input);
	free(lines);
}

const char *lines_name(const struct lines *lines)
{
	return lines->input->name;
}

uint64_t lines_number(const struct lines *lines)
{
	return lines->number;
}

int lines_error(const struct lines *lines, const char *format, ...)
{
	va_list args;

	if (lines->quiet)
		return -1;
	va_start(args, format);
	pd_verror_at(lines_name(lines), lines->number, format, args);
	va_end(args);
	return -1;
}

static bool is_space(char c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

char *trim(char *text)
{
	size_t length;

	while (is_space(*text))
		text++;
	length = strlen(text);
	while (length && is_space(text[length - 1]))
		length--;
	text[length] = '\0';
	return text;
}

static bool take(struct input *input, const char *bytes)
{
	size_t count = strlen(bytes);

	if (input->length < count || memcmp(input->data, bytes, count) != 0)
		return false;
	input_consume(input, count);
	return true;
}

/* Bytes pass as they are, but for the characters that editors hide. */
static int next_byte(struct lines *lines)
{
	struct input *input = lines->input;
	ssize_t length = input_peek(input, strlen(BYTE_ORDER_MARK));
	int c;

	if (!length && input->fault)
		return lines_error(lines, "%s", input->fault);
	if (length <= 0)
		return length ? READ_FAILED : READ_ENDED;
	/* Files that were joined have a mark at each seam. */
	if (take(input, BYTE_ORDER_MARK))
		return READ_NOTHING;
	if (take(input, NO_BREAK_SPACE))
		return ' ';
	c = *input->data;
	input_consume(input, 1);
	return c == DOS_END_OF_FILE ? READ_NOTHING : c;
}

static int append(struct lines *lines, int c)
{
	if (!c)
		return lines_error(lines, "a NUL byte: this is not text in UTF-8 or UTF-16");
	if (lines->length >= LINES_MAX_BYTES)
		return lines_error(lines, "the line is longer than %d bytes", LINES_MAX_BYTES);
	lines->text[lines->length++] = (char)c;
	return 0;
}

/* Traces run to gigabytes, nearly all of it printable ASCII that needs no decoding. */
static void append_plain_run(struct lines *lines)
{
	struct input *input = lines->input;
	size_t room = LINES_MAX_BYTES - lines->length;
	size_t limit = input->length < room ? input->length : room;
	size_t count = 0;

	while (count < limit && input->data[count] >= ' ' && input->data[count] < 0x80)
		count++;
	memcpy(lines->text + lines->length, input->data, count);
	lines->length += count;
	lines->after_cr &= !count;
	input_consume(input, count);
}

static int read_line(struct lines *lines)
{
	for (;;) {
		bool after_cr;
		int c;

		append_plain_run(lines);
		c = next_byte(lines);
		if (c == READ_NOTHING)
			continue;
		if (c < 0)
			return c == READ_ENDED ? lines->length > 0 : -1;

		after_cr = lines->after_cr;
		lines->after_cr = c == '\r';
		if (c == '\r' || (c == '\n' && !after_cr))
			return 1;
		if (c != '\n' && append(lines, c))
			return -1;
	}
}

int lines_next_untrimmed(struct lines *lines, char **line)
{
	int got;

	if (!lines->started && utf16_decode(&lines->input))
		return -1;
	lines->started = true;
	lines->length = 0;
	lines->number++;
	got = read_line(lines);
	if (!got)
		lines->number--;
	lines->text[lines->length] = '\0';
	*line = lines->text;
	return got;
}

int lines_next(struct lines *lines, char **line)
{
	int got = lines_next_untrimmed(lines, line);

	if (got > 0)
		*line = trim(*line);
	return got;
}
