# SPDX-License-Identifier: GPL-2.0
# The nju-lcd command

O ?= ../../build/command
PREFIX ?= /usr
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

version := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)
packages := libdrm libevdev libkmod libpng libudev zlib
# These have no file for pkg-config everywhere, so they are known by a header.
unlisted := libfdt:libfdt.h libunistring:unistr.h

flags = -Wall -D_GNU_SOURCE -I. -DVERSION='"$(version)"' -DPREFIX='"$(PREFIX)"' \
	$(shell $(PKG_CONFIG) --cflags $(packages))
headers := $(wildcard *.h */*.h)

.PHONY: all install missing force
all: $(O)/nju-lcd

$(O)/nju-lcd: $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c))
	$(CC) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs $(packages)) -lfdt -lunistring

$(O)/%.o: %.c $(headers) $(O)/settings
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# It changes only with what is compiled in.
$(O)/settings: force
	@mkdir -p $(@D)
	@echo $(version) $(PREFIX) | cmp -s - $@ || echo $(version) $(PREFIX) >$@

install: all
	install -D -t "$(DESTDIR)$(PREFIX)/bin" $(O)/nju-lcd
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
