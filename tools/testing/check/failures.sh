#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Each step of an upgrade fails in turn. The earlier installation stays, and another run finishes.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/check/installing.sh"

# upgrade_fails PROGRAM PATTERN ACTION: ACTION comes before each call whose arguments match.
upgrade_fails() {
	say "  $1 $2: $3"
	rm -rf /run/fakes
	fake "$1" "case \"\$*\" in $2) $3 ;; esac"
	fails setsid -w env --default-signal=INT PATH="$fake_path" make -s -C /src install
	rm -f /filler /boot/firmware/filler
	said_last 'sudo make install'
	fingerprint | diff /run/before - || die "the earlier installation has changed: $(cat $log)"
}

logged make -C "$(unpack_release ed8d002)" install
fingerprint >/run/before
mount -o remount,size=2M /boot/firmware

upgrade_fails dtc '*' 'exit 1'
upgrade_fails dkms 'build*' 'exit 1'
upgrade_fails tar '-cP*' 'exit 1'
upgrade_fails dkms 'remove*' 'exit 1'
upgrade_fails cp '-R*' 'exit 1'
upgrade_fails dkms 'add*' 'exit 1'
upgrade_fails dkms 'install*' 'exit 1'
upgrade_fails depmod '*' 'exit 1'
upgrade_fails apt-mark 'showauto*' 'exit 1'
upgrade_fails cp '*nju6636-spi.dtbo.nju-new' 'exit 1'
upgrade_fails dkms 'build*' 'kill -INT 0'
upgrade_fails dkms 'install*' 'kill -INT 0'
upgrade_fails dkms 'install*' 'cat /dev/zero >/filler'
upgrade_fails tar '-cP*' 'cat /dev/zero >/filler'
upgrade_fails apt-mark 'showauto*' 'cat /dev/zero >/boot/firmware/filler'

say "  a driver that no longer compiles"
cp /src/drivers/input/nju6436-ir.c /run/
echo '#error as on a later kernel' >>/src/drivers/input/nju6436-ir.c
upgrade_fails true '*' :
said "nju6436 is installed for $release"
cp /run/nju6436-ir.c /src/drivers/input/

logged make -C /src install
expect_installed
logged make -C /src uninstall

say "  the package, when its modules do not build"
logged make -s -C /src deb
logged dpkg -i /src/build/*.deb
fake dkms "case \$1 in build | install) exit 1 ;; esac"
logged env PATH="$fake_path" dpkg -i /src/build/*.deb
said 'sudo dpkg-reconfigure nju-lcd-dkms'
[ -s $overlays/nju6636-spi.dtbo ] || die "the overlays have gone"
logged dpkg-reconfigure nju-lcd-dkms
expect_installed
