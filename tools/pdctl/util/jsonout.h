/* SPDX-License-Identifier: GPL-2.0 */
/* Building a json-c document without a check after each call, and printing it. */
#ifndef PDCTL_UTIL_JSONOUT_H
#define PDCTL_UTIL_JSONOUT_H

#include <json-c/json.h>
#include <stdio.h>

#include "pdctl.h"

struct json_object *jsonout_new(void);

/* Each adds a value to @parent: an object, or an array if @key is NULL. */
struct json_object *jsonout_object(struct json_object *parent, const char *key);
struct json_object *jsonout_array(struct json_object *parent, const char *key);
void jsonout_null(struct json_object *parent, const char *key);
void jsonout_bool(struct json_object *parent, const char *key, bool value);
void jsonout_u64(struct json_object *parent, const char *key, uint64_t value);
void jsonout_i64(struct json_object *parent, const char *key, int64_t value);
/* NaN and infinity become null. */
void jsonout_double(struct json_object *parent, const char *key, double value);
/* NULL becomes null. */
void jsonout_string(struct json_object *parent, const char *key, const char *value);

/*
 * Prints @root, indented and with a final newline, and frees it. It gets a "version"
 * of 1 unless it has one, and a byte that is not UTF-8 becomes U+FFFD.
 */
void jsonout_print(struct json_object *root, FILE *out);

#endif
