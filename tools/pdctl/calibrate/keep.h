/* SPDX-License-Identifier: GPL-2.0 */
/* Applying and saving a calibration, without losing what was known before it. */
#ifndef PDCTL_CALIBRATE_KEEP_H
#define PDCTL_CALIBRATE_KEEP_H

#include "calibrate/report.h"

/* Takes from @saved what was set by hand, and what this run could not measure. */
void keep_saved_knobs(const struct measurements *measured, const struct knobs *saved,
		      struct knobs *knobs);
/* Sets ->applied and ->profile. Returns 0, or -1 after a message. */
int keep_result(struct report *report, bool apply, bool save);

#endif
