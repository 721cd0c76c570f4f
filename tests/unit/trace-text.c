// SPDX-License-Identifier: GPL-2.0
/* Each text format is detected and gives the requests that it holds. */
#include <stdio.h>

#include "lib/traces.h"
#include "lib/unit.h"

#define EXPECT(text, options, want) assert_string_equal(describe_text(text, options), want)
#define TIMED WITH(.need_time = true)

static void reads_disksim(void **state)
{
	EXPECT("0.5 0 100 8 0\n1.25 0 7 1 1\n", TIMED,
	       "disksim: W51200+4096@500000 R3584+512@1250000");
	EXPECT("1 0 100 8 2\n2 0 7 1 3", NULL, "disksim: W51200+4096 R3584+512");
	EXPECT("7 0 1 8 0\n", WITH(.need_time = true, .time_unit = 1000), "disksim: W512+4096@7000");
	EXPECT("0 0 1 8 1\n1 0 2 8 0\n", WITH(.write_code = "1"), "disksim: W512+4096 R1024+4096");
	EXPECT("0 sda 1 8 128\n", WITH(.has_format = true, .format = TRACE_DISKSIM),
	       "disksim: W512+4096");
	EXPECT("0,5;0;100;8;0\n", TIMED, "disksim: W51200+4096@500000");
}

static void reads_spc(void **state)
{
	EXPECT("0,100,4096,w,0.5\n0,7,512,R,1.000001,extra\n", TIMED,
	       "spc: W51200+4096@500000000 R3584+512@1000001000");
}

static void reads_msr(void **state)
{
	EXPECT("128166372003061629,hm,1,Write,8192,4096,1331\n", NULL, "msr: W8192+4096");
	EXPECT("30,hm,1,Read,512,1024,9\n", TIMED, "msr: R512+1024@3000");
	EXPECT("Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n"
	       "30,hm,1,Read,512,1024,9\n", NULL, "csv: R512+1024");
}

static void reads_fio(void **state)
{
	EXPECT("fio version 2 iolog\n/x add\n/x open\n/x write 4096 512\n/x wait 250 0\n"
	       "/x read 0 8\n/x trim 512 1024\n/x sync 0 0\n/x datasync\n/x close\n", TIMED,
	       "fio: W4096+512@0 R0+8@250000 D512+1024@250000 F0+0@250000 F0+0@250000");
	EXPECT("fio version 3 iolog\n1 /x add\n20 /x write 0 512\n"
	       "fio version 2 iolog\n/x read 0 512\n", TIMED, "fio: W0+512@20000 R0+512@0");
}

static const char blkparse_text[] =
	"  8,16   0    1   0.000000000  40  Q  WS 100 + 8 [a b]\n"
	"  8,16   0    2   0.000000100  40  U   N [a b] 1\n"
	"  8,16   0    0   0.000000150   0  m   N bfq40 D W 1 + 1\n"
	"  8,16   0    3   0.000000200  40  D  WS 100 + 8 [a b]\n"
	"  8,16   1    1   0.000000300   0  C  WS 100 + 8 [0]\n"
	"  8,16   0    4   0.000000400  40  D  FN [kworker/0:1H]\n"
	"  8,16   0    5   0.000000500  40  D   R 36 (12 01 00 ..) [smartd]\n"
	"  8,16   0    6   0.000000600  40  D   N 0 [smartd]\n"
	"  8,16   0    7   0.000000700  40  D  DS 2048 + 4096 [fstrim]\n"
	"  8,16   0    8   0.000000800  40  D FWFS 8 + 8 (  12) [jbd2]\n"
	"  8,16   0    9   1.000000900  40  D  RA 16 + 32 [cat]\n"
	"cat (40)\n"
	" Allocation wait:        0        \t Allocation wait:         0\n"
	"CPU0 (sdb):\n"
	" Reads Queued:           0,        0KiB\t Writes Queued:           1,        4KiB\n"
	" Read depth:             1        \t Write depth:             1\n"
	" IO unplugs:             1        \t Timer unplugs:           0\n"
	"Total (sdb):\n"
	"\n"
	"Throughput (R/W): 16KiB/s / 8KiB/s\n"
	"Events (sdb): 10 entries\n"
	"Skips: 0 forward (0 -   0.0%)\n"
	"Input file sdb.blktrace.0 added\n";

static void reads_blkparse(void **state)
{
	EXPECT(blkparse_text, NULL,
	       "blkparse: W51200+4096 F0+0 D1048576+2097152 W4096+4096 R8192+16384");
	assert_contains(describe_text(blkparse_text, TIMED), "R8192+16384@1000000900");
	EXPECT(blkparse_text, WITH(.event = TRACE_QUEUE), "blkparse: W51200+4096");
}

static void requeued_write_counts_once(void **state)
{
	EXPECT("8,0 0 1 0.1 1 D W 8 + 8 [a]\n8,0 0 2 0.2 1 R W 8 + 8 [0]\n"
	       "8,0 0 3 0.3 1 D W 8 + 8 [a]\n8,0 0 4 0.4 1 C W 8 + 8 [0]\n", NULL,
	       "blkparse: W4096+4096");
	/* An overwrite that was requeued before its first issue */
	EXPECT("8,0 0 1 0.1 1 D W 8 + 8 [a]\n8,0 0 2 0.2 1 C W 8 + 8 [0]\n"
	       "8,0 0 3 0.3 1 R W 8 + 8 [0]\n8,0 0 4 0.4 1 D W 8 + 8 [a]\n", NULL,
	       "blkparse: W4096+4096 W4096+4096");
}

static void csv_titles(void **state)
{
	EXPECT("process,rw_flag,sector,size\na,W,100,8\n", NULL, "csv: W51200+4096");
	EXPECT("Length,Offset,Op\n4096,8192,write\n512,0,trim\n", NULL, "csv: W8192+4096 D0+512");
	EXPECT("LBA,Size (bytes),Type,Time [ms]\n3,4096,Read,1.5\n", TIMED,
	       "csv: R1536+4096@1500000");
	EXPECT("ASU,LBA,Size,Opcode,Timestamp\n0,3,4096,w,0.1\n", NULL, "csv: W1536+4096");
	EXPECT("is_write,sector,sectors\n1,1,512\n0,2,512\n", NULL, "csv: W512+262144 R1024+262144");
	EXPECT("is_read,offset,size\nTrue,0,512\nFalse,0,512\n", NULL, "csv: R0+512 W0+512");
	EXPECT("op,offset,size\nflush,,\nW,0,512\n", NULL, "csv: F0+0 W0+512");
	EXPECT("#op,offset,size\nW,0,512\n", NULL, "csv: W0+512");
	EXPECT("time,op,offset,size\n2024-01-02 10:00,W,0,512\n", NULL, "csv: W0+512");
}

static void units_by_title(void **state)
{
	static const char *const kibibytes[] = {
		"size_kb", "Size (KiB)", "SIZEKB", "sizeInKB", "Length [kBytes]", "len_k", "KB",
		"size (1024 bytes)", "1K-blocks", "kb_written", "Gr\xc3\xb6\xc3\x9f\x65 (KB)",
	};

	for (size_t i = 0; i < ARRAY_SIZE(kibibytes); i++) {
		char text[64];

		snprintf(text, sizeof(text), "op,offset,%s\nW,512,4\nW,0,0.5\n", kibibytes[i]);
		EXPECT(text, WITH(.columns[TRACE_COLUMN_LENGTH] = i < 8 ? NULL : "3"),
		       "csv: W512+4096 W0+512");
	}
	EXPECT("op,offset_mb,size (4K blocks)\nW,1.5,2\n", NULL, "csv: W1572864+8192");
	EXPECT("op,offset,Sectors (512 B)\nW,0,2\n", NULL, "csv: W0+1024");
	/* These only end as units do. */
	EXPECT("op,offset,diskbytes\nW,0,4\n", WITH(.columns[TRACE_COLUMN_LENGTH] = "3"), "csv: W0+4");
	EXPECT("op,sector,nlb\nW,1,8\n", WITH(.columns[TRACE_COLUMN_LENGTH] = "3"), "csv: W512+4096");
	EXPECT("op,offset,size,at_us\nW,0,512,3\n",
	       WITH(.need_time = true, .columns[TRACE_COLUMN_TIME] = "at_us"), "csv: W0+512@3000");
}

static void csv_described_by_the_user(void **state)
{
	EXPECT("was,wo,wieviel\nW,4096,512\n", WITH(.columns = { "was", "WO", "wieviel" }),
	       "csv: W4096+512");
	EXPECT("x,512,4096,W\ny,512,0,R,z\n", WITH(.columns = { "4", "3", "2" }),
	       "csv: W4096+512 R0+512");
	EXPECT("op,offset,size\n0,0,512\n1,0,512\n", WITH(.write_code = "0"), "csv: W0+512 R0+512");
	EXPECT("op,offset,size\n0,0,512\n1,0,512\n", WITH(.write_code = "1"), "csv: R0+512 W0+512");
}

static void csv_as_spreadsheets_save_it(void **state)
{
	static const char *const forms[] = {
		"name;op;sector;size\r\na,b;W;1;8\r\n",
		"name\top\tsector\tsize\n\tW\t1\t8\n",
		"NAME,OP,SECTOR,SIZE\nA,W,1,8\n",
		"\"name\",\"op\",\"sector\",\"size\"\n\"a, \"\"b\"\"\",\"W\",\"1\",\"8\"\n",
		"\"op,sector,size\"\n\"W,1,8\"\n",
		" op , sector , size \r\n W , 1 , 8 ",
		"sep=;\nRun 3 2024 01 05;;\n;;\nop;sector;size;\n;;\n\nW;1,0;8,00;\n",
		"op,sector,size\n# note\nop,sector,size\nW,0x1,8.0\n",
		"op,sector,size,time\nW,1,8,\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
		EXPECT(forms[i], NULL, "csv: W512+4096");
}

static void units_by_option(void **state)
{
	EXPECT("0 0 1024 512 0\n", WITH(.unit = 1), "disksim: W1024+512");
	EXPECT("0 0 1024 512 0\n", WITH(.unit = 512), "disksim: W524288+262144");
	EXPECT("0 0 3 512 0\n", WITH(.address_unit = 512, .length_unit = 1), "disksim: W1536+512");
	EXPECT("op,sector,size\nW,3,512\n", WITH(.unit = 1), "csv: W1536+512");
	EXPECT("op,offset_pages,size_pages\nW,3,2\n", WITH(.unit = 4096), "csv: W12288+8192");
	EXPECT("op,offset,size_kb\nW,3,2\n", WITH(.address_unit = 512, .length_unit = 1000),
	       "csv: W1536+2000");
	/* The option is for other traces of the command: these leave no doubt. */
	EXPECT("op,sector,size\nW,3,8\n", WITH(.unit = 1), "csv: W1536+4096");
	EXPECT("0,3,512,w,0\n", WITH(.unit = 512), "spc: W1536+512");
}

static void devices_by_option(void **state)
{
	static const char text[] = "0 4 1 1 0\n0 9 2 1 0\n0 4 3 1 1\n";

	EXPECT(text, WITH(.device = "4"), "disksim: W512+512 R1536+512");
	EXPECT(text, WITH(.devices = TRACE_ALL_DEVICES), "disksim: W512+512 W1024+512/1 R1536+512");
	EXPECT(text, WITH(.devices = TRACE_MERGE_DEVICES), "disksim: W512+512 W1024+512 R1536+512");
	EXPECT("8,16 0 1 0.1 1 D W 1 + 1 [a]\n8,1 0 1 0.1 1 D W 2 + 1 [a]\n",
	       WITH(.device = "8:16"), "blkparse: W512+512");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(reads_disksim),
		cmocka_unit_test(reads_spc),
		cmocka_unit_test(reads_msr),
		cmocka_unit_test(reads_fio),
		cmocka_unit_test(reads_blkparse),
		cmocka_unit_test(requeued_write_counts_once),
		cmocka_unit_test(csv_titles),
		cmocka_unit_test(units_by_title),
		cmocka_unit_test(csv_described_by_the_user),
		cmocka_unit_test(csv_as_spreadsheets_save_it),
		cmocka_unit_test(units_by_option),
		cmocka_unit_test(devices_by_option),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
