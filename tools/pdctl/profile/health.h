/* SPDX-License-Identifier: GPL-2.0 */
/* Whether a disk is well set up, in one sentence, and what to type if it is not. */
#ifndef PDCTL_PROFILE_HEALTH_H
#define PDCTL_PROFILE_HEALTH_H

#include "profile/lookup.h"

struct health {
	bool good;
	char *sentence;
	char *command;		/* NULL where no one command of ours would help */
};

/* @saved is from lookup_load(), or NULL if that failed. */
void health_check(const struct disk *disk, const struct lookup *lookup, const struct knobs *saved,
		  struct health *health);
void health_free(struct health *health);

/* Why a saved profile would not be applied at boot, for the caller to free; or NULL. */
char *health_boot_obstacle(void);
/* As much of that as can be seen in the system at @root, which need not be running. */
char *health_rule_obstacle(const char *root);

#endif
