# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The elevator's layout comes from the target kernel, or is the known one that
# fits, or the build stops and says why. The target here is a made-up one.

need pahole gcc xz

mkdir -p obj/include/generated/uapi/linux obj/include/linux src/block
touch obj/include/linux/{blkdev,blk-mq,hrtimer}.h
echo '#define UTS_RELEASE "9.8.7-made-up"' >obj/include/generated/utsrelease.h
printf '#define LINUX_VERSION_%s\n' 'MAJOR 9' 'PATCHLEVEL 8' 'SUBLEVEL 7' \
	>obj/include/generated/uapi/linux/version.h
echo '#define CONFIG_DEBUG_INFO_BTF 1' >obj/include/generated/autoconf.h

# The padding stands for what a distribution adds.
cat >types.h <<-'END'
	struct request_queue;
	enum elv_merge {
	ELEVATOR_NO_MERGE
	};
	struct blk_mq_alloc_data {
	int shallow_depth;
	};
	struct elevator_queue {
	long padding[3];
	void *elevator_data;
	};
	struct elevator_mq_ops {
	void (*depth_updated)(struct request_queue *);
	};
	struct elv_fs_entry {
	int attr;
	};
	struct elevator_type {
	struct elevator_mq_ops ops;
	};
END

# vmlinux RELEASE: an object with BTF and a banner.
vmlinux()
{
	{
		cat types.h
		echo "char banner[] = \"Linux version $1 (gcc)\"; enum elv_merge a;"
		echo 'struct blk_mq_alloc_data b; struct elevator_queue c;'
		echo 'struct elv_fs_entry d; struct elevator_type e;'
	} | gcc -g -x c -c -o vmlinux -
	pahole -J vmlinux
}

image()
{
	vmlinux "$1"
	{ echo boot code; xz <vmlinux; echo trailer; } >image
}

# derive STATUS [VARIABLE=VALUE]...
derive()
{
	rm -f layout.h
	assert_status "$1" env "${@:2}" "$TOP/compat/derive-layout" obj obj layout.h
	(($1 == 0)) || [[ ! -e layout.h ]] || fail 'a header was left after an error'
}

assert_derived_from()
{
	assert_match "from [^ ]*$1 " "$(head -n 1 layout.h)" origin
	assert_eq '#define PD_DEPTH_UPDATED_TAKES_QUEUE 1' "$(grep '#define' layout.h)" features
}

derive 1
assert_match 'no BTF for Linux 9.8.7-made-up, and it is newer.*KIMAGE=' "$(<stderr)" message

image 9.8.7-other
derive 1 KIMAGE=image
assert_match 'not a readable boot image of Linux 9.8.7-made-up' "$(<stderr)" message

image 9.8.7-made-up
derive 0 KIMAGE=image
assert_derived_from image
assert_match 'offsetof\(struct elevator_queue, elevator_data\) == 24' "$(<layout.h)" offsets

cp types.h obj/vmlinux.h
derive 0
assert_derived_from vmlinux.h
assert_match 'long padding' "$(<layout.h)" types

cp vmlinux obj/
derive 0
assert_derived_from vmlinux

rm obj/vmlinux*
: >obj/include/generated/autoconf.h
derive 1
assert_match 'no BTF.*KSRC=' "$(<stderr)" message

cp types.h src/block/elevator.h
printf '%s\n' 'VERSION = 9' 'PATCHLEVEL = 8' 'SUBLEVEL = 6' >src/Makefile
derive 1 KSRC=src
assert_match 'is Linux 9.8.6, but the target.* is Linux 9.8.7' "$(<stderr)" message

sed -i s/6/7/ src/Makefile
derive 0 KSRC=src
assert_derived_from src/block

# target X.Y.Z OPTION...: a kernel with neither BTF nor source.
target()
{
	local major minor patch

	IFS=. read -r major minor patch <<<"$1"
	printf '#define LINUX_VERSION_%s\n' "MAJOR $major" "PATCHLEVEL $minor" "SUBLEVEL $patch" \
		>obj/include/generated/uapi/linux/version.h
	printf '#define CONFIG_%s 1\n' "${@:2}" >obj/include/generated/autoconf.h
}

# assert_assumes LAYOUT X.Y.Z
assert_assumes()
{
	target "$2" KALLSYMS MQ_IOSCHED_DEADLINE
	derive 0
	assert_match "PD_LAYOUT_ASSUMED \"$1\"" "$(<layout.h)" "layout for $2"
}

assert_assumes 6.18.3 7.3.4
assert_assumes 6.18.3 6.18.3
assert_assumes 6.17.3 6.18.2
assert_assumes 6.16.4 6.17.2
# What a kernel publishes counts for more than its version.
assert_assumes 6.16.4 6.12.0
printf '0x0\televator_alloc\tvmlinux\n' >obj/Module.symvers
assert_assumes 6.10 6.17.0
echo 'unsigned int required_elevator_features;' >obj/include/linux/blkdev.h
assert_assumes 6.1 6.12.0

derive 1 KLAYOUT=6.2
assert_match 'KLAYOUT=6.2 is not a known layout: they are 6.1 ' "$(<stderr)" message

target 6.12.0 MQ_IOSCHED_DEADLINE
derive 1
assert_match 'proving a layout takes CONFIG_KALLSYMS' "$(<stderr)" message

target 6.12.0 KALLSYMS MQ_IOSCHED_DEADLINE_MODULE CFI_CLANG
derive 1
assert_match "CONFIG_CFI takes" "$(<stderr)" message

target 5.15.0 KALLSYMS MQ_IOSCHED_DEADLINE
derive 1
assert_match 'too old: the scheduler needs 6.1' "$(<stderr)" message
