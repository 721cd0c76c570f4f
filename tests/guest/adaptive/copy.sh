# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A copy's writeback overlaps its reads: the device is not kept free for them. For
# the same reads beside someone else's writeback, it is.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

flash_fs "$EXT4" sata-tlc
dd if=/dev/zero of=mnt/source oflag=direct bs=1M count=128 status=none
cp mnt/source mnt/copy
assert_between 0 200 "$(sched_value counters think_waits)" 'waits in a copy of 128 MiB'

dd if=mnt/source iflag=nocache count=0 status=none
beside written "${DOWNLOAD[@]}"
assert_between 0 16384 "$(during written dd if=mnt/source bs=128k count=256 status=none)" \
	'KiB of a download while a file of 32 MiB is loaded'
