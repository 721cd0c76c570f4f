// SPDX-License-Identifier: GPL-2.0
/* A profile reads the same however it was saved, and a bad one is refused by line. */
#include <stdlib.h>
#include <unistd.h>

#include "lib/unit.h"
#include "profile/profile.h"
#include "util/alloc.h"
#include "util/message.h"

static int parse(const char *text, struct knobs *knobs)
{
	struct lines *lines = lines_open_memory("p", text, strlen(text));
	int status = profile_parse(lines, knobs);

	lines_close(lines);
	return status;
}

static void spellings(void **state)
{
	static const char *const texts[] = {
		"version = 1\nregion_size_kb = 1536\nopen_blocks = 3\n",
		"\xef\xbb\xbfversion = 1\r\nregion_size_kb = 1536\r\nopen_blocks = 3\r\n",
		"# a = b\n\n  VERSION=1  \r\tOpen_Blocks\t=\t3 # three\n region_size_kb =1536",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		struct knobs got = {};

		assert_int_equal(parse(texts[i], &got), 0);
		assert_int_equal(got.value[KNOB_REGION_SIZE_KB], 1536);
		assert_int_equal(got.value[KNOB_OPEN_BLOCKS], 3);
		for (enum knob knob = 0; knob < KNOB_COUNT; knob++)
			assert_int_equal(got.given[knob],
					 knob == KNOB_REGION_SIZE_KB || knob == KNOB_OPEN_BLOCKS);
	}
}

static void expect_refusal(const char *text, const char *message)
{
	struct knobs got = {};

	assert_int_equal(parse(text, &got), -1);
	assert_contains(pd_last_error(), message);
	assert_false(got.given[KNOB_READ_BATCH]);
}

#define GOOD "version = 1\nread_batch = 4\n"

static void mistakes(void **state)
{
	expect_refusal("", "p: is empty");
	expect_refusal("read_batch = 4\n", "p:1: 'version = 1' has to come first");
	expect_refusal("#\nversion = 2\nnew_knob = 1\n", "p:2: version 2 needs a newer pdctl");
	expect_refusal("version = one\n", "p:1: 'one' is not a version");
	expect_refusal(GOOD "version = 1\n", "p:3: version is given twice");
	expect_refusal(GOOD "read_batch = 4\n", "p:3: read_batch is given twice");
	expect_refusal(GOOD "\nwrite_bach = 4\n", "p:4: there is no knob 'write_bach'");
	expect_refusal(GOOD "write_batch 4\n", "p:3: expected 'name = value'");
	expect_refusal(GOOD "write_batch =\n", "p:3: write_batch takes a whole number");
	expect_refusal(GOOD "write_batch = 0\n", "p:3: write_batch takes a whole number from 1");
	expect_refusal(GOOD "write_batch = -1\n", "not '-1'");
	expect_refusal(GOOD "adaptive = 2\n", "from 0 to 1");
	expect_refusal(GOOD "open_blocks = 18446744073709551617\n", "p:3: open_blocks");
	expect_refusal(GOOD "region_size_kb = 4098\n", "p:3: region_size_kb takes a multiple of 4");
}

static void endless_file(void **state)
{
	char text[sizeof(GOOD) + PROFILE_MAX_LINES] = GOOD;

	memset(text + strlen(GOOD), '\n', PROFILE_MAX_LINES);
	expect_refusal(text, "p:1001: a profile has at most");
}

static void save_and_load(void **state)
{
	char directory[] = "/tmp/pdctl-profile-XXXXXX";
	struct knobs saved = {}, loaded = {};
	char *path;

	assert_non_null(mkdtemp(directory));
	path = xasprintf("%s/disk.conf", directory);
	for (enum knob knob = 0; knob < KNOB_COUNT; knob++)
		knobs_set(&saved, knob, knob_types[knob].max, "a reason = no setting");
	assert_int_equal(profile_save(path, "old", &loaded), 0);
	assert_int_equal(profile_save(path, "new", &saved), 0);
	assert_int_equal(profile_load(path, &loaded), 0);
	/* The scheduler sees to that one, so it is not saved. */
	assert_false(loaded.given[KNOB_WBT_LAT_USEC]);
	saved.value[KNOB_WBT_LAT_USEC] = 0;
	assert_memory_equal(loaded.value, saved.value, sizeof(saved.value));
	unlink(path);
	/* This fails if a temporary file was left. */
	assert_int_equal(rmdir(directory), 0);
	free(path);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(spellings),
		cmocka_unit_test(mistakes),
		cmocka_unit_test(endless_file),
		cmocka_unit_test(save_and_load),
	};

	pd_mute_messages(true);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
