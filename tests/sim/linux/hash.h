/* SPDX-License-Identifier: GPL-2.0 */
#define hash_64(value, bits)	((value) % (1U << (bits)))
