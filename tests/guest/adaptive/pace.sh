# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Behind a write buffer the bound does nothing for reads, and the pace does.
# This device's buffer holds over 50 ms of writing.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

flash_disk sata-ssd write_pace_percent=0
load 1500ms "${WRITER[@]}" "${STEADY_READER[@]}"
assert_eq 0 "$(sched_value counters pace_waits)" 'waits without a pace'
assert_between 40 1000 "$(longest_ms reader read)" 'longest read without a pace'

flash_disk sata-ssd
load 1 --ramp_time=1 "${STEADY_READER[@]}" "${WRITER[@]}"
assert_between 100 100000 "$(sched_value counters pace_waits)" waits
assert_between 0 25 "$(longest_ms reader read)" 'longest read'
assert_eq 32 "$(traced block_rq_issue | sed -n 's/.* w.*+//p' | sort -n | sed -n 200p)" \
	'usual blocks in a write, though they could merge'

# A reader that comes late finds half a second of backlog, and it is drained.
flash_disk sata-ssd,write_buffer=80M
load 2 "${WRITER[@]}" "${READER[@]}" --startdelay=500ms --runtime=1500ms
assert_between 100 100000 "$(jq '.jobs[1].read.total_ios' fio.json)" 'reads of a late reader'

# Where reads go first there is no backlog to keep them from.
flash_disk sata-ssd,reads=first write_rate_kb_s=1000
load 300ms "${READER[@]}" "${WRITER[@]}"
assert_eq 0 "$(sched_value counters pace_waits)" 'waits where reads go first'

# A buffer of 5 ms is not worth it.
flash_disk emmc-hs400
load 500ms "${WRITER[@]}" "${READER[@]}" --rate_iops=50
assert_eq 0 "$(sched_value counters pace_waits)" 'waits behind a small buffer'

scheduler=none flash_disk sata-ssd
load 300ms "${WRITER[@]}"
unscheduled=$(load_value writer write.io_kbytes)
flash_disk sata-ssd write_rate_kb_s=1000
load 300ms "${WRITER[@]}"
assert_eq 0 "$(sched_value counters pace_waits)" 'waits of a lone writer'
assert_between $((unscheduled * 99 / 100)) $((unscheduled * 2)) \
	"$(load_value writer write.io_kbytes)" 'KiB of a lone writer'
