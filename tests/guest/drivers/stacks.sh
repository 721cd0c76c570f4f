# SPDX-License-Identifier: GPL-2.0
# ext4 on an md mirror, on a loop device, and in a cgroup with io.max. In each a kernel
# thread submits for others: data verifies, and the check finds nothing.
# vm: --smp --disk nvme:128M --disk virtio:128M
# suite: slow
# timeout: 900
# shellcheck disable=SC2154 # tests/lib/load.sh sets them

# shellcheck source=tests/guest/drivers/lib.sh
. "$TOP/tests/guest/drivers/lib.sh"

# check_stack DEVICE DISK...: those lie under it.
check_stack()
{
	local disk

	for disk in "${@:2}"; do
		use_scheduler "$disk"
	done
	check_file_system 'mkfs.ext4 -qF' 'e2fsck -fn' "$1"
	for disk in "${@:2}"; do
		assert_settled "$disk"
		((books[completed] > 16)) || fail "$disk bypassed the scheduler"
	done
}

mirror()
{
	local md=/sys/block/md0/md slot=0 disk

	echo md0 >/sys/module/md_mod/parameters/new_array
	echo none >$md/metadata_version
	echo raid1 >$md/level
	echo 2 >$md/raid_disks
	for disk in nvme0n1 vda; do
		cat "/sys/block/$disk/dev" >$md/new_dev
		echo $((slot++)) >"$md/dev-$disk/slot"
	done
	echo 32768 >$md/component_size
	echo active >$md/array_state
	until [[ $(<$md/sync_action) == idle ]]; do nap; done
	check_stack /dev/md0 nvme0n1 vda
	echo clear >$md/array_state
}

# The scheduler is on both the loop device and the disk under it.
loop()
{
	local device

	device=$(losetup --find --show --direct-io=on /dev/nvme0n1)
	check_stack "$device" "${device##*/}" nvme0n1
	losetup --detach "$device"
}

limited()
{
	local group=/tmp/cgroup/limited

	mkdir -p $group
	echo "$(</sys/block/nvme0n1/dev) riops=200 wiops=200" >$group/io.max
	echo $$ >$group/cgroup.procs
	check_stack /dev/nvme0n1 nvme0n1
	echo $$ >/tmp/cgroup/cgroup.procs
	assert_match 'wios=[1-9]' "$(<$group/io.stat)" "the cgroup's I/O"
}

modprobe -a raid1 loop ext4
mkdir -p /tmp/cgroup
mount -t cgroup2 none /tmp/cgroup
echo +io >/tmp/cgroup/cgroup.subtree_control
in_both_modes mirror
in_both_modes loop
in_both_modes limited
