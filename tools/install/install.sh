#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install.sh KDIR: install through DKMS, for those headers and for each kernel that has its own.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

[ "$(id -u)" = 0 ] || die "run: sudo make install"

# After an upgrade, only the kernel of the next boot may have headers.
headers=$1
if [ "$1" = "/lib/modules/$(uname -r)/build" ] && [ ! -e "$1/include/config/auto.conf" ]; then
	newest=$(printf '%s\n' /lib/modules/*/build/include/config/auto.conf | sort -V | tail -n 1)
	[ ! -e "$newest" ] || headers=${newest%/include/*}
fi
"$top/tools/install/headers.sh" "$headers"
release=$(sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$headers/include/generated/utsrelease.h")
# shellcheck disable=SC2086 # a list of words
need dkms make gcc libc6-dev cpp device-tree-compiler $command_packages

# A source that does not build should not cost the user a working installation.
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
"$top/tools/install/stage.sh" "$trial"
if [ -d /usr/share/nju-lcd ]; then
	make -s -j"$jobs" -C "$trial/usr/src/nju-lcd-$(version)" KDIR="$headers" >/dev/null
	"$top/tools/install/uninstall.sh"
fi

"$top/tools/install/stage.sh" ""
dkms install "nju-lcd/$(version)" -k "$release" --kernelsourcedir "$headers"
/usr/share/nju-lcd/overlays.sh add
udevadm control --reload 2>/dev/null || :
/usr/share/nju-lcd/kernels.sh "$(version)" || :
say "Installed. Add a dtoverlay= line to config.txt and reboot; see $top/dts/README."
say "If nothing shows then, run: nju-lcd doctor"
