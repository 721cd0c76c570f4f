// SPDX-License-Identifier: GPL-2.0
/*
 * A layout from known-layouts.h is only assumed, and a wrong one would load
 * cleanly and then crash. So the module first makes a hidden, empty disk, to
 * which the core attaches mq-deadline, and looks at that scheduler through our
 * types: each member has to hold what mq-deadline puts there.
 *
 * Until a pointer is proved it may be anything, so it is followed only by reads
 * that cannot fault.
 */
#include <linux/module.h>
#include <linux/uaccess.h>

#include "compat/compat.h"

/* The linters see this code whatever kernel they are given. */
#if defined(PD_LAYOUT_ASSUMED) || defined(__CHECKER__) || defined(__clang_analyzer__)

#ifndef PD_LAYOUT_ASSUMED
#define PD_LAYOUT_ASSUMED "any"
#endif

#define REFUSAL		"pardispatcher: refusing to load: "
#define NAME_SIZE	48

/* mq-deadline's debugfs files are fewer than this. */
#define MAX_ATTRS	64

#define peek(to, from)	(!copy_from_kernel_nofault(to, from, sizeof(*(to))))

static bool __init expect(bool holds, const char *member)
{
	if (!holds)
		pr_err(REFUSAL "%s does not match mq-deadline's, so this kernel lacks the layout of Linux %s; build with KSRC=\n",
		       member, PD_LAYOUT_ASSUMED);
	return holds;
}

static bool __init is_string(const char *pointer, const char *want)
{
	size_t size = strlen(want) + 1;
	char have[NAME_SIZE];

	return !copy_from_kernel_nofault(have, pointer, size) && !memcmp(have, want, size);
}

/* A module's name may follow the function's, or a suffix of the compiler's. */
static bool __init is_function(const void *pointer, const char *want)
{
	char have[NAME_SIZE];

	snprintf(have, sizeof(have), "%ps", pointer);
	have[strcspn(have, " .")] = '\0';
	return !strcmp(have, want);
}

static bool __init points_to(const void *pointer, const void *want)
{
	const void *have;

	return peek(&have, pointer) && have == want;
}

#define expect_op(op, name)	expect(is_function(ops->op, name), "elevator_mq_ops." #op)
#define expect_no_op(op)	expect(!ops->op, "elevator_mq_ops." #op)

static bool __init ops_match(const struct elevator_mq_ops *ops)
{
	/* mq-deadline lost init_hctx in the change that gave depth_updated the queue. */
	bool takes_queue = !ops->init_hctx;

	return expect_op(init_sched, "dd_init_sched") &&
	       expect_op(exit_sched, "dd_exit_sched") &&
	       expect_op(depth_updated, "dd_depth_updated") &&
	       expect(takes_queue == __is_defined(PD_DEPTH_UPDATED_TAKES_QUEUE),
		      "the argument of elevator_mq_ops.depth_updated") &&
	       expect_no_op(allow_merge) &&
	       expect_op(bio_merge, "dd_bio_merge") &&
	       expect_op(request_merge, "dd_request_merge") &&
	       expect_op(request_merged, "dd_request_merged") &&
	       expect_op(requests_merged, "dd_merged_requests") &&
	       expect_op(prepare_request, "dd_prepare_request") &&
	       expect_op(finish_request, "dd_finish_request") &&
	       expect_op(insert_requests, "dd_insert_requests") &&
	       expect_op(dispatch_request, "dd_dispatch_request") &&
	       expect_op(has_work, "dd_has_work") &&
	       expect_no_op(completed_request) &&
	       expect_no_op(requeue_request) &&
	       expect_op(former_request, "elv_rb_former_request") &&
	       expect_op(next_request, "elv_rb_latter_request");
}

/* The second entry also proves the size of the first. */
static bool __init sysfs_attrs_match(const struct elv_fs_entry *attrs)
{
	struct elv_fs_entry entry;

	return peek(&entry, attrs + 1) && is_string(entry.attr.name, "write_expire") &&
	       is_function(entry.show, "deadline_write_expire_show") &&
	       is_function(entry.store, "deadline_write_expire_store");
}

static bool __init debugfs_attrs_match(const struct elevator_type *type)
{
#ifdef CONFIG_BLK_DEBUG_FS
	struct blk_mq_debugfs_attr attr;
	unsigned int i;

	for (i = 0; i < MAX_ATTRS && peek(&attr, type->queue_debugfs_attrs + i); i++)
		if (is_string(attr.name, "batching"))
			return attr.mode == 0400 &&
			       is_function(attr.show, "deadline_batching_show");
	return false;
#else
	return true;
#endif
}

static bool __init owner_matches(const struct module *owner)
{
	if (IS_BUILTIN(CONFIG_MQ_IOSCHED_DEADLINE))
		return !owner;
	return owner && is_string(owner->name, "mq_deadline");
}

/* Fills in @type, a copy of @live. */
static bool __init type_matches(struct elevator_type *type, const struct elevator_type *live)
{
	return expect(!copy_from_kernel_nofault(type, live, offsetofend(typeof(*type), list)),
		      "elevator_queue.type") &&
	       ops_match(&type->ops) &&
	       expect(sysfs_attrs_match(type->elevator_attrs), "elevator_type.elevator_attrs") &&
	       expect(is_string(type->elevator_name, "mq-deadline"),
		      "elevator_type.elevator_name") &&
	       expect(owner_matches(type->elevator_owner), "elevator_type.elevator_owner") &&
	       expect(debugfs_attrs_match(type), "elevator_type.queue_debugfs_attrs") &&
	       expect(points_to(type->list.prev, &live->list), "elevator_type.list");
}

/*
 * mq-deadline's data begins with an empty list. The member before it came with
 * the change to init_sched's argument, so its place proves that too.
 */
static bool __init queue_matches(const struct elevator_queue *eq)
{
	return expect(points_to(eq->elevator_data, eq->elevator_data),
		      "elevator_queue.elevator_data") &&
	       expect(is_string(eq->kobj.name, "iosched"), "elevator_queue.kobj");
}

static struct blk_mq_alloc_data seen;

static void watch_limit_depth(blk_opf_t opf, struct blk_mq_alloc_data *data)
{
	seen = *data;
}

/*
 * This struct lives only during an allocation, so make one, with the disk's
 * scheduler replaced by @copy. shallow_depth is the word between the two flags.
 */
static bool __init alloc_data_matches(struct request_queue *q, struct elevator_type *copy)
{
	const blk_opf_t opf = REQ_OP_READ | REQ_SYNC | REQ_META | REQ_NOWAIT;
	struct elevator_type *live = q->elevator->type;
	struct request *rq;

	copy->ops.limit_depth = watch_limit_depth;
	WRITE_ONCE(q->elevator->type, copy);
	rq = blk_mq_alloc_request(q, opf, BLK_MQ_REQ_NOWAIT);
	WRITE_ONCE(q->elevator->type, live);
	if (!IS_ERR(rq))
		blk_mq_free_request(rq);
	return expect(seen.q == q && seen.flags == BLK_MQ_REQ_NOWAIT && seen.cmd_flags == opf,
		      "blk_mq_alloc_data");
}

static int __init examine(struct request_queue *q)
{
	static struct elevator_type copy;
	struct request *pin;
	int err = -ENOEXEC;

	/* Nobody can switch the scheduler while a request exists. */
	pin = blk_mq_alloc_request(q, REQ_OP_DRV_IN, 0);
	if (IS_ERR(pin))
		return PTR_ERR(pin);
	if (!q->elevator)
		pr_err(REFUSAL "there is no mq-deadline to prove the layout by; build with KSRC=\n");
	else if (queue_matches(q->elevator) && type_matches(&copy, q->elevator->type) &&
		 alloc_data_matches(q, &copy))
		err = 0;
	blk_mq_free_request(pin);
	return err;
}

static blk_status_t fail_request(struct blk_mq_hw_ctx *hctx, const struct blk_mq_queue_data *data)
{
	return BLK_STS_IOERR;
}

static int __init examine_new_disk(struct blk_mq_tag_set *tags)
{
	static const struct block_device_operations fops = { .owner = THIS_MODULE };
	struct gendisk *disk;
	int err;

#ifdef PD_ALLOC_DISK_TAKES_LIMITS
	disk = blk_mq_alloc_disk(tags, NULL, NULL);
#else
	disk = blk_mq_alloc_disk(tags, NULL);
#endif
	if (IS_ERR(disk))
		return PTR_ERR(disk);
	strscpy(disk->disk_name, "pardispatcher-proof", sizeof(disk->disk_name));
	disk->fops = &fops;
	disk->flags |= GENHD_FL_HIDDEN | GENHD_FL_NO_PART;
	err = add_disk(disk);
	if (!err) {
		err = examine(disk->queue);
		del_gendisk(disk);
	}
	put_disk(disk);
	return err;
}

int __init pd_layout_check(void)
{
	static const struct blk_mq_ops ops = { .queue_rq = fail_request };
	static struct blk_mq_tag_set tags = {
		.ops = &ops,
		.nr_hw_queues = 1,
		.queue_depth = 4,
		.numa_node = NUMA_NO_NODE,
	};
	int err;

	if (IS_MODULE(CONFIG_MQ_IOSCHED_DEADLINE))
		request_module("mq-deadline-iosched");
	err = blk_mq_alloc_tag_set(&tags);
	if (err)
		return err;
	err = examine_new_disk(&tags);
	blk_mq_free_tag_set(&tags);
	if (!err)
		pr_info("pardispatcher: proved the layout of Linux %s\n", PD_LAYOUT_ASSUMED);
	return err;
}

#else

/* The types came from the kernel itself. */
int __init pd_layout_check(void)
{
	return 0;
}

#endif
