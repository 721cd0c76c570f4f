# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Nothing is held, or waited for, where that does not pay.

# shellcheck source=tests/guest/adaptive/lib.sh
. "${0%/*}/lib.sh"

flash_disk sd-card,open_blocks=1 region_size_kb=4096 open_blocks=1
load 10 "${WRITERS[@]}" --rw=randwrite
assert_between 0 10 "$(sched_value counters hold_misses)" 'misses of random writers'

flash_disk sd-card,open_blocks=1 region_size_kb=4096 open_blocks=1
load 3 --name=writer --rw=write:1M --bs=512k
assert_eq 0 "$(sched_value counters hold_waits)" 'waits of a lone writer that seeks'

flash_disk sata-ssd
load 1500ms "${WRITERS[@]}"
assert_eq 0 "$(sched_value counters holds)" 'holds on an SSD'

flash_disk sd-card,open_blocks=1
load 8 "${WRITERS[@]}"
assert_eq 1 "$(sched_value state holding)" 'holding on a card that thrashes'

# Slow, but with an open block for each writer.
flash_disk sd-card,program_usec=3000
load 8 "${WRITERS[@]}"
assert_eq 0 "$(sched_value state holding)" 'holding on a card that does not'
