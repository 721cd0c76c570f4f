# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash

# load SPEC: in place of any device before it, and with no scheduler. Sets DISK to the
# disk's name, DEV to its node and SYS to its directory.
load()
{
	[[ ! -d /sys/module/simflash ]] || rmmod simflash
	modprobe simflash "spec=$1"
	DISK=$(</sys/module/simflash/parameters/disk)
	DEV=/dev/$DISK SYS=/sys/block/$DISK
	select_scheduler "$DISK" none
}

counter()
{
	cat "/sys/module/simflash/model/$1"
}

# The debug kernel has no MMC.
has_mmc()
{
	modprobe -qn mmc_block
}

# Tags, block size, KiB a request, FUA, rotational, bytes a discard, and the cache.
queue()
{
	(cd "$SYS" && cat mq/0/nr_tags queue/{logical_block_size,max_sectors_kb,fua,rotational} \
		queue/{discard_max_bytes,write_cache}) | xargs
}

# write_direct FILE DD-ARGUMENT...
write_direct()
{
	dd if="$1" of="$DEV" oflag=direct status=none "${@:2}"
}

run_fio()
{
	fio --filename="$DEV" --allow_file_create=0 --direct=1 --ioengine=libaio \
		--output-format=json "$@"
}

# Pieces that straddle pages, in memory and on the device, come back whole.
assert_keeps_data()
{
	[[ -e want ]] || head -c 600K /dev/urandom >want
	write_direct want bs=77312 seek=1536 oflag=seek_bytes conv=fsync
	dd if="$DEV" bs=300K count=2 skip=1536 iflag=direct,skip_bytes status=none | cmp - want
}

# After assert_keeps_data. What lies on either side stays.
assert_discards()
{
	blkdiscard -f -o 2560 -l 16K "$DEV"
	assert_eq 16384 "$(counter host_bytes_discarded)" "bytes discarded"
	cp want holed
	dd if=/dev/zero of=holed bs=512 seek=2 count=32 conv=notrunc status=none
	dd if="$DEV" bs=300K count=2 skip=1536 iflag=direct,skip_bytes status=none | cmp - holed
}
