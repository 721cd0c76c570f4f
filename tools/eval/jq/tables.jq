# SPDX-License-Identifier: GPL-2.0
# The terminal's tables, from results.json.
include "format";
include "summary";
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
	  ($scenes | select(. != []) | (scene_table | plain), "",
		(tuned_table | select(length > 1) | tuned_title, plain, ""), scene_legend),
	  (select(any(.rows[] | chosen; is_scene | not)) | "* a peer's best tuning.  ± half the range over the seeds."),
	  origin;
