# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Four writers on a card with one open block each write whole blocks, though
# only one request of each exists at a time. Reads pass meanwhile.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

card=sd-card,host=mmc,open_blocks=1

# The shortest run of writes that continue each other, in KiB, but for the last.
shortest_run()
{
	traced block_rq_issue | awk -F'[ w+]+' '!/ w/ { next }
		$2 != end && run { if (!shortest || run < shortest) shortest = run; run = 0 }
		{ end = $2 + $3; run += $3 * 4 }
		++writes == 64 { exit }
		END { print shortest }'
}

flash_disk $card region_size_kb=4096 open_blocks=1 hold_slice_msec=0
load 2 "${WRITERS[@]}"
assert_eq 512 "$(shortest_run)" 'run without holding'

flash_disk $card region_size_kb=4096 open_blocks=1
load 3 "${WRITERS[@]}" "${READER[@]}" --rate_iops=20
assert_eq 4096 "$(shortest_run)" 'run'
assert_between 0 100 "$(jq '.jobs[-1].read.clat_ns.percentile["50.000000"] / 1e6' fio.json)" \
	'median read, in ms'

# A slice that is shorter than a block's writing ends the hold first.
flash_disk $card region_size_kb=4096 open_blocks=1 hold_slice_msec=50
trace_events pardispatcher/pardispatcher_hold_end
load 1 "${WRITERS[@]}"
assert_match why=slice "$(<"$ORDER_TRACE/trace")" 'ends of holds'
assert_between 512 2048 "$(shortest_run)" 'run with a short slice'

# As many writers as open blocks soon stop waiting for each other. A block takes 190 ms.
flash_disk sd-card,open_blocks=4 region_size_kb=4096 open_blocks=4
load 1 --ramp_time=2 "${WRITERS[@]}"
assert_between 0 150 "$(longest_ms writers write)" 'longest write'

# With no calibration, seven writers soon stop making the card rewrite its blocks.
flash_disk sd-card,host=mmc
load 12 "${WRITERS[@]}" --numjobs=7 --size=100M --offset_increment=100M
assert_between 0 $(($(load_value writers write.io_kbytes) / 16384)) "$(model_counter full_merges)" \
	'full merges'
