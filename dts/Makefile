# SPDX-License-Identifier: GPL-2.0

O ?= ../build/overlays

all: $(patsubst %.dts,$(O)/%.dtbo,$(wildcard *.dts))

# Parameters and fragments break dtc's rules for an ordinary tree, hence -q.
$(O)/%.dtbo: %.dts Makefile $(wildcard include/* *.dts)
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp -Iinclude -o $@.dts $<
	dtc -q -I dts -O dtb -o $@ $@.dts
	@rm $@.dts
