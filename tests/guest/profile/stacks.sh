# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A directory stands for the disks that hold its data: under a loop device, or all of a btrfs.
# suite: slow

. "$TOP/tests/guest/profile/lib.sh"

need mkfs.btrfs losetup
modprobe -a loop btrfs
scratch_nullb size=32
mkfs.ext4 -q "/dev/$disk"
scratch_mount "/dev/$disk"
truncate -s 8M mnt/image
mkfs.ext4 -q mnt/image
loop=$(losetup --find --show mnt/image)
at_exit "losetup -d $loop"
mkdir inner
mount "$loop" inner
at_exit 'umount inner'
before=$(queue_settings "${loop#/dev/}")

assert_status 0 pdctl enable inner
assert_uses "$disk" pardispatcher
assert_eq "$before" "$(queue_settings "${loop#/dev/}")" 'the loop device'
rm mnt/image
assert_status 0 pdctl status --json inner
assert_json "$disk" .disk
assert_status 0 pdctl status --json "$loop"
assert_json "${loop#/dev/}" .disk

scratch_nullb size=128
first=$disk
scratch_nullb size=129
mkfs.btrfs -q -K --mixed -d single -m single "/dev/$first" "/dev/$disk" >/dev/null
mkdir both
mount -o "device=/dev/$disk" "/dev/$first" both
at_exit 'umount both'
assert_status 1 pdctl calibrate --apply both
assert_match "on $first and $disk; name one" "$(<stderr)"
assert_status 0 pdctl enable --json both
assert_json "[\"$first\",\"$disk\"]" '[.disks[].disk]'
assert_uses "$first" pardispatcher
assert_uses "$disk" pardispatcher
assert_status 0 pdctl disable both
assert_uses "$first" none
assert_uses "$disk" none

assert_status 1 pdctl enable /tmp
assert_match 'not on one local disk' "$(<stderr)"
