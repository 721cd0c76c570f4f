# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# --run times a command from a cold cache, as the user who typed sudo.
# suite: slow

. "$TOP/tests/guest/compare/lib.sh"

card_with_ext4
head -c 1M /dev/urandom >mnt/secret-name
chmod 755 .
install -m 666 /dev/null users
# Programs that were read from the host again would make the exact clock leap.
cp "$(command -v busybox)" sh
mount --bind sh /bin/sh
at_exit "umount /bin/sh"

SUDO_UID=65534 assert_status 0 pdctl compare "${BRIEFLY[@]}" --json --max-write 48M \
	--run 'cat mnt/secret-name; id -u >>users' mnt
assert_eq "65534 65534 65534" "$(xargs <users)" "the idle run and two trials"
assert_json 'run download copy' '.scenes | keys_unsorted | join(" ")'
assert_json true '.scenes.run | .idle > 100 and .results.none.median > .idle'
assert_json false 'tostring | contains("secret-name")'
