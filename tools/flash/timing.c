// SPDX-License-Identifier: GPL-2.0
/* A command's way through the controller: the host link and the write buffer. */
#include "model.h"

#define JITTER_SHIFT 16

static uint64_t page_transfer(const struct flash_config *config, uint32_t mb_s)
{
	return mb_s ? flash_div(config->page_size * 1000ULL, mb_s) : 0;
}

static void set_costs(struct timing *timing, const struct flash_config *config)
{
	uint64_t *nominal = timing->nominal;

	nominal[COST_COMMAND] = config->command_usec * 1000ULL;
	nominal[COST_GROUP_SWITCH] = config->group_switch_usec * 1000ULL;
	nominal[COST_LINK_PAGE] = page_transfer(config, config->link_mb_s);
	nominal[COST_CHANNEL_PAGE] = page_transfer(config, config->channel_mb_s);
	nominal[COST_READ] = config->read_usec * 1000ULL;
	nominal[COST_PROGRAM] = config->program_usec * 1000ULL;
	nominal[COST_SLC_PROGRAM] = config->slc_program_usec * 1000ULL;
	nominal[COST_ERASE] = config->erase_usec * 1000ULL;
	nominal[COST_CONTROLLER] = config->controller_usec * 1000ULL;
	nominal[COST_FLUSH] = config->flush_usec * 1000ULL;
	nominal[COST_SCATTER] = config->scatter_usec * 1000ULL;
	nominal[COST_SCATTER_PAGE] = page_transfer(config, config->scatter_mb_s);
	for (int i = 0; i < COST_COUNT; i++)
		timing->cost[i] = nominal[i];
}

void timing_layout(struct flash *flash, struct flash_arena *arena)
{
	const struct flash_config *config = &flash->config;
	struct timing *timing = &flash->timing;

	set_costs(timing, config);
	timing->slot_count = (uint32_t)(config->write_buffer >> flash->page_shift);
	timing->slots = flash_take(arena, timing->slot_count, sizeof(*timing->slots));
	timing->group_size = flash_div_up(config->capacity, config->segment_groups);
	if (config->zero_cost_percent != 100)
		timing->zero = flash_take(arena, flash->user_pages, sizeof(*timing->zero));
}

static void draw_jitter(struct flash *flash)
{
	uint32_t reach = (flash->config.jitter_percent << JITTER_SHIFT) / 100;
	uint32_t factor = (1U << JITTER_SHIFT) - reach + flash_random(&flash->random, 2 * reach + 1);

	for (int i = 0; i < COST_COUNT; i++)
		flash->timing.cost[i] = flash->timing.nominal[i] * factor >> JITTER_SHIFT;
}

/* Returns when the controller has taken the command in. */
static uint64_t accept_command(struct flash *flash, const struct flash_command *command,
			       uint64_t now)
{
	struct timing *timing = &flash->timing;

	if (flash->config.serial)
		now = flash_max(now, timing->last_completion);
	now = firmware_work(flash, command, now);
	if (flash->config.segment_groups > 1 && command->length) {
		uint64_t group = flash_div(command->offset, timing->group_size);

		if (group != timing->group)
			now += timing->cost[COST_GROUP_SWITCH];
		timing->group = group;
	}
	return now + timing->cost[COST_COMMAND];
}

static uint64_t link_time(const struct flash *flash, uint64_t length)
{
	return flash->timing.cost[COST_LINK_PAGE] * length >> flash->page_shift;
}

/*
 * Returns the earliest start of the transfer. The link is booked from the command's
 * arrival, so one that then has to wait for the flash does not block it.
 */
static uint64_t book_link(struct flash *flash, const struct flash_command *command)
{
	uint64_t *link = &flash->timing.link_free[flash->config.duplex && command->op == FLASH_READ];
	uint64_t start = flash_max(*link, flash->dies.start);

	*link = start + link_time(flash, command->length);
	return start;
}

static uint64_t timed_read(struct flash *flash, const struct flash_command *command)
{
	struct page_walk walk = { .next = command->offset,
				  .end = command->offset + command->length };
	uint64_t sent = book_link(flash, command);

	flash->counters.host_bytes_read += command->length;
	while (flash_walk(flash, &walk)) {
		flash_read_page(flash, walk.logical);
		sent = flash_max(sent, flash_max(flash->dies.map_ready, flash->dies.data_ready));
		sent += link_time(flash, walk.length);
	}
	return sent;
}

/* Programs the open unit, full or not. Its pages are the last to have taken slots. */
static void close_unit(struct flash *flash)
{
	struct timing *timing = &flash->timing;
	uint64_t ready = flash_max(timing->arrived, flash->dies.start);
	uint32_t slot = timing->next_slot;
	uint64_t end;

	if (!timing->open.pages)
		return;
	/* With nowhere to keep it, a part of a page waits for the rest to be read. */
	if (!timing->slot_count)
		ready = flash_max(ready, flash->dies.data_ready);
	end = dies_program_host(flash, &timing->open, ready);
	timing->programmed = flash_max(timing->programmed, end);
	for (uint32_t i = 0; timing->slot_count && i < timing->open.pages; i++) {
		slot = (slot ? slot : timing->slot_count) - 1;
		timing->slots[slot] = end;
	}
	timing->open.pages = 0;
}

/* The FTL has chosen where the page that has just arrived goes. */
void timing_page_placed(struct flash *flash, uint32_t logical, uint32_t physical)
{
	struct timing *timing = &flash->timing;
	struct open_unit *open = &timing->open;
	uint32_t unit = physical >> flash->dies.unit_shift;

	if (!open->pages || open->unit != unit) {
		close_unit(flash);
		*open = (struct open_unit){ .unit = unit, .zero = true };
	}
	open->pages++;
	open->zero = open->zero && timing->zero && timing->zero[logical];
	if (++timing->next_slot >= timing->slot_count)
		timing->next_slot = 0;
	if ((physical + 1) >> flash->dies.unit_shift != unit)
		close_unit(flash);
}

static void note_contents(struct flash *flash, const struct flash_command *command,
			  const struct page_walk *walk)
{
	uint8_t *zero = &flash->timing.zero[walk->logical];

	*zero = (*zero || walk->length == flash->config.page_size) && command->is_zero &&
		command->is_zero(command->context, walk->next - walk->length, walk->length);
}

static uint64_t timed_write(struct flash *flash, const struct flash_command *command)
{
	struct page_walk walk = { .next = command->offset,
				  .end = command->offset + command->length };
	struct timing *timing = &flash->timing;

	flash->counters.host_bytes_written += command->length;
	timing->arrived = flash_max(timing->arrived, book_link(flash, command));
	while (flash_walk(flash, &walk)) {
		if (timing->slot_count)
			timing->arrived = flash_max(timing->arrived,
						    timing->slots[timing->next_slot]);
		timing->arrived += link_time(flash, walk.length);
		if (timing->zero)
			note_contents(flash, command, &walk);
		flash_write_page(flash, walk.logical, walk.length < flash->config.page_size);
	}
	if (timing->slot_count && !(command->fua && flash->config.write_cache))
		return timing->arrived;
	close_unit(flash);
	return flash->dies.finished;
}

static uint64_t timed_flush(struct flash *flash)
{
	flash->counters.flushes++;
	if (!flash->config.write_cache)
		return flash->dies.start;
	close_unit(flash);
	return flash_max(flash->timing.programmed, flash->dies.start);
}

static uint64_t execute(struct flash *flash, const struct flash_command *command)
{
	switch (command->op) {
	case FLASH_READ:
		return timed_read(flash, command);
	case FLASH_WRITE:
		return timed_write(flash, command);
	case FLASH_DISCARD:
		flash_discard(flash, command->offset, command->length);
		return flash->dies.finished;
	default:
		return timed_flush(flash);
	}
}

uint64_t flash_submit(struct flash *flash, const struct flash_command *command, uint64_t now)
{
	if (!flash_in_range(flash, command->offset, command->length))
		return FLASH_REFUSED;
	if (flash->config.jitter_percent)
		draw_jitter(flash);
	dies_begin(flash, accept_command(flash, command, now), command->op == FLASH_READ);
	flash->timed = true;
	flash->timing.last_completion = execute(flash, command);
	flash->timed = false;
	if (command->op == FLASH_WRITE)
		firmware_wrote(flash, flash->timing.last_completion);
	return flash->timing.last_completion;
}
