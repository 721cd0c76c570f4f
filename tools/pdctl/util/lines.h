/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one reader of text files. However a file was saved (byte-order mark,
 * UTF-16, CRLF or CR, no final newline), its lines come out the same, as UTF-8.
 */
#ifndef PDCTL_UTIL_LINES_H
#define PDCTL_UTIL_LINES_H

#include "pdctl.h"

/* A longer line is refused, without reading on to its end. */
#define LINES_MAX_BYTES 4096

struct input;
struct lines;

/* "-" is standard input. Returns NULL after an error message. */
struct lines *lines_open(const char *path);
/* @data must outlive the reader. */
struct lines *lines_open_memory(const char *name, const void *data, size_t length);
/* Takes over @input. */
struct lines *lines_from_input(struct input *input);
/*
 * A reader of the whole lines among the next 128 KiB, which it leaves unread. It
 * reports no errors, and lasts until @lines is read on. NULL after an error message.
 */
struct lines *lines_look_ahead(struct lines *lines);
void lines_close(struct lines *lines);

/*
 * Gives the next line, blank ones too, with no white space at either end. The
 * caller may modify it until the next call. Returns 1, 0 at the end, or -1 after
 * an error message.
 */
int lines_next(struct lines *lines, char **line);
/* The same, for where a tab at the start is an empty field. */
int lines_next_untrimmed(struct lines *lines, char **line);

const char *lines_name(const struct lines *lines);
/* Of the line last given, from 1. */
uint64_t lines_number(const struct lines *lines);
/* Reports "NAME:NUMBER: ..." and returns -1. */
__printf(2, 3) int lines_error(const struct lines *lines, const char *format, ...);

/* Cuts white space from both ends of @text, in place. */
char *trim(char *text);

#endif
