/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The model's state, and what its files ask of each other:
 *
 *	timing.c	commands: the link and the write buffer
 *	firmware.c	the controller's own work, and its stalls
 *	flash.c		bytes to pages; starting up
 *	page.c		page mapping, with victim.c, hot-cold.c and dftl.c
 *	log-block.c	and fast.c: block mapping, with merge.c
 *	nand.h		pages and blocks, and the one true map
 *	dies.c		what each operation on them costs in time
 *
 * A block spans all the dies, which take its pages in turn.
 */
#ifndef FLASH_MODEL_H
#define FLASH_MODEL_H

#include "flash.h"
#include "lru.h"
#include "timing.h"

struct flash_block {
	uint64_t closed_at;	/* on the page FTL's clock */
	uint32_t valid;
	uint32_t erases;
	uint32_t leaf;		/* in the tree of victims, or 0 */
	uint32_t stream;
};

struct nand {
	/* Both hold a page number plus one, so that zeroed memory is an empty device. */
	uint32_t *physical;	/* by logical page */
	uint32_t *logical;	/* by physical page; valid pages only */
	struct flash_block *blocks;
	uint32_t block_count;
	uint32_t *free;		/* a queue, which spreads the wear */
	uint32_t free_first;
	uint32_t free_count;
};

struct victims {
	uint32_t *tree;
	uint32_t *blocks;	/* by leaf */
	uint32_t leaves;
	uint32_t used;
};

#define MAX_STREAMS 4

/* A block that is being filled. */
struct stream {
	uint32_t block;
	uint32_t next;		/* physical page */
	uint32_t room;		/* 0 if there is no block */
};

struct page_ftl {
	struct stream streams[MAX_STREAMS];
	uint32_t reserve;	/* free blocks that only collection may take */
	uint64_t clock;		/* host pages written */
	/* The collection under way */
	uint32_t victim;	/* or FLASH_NONE */
	uint32_t cursor;
	uint32_t to_copy;	/* valid pages when it was picked */
	uint32_t credit;
};

struct hot_cold {
	struct lru hot;
	struct lru candidates;
	uint8_t *filters;	/* by position, a bit for each filter */
	uint32_t current_filter;
	uint32_t writes;
	uint32_t oracle_pages;
};

struct map_page {
	uint32_t version;
	bool stale;		/* collection moved pages that it maps */
};

struct dftl {
	struct lru cache;
	struct map_page *pages;
	uint32_t page_count;
	uint32_t line_shift;
	uint32_t page_shift;
	uint32_t *stale;	/* a stack of map pages */
	uint32_t stale_count;
	bool stale_due;		/* a victim has been erased since they were written */
	bool active;		/* false for other FTLs, and while filling or aging */
};

/* A block that takes the updates to one logical block, its owner. */
struct log {
	uint64_t last_use;
	uint32_t owner;
	uint32_t block;
	uint32_t used;		/* 0 if the log is closed */
	bool in_place;		/* each page so far is at its own offset */
};

struct log_ftl {
	struct log *logs;
	uint32_t *log_of;	/* by logical block: an index plus one */
	uint64_t clock;
};

struct fast_ftl {
	struct log sequential;
	uint32_t *random;	/* a queue of blocks */
	uint32_t random_limit;
	uint32_t random_first;
	uint32_t random_count;
	struct stream stream;
};

struct flash {
	struct flash_config config;
	struct flash_counters counters;
	uint32_t page_shift;
	uint32_t block_pages;
	uint32_t user_pages;
	uint32_t user_blocks;
	uint32_t spare_blocks;
	bool timed;		/* inside flash_submit() */
	bool observed;
	struct nand nand;
	struct victims victims;
	struct page_ftl page;
	struct hot_cold hot_cold;
	struct dftl dftl;
	uint32_t *data_blocks;	/* by logical block: a block plus one */
	struct log_ftl log;
	struct fast_ftl fast;
	struct timing timing;
	struct firmware firmware;
	struct dies dies;
	struct flash_observer observer;
	uint64_t random;
};

/* A range of bytes, taken a page at a time by flash_walk(). */
struct page_walk {
	uint64_t next;
	uint64_t end;
	uint32_t logical;
	uint32_t length;	/* of the range's part in that page */
};

static inline bool flash_walk(const struct flash *flash, struct page_walk *walk)
{
	uint64_t stop = flash_min((walk->next | (flash->config.page_size - 1)) + 1, walk->end);

	walk->logical = (uint32_t)(walk->next >> flash->page_shift);
	walk->length = (uint32_t)(stop - walk->next);
	walk->next = stop;
	return walk->length;
}

static inline bool flash_in_range(const struct flash *flash, uint64_t offset, uint64_t length)
{
	return offset <= flash->config.capacity && length <= flash->config.capacity - offset;
}

/* flash.c */
uint64_t flash_measure(const struct flash_config *config);
void flash_read_page(struct flash *flash, uint32_t logical);
void flash_write_page(struct flash *flash, uint32_t logical, bool partial);

/*
 * Each FTL's layout function returns how many physical blocks it needs. Blocks
 * that it keeps erased or half-filled come on top of the spare ones, so that
 * write amplification does not depend on the capacity.
 */

/* page.c */
uint32_t page_ftl_layout(struct flash *flash, struct flash_arena *arena);
void page_ftl_write(struct flash *flash, uint32_t logical);
void page_ftl_write_map(struct flash *flash, uint32_t logical);

/* victim.c */
void victims_layout(struct victims *victims, struct flash_arena *arena, uint32_t blocks);
void victims_add(struct flash *flash, uint32_t block);
void victims_update(struct victims *victims, uint32_t leaf, uint32_t invalid);
uint32_t victims_take(struct flash *flash);

/* hot-cold.c */
uint32_t hot_cold_layout(struct flash *flash, struct flash_arena *arena);
uint32_t hot_cold_write(struct flash *flash, uint32_t logical);
uint32_t hot_cold_copy(const struct flash *flash, uint32_t logical, uint32_t old_stream);

/* dftl.c */
void dftl_layout(struct flash *flash, struct flash_arena *arena);
void dftl_access(struct flash *flash, uint32_t logical, bool change);
void dftl_moved(struct flash *flash, uint32_t logical);
void dftl_write_stale(struct flash *flash);
void dftl_write_all(struct flash *flash);

/* merge.c */
void merge_layout(struct flash *flash, struct flash_arena *arena);
void merge_open_log(struct flash *flash, struct log *log, uint32_t owner);
bool merge_append(struct flash *flash, struct log *log, uint32_t logical);
void merge_log(struct flash *flash, struct log *log);
void merge_full(struct flash *flash, uint32_t owner);

/* log-block.c */
uint32_t log_ftl_layout(struct flash *flash, struct flash_arena *arena);
void log_ftl_write(struct flash *flash, uint32_t logical);

/* fast.c */
uint32_t fast_ftl_layout(struct flash *flash, struct flash_arena *arena);
void fast_ftl_write(struct flash *flash, uint32_t logical);

#endif
