/* SPDX-License-Identifier: GPL-2.0 */
/*
 * There is no event loop. Each resource knows when it will next be free, and a
 * command books what it needs as it arrives, which gives its completion at once.
 * Times are in nanoseconds. A "unit" is what a die reads or programs at once.
 */
#ifndef FLASH_TIMING_H
#define FLASH_TIMING_H

#include "flash.h"
#include "util.h"

/* Jitter scales all of them by the same factor for the length of one command. */
enum cost {
	COST_COMMAND,
	COST_GROUP_SWITCH,
	COST_LINK_PAGE,
	COST_CHANNEL_PAGE,
	COST_READ,
	COST_PROGRAM,
	COST_SLC_PROGRAM,
	COST_ERASE,
	COST_CONTROLLER,
	COST_FLUSH,
	COST_SCATTER,
	COST_SCATTER_PAGE,
	COST_COUNT
};

/* The host's pages that wait for the rest of their unit. */
struct open_unit {
	uint32_t unit;
	uint32_t pages;
	bool zero;
};

struct timing {
	uint64_t nominal[COST_COUNT];
	uint64_t cost[COST_COUNT];
	uint64_t link_free[2];		/* the second is for reads on a duplex link */
	uint64_t last_completion;
	uint64_t arrived;		/* the latest page from the host */
	uint64_t programmed;		/* all the host's pages, but for the open unit */
	uint64_t *slots;		/* of the buffer, a ring: when each is free again */
	uint32_t slot_count;
	uint32_t next_slot;
	struct open_unit open;
	uint64_t group_size;
	uint64_t group;
	uint8_t *zero;			/* by logical page; NULL if contents do not matter */
};

struct firmware {
	uint64_t free;
	uint64_t *run_ends;		/* of the latest runs of writes, newest first */
	uint64_t written_until;		/* the latest completion of a write */
	uint64_t writing;		/* time spent on writes */
	uint64_t next_stall;		/* on that clock; 0 until it is drawn */
};

/* A die or a channel. */
struct flash_resource {
	uint64_t free;
	uint64_t reads_free;		/* of the reads that go first */
};

/* A unit that the firmware is filling, and the time booked for it so far. */
struct booked_unit {
	uint32_t unit;
	uint64_t cost;
};

struct dies {
	struct flash_resource *dies;
	struct flash_resource *channels;
	uint32_t count;
	uint32_t unit_shift;		/* pages to units */
	struct booked_unit copy;
	struct booked_unit map;
	uint64_t slc_units;
	uint64_t slc_used;
	uint64_t slc_idle_from;
	/* The command under way */
	uint64_t start;
	bool urgent;			/* its reads go first */
	uint32_t sensed;		/* the unit that it read last */
	uint64_t map_ready;
	uint64_t data_ready;
	uint64_t finished;		/* everything that it has caused */
};

/* timing.c */
void timing_layout(struct flash *flash, struct flash_arena *arena);
void timing_page_placed(struct flash *flash, uint32_t logical, uint32_t physical);

/* firmware.c */
void firmware_layout(struct flash *flash, struct flash_arena *arena);
uint64_t firmware_work(struct flash *flash, const struct flash_command *command, uint64_t now);
void firmware_wrote(struct flash *flash, uint64_t done);

/* dies.c */
void dies_layout(struct flash *flash, struct flash_arena *arena);
void dies_begin(struct flash *flash, uint64_t start, bool is_read);
void dies_read(struct flash *flash, uint32_t physical, bool is_map);
uint64_t dies_program_host(struct flash *flash, const struct open_unit *open, uint64_t ready);
void dies_program_map(struct flash *flash, uint32_t physical);
void dies_copy(struct flash *flash, uint32_t logical, uint32_t from, uint32_t to);
void dies_erase(struct flash *flash);

#endif
