# SPDX-License-Identifier: GPL-2.0
# The nju-lcd command

O ?= ../../build/command
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)
CFLAGS ?= -O2
# SYSROOT has the libraries of another architecture.
override CFLAGS += -Wall -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -idirafter $(SYSROOT)/usr/include \
	-I$(SYSROOT)/usr/include/libdrm -I$(SYSROOT)/usr/include/libevdev-1.0

$(O)/nju-lcd: $(patsubst %.c,$(O)/%.o,$(wildcard *.c))
	$(CC) $(LDFLAGS) -s -o $@ $^ -ldrm -levdev -lfdt -lpng -ludev -lunistring -lz

$(O)/%.o: %.c $(wildcard *.h) ../../dkms.conf
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<
