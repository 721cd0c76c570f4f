# SPDX-License-Identifier: GPL-2.0
#
# KDIR    the target kernel's build directory
# KSRC    its source tree, for a kernel with no BTF and a layout that we do not know
# KIMAGE  its boot image, where KDIR holds no vmlinux
# KLAYOUT the known layout to assume, or "auto": see compat/derive-layout

KDIR ?= /lib/modules/$(shell uname -r)/build

.DEFAULT_GOAL := all
.PHONY: all module clean

all: module pdctl

# kbuild runs in KDIR, so it needs absolute paths.
module:
	@test -f '$(KDIR)/Makefile' || { \
		echo "No kernel build directory at $(KDIR):" \
		     "install the kernel's headers, or set KDIR." >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' \
		$(if $(KSRC),KSRC='$(abspath $(KSRC))') \
		$(if $(KIMAGE),KIMAGE='$(abspath $(KIMAGE))') modules

clean:
	rm -rf build pdctl compat/generated Module.symvers modules.order
	rm -f *.ko *.o *.mod *.mod.c .*.o .*.cmd .*.d
	find $(wildcard compat elevator policy) \( -name '*.o' -o -name '.*.cmd' \) -delete

include $(sort $(wildcard mk/*.mk))
