# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Each host takes as many requests at once as the driver that it stands for, and on
# SATA a flush runs alone.

# shellcheck source=tests/guest/simflash/lib.sh
. "$TOP/tests/guest/simflash/lib.sh"

# A read takes a second on its die, so that none ends while they are counted.
SLOW=nvme,capacity=16M,erase_block=1M,aged=1,age_percent=0,program_size=0
SLOW+=,channels=8,dies_per_channel=8,read_usec=1000000

reads_taken()
{
	echo $((($(counter host_bytes_read) - before) / 4096))
}

has_read()
{
	(($(reads_taken)))
}

# start_reads HOST COUNT: they have gaps between them, so that none merge.
start_reads()
{
	local reads

	load "$SLOW,host=$1"
	before=$(counter host_bytes_read)
	mapfile -t reads < <(seq -f r%g $((2 * $2)) -2 1)
	"$TOP/build/tools/submit" "$DEV" "${reads[@]}" &
	wait_until has_read
}

# assert_takes HOST COUNT
assert_takes()
{
	start_reads "$1" $(($2 + 1))
	sleep 0.1
	assert_eq "$2" "$(reads_taken)" "reads taken by $1"
	wait $!
}

# assert_flushes_beside_read HOST COUNT
assert_flushes_beside_read()
{
	start_reads "$1" 1
	sync "$DEV" &
	sleep 0.3
	assert_eq "$2" "$(counter flushes)" "flushes beside a read on $1"
	wait
	assert_eq 1 "$(counter flushes)" "flushes in the end"
}

assert_takes usb-storage 1
assert_takes uas 30
assert_takes ahci 32
assert_flushes_beside_read uas 1
assert_flushes_beside_read ahci 0
if has_mmc; then
	assert_takes mmc 1
	assert_takes mmc-hsq 3
fi
