#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kunit.sh [PREFIX]: run the drivers' KUnit suites with the kernel's kunit.py, or those whose
# names begin with PREFIX. It keeps its kernel, so a later run builds only what has changed.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

[ $# -le 1 ] || die "make kunit takes one name, or the beginning of one, in SUITE"
need gcc libc6-dev make flex bison bc libelf-dev python3
unset ARCH
. "$top/tools/testing/graft.sh"
cd "$tree"
# kunit.py finds its tree from its own real path.
cp --remove-destination "$source"/tools/testing/kunit/*.py tools/testing/kunit/

set -- "${1:-nju}*" --kernel_args "nju_kunit.seed=${SEED:-1}"
if [ "$ARCH" = x86_64 ]; then
	# UML then skips every wait, and keeps the same time on every host.
	set -- "$@" --kconfig_add CONFIG_UML_TIME_TRAVEL_SUPPORT=y --kernel_args time-travel=inf-cpu
else
	need "$qemu_package"
	set -- "$@" --arch "$ARCH"
fi
[ -e "$work/kunit/.config" ] || say "Building a kernel for KUnit, once (about 4 minutes on two cores)"
exec env -u ARCH /usr/bin/python3 -B tools/testing/kunit/kunit.py run --build_dir "$work/kunit" \
	--kunitconfig drivers/nju-lcd/kunit "$@"
