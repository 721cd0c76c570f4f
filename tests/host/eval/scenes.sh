# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Scenes are planned with their baseline, kept unless the module under them
# changes, and shown as multiples of that baseline.
# shellcheck source=tests/host/eval/lib.sh
. "$TOP/tests/host/eval/lib.sh"

# scenes OPTION...: ./measured gets SCENE/SCHEDULER/VARIANT, on one line.
scenes()
{
	assert_status 0 compare --device emmc --workload commit-download "$@"
	sed 's,.*/cells/emmc/,,; s,/1$,,; s,.*/out/,,' measured | xargs >measured.new
	mv measured.new measured
}

make_tree
scenes --scheduler kyber,bfq,pardispatcher
assert_eq "commit-idle/mq-deadline/default$(printf ' commit-download/%s/default' kyber bfq pardispatcher)" \
	"$(<measured)"
assert_match 'Alone ms +kyber +bfq +pardispatcher
SQLite commit \+ download +emmc +10 +>500x \(>800\) @40 +3.0x \(>800\) @40 +1.05x \(9.0\) @40
' "$(<stdout)" table
# 10.5 ms is over a third of bfq's 30, at the same write rate and with a lower worst case.
assert_eq '[false,true,true]' "$(jq -c '.verdicts | map(.met)' out/results.json)" verdicts

for folder in elevator policy/streams; do
	mkdir -p tree/$folder
	echo change >tree/$folder/a.c
	scenes --scheduler kyber,bfq,pardispatcher
	assert_eq commit-download/pardispatcher/default "$(<measured)" "after a change in $folder"
done

scenes --scheduler pardispatcher/calibrated
assert_eq "calibration/emmc commit-download/pardispatcher/calibrated" "$(<measured)"

# The quickest tuning leaves the background under half of its rate.
scenes --scheduler bfq/groups,bfq/strict-groups
assert_match 'best tuning
.*emmc +2.0x \(2.0\) @20 groups ' "$(<stdout)" "second table"

assert_status 0 "$TOP/tools/eval/report" out
assert_match '\(everyday.png\).*Everyday scenes.*>500x' "$(<out/report.md)" report
assert_eq out/everyday.png "$(find out -name '*.png' -size +1)" pictures

# Unless a trace is given, the default is the everyday set, which has every scene.
"$TOP/tools/eval/run" --dry-run >everyday
"$TOP/tools/eval/run" --dry-run --set scenes >all
assert_eq "$(awk '$2 !~ /-idle-/ { print $2 }' all | sort -u)" \
	"$(awk '$2 !~ /-idle-/ { print $2 }' everyday | sort -u)" scenes
assert_eq "$(cut -d ' ' -f 1 all | uniq)" "$(cut -d ' ' -f 1 everyday | uniq)" devices
assert_match replay "$("$TOP/tools/eval/run" --dry-run --trace all)"
assert_status 2 "$TOP/tools/eval/run" --dir . --workload start-idle
assert_match 'pdctl compare' "$(<stderr)"
