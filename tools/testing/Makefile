# SPDX-License-Identifier: GPL-2.0
# The guest's programs.

O ?= ../../build/programs
# SYSROOT has the libraries of another architecture.
TRIPLET := $(shell $(CC) -dumpmachine)
LIBRARIES := $(SYSROOT)/usr/lib/$(TRIPLET)
CFLAGS := -O2 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers -Werror -D_GNU_SOURCE -I. \
	-I$(SYSROOT)/usr/include/libdrm -idirafter $(SYSROOT)/usr/include
LDFLAGS := $(if $(SYSROOT),--sysroot=$(SYSROOT) -L$(LIBRARIES))

objects = $(patsubst %.c,$(O)/%.o,$(wildcard $(addsuffix /*.c,$1)))

vpath examples/%.c ..

all: $(O)/nju-test $(O)/nju-sim $(O)/nju-benchmark $(O)/nju-system $(O)/nju-show command

.PHONY: command
command:
	$(if $(SYSROOT),PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) \
		PKG_CONFIG_LIBDIR=$(LIBRARIES)/pkgconfig:$(SYSROOT)/usr/lib/pkgconfig:$(SYSROOT)/usr/share/pkgconfig) \
	$(MAKE) -C ../nju-lcd O=$(abspath $(O))/command PREFIX=/usr LDFLAGS="-s $(LDFLAGS)" \
		CFLAGS="-O2 -Werror -idirafter $(SYSROOT)/usr/include -idirafter $(SYSROOT)/usr/include/$(TRIPLET)"

$(O)/nju-test: $(call objects,guest harness suites/*)
$(O)/nju-sim: $(call objects,guest simulate)
$(O)/nju-benchmark: $(call objects,guest benchmark)
$(O)/nju-system: $(call objects,guest system)
$(O)/nju-show: $(O)/examples/nju-show.o

$(O)/nju-mmap: $(O)/stock/mmap.o
	$(CC) $(LDFLAGS) -s -o $@ $^

$(O)/nju-%:
	$(CC) $(LDFLAGS) -s -o $@ $^ -ldrm -lfdt -lpng -ludev

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/*/*.d $(O)/suites/*/*.d)
