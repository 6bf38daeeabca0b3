# SPDX-License-Identifier: GPL-2.0
# "make help" lists the targets. kbuild reads Kbuild instead of this file.

ifneq ($(shell test -x tools/install/headers.sh || echo lost),)
$(error this copy's scripts have lost their run bits; use "git clone", or unpack a tar archive)
endif
ifneq ($(word 2,$(CURDIR)),)
ifneq ($(filter-out install uninstall deb clean help,$(or $(MAKECMDGOALS),modules)),)
$(error kbuild cannot work in a path that has a space; move this folder)
endif
endif

KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
# Where the kernel's configuration is
objects := $(if $(O),$(abspath $(O)),$(KDIR))
kbuild = $(MAKE) -C $(KDIR) $(if $(O),O=$(objects)) M=$(CURDIR)

-include $(objects)/include/config/auto.conf
include options.mk

nju_modules := $(if $(CONFIG_NJU_CORE),nju-core) $(if $(CONFIG_NJU_CHAR),nju-char) \
	$(foreach driver,$(nju_drivers),$(if $(CONFIG_$(driver)),$(subst NJU,nju,$(driver))))

.PHONY: modules modules_install skipped list headers help clean install uninstall deb
.PHONY: demo shell kunit test list-tests stress igt coverage mutate bench check release-check

modules: skipped
	@$(if $(CONFIG_NJU_CORE),:,echo "error: this kernel can take none of the drivers" >&2; false)
	+@tools/install/modules.sh "$(kbuild)" $(nju_modules)

modules_install: headers
	+$(kbuild) modules_install

help:
	@cat Documentation/make-help.txt

skipped: headers
	@$(foreach driver,$(nju_drivers),$(if $(call nju_missing,$(driver)), \
		echo "Skipping $(driver): this kernel lacks $(call nju_missing,$(driver))";)) :

# For dkms.conf: the modules that will be built
list: headers
	@echo $(nju_modules)

headers:
	@tools/install/headers.sh "$(objects)"

clean:
	rm -rf build font-table.h left-out-*.c
	find . -path ./.git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers \
		-o -name modules.order \) -exec rm -f {} +

install:
	@tools/install/install.sh "$(objects)"

uninstall deb:
	@tools/install/$@.sh

demo:
	@mkdir -p build
	@tools/simulate --png build/demo.png tools/testing/simulate/demo
	@echo Saved as build/demo.png

shell:
	@tools/simulate

kunit test list-tests stress igt coverage mutate:
	@tools/testing/run/$@.sh $(SUITE)

bench:
	@tools/testing/benchmark/benchmark.sh $(SUITE)

check:
	@tools/testing/check/all.sh $(CHECK)

release-check:
	@tools/testing/check/release.sh
