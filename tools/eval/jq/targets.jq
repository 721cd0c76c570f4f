# SPDX-License-Identifier: GPL-2.0
# The verdict on each target, from the rows. These go into results.json alone. A
# target that lacks one of the rows that it compares gives no verdict.
include "format";
include "summary";
include "scenes";

def verdict($target; $met; $ours; $against):
	{$target, device: .[0].device, workload: .[0].workload, $met, $ours, $against};

def calibrated: row("pardispatcher/calibrated") | values;
def peers: map(select(is_peer));
def stock: map(select(is_stock));

def at_rate($full):
	"\(mean("read_p99_ms") | figure) ms (max \(mean("read_max_ms") | figure)) at \(mean("write_mib_s") / $full | percent)";

# Our p99 is at most $factor of $peer's, and we keep the write rate.
def latency_verdict($target; $factor; $peer):
	full_write_rate as $full
	| calibrated as $ours
	| ($peer | values) as $peer
	| verdict($target; ($ours | keeps($full)) and ($ours | p99) <= $factor * ($peer | p99);
		$ours | at_rate($full); $peer | "\(at_rate($full)), \(name)");

# iocost is given our write rate, but may land a little under it.
def iocost_at_our_rate:
	(calibrated | mean("write_mib_s")) as $rate
	| map(select(.scheduler == "iocost" and mean("write_mib_s") >= 0.98 * $rate)) | min_by(p99);

def uncalibrated:
	full_write_rate as $full
	| (row("pardispatcher/default") | values) as $ours
	| (row("mq-deadline/default") | values) as $peer
	| verdict("Not calibrated: p99 at most half of default mq-deadline's";
		($ours | p99) <= ($peer | p99) / 2; $ours | at_rate($full); $peer | at_rate($full));

def latency($kind):
	full_write_rate as $full
	| if $kind == "queueing" then
		latency_verdict("Reads queue behind programs: p99 at most a quarter of the best stock scheduler's";
			0.25; stock | best($full)),
		latency_verdict("Reads queue behind programs: p99 below iocost's at the same write rate";
			0.9999; iocost_at_our_rate)
	else
		latency_verdict("Other devices: p99 within 10% of the best peer's"; 1.1; peers | best($full))
	end,
	uncalibrated;

def longest_wait: .metrics.write_max_ms.max;

def erases_verdict($target; $among):
	(calibrated | mean("erases_per_gib") | values) as $ours
	| ($among | map(select(mean("erases_per_gib"))) | min_by(mean("erases_per_gib")) | values) as $peer
	| verdict($target; $ours <= ($peer | mean("erases_per_gib")) / 5; "\($ours | figure) a GiB";
		$peer | "\(mean("erases_per_gib") | figure) a GiB, waits \(longest_wait | figure) ms, \(name)");

# Long enough time slices bring any scheduler near the fewest erases possible, so
# the erases are also judged against the peers that keep the bound on waiting.
def writers($alone):
	calibrated as $ours
	| (($alone | values) as $alone
	   | verdict("Eight writers on a card: 85% of one writer's rate";
		($ours | speed) >= 0.85 * ($alone | speed);
		"\($ours | speed | figure) MiB/s"; "\($alone | speed | figure) MiB/s alone")),
	  erases_verdict("Eight writers on a card: a fifth of the best peer's erases"; peers),
	  erases_verdict("Eight writers on a card: the same, among peers whose writers wait under 2 s";
		peers | map(select(longest_wait < 2000))),
	  verdict("Eight writers on a card: none waits 2 s"; ($ours | longest_wait) < 2000;
		"\($ours | longest_wait | figure) ms"; "2000 ms");

def speed_verdict($target; $factor; $ours; $peer):
	(($ours | values | speed) / ($peer | values | speed | select(. > 0))) as $ratio
	| verdict($target; $ratio >= $factor; $ours | "\(speed | figure) \(speed_unit) (\($ratio | change))";
		$peer | "\(speed | figure), \(name)");

def throughput:
	("default", "calibrated") as $variant
	| speed_verdict("Throughput within 3% of the best stock scheduler's: \($variant)"; 0.97;
		row("pardispatcher/\($variant)"); stock | max_by(speed));

# The paper's gain over its best peer, and its saving in erases.
def paper: {fileserver: [9.9, 30], webserver: [6.8, 30], varmail: [-0.3, 28], oltp: [0.6, 42]};

# Order matters least to a page-mapped FTL and most to FAST, so this asks FAST.
def paper_erases($saving):
	(calibrated | mean("fast_per_gib") | values) as $ours
	| (peers | map(select(mean("fast_per_gib") > 0)) | min_by(mean("fast_per_gib")) | values) as $peer
	| ($ours / ($peer | mean("fast_per_gib"))) as $ratio
	| verdict("filebench: the paper's saving in erases, under FAST"; $ratio <= 1 - $saving / 100;
		"\($ours | figure) a GiB (\($ratio | change), aim -\($saving)%)";
		$peer | "\(mean("fast_per_gib") | figure), \(name)");

def filebench:
	paper[.[0].workload | rtrimstr("-fio")] as [$gain, $saving]
	| (speed_verdict("filebench: the paper's margin over the best peer"; 1 + $gain / 100;
		calibrated; peers | max_by(speed))
	   | .ours |= sub("\\)$"; ", aim \(1 + $gain / 100 | change))")),
	  paper_erases($saving);

def overhead_verdict($how; counts):
	.schedulers as $all
	| $all[] | select(.scheduler == "pardispatcher") | . as $ours
	| ($all[] | select(.scheduler == ["mq-deadline", "kyber"][$ours.adaptive])) as $peer
	| [[$ours, $peer][].added | [counts]] as [$our, $their]
	| {
		target: "Instructions \($how): no more than kyber's; with adaptive 0, than mq-deadline's",
		device: "null_blk",
		workload: "adaptive \(.adaptive), \(.regions) region\(if .regions > 1 then "s" else "" end)",
		met: ([$our, $their] | transpose | all(.[0] <= .[1])),
		ours: ($our | join(", ")),
		against: ($their + [$peer.scheduler] | join(", "))
	};

def overhead_verdicts:
	overhead_verdict("at depth 1"; .read, .mixed), overhead_verdict("for 32 requests at once"; .batch);

def scene_figure($metric): "\(mean($metric) | figure), \(name)";

# Ours as it comes has at most $factor of $peer's $metric. A wait that was cut off meets nothing.
def time_verdict($target; $metric; $factor; $peer):
	(row("pardispatcher/default") | values) as $ours
	| ($peer | values) as $peer
	| verdict($target; ($ours | mean($metric | sub("_ms"; "_capped")) == 0)
			and ($ours | mean($metric)) <= $factor * ($peer | mean($metric));
		$ours | scene_figure($metric); $peer | scene_figure($metric));

def rate_verdict($peer):
	(row("pardispatcher/default") | values) as $ours
	| ($peer | values) as $peer
	| verdict("The background keeps 85% of its rate under that peer"; $ours | keeps($peer | mean("write_mib_s"));
		$ours | scene_figure("write_mib_s"); $peer | scene_figure("write_mib_s"));

# A peer counts as it comes, and only if it leaves the background half of its rate.
def scene($kind; $alone):
	(stock | map(select(.variant == "default")) | full_write_rate as $full
	 | map(select(mean("write_mib_s") >= $full / 2))) as $peers
	| time_verdict("At most 5% behind mq-deadline"; "time_ms"; 1.05; row("mq-deadline/default")),
	  (select(.[0] | has_background)
	   | if .[0].workload | test("^(start|compile)-") then
		($peers | row("bfq/default")) as $peer
		| time_verdict("A start is no slower than under bfq"; "time_ms"; 1; $peer),
		  rate_verdict($peer),
		  time_verdict("On one-command devices, a start takes at most 1.25 times idle"; "time_ms"; 1.25;
			$alone | select($kind | IN("serial", "card")))
	     elif .[0].workload | test("^(commit|wal|log)-") then
		($peers | min_by(mean("time_ms"))) as $peer
		| time_verdict("The median commit takes a third of the best stock scheduler's"; "time_ms"; 1 / 3; $peer),
		  rate_verdict($peer),
		  time_verdict("The worst commit is no worse than theirs"; "worst_ms"; 1; $peers | min_by(mean("worst_ms")))
	     else empty end);

# From the rows, and each device's kind in devices.txt.
def verdicts($kinds):
	. as $rows
	| groups[] | select(any(is_peer))
	| .[0] as {$device, $goal}
	| $kinds[$device | sub("\\+.*"; "")] as $kind
	| if .[0] | is_scene then
		(.[0] | baseline_workload) as $baseline
		| scene($kind; $rows | map(select(.device == $device and .workload == $baseline)) | row("mq-deadline/default"))
	elif $goal == "latency" then latency($kind)
	elif $goal == "filebench" then filebench
	elif $goal == "writers" and $kind == "card" then
		writers($rows | map(select(.device == $device and .workload == "one-writer" and is_peer))
			| max_by(speed))
	else throughput end;
