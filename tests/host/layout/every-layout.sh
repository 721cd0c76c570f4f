# SPDX-License-Identifier: GPL-2.0
# suite: slow
# timeout: 1800
# Each kernel passes the proof with its own known layout and with no other. The
# modules here hold the proof alone, which saves building the scheduler each time.

# shellcheck source=tools/vm/lib/common.sh
. "$TOP/tools/vm/lib/common.sh"

# The compiler's root shows the checkout, and not this case's directory.
mkdir -p "$TOP/build"
dir=$(mktemp -d "$TOP/build/layouts.XXXXXX")
at_exit "rm -r ${dir@Q}"

# build KERNEL-DIRECTORY LAYOUT
build()
{
	rm -rf "$dir/src"
	mkdir "$dir/src"
	tar -c -C "$TOP" --exclude=generated --exclude='*.o' compat | tar -x -C "$dir/src"
	cat >"$dir/src/Kbuild" <<-'END'
		obj-m := proof.o
		ccflags-y := -I$(src) -I$(obj) -Werror -g0
		include $(src)/compat/Kbuild.layout
		$(obj)/proof.o: $(pd-layout)
	END
	cat >"$dir/src/proof.c" <<-'END'
		#include "compat/layout-proof.c"
		static void __exit leave(void) { }
		module_init(pd_layout_check);
		module_exit(leave);
		MODULE_DESCRIPTION("The proof of the layout alone");
		MODULE_LICENSE("GPL");
	END
	MAKEFLAGS='' with_compiler "$1" make -s -C "$1/build" M="$dir/src" \
		CONFIG_DEBUG_INFO_BTF_MODULES= KLAYOUT="$2" modules
	mv "$dir/src/proof.ko" "$dir/$2.ko"
}

# try KERNEL LAYOUT=VERDICT...
try()
{
	local kernel pair

	kernel=$("$TOP/tools/vm/kernel" "$1")
	rm -f "$dir"/*.ko
	for pair in "${@:2}"; do
		build "$kernel" "${pair%%=*}"
	done
	# shellcheck disable=SC2016 # the guest expands it
	"$TOP/tools/vm/run" --kernel "$1" --share "$dir" bash -c '
		for module in "$0"/*.ko; do
			dmesg -C
			insmod "$module" 2>/dev/null && rmmod proof
			status=$?
			echo "$(basename "$module" .ko): $status $(dmesg -t | grep ^pardispatcher)"
		done' "$dir" | tee verdicts
	for pair in "${@:2}"; do
		assert_match "${pair#*=}" "$(grep -F "${pair%%=*}: " verdicts)" "$1 with ${pair%%=*}"
	done
}

proved=': 0 .*proved the layout of Linux'
refused=': 1 .*refusing to load:'
data="$refused elevator_queue.elevator_data"

try 6.1 "auto=$proved 6.1$" "6.10=$refused elevator_type" \
	"6.16.4=$data" "6.17.3=$data" "6.18.3=$data"
try 6.12 "auto=$proved 6.10$" "6.1=$refused elevator_type" \
	"6.16.4=$data" "6.17.3=$data" "6.18.3=$data"
try 7 "auto=$proved 6.18.3$" "6.1=$data" "6.10=$data" \
	"6.16.4=$refused the argument of elevator_mq_ops.depth_updated" \
	"6.17.3=$refused elevator_mq_ops"
