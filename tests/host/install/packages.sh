# SPDX-License-Identifier: GPL-2.0
# suite: slow
# timeout: 1800
# The RPM and Arch packages build, pass their linters, and hold what the module
# and pdctl need. tests/install/prove does more for Debian's.

# assert_holds PACKAGE PATH...
assert_holds()
{
	local list path

	list=$(bsdtar -tf "$1")
	for path in "${@:2}"; do
		grep -qE "^(\./)?$path$" <<<"$list" || fail "$1 lacks $path"
	done
}

module=('usr/src/pardispatcher-[0-9.]+/'{Kbuild,dkms.conf,compat/known-layouts.h}
	usr/lib/pardispatcher/build-module)
tools=(usr/bin/pdctl usr/lib/udev/rules.d/99-pardispatcher.rules)

"$TOP/packaging/build" arch
assert_holds "$TOP"/build/arch/pardispatcher-dkms-[0-9]* "${module[@]}" .INSTALL \
	usr/share/libalpm/hooks/71-pardispatcher.hook
assert_holds "$TOP"/build/arch/pardispatcher-tools-[0-9]* "${tools[@]}"

"$TOP/packaging/build" rpm
assert_holds "$TOP"/build/rpm/pardispatcher-dkms-[0-9]* "${module[@]}" \
	usr/lib/kernel/install.d/45-pardispatcher.install
assert_holds "$TOP"/build/rpm/pardispatcher-tools-[0-9]* "${tools[@]}"
