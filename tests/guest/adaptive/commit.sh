# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Small durable writes pass bulk writes, wherever they lie and whoever else reads.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

# assert_commits_pass WHAT: to a file below the download.
assert_commits_pass()
{
	commits 20 mnt/log
	beside written "${DOWNLOAD[@]}"
	assert_between 0 8192 "$(during written commits 20 mnt/log)" "KiB during commits, $1"
}

flash_fs "$EXT4" microsd
assert_commits_pass 'on a card'

# As an old profile leaves a device.
flash_fs "$EXT4" emmc region_size_kb=4096 open_blocks=4 write_rate_kb_s=38000
echo 0 >"/sys/block/$disk/queue/wbt_lat_usec"
assert_commits_pass calibrated

flash_disk microsd
beside written disk_fio --runtime=1h "${WRITER[@]}" --offset=512M "${READER[@]}" --rate_iops=50
assert_between 0 4096 "$(during written commits 20 "/dev/$disk" oflag=direct)" \
	'KiB during a direct log beside a reader'
