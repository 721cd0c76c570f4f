# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A mistake gets one message that names it, the right status, and no result.

sequential_trace 2000 >good

wear_refuses 1 'good:1025: .*past the end of a device of 4 MiB.*--capacity' --capacity 4M good
wear_refuses 1 'good:1025: even compacted' --capacity 4M --compact good
wear_refuses 1 'input:1: .*past the end' --capacity auto <<<'0 0 99999999999999 8 0'
wear_refuses 1 'input:2001: 2 fields' --capacity 8M < <(cat good - <<<'1 2')
wear_refuses 1 'input:2001: several devices' --capacity 8M < <(cat good - <<<'1 2 3 4 0')
wear_refuses 1 'cannot open absent: No such file' good absent
wear_refuses 1 'directory without' .

# Endless input is refused without reading on.
wear_refuses 1 'NUL byte' /dev/zero
wear_refuses 1 'longer than 4096 bytes' < <(tr '\0' 7 </dev/zero)
wear_refuses 1 'any known format' < <(yes)

wear_refuses 2 "'nand' is not one of page, dftl, fast, log-block" --ftl nand good
wear_refuses 2 "'lots' is not a size" --capacity lots good
wear_refuses 2 'spare' --spare -1 good
wear_refuses 2 'power of two' --page-size 3K good
wear_refuses 2 'needs the page FTL' --ftl fast --hot-cold lru good
wear_refuses 2 "--loop: '0'" --loop 0 good
wear_refuses 2 "unknown option '--frob'" --frob good
wear_refuses 2 "unknown option '-c'" --json -compact good
wear_refuses 2 "unknown option '-c'" --loop=2 -compact good
wear_refuses 2 "'--json' takes no value" --json=1 good
wear_refuses 2 "'--help' takes no value" --help=1 good
wear_refuses 2 "'--gc' needs a value" good --gc
wear_refuses 2 'go with --to-iolog' --target /dev/null good
wear_refuses 2 'only one of the traces' - -

status=0
pdctl wear --to-iolog good >/dev/full 2>stderr || status=$?
assert_eq 1 "$status" "status with a full disk"
assert_match 'cannot write to standard output' "$(<stderr)"
