#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# stage.sh ROOT: put the files of an installation under ROOT.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

root=$1
sources=$root/usr/src/nju-lcd-$(version)
overlays=$(mktemp -d)
trap 'rm -rf "$overlays"' EXIT
umask 022

cd "$top"
make -s -C dts O="$overlays"
install -D -m 644 -t "$root/usr/share/nju-lcd/overlays" "$overlays"/*.dtbo dts/README
install -D -t "$root/usr/share/nju-lcd" tools/install/overlays.sh tools/install/headers.sh
install -D -m 644 -t "$root/usr/lib/udev/rules.d" tools/install/60-nju-lcd.rules
install -D -m 644 -t "$sources" Makefile Kbuild options.mk dkms.conf
install -D -t "$sources/tools/install" tools/install/headers.sh tools/install/skipped.sh
find drivers \( -name '*.[ch]' -o -name 'font.txt' -o -name '*.awk' \) \
	-exec install -D -m 644 {} "$sources/{}" \;
