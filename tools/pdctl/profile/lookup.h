/* SPDX-License-Identifier: GPL-2.0 */
/* Which of the saved profiles a disk gets. */
#ifndef PDCTL_PROFILE_LOOKUP_H
#define PDCTL_PROFILE_LOOKUP_H

#include <limits.h>

#include "profile/identity.h"
#include "profile/kind.h"
#include "profile/profile.h"

/* In the order of precedence. */
enum origin {
	ORIGIN_OWN,
	ORIGIN_EXEMPT,		/* "pdctl disable" keeps the wider profiles from it */
	ORIGIN_FORMER,		/* its own, from before it was formatted */
	ORIGIN_HARDWARE,	/* that of every like disk */
	ORIGIN_KIND,
	ORIGIN_NONE,
};

struct lookup {
	struct identity identity;
	enum kind kind;
	/* Where each would be; "" for one that this disk cannot have. */
	char paths[ORIGIN_NONE][PATH_MAX];
	enum origin origin;	/* the first that exists */
};

void lookup_disk(const struct disk *disk, struct lookup *lookup);
bool lookup_has(const struct lookup *lookup, enum origin origin);
/* The profile that counts, or NULL. */
const char *lookup_profile(const struct lookup *lookup);
/* For the caller to free. */
char *kind_profile_path(enum kind kind);

/* These return 0, or -1 after a message. */

/* The knobs of that profile, fitted to @disk; none if there is no profile. */
int lookup_load(const struct disk *disk, const struct lookup *lookup, struct knobs *knobs);
/* What "pdctl enable" sets from the saved profiles. */
int profile_for(const struct disk *disk, struct knobs *knobs);

#endif
