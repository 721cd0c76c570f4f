# SPDX-License-Identifier: GPL-2.0
# make install honours DESTDIR and PREFIX, and make uninstall removes exactly
# what it put there.

stage=$PWD/'a stage'
mkdir -p tree/build "$stage/etc/pardispatcher"
echo mine >"$stage/etc/pardispatcher/card.conf"
tar -c -C "$TOP" --exclude=./{.git,build} . | tar -x -C tree

# The module and pdctl are built already, so make is told to take them as new.
kernel=$("$TOP/tools/vm/kernel" "${PD_KERNEL:-6.12}")
cp "$("$TOP/tools/vm/modules" "${PD_KERNEL:-6.12}")/pardispatcher-iosched.ko" tree
staged()
{
	MAKEFLAGS='' make -s -C tree -o module -o pdctl DESTDIR="$stage" PREFIX=/opt/pd \
		KDIR="$kernel/build" "$@"
}

files()
{
	find "$stage" -type f -printf '%P\n' | sort | xargs
}

staged install
assert_eq "etc/pardispatcher/card.conf \
lib/modules/$(<"$kernel/release")/updates/pardispatcher-iosched.ko \
opt/pd/bin/pdctl \
opt/pd/lib/udev/rules.d/99-pardispatcher.rules \
opt/pd/share/bash-completion/completions/pdctl \
opt/pd/share/man/man8/pdctl.8" "$(files)"
assert_match '"/opt/pd/bin/pdctl ' "$(cat "$stage"/opt/pd/lib/udev/rules.d/*)" 'udev rule'

staged install DKMS=1
for file in Kbuild pardispatcher.c compat/{derive-layout,known-layouts.h}; do
	cmp "$TOP/$file" "$stage"/usr/src/pardispatcher-*/"$file"
done
cmp "$TOP/packaging/dkms/dkms.conf" "$stage"/usr/src/pardispatcher-*/dkms.conf
for file in usr/lib/pardispatcher/build-module etc/kernel/{,header_}postinst.d/pardispatcher \
	etc/kernel/install.d/45-pardispatcher.install; do
	[[ -x $stage/$file ]] || fail "/$file is not a program"
done

staged uninstall
assert_eq etc/pardispatcher/card.conf "$(files)" 'files after uninstall'
