// SPDX-License-Identifier: GPL-2.0
/* The memory that a read or a write names, whether as a request or as a scatterlist. */
#include <linux/highmem.h>

#include "simflash.h"

struct walk {
	u64 position;		/* on the device, of the next segment */
	u64 from;
	u64 to;
	simflash_part_fn part;
	void *context;
	blk_status_t status;
};

/* @start can lie beyond @first, in the pages that follow it. Returns whether to go on. */
static bool walk_segment(struct walk *walk, struct page *first, size_t start, size_t length)
{
	u64 offset = max(walk->position, walk->from);
	u64 end = min(walk->position + length, walk->to);

	start += offset - walk->position;
	walk->position += length;
	while (offset < end && !walk->status) {
		struct page *page = pfn_to_page(page_to_pfn(first) + (start >> PAGE_SHIFT));
		size_t room = PAGE_SIZE - max(offset_in_page(start), offset_in_page(offset));
		size_t size = min_t(u64, end - offset, room);
		char *buffer = kmap_local_page(page);

		walk->status = walk->part(walk->context, offset, buffer + offset_in_page(start), size);
		kunmap_local(buffer);
		flush_dcache_page(page);
		offset += size;
		start += size;
	}
	return !walk->status && walk->position < walk->to;
}

static void walk_request(struct walk *walk, struct request *rq)
{
	struct req_iterator iter;
	struct bio_vec segment;

	rq_for_each_bvec(segment, rq, iter)
		if (!walk_segment(walk, segment.bv_page, segment.bv_offset, segment.bv_len))
			return;
}

static void walk_list(struct walk *walk, struct scatterlist *sg)
{
	while (sg && walk_segment(walk, sg_page(sg), sg->offset, sg->length))
		sg = sg_next(sg);
}

/*
 * Calls @part for the data that belongs in a range of the device, until it fails. No
 * part crosses a page boundary, in memory or on the device.
 */
blk_status_t simflash_each_part(const struct simflash_io *io, u64 offset, u64 length,
				simflash_part_fn part, void *context)
{
	struct walk walk = {
		.position = io->offset,
		.from = offset,
		.to = offset + length,
		.part = part,
		.context = context,
	};

	if (io->rq)
		walk_request(&walk, io->rq);
	else
		walk_list(&walk, io->sg);
	return walk.status;
}

/* Most of what guests write is zeroes, and memchr_inv() takes thrice the instructions. */
bool simflash_all_zero(const void *buffer, size_t length)
{
	const unsigned long *word = buffer, *end = buffer + length;

	if (!IS_ALIGNED((unsigned long)buffer | length, 8 * sizeof(*word)))
		return !memchr_inv(buffer, 0, length);
	for (; word < end; word += 8)
		if (word[0] | word[1] | word[2] | word[3] | word[4] | word[5] | word[6] | word[7])
			return false;
	return true;
}
