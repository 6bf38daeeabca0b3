#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# sandbox.sh SCRIPT ARGUMENT...: run a check of this folder as root, in a throwaway overlay of this
# machine's root. There, /src is a copy of the work tree, and /boot/firmware is an empty tmpfs.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/sources.sh"

if [ "$1" != --unshared ]; then
	mkdir -p "$out/sandbox"
	as_root unshare --mount --pid --fork --kill-child "$0" --unshared "$@"
	exit
fi
script=$2
shift 2

layer=$out/sandbox
root=$layer/root
mount -t tmpfs -o size=6G sandbox "$layer"
mkdir "$layer/upper" "$layer/work" "$root"
mount -t overlay -o "lowerdir=/,upperdir=$layer/upper,workdir=$layer/work" sandbox "$root"
mkdir -p "$root/src" "$root/boot/firmware" "$root/released"
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
for folder in run tmp src boot/firmware; do
	mount -t tmpfs sandbox "$root/$folder"
done
cp -L --remove-destination /etc/resolv.conf "$root/etc/"
copy_work_tree "$root/src"

for commit in 1dfa600 22d16c4 8ce45ac ed8d002; do
	git -c safe.directory="$top" -C "$top" archive -o "$root/released/$commit.tar" $commit 2>/dev/null ||
		rm -f "$root/released/$commit.tar"
done
unset ARCH TMPDIR
NJU_SANDBOX=1 chroot "$root" "/src/tools/testing/check/$script" "$@"
