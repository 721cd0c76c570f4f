/* SPDX-License-Identifier: GPL-2.0 */
/* A progress bar on standard error. Where that is no terminal, these do nothing. */
#ifndef PDCTL_IO_PROGRESS_H
#define PDCTL_IO_PROGRESS_H

#include "pdctl.h"

bool progress_is_live(void);
/* @done is a share of the whole. Some steps outlast their plan, so this never gives 100. */
int progress_percent(double done);
__printf(4, 5) void progress_draw(double done, uint64_t elapsed_ns, uint64_t written,
				  const char *format, ...);
void progress_clear(void);

#endif
