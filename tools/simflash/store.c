// SPDX-License-Identifier: GPL-2.0
/* The device's contents. The model holds none: it only says when a request ends. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/mm.h>

#include "simflash.h"

/* Nothing here may sleep. A failure wakes reclaim, and the request is tried again. */
#define STORE_GFP (GFP_NOWAIT | __GFP_NOWARN)

/* Past this share of memory, trying again would only hang the machine. */
static bool is_full(const struct simflash_store *store)
{
	return store->count >= totalram_pages() / 4 * 3;
}

static char *find_page(struct simflash_store *store, u64 offset)
{
	return xa_load(&store->pages, offset >> PAGE_SHIFT);
}

static blk_status_t add_page(struct simflash_store *store, u64 offset, const void *from,
			     size_t length)
{
	char *page;

	if (is_full(store)) {
		pr_info_ratelimited("the contents fill 3/4 of memory; add memory or use data=0\n");
		return BLK_STS_NOSPC;
	}
	page = (char *)__get_free_page(STORE_GFP | (length < PAGE_SIZE ? __GFP_ZERO : 0));
	if (!page)
		return BLK_STS_RESOURCE;
	if (xa_insert(&store->pages, offset >> PAGE_SHIFT, page, STORE_GFP)) {
		free_page((unsigned long)page);
		return BLK_STS_RESOURCE;
	}
	memcpy(page + offset_in_page(offset), from, length);
	store->count++;
	return BLK_STS_OK;
}

static blk_status_t write_part(void *store, u64 offset, void *from, size_t length)
{
	char *page = find_page(store, offset);

	if (page)
		memcpy(page + offset_in_page(offset), from, length);
	else if (!simflash_all_zero(from, length))
		return add_page(store, offset, from, length);
	return BLK_STS_OK;
}

static blk_status_t read_part(void *store, u64 offset, void *to, size_t length)
{
	const char *page = find_page(store, offset);

	if (page)
		memcpy(to, page + offset_in_page(offset), length);
	else
		memset(to, 0, length);
	return BLK_STS_OK;
}

blk_status_t simflash_store_write(struct simflash_store *store, const struct simflash_io *io)
{
	return simflash_each_part(io, io->offset, io->length, write_part, store);
}

void simflash_store_read(struct simflash_store *store, const struct simflash_io *io)
{
	simflash_each_part(io, io->offset, io->length, read_part, store);
}

void simflash_store_discard(struct simflash_store *store, u64 offset, u64 length)
{
	u64 end = offset + length;
	unsigned long index;
	char *page;

	xa_for_each_range(&store->pages, index, page, offset >> PAGE_SHIFT,
			  (end - 1) >> PAGE_SHIFT) {
		u64 from = max_t(u64, offset, (u64)index << PAGE_SHIFT);
		u64 to = min_t(u64, end, ((u64)index + 1) << PAGE_SHIFT);

		if (to - from < PAGE_SIZE) {
			memset(page + offset_in_page(from), 0, to - from);
			continue;
		}
		xa_erase(&store->pages, index);
		free_page((unsigned long)page);
		store->count--;
	}
}

void simflash_store_destroy(struct simflash_store *store)
{
	unsigned long index;
	void *page;

	xa_for_each(&store->pages, index, page) {
		free_page((unsigned long)page);
		cond_resched();
	}
	xa_destroy(&store->pages);
}
