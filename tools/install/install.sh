#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install.sh KDIR: install through DKMS, for those headers and for each kernel that has its own.
# With DESTDIR, only put the files there.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"
here=$top/tools/install

if [ -n "${DESTDIR:-}" ]; then
	"$here/needs.sh"
	exec "$here/stage.sh" "$DESTDIR"
fi
[ "$(id -u)" = 0 ] || die "run: sudo make install"

# The running kernel may be about to be replaced, or may be one that can have no headers.
headers=$1
if [ "$1" = "/lib/modules/$(uname -r)/build" ] && ! "$here/headers.sh" "$1" 2>/dev/null; then
	next=$("$here/next-kernel.sh")
	headers=/lib/modules/${next:-$(uname -r)}/build
	status=0
	"$here/headers.sh" "$headers" 2>/dev/null || status=$?
	newest=$(printf '%s\n' /lib/modules/*/build/include/config/auto.conf | sort -V | tail -n 1)
	[ $status != 1 ] || [ ! -e "$newest" ] || headers=${newest%/include/*}
fi
"$here/headers.sh" "$headers"
release=$(sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$headers/include/generated/utsrelease.h")
"$here/needs.sh" dkms

# A source that does not build should not cost the user a working installation.
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
"$here/stage.sh" "$trial"
if [ -d /usr/share/nju-lcd ] || [ -d "$prefix/share/nju-lcd" ] || [ -d /var/lib/dkms/nju-lcd ]; then
	make -s -j"$jobs" -C "$trial/usr/src/nju-lcd-$(version)" KDIR="$headers" >/dev/null
	"$here/uninstall.sh" upgrade
fi

"$here/stage.sh" ""
"$here/packages.sh" keep "$prefix"
dkms install "nju-lcd/$(version)" -k "$release" --kernelsourcedir "$headers"
"$prefix/share/nju-lcd/overlays.sh" add
"$prefix/share/nju-lcd/units.sh" renew
"$prefix/share/nju-lcd/kernels.sh" "$(version)" || [ "$1" != "/lib/modules/$(uname -r)/build" ]
say "Installed. Add a dtoverlay= line to config.txt and reboot; see $top/dts/README."
say "If nothing shows then, run: nju-lcd doctor"
