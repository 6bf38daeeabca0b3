#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# release.sh FOLDER: put the source of version 1.0.0 there, from the git history.
set -eu
top=$(cd "$(dirname "$0")/.." && pwd)
. "$top/tools/common.sh"

commit=1dfa600057a17ea77514eea4c5eef2915344aec5
[ ! -e "$1/dkms.conf" ] || exit 0
need git
git -C "$top" cat-file -e "$commit" 2>/dev/null ||
	die "this needs commit $commit; run: git fetch --unshallow"
mkdir -p "$1"
git -C "$top" archive "$commit" | tar -x -C "$1"
