# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# File systems on QEMU's disks.
# shellcheck disable=SC2154 # tests/lib/load.sh sets them

# Set "disks" to the NVMe, virtio, SATA, USB and SD disk, all using the scheduler.
use_every_driver()
{
	local disk

	disks=(/sys/block/{nvme0n1,vda,sda,sdb,mmcblk0})
	disks=("${disks[@]##*/}")
	for disk in "${disks[@]}"; do
		use_scheduler "$disk"
		echo 32 >"/sys/block/$disk/queue/nr_requests"
	done
}

# file_jobs DIRECTORY...: buffered, direct and fsynced writers.
file_jobs()
{
	local dir

	for dir; do
		cat <<-EOF
			[global]
			directory=$dir
			[buffered]
			rw=write
			bs=128k
			size=2m
			[direct]
			rw=randwrite
			bs=64k
			size=1m
			direct=1
			ioengine=libaio
			iodepth=8
			[small]
			rw=randwrite
			size=128k
			nrfiles=4
			fsync=4
		EOF
	done
}

# check_file_system MKFS FSCK DEVICE...: write and read back, and read back again
# after unmounting and checking.
check_file_system()
{
	local mkfs=$1 fsck=$2 device fio=(fio --thread --verify=crc32c --verify_state_save=0)

	shift 2
	for device; do
		$mkfs "$device" >/dev/null
		mkdir -p "${device##*/}"
		mount "$device" "${device##*/}"
	done
	file_jobs "${@##*/}" >files.fio
	assert_status 0 "${fio[@]}" files.fio
	for device; do
		umount "$device"
		# shellcheck disable=SC2086 # a command with its options
		assert_status 0 $fsck "$device"
		mount "$device" "${device##*/}"
	done
	assert_status 0 "${fio[@]}" --verify_only files.fio
	umount "$@"
}

# check_on_every_driver MKFS FSCK
check_on_every_driver()
{
	local disk

	use_every_driver
	check_file_system "$1" "$2" "${disks[@]/#//dev/}"
	for disk in "${disks[@]}"; do
		assert_settled "$disk"
		((books[completed] > 16)) || fail "$disk bypassed the scheduler"
	done
}
