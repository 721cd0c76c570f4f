# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The comparison takes its released flags, and opens a released folder of results whole.
# shellcheck source=tests/promises/lib.sh
. "$TOP/tests/promises/lib.sh"

cp -r "$PROMISES"/inputs/* "$PROMISES/results" .
rm results/results.json
assert_commands eval

# Each value that was stored or derived from the cells is still there. The verdicts
# are left out, because they follow the targets of the day.
jq -r --slurpfile new results/results.json '
	del(.verdicts, .workloads[].title) | paths(type | IN("object", "array") | not) as $path
	| select(getpath($path) != ($new[0] | getpath($path))) | $path | join(".")
	' "$PROMISES/results/results.json" >changed
assert_eq "" "$(<changed)" "values that differ"

# What "overhead --json" prints, from counts that would take a guest to measure.
jq -L "$TOP/tools/eval/jq" -Rn 'include "overhead"; overhead("6.12"; 1; 1)' >overhead.json \
	<overhead.txt
assert_keys overhead overhead.json
