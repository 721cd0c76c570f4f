# SPDX-License-Identifier: GPL-2.0
# With nr_requests from 4 up, writes take exactly the tags that async_depth
# allows, and go on. Under `adaptive` a deep writer comes to leave a quarter.
# vm: --smp
# kernels: all
# suite: slow
# shellcheck disable=SC2154 # tests/lib/load.sh sets them

# Before Linux 6.12.43, each word of the bitmap allows one tag at least.
least_tags()
{
	if printf '%s\n' "$(uname -r)" 6.12.43 | sort -C -V; then
		sed -n '/^map_nr=/ { s///p; q }' "/sys/kernel/debug/block/$disk/hctx0/sched_tags"
	else
		echo 1
	fi
}

# assert_cap TAGS SHARE: the writer gets that many or its share, and never more than TAGS.
assert_cap()
{
	local samples=0 enough=$(($1 < $2 ? $1 : $2))

	while ((samples < 3)); do
		read_books "$disk"
		((books[queued] + books[in_flight] <= $1)) ||
			fail "writes have $((books[queued] + books[in_flight])) tags, not $1"
		((samples += books[queued] + books[in_flight] >= enough, 1))
		check_load
		nap
	done
}

scenario()
{
	local share depth requests least

	use_scheduler "$disk"
	start_fio <<-EOF
		[writer]
		filename=/dev/$disk
		rw=randwrite
		iodepth=64
	EOF
	for share in 1 'requests / 2' 2147483647; do
		for requests in 4 32; do
			depth=$((share))
			echo "async_depth $depth of $requests"
			set_knobs "$disk" "async_depth=$depth"
			# This also drains what came in under the last limit.
			echo $requests >"/sys/block/$disk/queue/nr_requests"
			least=$(least_tags)
			assert_cap $((depth < least ? least : depth < requests ? depth : requests)) \
				$((adaptive ? requests * 3 / 4 : requests))
		done
	done
	stop_load
	assert_settled "$disk"
}

disk=$(make_slow_nullb size=1024 memory_backed=0 completion_nsec=20000000 hw_queue_depth=1 \
	submit_queues=1)
echo 2 >"/sys/block/$disk/queue/nomerges"
in_both_modes scenario
