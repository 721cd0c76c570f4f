// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "pdctl.h"
#include "profile/offline.h"

static bool in_chroot(void)
{
	struct stat ours, first;

	if (stat("/proc/1/root", &first) || stat("/", &ours))
		return errno == ENOENT;
	return ours.st_dev != first.st_dev || ours.st_ino != first.st_ino;
}

static bool in_container(void)
{
	static const char *const signs[] = {
		"/.dockerenv", "/run/.containerenv", "/run/systemd/container",
	};
	struct statvfs sysfs;

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (!access(signs[i], F_OK))
			return true;
	return statvfs("/sys/block", &sysfs) || sysfs.f_flag & ST_RDONLY;
}

bool system_is_offline(void)
{
	const char *told = getenv("SYSTEMD_OFFLINE");

	if (told && told[0])
		return strchr("1yYtT", told[0]) || !strcasecmp(told, "on");
	return in_chroot() || in_container();
}
