# SPDX-License-Identifier: GPL-2.0
# suite: slow
# timeout: 3600
# The kernel patch builds into a copy of the debug kernel, which then serves its
# root disk with the scheduler. That disk holds no module.

need patch busybox mkfs.ext4 debugfs

original=$("$TOP/tools/debug-kernel/build")/build
cp -a --reflink=auto "$original" linux
"$TOP/packaging/kernel-patch" 0 | patch -d linux -p1 --fuzz=0
linux/scripts/config --file linux/.config -e MQ_IOSCHED_PARDISPATCHER -e VIRTIO_BLK

# The rest of the kernel keeps the checkers that it was built with, or it would be
# built again. The scheduler gets all of them.
eval "$(grep ^SANITIZED "$TOP/tools/debug-kernel/build")"
only="\$(if \$(filter $SANITIZED block/pardispatcher/,\$(obj)/),,n)"
# At another path objtool would be built again, and after it every object. So
# this make alone sees the copy in the original's place.
# shellcheck disable=SC2016 # the inner shell expands these
MAKEFLAGS='' KASAN_SANITIZE=$only UBSAN_SANITIZE=$only unshare --mount --map-root-user sh -ec '
	mount --bind linux "$0"
	make -s -C "$0" olddefconfig
	make -s -C "$0" -j"$(nproc)" bzImage' "$original" 2>&1 | tee make.log
assert_eq '' "$(grep -i warning make.log)" warnings
nm linux/block/pardispatcher/pardispatcher.o | grep __asan >/dev/null || fail 'KASAN is off'

mkdir -p root/{bin,dev,etc,proc,run,sys}
cp "$(type -P busybox)" "$(type -P pdctl)" root/bin
ldd root/bin/pdctl | grep -o '/[^ ]*' | xargs cp -L --parents -t root
head -c 8M /dev/urandom >root/data
install /dev/stdin root/init <<'END'
#!/bin/busybox sh
trap 'busybox mount -o remount,ro /; busybox reboot -f' EXIT
set -e
/bin/busybox --install -s /bin
export PATH=/bin
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t devtmpfs dev /dev
mount -t tmpfs run /run
echo 1 >/sys/devices/system/cpu/cpu1/online
pdctl enable /
echo 1 >/proc/sys/vm/drop_caches
mount -t tracefs trace /sys/kernel/tracing
echo 1 >/sys/kernel/tracing/events/pardispatcher/enable
dd if=/data of=/copy1 bs=64K oflag=direct &
dd if=/data of=/copy2 bs=1M conv=fsync &
cp /data /copy3
wait
sync
echo 1 >/proc/sys/vm/drop_caches
for copy in /copy?; do
	cmp /data $copy
done
echo "verified with $(cat /sys/block/vda/queue/scheduler)," \
	"events $(grep -cv '^#' /sys/kernel/tracing/trace), modules '$(cat /proc/modules)'"
END
mkfs.ext4 -q -d root disk 128M

# shellcheck source=tools/vm/lib/common.sh
. "$TOP/tools/vm/lib/common.sh"
. "$TOP/tools/vm/lib/qemu.sh"
image=linux/arch/x86/boot/bzImage
qemu=(-machine q35)
append=(root=/dev/vda rw init=/init console=ttyS0 loglevel=5 panic=-1 no_timer_check)
add_cpus smp $image
qemu-system-x86_64 "${qemu[@]}" -m 1G -nodefaults -nic none -display none -no-reboot \
	-serial file:console -drive if=none,id=root,format=raw,file=disk \
	-device virtio-blk-pci,drive=root,serial=root -kernel $image -append "${append[*]}" </dev/null
cat console
! grep -aEf "$TOP/tools/vm/kernel-trouble" console || fail 'the kernel reported trouble'
assert_match "verified with .*\[pardispatcher\].* events [1-9][0-9]*, modules ''" "$(<console)"
e2fsck -fn disk
for copy in copy{1,2,3}; do
	debugfs -R "cat /$copy" disk | cmp - root/data
done
