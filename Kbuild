# SPDX-License-Identifier: GPL-2.0

obj-m := pardispatcher-iosched.o

pd-objs := pardispatcher.o merge.o tags.o sysfs.o debugfs.o trace.o \
	   dispatch.o turn.o region.o pool.o \
	   adaptive.o streams.o bound.o pace.o rate.o hold.o trial.o \
	   compat/layout-proof.o compat/shallow.o
pardispatcher-iosched-y := $(pd-objs)

ccflags-y := -I$(src) -I$(obj)

include $(src)/compat/Kbuild.layout

$(addprefix $(obj)/,$(pd-objs)): $(pd-layout)
