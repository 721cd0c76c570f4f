# SPDX-License-Identifier: GPL-2.0
# The rows of $figures beside fio's results. Each input is {spec, file, fio}.

def measure($name):
	($name | split("-")) as [$direction, $what]
	| .[$direction]
	| if $what == "mb" then .bw_bytes / 1e6
	elif $what == "iops" then .iops
	elif $what == "period" then 1000 / .iops
	elif $what == "max" then .clat_ns.max / 1e6
	else .clat_ns.percentile[$what[1:] + ".000000"] / 1e6
	end;

# From the nearer end, if what was published is a range.
def percent_off($published):
	($published | split("-") | map(tonumber)) as $range
	| . / ([([., $range[0]] | max), $range[-1]] | min) * 100 - 100 | round + 0;

def brief: if . < 100 then . * 10 | round / 10 else round end;

def signed: if . > 0 then "+\(.)" else "\(.)" end;

def job($name): first(.fio.jobs[] | select(.jobname == $name)) // error("\(.file).fio has no job \($name)");

def rows:
	. as $run
	| $figures | split("\n")[] | [splits("\t+")]
	| . as [$preset, $file, $job, $measure, $published, $figure]
	| select($preset == ($run.spec | split(",")[0]) and $file == $run.file)
	| $run | job($job) | measure($measure)
	| "| `\($run.spec)` | \($figure) | \($published) | \(brief) | \(percent_off($published) | signed) |";

"| Preset | Figure | Published | Modelled | Off, % |", "|---|---|---|---|---|", (inputs | rows)
