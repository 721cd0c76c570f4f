# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Contents are stored sparsely, and with data=0 not at all.

# shellcheck source=tests/guest/simflash/lib.sh
. "$TOP/tests/guest/simflash/lib.sh"

last=$(((1 << 20) - 1))
head -c 1M /dev/urandom >want

load sd-card,capacity=1T,page_size=1M,erase_block=16M
assert_eq $((1 << 31)) "$(<"$SYS/size")" sectors
write_direct want bs=1M seek=$last
dd if="$DEV" bs=1M skip=$last iflag=direct status=none | cmp - want

load sd-card,capacity=1T,page_size=1M,erase_block=16M,data=0
write_direct want bs=1M seek=$last
dd if="$DEV" bs=1M skip=$last iflag=direct status=none | cmp -n 1M - /dev/zero
assert_eq $((1 << 20)) "$(counter host_bytes_written)"
