/* SPDX-License-Identifier: GPL-2.0 */
/* Progress on standard error. Call these between runs, never during one. */
#ifndef PDCTL_BENCH_PROGRESS_H
#define PDCTL_BENCH_PROGRESS_H

#include "io/progress.h"

struct bench;

/* A log gets a line for each stage. */
void progress_begin(const struct bench *b, const char *stage);
/* A terminal gets one line, which is kept up to date until it is cleared. */
void progress_show(const struct bench *b, const char *stage, const char *detail);

#endif
