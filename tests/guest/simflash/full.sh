# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Contents that outgrow memory end in an error, not a hang, and a discard makes room.
# vm: --memory 256M
# suite: slow

# shellcheck source=tests/guest/simflash/lib.sh
. "$TOP/tests/guest/simflash/lib.sh"

load nvme
head -c 1M /dev/urandom >block
status=0
while cat block; do :; done |
	dd of="$DEV" bs=1M iflag=fullblock oflag=direct 2>stderr || status=$?
assert_eq 1 $status "dd's status"
assert_match 'No space left' "$(<stderr)"
assert_match 'use data=0' "$(dmesg | tail -n 30)"
blkdiscard -f "$DEV"
write_direct block bs=1M seek=1000
