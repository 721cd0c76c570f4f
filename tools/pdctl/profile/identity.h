/* SPDX-License-Identifier: GPL-2.0 */
/* A name for a disk that does not depend on when or where it was plugged in. */
#ifndef PDCTL_PROFILE_IDENTITY_H
#define PDCTL_PROFILE_IDENTITY_H

#include "io/disk.h"

#define IDENTITY_MAX 200

/* Both names are safe as file names. */
struct identity {
	char text[IDENTITY_MAX];
	bool unique;			/* false: any disk of its model and size has it */
	char hardware[IDENTITY_MAX];	/* the same, or a wider name that like disks share */
};

struct identity disk_identity(const struct disk *disk);

#endif
