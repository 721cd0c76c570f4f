/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCENE_H
#define SCENE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#define MSEC 1000000LL
#define KIB 1024
#define MIB (1024LL * KIB)
#define COUNT_OF(array) (sizeof(array) / sizeof(*(array)))

#define SHORTEST_PERIOD (40 * MSEC)

/*
 * The memory that the foreground shares with its parent. Steps begin from @start until
 * @start + @length, at most one every SHORTEST_PERIOD.
 */
struct stage {
	int64_t start, length;
	atomic_llong waiting_since;	/* 0 between two steps */
	atomic_size_t count;
	int64_t nsec[];
};

struct foreground {
	const char *name;
	void (*prepare)(int64_t length);
	void (*run)(struct stage *stage);
};

/* foreground.c */
const struct foreground *find_foreground(const char *name);

/* install.c */
void install_game(int64_t bytes);

/* system.c: each of these ends the program if it fails. */
int64_t now(void);
void sleep_until(int64_t time);
int open_file(const char *name, int flags);
void write_zeros(int fd, size_t bytes, off_t offset);
pid_t start_child(void);
void execute(const char *const argv[]) __attribute__((noreturn));
void finish_child(pid_t pid, const char *name);
void run_program(const char *const argv[]);

#endif
