#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# modules.sh KBUILD-COMMAND MODULE...: build the modules in the current folder. A module that does
# not compile is left out, so that the user keeps the others. If all are left out it fails, except
# under DKMS, where a failure would leave the kernel's own package half configured.
set -eu

command=$1
shift

kbuild() {
	$command "$@" modules
}

rm -f left-out-*.c
! kbuild -k || exit 0

# A shared module compiles if any driver that uses it does.
compiled=
for module; do
	case $module in
	nju-*) continue ;;
	nju6580 | nju6436) shared=nju-core ;;
	*) shared="nju-core nju-char" ;;
	esac
	! kbuild nju_drivers="NJU${module#nju}" >/dev/null 2>&1 ||
		compiled="$compiled $module $shared "
done

left_out=
for module; do
	case $compiled in *" $module "*) continue ;; esac
	left_out="$left_out $module"
	cp drivers/compat/left-out.c "left-out-$module.c"
	echo "Skipping $module: it does not compile for this kernel"
done
kbuild nju_left_out="$left_out"
[ -n "$compiled${NJU_DKMS:-}" ]
