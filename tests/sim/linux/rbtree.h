/* SPDX-License-Identifier: GPL-2.0 */
/* A sorted chain to the right is a search tree too, and fast enough for a queue of requests. */
#ifndef SIM_RBTREE_H
#define SIM_RBTREE_H

#include <linux/kernel.h>

struct rb_node {
	struct rb_node *rb_left, *rb_right;
};

struct rb_root {
	struct rb_node *rb_node;
};

#define rb_root_cached		rb_root
#define rb_add_cached		rb_add
#define rb_erase_cached		rb_erase
#define rb_first_cached(root)	((root)->rb_node)
#define rb_entry		container_of
#define RB_CLEAR_NODE(node)	((node)->rb_right = NULL)

static inline void rb_add(struct rb_node *node, struct rb_root *root,
			  bool (*less)(struct rb_node *, const struct rb_node *))
{
	struct rb_node **link = &root->rb_node;

	while (*link && !less(node, *link))
		link = &(*link)->rb_right;
	*node = (struct rb_node){ .rb_right = *link };
	*link = node;
}

static inline void rb_erase(struct rb_node *node, struct rb_root *root)
{
	struct rb_node **link = &root->rb_node;

	while (*link != node)
		link = &(*link)->rb_right;
	*link = node->rb_right;
}

#endif
