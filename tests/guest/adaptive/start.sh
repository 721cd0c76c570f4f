# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A chain of reads, as from a starting program, lets little of a download in
# between its links, whatever else its task does and whatever its pid. A direct
# writer has had a second, since one that has only begun is the reader's equal.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

flash_fs "$EXT4" microsd
beside written "${DOWNLOAD[@]}"
assert_between 0 4096 "$(during written chain 200)" 'KiB of a download during 200 reads'

flash_disk microsd
other=$(make_nullb size=64)
beside written disk_fio --runtime=1h "${WRITER[@]}"
sleep 1
assert_between 0 4096 "$(during written chain 200 "of=/dev/$other" oflag=direct)" \
	'KiB written during the reads of a copy to another disk'

# Its pid is the writer's, plus a multiple of any table's size.
colliding_chain()
{
	echo $((jobs_started[0] + 4096 - 1)) >/proc/sys/kernel/ns_last_pid
	chain 200
}

flash_disk microsd
beside written dd if=/dev/zero of="/dev/$disk" oflag=direct bs=8M
sleep 1
assert_between 0 4096 "$(during written colliding_chain)" 'KiB written during reads with a like pid'
