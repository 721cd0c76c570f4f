# SPDX-License-Identifier: GPL-2.0
# The demonstration's table, from results.json.
include "format";
include "summary";

def duration: if . >= 1000 then "\(. / 100 | round / 10) s" else "\(round) ms" end;

def wait($metric): (if mean("\($metric)_capped") > 0 then "over " else "" end) + (mean("\($metric)_ms") | duration);

def find($workload; $scheduler): .rows | map(select(.workload == $workload)) | row("\($scheduler)/default");

def timing: wait("time"), wait("worst");

"",
"A modelled microSD card behind the mmc driver of Linux \(.devices[0].kernel), with ext4; not real flash.",
"Beside a download, with each scheduler as it comes:",
"",
([["", "Start Python", "at worst", "SQLite commit", "at worst", "Download MiB/s"],
  ["(no download)", (find("start-idle", "commit-idle"; "mq-deadline") | timing), "-"],
  (("mq-deadline", "bfq", "pardispatcher") as $scheduler
   | [find("start-download", "commit-download"; $scheduler)]
   | [$scheduler, (.[] | timing), (map(mean("write_mib_s")) | add / length | round)])]
 | plain),
"",
"'make eval' has more scenes and devices; Documentation/eval.md gives the method."
