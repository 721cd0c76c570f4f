// SPDX-License-Identifier: GPL-2.0
/* pdctl calibrate: measure a device, and derive the scheduler's knobs. */
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>

#include "calibrate/keep.h"
#include "io/interrupt.h"
#include "profile/profile.h"
#include "util/alloc.h"
#include "util/message.h"
#include "util/number.h"

#define DEFAULT_TIME_NS		(180 * NSEC_PER_SEC)
#define DEFAULT_WRITE_BYTES	(4 * GIB)

struct options {
	const char *path;
	struct target_options target;
	struct budget budget;
	bool apply;
	bool save;
	bool json;
	bool help;
};

enum { APPLY = 256, SAVE, DESTRUCTIVE, YES, MAX_TIME, MAX_WRITE, JSON };

static const struct option known_options[] = {
	{ "apply", no_argument, NULL, APPLY },
	{ "save", no_argument, NULL, SAVE },
	{ "destructive", no_argument, NULL, DESTRUCTIVE },
	{ "yes", no_argument, NULL, YES },
	{ "max-time", required_argument, NULL, MAX_TIME },
	{ "max-write", required_argument, NULL, MAX_WRITE },
	{ "json", no_argument, NULL, JSON },
	{ "help", no_argument, NULL, 'h' },
	{}
};

static const char usage[] =
	"Usage: pdctl calibrate [OPTION]... DEVICE-or-DIRECTORY\n"
	"Measure a flash device, and derive the knobs of the pardispatcher scheduler.\n"
	"\n"
	"A directory gives a full calibration of the disk under it, through a scratch\n"
	"file, and loses no data. A device is only read, unless --destructive is given.\n"
	"\nOptions:\n"
	"      --apply           select the scheduler and set the knobs\n"
	"      --save            save the knobs, to be set at boot and hot-plug\n"
	"      --destructive     write to the device, destroying all data on it\n"
	"      --yes             do not ask before that\n"
	"      --max-time TIME   take at most this long (default 3min)\n"
	"      --max-write SIZE  write at most this much (default 4G)\n"
	"      --json            print one JSON object\n"
	"  -h, --help            show this text\n";

static int parse_option(int option, char **argv, struct options *options)
{
	switch (option) {
	case APPLY:
		options->apply = true;
		return 0;
	case SAVE:
		options->save = true;
		return 0;
	case DESTRUCTIVE:
		options->target.destructive = true;
		return 0;
	case YES:
		options->target.yes = true;
		return 0;
	case MAX_TIME:
		return budget_parse_time(&options->budget, optarg);
	case MAX_WRITE:
		return budget_parse_write(&options->budget, optarg);
	case JSON:
		options->json = true;
		return 0;
	case 'h':
		options->help = true;
		return 0;
	default:
		return pd_option_error(option, argv);
	}
}

static int parse_options(int argc, char **argv, struct options *options)
{
	int option, status;

	while ((option = getopt_long(argc, argv, ":h", known_options, NULL)) != -1) {
		status = parse_option(option, argv, options);
		if (status)
			return status;
	}
	if (!options->help && argc - optind != 1)
		return pd_usage_error("name one device or directory");
	options->path = argv[optind];
	return 0;
}

/* Finds out now what would otherwise fail after minutes of measuring. */
static int check_keeping(const struct options *options)
{
	struct disk disk;

	if (!options->apply && !options->save)
		return 0;
	if (disk_require(&disk, options->path))
		return -1;
	if (options->save && profile_check_directory())
		return -1;
	return options->apply ? knobs_prepare(&disk) : 0;
}

static int announce(const struct target *target, void *context)
{
	const struct budget *budget = context;
	const struct io_engine *engine = &target->engine;

	if (engine->size < MEASURE_MIN_SIZE) {
		pd_error("%s: is too small to measure: it needs %s", engine->name,
			 format_size(MEASURE_MIN_SIZE).text);
		return -ENOSPC;
	}
	if (!target->is_directory)
		pd_note("Calibrating %s (%s).", engine->name, format_size(engine->size).text);
	else
		pd_note("Calibrating %s through a scratch file of %s in %s.",
			target->has_disk ? target->disk.name : "the file system",
			format_size(engine->size).text, engine->name);
	budget_announce(budget, engine->writable);
	return 0;
}

/* The report is printed even if it could not be kept, so the measurement is not lost. */
static int conclude(const struct options *options, struct report *report)
{
	int error;

	derive_knobs(&report->measured, report->disk, &report->knobs);
	verdict_write(&report->measured, &report->verdict);
	error = keep_result(report, options->apply, options->save);
	report_choose_next_step(report);
	if (options->json)
		report_print_json(report, stdout);
	else
		report_print(report, stdout);
	verdict_free(&report->verdict);
	free(report->profile);
	free(report->next_command);
	return error || options->apply != report->applied ? PD_EXIT_FAILURE : PD_EXIT_OK;
}

static int calibrate(struct options *options)
{
	struct report report = { .path = options->path };
	struct target target;
	int error;

	options->target.scratch_size = options->budget.write_bytes / 4 * 3 / MIB * MIB;
	options->target.announce = announce;
	options->target.context = &options->budget;
	error = target_open(&target, options->path, &options->target);
	if (!error) {
		error = measure(&target, &options->budget, &report.measured);
		target_close(&target);
	}
	if (interrupt_signal()) {
		pd_error("interrupted; the disk's settings are as they were");
		return PD_EXIT_INTERRUPTED;
	}
	if (error)
		return target_exit_status(error);
	report.is_directory = target.is_directory;
	report.disk = target.has_disk ? &target.disk : NULL;
	return conclude(options, &report);
}

int cmd_calibrate(int argc, char **argv)
{
	struct options options = { .budget = { DEFAULT_TIME_NS, DEFAULT_WRITE_BYTES } };
	int status = parse_options(argc, argv, &options);

	if (status)
		return status;
	if (options.help) {
		fputs(usage, stdout);
		return PD_EXIT_OK;
	}
	return check_keeping(&options) ? PD_EXIT_FAILURE : calibrate(&options);
}
