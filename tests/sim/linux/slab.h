/* SPDX-License-Identifier: GPL-2.0 */
#define kvcalloc(count, size, ...)	calloc(count, size)
#define kvfree				free
