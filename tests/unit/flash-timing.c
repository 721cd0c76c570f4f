// SPDX-License-Identifier: GPL-2.0
/* Completion times, on devices with round numbers. Times are in microseconds. */
#include <stdlib.h>

#include "lib/flash-device.h"
#include "lib/unit.h"
#include "util.h"

#define PAGE 4096ULL
#define ROUND "capacity=16M,spare=25,read_usec=100,program_usec=1000,erase_usec=3000,"

/* At this rate a page takes 1024 us. */
#define SLOW "4"

static struct flash *flash;

static void start(const char *keys)
{
	free(flash);
	flash = test_flash(keys);
	flash_fill(flash);
}

static uint64_t submit(const struct flash_command *command, uint64_t now)
{
	return flash_submit(flash, command, now * 1000) / 1000;
}

static uint64_t run(enum flash_op op, uint64_t page, uint64_t count, uint64_t now)
{
	struct flash_command command = { .op = op, .offset = page * PAGE, .length = count * PAGE };

	return submit(&command, now);
}

static void writes_are_striped_in_arrival_order(void **state)
{
	start(ROUND "channels=2,dies_per_channel=2");
	for (uint64_t i = 0; i < 8; i++)
		assert_int_equal(run(FLASH_WRITE, i * 1024 % 4096, 1, 0), i < 4 ? 1000 : 2000);
	assert_int_equal(flash_counters(flash)->die_busy_nsec, 8000000);
}

static void a_unit_is_read_and_programmed_once(void **state)
{
	start(ROUND "program_size=16K");
	assert_int_equal(run(FLASH_READ, 0, 4, 0), 100);
	assert_int_equal(run(FLASH_READ, 2, 4, 1000), 1200);
	assert_int_equal(run(FLASH_WRITE, 0, 4, 2000), 3000);
	assert_int_equal(run(FLASH_WRITE, 0, 1, 3000), 4000);
	assert_int_equal(run(FLASH_WRITE, 1, 1, 4000), 5000);
}

static void a_channel_is_shared_by_its_dies(void **state)
{
	start(ROUND "channels=1,dies_per_channel=4,channel_mb_s=" SLOW);
	assert_int_equal(run(FLASH_WRITE, 0, 4, 0), 4 * 1024 + 1000);
	start(ROUND "channels=4,dies_per_channel=1,channel_mb_s=" SLOW);
	assert_int_equal(run(FLASH_WRITE, 0, 4, 0), 1024 + 1000);
}

static void the_link_is_shared_unless_duplex(void **state)
{
	start(ROUND "channels=8,link_mb_s=" SLOW);
	assert_int_equal(run(FLASH_WRITE, 0, 2, 0), 2 * 1024 + 1000);
	assert_int_equal(run(FLASH_READ, 7, 1, 0), 3 * 1024);
	start(ROUND "channels=8,duplex=1,link_mb_s=" SLOW);
	assert_int_equal(run(FLASH_WRITE, 0, 2, 0), 2 * 1024 + 1000);
	assert_int_equal(run(FLASH_READ, 7, 1, 0), 100 + 1024);
}

static void a_serial_device_takes_one_command_at_a_time(void **state)
{
	start(ROUND "channels=2,command_usec=10,serial=1");
	assert_int_equal(run(FLASH_READ, 0, 1, 0), 110);
	assert_int_equal(run(FLASH_READ, 1, 1, 0), 220);
	start(ROUND "channels=2,command_usec=10");
	assert_int_equal(run(FLASH_READ, 0, 1, 0), 110);
	assert_int_equal(run(FLASH_READ, 1, 1, 0), 110);
}

static void the_buffer_acknowledges_early_until_it_is_full(void **state)
{
	start(ROUND "write_buffer=16K");
	assert_int_equal(run(FLASH_WRITE, 0, 4, 0), 0);
	assert_int_equal(run(FLASH_WRITE, 4, 1, 0), 1000);
	assert_int_equal(run(FLASH_WRITE, 5, 2, 1000), 3000);
}

static void flush_and_fua_wait_for_a_volatile_buffer(void **state)
{
	struct flash_command fua = { .op = FLASH_WRITE, .fua = true, .length = PAGE };

	start(ROUND "write_buffer=1M,program_size=8K,write_cache=1");
	assert_int_equal(run(FLASH_WRITE, 0, 5, 0), 0);
	assert_int_equal(run(FLASH_FLUSH, 0, 0, 0), 3000);
	assert_int_equal(run(FLASH_FLUSH, 0, 0, 3000), 3000);
	assert_int_equal(submit(&fua, 3000), 4000);

	start(ROUND "write_buffer=1M");
	assert_int_equal(submit(&fua, 0), 0);
	assert_int_equal(run(FLASH_FLUSH, 0, 0, 0), 0);
}

static void reads_queue_behind_programs(void **state)
{
	start(ROUND "write_buffer=1M,write_cache=1");
	run(FLASH_WRITE, 0, 10, 0);
	assert_int_equal(run(FLASH_READ, 100, 1, 2300), 10100);
}

static void reads_that_go_first_push_programs_back(void **state)
{
	start(ROUND "write_buffer=1M,write_cache=1,reads=first");
	run(FLASH_WRITE, 0, 10, 0);
	assert_int_equal(run(FLASH_READ, 100, 1, 2300), 3100);
	assert_int_equal(run(FLASH_READ, 101, 1, 2400), 3200);
	run(FLASH_WRITE, 0, 1, 2400);
	assert_int_equal(run(FLASH_FLUSH, 0, 0, 2400), 11200);
}

static void collection_occupies_the_dies(void **state)
{
	const struct flash_counters *counters;
	uint64_t random = 1, now = 0;

	start(ROUND "ftl=page");
	counters = flash_counters(flash);
	for (int i = 0; i < 4000; i++)
		now = run(FLASH_WRITE, flash_random(&random, 4096), 1, now);
	assert_true(counters->pages_copied > 1000);
	assert_int_equal(now, 4000 * 1000ULL + counters->pages_copied * 1100 + counters->erases * 3000);
	assert_int_equal(counters->die_busy_nsec, now * 1000);
}

static void a_partial_page_is_read_before_it_is_programmed(void **state)
{
	struct flash_command command = { .op = FLASH_WRITE, .offset = PAGE, .length = 512 };

	start(ROUND "channels=2");
	assert_int_equal(submit(&command, 0), 1100);
}

static void a_read_waits_for_its_map_page(void **state)
{
	start(ROUND "channels=2,ftl=dftl");
	assert_int_equal(run(FLASH_READ, 1, 1, 0), 200);
	assert_int_equal(run(FLASH_READ, 1, 1, 1000), 1100);
}

static void the_slc_cache_runs_out_and_recovers_when_idle(void **state)
{
	start(ROUND "slc_cache=40K,slc_program_usec=200,slc_idle_msec=100");
	assert_int_equal(run(FLASH_WRITE, 0, 12, 0), 4000);
	assert_int_equal(run(FLASH_WRITE, 0, 1, 50000), 51000);
	/* Time enough to empty three pages. */
	assert_int_equal(run(FLASH_WRITE, 0, 4, 154500), 154500 + 1600);
	assert_int_equal(flash_counters(flash)->slc_bytes_written, 13 * PAGE);
}

static void changing_segment_group_takes_time(void **state)
{
	start(ROUND "segment_groups=4,group_switch_usec=250");
	assert_int_equal(run(FLASH_READ, 1023, 1, 0), 100);
	assert_int_equal(run(FLASH_READ, 1024, 1, 1000), 1350);
	assert_int_equal(run(FLASH_READ, 2047, 1, 2000), 2100);
}

static bool zero_below(void *context, uint64_t offset, uint32_t length)
{
	return offset + length <= *(uint64_t *)context;
}

static void zeroes_are_cheaper_to_program_and_to_merge(void **state)
{
	uint64_t limit = 3 * PAGE;
	struct flash_command command = {
		.op = FLASH_WRITE, .length = 64 * PAGE, .is_zero = zero_below, .context = &limit
	};

	/* One page that is not zero makes its unit dear. */
	start(ROUND "ftl=log-block,open_blocks=1,program_size=8K,zero_cost_percent=20");
	assert_int_equal(submit(&command, 0), 200 + 31 * 1000 + 3000);
	run(FLASH_WRITE, 63, 1, 100000);
	/* The merge reads 33 units, programs 32 and erases twice before the write. */
	assert_int_equal(run(FLASH_WRITE, 64, 1, 200000), 200000 + 3300 + 31200 + 6000 + 1000);
}

static uint64_t spread_of_reads(const char *keys, uint64_t *least, uint64_t *most)
{
	uint64_t now = 0;

	start(keys);
	*least = ~0ULL;
	*most = 0;
	for (int i = 0; i < 2000; i++) {
		uint64_t taken = run(FLASH_READ, 0, 1, i * 2000ULL) - i * 2000ULL;

		*least = flash_min(*least, taken);
		*most = flash_max(*most, taken);
		now += taken;
	}
	return now;
}

static void jitter_is_bounded_unbiased_and_seeded(void **state)
{
	uint64_t least, most;
	uint64_t total = spread_of_reads(ROUND "command_usec=900,jitter_percent=10", &least, &most);

	assert_in_range(least, 900, 905);
	assert_in_range(most, 1095, 1100);
	assert_in_range(total / 2000, 995, 1005);
	assert_int_equal(spread_of_reads(ROUND "command_usec=900,jitter_percent=10", &least, &most),
			 total);
	assert_int_not_equal(spread_of_reads(ROUND "command_usec=900,jitter_percent=10,seed=2",
					     &least, &most), total);
}

static void the_controller_takes_commands_in_turn(void **state)
{
	start(ROUND "channels=8,controller_usec=10,command_usec=5");
	for (uint64_t i = 0; i < 4; i++)
		assert_int_equal(run(FLASH_READ, i, 1, 0), 10 * (i + 1) + 5 + 100);
}

static void only_a_volatile_cache_makes_a_flush_cost(void **state)
{
	start(ROUND "write_buffer=64K,flush_usec=700");
	assert_int_equal(run(FLASH_FLUSH, 0, 0, 0), 0);
	start(ROUND "write_buffer=64K,flush_usec=700,write_cache=1");
	assert_int_equal(run(FLASH_FLUSH, 0, 0, 0), 700);
}

static void a_write_is_scattered_unless_it_continues_a_recent_run(void **state)
{
	static const struct { uint64_t page, usec; } writes[] = {
		{ 0, 50 }, { 1, 0 }, { 100, 50 }, { 2, 0 }, { 101, 0 }, { 3, 0 },
		/* A third run takes the place of the one that was used least recently. */
		{ 200, 50 }, { 4, 0 }, { 102, 50 },
	};

	start(ROUND "write_buffer=1M,open_blocks=2,scatter_usec=50");
	for (uint64_t i = 0; i < sizeof(writes) / sizeof(*writes); i++)
		assert_int_equal(run(FLASH_WRITE, writes[i].page, 1, i * 100),
				 i * 100 + writes[i].usec);
	assert_int_equal(flash_counters(flash)->scattered_writes, 4);
}

static void a_scattered_write_pays_for_its_first_64_kib(void **state)
{
	start(ROUND "write_buffer=1M,scatter_mb_s=" SLOW);
	assert_int_equal(run(FLASH_WRITE, 100, 2, 0), 2 * 1024);
	assert_int_equal(run(FLASH_WRITE, 200, 32, 10000), 10000 + 16 * 1024);
}

#define STALLS ROUND "serial=1,erase_usec=0,stall_every_msec=100,stall_min_msec=20,stall_max_msec=40"

static void stalls_come_with_the_time_spent_writing(void **state)
{
	uint64_t now = 0, stalls = 0, shortest = ~0ULL, longest = 0;

	start(STALLS);
	for (uint64_t i = 0; i < 10000; i++) {
		uint64_t usec = run(FLASH_WRITE, i % 4096, 1, now) - now;

		/* Neither the pause nor the read brings a stall nearer. */
		now = run(FLASH_READ, 0, 1, now + usec + 5000);
		if (usec == 1000)
			continue;
		stalls++;
		shortest = flash_min(shortest, usec - 1000);
		longest = flash_max(longest, usec - 1000);
	}
	assert_in_range(stalls, 90, 110);
	assert_int_equal(flash_counters(flash)->stalls, stalls);
	assert_in_range(shortest, 20000, 22000);
	assert_in_range(longest, 38000, 40000);
}

static void a_stall_holds_reads_too(void **state)
{
	uint64_t now = 0, done = 0;

	start(STALLS ",serial=0,channels=8");
	for (uint64_t page = 0; !flash_counters(flash)->stalls; page++) {
		now = done;
		done = run(FLASH_WRITE, page, 1, now);
	}
	assert_true(run(FLASH_READ, 4000, 1, now) > now + 20000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(writes_are_striped_in_arrival_order),
		cmocka_unit_test(a_unit_is_read_and_programmed_once),
		cmocka_unit_test(a_channel_is_shared_by_its_dies),
		cmocka_unit_test(the_link_is_shared_unless_duplex),
		cmocka_unit_test(a_serial_device_takes_one_command_at_a_time),
		cmocka_unit_test(the_buffer_acknowledges_early_until_it_is_full),
		cmocka_unit_test(flush_and_fua_wait_for_a_volatile_buffer),
		cmocka_unit_test(reads_queue_behind_programs),
		cmocka_unit_test(reads_that_go_first_push_programs_back),
		cmocka_unit_test(collection_occupies_the_dies),
		cmocka_unit_test(a_partial_page_is_read_before_it_is_programmed),
		cmocka_unit_test(a_read_waits_for_its_map_page),
		cmocka_unit_test(the_slc_cache_runs_out_and_recovers_when_idle),
		cmocka_unit_test(changing_segment_group_takes_time),
		cmocka_unit_test(zeroes_are_cheaper_to_program_and_to_merge),
		cmocka_unit_test(jitter_is_bounded_unbiased_and_seeded),
		cmocka_unit_test(the_controller_takes_commands_in_turn),
		cmocka_unit_test(only_a_volatile_cache_makes_a_flush_cost),
		cmocka_unit_test(a_write_is_scattered_unless_it_continues_a_recent_run),
		cmocka_unit_test(a_scattered_write_pays_for_its_first_64_kib),
		cmocka_unit_test(stalls_come_with_the_time_spent_writing),
		cmocka_unit_test(a_stall_holds_reads_too),
	};
	int failures = cmocka_run_group_tests(tests, NULL, NULL);

	free(flash);
	return failures;
}
