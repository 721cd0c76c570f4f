/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The private elevator types of mainline and stable kernels, for a target that
 * offers neither BTF nor source. derive-layout preprocesses this file, with
 * LAYOUT set to the first kernel that had the layout in question, and
 * layout-proof.c holds the result against the running kernel.
 *
 * Members that the scheduler never uses are only placeholders.
 */
#define SINCE(major, minor, patch) (LAYOUT >= (major) * 1000000 + (minor) * 1000 + (patch))

enum elv_merge {
	ELEVATOR_NO_MERGE,
	ELEVATOR_FRONT_MERGE,
	ELEVATOR_BACK_MERGE,
	ELEVATOR_DISCARD_MERGE,
};

/* The core allocates it, and it goes on beyond these members. */
struct blk_mq_alloc_data {
	struct request_queue *q;
	blk_mq_req_flags_t flags;
	unsigned int shallow_depth;
	blk_opf_t cmd_flags;
};

struct elevator_mq_ops {
#if SINCE(6, 16, 4)
	int (*init_sched)(struct request_queue *q, struct elevator_queue *eq);
#else
	int (*init_sched)(struct request_queue *q, struct elevator_type *type);
#endif
	void (*exit_sched)(struct elevator_queue *eq);
	void (*init_hctx)(void);
	void (*exit_hctx)(void);
#if SINCE(6, 17, 3)
	void (*depth_updated)(struct request_queue *q);
#else
	void (*depth_updated)(struct blk_mq_hw_ctx *hctx);
#endif
#if SINCE(6, 18, 3)
	void (*alloc_sched_data)(void);
	void (*free_sched_data)(void);
#endif
	bool (*allow_merge)(struct request_queue *q, struct request *rq, struct bio *bio);
	bool (*bio_merge)(struct request_queue *q, struct bio *bio, unsigned int nr_segs);
	int (*request_merge)(struct request_queue *q, struct request **rq, struct bio *bio);
	void (*request_merged)(struct request_queue *q, struct request *rq, enum elv_merge how);
	void (*requests_merged)(struct request_queue *q, struct request *rq, struct request *next);
	void (*limit_depth)(blk_opf_t opf, struct blk_mq_alloc_data *data);
	void (*prepare_request)(struct request *rq);
	void (*finish_request)(struct request *rq);
	/* Before 6.4 @how is a bool. Either way it is a register, with "head" in bit 0. */
	void (*insert_requests)(struct blk_mq_hw_ctx *hctx, struct list_head *rqs,
				blk_insert_t how);
	struct request *(*dispatch_request)(struct blk_mq_hw_ctx *hctx);
	bool (*has_work)(struct blk_mq_hw_ctx *hctx);
	void (*completed_request)(struct request *rq, u64 now);
	void (*requeue_request)(struct request *rq);
	struct request *(*former_request)(struct request_queue *q, struct request *rq);
	struct request *(*next_request)(struct request_queue *q, struct request *rq);
	void (*init_icq)(void);
	void (*exit_icq)(void);
};

struct elv_fs_entry {
	struct attribute attr;
	ssize_t (*show)(struct elevator_queue *eq, char *page);
	ssize_t (*store)(struct elevator_queue *eq, const char *page, size_t count);
};

struct elevator_type {
	void *icq_cache;
	struct elevator_mq_ops ops;
	size_t icq_size;
	size_t icq_align;
	const struct elv_fs_entry *elevator_attrs;
	const char *elevator_name;
	const char *elevator_alias;
#if !SINCE(6, 10, 0)
	unsigned int elevator_features;
#endif
	struct module *elevator_owner;
#ifdef CONFIG_BLK_DEBUG_FS
	const struct blk_mq_debugfs_attr *queue_debugfs_attrs;
	const struct blk_mq_debugfs_attr *hctx_debugfs_attrs;
#endif
	char icq_cache_name[22];
	struct list_head list;
	/* No proof can see what a vendor appends. The core finds zeroes there. */
	unsigned long spare[16];
};

/* The core allocates it, and it goes on beyond these members. */
struct elevator_queue {
	struct elevator_type *type;
#if SINCE(6, 16, 4)
	void *et;
#endif
	void *elevator_data;
	struct kobject kobj;
};

struct blk_mq_debugfs_attr {
	const char *name;
	umode_t mode;
	int (*show)(void *data, struct seq_file *m);
	void (*write)(void);
	const struct seq_operations *seq_ops;
};
