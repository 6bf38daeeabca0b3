// SPDX-License-Identifier: GPL-2.0
/* Wires a model to the board's lines, and describes the same wires in a device tree. */
#include "circuit.h"

#define FIRST_FREE_LINE		12
#define EXPANDER_LINE		64
/* Our drivers have to clamp the speed; another driver gets the NJU6580's. */
#define TOO_FAST_HZ		50000000
#define PEER_HZ			1000000

struct wiring {
	const struct rig *rig;
	FILE *model, *node;
	int next_port;		/* of the expander, or -1 */
};

static int next_socket, next_line = FIRST_FREE_LINE, next_select;

const char *rig_name(const struct rig *rig)
{
	static const char *const buses[] = {
		"4-bit", "6800", "8080", "serial", "spi", "expander", "backpack",
	};
	static const char *const wires[] = {
		"rw", "reset", "cs", "light", "vdd", "dreq", "keys", "ir", "inh", "digits",
		"vlcd", "external", "vout", "v5",
	};
	const char *name = str("nju%d %s", rig->chip, buses[rig->bus]);

	/* The test itself finds the chips. */
	if (!rig->chip)
		return rig->node;
	for (size_t i = 0; i < ARRAY_SIZE(wires); i++)
		if (rig->wires & BIT(i))
			name = str("%s+%s", name, wires[i]);
	if (rig->board)
		name = str("%s on %s", name, board_name(rig->board));
	return rig->model ? str("%s %s", name, rig->model) : name;
}

/* A pin that the driver cannot take low needs a buffer that the switched VDD powers. */
static const char *level(const struct rig *rig, bool parks)
{
	if (rig->wires & VDD && !parks)
		return "vdd";
	return str("%d", circuit_of(rig)->vdd_mv);
}

/* Connect the model's @pad to a free line, and return that line's specifier. */
static const char *connect(struct wiring *wiring, const char *pad, bool active_low)
{
	bool expander = wiring->next_port >= 0;
	int line = expander ? wiring->next_port++ : next_line++;

	fprintf(wiring->model, " %s=%d", pad, line + (expander ? EXPANDER_LINE : 0));
	if (strcmp(pad, "backlight"))
		fprintf(wiring->model, "@%s", level(wiring->rig, !expander && strcmp(pad, "RD")));
	return str("<&%s %d %d>", expander ? "expander" : "gpio", line, active_low);
}

static void wire(struct wiring *wiring, const char *property, const char *pad, bool active_low)
{
	fprintf(wiring->node, "%s-gpios = %s;\n", property, connect(wiring, pad, active_low));
}

static void wire_parallel(struct wiring *wiring, const struct rig *rig)
{
	bool intel = rig->bus == I8080;

	fprintf(wiring->node, "data-gpios = ");
	for (int bit = intel || rig->bus == M6800 ? 0 : 4; bit < 8; bit++)
		fprintf(wiring->node, "%s%s",
			connect(wiring, str("%s%d", circuit_of(rig)->data, bit), false),
			bit < 7 ? ", " : ";\n");
	wire(wiring, intel ? "wr" : "enable", intel ? "WR" : "E", intel);
	if (rig->wires & RW)
		wire(wiring, intel ? "rd" : "rw", intel ? "RD" : "R/W", intel);
	if (rig->wires & CS)
		wire(wiring, "cs", "CS", true);
}

/* Not in the usual order, which the shipped overlay has */
static void wire_backpack(struct wiring *wiring)
{
	static const char *const pads[] = {
		"DB4", "DB5", "DB6", "DB7", "RS", "R/W", "E", "backlight",
	};

	for (size_t i = 0; i < ARRAY_SIZE(pads); i++)
		connect(wiring, pads[i], false);
	fprintf(wiring->node, "njr,backpack = <&expander>;\n"
		"njr,backpack-ports = <0 1 2 3 4 5 6 7>;\n");
}

static void wire_serial(struct wiring *wiring, const struct rig *rig)
{
	wire(wiring, "sck", "SCL", false);
	wire(wiring, "mosi", circuit_of(rig)->serial_in, false);
	wire(wiring, "cs", circuit_of(rig)->chip_select, rig->chip != NJU6436);
	if (rig->wires & RW)
		wire(wiring, "rw", "R/W", false);
}

static void wire_spi(struct wiring *wiring, const struct rig *rig, int select)
{
	const struct circuit *circuit = circuit_of(rig);
	const char *high = level(rig, false);

	fprintf(wiring->model, " SCL=11@%s %s=10@%s %s=%d@%s", high, circuit->serial_in, high,
		circuit->chip_select, 8 - select, high);
	fprintf(wiring->node, "reg = <%d>;\nspi-max-frequency = <%d>;\n", select,
		rig->compatible ? PEER_HZ : TOO_FAST_HZ);
	if (rig->chip == NJU6436) {
		fprintf(wiring->model, " DO=9@%s", level(rig, true));
		fprintf(wiring->node, "spi-cs-high;\n");
	}
}

static void wire_panel(struct wiring *wiring, const struct rig *rig)
{
	if (rig->wires & (rig->bus == SPI ? IR : IR | KEYS))
		wire(wiring, "miso", "DO", false);
	if (rig->wires & IR)
		wire(wiring, "req2", "REQ2", true);
	if (rig->wires & INH)
		wire(wiring, "inh", "INH", true);
	if (rig->wires & KEYS) {
		wire(wiring, "req1", "REQ1", true);
		fprintf(wiring->node, "linux,keymap = <");
		for (int row = 0; row < 6; row++)
			for (int column = 0; column < 5; column++)
				fprintf(wiring->node, " %#x",
					row << 24 | column << 16 | rig_key_code(row, column));
		fprintf(wiring->node, ">;\n");
	}
	if (rig->wires & DIGITS) {
		fprintf(wiring->node, "njr,segments-per-digit = <8>;\nnjr,digit-segments = <");
		for (int segment = 0; segment < 8 * RIG_DIGITS; segment++)
			fprintf(wiring->node, " %d", segment);
		fprintf(wiring->node, ">;\n");
	}
}

static void wire_select_and_light(struct wiring *wiring, const struct rig *rig)
{
	const char *select = rig->chip == NJU6580 ? "a0" : "rs";

	if (rig->chip == NJU6436)
		select = "mode";
	if (rig->compatible && rig->chip == NJU6580)
		select = "dc";
	wire(wiring, select, circuit_of(rig)->select, false);
	if (rig->wires & LIGHT)
		wire(wiring, "backlight", "backlight", false);
}

static void wire_rest(struct wiring *wiring, const struct rig *rig)
{
	if (rig->bus != BACKPACK)
		wire_select_and_light(wiring, rig);
	wiring->next_port = -1;
	if (rig->wires & RESET)
		wire(wiring, "reset", circuit_of(rig)->reset, rig->chip != NJU6436);
	if (rig->wires & DREQ)
		wire(wiring, "dreq", "DREQ", false);
	fprintf(wiring->model, " %s", circuit_words(rig));
	fputs(circuit_properties(rig), wiring->node);
	/* A refresh would hide a failed recovery, and add to the counts of bytes. */
	fputs("njr,refresh-interval-ms = <0>;\n", wiring->node);
	if (rig->chip == NJU6580)
		fprintf(wiring->node, "clocks = <&clocks 38>;\nassigned-clocks = <&clocks 38>;\n"
			"assigned-clock-rates = <400000>;\n");
	wire_panel(wiring, rig);
}

static const char *expander_source(const struct rig *rig)
{
	const char *kind = "\"nxp,pcf8574\"; gpio-controller; #gpio-cells = <2>";

	if (rig->bus < EXPANDER)
		return "";
	if (rig->bus == BACKPACK)
		kind = "\"njr,lcd-backpack\"";
	return str("&i2c1 { status = \"okay\"; %s\n"
		   "expander: gpio@27 { reg = <0x27>; compatible = %s; }; };\n",
		   rig->i2c ?: "clock-frequency = <100000>;", kind);
}

/* After board_clear(), the next rig gets the first socket and the first lines again. */
void rig_free_all(void)
{
	next_socket = 0;
	next_line = FIRST_FREE_LINE;
	next_select = 0;
}

/* Put the chip in its socket, and return the overlay's source. */
const char *rig_plug(struct rig *rig)
{
	char model[1024], node[4096];
	struct wiring wiring = {
		.rig = rig,
		.model = fmemopen(model, sizeof(model), "w"),
		.node = fmemopen(node, sizeof(node), "w"),
		.next_port = rig->bus >= EXPANDER ? 0 : -1,
	};
	int select = rig->bus == SPI ? next_select++ : 0;
	const char *body, *changes;

	rig->socket = next_socket++;
	if (!rig->socket)
		board_choose(rig->board);
	if (rig->bus == SPI)
		wire_spi(&wiring, rig, select);
	else if (rig_is_serial(rig))
		wire_serial(&wiring, rig);
	else if (rig->bus == BACKPACK)
		wire_backpack(&wiring);
	else
		wire_parallel(&wiring, rig);
	wire_rest(&wiring, rig);
	fclose(wiring.model);
	fclose(wiring.node);
	board("plug %d nju%d%s foreign=%d %s", rig->socket, rig->chip, model, !!rig->compatible,
	      rig->model ?: "");

	body = str("compatible = \"%s\";\n#address-cells = <1>;\n#size-cells = <0>;\n%s",
		   rig->compatible ?: str("njr,nju%d", rig->chip), node);
	/* In a block of its own, the rig's source can replace or delete a property. */
	changes = str("&lcd%d {\n%s};\n", rig->socket, rig->node ?: "");
	if (rig->bus == SPI) {
		sprintf(rig->folder, "/sys/bus/spi/devices/spi0.%d", select);
		return str("&spidev%d { status = \"disabled\"; };\n"
			   "&spi0 { status = \"okay\"; lcd%d: lcd@%d {\n%s}; };\n%s",
			   select, rig->socket, select, body, changes);
	}
	sprintf(rig->folder, "/sys/bus/platform/devices/lcd%d", rig->socket);
	return str("%s&{/} { lcd%d: lcd%d {\n%s}; };\n%s", expander_source(rig),
		   rig->socket, rig->socket, body, changes);
}

void rig_load_driver(const struct rig *rig)
{
	load_module("nju-core");
	if (rig_has_text(rig)) {
		load_module("charlcd");
		load_module("nju-char");
	}
	if (rig->chip == NJU6580 && !exists("/sys/module/nju6580") && shell("modprobe nju6580"))
		die("cannot load nju6580");
	load_module(str("nju%d", rig->chip));
}

bool rig_bound(const struct rig *rig)
{
	return exists(rig_path(rig, "driver"));
}

void rig_up(struct rig *rig)
{
	if (rig->board == INSTANT)
		board_make_instant();
	if (!rig->compatible)
		rig_load_driver(rig);
	board_apply_source(rig_plug(rig));
	if (!rig_bound(rig))
		die("%s does not bind", rig_name(rig));
}

static int rig_driver_file(const struct rig *rig, const char *file)
{
	const char *name = strrchr(rig->folder, '/') + 1;

	return try_write(str("/sys/bus/%s/drivers/nju%d/%s", rig->bus == SPI ? "spi" : "platform",
			     rig->chip, file), name, strlen(name));
}

/* Returns 0 or an error number. */
int rig_bind(const struct rig *rig)
{
	return rig_driver_file(rig, "bind");
}

void rig_unbind(const struct rig *rig)
{
	if (rig_driver_file(rig, "unbind"))
		die("cannot unbind %s", rig->folder);
}

const char *rig_path(const struct rig *rig, const char *file)
{
	return str("%s/%s", rig->folder, file);
}

void rig_set(const struct rig *rig, const char *file, const char *text)
{
	write_file(rig_path(rig, file), text);
}

const char *rig_get(const struct rig *rig, const char *file)
{
	return read_file(rig_path(rig, file), NULL);
}
