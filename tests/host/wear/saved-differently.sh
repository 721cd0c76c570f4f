# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# How a trace was saved changes nothing, in any text format.

need iconv
random_trace 300 1024 | awk '{ $5 = NR % 3 == 0 } 1' >disksim
awk '{ print "0," $3 ",4096," ($5 ? "r" : "w") "," $1 / 1000 }' disksim >spc
awk '{ print $1 ",web,0," ($5 ? "Read" : "Write") "," $3 * 512 ",4096,7" }' disksim >msr
awk 'BEGIN { print "op,sector,size" } { print ($5 ? "r" : "w") "," $3 ",8" }' disksim >csv
awk 'BEGIN { print "fio version 2 iolog" }
	{ print "/x", ($5 ? "read" : "write"), $3 * 512, 4096 }' disksim >fio
awk '{ print "  8,0 0", $1, $1 ".0 1 D", ($5 ? "R" : "WS"), $3, "+ 8 [dd]" }
	END { print "CPU0 (sda):\n Reads Queued: 100, 400KiB\n\nEvents (sda): 300 entries" }' \
	disksim >blkparse
awk '{ print "3," ($5 ? "R" : "W") "," $3 * 512 ",4096," $1 }' disksim >alibaba
awk '{ print 1600000000 + $1 "," $3 ",8," 1 - $5 ",300" }' disksim >tencent
awk '{ print $1, 70, "a b", $3, 8, ($5 ? "R" : "W"), "8 0 ab12" }' disksim >fiu
awk '{ print "a-7 [000]", $1 ".0: block_rq_issue: 8,0", ($5 ? "R" : "W"), "0 ()", $3, "+ 8 [a]" }' \
	disksim >ftrace

save()
{
	case $1 in
	mark) printf '\357\273\277' && cat ;;
	utf16) sed 's/$/\r/' | iconv -f UTF-8 -t UTF-16 ;;
	utf16be) iconv -f UTF-8 -t UTF-16BE ;;
	crlf) sed 's/$/\r/' ;;
	semicolons) sed -E 's/^ +//; s/[, ]/;/g' ;;
	title) echo 'Trace of 5 May 2024, second run' && cat ;;
	blank-rows) sed 's/^/\n/' ;;
	upper-case) tr '[:lower:]' '[:upper:]' ;;
	unended) head -c -1 ;;
	esac
}

figures='[.requests, .writes, .pages_programmed, .erases]'
want=$(wear_json "$figures" --capacity 4M disksim)
assert_match '^\[300,200,[0-9]+,[1-9][0-9]*\]$' "$want"

for format in disksim spc msr csv fio blkparse alibaba tencent fiu ftrace; do
	for way in mark utf16 utf16be crlf semicolons title blank-rows upper-case unended; do
		save $way <$format >saved
		assert_eq "$format$want" \
			"$(wear_json ".format + ($figures | tojson)" --capacity 4M saved)" "$format, $way"
	done
done
