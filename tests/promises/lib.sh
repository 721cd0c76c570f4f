# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the cases that hold the product to what it has released. The lists in
# $PROMISES only ever grow.

PROMISES=$TOP/tests/promises/0.1.0

# promised LIST: its lines, without the comments.
promised()
{
	grep -Ev '^(#|$)' "$PROMISES/$1.txt"
}

# assert_keys NAME FILE: it has each key in keys/NAME.txt, with the type given there.
# Null stands for "unknown", so on either side it goes with any type.
# Like all JSON that the product prints, it has a version and is UTF-8.
assert_keys()
{
	local lost

	assert_eq object "$(jq -r type "$2")" "the JSON of $1"
	assert_eq 1 "$(jq .version "$2")" "the version of $1"
	iconv -f UTF-8 -t UTF-16 "$2" >/dev/null || fail "the JSON of $1 is not UTF-8"
	lost=$(jq -rf "$TOP/tests/promises/keys.jq" "$2" | awk '
		NR == FNR { has[$1]; has[$0]; next }
		!($0 in has || ($1 " null") in has || ($2 == "null" && $1 in has))
		' - "$PROMISES/keys/$1.txt")
	[[ ! $lost ]] || fail "the JSON of $1 has lost:"$'\n'"$lost"
}

# assert_commands LIST: run each line of "STATUS KEYS COMMAND".
assert_commands()
{
	local status keys command lines line

	mapfile -t lines < <(promised "$1")
	((${#lines[@]})) || fail "no commands in $1"
	for line in "${lines[@]}"; do
		read -r status keys command <<<"$line"
		assert_status "$status" eval "($command)" </dev/null
		[[ $keys == - ]] || assert_keys "$keys" stdout
	done
}
