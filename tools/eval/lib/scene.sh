# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# In a guest, run the scene of the cell in spec[] on a new file system on $TARGET.
# shellcheck disable=SC2154  # spec[] is the caller's

# The exact clock leaps while the guest reads from the host, so a scene runs with
# this folder in memory as its root, and the disk mounted inside.
STAGE=/tmp/stage
MOUNT=$STAGE/disk

# The kernel's usual shares of memory, on a machine with about 320 MiB free.
DIRTY_MIB=64
# What a job alone writes, and one that syncs after every write.
BULK_MIB=128
FSYNC_MIB=4
# Each start needs a copy of its program.
declare -A STARTS=([start]=3 [compile]=2)

build_stage() {
	[[ ! -d $STAGE ]] || return 0
	mkdir $STAGE
	tar -xf "$PROPS/tools.tar" -C $STAGE -b 1024
	mount --bind /dev $STAGE/dev
	mount --rbind /sys $STAGE/sys
}

on_stage() {
	SCENE_DIR=/disk SCENE_STAT=/sys/block/$DISK/stat SEED=${spec[seed]} \
		chroot $STAGE /bin/scene "$@" || die "the scene ${spec[workload]} failed"
}

# mke2fs can make the files to copy without writing them. It aligns them as
# ext4 does a large allocation.
make_ext4() {
	cat >/tmp/mke2fs.conf <<-EOF
		[defaults]
		base_features = sparse_super,large_file,filetype,resize_inode,dir_index,ext_attr
		blocksize = 4096
		inode_size = 256
		inode_ratio = 16384
		[fs_types]
		ext4 = {
		features = has_journal,extent,huge_file,flex_bg,metadata_csum,64bit,dir_nlink,extra_isize
		make_hugefiles = $((sources > 0))
		num_hugefiles = $sources
		hugefiles_name = source
		hugefiles_digits = 1
		hugefiles_size = $((sources ? bulk_mib / sources : 0))M
		hugefiles_align = 8M
		zero_hugefiles = false
		}
	EOF
	MKE2FS_CONFIG=/tmp/mke2fs.conf mkfs.ext4 -qF -T default \
		-E nodiscard,lazy_itable_init,lazy_journal_init "$volume"
	mount_options=(-t ext4 -o 'noatime,noinit_itable')
	sources=0
}

# The null cipher keeps dm-crypt's threads, and leaves out AES that would be emulated.
make_file_system() {
	volume=$TARGET mount_options=(-t "${spec[on]}" -o noatime)
	case ${spec[on]} in
	ext4) make_ext4 ;;
	btrfs)
		modprobe btrfs
		mkfs.btrfs -qfK "$volume"
		;;
	f2fs) mkfs.f2fs -qf -t 0 "$volume" ;;
	exfat) mkfs.exfat "$volume" ;;
	crypt)
		modprobe -a dm-crypt crypto_null
		dmsetup create --noudevsync scene \
			--table "0 $((SIZE_MB << 11)) crypt cipher_null-ecb - 0 $TARGET 0"
		volume=/dev/dm-0
		make_ext4
		;;
	esac >"$RAW/mkfs.log"
}

lay_out_files() {
	local i

	for ((i = 0; i < sources; i++)); do
		dd if=/dev/zero of="$MOUNT/source$i" bs=1M count=$((bulk_mib / sources)) \
			oflag=direct status=none
	done
	for ((i = 0; i < ${STARTS[$foreground]:-0}; i++)); do
		[[ -e /tmp/$foreground.tar ]] || cp "$PROPS/$foreground.tar" /tmp
		tar -xf "/tmp/$foreground.tar" -b 1024 -C $MOUNT --one-top-level="root.$i" --no-same-owner
	done
	[[ $foreground == alone ]] || on_stage prepare "$foreground" "${spec[msec]}"
}

# Mounting again leaves nothing of the disk in the caches. The pause lets the
# device finish with the files.
prepare_disk() {
	local sources=0 mount_options

	case $background in
	copy | pipe | writer) sources=1 ;;
	copies) sources=4 ;;
	writers) sources=8 ;;
	esac
	make_file_system
	mount "${mount_options[@]}" "$volume" $MOUNT
	lay_out_files
	umount $MOUNT
	mount "${mount_options[@]}" "$volume" $MOUNT
	sleep 2
}

play() {
	local command=(bulk "$background" "$bulk_mib")

	[[ $background != idle ]] || command=()
	if [[ $foreground == alone ]]; then
		on_stage alone "${command[@]}"
	else
		on_stage beside "$foreground" "${spec[msec]}" "${spec[cap_msec]}" $DIRTY_MIB "${command[@]}"
	fi >"$RAW/scene.json"
}

# Programs share a cgroup, as they do in a user's session, unless the variant needs two.
run_scene() {
	local foreground background volume settings bulk_mib=$((SIZE_MB / 3)) vm=/proc/sys/vm
	local -x SCENE_GROUPS=

	IFS=- read -r foreground background _ <<<"${spec[workload]}"
	[[ $foreground != alone ]] || bulk_mib=$BULK_MIB
	[[ $background != fsync ]] || bulk_mib=$FSYNC_MIB
	build_stage
	remember $vm/dirty_{,background_}ratio
	echo $((DIRTY_MIB << 20)) >$vm/dirty_bytes
	echo $((DIRTY_MIB << 19)) >$vm/dirty_background_bytes
	prepare_disk

	if [[ ${spec[scheduler]} == iocost || ${spec[settings]} == */* ]]; then
		make_groups
		SCENE_GROUPS=$CGROUP_ROOT/$GROUP
	fi
	read -ra settings <<<"${spec[settings]}"
	apply_settings "${spec[scheduler]}" "${settings[@]}"
	snapshot before
	play
	snapshot after
	record_queue

	umount $MOUNT
	[[ ${spec[on]} != crypt ]] || dmsetup remove --noudevsync scene
	remove_groups
	undo_settings
}
