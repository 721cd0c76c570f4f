// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "util/input.h"
#include "util/message.h"
#include "util/utf16.h"

#define LONGEST_CHARACTER 4

static ssize_t utf16_read(struct input *input, void *to, size_t room)
{
	struct input *below = input->below;
	ssize_t length = input_peek(below, LONGEST_CHARACTER);
	char *from = (char *)below->data, *end = to;
	size_t left = below->length;

	if (length <= 0)
		return length;
	/* It stops before what is broken, so the next call converts nothing. */
	iconv(input->state, &from, &left, &end, &room);
	input_consume(below, below->length - left);
	if (end == to)
		input->fault = errno == EINVAL ? "the file ends in the middle of a UTF-16 character" :
						 "broken UTF-16";
	return end - (char *)to;
}

static void utf16_close(struct input *input)
{
	iconv_close(input->state);
}

static const struct input_filter utf16_filter = { utf16_read, utf16_close };

/* Without a mark, it shows in the zero halves of its first two characters. */
static const char *detect_encoding(const unsigned char *at, size_t length)
{
	if (length >= 2 && at[0] == 0xff && at[1] == 0xfe)
		return "UTF-16LE";
	if (length >= 2 && at[0] == 0xfe && at[1] == 0xff)
		return "UTF-16BE";
	if (length >= 4 && at[0] && !at[1] && at[2] && !at[3])
		return "UTF-16LE";
	if (length >= 4 && !at[0] && at[1] && !at[2] && at[3])
		return "UTF-16BE";
	return NULL;
}

int utf16_decode(struct input **input)
{
	const char *encoding;
	iconv_t converter;

	if (input_peek(*input, LONGEST_CHARACTER) < 0)
		return -1;
	encoding = detect_encoding((*input)->data, (*input)->length);
	if (!encoding)
		return 0;
	converter = iconv_open("UTF-8", encoding);
	if ((intptr_t)converter == -1)
		return pd_error_at((*input)->name, 0, "cannot convert from %s: %s", encoding,
				   strerror(errno));
	*input = input_open_filter(*input, &utf16_filter, converter);
	return 0;
}
