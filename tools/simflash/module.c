// SPDX-License-Identifier: GPL-2.0
/* Loading the module plugs the device in, and unloading it pulls the device out. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/vmalloc.h>

#include "simflash.h"

struct simflash simflash;
static const struct simflash_host *host;

static char *spec = "sd-card";
module_param(spec, charp, 0444);
MODULE_PARM_DESC(spec, "the device to model: PRESET[,KEY=VALUE]...");

static int get_disk(char *page, const struct kernel_param *param)
{
	return sysfs_emit(page, "%s\n", simflash.disk_name);
}

static int set_disk(const char *value, const struct kernel_param *param)
{
	return -EPERM;
}

static const struct kernel_param_ops disk_ops = { .get = get_disk, .set = set_disk };
module_param_cb(disk, &disk_ops, NULL, 0444);
MODULE_PARM_DESC(disk, "the name that the disk was given; cannot be set");

static int start_model(struct simflash *sim)
{
	struct flash_error error;
	size_t size;
	void *memory;

	if (!flash_config_parse(&sim->config, spec, &error)) {
		pr_err("%s\n", error.text);
		return -EINVAL;
	}
	if (sim->config.capacity >> PAGE_SHIFT > ULONG_MAX || sim->config.max_request < PAGE_SIZE) {
		pr_err("capacity is too large or max_request too small for this machine\n");
		return -EINVAL;
	}
	size = flash_memory_size(&sim->config);
	memory = size >> PAGE_SHIFT < totalram_pages() / 2 ? vzalloc(size) : NULL;
	if (!memory) {
		pr_err("no memory for a map of %zu MiB; lower capacity or raise page_size\n",
		       size >> 20);
		return -ENOMEM;
	}
	sim->model = flash_init(memory, &sim->config);
	snprintf(sim->serial, sizeof(sim->serial), "SIM%08X", sim->config.seed);
	return 0;
}

static void stop_model(struct simflash *sim)
{
	simflash_store_destroy(&sim->store);
	vfree(sim->model);
}

/* A USB stick's serial number is here too: on an ancestor of its disk. */
static ssize_t serial_show(struct device *dev, struct device_attribute *attribute, char *page)
{
	return sysfs_emit(page, "%s\n", simflash.serial);
}
static DEVICE_ATTR_RO(serial);

static int add_parent(struct simflash *sim)
{
	struct platform_device_info info = {
		.name = KBUILD_MODNAME,
		.id = PLATFORM_DEVID_NONE,
		.dma_mask = DMA_BIT_MASK(64),
	};
	struct platform_device *parent = platform_device_register_full(&info);
	int error;

	if (IS_ERR(parent))
		return PTR_ERR(parent);
	sim->parent = &parent->dev;
	error = device_create_file(sim->parent, &dev_attr_serial);
	if (error)
		platform_device_unregister(parent);
	return error;
}

static void remove_parent(struct simflash *sim)
{
	device_remove_file(sim->parent, &dev_attr_serial);
	platform_device_unregister(to_platform_device(sim->parent));
}

/* Returns NULL if the kernel was built without the subsystem. */
static const struct simflash_host *find_host(enum flash_host kind)
{
	switch (kind) {
	case FLASH_HOST_PLAIN:
		return &simflash_plain_host;
	case FLASH_HOST_MMC:
	case FLASH_HOST_MMC_HSQ:
		return IS_ENABLED(CONFIG_MMC) ? &simflash_mmc_host : NULL;
	default:
		return IS_ENABLED(CONFIG_SCSI) ? &simflash_scsi_host : NULL;
	}
}

/* Partitions and an eMMC's boot areas are children of the disk, so it is met first. */
static int note_disk(struct device *dev, void *name)
{
	if (!dev->class || strcmp(dev->class->name, "block") != 0)
		return device_for_each_child(dev, name, note_disk);
	strscpy(name, dev_name(dev), DISK_NAME_LEN);
	return 1;
}

/* Returns once the disk exists. */
static int plug(struct simflash *sim)
{
	int error;

	host = find_host(sim->config.host);
	if (!host) {
		pr_err("this kernel lacks the subsystem for host=%s; use host=plain\n",
		       flash_host_names[sim->config.host]);
		return -ENODEV;
	}
	if (!host->disk_driver)
		return host->add(sim);

	/* It may be built in. If it is missing, no disk appears. */
	request_module("%s", host->disk_driver);
	error = host->add(sim);
	if (error)
		return error;
	wait_for_device_probe();
	if (note_disk(sim->parent, sim->disk_name))
		return 0;
	pr_err("%s made no disk\n", host->disk_driver);
	host->remove();
	return -ENODEV;
}

static int __init simflash_init(void)
{
	struct simflash *sim = &simflash;
	int error;

	spin_lock_init(&sim->lock);
	xa_init(&sim->store.pages);
	error = start_model(sim);
	if (error)
		return error;
	error = simflash_counters_add(sim);
	if (error)
		goto no_counters;
	error = add_parent(sim);
	if (error)
		goto no_parent;
	error = plug(sim);
	if (error)
		goto no_disk;
	return 0;

no_disk:
	remove_parent(sim);
no_parent:
	simflash_counters_remove(sim);
no_counters:
	stop_model(sim);
	return error;
}

static void __exit simflash_exit(void)
{
	host->remove();
	remove_parent(&simflash);
	simflash_counters_remove(&simflash);
	stop_model(&simflash);
}

module_init(simflash_init);
module_exit(simflash_exit);

MODULE_DESCRIPTION("A disk with the timing and wear of modelled flash");
MODULE_LICENSE("GPL");
