// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "io/progress.h"
#include "util/number.h"

#define BAR "##########"
/* A line that wrapped could not be drawn over. */
#define LINE_WIDTH 79

bool progress_is_live(void)
{
	return isatty(STDERR_FILENO);
}

int progress_percent(double done)
{
	return (int)fmin(99, 100 * done);
}

/* The cursor goes back to the margin, so that an error message overwrites the line. */
void progress_draw(double done, uint64_t elapsed_ns, uint64_t written, const char *format, ...)
{
	int percent = progress_percent(done), width = sizeof(BAR) - 1, used;
	char line[LINE_WIDTH + 1];
	va_list args;

	if (!progress_is_live())
		return;
	used = snprintf(line, sizeof(line), "[%-*.*s] %2d%%, %.0f s, %s written; ", width,
			(percent * width + 50) / 100, BAR, percent, (double)elapsed_ns / NSEC_PER_SEC,
			format_size(written).text);
	va_start(args, format);
	vsnprintf(line + used, sizeof(line) - (size_t)used, format, args);
	va_end(args);
	fprintf(stderr, "%s\033[K\r", line);
}

void progress_clear(void)
{
	if (progress_is_live())
		fputs("\r\033[K", stderr);
}
