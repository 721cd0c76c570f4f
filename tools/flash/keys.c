// SPDX-License-Identifier: GPL-2.0
/* The configuration's keys: their names, their ranges and their text. */
#include "keys.h"
#include "text.h"

#define KIB (1ULL << 10)
#define MIB (1ULL << 20)
#define GIB (1ULL << 30)
#define TIB (1ULL << 40)

/* Percentages are kept in millionths. */
#define PERCENT 10000ULL
#define PERCENT_DECIMALS 4

#define MAX_USEC 1000000
#define MAX_MSEC 3600000

const char *const flash_ftl_names[] = { "page", "dftl", "fast", "log-block", NULL };
const char *const flash_gc_names[] = { "greedy", "cost-benefit", "fifo", NULL };
const char *const flash_hot_cold_names[] = { "none", "lru", "mbf", "dac", NULL };
const char *const flash_reads_names[] = { "queue", "first", NULL };
const char *const flash_host_names[] = {
	"plain", "mmc", "mmc-hsq", "usb-storage", "uas", "ahci", NULL
};
const char *const flash_card_names[] = { "sd", "emmc", NULL };

enum key_kind { KEY_NUMBER, KEY_SIZE, KEY_PERCENT, KEY_CHOICE };

struct flash_key {
	const char *name;
	size_t offset;
	bool wide;
	enum key_kind kind;
	uint64_t min;
	uint64_t max;
	const char *const *choices;
};

#define KEY(member, ...)							\
	{ #member, offsetof(struct flash_config, member),			\
	  sizeof(((struct flash_config *)0)->member) == sizeof(uint64_t), __VA_ARGS__ }
#define NUMBER(member, min, max)	KEY(member, KEY_NUMBER, min, max, NULL)
#define SIZE(member, min, max)		KEY(member, KEY_SIZE, min, max, NULL)
#define FLAG(member)			NUMBER(member, 0, 1)
#define CHOICE(member, last)		KEY(member, KEY_CHOICE, 0, last, flash_##member##_names)

static const struct flash_key keys[] = {
	SIZE(capacity, 4 * KIB, 64 * TIB),
	KEY(spare, KEY_PERCENT, PERCENT / 100, 400 * PERCENT, NULL),
	SIZE(page_size, 512, MIB),
	NUMBER(pages_per_block, 2, FLASH_MAX_BLOCK_PAGES),
	SIZE(erase_block, 0, GIB),
	CHOICE(ftl, FLASH_FTL_LOG_BLOCK),
	CHOICE(gc, FLASH_GC_FIFO),
	FLAG(gc_paced),
	CHOICE(hot_cold, FLASH_HOT_COLD_ORACLE),
	NUMBER(open_blocks, 1, 1024),
	NUMBER(map_cache_entries, 1, 1U << 30),
	NUMBER(map_line_entries, 1, MIB / 4),
	FLAG(map_batch),
	NUMBER(channels, 1, 64),
	NUMBER(dies_per_channel, 1, 64),
	SIZE(program_size, 0, MIB),
	NUMBER(read_usec, 0, MAX_USEC),
	NUMBER(program_usec, 0, MAX_USEC),
	NUMBER(erase_usec, 0, MAX_USEC),
	NUMBER(command_usec, 0, MAX_USEC),
	NUMBER(channel_mb_s, 0, 100000),
	NUMBER(link_mb_s, 0, 100000),
	FLAG(duplex),
	FLAG(serial),
	CHOICE(reads, FLASH_READS_FIRST),
	SIZE(write_buffer, 0, 4 * GIB),
	SIZE(slc_cache, 0, TIB),
	NUMBER(slc_program_usec, 0, MAX_USEC),
	NUMBER(slc_idle_msec, 0, MAX_MSEC),
	NUMBER(segment_groups, 1, 1024),
	NUMBER(group_switch_usec, 0, MAX_USEC),
	NUMBER(zero_cost_percent, 0, 1000),
	NUMBER(jitter_percent, 0, 100),
	NUMBER(controller_usec, 0, MAX_USEC),
	NUMBER(flush_usec, 0, MAX_USEC),
	NUMBER(scatter_usec, 0, MAX_USEC),
	NUMBER(scatter_mb_s, 0, 100000),
	NUMBER(stall_every_msec, 0, MAX_MSEC),
	NUMBER(stall_min_msec, 0, MAX_MSEC),
	NUMBER(stall_max_msec, 0, MAX_MSEC),
	FLAG(aged),
	NUMBER(age_percent, 0, 1000),
	NUMBER(seed, 0, ~0U),
	CHOICE(host, FLASH_HOST_AHCI),
	CHOICE(card, FLASH_CARD_EMMC),
	NUMBER(queue_depth, 1, 4096),
	SIZE(logical_block_size, 512, 4 * KIB),
	SIZE(max_request, 4 * KIB, 32 * MIB),
	FLAG(write_cache),
	FLAG(fua),
	FLAG(discard),
	FLAG(data),
};

#define KEY_COUNT (sizeof(keys) / sizeof(*keys))

static uint64_t load(const struct flash_config *config, const struct flash_key *key)
{
	const void *member = (const char *)config + key->offset;

	return key->wide ? *(const uint64_t *)member : *(const uint32_t *)member;
}

static void store(struct flash_config *config, const struct flash_key *key, uint64_t value)
{
	void *member = (char *)config + key->offset;

	if (key->wide)
		*(uint64_t *)member = value;
	else
		*(uint32_t *)member = (uint32_t)value;
}

static bool read_value(const struct flash_key *key, const char *string, uint64_t *value)
{
	switch (key->kind) {
	case KEY_NUMBER:
		return flash_text_to_number(string, 1, false, value);
	case KEY_SIZE:
		return flash_text_to_size(string, value);
	case KEY_PERCENT:
		return flash_text_to_number(string, PERCENT, true, value);
	default:
		for (*value = 0; key->choices[*value]; ++*value)
			if (flash_text_equal(string, key->choices[*value]))
				return true;
		return false;
	}
}

static void add_value(struct flash_text *text, const struct flash_key *key, uint64_t value)
{
	if (key->kind == KEY_SIZE)
		flash_text_add_size(text, value);
	else if (key->kind == KEY_CHOICE && value <= key->max && key->choices[value])
		flash_text_add(text, key->choices[value]);
	else
		flash_text_add_number(text, value, key->kind == KEY_PERCENT ? PERCENT_DECIMALS : 0);
}

static void add_range(struct flash_text *text, const struct flash_key *key)
{
	static const char *const kinds[] = {
		[KEY_NUMBER] = "a whole number from ",
		[KEY_SIZE] = "a size from ",
		[KEY_PERCENT] = "a percentage from ",
	};

	if (key->kind == KEY_CHOICE) {
		for (unsigned int i = 0; key->choices[i]; i++) {
			flash_text_add(text, i ? ", " : "one of ");
			flash_text_add(text, key->choices[i]);
		}
		return;
	}
	flash_text_add(text, kinds[key->kind]);
	add_value(text, key, key->min);
	flash_text_add(text, " to ");
	add_value(text, key, key->max);
}

static bool refuse_value(const struct flash_key *key, const char *value, struct flash_error *error)
{
	struct flash_text text = flash_text_start(error->text, sizeof(error->text));

	flash_text_add(&text, key->name);
	flash_text_add(&text, " must be ");
	add_range(&text, key);
	flash_text_add(&text, ", not '");
	flash_text_add(&text, value);
	flash_text_add(&text, "'");
	return false;
}

static bool refuse_name(const char *name, struct flash_error *error)
{
	struct flash_text text = flash_text_start(error->text, sizeof(error->text));

	flash_text_add(&text, "unknown key '");
	flash_text_add(&text, name);
	flash_text_add(&text, "'; flash-model.md lists the keys");
	return false;
}

bool flash_config_set(struct flash_config *config, const char *key, const char *value,
		      struct flash_error *error)
{
	const struct flash_key *found = keys;
	uint64_t number;

	while (!flash_text_equal(found->name, key))
		if (++found == keys + KEY_COUNT)
			return refuse_name(key, error);
	if (!read_value(found, value, &number) || number < found->min || number > found->max)
		return refuse_value(found, value, error);
	store(config, found, number);
	/* Of the two ways to size a block, the later one counts. */
	if (found->offset == offsetof(struct flash_config, pages_per_block))
		config->erase_block = 0;
	return true;
}

bool flash_keys_in_range(const struct flash_config *config, struct flash_error *error)
{
	for (unsigned int i = 0; i < KEY_COUNT; i++) {
		uint64_t value = load(config, &keys[i]);
		char string[24];

		if (value >= keys[i].min && value <= keys[i].max)
			continue;
		flash_config_get(config, i, string, sizeof(string));
		return refuse_value(&keys[i], string, error);
	}
	return true;
}

const char *flash_key_name(unsigned int index)
{
	return index < KEY_COUNT ? keys[index].name : NULL;
}

void flash_config_get(const struct flash_config *config, unsigned int index, char *text,
		      size_t size)
{
	struct flash_text out = flash_text_start(text, size);

	add_value(&out, &keys[index], load(config, &keys[index]));
}
