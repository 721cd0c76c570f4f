// SPDX-License-Identifier: GPL-2.0
/* What a SCSI disk says about itself: the commands that do not reach the flash. */
#include <scsi/scsi_proto.h>

#include "scsi.h"
#include "simflash-compat.h"

/* Holds the longest reply. Each function below fills one in and returns its length, or 0. */
#define REPLY_SIZE 64

enum {
	VPD_PAGES = 0x00,
	VPD_SERIAL = 0x80,
	VPD_IDENTIFIERS = 0x83,
	VPD_LIMITS = 0xb0,
	VPD_CHARACTERISTICS = 0xb1,
	VPD_PROVISIONING = 0xb2,
};

enum { MODE_CACHING = 0x08, MODE_ALL = 0x3f };

/* Eight characters of vendor, sixteen of product and four of revision. */
static const char names[] = "simflashmodelled disk   1   ";

/* usb-storage never lets sd read these pages, so there they are as good as absent. */
static bool has_vpd(const struct flash_config *config)
{
	return config->host != FLASH_HOST_USB_STORAGE;
}

static bool can_unmap(const struct flash_config *config)
{
	return config->discard && has_vpd(config);
}

static size_t standard_inquiry(const struct flash_config *config, u8 *reply)
{
	size_t length = 8 + strlen(names);

	reply[1] = config->host == FLASH_HOST_USB_STORAGE ? 0x80 : 0;	/* removable */
	reply[2] = 5;							/* SPC-3 */
	reply[3] = 2;							/* the format */
	reply[4] = length - 5;
	reply[7] = config->host == FLASH_HOST_USB_STORAGE ? 0 : 2;	/* queues commands */
	memcpy(reply + 8, names, length - 8);
	return length;
}

/* One designator, in ASCII: the vendor and the serial number. */
static size_t vpd_identifiers(const struct simflash *sim, u8 *reply)
{
	reply[4] = 2;
	reply[5] = 1;
	reply[7] = sprintf(reply + 8, "%.8s%s", names, sim->serial);
	return 8 + reply[7];
}

static size_t vpd_limits(const struct flash_config *config, u8 *reply)
{
	if (can_unmap(config)) {
		put_unaligned_be32(SIMFLASH_MAX_DISCARD / config->logical_block_size, reply + 20);
		put_unaligned_be32(1, reply + 24);			/* ranges a command */
		put_unaligned_be32(config->page_size / config->logical_block_size, reply + 28);
	}
	return REPLY_SIZE;
}

static size_t vpd_body(const struct simflash *sim, u8 page, u8 *reply)
{
	static const u8 pages[] = { VPD_PAGES, VPD_SERIAL, VPD_IDENTIFIERS, VPD_LIMITS,
				    VPD_CHARACTERISTICS, VPD_PROVISIONING };

	switch (page) {
	case VPD_PAGES:
		memcpy(reply + 4, pages, sizeof(pages));
		return 4 + sizeof(pages);
	case VPD_SERIAL:
		return 4 + sprintf(reply + 4, "%s", sim->serial);
	case VPD_IDENTIFIERS:
		return vpd_identifiers(sim, reply);
	case VPD_LIMITS:
		return vpd_limits(&sim->config, reply);
	case VPD_CHARACTERISTICS:
		/* 1 is "does not rotate". A stick leaves it unsaid, and counts as rotating. */
		reply[5] = sim->config.host == FLASH_HOST_AHCI;
		return REPLY_SIZE;
	case VPD_PROVISIONING:
		reply[5] = can_unmap(&sim->config) ? 0x80 : 0;
		return 8;
	default:
		return 0;
	}
}

static size_t inquiry(const struct simflash *sim, const u8 *cdb, u8 *reply)
{
	size_t length;

	if (!(cdb[1] & 1))
		return standard_inquiry(&sim->config, reply);
	length = has_vpd(&sim->config) ? vpd_body(sim, cdb[2], reply) : 0;
	reply[1] = cdb[2];
	reply[3] = length - 4;
	return length;
}

static u64 last_block(const struct flash_config *config)
{
	return div_u64(config->capacity, config->logical_block_size) - 1;
}

static size_t read_capacity_10(const struct flash_config *config, u8 *reply)
{
	put_unaligned_be32(min_t(u64, last_block(config), U32_MAX), reply);
	put_unaligned_be32(config->logical_block_size, reply + 4);
	return 8;
}

static size_t read_capacity_16(const struct flash_config *config, u8 *reply)
{
	put_unaligned_be64(last_block(config), reply);
	put_unaligned_be32(config->logical_block_size, reply + 8);
	reply[14] = can_unmap(config) ? 0x80 : 0;
	return 32;
}

/* A header of 4 bytes, and the caching page of 20. */
static size_t mode_sense(const struct flash_config *config, u8 page, u8 *reply)
{
	if (page != MODE_CACHING && page != MODE_ALL)
		return 0;
	reply[0] = 24 - 1;
	reply[2] = config->write_cache && config->fua ? 0x10 : 0;
	reply[4] = MODE_CACHING;
	reply[5] = 20 - 2;
	reply[6] = config->write_cache ? 0x04 : 0;
	return 24;
}

/* Leaves the result in @cmd. */
void sim_disk_answer(const struct simflash *sim, struct scsi_cmnd *cmd)
{
	u8 reply[REPLY_SIZE] = {};
	const u8 *cdb = cmd->cmnd;
	size_t length = 0;

	switch (cdb[0]) {
	case TEST_UNIT_READY:
	case START_STOP:
	case ALLOW_MEDIUM_REMOVAL:
		return;
	case INQUIRY:
		length = inquiry(sim, cdb, reply);
		break;
	case READ_CAPACITY:
		length = read_capacity_10(&sim->config, reply);
		break;
	case SERVICE_ACTION_IN_16:
		if ((cdb[1] & 0x1f) == SAI_READ_CAPACITY_16)
			length = read_capacity_16(&sim->config, reply);
		break;
	case MODE_SENSE:
		length = mode_sense(&sim->config, cdb[2] & MODE_ALL, reply);
		break;
	default:
		scsi_build_sense(cmd, 0, ILLEGAL_REQUEST, SENSE_INVALID_OPCODE, 0);
		return;
	}
	if (length)
		scsi_set_resid(cmd, scsi_bufflen(cmd) - scsi_sg_copy_from_buffer(cmd, reply, length));
	else
		scsi_build_sense(cmd, 0, ILLEGAL_REQUEST, SENSE_INVALID_FIELD, 0);
}
