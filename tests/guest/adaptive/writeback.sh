# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A task's own write is not left among the kernel's writeback, where it would wait for all of that.
# Nor does writeback that a sync may need wait for later writeback.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

# Closing a file that was emptied starts its writeback, and removing it waits for that.
replace_and_remove()
{
	echo new >mnt/temporary
	rm mnt/temporary
}

flash_fs "$EXT4" microsd
echo old | tee mnt/temporary >mnt/document
sync
beside written "${DOWNLOAD[@]}"
assert_between 0 4096 "$(during written replace_and_remove)" 'KiB while a file is replaced'

# Writeback takes the page during the pause, and it lies below the download.
echo new 1<>mnt/document
sleep 2
assert_between 0 8192 "$(during written sync -d mnt/document)" 'KiB while an old change is synced'

# The write begins where the last request of the writeback ends. A kernel thread starts
# that, and the device stays open so that nothing else does.
flash_disk microsd,host=plain,queue_depth=64,link_mb_s=1
exec 3<>"/dev/$disk"
dd if=/dev/zero bs=64k count=17 status=none >&3
echo 1 >/proc/sys/vm/dirty_expire_centisecs
echo 5 >/proc/sys/vm/dirty_writeback_centisecs
sleep 0.2
assert_eq 1 "$(sched_value counters queued)" 'requests of the writeback that wait'
commits 1 "/dev/$disk" oflag=direct seek=$((17 * 8))
assert_match " w$((17 * 16))[+]2 " "$(issued) " 'a write that could merge'
exec 3>&-
echo 3000 >/proc/sys/vm/dirty_expire_centisecs
echo 500 >/proc/sys/vm/dirty_writeback_centisecs
