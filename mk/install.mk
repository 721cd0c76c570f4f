# SPDX-License-Identifier: GPL-2.0
# Installing, removing and packaging. No target here loads or unloads a module,
# or changes a disk's scheduler.

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' packaging/dkms/dkms.conf)

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions

# What has the module built for a new kernel: Debian's two hooks, kernel-install's, pacman's.
KERNEL_HOOKS ?= /etc/kernel/postinst.d/pardispatcher /etc/kernel/header_postinst.d/pardispatcher \
	/etc/kernel/install.d/45-pardispatcher.install \
	$(if $(wildcard $(DESTDIR)/etc/pacman.conf),/etc/pacman.d/hooks/71-pardispatcher.hook)

# DKMS keeps the module built for every kernel, so it is used where it exists,
# unless the user stages the files or asks for one kernel by KDIR.
ifeq ($(DESTDIR)$(filter-out file,$(origin KDIR)),)
DKMS ?= $(if $(shell PATH="$$PATH:/usr/sbin" command -v dkms),1,0)
endif

# DKMS, modprobe and the hooks look in fixed places, whatever PREFIX is.
dkms_source = $(DESTDIR)/usr/src/pardispatcher-$(VERSION)
build_module = $(DESTDIR)/usr/lib/pardispatcher/build-module
module_root = $(DESTDIR)/lib/modules
module_file = updates/pardispatcher-iosched.ko
release = $(shell cut -d'"' -f2 '$(KDIR)/include/generated/utsrelease.h')

module_sources = Kbuild $(filter-out %.mod.c,$(wildcard *.c *.h)) \
	$(sort $(shell find $(wildcard compat elevator policy) -name generated -prune -o \
		-type f ! -name '.*' ! -name '*.o' -print))

.PHONY: install install-tools install-module install-dkms uninstall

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
		install -Dm$$([ -x $$file ] && echo 755 || echo 644) $$file \
			'$(dkms_source)'/$$file || exit; \
	done
	install -m644 packaging/dkms/dkms.conf '$(dkms_source)'
	sed 's/@VERSION@/$(VERSION)/' packaging/dkms/build-module | \
		install -D /dev/stdin '$(build_module)'
	for hook in $(KERNEL_HOOKS); do \
		case $$hook in \
		*.hook) install -Dm644 packaging/dkms/pacman-hook '$(DESTDIR)'$$hook ;; \
		*) install -D packaging/dkms/kernel-hook '$(DESTDIR)'$$hook ;; \
		esac || exit; \
	done
	$(if $(DESTDIR),,$(build_module))

uninstall:
	$(if $(DESTDIR),,@$(forget_dkms))
	rm -rf '$(dkms_source)' '$(DESTDIR)/usr/lib/pardispatcher'
	rm -f $(foreach hook,$(KERNEL_HOOKS),'$(DESTDIR)$(hook)')
	rm -f '$(DESTDIR)$(BINDIR)/pdctl' '$(DESTDIR)$(MANDIR)/man8/pdctl.8' \
		'$(DESTDIR)$(COMPLETIONDIR)/pdctl' \
		'$(DESTDIR)$(UDEVDIR)/99-pardispatcher.rules'
	@for dir in '$(module_root)'/*; do \
		[ -e "$$dir/$(module_file)" ] || continue; \
		rm -v "$$dir/$(module_file)" || exit; \
		$(if $(DESTDIR),,depmod "$${dir##*/}" || exit;) \
	done

.PHONY: dist deb rpm arch kernel-patch

dist deb rpm arch:
	@packaging/build $@

kernel-patch:
	@mkdir -p build
	packaging/kernel-patch $(VERSION) >build/kernel-patch.new
	mv build/kernel-patch.new build/pardispatcher-$(VERSION).patch

define forget_dkms
if dpkg-query -W -f '$${db:Status-Status}' pardispatcher-dkms 2>/dev/null | \
		grep -qx installed; then \
	echo "The package pardispatcher-dkms is installed: remove it with apt." >&2; \
	exit 1; \
fi; \
[ ! -x $(build_module) ] || $(build_module) --remove || exit; \
for dir in /var/lib/dkms/pardispatcher/[0-9]*; do \
	[ -d "$$dir" ] || continue; \
	dkms remove "pardispatcher/$${dir##*/}" --all || exit; \
done; \
for conf in /usr/src/pardispatcher-[0-9]*/dkms.conf; do \
	[ ! -f "$$conf" ] || rm -r "$${conf%/*}" || exit; \
done
endef
