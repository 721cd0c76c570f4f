# SPDX-License-Identifier: GPL-2.0
# The policy in userspace, against the flash model: see Documentation/testing.md.

include mk/pdctl.mk

SIM_SOURCES := $(wildcard tests/sim/*.c policy/build.c tools/flash/*.c)
SIM_FLAGS := -I. -Itests/sim -Wno-shadow -Wno-sign-compare -Wno-missing-field-initializers

build/sim: $(SIM_SOURCES:%.c=build/sim-obj/%.o)
	$(CC) $(LDFLAGS) -o $@ $^

build/sim-obj/%.o: %.c mk/sim.mk
	@mkdir -p $(@D)
	$(CC) $(PDCTL_CPPFLAGS) $(PDCTL_CFLAGS) $(SIM_FLAGS) -O2 -g -fno-strict-aliasing \
		-MMD -MP -c -o $@ $<

-include $(SIM_SOURCES:%.c=build/sim-obj/%.d)
