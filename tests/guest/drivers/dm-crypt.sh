# SPDX-License-Identifier: GPL-2.0
# ext4 on dm-crypt, whose worker submits every write: data verifies, and the check
# finds nothing.
# vm: --smp --disk nvme:128M
# suite: slow
# shellcheck disable=SC2154 # tests/lib/load.sh sets them

# shellcheck source=tests/guest/drivers/lib.sh
. "$TOP/tests/guest/drivers/lib.sh"

scenario()
{
	use_scheduler nvme0n1
	check_file_system 'mkfs.ext4 -qF' 'e2fsck -fn' /dev/dm-0
	assert_settled nvme0n1
	((books[completed] > 16)) || fail "the disk bypassed the scheduler"
}

printf -v key %064x "$SRANDOM"
modprobe -a dm-crypt xts ext4
dmsetup create --noudevsync secret \
	--table "0 $(</sys/block/nvme0n1/size) crypt aes-xts-plain64 $key 0 /dev/nvme0n1 0"
in_both_modes scenario
