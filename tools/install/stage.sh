#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# stage.sh ROOT: put the files of an installation under ROOT.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

root=$1
sources=$root/usr/src/nju-lcd-$(version)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
umask 022

cd "$top"
make -s -C dts O="$work"
make -s -j"$jobs" -C tools/nju-lcd O="$work"
tools/fonts/build.sh "$work"

install -D -m 644 -t "$root/usr/share/nju-lcd/overlays" "$work"/*.dtbo dts/README
install -D -t "$root/usr/share/nju-lcd" tools/install/overlays.sh tools/install/headers.sh \
	tools/install/kernels.sh
install -D -t "$root/usr/bin" "$work/nju-lcd" tools/install/nju-console
install -D -m 644 -t "$root/usr/share/consolefonts" "$work"/*.psf
install -D -m 644 -t "$root/usr/share/man/man1" tools/nju-lcd/nju-lcd.1
install -D -m 644 tools/nju-lcd/completion.bash "$root/usr/share/bash-completion/completions/nju-lcd"
install -D -m 644 -t "$root/usr/lib/udev/rules.d" tools/install/*.rules
install -D -m 644 -t "$root/usr/lib/systemd/system" tools/install/*.service
install -D -m 644 -t "$sources" Makefile Kbuild options.mk dkms.conf
install -D -t "$sources/tools/install" tools/install/headers.sh tools/install/skipped.sh
find drivers \( -name '*.[ch]' -o -name '*.mk' -o -name 'font.*' \) \
	-exec install -D -m 644 {} "$sources/{}" \;
