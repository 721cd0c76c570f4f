# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# An edited profile sets every knob; a bad or missing one changes nothing.

. "$TOP/tests/guest/profile/lib.sh"

scratch_nullb
tune_queue "$disk"
before=$(queue_settings "$disk")

assert_status 1 pdctl apply "/dev/$disk"
assert_match 'has no profile' "$(<stderr)"
assert_status 0 pdctl apply --if-saved "/dev/$disk"
write_profile "$disk" 'version = 1' 'read_batch = 3' 'write_batch = many'
assert_status 1 pdctl apply "/dev/$disk"
assert_match '\.conf:3: write_batch' "$(<stderr)"
assert_status 1 pdctl status --json "/dev/$disk"
assert_json invalid .profile_state
assert_eq "$before" "$(queue_settings "$disk")"

rm "$profile"
# The one knob that a profile may name, but does not set.
echo 37 >"/sys/block/$disk/queue/wbt_lat_usec"
knobs='{"nr_requests":100,"max_sectors_kb":60,"wbt_lat_usec":37,'
knobs+='"region_size_kb":1536,"read_batch":3,"write_batch":5,"read_expire":7,'
knobs+='"write_expire":11,"front_merges":0,"prio_aging_expire":13,"async_depth":17,"adaptive":0,'
knobs+='"write_inflight_usec":29,"write_pace_percent":23,"write_rate_kb_s":19,'
knobs+='"hold_slice_msec":31,"open_blocks":2}'
write_profile "$disk" $'\xef\xbb\xbfversion = 1\r' \
	"$(jq -r 'to_entries[] | " \(.key)=\(.value) \r"' <<<"$knobs")"
assert_status 0 pdctl apply "$disk"
assert_status 0 pdctl status --json "$disk"
assert_json "$knobs" .knobs
# The kernel has no knob that pdctl does not know.
known=$(jq -r '.knobs | to_entries[] | "\(.key):\(.value)"' stdout | sort)
assert_eq "$known" "$(cd "/sys/block/$disk/queue" &&
	grep . nr_requests max_sectors_kb wbt_lat_usec iosched/* | sed 's|.*/||' | sort)"
