# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Paths and helpers for the host scripts, which set $top before sourcing this.

: "${top:?}"
cache=${NJU_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/nju-lcd}
# shellcheck disable=SC2034 # read by the scripts that source this file
{
	out=$top/build
	jobs=$(nproc)
	prefix=${PREFIX:-/usr}
}

# Flags of a calling make, such as its variables, must not reach kbuild.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "error: $*"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# need PACKAGE...: install those of the Debian packages that are absent.
need() {
	command -v dpkg-query >/dev/null ||
		die "this needs Debian or Raspberry Pi OS, with these packages: $*"
	missing=
	for package; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
			grep -qx installed || missing="$missing $package"
	done
	[ -n "$missing" ] || return 0
	say "Installing Debian packages:$missing"
	as_root apt-get -qq update >&2
	# shellcheck disable=SC2086 # a list of words
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -qq install --no-install-recommends ${apt_options:-} $missing >&2
}

has_package() {
	apt-cache show "$1" 2>/dev/null | grep -q . ||
		{ as_root apt-get -qq update >&2 && apt-cache show "$1" 2>/dev/null | grep -q .; }
}

# What the nju-lcd command and the console fonts are built with, and all that "make install" needs
# shellcheck disable=SC2034
{
	command_packages="libdrm-dev libevdev-dev libfdt-dev libfribidi-dev libgif-dev libjpeg-dev \
libnetpbm-dev libpng-dev libudev-dev libunistring-dev pkg-config zlib1g-dev"
	font_packages="bdf2psf pcf2bdf xfonts-base"
	install_packages="make gcc libc6-dev cpp device-tree-compiler unifont $command_packages \
$font_packages"
}

version() {
	sed -n 's/^PACKAGE_VERSION=//p' "$top/dkms.conf"
}

# digest: a short hash of standard input.
digest() {
	sha256sum | cut -c 1-12
}

# kernel_source: print the kernel tree to use, unpacking Debian's if need be.
kernel_source() {
	if [ -n "${KSRC:-}" ]; then
		[ -f "$KSRC/Kbuild" ] || die "KSRC=$KSRC is not a kernel source tree"
		realpath "$KSRC"
		return
	fi
	need linux-source-6.12 xz-utils
	tree=$cache/linux-$(dpkg-query -W -f '${Version}' linux-source-6.12 | tr '~:+' '---')
	if [ ! -d "$tree" ]; then
		say "Unpacking the kernel source into $tree"
		mkdir -p "$cache"
		unpacked=$(mktemp -d "$tree.XXXXXX")
		tar -xf /usr/src/linux-source-6.12.tar.xz -C "$unpacked" --strip-components=1 ||
			die "cannot unpack the kernel source into $unpacked"
		mv -T "$unpacked" "$tree" 2>/dev/null || rm -rf "$unpacked"
	fi
	echo "$tree"
}

# configure SOURCE BUILD FRAGMENT...: tinyconfig plus every line of the fragments. A later line
# overrules an earlier one, and Debian's kernel has to take them all.
configure() {
	from=$1 into=$2
	shift 2
	mkdir -p "$into"
	make -s -C "$from" O="$into" tinyconfig >/dev/null
	(cd "$into" && "$from/scripts/kconfig/merge_config.sh" -m .config "$@" >/dev/null)
	make -s -C "$from" O="$into" olddefconfig >/dev/null
	wanted=$(awk -F = '/^CONFIG_/ { last[$1] = $2 }
		END { for (name in last) if (last[name] != "n") print name "=" last[name] }' "$@")
	for line in $wanted; do
		! grep -qxF "$line" "$into/.config" || continue
		[ -n "${KSRC:-}" ] || die "this kernel does not take $line"
		say "This kernel does not take $line; the tests that need it will be skipped."
	done
}
