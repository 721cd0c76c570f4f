# SPDX-License-Identifier: GPL-2.0
# The terminal's tables and report.md, from results.json.
include "format";
include "summary";
include "overhead";
include "scenes";

# The mean, with half the range over the seeds where that is 1% of it or more.
def shown($metric):
	.metrics[$metric]
	| if . == null then "-"
	else (if .mean > 0 then (.max - .min) / .mean * 50 | round else 0 end) as $spread
		| (.mean | figure) + if $spread > 0 then "±\($spread)%" else "" end
	end;

def columns:
	if .goal == "latency" then
		{read_p99_ms: "Read p99 ms", read_max_ms: "Max ms", reads_s: "Reads/s", write_mib_s: "Write MiB/s"}
	elif .goal == "writers" then {mib_s: "MiB/s", write_max_ms: "Longest wait ms"}
	elif .metrics.commits_s then {mib_s: "MiB/s", commits_s: "Commits/s", commit_p99_ms: "Commit p99 ms"}
	else {(speed_metric): speed_unit} end
	+ {erases_per_gib: "Erases/GiB", busy_percent: "Busy %", cpu_percent: "CPU %"};

def group_table($variants):
	(.[0] | columns) as $columns
	| [["Scheduler", $columns[], "wbt us", "Seeds"],
	   (sort_as($variants; name)[]
	    | [name + if .best then " *" else "" end, shown($columns | keys_unsorted[]),
	       .queue.wbt_lat_usec // "-", (.seeds | length)])];

def outcome: if .met then "met" else "MISSED" end;

def verdict_table: [["Device", "Workload", "Ours", "Against", "Verdict"],
	(.[] | [.device, .workload, .ours, .against, outcome])];

# In the order in which the targets first appear.
def by_target: . as $all | reduce .[].target as $target ([]; . + ([$target] - .))
	| map(. as $target | $all | map(select(.target == $target)));

def origin:
	if .target == "simflash" then
		"Modelled devices (simflash), not real flash; guest kernel \(.devices | map(.kernel) | unique | join(", ")), exact clock."
	else "Real \(.target), kernel \(.devices[0].kernel), through a directory." end
	+ if .mixed_sources then " Not all cells were measured with the same source code." else "" end;

# $only is a list of DEVICE/WORKLOAD, or empty for all.
def terminal($only):
	def chosen: select($only == [] or ("\(.device)/\(.workload)" | IN($only[])));
	. as $results
	| scenes($only) as $scenes
	| (.workloads[] | select(is_scene | not) as $workload | $results | .devices[].name as $device
	   | .rows | map(select(.device == $device and .workload == $workload.name) | chosen)
	   | select(length > 0)
	   | "\($device): \($workload.title)", (group_table($results.variants) | plain), ""),
	  (.verdicts | map(chosen) | by_target[] | .[0].target, (verdict_table | plain), ""),
	  ($scenes | select(. != []) | (scene_table | plain), "",
		(tuned_table | select(length > 1) | tuned_title, plain, ""), scene_legend),
	  (select(any(.rows[] | chosen; is_scene | not)) | "* a peer's best tuning.  ± half the range over the seeds."),
	  origin;

# A row for each variant and a column for each device, filled by f from a row.
def matrix($workload; f):
	(.rows | map(select(.workload == $workload))) as $rows
	| ($rows | map(.device)) as $present
	| [.devices[].name | select(IN($present[]))] as $devices
	| [["Scheduler", $devices[]],
	   (.variants[] as $name | ($rows | map(select(name == $name))) as $found | select($found != [])
	    | [$name, ($devices[] as $device | $found | map(select(.device == $device))[0]
		| if . then f else "" end)]),
	   ["Seeds, at most", ($devices[] as $device | $rows | map(select(.device == $device).seeds | length) | max)]];

def entry:
	if .goal == "latency" then "\(shown("read_p99_ms")) / \(shown("write_mib_s"))"
	elif .goal == "writers" then
		"\(shown("mib_s")) / \(shown("erases_per_gib")) / \(.metrics.write_max_ms.max | figure)"
	elif .goal == "filebench" then
		"\(shown("ops_s")) / \(shown("erases_per_gib")) / \(mean("busy_percent") | round)"
	elif .metrics.commits_s then "\(shown("mib_s")) / \(shown("commits_s"))"
	else shown("mib_s") end;

def legend:
	if .goal == "latency" then "Read p99 in ms / write rate in MiB/s."
	elif .goal == "writers" then "MiB/s / the device's erases a GiB / the longest wait of any writer in ms."
	elif .goal == "filebench" then "Operations a second / the device's erases a GiB / percent of the time busy."
	elif .name == "fsync-copy" then "MiB/s / commits a second."
	else "MiB/s." end;

def erase_entry: [mean("page_per_gib", "dftl_per_gib", "fast_per_gib") | figure] | join(" / ");

def section($title): "", $title, "";

def workload_section($workload):
	section("### \($workload.title)"), "`\($workload.name)`: \($workload | legend)", "",
	(matrix($workload.name; if .best then "**\(entry)**" else entry end) | markdown);

def erase_section($workload):
	select(any(.rows[]; .workload == $workload.name and mean("fast_per_gib")))
	| section("### Erases: \($workload.title)"), (matrix($workload.name; erase_entry) | markdown);

def device_table:
	.calibrations as $calibrations
	| [["Device", "simflash", "Knobs from calibration"],
	   (.devices[] | .name as $name | [$name, (.simflash | if . == "" then "-" else "`\(.)`" end),
		($calibrations | map(select(.device == $name))[0].knobs // {}
		 | to_entries | map("`\(.key)=\(.value)`") | join(" "))])];

def verdict_section:
	section("## Targets"),
	"Rates beside a p99 are shares of the highest write rate that any peer reached in that case.",
	(.verdicts | by_target[]
	 | section("### \(.[0].target)"), "Met in \(map(select(.met)) | length) of \(length).", "",
	   (verdict_table | markdown));

def scene_sections:
	section("## Everyday scenes"), scene_legend, "", (scene_table | markdown),
	(tuned_table | select(length > 1) | section("### \(tuned_title)"), markdown);

def cell_sections:
	section("## Every cell"),
	"A figure is the mean over the seeds; ± is half their range, where that reaches 1%. Bold marks a",
	"peer's best tuning, chosen on the first seed. A row without ± may have fewer seeds than the most,",
	"which each table gives: tunings that lost ran on the first seed only.",
	workload_section(.workloads[]),
	section("## Erases by FTL"),
	"Erases a GiB written, from each run's trace replayed through page / DFTL / FAST. 4096 is the least",
	"possible: a trace that rewrites little of the model leaves whole blocks for collection to find.",
	erase_section(.workloads[]);

def report($plots):
	"# Scheduler comparison", "", origin,
	(scenes([]) | select(. != []) | scene_sections),
	(select(.verdicts != []) | verdict_section),
	section("## Devices"), (device_table | markdown),
	(.overhead | values | section("## Instructions"), (overhead_table | markdown)),
	(.workloads |= map(select(is_scene | not)) | select(.workloads != []) | cell_sections),
	section("## Plots"), ($plots[] | "![\(rtrimstr(".png"))](\(.))");
