// SPDX-License-Identifier: GPL-2.0
/* Rates, knees, budgets and advice, and the knobs that follow from them. */
#include "calibrate/report.h"
#include "lib/calibration.h"

#define UNITS		8
#define UNIT_SPAN	(8 * MIB)

static struct knobs knobs_of(const struct measurements *measured)
{
	struct knobs knobs;

	derive_knobs(measured, NULL, &knobs);
	return knobs;
}

static bool says(const struct measurements *measured, const char *phrase)
{
	struct verdict verdict;
	bool found = false;

	verdict_write(measured, &verdict);
	for (size_t i = 0; i < verdict.count; i++)
		found |= !!strstr(verdict.sentences[i], phrase);
	verdict_free(&verdict);
	return found;
}

/* Asks the model itself: its second pass over the whole capacity. */
static double true_rate(const char *spec)
{
	struct io_engine engine;
	uint64_t start_ns;
	double rate;

	model_engine_init(&engine, spec);
	assert_int_equal(engine_fill(&engine, 0, engine.size), 0);
	start_ns = engine_now_ns(&engine);
	assert_int_equal(engine_fill(&engine, 0, engine.size), 0);
	rate = (double)engine.size * NSEC_PER_SEC / (double)(engine_now_ns(&engine) - start_ns);
	engine_destroy(&engine);
	return rate;
}

static void page_mapped_presets(void **state)
{
	static const char *const specs[] = {
		"emmc,capacity=1G", "sata-ssd,capacity=1G,jitter_percent=10",
		"dramless-ssd,capacity=1G", "nvme,capacity=1G",
	};

	for (size_t i = 0; i < ARRAY_SIZE(specs); i++) {
		struct measurements got = calibrate_model(specs[i]);
		double want_kb_s = true_rate(specs[i]) / KIB;

		assert_int_equal(got.geometry.erase_finding, FINDING_ABSENT);
		assert_int_equal(knobs_of(&got).value[KNOB_OPEN_BLOCKS], 0);
		assert_in_range(got.sustained.rate / KIB, 0.9 * want_kb_s, 1.1 * want_kb_s);
		assert_int_equal(knobs_of(&got).value[KNOB_WRITE_RATE_KB_S], 0);
	}
}

/* A cache is passed, or a used device rewritten, only for a user who allows that much. */
static struct measurements calibrate_at_length(const char *spec, uint64_t seconds)
{
	struct target target = {};

	model_engine_init(&target.engine, spec);
	return run_calibration(&target, (struct budget){ seconds * NSEC_PER_SEC, 11 * GIB });
}

static void cache_that_ends_late(void **state)
{
	struct measurements got = calibrate_at_length("dramless-ssd,capacity=4G,slc_cache=1536M", 1200);
	double want = true_rate("dramless-ssd,capacity=512M");

	assert_in_range(got.sustained.rate, 0.9 * want, 1.1 * want);
	assert_in_range(got.sustained.burst_bytes, 1400 * MIB, 2200 * MIB);
	assert_true(says(&got, "went faster"));
}

/* Sequential writes undo the aging, so the rate rises until all is rewritten. */
static void aged_devices(void **state)
{
	struct measurements rewritten = calibrate_at_length("sata-ssd,capacity=1G,aged=1", 1200);
	struct measurements fast = calibrate_at_length("nvme,capacity=1G,aged=1", 1200);
	struct measurements partly = calibrate_at_length("emmc,capacity=1G,aged=1", 540);
	double want = true_rate("sata-ssd,capacity=1G");
	double want_fast = true_rate("nvme,capacity=1G,aged=1");

	assert_in_range(fast.sustained.rate, 0.9 * want_fast, 1.1 * want_fast);
	assert_in_range(rewritten.sustained.rate, 0.9 * want, 1.1 * want);
	assert_string_equal(confidence_of_rate(&rewritten.sustained), "high");
	assert_string_equal(confidence_of_rate(&partly.sustained), "low");
	assert_true(says(&partly, "a longer run may find more"));
}

static void card_gets_its_geometry_as_knobs(void **state)
{
	struct measurements got = calibrate_model("sd-card,erase_block=6M,open_blocks=3");
	struct knobs knobs = knobs_of(&got);

	assert_int_equal(knobs.value[KNOB_REGION_SIZE_KB], 6144);
	assert_int_equal(knobs.value[KNOB_OPEN_BLOCKS], 3);
	assert_int_equal(knobs.value[KNOB_READ_BATCH], 16);
	assert_int_equal(knobs.value[KNOB_WRITE_BATCH], 64);
	assert_int_equal(derive_advice(&got), ADVICE_SCHEDULER);
	assert_int_equal(knobs.value[KNOB_HOLD_SLICE_MSEC], 1000);
	got.sustained.rate = 4 * MIB;
	assert_int_equal(knobs_of(&got).value[KNOB_HOLD_SLICE_MSEC], 3000);
	got.erase_block_hint = 4 * MIB;
	assert_true(says(&got, "4 MiB, which the measurement contradicts"));
}

static void advice_follows_interference(void **state)
{
	struct measurements stalled = calibrate_model("sata-ssd,capacity=1G");
	struct measurements quick = calibrate_model("nvme,capacity=1G");

	assert_int_equal(derive_advice(&stalled), ADVICE_SCHEDULER);
	assert_int_equal(derive_advice(&quick), ADVICE_NONE);
	assert_int_equal(knobs_of(&stalled).value[KNOB_REGION_SIZE_KB], 4194304);
}

static void smaller_requests_are_only_advice(void **state)
{
	struct measurements parallel = calibrate_model("sata-ssd,capacity=1G");
	struct measurements serial = calibrate_model("emmc,capacity=512M");
	struct measurements unstalled = calibrate_model("nvme,capacity=512M");

	assert_true(says(&parallel, "behind them, set max_sectors_kb = 64 "));
	assert_false(knobs_of(&parallel).given[KNOB_MAX_SECTORS_KB]);
	assert_int_equal(serial.request_sizes.smallest_free, 0);
	assert_true(says(&serial, "sequential read rate. If reads matter more than that"));
	assert_int_equal(unstalled.request_sizes.count, 0);
}

static void stops_early_with_nothing_to_find(void **state)
{
	struct measurements got = calibrate_model("microsd");

	assert_int_equal(got.geometry.erase_finding, FINDING_ABSENT);
	assert_in_range(got.elapsed_ns, 1, 40 * NSEC_PER_SEC);
	assert_in_range(got.sustained.bytes, 1, 512 * MIB);
}

/* Such a device then runs exactly as it does without a calibration. */
static void devices_of_today_keep_the_defaults(void **state)
{
	static const char *const presets[] = {
		"microsd", "microsd-stalls", "emmc-hs400", "usb-cheap", "usb-fast", "sata-tlc",
		"sata-qlc", "emmc", "sata-ssd", "dramless-ssd", "nvme",
	};

	for (size_t i = 0; i < ARRAY_SIZE(presets); i++) {
		struct measurements got = calibrate_model(presets[i]);
		struct knobs knobs = knobs_of(&got);

		for (enum knob knob = KNOB_MAX_SECTORS_KB; knob < KNOB_COUNT; knob++)
			if (knobs.value[knob] != (knobs.given[knob] ? knob_types[knob].initial : 0))
				fail_msg("%s: %s is changed", presets[i], knob_types[knob].name);
	}
}

/* Reads cost the same in any size; a write costs at least as much as one of 256 KiB. */
static uint64_t serve_large_pages(void *device, const struct flash_command *command, uint64_t now)
{
	uint64_t *busy_until = device, ns = 4 * command->length;

	if (command->op == FLASH_WRITE)
		ns = 20 * (command->length > 256 * KIB ? command->length : 256 * KIB);
	*busy_until = (*busy_until > now ? *busy_until : now) + ns;
	return *busy_until;
}

static void writes_can_keep_requests_large(void **state)
{
	uint64_t busy_until = 0;
	struct measurements got;
	struct target target = {};

	model_engine_init_custom(&target.engine, GIB, serve_large_pages, &busy_until);
	got = run_calibration(&target, DEFAULT_BUDGET);
	assert_true(says(&got, "behind them, set max_sectors_kb = 256 "));
	assert_true(says(&got, "64 KiB kept 25% of the sequential write rate"));
}

/* The paper's picture of an SSD: each stretch of addresses has a parallel unit. */
static uint64_t serve_units(void *device, const struct flash_command *command, uint64_t now)
{
	uint64_t *busy_until = (uint64_t *)device + command->offset / UNIT_SPAN % UNITS;

	*busy_until = (*busy_until > now ? *busy_until : now) + 400 * NSEC_PER_USEC;
	return *busy_until;
}

static void knees_of_parallel_units(void **state)
{
	uint64_t busy_until[UNITS] = {};
	struct measurements got;
	struct target target = {};

	model_engine_init_custom(&target.engine, 2 * GIB, serve_units, busy_until);
	got = run_calibration(&target, DEFAULT_BUDGET);
	assert_int_equal(knobs_of(&got).value[KNOB_REGION_SIZE_KB], UNITS * UNIT_SPAN / KIB);
	assert_in_range(got.reads.depth_knee, UNITS, 4 * UNITS);
	assert_in_range(got.writes.depth_knee, UNITS, 4 * UNITS);
	assert_int_equal(knobs_of(&got).value[KNOB_WRITE_BATCH], got.writes.depth_knee);
	got.reads.depth_knee = 32;
	assert_int_equal(knobs_of(&got).value[KNOB_READ_BATCH], 32);
	got.reads.depth_knee = 2;
	assert_int_equal(knobs_of(&got).value[KNOB_READ_BATCH], 16);
}

static uint64_t serve_at_once(void *device, const struct flash_command *command, uint64_t now)
{
	return now;
}

static void cpu_as_the_limit(void **state)
{
	struct measurements got;
	struct target target = {};

	model_engine_init_custom(&target.engine, GIB, serve_at_once, NULL);
	got = run_calibration(&target, DEFAULT_BUDGET);
	assert_true(says(&got, "The CPU, not the device, was the limit"));
	assert_int_equal(got.geometry.erase_finding, FINDING_ABSENT);
	assert_int_equal(derive_advice(&got), ADVICE_NONE);
}

/* Half of it is empty, and answers quickly; that is no effect of region size. */
static void reading_alone(void **state)
{
	struct measurements got;
	struct target target = {};

	model_engine_init(&target.engine, "sata-ssd");
	assert_int_equal(engine_fill(&target.engine, 0, 64 * MIB), 0);
	target.engine.writable = false;
	target.engine.bytes_written = 0;
	got = run_calibration(&target, DEFAULT_BUDGET);
	assert_int_equal(got.bytes_written, 0);
	assert_int_equal(got.reads.region_knee, 0);
	assert_int_equal(got.geometry.erase_finding, FINDING_UNKNOWN);
	assert_true(says(&got, "Reading alone cannot show"));
}

/* run_calibration() checks the limits; here, that nothing is made up to fit them. */
static void small_budgets(void **state)
{
	static const struct budget budgets[] = {
		{ NSEC_PER_SEC, 4 * GIB }, { 5 * NSEC_PER_SEC, 4 * GIB }, { 20 * NSEC_PER_SEC, 4 * GIB },
		{ 180 * NSEC_PER_SEC, 32 * MIB }, { 180 * NSEC_PER_SEC, 100 * MIB },
		{ 180 * NSEC_PER_SEC, 200 * MIB },
	};

	for (size_t i = 0; i < ARRAY_SIZE(budgets); i++) {
		struct target target = {};
		struct measurements got;

		model_engine_init(&target.engine, "sd-card,capacity=1G,erase_block=8M,open_blocks=8");
		got = run_calibration(&target, budgets[i]);
		if (got.geometry.open_finding == FINDING_UNKNOWN) {
			assert_true(says(&got, "unknown"));
			continue;
		}
		assert_int_equal(got.geometry.erase_block, 8 * MIB);
		assert_int_equal(got.geometry.open_blocks, 8);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(page_mapped_presets),
		cmocka_unit_test(cache_that_ends_late),
		cmocka_unit_test(aged_devices),
		cmocka_unit_test(card_gets_its_geometry_as_knobs),
		cmocka_unit_test(advice_follows_interference),
		cmocka_unit_test(smaller_requests_are_only_advice),
		cmocka_unit_test(stops_early_with_nothing_to_find),
		cmocka_unit_test(devices_of_today_keep_the_defaults),
		cmocka_unit_test(writes_can_keep_requests_large),
		cmocka_unit_test(knees_of_parallel_units),
		cmocka_unit_test(cpu_as_the_limit),
		cmocka_unit_test(reading_alone),
		cmocka_unit_test(small_budgets),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
