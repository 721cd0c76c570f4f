// SPDX-License-Identifier: GPL-2.0
/* Closed-loop tasks. */
#include "sim.h"

#define SYNC_WRITE	(REQ_OP_WRITE | REQ_SYNC)
#define DIRECT_WRITE	(SYNC_WRITE | REQ_IDLE)

const struct habit habits[] = {
	{ "start", REQ_OP_READ, 64, 1, true, 700, .job = 300, .pause_msec = 2000, .forks = true },
	{ "commit", SYNC_WRITE, 8, 1, true, 100, .job = 6, .flush_every = 2, .pause_msec = 200 },
	{ "log", DIRECT_WRITE, 8, 1, .job = 1, .flush_every = 1, .pause_msec = 20 },
	{ "video", REQ_OP_READ, 128, 1, .job = 1, .pause_msec = 100 },
	{ "rare-reads", REQ_OP_READ, 4, 1, true, .job = 1, .pause_msec = 50 },
	{ "steady-reads", REQ_OP_READ, 4, 1, true, .job = 1, .pause_msec = 2 },
	{ "short-lived", REQ_OP_READ, 16, 1, true, 100, .job = 8, .pause_msec = 5, .forks = true },
	{ "reader", REQ_OP_READ, 4, 1, true, 10 },
	{ "deep-reader", REQ_OP_READ, 4, 8, true },
	{ "scanner", REQ_OP_READ, 128, 2 },
	{ "read-flood", REQ_OP_READ, 512, 32 },
	{ "writeback", REQ_OP_WRITE, 512, MAX_TAGS },
	{ "scattered-writeback", REQ_OP_WRITE, 16, MAX_TAGS, true },
	{ "writer", DIRECT_WRITE, 512, 1, false, 50 },
	{ "deep-writer", DIRECT_WRITE, 128, 16 },
	{ "scattered-writer", DIRECT_WRITE, 4, 4, true },
	{ "syncer", SYNC_WRITE, 4, 1, true, 20, .flush_every = 1 },
	{ "discarder", REQ_OP_DISCARD, 1024, 4, true },
	{ }
};

/* Each has a stretch of the device to itself, which starts on a boundary of 4 MiB. */
void task_init(struct world *world, unsigned int index)
{
	const struct setup *setup = world->setup;
	struct task *task = &world->task[index];

	task->habit = setup->habit[index];
	task->pid = ++world->last_pid;
	task->length = clamp_t(u64, setup->flash.capacity / setup->tasks >> 22, 1,
			       task->habit.opf == REQ_OP_READ ? 8 : U32_MAX) << 13;
	task->base = index * (setup->flash.capacity / setup->tasks >> 22 << 13);
	task->ready_at = world->now + draw(&world->random, 0, pd_msec(task->habit.pause_msec));
}

/* Whether it has a request to send, once task->ready_at has come. */
bool task_wants(const struct world *world, const struct task *task)
{
	if (task->owes_flush)
		return !task->pending;
	return task->pending < task->habit.depth &&
	       (!task->habit.job || task->sent < task->habit.job);
}

void task_fill(struct world *world, struct task *task, struct request *rq)
{
	const struct habit *habit = &task->habit;
	u32 sectors = min(habit->kb * 2, world->setup->flash.max_request >> 9);

	*rq = (struct request){ .cmd_flags = REQ_OP_FLUSH | REQ_SYNC, .ioprio = habit->ioprio };
	task->pending++;
	if (task->owes_flush) {
		task->owes_flush = false;
		return;
	}

	/* Writeback's requests are made by merging. */
	if (habit->opf == REQ_OP_WRITE && world->pd.device.merge_limit)
		sectors = min(sectors, world->pd.device.merge_limit & ~7U);
	if (habit->scattered)
		task->next = draw(&world->random, 0, task->length / sectors - 1) * sectors;
	else if (task->next + sectors > task->length)
		task->next = 0;
	rq->cmd_flags = habit->opf;
	rq->sector = task->base + task->next;
	rq->sectors = sectors;
	task->next += sectors;

	if (!task->sent++)
		task->job_from = task->ready_at;
	task->owes_flush = habit->flush_every && task->sent % habit->flush_every == 0 &&
			   world->setup->flash.write_cache;
}

static void note_gap(const struct world *world, struct task *task)
{
	if (world->now > task->ready_at)
		task->got.longest_gap = max(task->got.longest_gap, world->now - task->ready_at);
}

static void count_job(const struct world *world, struct task *task)
{
	task->got.jobs++;
	task->got.job_time += world->now - task->job_from;
	task->got.longest_job = max(task->got.longest_job, world->now - task->job_from);
}

/* The run is over. A job that has taken longer than usual counts, though it has not ended. */
void task_stop(const struct world *world, struct task *task)
{
	note_gap(world, task);
	if (task->habit.job && task->sent &&
	    (world->now - task->job_from) * task->got.jobs >= task->got.job_time)
		count_job(world, task);
}

void task_done(struct world *world, struct task *task, const struct io *io)
{
	const struct habit *habit = &task->habit;
	u64 think = habit->think_usec * NSEC_PER_USEC;

	task->pending--;
	task->got.sectors += io->rq.sectors;
	note_gap(world, task);
	task->ready_at = max(task->ready_at, world->now + draw(&world->random, 0, 2 * think));
	if (!habit->job || task->sent < habit->job || task->pending || task->owes_flush)
		return;

	count_job(world, task);
	task->sent = 0;
	task->ready_at += draw(&world->random, 0, 2 * pd_msec(habit->pause_msec));
	if (habit->forks)
		task->pid = ++world->last_pid;
}
