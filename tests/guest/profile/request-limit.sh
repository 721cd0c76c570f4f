# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A profile's max_sectors_kb is set, without harm to the read-ahead, and outlasts
# a second calibration, which cannot see past it.
# kernels: all

. "$TOP/tests/guest/profile/lib.sh"

scratch_nullb size=80
queue=/sys/block/$disk/queue
echo 12 >"$queue/read_ahead_kb"
write_profile "$disk" 'version = 1' 'max_sectors_kb = 64'
assert_status 0 pdctl apply "$disk"
assert_eq '64 12' "$(<"$queue/max_sectors_kb") $(<"$queue/read_ahead_kb")" 'limit and read-ahead'

assert_status 0 pdctl calibrate --apply --json --max-time 1s "/dev/$disk"
assert_json 64 .knobs.max_sectors_kb
assert_eq 64 "$(<"$queue/max_sectors_kb")" 'the limit afterwards'
