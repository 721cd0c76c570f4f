# SPDX-License-Identifier: GPL-2.0
# The guest's side of tests/long/blktests: one case, with proof that it tried this
# scheduler. Arguments: CHECKOUT CASE

readonly trace=/sys/kernel/tracing/instances/blktests

# These only select schedulers.
readonly without_io='block/021 block/047'

# block/015 reads 2 GiB in 4 KiB pieces with each scheduler, which takes hours on
# an emulated debug kernel. This dd stops after 32 MiB.
shorten_dd()
{
	cat >bin/dd <<-EOF
		#!/bin/bash
		exec $(type -P dd) "\${@/count=524288/count=8192}"
	EOF
	chmod +x bin/dd
}

# block/027 removes its disks 6 s after starting 84 jobs, which an emulated CPU has
# not set up by then. This sleep counts those seconds from the scheduler's first turn.
lengthen_sleep()
{
	cat >bin/sleep <<-EOF
		#!/bin/bash
		while [[ \$1 == 6 ]] && ((SECONDS < 600)); do
			grep -q '^entries: [1-9]' $trace-pardispatcher/per_cpu/*/stats && break
			$(type -P sleep) 1
		done
		exec $(type -P sleep) "\$@"
	EOF
	chmod +x bin/sleep
}

# blktests takes a driver for built-in unless find(1) sees its file, and find does
# not follow the link by which a guest has its stock modules.
show_module_files()
{
	local dir index

	dir=/lib/modules/$(uname -r)
	index=$(realpath "$dir")
	rm "$dir"
	mkdir "$dir"
	ln -s "$index"/* "$dir"
	rm "$dir/kernel"
	mkdir "$dir/kernel"
	mount --bind "$index/kernel" "$dir/kernel"
}

# count_events SYSTEM/EVENT FILTER: in a trace buffer of its own.
count_events()
{
	mkdir "$trace-${1%/*}"
	echo "$2" >"$trace-${1%/*}/events/$1/filter"
	echo 1 >"$trace-${1%/*}/events/$1/enable"
}

# events_counted SYSTEM: and stop counting.
events_counted()
{
	awk '/^(entries|overrun):/ { n += $2 } END { print n }' "$trace-$1"/per_cpu/*/stats
	rmdir "$trace-$1"
}

run_case()
{
	local requests selections device='' result=results/nodev/$1

	[[ -f $checkout/tests/$1 ]] || fail "$checkout has no $1"
	[[ $1 != block/005 ]] || device=/dev/vda result=results/vda/$1
	count_events pardispatcher/pardispatcher_issue 'dev != 0'
	count_events module/module_get 'name == "pardispatcher_iosched"'
	(cd "$checkout" && TIMEOUT=20 TEST_DEVS=$device ./check -o "$OLDPWD/results" "$1") || true
	requests=$(events_counted pardispatcher)
	selections=$(events_counted module)
	echo "$1: $selections references to the module, $requests requests"
	grep -qP '^status\tpass$' "$result" || fail "$1 did not pass"
	((selections)) || fail "$1 never selected the scheduler"
	((requests)) || [[ $without_io == *$1* ]] || fail "$1 sent the scheduler no I/O"
}

checkout=$1
cd "$(mktemp -d)" || exit
modprobe configfs
mount -t configfs none /sys/kernel/config
mount -t cgroup2 none /sys/fs/cgroup
modprobe -a pardispatcher sd_mod
mkdir bin
[[ $2 != block/015 ]] || shorten_dd
[[ $2 != block/027 ]] || lengthen_sleep
PATH=$PWD/bin:$PATH
show_module_files
run_case "$2"
