# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A buffered recorder that syncs each second is not kept out by a bulk writer that holds.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

record()
{
	dd if=/dev/zero of=mnt/recording oflag=dsync,append conv=notrunc bs=1M count=1 status=none
}

flash_fs "$EXT4" sd-card,host=mmc region_size_kb=4096 open_blocks=5 write_rate_kb_s=23000
beside written "${DOWNLOAD[@]}"
for second in 1 2 3; do
	assert_between 1024 14336 "$(during written record)" "KiB during second $second of a recording"
	sleep 1
done
