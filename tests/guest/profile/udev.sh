# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The rule applies a profile at boot and at hot-plug, and leaves other disks alone.

. "$TOP/tests/guest/profile/lib.sh"

scratch_nullb size=17
other=$disk
scratch_nullb size=18
write_profile "$disk" 'version = 1' 'read_batch = 3'
scheduler=$(current_scheduler "$other")

start_udev
udevadm trigger --settle --action=add "/sys/block/$disk" "/sys/block/$other"
assert_eq 3 "$(knob "$disk" read_batch)" "at boot"
assert_eq "$scheduler" "$(current_scheduler "$other")" "the disk without a profile"

echo 0 >"$NULLB_CONFIG/$disk/power"
scratch_nullb size=18
udevadm settle
assert_eq 3 "$(knob "$disk" read_batch)" "at hot-plug, as $disk"
