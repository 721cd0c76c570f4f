# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Where direct I/O is accepted and then served by a cache, every command that
# times a directory refuses it, and names the cause.

. "$TOP/tests/guest/calibrate/lib.sh"

need mkfs.ntfs ntfs-3g chattr

# refused REGEX COMMAND...
refused()
{
	local command

	for command in "${@:2}"; do
		assert_status 1 pdctl "$command" mnt
		assert_match "does not reach the disk.*$1" "$(<stderr)" "$command"
	done
	assert_eq "" "$(find mnt -type f)" "files left"
	umount mnt
}

scratch_nullb size=256
mkfs.ext4 -q -b 4096 -E lazy_itable_init=0 "/dev/$disk"
scratch_mount -o data=journal "/dev/$disk"
refused data=journal calibrate bench compare

# The mount's options do not show this.
scratch_mount -o nodelalloc "/dev/$disk"
chattr +j mnt
refused journalled calibrate

# Before Linux 6.6 it takes no direct I/O at all.
scratch_mount -t tmpfs none
assert_status 1 pdctl calibrate mnt
assert_match 'its files are in memory|direct I/O is not possible' "$(<stderr)"
umount mnt

modprobe fuse
mkfs.ntfs -qQF "/dev/$disk" 2>/dev/null
ntfs-3g "/dev/$disk" mnt
refused ntfs-3g calibrate
