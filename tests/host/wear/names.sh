# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# JSON is UTF-8 whatever bytes a file's name has. Each byte that is not becomes U+FFFD.

# named NAME WANT: with ? for U+FFFD. jq would repair the text itself, hence sed.
named()
{
	sequential_trace 1 >"$1"
	assert_eq "$2" "$(pdctl wear --json --capacity 4M "$1" |
		LC_ALL=C sed -n 's/\xef\xbf\xbd/?/g; s/^  "trace": "\(.*\)",$/\1/p')"
}

valid=$'caf\xc3\xa9 \xe2\x82\xac \xf0\x9f\x98\x80 \xf4\x8f\xbf\xbf'
named "$valid" "$valid"
named $'caf\xe9.csv' 'caf?.csv'
named $'cut\xe2\x82' 'cut??'
named $'overlong\xc0\xaf\xe0\x80\xaf' 'overlong?????'
named $'surrogate\xed\xa0\x80' 'surrogate???'
named $'beyond\xf4\x90\x80\x80\xff' 'beyond?????'
