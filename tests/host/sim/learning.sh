# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The learned costs converge from any start, and follow a change of device.

"$TOP/build/sim" costs 1 200
"$TOP/build/sim" rate 1 200
