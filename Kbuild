# SPDX-License-Identifier: GPL-2.0

ifneq ($(KBUILD_EXTMOD),)
include $(src)/options.mk
endif

ccflags-y := -I$(src)/drivers

obj-$(CONFIG_NJU_CORE) += nju-core.o
nju-core-y := $(addprefix drivers/core/, \
	bus.o bus-lines.o bus-parallel.o bus-serial.o bus-spi.o device.o icons.o \
	message.o pin.o power.o settings.o worker.o)

obj-$(CONFIG_NJU_CHAR) += nju-char.o
nju-char-y := $(addprefix drivers/auxdisplay/, \
	decode.o display.o flush.o font.o latin.o port.o screen.o sysfs.o view.o)

obj-$(CONFIG_NJU6635) += nju6635.o
nju6635-y := drivers/auxdisplay/nju6635.o
obj-$(CONFIG_NJU6636) += nju6636.o
nju6636-y := drivers/auxdisplay/nju6636.o
obj-$(CONFIG_NJU6467) += nju6467.o
nju6467-y := drivers/auxdisplay/nju6467.o

obj-$(CONFIG_NJU6580) += nju6580.o
nju6580-y := $(addprefix drivers/drm/nju6580-, chip.o drv.o kms.o picture.o sysfs.o)

obj-$(CONFIG_NJU6436) += nju6436.o
nju6436-y := $(addprefix drivers/input/nju6436-, \
	drv.o ir.o keys.o link.o requests.o segments.o)
