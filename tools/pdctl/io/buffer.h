/* SPDX-License-Identifier: GPL-2.0 */
/* Memory for one direct I/O. */
#ifndef PDCTL_IO_BUFFER_H
#define PDCTL_IO_BUFFER_H

#include "engine.h"

/* Start it zeroed. */
struct io_buffer {
	uint64_t *words;
	size_t size;
	enum io_content content;
};

void *buffer_for_read(struct io_buffer *buffer, size_t size);
/* Random content differs in every 4 KiB, and for every @serial. */
void *buffer_for_write(struct io_buffer *buffer, size_t size, enum io_content content,
		       uint64_t serial);
void buffer_free(struct io_buffer *buffer);

#endif
