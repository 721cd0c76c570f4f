/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The built-in loads. Each runs as a process of its own, since schedulers tell
 * streams apart by task, and leaves its figure on a stage that they all share.
 */
#ifndef PDCTL_COMPARE_LOADS_H
#define PDCTL_COMPARE_LOADS_H

#include <stdatomic.h>

#include "pdctl.h"

enum scene {
	SCENE_START,
	SCENE_COMMIT,
	SCENE_PLAYBACK,
	SCENE_RUN,
	SCENE_DOWNLOAD,
	SCENE_COPY,
	SCENE_COUNT
};

struct stage;

struct scene_kind {
	const char *name;
	const char *meaning;
	bool is_rate;		/* in bytes a second; otherwise a time, in nanoseconds */
	double unnoticed;	/* a time below which nobody gains from a shorter one */
	/* The part of the download that it runs beside: see stage_position(). */
	double from, to;
	/* Returns 0, or a negative number: after a message, unless it was told to stop. */
	int (*load)(struct stage *stage, enum scene scene);
};

extern const struct scene_kind scene_kinds[SCENE_COUNT];

/* The most that the commits of one trial write, with a file system's journal. */
#define COMMIT_BYTES_MAX (2 * MIB)

struct figure {
	double value;
	bool unfinished;	/* it outlasted its turn: an estimate, or a lower bound */
};

struct stage {
	const char *directory;
	const char *command;	/* for SCENE_RUN */
	int source;		/* a file to read, opened for direct I/O */
	uint64_t source_bytes;

	uint64_t copy_bytes;
	uint64_t dirty_bytes;	/* how far a writer may be ahead of the disk */
	/* The download ends at whichever comes first. */
	uint64_t download_ns;
	uint64_t download_bytes;

	uint64_t start_ns;	/* of the download */
	atomic_uint downloaded_mib;
	struct figure figures[SCENE_COUNT];
};

uint64_t stage_now_ns(void);
/*
 * How far the download has come, from 0 to 1, in time or in bytes. Scenes keep
 * to this clock, so they have it beside them however fast the disk is.
 */
double stage_position(const struct stage *stage);

int load_command(struct stage *stage, enum scene scene);

#endif
