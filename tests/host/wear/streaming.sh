# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Memory does not grow with the trace. Kept in memory, this one would take 76 MiB.

sequential_trace 2000000 |
	(ulimit -v $((48 * 1024)) && pdctl wear --json --capacity 16M --wrap --loop 2) >result
assert_eq 2000000 "$(jq .requests result)"

# The paper's device, under each FTL.
(ulimit -v $((512 * 1024)) && pdctl wear --json --ftl all <<<'0 0 0 8 0') >result
assert_eq "[$((60 << 30)),3,4]" \
	"$(jq -c '[.model.capacity_bytes, .model.spare_percent, (.results | length)]' result)"

# Nor does it grow where the trace is unpacked, to 24 MiB. Libraries are not counted.
yes '0.000000 0 12345678 8 1' | head -n 1048576 >long || true
zstd -1 <long | (ulimit -d $((16 * 1024)) &&
	pdctl wear --json --capacity 16M --wrap) >result
assert_eq 1048576 "$(jq .requests result)"
