# SPDX-License-Identifier: GPL-2.0
# Instructions a request, from lines of "SCHEDULER [KNOB=VALUE]...: CASE REQUESTS...".

def pairs: [range(0; length; 2) as $i | {(.[$i]): (.[$i + 1] | tonumber)}] | add;

def overhead_row($msec; $gb):
	split(": ") as [$name, $counts]
	| ($name | gsub("="; " ") | split(" ")) as $words
	| ($words[1:] | pairs) as $knobs
	| {
		scheduler: $words[0],
		adaptive: $knobs.adaptive,
		regions: (if $knobs then $gb * 1048576 / $knobs.region_size_kb else null end),
		total: ($counts | split(" ") | pairs | map_values($msec * 1e6 / . | round))
	};

def overhead($kernel; $msec; $gb):
	[inputs | overhead_row($msec; $gb)]
	| .[0].total as $none
	| {format: 1, version: 1, $kernel,
	   schedulers: map(.added = (.total | with_entries(.value -= $none[.key])))};

def overhead_table:
	.schedulers
	| [["Instructions a request", "adaptive", "Regions", "Reads", "Mixed", "Mixed, 32 at once"],
	   (.[0].total | ["none, in all", "", "", .read, .mixed, .batch]),
	   (.[1:][] | ["added by \(.scheduler)", .adaptive // "", .regions // ""]
		+ (.added | [.read, .mixed, .batch]))];
