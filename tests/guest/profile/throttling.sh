# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# An old profile's wbt_lat_usec is never written: it would stay under other schedulers.

. "$TOP/tests/guest/profile/lib.sh"

scratch_nullb
target=/sys/block/$disk/queue/wbt_lat_usec
usual=$(<"$target")
((usual)) || skip "this kernel does not throttle writeback"
write_profile "$disk" 'version = 1' 'wbt_lat_usec = 0' 'read_batch = 3'

assert_status 0 pdctl apply "$disk"
assert_eq '' "$(<stderr)" 'warnings'
assert_eq 3 "$(knob "$disk" read_batch)"
select_scheduler "$disk" mq-deadline
assert_eq "$usual" "$(<"$target")" 'throttling after switching away'

assert_status 0 pdctl apply "$disk"
assert_status 0 pdctl disable "$disk"
assert_eq "$usual" "$(<"$target")" 'throttling after disable'
# bfq can do this only if nobody has written a target.
select_scheduler "$disk" bfq
assert_eq 0 "$(<"$target")" 'throttling under bfq'

# The user's own target stays, and is no drift.
echo 1234 >"$target"
echo $'version = 1\nwbt_lat_usec = 37' >"$profile"
assert_status 0 pdctl apply "$disk"
assert_match 'wbt_lat_usec is not set' "$(<stderr)"
assert_status 0 pdctl status --json "$disk"
assert_json '["applied",1234]' '[.profile_state, .knobs.wbt_lat_usec]'
