# SPDX-License-Identifier: GPL-2.0
# The nju-lcd command

O ?= ../../build/command
PREFIX ?= /usr
PKG_CONFIG ?= pkg-config
# Where "nju-lcd bring-up" asks people to send its report, if a packager has such a place
REPORT_ADDRESS ?=
CFLAGS ?= -O2 -g

version := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)
packages := fribidi libdrm libevdev libjpeg libpng libudev zlib
# These have no file for pkg-config everywhere, so they are known by a header.
unlisted := libfdt:libfdt.h libgif:gif_lib.h libnetpbm:netpbm/pam.h libunistring:unistr.h
libraries = -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(packages)) \
	-ldl -lfdt -lgif -lnetpbm -lunistring

includes := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I $(packages) 2>/dev/null))
flags = -Wall -fPIC -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I. -Ikernel-api -I../../drivers \
	-DVERSION='"$(version)"' -DPREFIX='"$(PREFIX)"' -DREPORT_ADDRESS='"$(REPORT_ADDRESS)"' \
	$(includes)

# show/width.c measures text with the drivers' own code.
from_drivers := charset/accents.c charset/decode.c charset/kana.c charset/fallback.c \
	input/nju6436-text.c
vpath %.c ../../drivers
# Loading the picture libraries would slow every subcommand, so their readers are a plugin.
readers := $(filter-out image/image.c,$(wildcard image/*.c))
sources := $(filter-out $(readers),$(wildcard *.c */*.c)) $(from_drivers)
headers := $(wildcard *.h */*.h */*/*.h ../../drivers/charset/*.h) ../../drivers/input/nju6436-text.h

.PHONY: all install missing force
all: $(O)/nju-lcd $(O)/nju-lcd-image.so

# It finds the plugin where that is installed, or beside itself.
$(O)/nju-lcd: $(sources:%.c=$(O)/%.o)
	$(CC) $(LDFLAGS) -Wl,-rpath,'$$ORIGIN/../lib/nju-lcd:$$ORIGIN' -o $@ $^ $(libraries)

$(O)/nju-lcd-image.so: $(readers:%.c=$(O)/%.o) $(O)/common/util.o
	$(CC) $(LDFLAGS) -shared -o $@ $^ $(libraries)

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
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/lib/nju-lcd" $(O)/nju-lcd-image.so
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
