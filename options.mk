# SPDX-License-Identifier: GPL-2.0
# Outside a kernel tree no Kconfig runs, so this chooses the drivers: each whose
# kernel options are set. It expects the kernel's CONFIG_ variables.

nju_drivers := NJU6635 NJU6636 NJU6467 NJU6580 NJU6436

nju_needs := GPIOLIB SPI_MASTER LEDS_CLASS NLS
nju_needs_NJU6580 := DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER BITREVERSE
nju_needs_NJU6436 := INPUT INPUT_MATRIXKMAP RC_CORE BITREVERSE

# $(call nju_missing,DRIVER): the options that it needs and the kernel lacks
nju_missing = $(strip $(foreach option,$(nju_needs) $(nju_needs_$1), \
	$(if $(CONFIG_$(option)),,CONFIG_$(option))))

$(foreach driver,$(nju_drivers),$(eval CONFIG_$(driver) := $(if $(call nju_missing,$(driver)),,m)))
CONFIG_NJU_CHAR := $(or $(CONFIG_NJU6635),$(CONFIG_NJU6636),$(CONFIG_NJU6467))
CONFIG_NJU_CORE := $(or $(CONFIG_NJU_CHAR),$(CONFIG_NJU6580),$(CONFIG_NJU6436))
