/* SPDX-License-Identifier: GPL-2.0 */
#define BIT(n)		(1ULL << (n))
#define BIT_ULL		BIT
#define __ffs64		__builtin_ctzll
