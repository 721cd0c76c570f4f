# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Where holding back gains nothing, as much gets done as under mq-deadline.
# suite: slow
# timeout: 900

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

# assert_level PERCENT FUNCTION: that prints how much was done.
assert_level()
{
	local theirs

	scheduler=mq-deadline "$2" >theirs
	"$2" >ours
	theirs=$(<theirs)
	assert_between $((theirs * $1 / 100)) $((theirs * 2)) "$(<ours)" "$2, to $theirs"
}

rare_reads()
{
	flash_disk sata-ssd,write_buffer=512K,age_percent=30
	load 6 "${WRITER[@]}" --rw=randwrite "${READER[@]}" --rate_iops=20 --rate_process=poisson
	load_value writer write.io_kbytes
}

database()
{
	while commits 2 mnt/database; do
		sleep 0.2
	done
}

piped_copy()
{
	flash_fs "$EXT4" microsd
	dd if=/dev/zero of=mnt/source oflag=direct bs=1M count=200 status=none
	database &
	jobs_started+=($!)
	beside written dd if=<(cat mnt/source) of=mnt/copy bs=64k
	during written sleep 3
}

btrfs_fsyncs()
{
	flash_fs 'mkfs.btrfs -qfK' microsd
	fio --output-format=json --output=fio.json --name=syncers --directory=mnt --thread \
		--rw=write --bs=16k --size=64M --sync=1 --fallocate=none --create_on_open=1 \
		--numjobs=4 --runtime=2
	load_value syncers write.total_ios
}

assert_level 90 rare_reads
assert_level 85 piped_copy
assert_level 95 btrfs_fsyncs
