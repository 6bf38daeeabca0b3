// SPDX-License-Identifier: GPL-2.0
/*
 * Every violation that the models catch. Each script is allowed with one value for
 * T and a violation with another; for a least time, those are 1 ns apart.
 */
#include "kunit-compat.h"
#include "script.h"

/* A chip, its options, and a valid start */
#define COLD_6635	"nju6635", "", ""
#define READY_6635	"nju6635", "", "+10000000 i32 "
#define SLOW_6635	"nju6635", ":khz=270", "+20000000 i32 "
#define COLD_6636	"nju6636", "", "+15000000 "
#define READY_6636	"nju6636", "", "+15000000 i38 "
#define SERIAL_6636	"nju6636-serial", "", "+15000000 i38 "
#define EXTERNAL_6636	"nju6636", "V0=1@5000 VOUT=open", "+15000000 i38 "
#define READY_6467	"nju6467", "", "+10000000 "
#define PULSE		"reset=0 +10000 reset=1 +1000 :clock=400000 "
#define COLD_6580	"nju6580", "", ""
#define M6800_6580	"nju6580", "", PULSE
#define I8080_6580	"nju6580-8080", "", PULSE
#define SERIAL_6580	"nju6580-serial", "", PULSE
#define OUTSIDE		"C1+=open C1-=open C2+=open C2-=open VR=open V5=1@-5000 VOUT=-5000mV "
#define BUFFER_6580	"nju6580", OUTSIDE "T1=vdd T2=vdd", PULSE
#define ADJUST_6580	"nju6580", "C1+=open C1-=open C2+=open C2-=open VOUT=1@-6000 T1=vdd", PULSE
#define EXTERNAL_6580	"nju6580", OUTSIDE "V1=1000mV", PULSE
#define READY_6436	"nju6436", "", "+1000 rs=1 +1000 "

#define LEAST(ns)	ns, (ns) - 1
#define WAIT		" +5000 "
#define CLOCK		"sck=0" WAIT "sck=1" WAIT

static const struct violation_case {
	const char *chip, *options, *start;
	const char *violation, *script;
	u32 allowed, forbidden;
} violation_cases[] = {
	{ READY_6635, "address set-up", "rs=1 +T e=1", LEAST(40) },
	{ READY_6635, "address hold", "w41! +T rs=0", LEAST(10) },
	{ READY_6635, "address changed", "e=1 +100 rs=T", 0, 1 },
	{ READY_6635, "strobe width", "d=6 e=1 +T e=0", LEAST(220) },
	{ READY_6635, "strobe idle", "i06! +T e=1", LEAST(280) },
	{ READY_6635, "data set-up", "e=1 +500 d=6 +T e=0", LEAST(60) },
	{ READY_6635, "data hold", "i06! +T d=0", LEAST(10) },
	{ READY_6635, "output sampled", "d=z rw=1 +100 e=1 +T ?d7", LEAST(240) },
	{ READY_6635, "two drivers", "d=z rw=1 +100 e=1 +300 e=0 +T d=0", LEAST(20) },
	{ READY_6635, "two drivers", "rw=T +100 e=1", 0, 1 },
	{ READY_6635, "write from floating", "d=z rw=T +100 e=1 +300 e=0", 1, 0 },
	{ READY_6635, "access while busy", "w41! +1000 e=1 @T e=0", LEAST(18600) },
	{ SLOW_6635, "access while busy", "w41! +1000 e=1 @T e=0", LEAST(37200) },
	{ SLOW_6635, "access while busy", "i01! +1000 e=1 @T e=0", LEAST(631800) },
	{ READY_6635, "access while busy", "i18! +1000 e=1 @T e=0", LEAST(28000) },
	{ COLD_6635, "access while busy", "+1000 e=1 @T e=0", LEAST(10000000) },
	{ SLOW_6635, "reset pulse", "reset=0 +T reset=1", LEAST(2400000) },
	{ READY_6635, "access during reset", "reset=T i06", 1, 0 },
	{ READY_6635, "VDD off time", "vdd=0 +T vdd=1", LEAST(1000000) },
	{ "nju6635", "RS=0@5000", "", "input above the supply", "rs=T vdd=0", 0, 1 },
	{ "nju6635", "RS=0@5000", "", "input above the supply", "vdd=0 +1000 rs=T", 0, 1 },
	{ "nju6635", "V5=1@0", "", "LCD rail on without", "vlcd=T vdd=0", 0, 1 },
	{ READY_6635, "wake-up strobes", "i20 i30! +1000 e=1 @T e=0" WAIT "+199000 i30 i20",
	  LEAST(4100000) },
	{ READY_6635, "wake-up strobes", "i20 i30 i30! +1000 e=1 @T e=0" WAIT "+99000 i20",
	  LEAST(100000) },
	{ COLD_6635, "status read during", "+15000000 i30 i30 d=z rw=T +100 e=T +300 e=0 +100 rw=0"
	  WAIT "i30", 0, 1 },
	{ READY_6635, "access to forbidden", "iT w41", 0x9f, 0xa0 },
	{ READY_6635, "access to forbidden", "iT i90 w41", 0x02, 0x03 },
	{ READY_6635, "maker test", "i22 i00 iT", 0x60, 0x00 },
	{ READY_6635, "Function Set outside", "i06 iT i06", 0x06, 0x32 },
	{ READY_6635, "wake-up strobes", "i06 i32! +1000 e=1 @T e=0" WAIT "+99000 i32 i32 i06",
	  LEAST(4100000) },
	{ READY_6635, "Function Set outside", "i06 i32 i32 i32 iT i06", 0x32, 0x06 },
	{ READY_6635, "data read without", "w41 iT d=z rs=1 rw=1 +100 e=1 +300 e=0", 0x80, 0x06 },

	{ READY_6636, "address set-up", "rs=1 +T e=1", LEAST(200) },
	{ READY_6636, "address hold", "w41! +T rs=0", LEAST(200) },
	{ READY_6636, "strobe width", "e=1 +T e=0", LEAST(400) },
	{ READY_6636, "strobe width", "d=z rw=1 +200 e=1 +T e=0", LEAST(600) },
	{ READY_6636, "cycle", "e=1 +400 e=0 +T e=1", LEAST(600) },
	{ READY_6636, "data set-up", "e=1 +500 d=6 +T e=0", LEAST(200) },
	{ READY_6636, "data hold", "i06! +T d=0", LEAST(200) },
	{ READY_6636, "output sampled", "d=z rw=1 +200 e=1 +T ?d7", LEAST(600) },
	{ READY_6636, "access while busy", "w41! +1000 e=1 @T e=0", LEAST(91000) },
	{ READY_6636, "access while busy", "i01! +1000 e=1 @T e=0", LEAST(1500000) },
	{ READY_6636, "reset pulse", "reset=0 +T reset=1", LEAST(1500000) },
	{ READY_6636, "access to forbidden", "iT w00", 0xaf, 0xb0 },
	{ COLD_6636, "access before Function", "iT", 0x38, 0x08 },
	{ READY_6636, "access in power-down", "i39 iT", 0x38, 0x08 },
	{ READY_6636, "power-down with", "iT i39", 0x08, 0x0c },
	{ READY_6636, "LCD supply settling", "i50! +1000 d=0x0c e=1 @T e=0", LEAST(10000000) },
	{ EXTERNAL_6636, "doubler on against", "iT", 0x40, 0x50 },
	{ EXTERNAL_6636, "LCD rail cut", "iT vlcd=0", 0x08, 0x0c },
	{ READY_6636, "LCD rail cut", "iT vlcd=0", 0x40, 0x50 },
	{ READY_6636, "doubler on without", "vlcd=T i50", 1, 0 },
	{ READY_6636, "no instruction", "iT", 0x38, 0x28 },
	{ READY_6636, "no instruction", "iT", 0x38, 0x3c },
	{ READY_6636, "no instruction", "iT", 0x47, 0x48 },
	{ READY_6636, "no instruction", "iT", 0x47, 0x60 },
	{ READY_6636, "doubler off with", "i50 +10000000 iT i40", 0x08, 0x0c },
	{ "nju6636", "VCI=5000mV", "+15000000 i38 ", "VDD cut with", "iT vdd=0", 0x40, 0x50 },
	{ SERIAL_6636, "address set-up", "rs=1 +T cs=0", LEAST(200) },
	{ SERIAL_6636, "address hold", "w41! +T rs=0", LEAST(200) },
	{ SERIAL_6636, "CS idle", "w41! +T cs=0", LEAST(1000) },
	{ SERIAL_6636, "CS set-up", "sck=0" WAIT "cs=0 +T sck=1", LEAST(1000) },
	{ SERIAL_6636, "CS hold", "cs=0 b06 sck=0" WAIT "sck=1 +T cs=1", LEAST(1000) },
	{ SERIAL_6636, "clock high", "cs=0 sck=0" WAIT "sck=1 +T sck=0", LEAST(300) },
	{ SERIAL_6636, "clock low", "cs=0" WAIT "sck=0 +T sck=1", LEAST(700) },
	{ SERIAL_6636, "data set-up", "cs=0 sck=0" WAIT "si=1 +T sck=1", LEAST(200) },
	{ SERIAL_6636, "data hold", "cs=0 sck=0" WAIT "sck=1 +T si=1", LEAST(200) },
	{ SERIAL_6636, "CS rose after", "cs=0 " CLOCK "cs=T", 0, 1 },

	{ READY_6467, "address set-up", "rw=1 +T si=z cs=0", LEAST(60) },
	{ READY_6467, "CS idle", "w41! +T cs=0", LEAST(500) },
	{ READY_6467, "CS set-up", "sck=1" WAIT "cs=0 +T sck=0", LEAST(40) },
	{ READY_6467, "CS hold", "cs=0 b06 sck=0 +T cs=1", LEAST(60) },
	{ READY_6467, "clock low", "sck=1 cs=0" WAIT "sck=0 +T sck=1", LEAST(1000) },
	{ READY_6467, "output sampled", "sck=1 si=z rw=1" WAIT "cs=0" WAIT "sck=0 +T ?si",
	  LEAST(950) },
	{ READY_6467, "two drivers", "sck=1 rw=T" WAIT "cs=0" WAIT "sck=0", 0, 1 },
	{ READY_6467, "write from a floating", "si=z cs=T " CLOCK, 1, 0 },
	{ READY_6467, "access while busy", "w41!" WAIT "cs=0 b41 @T cs=1", LEAST(223000) },
	{ READY_6467, "access while busy", "i01!" WAIT "cs=0 b06 @T cs=1", LEAST(2890000) },
	{ READY_6467, "access to forbidden", "iT w41", 0x8b, 0x8c },
	{ READY_6467, "access to forbidden", "iT w00", 0xe4, 0xe5 },
	{ READY_6467, "maker test", "i00 iT", 0x06, 0x00 },
	{ READY_6467, "no character", "wT", 0x20, 0x1f },
	{ READY_6467, "no character", "wT", 0x7f, 0x80 },
	{ READY_6467, "no character", "wT", 0xa0, 0x9f },
	{ "nju6467", "V5=1@-2000 :rail-fall=20000", "+1000 ", "VDD goes while",
	  "vlcd=0 +T vdd=0", LEAST(20000000) },
	{ "nju6467", ":vdd-fall=5000", "", "VDD off time", "vdd=0 +T vdd=1", LEAST(6000000) },
	{ READY_6467, "no instruction", "iT", 0x3f, 0x40 },

	{ COLD_6580, "access before the end", "reset=T +10000 reset=1 iae", 0, 1 },
	{ COLD_6580, "reset pulse", "reset=0 +T reset=1", LEAST(10000) },
	{ COLD_6580, "reset recovery", "d=0xae reset=0 +10000 reset=1 e=1 +T e=0", LEAST(1000) },
	{ M6800_6580, "cycle after CS", "cs=1" WAIT "cs=0 +25 e=1 +T e=0", LEAST(425) },
	{ M6800_6580, "strobe width", "d=0xae" WAIT "e=1 +T e=0", LEAST(200) },
	{ M6800_6580, "cycle", "e=1 +200 e=0 +T e=1", LEAST(250) },
	{ M6800_6580, "data hold", "iae! +T d=0", LEAST(40) },
	{ I8080_6580, "address set-up", "rs=1 +T rw=0", LEAST(25) },
	{ I8080_6580, "strobe width", "rw=0 +T rw=1", LEAST(50) },
	{ I8080_6580, "strobe idle", "iae! +T rw=0", LEAST(220) },
	{ I8080_6580, "cycle", "rw=0 +50 rw=1 +T rw=0", LEAST(350) },
	{ I8080_6580, "data set-up", "rw=0 +500 d=0xae +T rw=1", LEAST(120) },
	{ I8080_6580, "RD and WR", "rw=0 +100 e=T", 1, 0 },
	{ SERIAL_6580, "cycle", "cs=0" WAIT "sck=1 +300 sck=0 +T sck=1", LEAST(700) },
	{ SERIAL_6580, "CS set-up", "cs=0 +T sck=1", LEAST(60) },
	{ SERIAL_6580, "CS hold", "cs=0 " CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK
	  "sck=0" WAIT "sck=1 +T cs=1", LEAST(800) },
	{ SERIAL_6580, "address set-up", "cs=0 " CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK
	  "sck=0" WAIT "rs=1 +T sck=1", LEAST(250) },
	{ SERIAL_6580, "address hold", "cs=0 " CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK CLOCK
	  "sck=0" WAIT "sck=1 +T rs=1", LEAST(400) },
	{ SERIAL_6580, "CS rose after", "cs=0 bae " CLOCK "cs=T", 0, 1 },
	{ M6800_6580, "access to forbidden", "i16 iT w00 w00", 0x0e, 0x0f },
	{ M6800_6580, "access to forbidden", "iT w00", 0xb2, 0xb3 },
	{ M6800_6580, "no instruction", "iT", 0xe2, 0xe3 },
	{ M6800_6580, "column set during", "iT i10", 0xee, 0xe0 },
	{ M6800_6580, "LCD supply settling", "i25!" WAIT "d=0xed e=1 @T e=0", LEAST(100000000) },
	{ M6800_6580, "voltage set with the", "iT +100000000 ied", 0x25, 0x24 },
	{ M6800_6580, "voltage set without", ":clock=T i25 +100000000 ied", 400000, 0 },
	{ M6800_6580, "voltage set with 4", ":clock=T i25 +100000000 ied", 400000, 4000000 },
	{ EXTERNAL_6580, "internal supply on", "iT", 0x24, 0x25 },
	{ EXTERNAL_6580, "power save against", "vlcd=T ia5", 0, 1 },
	{ EXTERNAL_6580, "LCD rail on without", "vlcd=0 reset=T +1000 vlcd=1", 0, 1 },
	{ EXTERNAL_6580, "LCD rail cut", "+100000000 ied iT vlcd=0", 0xae, 0xaf },
	{ EXTERNAL_6580, "power save against", ":rail-fall=T vlcd=0 ia5", 0, 20000 },
	{ ADJUST_6580, "voltage set with the", "iT +100000000 ied", 0x25, 0x24 },
	{ ADJUST_6580, "power save against", "vlcd=T ia5", 0, 1 },
	{ BUFFER_6580, "voltage set with the", "iT +100000000 ied", 0x25, 0x24 },
	{ BUFFER_6580, "power save against", "vlcd=T ia5", 0, 1 },
	{ "nju6580", "VDD=3V3 C1-=open CLI=4", "", "input above the", "vdd=0 :clock=T", 0, 400000 },
	{ M6800_6580, "clock stopped", "i25 +100000000 ied iT :clock=0", 0xa5, 0xa4 },
	{ M6800_6580, "VDD cut with", "i25 +100000000 ied iT vdd=0", 0xa5, 0xa4 },
	{ M6800_6580, "16-dot scroll", "ic4 iT ia9", 0x43, 0x41 },

	{ READY_6436, "MODE set-up", "rs=0 +T cs=1", LEAST(200) },
	{ READY_6436, "MODE hold", "k9 +T rs=0", LEAST(200) },
	{ READY_6436, "MODE changed", "cs=1" WAIT "rs=T", 1, 0 },
	{ READY_6436, "CE idle", "k9 +T cs=1", LEAST(200) },
	{ READY_6436, "CE set-up", "cs=1 +T sck=1", LEAST(200) },
	{ READY_6436, "CE hold", "cs=1 b00 sck=0" WAIT "sck=1 +T cs=0", LEAST(200) },
	{ READY_6436, "clock high", "cs=1" WAIT "sck=1 +T sck=0", LEAST(200) },
	{ READY_6436, "clock low", "cs=1 " CLOCK "sck=0 +T sck=1", LEAST(200) },
	{ READY_6436, "data set-up", "cs=1" WAIT "si=1 +T sck=1", LEAST(200) },
	{ READY_6436, "data hold", "cs=1" WAIT "sck=1 +T si=1", LEAST(200) },
	{ READY_6436, "CE fell after 3", "cs=1 " CLOCK CLOCK CLOCK "cs=T", 1, 0 },
	{ READY_6436, "CE fell after 64", "kT" WAIT "rs=0" WAIT
	  "cs=1 b00 b00 b00 b00 b00 b00 b00 b00 cs=0", 1, 5 },
	{ READY_6436, "segment data without", "kT" WAIT "rs=0" WAIT
	  "cs=1 b00 b00 b00 b00 b00 b00 b00 b00 cs=0", 4, 9 },
	{ READY_6436, "access during reset", "reset=T k9", 0, 1 },
	{ READY_6436, "cycle", "cs=1" WAIT "sck=1 +200 sck=0 +T sck=1", LEAST(300) },
	{ READY_6436, "CE fall to key", "cs=1 b01 sck=0" WAIT "cs=0 +T sck=1", LEAST(200) },
	{ READY_6436, "output sampled", "k8" WAIT "sck=0" WAIT "sck=1 +T ?so", LEAST(120) },
	{ READY_6436, "key output asked", ":khz=128 :press=0 +96000000 +T cs=1 b01 cs=0",
	  LEAST(200) },
};

static void violation_describe(const struct violation_case *row, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s %s: %s", row->chip, row->violation, row->script);
}

KUNIT_ARRAY_PARAM(violation, violation_cases, violation_describe);

static const char *violation_of(struct kunit *test, u32 parameter)
{
	const struct violation_case *row = test->param_value;
	struct host *host = host_new(test, row->chip, row->options);

	host->parameter = parameter;
	host_run(host, row->start);
	host_run(host, row->script);
	return host->chip->violation;
}

static void caught_at_the_limit(struct kunit *test)
{
	const struct violation_case *row = test->param_value;
	const char *violation = violation_of(test, row->forbidden);

	KUNIT_EXPECT_TRUE_MSG(test, strstarts(violation, row->violation), "got '%s'", violation);
	KUNIT_EXPECT_STREQ(test, violation_of(test, row->allowed), "");
}

/* One change to a valid circuit, and the violation that it is; "" for none */
static const struct circuit_case {
	const char *circuit, *change, *violation;
} circuit_cases[] = {
	{ "nju6635", "E=open", "E is open" },
	{ "nju6635", "RESET=open DB0=open", "" },
	{ "nju6635", "E=21", "3300 mV on E is no high" },
	{ "nju6635", "RS=20", "RS puts 5000 mV" },
	{ "nju6635", "VDD=3V3", "VDD is at 3300" },
	{ "nju6635", "V5=2000mV", "" },
	{ "nju6635", "V5=2001mV", "V5 is at 2001" },
	{ "nju6635", "V5=-1mV", "V5 is at -1" },
	{ "nju6635", "VSS=open", "VSS has no supply" },
	{ "nju6635", "OSC1=gnd", "OSC1 has to be open" },
	{ "nju6636", "CS=+gnd", "short circuit: DB7" },
	{ "nju6636", "DB7=gnd", "short circuit: the output DB7" },
	{ "nju6636", "RESET=open", "RESET is open" },
	{ "nju6636", "SEL1=open", "SEL1 is open" },
	{ "nju6636", "SEL2=vdd", "SEL2 is at 3300" },
	{ "nju6636", "REGON=gnd VCI=3300mV", "VCI is at 3300" },
	{ "nju6636", "REGON=gnd VCI=3000mV", "" },
	{ "nju6636", "VCI=vdd", "VCI is at 3300" },
	{ "nju6636", "VCI=5V", "LCD rail on before VDD" },
	{ "nju6636", "C1-=open", "C1- has to have" },
	{ "nju6636", "RS=20@5000", "input above the supply" },
	{ "nju6636", "P/S=gnd", "R/W has to be tied" },
	{ "nju6636-serial", "R/W=vdd", "R/W is at 3300" },
	{ "nju6636-serial", "DB0=gnd", "DB0 has to be open" },
	{ "nju6467", "VDD=5V", "VDD is at 5000" },
	{ "nju6467", "V5=301mV", "V5 is at 301" },
	{ "nju6467", "V3=open", "V3 is open" },
	{ "nju6467", "CS=open", "CS is open" },
	{ "nju6580", "VDD=3V3", "the tripler needs" },
	{ "nju6580", "VDD=3V3 C1-=open", "" },
	{ "nju6580", "VDD=5V C1-=open DREQ=16", "DREQ puts 5000 mV" },
	{ "nju6580", "A0=20", "input above the supply" },
	{ "nju6580", "SCL=open", "SCL is open" },
	{ "nju6580", "T1=vdd", "C1+ has to be open" },
	{ "nju6580", OUTSIDE "T1=vdd T2=vdd VOUT=gnd", "VOUT is at 0 mV" },
	{ "nju6580", "RES=vdd", "RES is tied" },
	{ "nju6580-serial", "RD=open", "RD is open" },
	{ "nju6580-serial", "P/S=vdd", "SI has to be tied" },
	{ "nju6436", "REMIN=open", "REMIN is open" },
	{ "nju6436", "REMIN=vdd", "REMIN is at 5000" },
	{ "nju6436", "RESET=open", "" },
	{ "nju6436", "INH=open", "INH is open" },
	{ "nju6436", "DI=10", "3300 mV on DI is no high" },
	{ "nju6436", "DO=9", "DO puts 5000 mV" },
	{ "nju6436", "DO=9@5500>3300", "" },
	{ "nju6436", "DO=9@5500>5000", "the buffer of DO puts 5000 mV" },
	{ "nju6436", "VLCD=1000mV", "VLCD is at 1000" },
	{ "nju6436", "OSC1=open", "OSC1 is open" },
};

KUNIT_ARRAY_PARAM_DESC(circuit, circuit_cases, change);

static void circuits(struct kunit *test)
{
	const struct circuit_case *row = test->param_value;
	const char *violation = host_new(test, row->circuit, row->change)->chip->violation;

	KUNIT_EXPECT_TRUE_MSG(test,
			      strstarts(violation, row->violation) &&
			      !*violation == !*row->violation,
			      "got '%s'", violation);
}

static struct kunit_case violation_tests[] = {
	KUNIT_CASE_PARAM(circuits, circuit_gen_params),
	KUNIT_CASE_PARAM(caught_at_the_limit, violation_gen_params),
	{ }
};

static struct kunit_suite violation_suite = {
	.name = "nju_model_violations",
	.test_cases = violation_tests,
};

kunit_test_suite(violation_suite);
