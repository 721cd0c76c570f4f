# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A mistake on the command line is named, before anything is opened.

# refused STATUS REGEX ARGUMENT...
refused()
{
	assert_status "$1" pdctl compare "${@:3}"
	assert_match "$2" "$(<stderr)"
	assert_eq "" "$(<stdout)" "standard output"
}

touch file
refused 2 'name one directory'
refused 2 'name one directory' missing other
refused 2 'rounds' --rounds 0 missing
refused 2 'rounds' --rounds 21 missing
refused 2 'takes a command' --run '' missing
refused 2 'two names or more' --schedulers bfq missing
refused 2 "from 1s to 24h, not 'soon'" --max-time soon missing
refused 2 'max-write' --max-write 1M missing
refused 1 'missing: No such file' --json missing
refused 1 'file: is not a directory' file
