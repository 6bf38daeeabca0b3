# SPDX-License-Identifier: GPL-2.0
# README.md lists the targets. kbuild reads Kbuild instead of this file.

KDIR ?= /lib/modules/$(shell uname -r)/build

-include $(KDIR)/include/config/auto.conf
include options.mk

nju_modules := $(if $(CONFIG_NJU_CORE),nju-core) $(if $(CONFIG_NJU_CHAR),nju-char) \
	$(foreach driver,$(nju_drivers),$(if $(CONFIG_$(driver)),$(subst NJU,nju,$(driver))))

.PHONY: modules skipped list headers clean install uninstall deb
.PHONY: demo shell test stress igt coverage mutate bench check

modules: skipped
	@$(if $(CONFIG_NJU_CORE),:,echo "error: this kernel can take none of the drivers" >&2; false)
	+@MAKE="$(MAKE)" tools/install/modules.sh "$(KDIR)" $(nju_modules)

skipped: headers
	@$(foreach driver,$(nju_drivers),$(if $(call nju_missing,$(driver)), \
		echo "Skipping $(driver): this kernel lacks $(call nju_missing,$(driver))";)) :

# For dkms.conf: the modules that will be built
list: headers
	@echo $(nju_modules)

headers:
	@tools/install/headers.sh "$(KDIR)"

clean:
	rm -rf build font-table.h left-out-*.c
	find . -path ./.git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers \
		-o -name modules.order \) -exec rm -f {} +

install:
	@tools/install/install.sh "$(KDIR)"

uninstall deb:
	@tools/install/$@.sh

demo shell:
	@tools/testing/demo/$@.sh

test stress igt coverage mutate:
	@tools/testing/suites/$@.sh $(SUITE)

bench:
	@tools/testing/benchmark/benchmark.sh $(SUITE)

check:
	@tools/testing/check/all.sh $(CHECK)
