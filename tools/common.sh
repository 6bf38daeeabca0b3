# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Paths and helpers for the host scripts, which set $top before sourcing this.

: "${top:?}"
# shellcheck disable=SC2034 # read by the scripts that source this file
{
	cache=${NJU_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/nju-lcd}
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
