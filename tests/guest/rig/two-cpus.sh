# SPDX-License-Identifier: GPL-2.0
# vm: --smp
# Both CPUs run programs, though an emulated kernel boots on one.

assert_eq 0-1 "$(</sys/devices/system/cpu/online)" 'CPUs online'
assert_eq 1 "$(taskset -c 1 cut -d ' ' -f 39 /proc/self/stat)" 'CPU that ran the program'
