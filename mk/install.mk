# SPDX-License-Identifier: GPL-2.0
# Installing, removing and packaging. No target here loads or unloads a module,
# or changes a disk's scheduler.

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions

# DKMS keeps the module built for every kernel, so it is used where it exists,
# unless the user stages the files or asks for one kernel by KDIR.
ifeq ($(DESTDIR)$(filter-out file,$(origin KDIR)),)
DKMS ?= $(if $(shell PATH="$$PATH:/usr/sbin" command -v dkms),1,0)
endif

# DKMS and modprobe look in fixed places, whatever PREFIX is.
dkms_source = $(DESTDIR)/usr/src/pardispatcher-$(VERSION)
module_root = $(DESTDIR)/lib/modules
module_file = updates/pardispatcher-iosched.ko
release = $(shell cut -d'"' -f2 '$(KDIR)/include/generated/utsrelease.h')

module_sources = dkms.conf Kbuild $(filter-out %.mod.c,$(wildcard *.c *.h)) \
	$(sort $(shell find $(wildcard compat elevator policy) -name generated -prune -o \
		-type f ! -name '.*' ! -name '*.o' -print))

.PHONY: install install-tools install-module install-dkms uninstall deb

install: install-tools $(if $(filter 1,$(DKMS)),install-dkms,install-module)

install-tools: pdctl
	install -D pdctl '$(DESTDIR)$(BINDIR)/pdctl'
	install -Dm644 Documentation/pdctl.8 '$(DESTDIR)$(MANDIR)/man8/pdctl.8'
	install -Dm644 tools/pdctl/completion.bash '$(DESTDIR)$(COMPLETIONDIR)/pdctl'
	sed 's|/usr/bin/pdctl|$(BINDIR)/pdctl|g' tools/pdctl/99-pardispatcher.rules | \
		install -Dm644 /dev/stdin '$(DESTDIR)$(UDEVDIR)/99-pardispatcher.rules'

install-module: module
	install -Dm644 pardispatcher-iosched.ko '$(module_root)/$(release)/$(module_file)'
	$(if $(DESTDIR),,depmod '$(release)')

# Builds of an earlier checkout go first: DKMS would take them for current.
install-dkms:
	$(if $(DESTDIR),,@$(forget_dkms))
	rm -rf '$(dkms_source)'
	@for file in $(module_sources); do \
		install -Dm644 $$file '$(dkms_source)'/$$file || exit; \
	done
ifeq ($(DESTDIR),)
	dkms add pardispatcher/$(VERSION)
	@$(build_with_dkms)
endif

uninstall:
	$(if $(DESTDIR),,@$(forget_dkms))
	rm -rf '$(dkms_source)'
	rm -f '$(DESTDIR)$(BINDIR)/pdctl' '$(DESTDIR)$(MANDIR)/man8/pdctl.8' \
		'$(DESTDIR)$(COMPLETIONDIR)/pdctl' \
		'$(DESTDIR)$(UDEVDIR)/99-pardispatcher.rules'
	@for dir in '$(module_root)'/*; do \
		[ -e "$$dir/$(module_file)" ] || continue; \
		rm -v "$$dir/$(module_file)" || exit; \
		$(if $(DESTDIR),,depmod "$${dir##*/}" || exit;) \
	done

deb:
	@tools/make-deb

define forget_dkms
if dpkg-query -W -f '$${db:Status-Status}' pardispatcher-dkms 2>/dev/null | \
		grep -qx installed; then \
	echo "The package pardispatcher-dkms is installed: remove it with apt." >&2; \
	exit 1; \
fi; \
for dir in /var/lib/dkms/pardispatcher/[0-9]*; do \
	[ -d "$$dir" ] || continue; \
	dkms remove "pardispatcher/$${dir##*/}" --all || exit; \
	rm -rf "/usr/src/pardispatcher-$${dir##*/}"; \
done
endef

# For each kernel that has headers. Status 77 is DKMS's for one that is too old.
define build_with_dkms
built=; \
for dir in /lib/modules/*/build; do \
	[ -f "$$dir/Makefile" ] || continue; \
	dkms install pardispatcher/$(VERSION) -k "$$(basename "$${dir%/*}")" && \
		built=1 || [ $$? = 77 ] || exit 1; \
done; \
[ "$$built" ] || { \
	echo "No kernel from 6.1 on has its headers installed: install them." >&2; \
	exit 1; }
endef
