/* SPDX-License-Identifier: GPL-2.0 */
/* Changing a disk's scheduler, and putting it back as it was. */
#ifndef PDCTL_IO_QUEUE_H
#define PDCTL_IO_QUEUE_H

#include "disk.h"

#define QUEUE_SETTINGS_MAX	48
#define QUEUE_TEXT_MAX		64

/* Settings that stay when another scheduler is selected. */
#define QUEUE_NOMERGES		"queue/nomerges"
#define QUEUE_REQUEST_LIMIT	"queue/max_sectors_kb"
#define QUEUE_READ_AHEAD	"queue/read_ahead_kb"

/* A value for the request limit: whatever the kernel chooses. */
#define QUEUE_DEFAULT		"default"

struct queue_setting {
	char attribute[QUEUE_TEXT_MAX];		/* "queue/iosched/read_batch" */
	char value[QUEUE_TEXT_MAX];
};

/* The scheduler, and all that selecting another one resets. */
struct queue_state {
	char scheduler[QUEUE_TEXT_MAX];
	struct queue_setting settings[QUEUE_SETTINGS_MAX];
	size_t count;
};

void queue_save(const struct disk *disk, struct queue_state *state);
/* Adds one setting, as @disk has it, if it has it. */
void queue_save_setting(const struct disk *disk, struct queue_state *state, const char *attribute);
void queue_add_setting(struct queue_state *state, const char *attribute, const char *value);
/* Restores all that it can. Returns false after a warning for the rest. */
bool queue_restore(const struct disk *disk, const struct queue_state *state);
/* Returns a negative errno, silently. */
int queue_select(const struct disk *disk, const char *scheduler);

/*
 * Saves the state, and restores it at queue_guard_end() or, from a second
 * process, when this one dies in any other way. Returns NULL on failure.
 */
struct queue_guard *queue_guard_begin(const struct disk *disk);
void queue_guard_end(struct queue_guard *guard);

#endif
