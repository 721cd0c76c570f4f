# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# --kind in an image's root writes only that image's profiles.

mkdir -p image/etc
assert_status 0 pdctl enable --json --root image --kind sd,emmc --kind usb
assert_json '[1,true,["sd","emmc","usb"],[]]' '[.version, .offline, [.kinds[].kind], .disks]'
assert_eq 'kind-emmc.conf kind-sd.conf kind-usb.conf' "$(cd image/etc/pardispatcher && echo *)"
assert_match 'may not hold in the image.*rules is not installed' "$(<stderr)"

install -D -t image/usr/lib/udev/rules.d "$TOP/tools/pdctl/99-pardispatcher.rules"
echo 'read_batch = 3' >>image/etc/pardispatcher/kind-sd.conf
assert_status 0 pdctl enable --root image --kind sd
[[ $(<stderr) != *'may not hold'* ]] || fail "it warns though the rule is there"
assert_status 0 pdctl disable --root image --kind emmc,usb,sata
assert_eq kind-sd.conf "$(ls image/etc/pardispatcher)"
assert_eq 'read_batch = 3' "$(tail -n 1 image/etc/pardispatcher/kind-sd.conf)" 'the edit'

# refused STATUS REGEX ARGUMENT...
refused()
{
	local command

	for command in enable disable; do
		assert_status "$1" pdctl $command "${@:3}"
		assert_match "$2" "$(<stderr)"
		assert_eq '' "$(<stdout)" 'standard output'
	done
}

refused 2 'name one device'
refused 2 'name one device' --root image --kind sd missing
refused 2 "not 'floppy'" --root image --kind usb,floppy
refused 2 "not ''" --root image --kind ''
refused 2 'needs --kind' --root image missing
refused 1 'not the root of a system' --root missing --kind sd
SYSTEMD_OFFLINE=1 refused 1 'use --kind' missing
SYSTEMD_OFFLINE=0 refused 1 'missing: No such file' missing

mkdir -p outside linked/etc
ln -s "$PWD/outside" linked/etc/pardispatcher
refused 1 'is not a directory' --root linked --kind sd
assert_eq '' "$(ls outside)" 'files outside the image'
assert_eq kind-sd.conf "$(ls image/etc/pardispatcher)"
