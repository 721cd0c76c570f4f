/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A model of a flash device: see Documentation/flash-model.md.
 *
 * It is freestanding. It allocates nothing, does no I/O, has no clock and takes
 * no locks; the same configuration and calls always give the same results.
 *
 *	struct flash_config config;
 *	struct flash_error error;
 *
 *	if (!flash_config_parse(&config, "sd-card,open_blocks=3", &error))
 *		die(error.text);
 *	flash = flash_init(calloc(1, flash_memory_size(&config)), &config);
 *
 * Then either count wear with flash_write() and its siblings, or get times from
 * flash_submit(). Offsets and lengths are in bytes and need no alignment.
 */
#ifndef FLASH_H
#define FLASH_H

#include "port.h"

enum flash_ftl {
	FLASH_FTL_PAGE,
	FLASH_FTL_DFTL,
	FLASH_FTL_FAST,
	FLASH_FTL_LOG_BLOCK,
};

enum flash_gc {
	FLASH_GC_GREEDY,
	FLASH_GC_COST_BENEFIT,
	FLASH_GC_FIFO,
};

enum flash_hot_cold {
	FLASH_HOT_COLD_NONE,
	FLASH_HOT_COLD_LRU,
	FLASH_HOT_COLD_MBF,
	FLASH_HOT_COLD_DAC,
	/* A yardstick without a name: it has to be told, by flash_tell_oracle(). */
	FLASH_HOT_COLD_ORACLE,
};

enum flash_reads {
	FLASH_READS_QUEUE,
	FLASH_READS_FIRST,
};

enum flash_host {
	FLASH_HOST_PLAIN,
	FLASH_HOST_MMC,
	FLASH_HOST_MMC_HSQ,
	FLASH_HOST_USB_STORAGE,
	FLASH_HOST_UAS,
	FLASH_HOST_AHCI,
};

enum flash_card {
	FLASH_CARD_SD,
	FLASH_CARD_EMMC,
};

/* Indexed by the enums above, and ended by NULL. */
extern const char *const flash_ftl_names[];	 /* page dftl fast log-block */
extern const char *const flash_gc_names[];	 /* greedy cost-benefit fifo */
extern const char *const flash_hot_cold_names[]; /* none lru mbf dac */
extern const char *const flash_reads_names[];	 /* queue first */
extern const char *const flash_host_names[];	 /* plain mmc mmc-hsq usb-storage uas ahci */
extern const char *const flash_card_names[];	 /* sd emmc */

/* A member is set by the key of the same name. Sizes are in bytes. */
struct flash_config {
	/* Geometry */
	uint64_t capacity;		/* what the host sees */
	uint32_t spare;			/* millionths of that; the key takes percent */
	uint32_t page_size;		/* the unit of mapping; a power of two */
	uint32_t pages_per_block;	/* used if erase_block is 0 */
	uint32_t erase_block;

	/* Translation */
	uint32_t ftl;			/* enum flash_ftl */
	uint32_t gc;			/* enum flash_gc; page and dftl */
	uint32_t gc_paced;		/* collect a few pages with each write */
	uint32_t hot_cold;		/* enum flash_hot_cold; page only */
	uint32_t open_blocks;		/* log-block; and the runs that are not scattered */
	uint32_t map_cache_entries;	/* dftl */
	uint32_t map_line_entries;	/* dftl: entries cached and evicted as one */
	uint32_t map_batch;		/* dftl: a write-back cleans its whole map page */

	/* Timing */
	uint32_t channels;
	uint32_t dies_per_channel;
	uint32_t program_size;		/* what a die programs at once; 0 is a page */
	uint32_t read_usec;
	uint32_t program_usec;
	uint32_t erase_usec;
	uint32_t command_usec;
	uint32_t channel_mb_s;		/* 10^6 bytes a second; 0 is free */
	uint32_t link_mb_s;
	uint32_t duplex;		/* the link carries both directions at once */
	uint32_t serial;		/* one command at a time */
	uint32_t reads;			/* enum flash_reads */
	uint64_t write_buffer;
	uint64_t slc_cache;
	uint32_t slc_program_usec;
	uint32_t slc_idle_msec;
	uint32_t segment_groups;
	uint32_t group_switch_usec;
	uint32_t zero_cost_percent;	/* time to program zeroes, against other data */
	uint32_t jitter_percent;

	/* Work of the firmware, during which it takes no other command */
	uint32_t controller_usec;	/* for every command */
	uint32_t flush_usec;
	uint32_t scatter_usec;		/* for a write that continues no recent one */
	uint32_t scatter_mb_s;		/* and for its first bytes; 0 is free */
	uint32_t stall_every_msec;	/* of writing; 0 is never */
	uint32_t stall_min_msec;
	uint32_t stall_max_msec;

	/* The state to start in */
	uint32_t aged;
	uint32_t age_percent;		/* random overwrites after the fill */
	uint32_t seed;

	/* What a driver shows to the host */
	uint32_t host;			/* enum flash_host */
	uint32_t card;			/* enum flash_card; the MMC hosts */
	uint32_t queue_depth;		/* the plain host */
	uint32_t logical_block_size;
	uint32_t max_request;
	uint32_t write_cache;		/* the buffer is volatile: flush empties it */
	uint32_t fua;
	uint32_t discard;
	uint32_t data;
};

/* Of an erase block, by whichever of the two keys counts. */
static inline uint64_t flash_block_size(const struct flash_config *config)
{
	if (config->erase_block)
		return config->erase_block;
	return (uint64_t)config->pages_per_block * config->page_size;
}

/* One line without a newline, naming the key and what is wrong with it. */
struct flash_error {
	char text[256];
};

/*
 * The device for counting wear: 60 GiB, 3% spare, 64 pages of 4 KiB a block,
 * page-mapped, greedy, no separation, fresh.
 */
void flash_config_default(struct flash_config *config);

/*
 * These return false and fill in @error on bad input. flash_config_set() takes
 * values as a user writes them ("60G", "1.5M", "7.5", "cost-benefit") and checks
 * that one key. flash_config_check() checks the whole. flash_config_parse() does
 * both for "PRESET[,KEY=VALUE]...".
 */
bool flash_config_set(struct flash_config *config, const char *key, const char *value,
		      struct flash_error *error);
bool flash_config_check(const struct flash_config *config, struct flash_error *error);
bool flash_config_parse(struct flash_config *config, const char *spec, struct flash_error *error);

/* Both return NULL past the last one. */
const char *flash_preset_name(unsigned int index);
const char *flash_key_name(unsigned int index);

/* The value of a key, in a form that flash_config_set() takes. */
void flash_config_get(const struct flash_config *config, unsigned int index, char *text,
		      size_t size);

struct flash;

/*
 * @config must have passed flash_config_check(). @memory is flash_memory_size()
 * bytes, about 8 a page, zeroed and aligned as by calloc(). It is all that there
 * is to free. With config->aged, flash_init() also fills and ages the device.
 */
size_t flash_memory_size(const struct flash_config *config);
struct flash *flash_init(void *memory, const struct flash_config *config);

/* Writes every page once, in order, then zeroes the counters and the wear. */
void flash_fill(struct flash *flash);

/* Untimed use. A range that passes the capacity gives false and does nothing. */
bool flash_read(struct flash *flash, uint64_t offset, uint64_t length);
bool flash_write(struct flash *flash, uint64_t offset, uint64_t length);
bool flash_discard(struct flash *flash, uint64_t offset, uint64_t length);

/* For FLASH_HOT_COLD_ORACLE: from now on the first @length bytes are the hot ones. */
void flash_tell_oracle(struct flash *flash, uint64_t length);

/* Timed use */

enum flash_op {
	FLASH_READ,
	FLASH_WRITE,
	FLASH_DISCARD,
	FLASH_FLUSH,
};

struct flash_command {
	enum flash_op op;
	bool fua;
	uint64_t offset;
	uint64_t length;
	/* Optional. Asked about each page of a write, if zero_cost_percent is not 100. */
	bool (*is_zero)(void *context, uint64_t offset, uint32_t length);
	void *context;
};

#define FLASH_REFUSED (~0ULL)

/*
 * Returns when the command completes, in nanoseconds on the clock of @now, which
 * must not run backwards; or FLASH_REFUSED if its range passes the capacity.
 */
uint64_t flash_submit(struct flash *flash, const struct flash_command *command, uint64_t now);

/* Counters */

/* Write amplification is pages_programmed * page_size / host_bytes_written. */
struct flash_counters {
	uint64_t host_bytes_read;
	uint64_t host_bytes_written;
	uint64_t host_bytes_discarded;
	uint64_t host_pages_written;	/* a part of a page counts as one */
	uint64_t pages_read;
	uint64_t pages_programmed;	/* the host's, copies and map pages */
	uint64_t pages_copied;		/* by collection and merges */
	uint64_t map_pages_read;
	uint64_t map_pages_programmed;
	uint64_t erases;
	uint64_t switch_merges;
	uint64_t partial_merges;
	uint64_t full_merges;
	/* Timed use only */
	uint64_t flushes;
	uint64_t scattered_writes;	/* counted only if they cost something */
	uint64_t stalls;
	uint64_t slc_bytes_written;
	uint64_t die_busy_nsec;		/* summed over the dies */
};

const struct flash_counters *flash_counters(const struct flash *flash);

/* Zeroes the counters and every block's erase count. */
void flash_reset_counters(struct flash *flash);

/* Wear spread: the erases of each physical block, spare ones included. */
uint32_t flash_block_count(const struct flash *flash);
uint32_t flash_block_erases(const struct flash *flash, uint32_t block);

/* Looking inside, for tests */

#define FLASH_NO_PAGE (~0U)

/* The physical page that holds a logical one, or FLASH_NO_PAGE. */
uint32_t flash_lookup(const struct flash *flash, uint32_t logical);

/* Logical pages past the capacity are DFTL's map pages. */
struct flash_observer {
	void (*program)(void *context, uint32_t physical, uint32_t logical);
	void (*copy)(void *context, uint32_t to, uint32_t from);
	void (*erase)(void *context, uint32_t block);
	void *context;
};

void flash_observe(struct flash *flash, const struct flash_observer *observer);

#endif
