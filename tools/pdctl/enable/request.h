/* SPDX-License-Identifier: GPL-2.0 */
/* What enable and disable share: the command line, the disks that it means, and the report. */
#ifndef PDCTL_ENABLE_REQUEST_H
#define PDCTL_ENABLE_REQUEST_H

#include "profile/lookup.h"

#define REQUEST_OPTIONS \
	"      --kind KINDS  every present and future disk of these kinds: a list\n" \
	"                    of sd, emmc, usb and sata, with commas\n" \
	"      --root DIR    with --kind: change the image in DIR, and no disk\n" \
	"      --json        print one JSON object\n" \
	"  -h, --help        show this text\n"

struct request;

/* Each step returns 0, or -1 after a message. */
struct request_steps {
	const char *usage;
	/* For each disk under the path that was named. */
	int (*disk)(struct request *request, const struct disk *disk);
	/* Or for each kind, with the path of its profile; and then for its present disks. */
	int (*kind)(struct request *request, enum kind kind, const char *path);
	int (*member)(struct request *request, const struct disk *disk);
	/* Optional: after all have succeeded. @image is its root, or NULL on the running system. */
	void (*finish)(const char *image);
};

/* Returns an enum pd_exit. */
int request_run(const struct request_steps *steps, int argc, char **argv);

/* The text continues a sentence that starts with the disk's name, or "Every sd disk". */
__printf(4, 5) void request_report_disk(struct request *request, const struct disk *disk,
					const struct lookup *lookup, const char *format, ...);
void request_report_kind(struct request *request, enum kind kind, const char *profile,
			 const char *text);

#endif
