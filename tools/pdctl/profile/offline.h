/* SPDX-License-Identifier: GPL-2.0 */
/* Whether this is an image being built, whose /sys shows someone else's disks. */
#ifndef PDCTL_PROFILE_OFFLINE_H
#define PDCTL_PROFILE_OFFLINE_H

#include <stdbool.h>

/* In a chroot or a container, or as $SYSTEMD_OFFLINE says. */
bool system_is_offline(void);

#endif
