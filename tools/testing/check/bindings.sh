#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The bindings, their examples and the overlays, under the dt-schema tools. Any word from those fails.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/kernel-source.sh"

has_package dt-schema || { say "Skipped: this Debian has no dt-schema." && exit 77; }
need dt-schema yamllint device-tree-compiler cpp
source=$(kernel_source)
work=$out/bindings
bindings=$top/Documentation/devicetree/bindings
rm -rf "$work"
mkdir -p "$work"

# The kernel's schemas that ours refer to
cp -R "$bindings" "$work/schemas"
for schema in input/input input/matrix-keymap leds/common spi/spi-peripheral-props; do
	install -D -m 644 "$source/Documentation/devicetree/bindings/$schema.yaml" \
		"$work/schemas/$schema.yaml"
done
# The last refers to those of some SPI controllers in turn.
sed -i '/^allOf:/,/^$/d' "$work/schemas/spi/spi-peripheral-props.yaml"

{
	yamllint -s -c "$source/Documentation/devicetree/bindings/.yamllint" "$bindings"
	dt-doc-validate -u "$work/schemas" "$work"/schemas/*/njr,*.yaml
	dt-mk-schema -j -o "$work/schema.json" "$work/schemas"
	for binding in "$bindings"/*/njr,[ln]*.yaml; do
		example=$work/$(basename "$binding" .yaml).dtb
		dt-extract-example "$binding" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" |
			dtc -Wno-avoid_unnecessary_addr_size -o "$example"
		dt-validate -s "$work/schema.json" "$example"
	done
} >"$work/log" 2>&1 || echo "a tool failed" >>"$work/log"
[ ! -s "$work/log" ] || die "$(cat "$work/log")"

# The base tree is the simulated board, which has a Raspberry Pi's labels.
mkdir "$work/merged"
make -s -C "$top/dts" O="$out/overlays"
cpp -nostdinc -undef -x assembler-with-cpp "$top/tools/testing/sim/board/board.dts" |
	sed '\|^/plugin/|d; s|^&{/}|/|' | dtc -q -@ -o "$work/merged/base"
for overlay in "$top"/dts/*.dts; do
	name=$(basename "$overlay" .dts)
	fdtoverlay -i "$work/merged/base" -o "$work/merged/$name.dtb" "$out/overlays/$name.dtbo"
done
dt-validate -l njr, -s "$work/schema.json" "$work"/merged/*.dtb >"$work/log" 2>&1 ||
	echo "dt-validate failed" >>"$work/log"
[ ! -s "$work/log" ] || die "$(cat "$work/log")"

# dt-validate is also silent about a node that no schema matched.
for example in "$work"/*.dtb "$work"/merged/*.dtb; do
	dtc -q -O dts "$example" | sed 's/compatible = "njr,.*/& wrong-property;/' |
		dtc -q -o "$work/wrong" -O dtb
	mv "$work/wrong" "$work/wrong.dtb"
	dt-validate -l njr, -s "$work/schema.json" "$work/wrong.dtb" 2>&1 | grep -q wrong-property ||
		die "the binding of $example takes a property that does not exist"
done
