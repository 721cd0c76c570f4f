# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Behind every host, data verifies under load on two CPUs. A card can then be pulled out
# in mid-write; a SCSI disk that is in use holds the module.
# vm: --smp
# kernels: all
# suite: slow

# shellcheck source=tests/guest/simflash/lib.sh
. "$TOP/tests/guest/simflash/lib.sh"

verify()
{
	load "sata-tlc,capacity=64M,host=$1"
	run_fio --name=verify --rw=randwrite --bsrange=512-64k --size=4M --offset_increment=4M \
		--numjobs=2 --iodepth=16 --fsync=8 --verify=crc32c --verify_fatal=1 >/dev/null
}

is_writing()
{
	(($(counter host_bytes_written) > written))
}

start_writer()
{
	written=$(counter host_bytes_written)
	run_fio --name=writer --rw=randwrite --iodepth=16 --time_based --runtime=600 --thread \
		&>/dev/null &
	wait_until is_writing
}

for host in usb-storage uas ahci; do
	verify $host
	assert_status 1 rmmod simflash <"$DEV"
	assert_match 'in use' "$(<stderr)"
done

has_mmc || exit 0
for host in mmc mmc-hsq; do
	verify $host
	start_writer
	rmmod simflash
	! wait $! || fail "the writer did not notice that its card had gone"
	[[ ! -e $SYS ]] || fail "a disk was left behind"
done
