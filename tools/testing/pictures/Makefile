# SPDX-License-Identifier: GPL-2.0
# The command's picture readers, as programs for the host

O ?= ../../../build/pictures
command := ../../nju-lcd
readers := $(filter-out %/image.c,$(wildcard $(command)/image/*.c)) $(command)/common/util.c

$(O)/fuzz: sanitizers := -fsanitize=address,undefined -fno-sanitize-recover=all

$(O)/%: %.c $(readers) $(wildcard $(command)/image/*.h)
	@mkdir -p $(@D)
	$(CC) -O2 -g -Wall -Werror -D_GNU_SOURCE $(sanitizers) -I$(command) -o $@ $< $(readers) \
		-lgif -ljpeg -lnetpbm -lpng
