#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The kernel's own kunit.py runs the suites, in a tree that has this one. It takes a kernel
# build of its own, so it is run only by name.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

need gcc make flex bison bc libelf-dev python3
. "$top/tools/testing/check/graft.sh"
cd "$tree"
# kunit.py finds its tree from its own real path.
cp --remove-destination "$source"/tools/testing/kunit/*.py tools/testing/kunit/
env -u ARCH /usr/bin/python3 tools/testing/kunit/kunit.py run --build_dir "$work/um" \
	--kunitconfig drivers/nju-lcd/kunit
