# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154

export PDCTL_PROFILE_DIR=$PWD/profiles

# write_profile DISK LINE...: store a profile for DISK, and set $profile.
write_profile()
{
	mkdir -p "$PDCTL_PROFILE_DIR"
	profile=$PDCTL_PROFILE_DIR/$(pdctl status --json "$1" | jq -r .identity).conf
	printf '%s\n' "${@:2}" >"$profile"
}

# knob DISK NAME
knob()
{
	cat "/sys/block/$1/queue/iosched/$2"
}

# start_udev: with our rule and those in ./rules, and no others that could touch a disk.
start_udev()
{
	local udevd=/lib/systemd/systemd-udevd

	need udevadm unshare
	[[ -x $udevd ]] || skip "systemd-udevd is not installed"
	install_rule
	mkdir -p rules
	echo "ENV{PDCTL_PROFILE_DIR}=\"$PDCTL_PROFILE_DIR\"" >rules/00-test.rules
	unshare -m sh -c "mount --bind rules /lib/udev/rules.d && exec $udevd" &
	at_exit "kill $!; wait $!"
	wait_until udevadm control --ping 2>/dev/null
}

install_rule()
{
	local rule=/run/udev/rules.d/99-pardispatcher.rules

	mkdir -p "${rule%/*}"
	sed "s|/usr/bin/pdctl|$TOP/pdctl|; s|/etc/pardispatcher|$PDCTL_PROFILE_DIR|" \
		"$TOP/tools/pdctl/${rule##*/}" >$rule
	at_exit "rm -f $rule"
}

# plug SPEC: a modelled disk in place of the last one. Sets $disk.
plug()
{
	[[ ! -d /sys/module/simflash ]] || rmmod simflash
	modprobe simflash "spec=$1"
	disk=$(</sys/module/simflash/parameters/disk)
	[[ ! -e /run/udev/control ]] || udevadm settle
}

# assert_uses DISK SCHEDULER [NR_REQUESTS]
assert_uses()
{
	assert_eq "$2" "$(current_scheduler "$1")" "the scheduler of $1"
	[[ ! ${3-} ]] || assert_eq "$3" "$(<"/sys/block/$1/queue/nr_requests")" "nr_requests of $1"
}

# assert_says DISK REGEX COMMAND: what status says, and suggests; COMMAND may be "null".
assert_says()
{
	assert_status 0 pdctl status --json "$1"
	assert_match "^$1 $2" "$(jq -r .summary stdout)"
	assert_json "$3" .next_command
}
