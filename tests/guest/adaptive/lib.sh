# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Devices and loads for the tests of what `adaptive` adds. The scheduler is as it
# comes, and so are nr_requests and throttling, but for the knobs that a case names.

# use_disk DISK [KNOB=VALUE]...
use_disk()
{
	disk=$1
	select_scheduler "$disk" "${scheduler:-pardispatcher}"
	set_knobs "$disk" "${@:2}"
	mkdir -p "$ORDER_TRACE"
	trace_events block/block_rq_issue
}

# deep_disk [KNOB=VALUE]...: takes 32 requests at once, each for one tick.
deep_disk()
{
	use_disk "$(make_nullb size=64 hw_queue_depth=32 max_sectors=1024 irqmode=2 \
		completion_nsec=$((TICK * 1000000)))" "$@"
	trace_events block/block_rq_complete
}

# How many writes were issued before the first request completed.
writes_at_once()
{
	awk '/block_rq_complete/ { exit } /block_rq_issue: [0-9,]* W/ { n++ } END { print n + 0 }' \
		"$ORDER_TRACE/trace"
}

# flash_disk SPEC [KNOB=VALUE]...: a modelled device, filled once.
flash_disk()
{
	local preset=${1%%,*}

	release_disk
	[[ ! -d /sys/module/simflash ]] || rmmod simflash
	modprobe simflash "spec=$preset,data=0,aged=1,age_percent=0,capacity=1G${1#"$preset"}"
	use_disk "$(</sys/module/simflash/parameters/disk)" "${@:2}"
}

# flash_fs MKFS SPEC [KNOB=VALUE]...: a new device, with a file system on ./mnt.
flash_fs()
{
	flash_disk "$2,data=1,aged=0" "${@:3}"
	$1 "/dev/$disk" >/dev/null
	mkdir -p mnt
	mount "/dev/$disk" mnt
	echo $((32 << 20)) >/proc/sys/vm/dirty_bytes
}

model_counter()
{
	cat "/sys/module/simflash/model/$1"
}

disk_fio()
{
	exec fio --output-format=json --output=fio.json --filename="/dev/$disk" --allow_file_create=0 \
		--direct=1 --ioengine=libaio --time_based --norandommap --thread "$@"
}

# load SECONDS FIO-OPTION...: the results go to ./fio.json.
load()
{
	: >"$ORDER_TRACE/trace"
	(disk_fio --runtime="$1" "${@:2}")
}

# load_value JOB PATH: the sum over the jobs of that name.
load_value()
{
	jq "[.jobs[] | select(.jobname == \"$1\").$2] | add | floor" fio.json
}

# longest_ms JOB DIRECTION
longest_ms()
{
	jq "[.jobs[] | select(.jobname == \"$1\").$2.lat_ns.max] | max / 1e6" fio.json
}

# moved read|written: the disk's KiB so far.
moved()
{
	local -a stat

	read -ra stat <"/sys/block/$disk/stat"
	if [[ $1 == read ]]; then echo $((stat[2] / 2)); else echo $((stat[6] / 2)); fi
}

# beside read|written COMMAND...: run it in the background, and return once it is in its stride.
beside()
{
	local from

	from=$(moved "$1")
	"${@:2}" &>>jobs.log &
	jobs_started+=($!)
	until (($(moved "$1") > from + 16384)); do
		kill -0 "${jobs_started[-1]}" || fail "$2 ended early: $(<jobs.log)"
		nap
	done
}

release_disk()
{
	if [[ ${jobs_started-} ]]; then
		kill "${jobs_started[@]}" || fail "a background job ended early: $(<jobs.log)"
		wait "${jobs_started[@]}" || true
		jobs_started=()
	fi
	echo 20 >/proc/sys/vm/dirty_ratio
	if mountpoint -q mnt; then
		rm -rf mnt/*
		until umount mnt 2>/dev/null; do nap; done
	fi
}

# during read|written COMMAND...: the KiB that the disk moves while that runs.
during()
{
	local from

	from=$(moved "$1")
	"${@:2}" >/dev/null || fail "$2 failed"
	echo $(($(moved "$1") - from))
}

# chain COUNT [DD-OPERAND]...: direct reads of 64 KiB, each after the last.
chain()
{
	dd if="/dev/$disk" of=/dev/null iflag=direct bs=64k count="$1" status=none "${@:2}"
}

# commits COUNT FILE [DD-OPERAND]...: writes of 8 KiB, each made durable before the next.
commits()
{
	dd if=/dev/zero of="$2" oflag=dsync conv=notrunc bs=8k count="$1" status=none "${@:3}"
}

at_exit release_disk

# A read from the host makes the exact clock leap, so the programs are loaded now.
dd if=/dev/null status=none
awk 1 /dev/null
sleep 0

# shellcheck disable=SC2034 # for the cases
{
	EXT4='mkfs.ext4 -qF -E nodiscard,lazy_itable_init=0,lazy_journal_init=1 -N 1024'
	DOWNLOAD=(dd if=/dev/zero of=mnt/download bs=1M)
	READER=(--name=reader --rw=randread --bs=4k)
	STEADY_READER=("${READER[@]}" --rate_iops=200 --rate_process=poisson)
	WRITER=(--name=writer --rw=write --bs=128k --iodepth=16)
	WRITERS=(--name=writers --rw=write --bs=512k --numjobs=4 --size=200M --offset_increment=200M)
}
