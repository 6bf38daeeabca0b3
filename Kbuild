# SPDX-License-Identifier: GPL-2.0

# Inside a kernel tree before 6.10, $(src) is relative to the top of the source.
nju_source := $(firstword $(wildcard $(src)/drivers $(srctree)/$(src)/drivers))

ifneq ($(KBUILD_EXTMOD),)
include $(src)/options.mk
endif

ccflags-y := -I$(obj) $(if $(CONFIG_CHARLCD),-DNJU_HAVE_CHARLCD)
include $(nju_source)/compat/flags.mk

obj-$(CONFIG_NJU_CORE) += nju-core.o
nju-core-y := $(addprefix drivers/core/, \
	bus.o bus-lines.o bus-parallel.o bus-serial.o bus-spi.o device.o icons.o \
	light.o light-sysfs.o message.o message-files.o message-write.o pin.o power.o rows.o \
	rows-syntax.o settings.o supply.o worker.o)
nju-core-y += $(if $(CONFIG_I2C),drivers/core/bus-backpack.o drivers/core/i2c-send.o)
nju-core-y += $(addprefix drivers/charset/, accents.o decode.o kana.o fallback.o)

obj-$(CONFIG_NJU_CHAR) += nju-char.o
nju-char-y := $(addprefix drivers/auxdisplay/, \
	probe.o sysfs.o dev-lcd/screen.o compose-view.o glyph-choice.o glyph-placing.o \
	send.o send-ram.o)
nju-char-y += drivers/charset/font.o
ifneq ($(CONFIG_CHARLCD),)
nju-char-y += $(addprefix drivers/auxdisplay/dev-lcd/, core-file.o escapes.o file.o hd44780.o ops.o)
endif

nju_charset := $(nju_source)/charset
include $(nju_charset)/font.mk
$(obj)/drivers/charset/font.o: $(obj)/font-table.h

obj-$(CONFIG_NJU6635) += nju6635.o
nju6635-y := drivers/auxdisplay/nju6635.o
obj-$(CONFIG_NJU6636) += nju6636.o
nju6636-y := drivers/auxdisplay/nju6636.o
obj-$(CONFIG_NJU6467) += nju6467.o
nju6467-y := drivers/auxdisplay/nju6467.o

obj-$(CONFIG_NJU6580) += nju6580.o
nju6580-y := $(addprefix drivers/drm/nju6580-, \
	chip.o console.o drv.o fbdev.o kms.o picture.o ram.o rows.o scroll.o sysfs.o)
nju6580-y += drivers/compat/fbdev.o

obj-$(CONFIG_NJU6436) += nju6436.o
nju6436-y := $(addprefix drivers/input/nju6436-, \
	digits.o drv.o ir.o keys.o link.o requests.o segments.o text.o words.o)

# The installed source lacks this folder, into which "make clean" would otherwise go.
ifneq ($(CONFIG_NJU_KUNIT_TEST),)
obj-$(CONFIG_NJU_KUNIT_TEST) += kunit/
endif

# tools/install/modules.sh names here the modules that do not compile.
$(foreach module,$(nju_left_out),$(eval $(module)-y := left-out-$(module).o))
