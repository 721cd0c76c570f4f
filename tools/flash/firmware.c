// SPDX-License-Identifier: GPL-2.0
/*
 * Time that the controller spends on a command before any data moves, and during
 * which it takes no other. Makers do not say what their firmware does then, so these
 * costs are fitted to measurements, and cause no wear.
 */
#include "model.h"

/* The largest scattered write with published figures. Longer ones pay no more. */
#define SCATTER_BYTES (64 << 10)

#define MSEC 1000000ULL

void firmware_layout(struct flash *flash, struct flash_arena *arena)
{
	flash->firmware.run_ends = flash_take(arena, flash->config.open_blocks, sizeof(uint64_t));
}

/* The write becomes the newest run. If it continues none, the oldest is forgotten. */
static bool continues_run(struct flash *flash, const struct flash_command *write)
{
	uint64_t *ends = flash->firmware.run_ends;
	uint32_t run = 0;
	bool found;

	while (run < flash->config.open_blocks - 1 && ends[run] != write->offset)
		run++;
	found = ends[run] == write->offset && write->offset;
	for (; run; run--)
		ends[run] = ends[run - 1];
	ends[0] = write->offset + write->length;
	return found;
}

static uint64_t scatter_cost(struct flash *flash, const struct flash_command *write)
{
	const uint64_t *cost = flash->timing.cost;
	uint64_t bytes = flash_min(write->length, SCATTER_BYTES);

	if (!(flash->config.scatter_usec || flash->config.scatter_mb_s) ||
	    continues_run(flash, write))
		return 0;
	flash->counters.scattered_writes++;
	return cost[COST_SCATTER] + (cost[COST_SCATTER_PAGE] * bytes >> flash->page_shift);
}

static uint64_t draw_msec(struct flash *flash, uint32_t least, uint32_t most)
{
	return (least + flash_random(&flash->random, most - least + 1)) * MSEC;
}

/* Stalls come by the time spent writing, so an idle or a reading device has none. */
static uint64_t stall_cost(struct flash *flash)
{
	const struct flash_config *config = &flash->config;
	struct firmware *firmware = &flash->firmware;
	uint32_t every = config->stall_every_msec;

	if (!every)
		return 0;
	if (!firmware->next_stall)
		firmware->next_stall = firmware->writing +
				       draw_msec(flash, every - every / 2, every + every / 2);
	if (firmware->writing < firmware->next_stall)
		return 0;
	firmware->next_stall = 0;
	flash->counters.stalls++;
	return draw_msec(flash, config->stall_min_msec, config->stall_max_msec);
}

/* Returns when the firmware has done its part of a command that reaches it at @now. */
uint64_t firmware_work(struct flash *flash, const struct flash_command *command, uint64_t now)
{
	struct firmware *firmware = &flash->firmware;

	now = flash_max(now, firmware->free) + flash->timing.cost[COST_CONTROLLER];
	if (command->op == FLASH_WRITE) {
		now += stall_cost(flash);
		firmware->written_until = flash_max(firmware->written_until, now);
		now += scatter_cost(flash, command);
	} else if (command->op == FLASH_FLUSH && flash->config.write_cache) {
		now += flash->timing.cost[COST_FLUSH];
	}
	firmware->free = now;
	return now;
}

/* Time during which several writes are under way counts once. */
void firmware_wrote(struct flash *flash, uint64_t done)
{
	struct firmware *firmware = &flash->firmware;

	if (done <= firmware->written_until)
		return;
	firmware->writing += done - firmware->written_until;
	firmware->written_until = done;
}
