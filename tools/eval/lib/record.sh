# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Record what the disk $DISK does during a workload, into the folder $RAW.

tracer=

snapshot() {
	local model=()

	[[ -n $SCRATCH ]] || model=("/sys/block/$DISK"/simflash/* /sys/module/simflash/model/*)
	show_values "/sys/block/$DISK"/{stat,size} "${model[@]}" >"$RAW/$1"
	get_value /proc/stat
	echo "$REPLY" >>"$RAW/$1"
}

start_recording() {
	blktrace -d "/dev/$DISK" -a issue -a requeue -b 256 -n 8 -D "$RAW" -o trace \
		>"$RAW/blktrace.log" 2>&1 &
	tracer=$!
	# blktrace opens its output, and only then starts the trace.
	until [[ -e $RAW/trace.blktrace.0 ]]; do
		kill -0 "$tracer" 2>/dev/null || die "blktrace failed: $(<"$RAW/blktrace.log")"
		sleep 0.05
	done
	sleep 0.1
	snapshot before
}

stop_tracer() {
	[[ -n $tracer ]] || return 0
	kill "$tracer" 2>/dev/null || true
	wait "$tracer" || true
	tracer=
}

stop_recording() {
	snapshot after
	stop_tracer
	[[ $(<"$RAW/blktrace.log") == *"(dropped 0)"* ]] ||
		die "the trace is incomplete: $(<"$RAW/blktrace.log")"
	record_queue
}

record_queue() {
	local queue=/sys/block/$DISK/queue
	local counters=/sys/kernel/debug/block/$DISK/sched/counters

	show_values "$queue"/{scheduler,nr_requests,wbt_lat_usec,max_sectors_kb} \
		"$queue"/iosched/* >"$RAW/queue"
	if [[ -e $counters ]]; then
		echo "$(<"$counters")"
	fi >"$RAW/counters"
}
