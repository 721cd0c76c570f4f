# SPDX-License-Identifier: GPL-2.0
# The kernel patch applies, and holds the very files that the module is compiled
# from. The tree is a made-up one; built-in.sh has a real one.

need patch

mkdir -p linux/block
printf '%s\n' '	  The entry before.' '' 'config MQ_IOSCHED_KYBER' '	tristate' \
	>linux/block/Kconfig.iosched
# shellcheck disable=SC2016 # lines of a Makefile
printf 'obj-$(CONFIG_%s)\t+= %s.o\n' FIRST first MQ_IOSCHED_DEADLINE mq-deadline \
	MQ_IOSCHED_KYBER kyber-iosched LAST last >linux/block/Makefile
"$TOP/packaging/kernel-patch" 0 | patch -d linux -p1 --fuzz=0
grep -x 'config MQ_IOSCHED_PARDISPATCHER' linux/block/Kconfig.iosched
grep 'CONFIG_MQ_IOSCHED_PARDISPATCHER.*= pardispatcher/' linux/block/Makefile
grep 'CONFIG_MQ_IOSCHED_PARDISPATCHER.*= pardispatcher-iosched.o' linux/block/pardispatcher/Kbuild

# kbuild has recorded what the compiler read.
built=$("$TOP/tools/vm/modules" "${PD_KERNEL:-6.12}")/src
cd linux/block/pardispatcher || exit
read_by_compiler=$(for object in $(<"$built/pardispatcher-iosched.mod"); do
	object=$built/${object#"$built"/}
	grep -oE '[^ ]+\.[ch]( \\)?$' "${object%/*}/.${object##*/}.cmd"
done | sed "s| .*||; s|/\./|/|g; s|^$built/||; s|^\./||" | sort -u)
count=0
for file in $read_by_compiler; do
	[[ -f $TOP/$file && $file != compat/@(generated/*|exports.h) ]] || continue
	cmp "$TOP/$file" "$file"
	count=$((count + 1))
done
assert_eq "$(find . -name '*.[ch]' | wc -l)" "$count" 'source files'
