// SPDX-License-Identifier: GPL-2.0
/* /sys/module/simflash/model/: the model's counters, one a file, and its settings. */
#include <linux/module.h>
#include <linux/sysfs.h>

#include "simflash.h"

struct counter {
	struct kobj_attribute attribute;
	size_t offset;
	u32 divisor;
};

static ssize_t counter_show(struct kobject *dir, struct kobj_attribute *attribute, char *page)
{
	const struct counter *counter = container_of(attribute, struct counter, attribute);
	struct simflash *sim = &simflash;
	const void *counters = flash_counters(sim->model);
	u64 value;

	spin_lock(&sim->lock);
	value = *(const u64 *)(counters + counter->offset);
	spin_unlock(&sim->lock);
	return sysfs_emit(page, "%llu\n", div_u64(value, counter->divisor));
}

#define SCALED_COUNTER(name, member, divisor)						\
	static struct counter counter_##name = {					\
		__ATTR(name, 0444, counter_show, NULL),					\
		offsetof(struct flash_counters, member), divisor			\
	}
#define COUNTER(name) SCALED_COUNTER(name, name, 1)

COUNTER(host_bytes_read);
COUNTER(host_bytes_written);
COUNTER(host_bytes_discarded);
COUNTER(host_pages_written);
COUNTER(pages_read);
COUNTER(pages_programmed);
COUNTER(pages_copied);
COUNTER(map_pages_read);
COUNTER(map_pages_programmed);
COUNTER(erases);
COUNTER(switch_merges);
COUNTER(partial_merges);
COUNTER(full_merges);
COUNTER(flushes);
COUNTER(scattered_writes);
COUNTER(stalls);
COUNTER(slc_bytes_written);
SCALED_COUNTER(die_busy_usec, die_busy_nsec, NSEC_PER_USEC);

static ssize_t config_show(struct kobject *dir, struct kobj_attribute *attribute, char *page)
{
	const struct simflash *sim = &simflash;
	int length = 0;
	char value[32];

	for (unsigned int i = 0; flash_key_name(i); i++) {
		flash_config_get(&sim->config, i, value, sizeof(value));
		length += sysfs_emit_at(page, length, "%s=%s\n", flash_key_name(i), value);
	}
	return length;
}

static struct kobj_attribute config_attribute = __ATTR_RO(config);

static struct attribute *attributes[] = {
	&counter_host_bytes_read.attribute.attr,
	&counter_host_bytes_written.attribute.attr,
	&counter_host_bytes_discarded.attribute.attr,
	&counter_host_pages_written.attribute.attr,
	&counter_pages_read.attribute.attr,
	&counter_pages_programmed.attribute.attr,
	&counter_pages_copied.attribute.attr,
	&counter_map_pages_read.attribute.attr,
	&counter_map_pages_programmed.attribute.attr,
	&counter_erases.attribute.attr,
	&counter_switch_merges.attribute.attr,
	&counter_partial_merges.attribute.attr,
	&counter_full_merges.attribute.attr,
	&counter_flushes.attribute.attr,
	&counter_scattered_writes.attribute.attr,
	&counter_stalls.attribute.attr,
	&counter_slc_bytes_written.attribute.attr,
	&counter_die_busy_usec.attribute.attr,
	&config_attribute.attr,
	NULL
};

static const struct attribute_group group = {
	.attrs = attributes,
};

int simflash_counters_add(struct simflash *sim)
{
	int error;

	sim->counters = kobject_create_and_add("model", &THIS_MODULE->mkobj.kobj);
	if (!sim->counters)
		return -ENOMEM;
	error = sysfs_create_group(sim->counters, &group);
	if (error)
		kobject_put(sim->counters);
	return error;
}

void simflash_counters_remove(struct simflash *sim)
{
	sysfs_remove_group(sim->counters, &group);
	kobject_put(sim->counters);
}
