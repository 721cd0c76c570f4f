# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A trace that the kernel recorded on two CPUs holds what the device saw, and reads
# the same from blktrace's files, from a pipe, from blkparse's text and from ftrace's.
# vm: --smp

disk=$(make_nullb size=64 memory_backed=1 discard=1 cache_size=8)

# The bytes written and discarded, by the disk's own count.
moved()
{
	awk '{ print "[" $7 * 512 "," $14 * 512 "]" }' "/sys/block/$disk/stat"
}

blktrace -d "/dev/$disk" -b 4 -n 256 -o run >/dev/null &
tracer=$!
# Tracing has begun once a read shows, which takes a full buffer: hence the small ones.
until [[ -n $(find . -name 'run.blktrace.*' -size +0) ]]; do
	kill -0 $tracer
	dd if="/dev/$disk" of=/dev/null bs=4k count=32 iflag=direct status=none
	sleep 0.1
done

tracing=/sys/kernel/debug/tracing
echo mono >$tracing/trace_clock
echo block_rq_issue block_rq_complete >$tracing/set_event

for cpu in 0 1 0 1; do
	taskset -c $cpu dd if=/dev/zero of="/dev/$disk" bs=64k seek=$((cpu * 100)) count=20 \
		oflag=direct conv=fsync status=none
done
blkdiscard --offset 32M --length 1M "/dev/$disk"
cp $tracing/trace ftrace.txt
: >$tracing/set_event
kill -TERM $tracer
wait $tracer

assert_eq "[$((5 << 20)),$((1 << 20))]" "$(moved)" "the disk's own counts"
assert_eq "$(moved)" \
	"$(wear_json '[.bytes_written, .bytes_discarded]' --capacity 64M run.blktrace.*)"

pdctl wear --to-iolog run >files.log
assert_eq '0 6553600 0 6553600' \
	"$(awk '$2 == "write" && ($3 == 0 || $3 == 6553600) { print $3 }' files.log | xargs)" "order"
assert_eq 4 "$(grep -c ' sync ' files.log)" flushes
cat run.blktrace.* | pdctl wear --to-iolog | cmp - files.log
blkparse -i run | pdctl wear --to-iolog | cmp - files.log

# The reads came before ftrace was on.
pdctl wear --to-iolog --device "$(<"/sys/block/$disk/dev")" ftrace.txt >ftrace.log
diff <(grep -v ' read ' files.log) <(grep -v ' read ' ftrace.log)
