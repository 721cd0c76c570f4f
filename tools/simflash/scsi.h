/* SPDX-License-Identifier: GPL-2.0 */
/* The virtual SCSI host, and the disk behind it. */
#ifndef SIMFLASH_SCSI_H
#define SIMFLASH_SCSI_H

#include <scsi/scsi_cmnd.h>

#include "simflash.h"

/* Additional sense codes */
#define SENSE_INVALID_OPCODE 0x20
#define SENSE_OUT_OF_RANGE 0x21
#define SENSE_INVALID_FIELD 0x24

/* scsi-disk.c */
void sim_disk_answer(const struct simflash *sim, struct scsi_cmnd *cmd);

#endif
