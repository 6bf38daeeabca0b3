#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install.sh KDIR: install through DKMS, for those headers and for each kernel that has its own.
# If a step fails, put the earlier installation back. With DESTDIR, only put the files there.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/install/files.sh"
here=$top/tools/install

if [ -n "${DESTDIR:-}" ]; then
	"$here/needs.sh"
	exec "$here/stage.sh" "$DESTDIR"
fi
[ "$(id -u)" = 0 ] || die "run: sudo make install"
refuse_to_delete
"$here/overlays.sh" check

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
package=nju-lcd/$(version)
# Not in /tmp, which may be small or forbid programs
work=/var/lib/nju-lcd-install
again="Correct the error above, and run again: sudo make install"
advice=$again

finish() {
	status=$?
	trap '' INT TERM HUP
	set +e
	rm -rf $work/root $work/dkms
	if [ -e $work/earlier.tar ]; then
		installed_files | xargs -d '\n' rm -rf
		tar -xPf $work/earlier.tar || die "cannot put the earlier installation back. $again"
		say "The earlier installation is back in place."
	fi
	rm -rf $work
	[ $status = 0 ] || say "$advice"
}
trap finish EXIT
trap 'exit 130' INT TERM HUP

umask 022
"$here/needs.sh" dkms
rm -rf $work/root $work/dkms
mkdir -p $work/dkms
"$here/stage.sh" $work/root
dkms build "$package" -k "$release" --kernelsourcedir "$headers" --dkmstree $work/dkms \
	--sourcetree $work/root/usr/src
for file in "$work/dkms/$package/$release"/*/module/*; do
	module=$(basename "${file%.ko*}")
	[ "$(modinfo -F nju_left_out "$file")" = Y ] || continue
	! modinfo -k "$release" -F alias "$module" 2>/dev/null | grep -q . ||
		die "$module is installed for $release, and this version of it does not compile"
done

# An archive that is already here is from a run that lost its power.
if [ -n "$(dkms_versions)" ] && [ ! -e $work/earlier.tar ]; then
	{ installed_files && find /lib/modules/*/ -maxdepth 1 -name 'modules.*'; } |
		tar -cPf $work/earlier.part -T -
	sync $work/earlier.part
	mv $work/earlier.part $work/earlier.tar
fi
remove_installation
cp -R $work/root/. /
dkms add "$package"
mv "$work/dkms/$package/$release" "/var/lib/dkms/$package/"
dkms install "$package" -k "$release" --kernelsourcedir "$headers" >/dev/null
"$here/packages.sh" keep "$prefix"

exec 3>&1
trouble=
if ! said=$("$prefix/share/nju-lcd/kernels.sh" "$(version)" 2>&1 >&3); then
	[ "$1" != "/lib/modules/$(uname -r)/build" ] || trouble=${said:-$again}
fi
advice=${trouble:-$again}
[ -z "$trouble" ] || [ ! -e $work/earlier.tar ] || exit 1

# The overlays cannot be put back, so they come last.
trap '' INT TERM HUP
"$prefix/share/nju-lcd/overlays.sh" add
rm -f $work/earlier.tar
"$prefix/share/nju-lcd/units.sh" renew
"$prefix/share/nju-lcd/initramfs.sh"
[ -z "$trouble" ] || exit 1
say "Installed. Add a dtoverlay= line to config.txt and reboot; see $top/dts/README."
say "If nothing shows then, run: nju-lcd doctor"
