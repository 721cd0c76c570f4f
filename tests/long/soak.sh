# SPDX-License-Identifier: GPL-2.0
# Verifying loads on raw disks and on ext4, while knobs, queue sizes and schedulers
# change at random. `make soak` runs it. Arguments: MINUTES [SEED]

readonly round_seconds=120

declare -rA values=(
	[region_size_kb]='64 1024 1028 4096 4194304'
	[read_batch]='1 16 1000'
	[write_batch]='1 8 1000'
	[read_expire]='0 10 500'
	[write_expire]='0 100 5000'
	[prio_aging_expire]='1 100 1000'
	[front_merges]='0 1'
	[async_depth]='1 8 100000'
	[adaptive]='0 1 1'
	[write_rate_kb_s]='0 100 8000 1000000'
	[write_pace_percent]='0 10 90 100'
	[write_inflight_usec]='0 1 2000 1000000'
	[hold_slice_msec]='0 1 200 2000'
	[open_blocks]='0 1 3 16'
)

# pick WORD...: sets "picked". In a subshell, RANDOM would lose its seed.
pick()
{
	shift $((RANDOM % $#))
	picked=$1
}

change_something()
{
	local disk knob

	pick "${disks[@]}"
	disk=$picked
	if [[ ! -e /sys/block/$disk/queue/iosched/adaptive ]]; then
		select_scheduler "$disk" pardispatcher
	elif ((RANDOM % 30 == 0)); then
		pick none mq-deadline kyber bfq
		select_scheduler "$disk" "$picked"
		switches=$((switches + 1))
	elif ((RANDOM % 15 == 0)); then
		pick 4 16 64 256
		echo "$picked" >"/sys/block/$disk/queue/nr_requests"
	else
		pick "${!values[@]}"
		knob=$picked
		# shellcheck disable=SC2086 # a list of words
		pick ${values[$knob]}
		set_knobs "$disk" "$knob=$picked"
	fi
	changes=$((changes + 1))
}

soak_jobs()
{
	load_jobs "$nullb"
	load_jobs simflash0
	cat <<-EOF
		[global]
		verify=pattern
		verify_backlog=32
		rw=randwrite
		size=8m
		[buffered]
		filename=mnt/buffered
		direct=0
		bs=128k
		fsync=16
		verify_backlog=0
		[real-time]
		filename=mnt/real-time
		prioclass=1
		thinktime=10ms
		sync=dsync
		[idle]
		filename=mnt/idle
		prioclass=3
		iodepth=4
	EOF
}

run_round()
{
	local end=$((SECONDS + round_seconds)) disk

	fallocate -l 8M mnt/buffered
	fallocate -l 8M mnt/real-time
	fallocate -l 8M mnt/idle
	start_fio <<<"$(soak_jobs)"
	while ((SECONDS < end)); do
		check_load
		change_something
		nap
	done
	for disk in "${disks[@]}"; do
		await_progress "$disk"
	done
	stop_load
	rm mnt/{buffered,real-time,idle}
	umount mnt
	assert_status 0 e2fsck -fn /dev/nvme0n1
	for disk in "${disks[@]}"; do
		[[ ! -e /sys/block/$disk/queue/iosched/adaptive ]] || assert_settled "$disk"
	done
}

[[ ${1-} =~ ^[1-9][0-9]*$ ]] || fail "MINUTES=${1-}: not a number of minutes"
seed=${2:-$SRANDOM}
echo "soak: $1 minutes on $(uname -r), seed $seed"
RANDOM=$seed
changes=0 switches=0
cd "$(mktemp -d)" || exit
mkdir mnt
modprobe -a kyber-iosched bfq
modprobe simflash spec=sd-card,capacity=256M
nullb=$(make_slow_nullb completion_nsec=1000000)
disks=("$nullb" simflash0 nvme0n1)
mkfs.ext4 -q /dev/nvme0n1
finish_at=$((SECONDS + $1 * 60))
while ((SECONDS < finish_at)); do
	mount -o discard /dev/nvme0n1 mnt
	run_round
	echo "$SECONDS s: $changes changes, $switches switches," \
		"$(awk '{ n += $1 + $5 } END { print n }' /sys/block/*/stat) requests"
done
for disk in "${disks[@]}"; do
	select_scheduler "$disk" none
done
rmmod pardispatcher_iosched
echo "soak: passed"
