#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install.sh KDIR: install through DKMS, for the kernel whose headers those are.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

[ "$(id -u)" = 0 ] || die "run: sudo make install"
"$top/tools/install/headers.sh" "$1"
release=$(sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$1/include/generated/utsrelease.h")
need dkms make gcc cpp device-tree-compiler

# A source that does not build should not cost the user a working installation.
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
"$top/tools/install/stage.sh" "$trial"
if [ -d /usr/share/nju-lcd ]; then
	make -s -j"$jobs" -C "$trial/usr/src/nju-lcd-$(version)" KDIR="$1" >/dev/null
	"$top/tools/install/uninstall.sh"
fi

"$top/tools/install/stage.sh" ""
dkms install "nju-lcd/$(version)" -k "$release" --kernelsourcedir "$1"
/usr/share/nju-lcd/overlays.sh add
udevadm control --reload 2>/dev/null || :
say "Installed. Add a dtoverlay= line to config.txt and reboot; see $top/dts/README."
