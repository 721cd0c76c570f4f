# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# An option that would be ignored is an error. One that agrees with the trace, or that
# another trace of the command needs, is not.

echo '0.5 0 8 8 1' >disksim
echo '1,web,0,Write,0,4096,7' >msr
echo '8,0 0 1 0.1 1 D W 8 + 8 [a]' >blkparse
printf 'op,sector,sectors\nW,8,8\n' >words
printf 'op,sector,sectors\n1,8,8\n' >bits

unused()
{
	wear_refuses 2 "$1 does not apply to ${*: -1}, read as" --compact "$@"
}

unused --unit sectors msr
unused --unit bytes,sectors blkparse
unused --unit bytes words
unused --write-code 1 words
unused --write-code 1 msr
unused --event queue disksim
unused --event issue words
unused --columns op=7,address=8,length=10 blkparse
unused --columns op=kind disksim
unused --time-unit ms --to-iolog --keep-time blkparse
wear_refuses 2 'any of the traces' --compact --event queue msr words
wear_refuses 2 'would be reversed' --compact --write-code 1 bits disksim

wear_refuses 2 'goes with --keep-time' --to-iolog --time-unit ms disksim
wear_refuses 2 'gc applies only to' --ftl fast --gc fifo disksim
wear_refuses 2 'open-blocks applies only to' --open-blocks 2 disksim
wear_refuses 2 'aged does not apply to --to-iolog' --to-iolog --aged disksim
wear_refuses 2 "'lots' is not bytes, sectors or a size" --unit lots disksim

writes()
{
	wear_json '[.results[].bytes_written]' --compact "$@"
}

assert_eq '[4096]' "$(writes --write-code 1 disksim)"
assert_eq '[4096]' "$(writes --unit bytes msr)"
assert_eq '[4096,4096]' "$(writes --write-code 1 bits msr)"
assert_eq '[4096,4096]' "$(writes --event issue blkparse words)"
assert_eq '[32768]' "$(writes --unit 4K --write-code 1 disksim)"
