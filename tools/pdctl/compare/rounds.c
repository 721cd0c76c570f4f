// SPDX-License-Identifier: GPL-2.0
/* Sharing the budget out among the trials, and running them. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "compare/compare.h"
#include "io/progress.h"
#include "util/alloc.h"
#include "util/message.h"
#include "util/number.h"

#define FILL_STEP	(8 * MIB)
/* Shares of the whole time. The last is for the writes in flight when it runs out. */
#define FILL_SHARE	0.03
#define IDLE_SHARE	0.025
#define RESERVE_SHARE	0.03
/* Shares of a trial's time. The rest goes on waiting for the last writes. */
#define DOWNLOAD_SHARE	0.6
#define COPY_SHARE	0.06
#define DIRTY_SHARE	0.12
/* Enough to fill a queue of the usual length, and little for a small computer. */
#define DIRTY_MAX	(64 * MIB)
#define TRIAL_BYTES_MIN	(8 * MIB)
/* Of the bytes, for the file system's own. */
#define METADATA_SHARE	0.01

#define BULK_SCENES	(SCENE_BIT(SCENE_DOWNLOAD) | SCENE_BIT(SCENE_COPY))

struct run {
	struct comparison *comparison;
	struct target *target;
	struct trial trial;
	uint64_t start_ns;
	double rate;		/* of writing, in bytes a nanosecond */
	double trial_bytes;	/* what a trial's copy and download may write */
	unsigned int trials;	/* finished */
	char title[2 * QUEUE_TEXT_MAX];
};

static void draw(void *context)
{
	const struct run *run = context;
	const struct comparison *comparison = run->comparison;

	progress_draw((double)run->trials / (double)(comparison->wanted_rounds * comparison->count),
		      stage_now_ns() - run->start_ns,
		      comparison->bytes_written + run->trial.stage->downloaded_mib * MIB, "%s",
		      run->title);
}

static void begin(struct run *run)
{
	if (!progress_is_live())
		pd_note("  [%3.0f s] %s", (double)(stage_now_ns() - run->start_ns) / NSEC_PER_SEC,
			run->title);
	draw(run);
}

static double time_left(const struct run *run)
{
	return (double)run->trial.deadline_ns - (double)stage_now_ns();
}

static uint64_t whole_mib(double bytes, uint64_t most)
{
	return (uint64_t)fmax(1, fmin(bytes, (double)most) / MIB) * MIB;
}

/* Writes the file that the scenes read, or as much of it as a slow disk has time for. */
static int fill_source(struct run *run)
{
	struct io_engine *engine = &run->target->engine;
	struct stage *stage = run->trial.stage;
	uint64_t start_ns = stage_now_ns();
	double ns;
	int error;

	do {
		error = engine_fill(engine, stage->source_bytes, FILL_STEP);
		stage->source_bytes += FILL_STEP;
		ns = (double)(stage_now_ns() - start_ns);
	} while (!error && stage->source_bytes + FILL_STEP <= engine->size &&
		 ns < FILL_SHARE * (double)run->comparison->budget.time_ns);
	run->rate = (double)stage->source_bytes / ns;
	run->comparison->bytes_written = engine->bytes_written;
	return error;
}

/* What one trial leaves to write, or to discard, must not fall to the next. */
static int settle(const struct run *run)
{
	int fd, error = 0;

	if (syncfs(run->target->fd))
		error = pd_error("%s: cannot flush: %s", run->target->engine.name, strerror(errno));
	if (error || !run->comparison->command)
		return error ? -EIO : 0;
	fd = open("/proc/sys/vm/drop_caches", O_WRONLY | O_CLOEXEC);
	if (fd < 0 || write(fd, "3", 1) != 1)
		error = pd_error("cannot empty the page cache for --run: %s", strerror(errno));
	if (fd >= 0)
		close(fd);
	return error ? -EIO : 0;
}

static int play(struct run *run, unsigned int scenes)
{
	struct stage *stage = run->trial.stage;
	int error = settle(run);

	if (!error)
		error = trial_play(&run->trial, scenes);
	run->comparison->bytes_written += stage->downloaded_mib * MIB +
					  (scenes & SCENE_BIT(SCENE_COPY) ? stage->copy_bytes : 0);
	stage->downloaded_mib = 0;
	return error;
}

static int time_idle(struct run *run)
{
	struct comparison *comparison = run->comparison;
	struct stage *stage = run->trial.stage;
	int error;

	stage->download_ns = (uint64_t)(IDLE_SHARE * (double)comparison->budget.time_ns);
	stage->download_bytes = 1;
	error = play(run, comparison->scenes & ~BULK_SCENES);
	memcpy(comparison->idle, stage->figures, sizeof(comparison->idle));
	/* With no download, there is none for the command to outlast. */
	comparison->idle[SCENE_RUN].unfinished = false;
	return error;
}

static int share_bytes(struct run *run)
{
	const struct comparison *comparison = run->comparison;
	double trials = (double)(comparison->wanted_rounds * comparison->count);
	double bytes = (1 - METADATA_SHARE) * (double)comparison->budget.write_bytes -
		       (double)(run->target->engine.size + COMMIT_BYTES_MAX);

	run->trial_bytes = bytes / trials - COMMIT_BYTES_MAX;
	if (run->trial_bytes >= TRIAL_BYTES_MIN)
		return 0;
	pd_error("--max-write %s is too little for %.0f trials; raise it, or lower --rounds",
		 format_size(comparison->budget.write_bytes).text, trials);
	return -EINVAL;
}

static void plan_trial(struct run *run, double trial_ns)
{
	struct stage *stage = run->trial.stage;
	double bytes = run->trial_bytes;

	stage->copy_bytes = whole_mib(fmin(COPY_SHARE * trial_ns * run->rate, bytes / 8),
				      stage->source_bytes);
	bytes -= (double)stage->copy_bytes;
	stage->download_ns = (uint64_t)fmax(DOWNLOAD_SHARE * trial_ns, 1);
	stage->download_bytes = whole_mib(bytes, UINT64_MAX);
	/* The scenes start once this much is queued: see scene_kinds. */
	stage->dirty_bytes = whole_mib(DIRTY_SHARE * fmin(trial_ns * run->rate, bytes), DIRTY_MAX);
}

/* A command that outlasts the download even on an idle disk could show no difference. */
static int check_command_fits(const struct run *run)
{
	const struct stage *stage = run->trial.stage;
	double by_bytes = (double)stage->download_bytes / run->rate;
	double turn_ns = fmin((double)stage->download_ns, by_bytes) *
			 (scene_kinds[SCENE_RUN].to - scene_kinds[SCENE_RUN].from);
	double idle_ns = run->comparison->idle[SCENE_RUN].value;

	if (idle_ns < turn_ns)
		return 0;
	pd_error("--run: the command takes %s on the idle disk, and each download would last only %s; raise %s",
		 format_duration(idle_ns).text, format_duration(turn_ns).text,
		 by_bytes < (double)stage->download_ns ? "--max-write" : "--max-time");
	return -EINVAL;
}

/* The copy comes first, so that a scheduler that learns has seen the disk before. */
static int run_trial(struct run *run, struct entrant *entrant)
{
	struct comparison *comparison = run->comparison;
	const struct figure *figures = run->trial.stage->figures;
	int error = entrant_select(comparison, entrant);

	snprintf(run->title, sizeof(run->title), "round %u of %u: %s", comparison->rounds + 1,
		 comparison->wanted_rounds, entrant->name);
	begin(run);
	if (!error)
		error = play(run, SCENE_BIT(SCENE_COPY));
	if (!error)
		error = play(run, comparison->scenes & ~SCENE_BIT(SCENE_COPY));
	if (error)
		return error;
	for (enum scene scene = 0; scene < SCENE_COUNT; scene++) {
		entrant->values[scene][comparison->rounds] = figures[scene].value;
		entrant->unfinished[scene] |= figures[scene].unfinished;
	}
	run->trials++;
	return entrant_check(comparison, entrant);
}

/* Each round starts elsewhere in the list, so a disk that tires does so for all alike. */
static int run_round(struct run *run)
{
	struct comparison *comparison = run->comparison;
	size_t first = comparison->rounds * comparison->count / comparison->wanted_rounds;
	int error = 0;

	for (size_t i = 0; i < comparison->count && !error; i++)
		error = run_trial(run, &comparison->entrants[(first + i) % comparison->count]);
	comparison->rounds += !error;
	return error;
}

static double time_for_a_trial(const struct run *run)
{
	const struct comparison *comparison = run->comparison;

	return time_left(run) /
	       (double)((comparison->wanted_rounds - comparison->rounds) * comparison->count);
}

static int run_rounds(struct run *run)
{
	struct comparison *comparison = run->comparison;
	struct stage *stage = run->trial.stage;
	double planned_ns = time_for_a_trial(run), longest_ns = DOWNLOAD_SHARE * planned_ns;
	int error;

	if (planned_ns <= 0)
		return -ETIME;
	plan_trial(run, planned_ns);
	error = check_command_fits(run);
	while (!error && comparison->rounds < comparison->wanted_rounds) {
		double left_ns = time_left(run), excess_ns;

		error = run_round(run);
		if (comparison->rounds == comparison->wanted_rounds)
			break;
		/* After a round that ran late, the downloads give up half of their time at most. */
		excess_ns = (left_ns - time_left(run)) / (double)comparison->count -
			    (1 - RESERVE_SHARE) * time_for_a_trial(run);
		if (excess_ns > 0)
			stage->download_ns = (uint64_t)fmax((double)stage->download_ns - excess_ns,
							    longest_ns / 2);
	}
	return error;
}

static int run_all(struct run *run)
{
	int error = share_bytes(run);

	if (error)
		return error;
	begin(run);
	error = fill_source(run);
	if (!error)
		error = time_idle(run);
	if (!error)
		error = run_rounds(run);
	progress_clear();
	if (error != -ETIME)
		return error;
	if (run->comparison->rounds)
		return 0;
	pd_error("the time ran out before one round was over; raise --max-time");
	return error;
}

int compare_measure(struct comparison *comparison, struct target *target)
{
	struct stage *stage = mmap(NULL, sizeof(*stage), PROT_READ | PROT_WRITE,
				   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	uint64_t written = disk_bytes_written(&target->disk);
	struct run run = {
		.comparison = comparison,
		.target = target,
		.trial = { .stage = stage, .tick = draw, .context = &run },
		.start_ns = stage_now_ns(),
		.title = "the idle disk",
	};
	int error;

	xcheck(stage == MAP_FAILED ? NULL : stage);
	stage->directory = target->engine.name;
	stage->command = comparison->command;
	stage->source = target->fd;
	run.trial.deadline_ns = run.start_ns +
				(uint64_t)((1 - RESERVE_SHARE) * (double)comparison->budget.time_ns);
	error = run_all(&run);
	comparison->elapsed_ns = stage_now_ns() - run.start_ns;
	written = disk_bytes_written(&target->disk) - written;
	if (written > comparison->bytes_written)
		comparison->bytes_written_by_others = written - comparison->bytes_written;
	munmap(stage, sizeof(*stage));
	return error;
}
