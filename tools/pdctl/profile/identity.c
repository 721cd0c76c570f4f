// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "profile/identity.h"
#include "profile/kind.h"
#include "profile/label.h"
#include "util/alloc.h"

#define HASH_DIGITS 16

/* Any one of these tells a disk from all others. */
static const struct {
	const char *attribute;
	const char *prefix;
} unique_sources[] = {
	{ "device/cid", "mmc" },
	{ "wwid", "wwid" },
	{ "device/wwid", "wwid" },
	{ "serial", "serial" },
	{ "device/serial", "serial" },
	{ "dm/uuid", "dm" },
	{ "loop/backing_file", "loop" },
};

static bool has_text(const struct disk *disk, const char *attribute, char *value)
{
	return !disk_read(disk, attribute, value, DISK_VALUE_MAX) && value[0];
}

static char *from_usb(const struct disk *disk)
{
	char vendor[DISK_VALUE_MAX], product[DISK_VALUE_MAX], serial[DISK_VALUE_MAX];
	struct disk usb = {};

	if (!disk_usb_device(disk, &usb))
		return NULL;
	has_text(&usb, "idVendor", vendor);
	has_text(&usb, "idProduct", product);
	has_text(&usb, "serial", serial);
	return xasprintf("usb-%s-%s-%s-%" PRIu64, vendor, product, serial, disk_size(disk));
}

/* The boot and general-purpose areas of an eMMC are disks of their own. */
static const char *emmc_area(const struct disk *disk)
{
	const char *area = strstr(disk->name, "boot");

	if (!area)
		area = strstr(disk->name, "gp");
	return area ? area : "";
}

static char *from_unique_source(const struct disk *disk)
{
	char value[DISK_VALUE_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(unique_sources); i++)
		if (has_text(disk, unique_sources[i].attribute, value))
			return xasprintf("%s-%s%s", unique_sources[i].prefix, value, emmc_area(disk));
	return NULL;
}

/* The parent of an eMMC's area is the main disk, and not the chip. */
static char *from_card(const struct disk *disk)
{
	char cid[DISK_VALUE_MAX];

	if (!has_text(disk, "device/cid", cid) && !has_text(disk, "device/device/cid", cid))
		return NULL;
	return xasprintf("mmc-%s%s", cid, emmc_area(disk));
}

/* The driver's part of the name: "vd" of "vdb", "nullb" of "nullb0". */
static int family_length(const char *name)
{
	size_t length = strcspn(name, "0123456789");
	const char *letter = strchr(name, 'd');

	return (int)(name[length] || !letter ? length : (size_t)(letter - name) + 1);
}

static char *from_model(const struct disk *disk)
{
	char model[DISK_VALUE_MAX];

	if (!has_text(disk, "device/model", model))
		snprintf(model, sizeof(model), "%.*s", family_length(disk->name), disk->name);
	return xasprintf("model-%s-%" PRIu64, model, disk_size(disk));
}

/* FNV-1a. */
static uint64_t hash(const char *text)
{
	uint64_t value = 0xcbf29ce484222325ULL;

	for (; *text; text++)
		value = (value ^ (unsigned char)*text) * 0x100000001b3ULL;
	return value;
}

static void make_file_name(char *name, const char *text)
{
	const char *next = text;
	size_t used = 0;

	for (; *next && used < IDENTITY_MAX - HASH_DIGITS - 1; next++) {
		if (isalnum((unsigned char)*next) || *next == '-' || *next == '.')
			name[used++] = *next;
		else if (used && name[used - 1] != '_')
			name[used++] = '_';
	}
	name[used] = '\0';
	if (*next)
		snprintf(name + used, HASH_DIGITS + 1, "%016" PRIx64, hash(text));
}

/* Stored profiles have these names, so this must go on giving them. */
static char *from_hardware(const struct disk *disk, bool *unique)
{
	/* USB first, because bridges invent the other numbers. */
	char *text = from_usb(disk);

	*unique = false;
	if (text)
		return text;
	text = from_unique_source(disk);
	*unique = text;
	return text ? text : from_model(disk);
}

/*
 * A serial number on USB is the reader's or the adapter's, whatever is in it, and
 * whole production runs have the same. Only what is written on the medium is its own.
 */
static char *from_label(const struct disk *disk, const char *hardware)
{
	char label[DISK_VALUE_MAX];

	return disk_label(disk, label, sizeof(label)) ? xasprintf("%s-%s", hardware, label) : NULL;
}

struct identity disk_identity(const struct disk *disk)
{
	struct identity identity;
	char *hardware = from_hardware(disk, &identity.unique);
	char *own = from_card(disk);

	if (!own && !identity.unique)
		own = from_label(disk, hardware);
	if (own)
		identity.unique = true;
	make_file_name(identity.text, own ? own : hardware);
	make_file_name(identity.hardware, hardware);
	free(hardware);
	free(own);
	return identity;
}
