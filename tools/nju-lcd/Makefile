# SPDX-License-Identifier: GPL-2.0
# The nju-lcd command

O ?= ../../build/command
PREFIX ?= /usr
PKG_CONFIG ?= pkg-config
# Where "nju-lcd bring-up" asks people to send its report, if a packager has such a place
REPORT_ADDRESS ?=
CFLAGS ?= -O2 -g

version := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)
# Each of these folders becomes a plugin, with these libraries.
plugins := bring-up doctor dots image keys map
packages_main := libudev
packages_doctor := libkmod
packages_dots := fribidi libdrm zlib
packages_image := GraphicsMagick
packages_keys := libevdev
packages_map := libevdev
packages := $(sort $(foreach part,main $(plugins),$(packages_$(part))))
# These have no file for pkg-config everywhere, so they are known by a header.
unlisted := libfdt:libfdt.h libunistring:unistr.h
libraries_main := -ldl -lunistring
libraries_doctor := -lfdt
libraries_dots := -lunistring

includes := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I $(packages) 2>/dev/null))
flags = -Wall -fPIC -D_GNU_SOURCE -I. -DVERSION='"$(version)"' -DPREFIX='"$(PREFIX)"' \
	-DREPORT_ADDRESS='"$(REPORT_ADDRESS)"' $(includes)
headers := $(wildcard *.h */*.h) ../../drivers/charset/aliases.h
objects = $(patsubst %.c,$(O)/%.o,$(wildcard $(addsuffix *.c,$1)))
libraries = -Wl,--as-needed $(libraries_$1) \
	$(if $(packages_$1),$(shell $(PKG_CONFIG) --libs $(packages_$1)))

.PHONY: all install missing force
.SECONDARY:
all: $(O)/nju-lcd $(plugins:%=$(O)/nju-lcd-%.so)

# It finds the plugins beside itself, or as they are installed.
$(O)/nju-lcd: $(call objects,./ common/ show/)
	$(CC) $(LDFLAGS) -rdynamic -Wl,-rpath,'$$ORIGIN/../lib/nju-lcd:$$ORIGIN' -o $@ $^ \
		$(call libraries,main)

# These three also use the NJU6580's framebuffer.
$(O)/nju-lcd-bring-up.so $(O)/nju-lcd-doctor.so $(O)/nju-lcd-image.so: $(O)/nju-lcd-dots.so

.SECONDEXPANSION:
$(O)/nju-lcd-%.so: $$(call objects,$$*/)
	$(CC) $(LDFLAGS) -shared -Wl,-soname,$(@F) -Wl,-rpath,'$$ORIGIN' -o $@ $^ $(call libraries,$*)

$(O)/%.o: %.c $(headers) $(O)/settings
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# It changes only with what is compiled in.
settings := $(version) $(PREFIX) $(REPORT_ADDRESS)
$(O)/settings: force
	@mkdir -p $(@D)
	@echo '$(settings)' | cmp -s - $@ || echo '$(settings)' >$@

install: all
	install -D -t "$(DESTDIR)$(PREFIX)/bin" $(O)/nju-lcd
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/lib/nju-lcd" $(plugins:%=$(O)/nju-lcd-%.so)
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/man/man1" nju-lcd.1
	install -D -m 644 completion.bash \
		"$(DESTDIR)$(PREFIX)/share/bash-completion/completions/nju-lcd"

# The libraries that are not there, each after a space
missing:
	@for name in $(packages); do \
		$(PKG_CONFIG) --exists $$name 2>/dev/null || printf ' %s' $$name; \
	done; \
	for pair in $(unlisted); do \
		$(CC) $(CPPFLAGS) -E -include $${pair#*:} - </dev/null >/dev/null 2>&1 || \
			printf ' %s' $${pair%:*}; \
	done
