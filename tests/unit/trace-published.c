// SPDX-License-Identifier: GPL-2.0
/* Published layouts and the output of tracing tools are read with no option. */
#include <stdio.h>
#include <stdlib.h>

#include "lib/traces.h"
#include "lib/unit.h"

#define EXPECT(text, options, want) assert_string_equal(describe_text(text, options), want)
#define TIMED WITH(.need_time = true)

static void reads_alibaba(void **state)
{
	EXPECT("7,W,4096,8192,1600000000000002\n7,R,512,4096,1600000000000003\n", TIMED,
	       "alibaba: W4096+8192@1600000000000002000 R512+4096@1600000000000003000");
}

static void reads_tencent(void **state)
{
	EXPECT("1600000000,900000,8,1,300\n1600000001,70000,16,0,300\n", TIMED,
	       "tencent: W460800000+4096@1600000000000000000 R35840000+8192@1600000001000000000");
	/* A volume that could be DiskSim's flags */
	EXPECT("1600000000,900000,8,1,1\n1600000001,70000,16,1,1\n", NULL,
	       "tencent: W460800000+4096 W35840000+8192");
	EXPECT("Timestamp,Offset,Size,IOType,VolumeID\n5,3,8,1,300\n", NULL, "tencent: W1536+4096");
}

static void picks_one_of_thousands_of_volumes(void **state)
{
	enum { VOLUMES = 6000 };
	char *text = calloc(VOLUMES, 32), *end = text;

	for (int i = 0; i < VOLUMES; i++)
		end += snprintf(end, 32, "1600000000,%d,8,1,%d\n", i, 1000 + i * 2311 % VOLUMES);
	EXPECT(text, WITH(.device = "4689"), "tencent: W3071488+4096/5999");
	free(text);
}

static void reads_systor(void **state)
{
	static const char text[] = "Timestamp,Response,IOType,LUN,Offset,Size\n"
				   "1.5,,,3,0,4096\n2.5,0.1,W,3,512,1024\n";

	EXPECT(text, TIMED, "systor: W512+1024@2500000000");
	EXPECT(text, WITH(.has_format = true, .format = TRACE_CSV), "csv: W512+1024");
}

static void reads_scsi_opcodes(void **state)
{
	EXPECT("version,time,op,size,lbn\n1,5,2a,1024,3\n1,5,28,512,4\n", NULL,
	       "cloudphysics: W1536+1024 R2048+512");
	EXPECT("opcode,lba,sectors\n00,0,0\n42,1,1\n0x8A,2,1\n88,3,1\n35,0,0\n0a,4,1\n", NULL,
	       "csv: D512+512 W1024+512 R1536+512 F0+0 W2048+512");
	EXPECT("opcode,lba,sectors\n42,1,1\n40,2,1\n66,3,1\n", NULL,
	       "csv: W512+512 R1024+512 D1536+512");
	EXPECT("cmd,lba,sectors\nWRITE_10,1,1\nRead(16),2,1\nSYNCHRONIZE_CACHE,0,0\n", NULL,
	       "csv: W512+512 R1024+512 F0+0");
}

static void reads_fiu(void **state)
{
	EXPECT("100 20 Web Content 2 64 8 W 8 0 ab12\n200 20 cp 72 8 R 8 0 0012\n"
	       "300 20  80 8 W 8 0 cd34\n400 20 cp 88 16 W 8 0\n", TIMED,
	       "fiu: W32768+4096@100 R36864+4096@200 W40960+4096@300 W45056+8192@400");
}

static void reads_biosnoop(void **state)
{
	EXPECT("TIME(s)  COMM        PID  DISK T  SECTOR BYTES QUE(ms) LAT(ms)\n"
	       "0.001    Web Pool 3  70   sda  W  8      4096  0.01    1.21\n"
	       "0.002                0    sda  R  16     512   0.01    0.20\n"
	       "0.003    jbd2 W 1    71   sda  WS 24     1024  0.01    0.20\n"
	       "0.004    kworker/0:1 72   sda  FF -1     0     0.01    0.20\n"
	       "0.005    smart d     73   sda  N  -1     0     0.01    0.20\n", TIMED,
	       "biosnoop: W4096+4096@1000000 R8192+512@2000000 W12288+1024@3000000 F0+0@4000000");
}

static const char ftrace_text[] =
	"# tracer: nop\n"
	"#           TASK-PID     CPU#  |||||  TIMESTAMP  FUNCTION\n"
	"  <idle>-0   [000] d..2. 1.000000: sched_switch: prev_comm=swapper prev_pid=0\n"
	"   a 1: b-7  [000] ..... 1.000001: block_bio_queue: 8,0 WS 8 + 8 [a 1: b]\n"
	"   a 1: b-7  [000] ..... 1.000002: block_rq_insert: 8,0 WS 8192 () 8 + 16 be,0,4 [a 1: b]\n"
	"   a 1: b-7  [000] ..... 1.000003: block_rq_issue: 8,0 WS 8192 () 8 + 16 be,0,4 [a 1: b]\n"
	" => blk_mq_start_request\n"
	"       cp-7  [000] ..... 1.000004: block_rq_requeue: 8,0 WS () 8 + 16 be,0,4 [0]\n"
	"       cp-7  [000] ..... 1.000005: block_rq_issue: 8,0 WS 8192 () 8 + 16 be,0,4 [cp]\n"
	"  <idle>-0   [000] ..s1. 1.000006: block_rq_complete: 8,0 WS () 8 + 16 be,0,4 [0]\n"
	"CPU:1 [LOST 3 EVENTS]\n"
	"       cp-7  [000] ..... 1.000007: block_rq_issue: 0,0 N 0 (12 00 00) 0 + 0 [cp]\n"
	"       cp-7  [000] ..... 1.000008: block_rq_issue: 8,0 FF 0 () 0 + 0 none,0,0 [cp]\n"
	"       cp-7  [000] ..... 1.000009: block_rq_issue: 8,0 DS 512 () 64 + 1 [cp]\n";

static void reads_ftrace(void **state)
{
	EXPECT(ftrace_text, NULL, "ftrace: W4096+8192 F0+0 D32768+512");
	EXPECT(ftrace_text, WITH(.event = TRACE_QUEUE, .need_time = true),
	       "ftrace: W4096+4096@1000001000");
	EXPECT(ftrace_text, WITH(.event = TRACE_COMPLETE), "ftrace: W4096+8192");
	/* trace-cmd, perf script with a call chain, and the blk tracer */
	EXPECT("cpus=2\n  cp-7 [001] 1.5: block_rq_issue:     8,0 R 0 () 1 + 1 [cp]\n", NULL,
	       "ftrace: R512+512");
	EXPECT("cp 7 [001] 1.5:   1 block:block_rq_issue: 8,0 R 512 () 1 + 1 0x2,0,4 [cp]\n"
	       "\tffffffff81000000 blk_mq_start_request+0x10 ([kernel.kallsyms])\n", NULL,
	       "ftrace: R512+512");
	EXPECT("cp-7 [001] d..1. 1.5:   8,0    Q  WS 1 + 1 [cp]\n"
	       "cp-7 [001] d..1. 1.6:   8,0    D  WS 1 + 2 [cp]\n", NULL, "ftrace: W512+1024");
}

static void reads_wiscsee(void **state)
{
	static const char text[] = "5 D write 512 1024 0.5 0 True\n0 C write 512 1024 0.6 0.1 True\n";

	EXPECT(text, TIMED, "wiscsee: W512+1024@500000000");
	EXPECT(text, WITH(.columns = { "3", "4", "5" }), "csv: W512+1024");
}

static void request_with_several_events_counts_once(void **state)
{
	static const char *const forms[] = {
		"event,rwbs,sector,sectors\nQ,W,1,1\nP\nI,W,1,2\nD,W,1,2\nU,N,,\nC,W,1,2\n",
		"action,rwbs,sector,sectors\nD,W,1,2\nR,W,1,2\nD,W,1,2\nC,W,1,2\n",
		"action,rwbs,sector,sectors\nD,W,1,2\n",
		"type,op,sector,sectors\nblock_rq_issue,W,1,2\nblock_rq_complete,W,1,2\n",
		"op,sector,sectors,what\nW,1,2,submit\nW,1,2,dispatch\n,1,,done\n",
		"op,sector,sectors,event\nW,1,2,queued\nW,1,2,completed\n",
		"op,sector,sectors,event\nW,1,2,C\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
		EXPECT(forms[i], NULL, "csv: W512+1024");
	EXPECT(forms[0], WITH(.has_event = true, .event = TRACE_QUEUE), "csv: W512+512");
	EXPECT("op,sector,sectors,x\nW,1,2,D\nW,5,2,C\n", WITH(.columns[TRACE_COLUMN_EVENT] = "x"),
	       "csv: W512+1024");
}

static void letters_alone_are_no_events(void **state)
{
	EXPECT("action,sector,sectors\nR,1,1\nD,1,1\n", NULL, "csv: R512+512 D512+512");
	EXPECT("phase,op,sector,sectors\nfill,W,1,1\nrun,W,2,1\n", NULL, "csv: W512+512 W1024+512");
	EXPECT("op,sector,sectors,class\nW,1,1,D\nW,2,1,C\n", NULL, "csv: W512+512 W1024+512");
	EXPECT("op,sector,sectors,drive\nW,1,1,D\nW,1,1,C\n", WITH(.devices = TRACE_ALL_DEVICES),
	       "csv: W512+512 W512+512/1");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(reads_alibaba),
		cmocka_unit_test(reads_tencent),
		cmocka_unit_test(picks_one_of_thousands_of_volumes),
		cmocka_unit_test(reads_systor),
		cmocka_unit_test(reads_scsi_opcodes),
		cmocka_unit_test(reads_fiu),
		cmocka_unit_test(reads_biosnoop),
		cmocka_unit_test(reads_ftrace),
		cmocka_unit_test(reads_wiscsee),
		cmocka_unit_test(request_with_several_events_counts_once),
		cmocka_unit_test(letters_alone_are_no_events),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
