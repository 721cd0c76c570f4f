# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The page-mapped presets show no erase block, and their sustained write rate is
# within 10% of what fio gets once it has filled the device.
# suite: slow
# timeout: 1500

. "$TOP/tests/guest/calibrate/lib.sh"

need fio
for preset in emmc sata-ssd dramless-ssd nvme; do
	flash_device "$preset,data=0"
	assert_status 0 pdctl calibrate --json --destructive --yes "/dev/$disk"
	assert_json '[null,null,0]' '[.erase_block_kb, .open_blocks, .knobs.open_blocks]'

	flash_device "$preset,data=0"
	job=(--rw=write --bs=1M --direct=1 --ioengine=libaio --iodepth=4 --allow_file_create=0
		"--filename=/dev/$disk" --scramble_buffers=0)
	rate=$(fio --output-format=json "${job[@]}" --name=fill --name=measure --stonewall |
		jq '.jobs[1].write.bw')
	found=$(jq .write_rate_kb_s stdout)
	echo "$preset: $found KiB/s, and $rate by fio"
	assert_between $((rate * 9 / 10)) $((rate * 11 / 10)) "$found" "$preset's rate"
done
