# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016 # the backquotes are Markdown's
# `make published` reads fio's results rightly, and devices.md has all of its figures.

# shellcheck source=tests/host/flash/lib.sh
. "$TOP/tests/host/flash/lib.sh"

need jq
published=$TOP/tools/flash-study/published

# row JOB MEASURE PUBLISHED
row()
{
	jq -nr --arg figures "$(printf 'card\tfile\t%s\t%s\t%s\tFigure' "$@")" \
		-f "$published/table.jq" <results | cells | tr '\t' ' '
}

cat >results <<-EOF
	{"spec": "card,seed=2", "file": "file", "fio": {"jobs": [
		{"jobname": "other", "read": {"bw_bytes": 1}},
		{"jobname": "job",
		 "read": {"bw_bytes": 55240000, "clat_ns": {"percentile": {"99.000000": 3e6}}},
		 "write": {"iops": 400.4, "clat_ns": {"max": 6e8}}}]}}
	{"spec": "cardboard", "file": "file", "fio": {"jobs": []}}
EOF
assert_eq '`card,seed=2` Figure 50 55.2 +10' "$(row job read-mb 50)"
assert_match ' 500 400 -20$' "$(row job write-iops 500)"
assert_match ' 2.0 2.5 \+25$' "$(row job write-period 2.0)"
assert_match ' 3 3 0$' "$(row job read-p99 3)"
assert_match ' 600 \+20$' "$(row job write-max 150-500)"
assert_match ' 600 0$' "$(row job write-max 150-700)"
assert_match ' 600 -25$' "$(row job write-max 800-900)"
assert_status 5 row missing read-mb 50
assert_match 'file.fio has no job missing' "$(<stderr)"

assert_status 125 "$published/run" microsd sd-card
assert_match "no published figures for 'sd-card'; there are for microsd " "$(<stderr)"

awk -F '\t+' -v OFS='\t' '/^[a-z]/ { print "`" $1 "`", $6, $5 }' "$published/figures.txt" >figures
documented_figures | cut -f 1-3 | diff figures -
