// SPDX-License-Identifier: GPL-2.0
/* The disk's model and driver, and the kernel. Serial numbers and host names stay out. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "compare/compare.h"
#include "util/lines.h"

/* The disk's own and its host's, as in "sd, uas" or "mmcblk, sdhci-pci". */
#define DRIVERS_NAMED 2

static void add_word(char *text, const char *separator, const char *word)
{
	size_t used = strlen(text);

	if (*word)
		snprintf(text + used, DISK_VALUE_MAX - used, "%s%s", used ? separator : "", word);
}

static void describe_model(const struct disk *disk, char *model)
{
	static const char *const parts[] = { "device/vendor", "device/model", "device/name" };
	char value[DISK_VALUE_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!disk_read(disk, parts[i], value, sizeof(value)))
			add_word(model, " ", trim(value));
}

static void describe_driver(const struct disk *disk, char *driver)
{
	char *device = realpath(disk->sysfs, NULL), *slash;
	char link[PATH_MAX], name[PATH_MAX];
	int named = 0;

	while (device && named < DRIVERS_NAMED && (slash = strrchr(device, '/'))) {
		*slash = '\0';
		snprintf(link, sizeof(link), "%s/driver", device);
		if (realpath(link, name)) {
			add_word(driver, ", ", strrchr(name, '/') + 1);
			named++;
		}
	}
	free(device);
}

struct setting setting_describe(const struct disk *disk, const char *directory)
{
	struct setting setting = { .size = disk_size(disk), .filesystem = filesystem_of(directory) };
	struct utsname kernel;

	describe_model(disk, setting.model);
	describe_driver(disk, setting.driver);
	uname(&kernel);
	add_word(setting.kernel, " ", kernel.release);
	add_word(setting.kernel, " ", kernel.machine);
	return setting;
}
