#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Time and peak memory on this machine for large pictures: the command's readers, and Pillow.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

# shellcheck disable=SC2086 # a list of words
need gcc libc6-dev python3-pil time $command_packages
work=$out/pictures
make -s -C "$top/tools/testing/pictures" O="$work" "$work/load"

# make_photograph FILE WIDTH HEIGHT PROGRESSIVE: shapes with noise, to be about as large as a real one
make_photograph() {
	[ -e "$1" ] || /usr/bin/python3 -c 'import sys
from PIL import Image
size = int(sys.argv[2]), int(sys.argv[3])
shapes = Image.effect_mandelbrot((600, 400), (-2, -1, 1, 1), 50).resize(size)
grain = Image.blend(shapes, Image.effect_noise(size, 30), 0.2)
Image.merge("RGB", (grain, grain, shapes)).save(
    sys.argv[1], quality=90, progressive=sys.argv[4] == "progressive")' "$@"
}

# measure COMMAND...: print the seconds and megabytes of the median of five runs.
measure() {
	rm -f "$work/runs"
	for _ in 1 2 3 4 5; do
		/usr/bin/time -a -o "$work/runs" -f '%e %M' "$@" >/dev/null
	done
	sort -n "$work/runs" | awk 'NR == 3 { printf " %7.2f %7.0f", $1, $2 / 1024 }'
}

pillow='import sys
from PIL import Image
picture = Image.open(sys.argv[1])
picture.draft("L", (96, 16))
picture.thumbnail((96, 16))'

printf '\n%-36s %7s %7s %7s %7s\n' "JPEG on the host; ours, then Pillow" s MB s MB
for kind in "6000 4000 baseline" "8660 5774 baseline" "6000 4000 progressive"; do
	file=$work/$(echo "$kind" | tr ' ' -).jpg
	# shellcheck disable=SC2086 # a list of words
	make_photograph "$file" $kind
	printf '%-36s' "$kind, $(du -m "$file" | cut -f 1) MB"
	measure "$work/load" "$file"
	measure /usr/bin/python3 -c "$pillow" "$file"
	echo
done

# Pillow stores only the part of each frame that has changed.
[ -e "$work/dots.gif" ] || /usr/bin/python3 -c 'import sys
from PIL import Image
frames = [Image.new("P", (1280, 720))]
frames[0].putpalette([0, 0, 0, 255, 255, 255])
for x in range(299):
    frames.append(frames[-1].copy())
    frames[-1].putpixel((x, x), 1)
frames[0].save(sys.argv[1], save_all=True, append_images=frames[1:])' "$work/dots.gif"
printf '%-36s' "GIF, 1280 720, 300 frames of 1 pixel"
measure "$work/load" "$work/dots.gif"
echo
