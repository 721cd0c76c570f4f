// SPDX-License-Identifier: GPL-2.0
/* The rules that tie the keys to each other. Each returns its complaint or NULL. */
#include "keys.h"
#include "model.h"
#include "text.h"

/* Page numbers are 32 bits wide, and so are the nodes of the tree of victims. */
#define MAX_PAGES (1ULL << 31)
#define MAX_BLOCKS (1ULL << 26)

static bool is_power_of_two(uint32_t value)
{
	return !(value & (value - 1));
}

static const char *check_geometry(const struct flash_config *config)
{
	uint64_t block = flash_block_size(config);

	if (!is_power_of_two(config->page_size))
		return "page_size must be a power of two";
	if (block & (config->page_size - 1))
		return "erase_block must be a multiple of page_size";
	if (block < 2ULL * config->page_size ||
	    block > (uint64_t)FLASH_MAX_BLOCK_PAGES * config->page_size)
		return "erase_block must hold from 2 to 65536 pages";
	if (config->capacity < block)
		return "capacity must be at least one erase block";
	if (!is_power_of_two(config->program_size))
		return "program_size must be a power of two";
	if (config->program_size && block & (config->program_size - 1))
		return "an erase block must be a multiple of program_size";
	return NULL;
}

static const char *check_translation(const struct flash_config *config)
{
	if (config->hot_cold && config->ftl != FLASH_FTL_PAGE)
		return "hot/cold separation needs the page FTL";
	if (config->ftl != FLASH_FTL_DFTL)
		return NULL;
	if (!is_power_of_two(config->map_line_entries) ||
	    config->map_line_entries > config->page_size / 4)
		return "map_line_entries must be a power of two, at most page_size / 4";
	if (config->map_cache_entries < config->map_line_entries)
		return "map_cache_entries must be at least map_line_entries";
	return NULL;
}

static const char *check_interface(const struct flash_config *config)
{
	if (config->write_buffer &&
	    config->write_buffer < flash_max(config->program_size, config->page_size))
		return "write_buffer must be 0, or at least program_size and page_size";
	if (!is_power_of_two(config->logical_block_size))
		return "logical_block_size must be a power of two";
	return NULL;
}

static const char *check_stalls(const struct flash_config *config)
{
	if (config->stall_min_msec > config->stall_max_msec)
		return "stall_min_msec must be at most stall_max_msec";
	return NULL;
}

static const char *check_size(const struct flash_config *config)
{
	uint64_t raw = config->capacity + flash_div(config->capacity, 1000000) * config->spare;
	uint64_t memory;

	if (raw > MAX_PAGES * config->page_size)
		return "capacity and spare come to over 2^31 pages; use a larger page_size";
	if (flash_div(raw, flash_block_size(config)) > MAX_BLOCKS)
		return "capacity and spare come to over 2^26 blocks; use larger blocks";
	memory = flash_measure(config);
	if (memory != (size_t)memory)
		return "the map does not fit in this machine's address space; use a larger page_size";
	return NULL;
}

bool flash_config_check(const struct flash_config *config, struct flash_error *error)
{
	static const char *(*const rules[])(const struct flash_config *) = {
		check_geometry, check_translation, check_interface, check_stalls, check_size, NULL
	};
	struct flash_text text = flash_text_start(error->text, sizeof(error->text));

	if (!flash_keys_in_range(config, error))
		return false;
	for (unsigned int i = 0; rules[i]; i++) {
		const char *complaint = rules[i](config);

		if (complaint) {
			flash_text_add(&text, complaint);
			return false;
		}
	}
	return true;
}
