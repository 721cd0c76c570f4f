# SPDX-License-Identifier: GPL-2.0
# The release that is fetched has an image and headers, whichever Debian has published first.

mkdir bin
cat >bin/apt-cache <<'END'
#!/bin/sh
case $1 in
depends) echo '  Depends: linux-image-7.3.4+deb13-amd64' ;;
pkgnames) grep "^$2" offered ;;
esac
END
chmod +x bin/apt-cache

release_among()
{
	printf 'linux-%s\n' "$@" >offered
	# shellcheck disable=SC2016 # the inner shell expands it
	PATH=$PWD/bin:$PATH bash -c '. "$0/common.sh"; . "$0/apt.sh"; apt_kernel_release amd64' \
		"$TOP/tools/vm/lib"
}

signed=7.3.4+deb13-amd64 next=7.3.10+deb13-amd64
assert_eq $signed "$(release_among image-$signed headers-$signed headers-$next)"
assert_eq $next "$(release_among image-$signed image-$next-unsigned headers-$next)"
assert_eq $next "$(release_among {image,headers}-{$signed,$next,7.3.12+deb13-cloud-amd64})"
assert_status 125 release_among image-$signed headers-$next
assert_match 'no headers for linux-image-amd64' "$(<stderr)"
