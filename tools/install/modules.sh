#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# modules.sh KDIR MODULE...: build the modules in the current folder. One that does not compile
# is left out, so that it does not cost the user the others. It fails if all are.
set -eu

kdir=$1
shift

kbuild() {
	"${MAKE:-make}" -C "$kdir" M="$PWD" "$@" modules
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
done
kbuild nju_left_out="$left_out"
tools/install/left-out.sh
[ -n "$compiled" ]
