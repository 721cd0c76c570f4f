# SPDX-License-Identifier: GPL-2.0
# merge/discard.sh holds with `adaptive` 1 as well.
# Small writes then pass in the order of their arrival.
# kernels: all
# suite: slow
# shellcheck disable=SC2034 # tests/lib/order.sh reads it

adaptive=1 any_order=1
# A new task's discard goes first, so all of them have to be queued within one tick.
TICK=$((TICK * 10))
# shellcheck source=/dev/null
. "$TOP/tests/guest/merge/discard.sh"
