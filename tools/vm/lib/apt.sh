# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Debian packages of any suite and architecture, fetched without root and
# without a change to the machine's own apt state.

# The address that this machine's apt uses for the archive labelled $1.
apt_mirror()
{
	# shellcheck disable=SC2016 # apt expands the field
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

apt_sources()
{
	local suite=$1 main security
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	main=$(apt_mirror Debian)
	security=$(apt_mirror Debian-Security)
	[[ $main ]] || die "apt knows no Debian mirror: run apt-get update"
	echo "$deb $main ${suite%-backports} main"
	if [[ $suite == *-backports ]]; then
		echo "$deb $main $suite main"
	elif [[ $security ]]; then
		echo "$deb $security $suite-security main"
	fi
}

# apt_open DIRECTORY SUITE ARCHITECTURE: until the calling shell ends, apt sees
# that suite, and a system with nothing installed.
apt_open()
{
	local dir=$1 suite=$2 arch=$3

	mkdir -p "$dir"/{lists/partial,archives/partial,none}
	apt_sources "$suite" >"$dir/sources.list"
	: >"$dir/status"
	apt-config dump | grep -i '^Acquire::' >"$dir/apt.conf" || true
	cat >>"$dir/apt.conf" <<-END
		Dir::Etc::Main "$dir/status";
		Dir::Etc::Parts "$dir/none";
		Dir::Etc::Preferences "$dir/status";
		Dir::Etc::PreferencesParts "$dir/none";
		Dir::Etc::SourceList "$dir/sources.list";
		Dir::Etc::SourceParts "$dir/none";
		Dir::State "$dir";
		Dir::State::status "$dir/status";
		Dir::Cache "$dir";
		APT::Architecture "$arch";
		APT::Architectures "$arch";
		APT::Default-Release "$suite";
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
	END
	# Only backports need the preference; it would hide security updates.
	[[ $suite == *-backports ]] || sed -i /Default-Release/d "$dir/apt.conf"
	export APT_CONFIG=$dir/apt.conf
	apt-get -qq --error-on=any update
}

# The packages that these depend on, themselves included.
apt_closure()
{
	apt-cache depends --recurse --important "$@" | grep '^[a-z]' | sort -u
}

# apt_releases KIND PATTERN: the releases that have a package linux-KIND-RELEASE.
apt_releases()
{
	apt-cache pkgnames "linux-$1-" | sed -nE "s/^linux-$1-($2)(-unsigned)?$/\1/p" | sort -u
}

# apt_kernel_release FLAVOUR: the newest release like the meta-package's that has
# both an image and headers. Debian signs an image some days after it has built
# the headers, and until then it may offer either without the other.
apt_kernel_release()
{
	local named like

	named=$(apt-cache depends "linux-image-$1" |
		sed -n 's/.*Depends: linux-image-\([0-9]\)/\1/p')
	[[ $named =~ ^([0-9]+\.[0-9]+\.)(.*) ]] || die "apt has no linux-image-$1"
	like=${BASH_REMATCH[1]}$(sed -E 's/\+/./g; s/[0-9]+/[0-9]+/g' <<<"${BASH_REMATCH[2]}")
	comm -12 <(apt_releases image "$like") <(apt_releases headers "$like") |
		sort -V | tail -n 1 | grep . || die "apt has no headers for linux-image-$1"
}

# apt_kernel_packages RELEASE: its image, signed if possible, modules and headers.
apt_kernel_packages()
{
	local image=linux-image-$1 other=unsigned

	[[ $(apt_closure "$image" 2>/dev/null) ]] || image+=-unsigned other=^$
	apt_closure "$image" "linux-headers-$1" |
		grep -E '^linux-(image|headers|kbuild|base|binary|modules)-[0-9]' | grep -v "$other"
}

# apt_unpack DIRECTORY TAR-OPTION...: unpack all that has been downloaded.
apt_unpack()
{
	local root=$1 deb

	shift
	mkdir -p "$root"/usr/{bin,sbin,lib,lib64}
	ln -sf usr/{bin,sbin,lib,lib64} "$root"
	for deb in "${APT_CONFIG%/*}"/archives/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" |
			tar -x -C "$root" --keep-directory-symlink \
				--no-same-owner --exclude=./usr/share/{doc,man,locale} "$@"
	done
}

# Download exactly these packages.
apt_download()
{
	(cd "${APT_CONFIG%/*}/archives" && apt-get -qq download "$@")
}

# apt_kernel_source DIRECTORY MEMBER...: unpack a part of Linux 6.12's source.
apt_kernel_source()
{
	local dir=$1 name=linux-source-6.12

	shift
	apt_download $name
	mkdir -p "$dir"
	dpkg-deb --fsys-tarfile "${APT_CONFIG%/*}"/archives/${name}_*.deb |
		tar -xO ./usr/src/$name.tar.xz |
		tar -xJ -C "$dir" --strip-components=1 "${@/#/$name/}"
}

# apt_root SUITE ARCHITECTURE LIST DIRECTORY: unpack the packages of
# packages/LIST.txt with all that they need. No maintainer script runs, so this
# takes seconds and works for any user and architecture.
apt_root()
(
	local suite=$1 arch=$2 list=$3 root=$4 packages

	say "unpacking packages/$list.txt of $suite/$arch into the cache"
	mapfile -t packages <"$TOP/packages/$list.txt"
	apt_open "$root/.apt" "$suite" "$arch"
	apt-get -qq --download-only install '?essential' mawk "${packages[@]}"
	apt_unpack "$root"
	ln -s mawk "$root/usr/bin/awk"
	rm -r "$root/.apt"
)

# debian_root SUITE ARCHITECTURE LIST: print the path of such a root.
debian_root()
{
	local root

	root=$CACHE/roots/$1-$2-$(digest <"$TOP/packages/$3.txt")
	cached "$root" apt_root "$@"
	echo "$root"
}
