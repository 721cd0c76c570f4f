# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# A block that was left half written does not close when its writer ends it. That
# must not start a chain in which each writer evicts another's block.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

flash_disk sd-card,host=mmc,open_blocks=5 region_size_kb=4096
submit w500+128
set_knobs "$disk" open_blocks=5
load 8 --name=writers --rw=write --bs=128k --numjobs=8 --size=100M --offset_increment=100M
assert_between 1 15 "$(model_counter full_merges)" 'full merges'
