# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Each foreground, bulk job and file system runs in a guest, and reaches the device.
# suite: slow
# timeout: 1800
workloads='start-copy,compile-idle,wal-unpack,log-download,video-download-exfat,record-idle'
workloads+=',commit-pipe,commit-download-*,alone-*'

"$TOP/tools/eval/run" --device microsd --workload "$workloads" --scheduler mq-deadline \
	--seconds 1 --jobs 1 --out out >table
assert_eq "" "$(jq -r '.cells[] | select(.metrics.time_ms > 0 | not) | .workload' out/results.json)" \
	"scenes without a time"
assert_eq "" "$(jq -r '.cells[] | select(.workload | test("-idle") | not)
	| (if .workload | test("fsync") then 4 elif .goal == "bulk" then 128 else 64 end) as $least
	| select(.metrics.written_mib < $least) | .workload' \
	out/results.json)" "scenes whose bulk job wrote too little"
assert_eq "" "$(jq -r '.cells[] | select(.workload | test("^(start|compile|video)-idle|copy|pipe|copies"))
	| select(.model.host_bytes_read < 2e6) | .workload' out/results.json)" "scenes that read from a cache"
