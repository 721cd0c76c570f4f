# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What is written comes back: unaligned and under fio's verification, through ext4,
# and as zeroes after a discard.
# kernels: all

# shellcheck source=tests/guest/simflash/lib.sh
. "$TOP/tests/guest/simflash/lib.sh"

load nvme,capacity=256M
run_fio --name=verify --rw=randwrite --bsrange=512-64k --size=4M --iodepth=8 \
	--verify=crc32c --verify_fatal=1 >/dev/null

head -c 64K /dev/urandom >want
write_direct want bs=64K
blkdiscard -f -o 1536 -l 16K "$DEV"
dd if=/dev/zero of=want bs=512 seek=3 count=32 conv=notrunc status=none
dd if="$DEV" bs=64K count=1 iflag=direct status=none | cmp - want

mkfs.ext4 -qF "$DEV"
mkdir mnt
mount "$DEV" mnt
cp want mnt/file
umount mnt
e2fsck -fn "$DEV"
mount "$DEV" mnt
cmp want mnt/file
umount mnt
rmmod simflash
