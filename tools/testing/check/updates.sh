#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Kernel updates that cannot build every driver, under the DKMS of Debian 12 and of Debian 13
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/check/installing.sh"
. "$top/tools/testing/apt.sh"

# The kernel's package fails if its hook does.
update_kernel() {
	dkms unbuild "nju-lcd/$(version)" -k "$release" >/dev/null 2>&1 || :
	logged /etc/kernel/postinst.d/dkms "$release"
}

logged make -C /src install
echo '#error as on a later kernel' >>"/usr/src/nju-lcd-$(version)/drivers/drm/nju6580-kms.c"
modpost=$kdir/scripts/mod/modpost
for suite in bookworm trixie; do
	download "/run/$suite" $suite "$machine" dkms
	logged dpkg -i --force-confnew /run/$suite/dkms_*.deb
	say "  $(dkms --version)"

	update_kernel
	said 'Skipping nju6580: it does not compile for this kernel'
	grep -q nju6636 "/lib/modules/$release/modules.alias" || die "the other drivers are lost"

	mv "$modpost" /run/
	update_kernel
	fails make -s -C /src install
	said_last 'cannot build modules'
	[ "$(wc -l <$log)" = 1 ] || die "not one line: $(cat $log)"
	mv /run/modpost "$modpost"
done
