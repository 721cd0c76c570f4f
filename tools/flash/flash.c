// SPDX-License-Identifier: GPL-2.0
/* Starting a device, and turning ranges of bytes into pages for its FTL. */
#include "nand.h"

static uint32_t ftl_layout(struct flash *flash, struct flash_arena *arena)
{
	switch (flash->config.ftl) {
	case FLASH_FTL_FAST:
		return fast_ftl_layout(flash, arena);
	case FLASH_FTL_LOG_BLOCK:
		return log_ftl_layout(flash, arena);
	default:
		return page_ftl_layout(flash, arena);
	}
}

static void ftl_write(struct flash *flash, uint32_t logical)
{
	switch (flash->config.ftl) {
	case FLASH_FTL_FAST:
		fast_ftl_write(flash, logical);
		break;
	case FLASH_FTL_LOG_BLOCK:
		log_ftl_write(flash, logical);
		break;
	default:
		page_ftl_write(flash, logical);
	}
}

/* Returns the size of it all, @flash included. */
static uint64_t layout(struct flash *flash, const struct flash_config *config, void *base)
{
	struct flash_arena arena = { .base = base };

	flash_take(&arena, 1, sizeof(*flash));
	flash->config = *config;
	flash->random = config->seed;
	flash->page_shift = flash_log2(config->page_size);
	flash->block_pages = (uint32_t)(flash_block_size(config) >> flash->page_shift);
	flash->user_pages = (uint32_t)flash_div_up(config->capacity, config->page_size);
	flash->user_blocks = (uint32_t)flash_div_up(flash->user_pages, flash->block_pages);
	flash->spare_blocks =
		(uint32_t)flash_div_up((uint64_t)flash->user_blocks * config->spare, 1000000);
	flash_nand_layout(flash, &arena, ftl_layout(flash, &arena));
	timing_layout(flash, &arena);
	firmware_layout(flash, &arena);
	dies_layout(flash, &arena);
	return arena.used;
}

uint64_t flash_measure(const struct flash_config *config)
{
	struct flash scratch = { 0 };

	return layout(&scratch, config, NULL);
}

size_t flash_memory_size(const struct flash_config *config)
{
	return (size_t)flash_measure(config);
}

/* Block mapping has nothing to remember beyond full logs, and merges are slow. */
static uint64_t aging_writes(const struct flash *flash)
{
	uint64_t writes = flash_div((uint64_t)flash->user_pages * flash->config.age_percent, 100);

	switch (flash->config.ftl) {
	case FLASH_FTL_FAST:
		return flash_min(writes, (uint64_t)flash->fast.random_limit * flash->block_pages);
	case FLASH_FTL_LOG_BLOCK:
		return flash_min(writes, 2ULL * flash->config.open_blocks);
	default:
		return writes;
	}
}

/* DFTL's map is written once at the end, and not as it changes. */
static void precondition(struct flash *flash, uint64_t random_writes)
{
	bool has_map = flash->dftl.active;

	flash->dftl.active = false;
	for (uint32_t logical = 0; logical < flash->user_pages; logical++)
		ftl_write(flash, logical);
	while (random_writes--)
		ftl_write(flash, flash_random(&flash->random, flash->user_pages));
	dftl_write_all(flash);
	flash->dftl.active = has_map;
	flash_reset_counters(flash);
}

void flash_fill(struct flash *flash)
{
	precondition(flash, 0);
}

struct flash *flash_init(void *memory, const struct flash_config *config)
{
	struct flash *flash = memory;

	layout(flash, config, memory);
	flash_nand_start(flash);
	if (config->aged)
		precondition(flash, aging_writes(flash));
	return flash;
}

/* A victim's map updates wait until it is finished, so that they are made together. */
static void settle_map(struct flash *flash)
{
	if (flash->dftl.stale_due)
		dftl_write_stale(flash);
}

void flash_read_page(struct flash *flash, uint32_t logical)
{
	if (flash->dftl.active)
		dftl_access(flash, logical, false);
	flash_nand_read(flash, logical);
	settle_map(flash);
}

void flash_write_page(struct flash *flash, uint32_t logical, bool partial)
{
	flash->counters.host_pages_written++;
	if (flash->dftl.active)
		dftl_access(flash, logical, true);
	if (partial)
		flash_nand_read(flash, logical);
	ftl_write(flash, logical);
	settle_map(flash);
}

static void discard_page(struct flash *flash, uint32_t logical)
{
	if (flash_nand_physical(flash, logical) == FLASH_NONE)
		return;
	if (flash->dftl.active)
		dftl_access(flash, logical, true);
	flash_nand_invalidate(flash, flash_nand_physical(flash, logical));
	flash->nand.physical[logical] = 0;
	settle_map(flash);
}

bool flash_read(struct flash *flash, uint64_t offset, uint64_t length)
{
	struct page_walk walk = { .next = offset, .end = offset + length };

	if (!flash_in_range(flash, offset, length))
		return false;
	flash->counters.host_bytes_read += length;
	while (flash_walk(flash, &walk))
		flash_read_page(flash, walk.logical);
	return true;
}

bool flash_write(struct flash *flash, uint64_t offset, uint64_t length)
{
	struct page_walk walk = { .next = offset, .end = offset + length };

	if (!flash_in_range(flash, offset, length))
		return false;
	flash->counters.host_bytes_written += length;
	while (flash_walk(flash, &walk))
		flash_write_page(flash, walk.logical, walk.length < flash->config.page_size);
	return true;
}

bool flash_discard(struct flash *flash, uint64_t offset, uint64_t length)
{
	struct page_walk walk = { .next = offset, .end = offset + length };

	if (!flash_in_range(flash, offset, length))
		return false;
	flash->counters.host_bytes_discarded += length;
	while (flash_walk(flash, &walk))
		if (walk.length == flash->config.page_size)
			discard_page(flash, walk.logical);
	return true;
}

const struct flash_counters *flash_counters(const struct flash *flash)
{
	return &flash->counters;
}

void flash_reset_counters(struct flash *flash)
{
	flash->counters = (struct flash_counters){ 0 };
	for (uint32_t block = 0; block < flash->nand.block_count; block++)
		flash->nand.blocks[block].erases = 0;
}

uint32_t flash_block_count(const struct flash *flash)
{
	return flash->nand.block_count;
}

uint32_t flash_block_erases(const struct flash *flash, uint32_t block)
{
	return flash->nand.blocks[block].erases;
}

uint32_t flash_lookup(const struct flash *flash, uint32_t logical)
{
	return flash_nand_physical(flash, logical);
}

void flash_observe(struct flash *flash, const struct flash_observer *observer)
{
	flash->observer = *observer;
	flash->observed = true;
}
