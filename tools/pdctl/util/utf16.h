/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PDCTL_UTIL_UTF16_H
#define PDCTL_UTIL_UTF16_H

struct input;

/*
 * If *@input is UTF-16, replaces it with one that gives the same text in UTF-8, and
 * that ends with a fault where the text is broken. Returns 0, or -1 after an error message.
 */
int utf16_decode(struct input **input);

#endif
