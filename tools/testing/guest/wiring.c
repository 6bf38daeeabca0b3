// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <glob.h>

#include "circuit.h"
#include "wiring.h"

#define TREE		"/sys/firmware/devicetree/base"
#define MAX_WORDS	64
#define GPIO_CELLS	3
#define FROM_5V		"@5500>3300"

/* The names that the wiring pages have for the pads behind a property */
static const struct pad {
	enum chip chip;
	const char *property, *name;
} pads[] = {
	{ NJU6636, "sck", "E" }, { NJU6636, "mosi", "DB6" }, { NJU6636, "cs", "DB7" },
	{ NJU6467, "mosi", "SIO" }, { NJU6580, "enable", "RD" },
	{ NJU6580, "reset", "RES" }, { NJU6436, "mosi", "DI" }, { NJU6436, "cs", "CE" },
	{ 0, "sck", "SCL" }, { 0, "mosi", "SI" }, { 0, "cs", "CS" }, { 0, "enable", "E" },
	{ 0, "rs", "RS" }, { 0, "a0", "A0" }, { 0, "mode", "MODE" }, { 0, "rw", "R/W" },
	{ 0, "wr", "WR" }, { 0, "rd", "RD" }, { 0, "inh", "INH" }, { 0, "dreq", "DREQ" },
	{ 0, "miso", "DO" }, { 0, "req1", "REQ1" }, { 0, "req2", "REQ2" }, { 0, "reset", "RESET" },
};

/* The chip that is being wired: its node, the words of its plug command, and its inputs' level */
static char *node, *words[MAX_WORDS], *level;
static int word_count;

/* The devices of our chips, in the order in which they have come */
static char *devices[RIG_SOCKETS];
static int device_count;

/* Return a cell of a property, or -1 if there is none. */
static int cell_of(const char *owner, const char *property, size_t index)
{
	const char *path = str("%s/%s", owner, property);
	size_t size = 0;
	const uint32_t *cells = exists(path) ? (void *)read_file(path, &size) : NULL;

	return index < size / sizeof(*cells) ? (int)be32toh(cells[index]) : -1;
}

static bool has(const char *property)
{
	return exists(str("%s/%s", node, property));
}

/* Return the node that @property points at, among those that match @pattern. */
static char *linked_node(const char *property, const char *pattern)
{
	int phandle = cell_of(node, property, 0);
	char *linked = NULL;
	glob_t found;

	glob(str(TREE "/%s", pattern), GLOB_ONLYDIR, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (cell_of(found.gl_pathv[i], "phandle", 0) == phandle)
			linked = strdup(found.gl_pathv[i]);
	globfree(&found);
	if (!linked)
		die("%s of %s leads nowhere", property, node + strlen(TREE));
	return linked;
}

static char **find_word(const char *name)
{
	for (int i = 0; i < word_count; i++)
		if (!strncmp(words[i], str("%s=", name), strlen(name) + 1))
			return &words[i];
	return NULL;
}

static void put(const char *name, const char *net)
{
	char **word = find_word(name) ?: &words[word_count++];

	*word = strdup(str("%s=%s", name, net));
}

static void put_line(const char *pad, int line)
{
	const char *buffer = strcmp(pad, "DREQ") ? level : "";

	if (!strcmp(pad, "DO") || !strncmp(pad, "REQ", 3))
		buffer = FROM_5V;
	if (line >= 0)
		put(pad, str("%d%s", line, buffer));
}

static const char *pad_of(const struct rig *rig, const char *property)
{
	const struct pad *pad = pads;

	while (strcmp(pad->property, property) || (pad->chip && pad->chip != rig->chip))
		pad++;
	return pad->name;
}

static const char *choose_bus(struct rig *rig)
{
	if (has("reg") || has("sck-gpios")) {
		rig->bus = has("reg") ? SPI : SERIAL;
		return has("reg") ? "spi" : "serial";
	}
	if (has("njr,backpack")) {
		rig->bus = BACKPACK;
		return "i2c";
	}
	rig->bus = has("wr-gpios") ? I8080 : M6800;
	if (rig->chip == NJU6580)
		return has("wr-gpios") ? "8080" : "6800";
	if (cell_of(node, "data-gpios", 4 * GPIO_CELLS) < 0)
		rig->bus = NIBBLES;
	return rig->bus == NIBBLES ? "4bit" : "8bit";
}

static int switch_of(const char *supply)
{
	return cell_of(linked_node(str("%s-supply", supply), "*"), "gpios", 1);
}

/* The pages draw only one switch, that of the NJU6636's VCI. circuit.c has the other supplies. */
static void start_words(struct rig *rig)
{
	const char *page = str("/wiring/nju%d-%s", rig->chip, choose_bus(rig));
	char *text = strdup(strchr(strchr(read_file(page, NULL), '\n'), ' '));

	rig->wires = (has("vdd-supply") ? VDD : 0) | (has("vlcd-supply") ? VLCD : 0) |
		     (has("njr,external-lcd-supply") ? EXTERNAL : 0) |
		     (has("njr,t1-high") ? RAIL_V5 : 0);
	level = strstr(text, "@vdd") || rig->wires & VDD ? "@vdd" : "";
	if (rig->wires != (rig->chip == NJU6636 ? VLCD : 0))
		text = strdup(circuit_words(rig));

	word_count = 0;
	for (char *word = strtok(text, " \n"); word; word = strtok(NULL, " \n")) {
		char *net = strchr(word, '=') + 1;

		if (!strncmp(net, "72@", 3))
			word = strdup(str("VDD=%d%s", switch_of("vdd"), net + 2));
		if (!strncmp(net, "73@", 3) || !strncmp(word, "VCI=12@", 7))
			word = strdup(str("%.*s%d%s", (int)(net - word), word, switch_of("vlcd"),
					  net + 2));
		words[word_count++] = word;
	}
	if (rig->chip == NJU6580)
		put_line("CLI", 4);
}

static void wire_spi(const struct rig *rig)
{
	const char *bus = str("%s/..", node);
	int first = exists(str("%s/nju-sim,spi1", bus)) ? 19 : 9;
	int select = cell_of(node, "reg", 0);

	put_line(pad_of(rig, "cs"), cell_of(bus, "cs-gpios", GPIO_CELLS * select + 1));
	put_line(pad_of(rig, "mosi"), first + 1);
	put_line(pad_of(rig, "sck"), first + 2);
	if (rig->chip != NJU6436)
		return;

	/* DO goes to MISO and to a GPIO. */
	for (char **word; (word = find_word("DO"));)
		*word = words[--word_count];
	put_line("DO", first);
	if (has("miso-gpios"))
		words[word_count++] = strdup(str("DO=%d" FROM_5V, cell_of(node, "miso-gpios", 1)));
}

static void wire_backpack(const struct rig *rig)
{
	static const char *const ports[] = { "DB4", "DB5", "DB6", "DB7", "RS", "R/W", "E" };
	const char *backpack = linked_node("njr,backpack", "i2c*/*");
	int first = 64 + 16 * rig->socket;

	board("expander %d %d %d", rig->socket, cell_of(str("%s/..", backpack), "nju-sim,bus", 0),
	      cell_of(backpack, "reg", 0));
	for (size_t i = 0; i < ARRAY_SIZE(ports); i++)
		put(ports[i], str("%d@5000", first + cell_of(node, "njr,backpack-ports", i)));
	put("backlight", str("%d", first + cell_of(node, "njr,backpack-ports", 7)));
}

static void wire_gpios(const struct rig *rig)
{
	int first = rig->bus == NIBBLES ? 4 : 0;

	for (const struct pad *pad = pads; pad < pads + ARRAY_SIZE(pads); pad++) {
		/* The NJU6636's CS is its DB7. */
		if (pad->name == pad_of(rig, pad->property) &&
		    (rig_is_serial(rig) || rig->chip != NJU6636 || strcmp(pad->property, "cs")))
			put_line(pad->name, cell_of(node, str("%s-gpios", pad->property), 1));
	}
	for (int bit = first; has("data-gpios") && bit < 8; bit++)
		put_line(str("%s%d", circuit_of(rig)->data, bit),
			 cell_of(node, "data-gpios", GPIO_CELLS * (bit - first) + 1));
	if (has("backlight-gpios"))
		put("backlight", str("%d", cell_of(node, "backlight-gpios", 1)));
}

/* A value that no chip can have is left for the driver to refuse. */
static void put_option(const char *option, int value, int most)
{
	if (value > 0 && value <= most)
		put(option, str("%d", value));
}

/* Give the model the glass and the oscillator that the node describes. */
static void describe_panel(const struct rig *rig)
{
	put_option("columns", cell_of(node, "display-width-chars", 0), 32);
	put_option("rows", cell_of(node, "display-height-chars", 0), 2);
	if (has("njr,pad-mode-b"))
		put("mode-b", "1");
	/* For the character chips, this property is only the lowest frequency to wait for. */
	if (rig->chip == NJU6436)
		put_option("khz", cell_of(node, "clock-frequency", 0) / 1000, 400);
}

static void plug(struct rig *rig, int socket)
{
	const char *command = "";

	*rig = (struct rig) { .socket = socket };
	snprintf(rig->folder, sizeof(rig->folder), "%s", devices[socket]);
	node = realpath(rig_path(rig, "of_node"), NULL);
	rig->chip = atoi(read_file(str("%s/compatible", node), NULL) + strlen("njr,nju"));
	start_words(rig);
	wire_gpios(rig);
	if (rig->bus == SPI)
		wire_spi(rig);
	if (rig->bus == BACKPACK)
		wire_backpack(rig);
	describe_panel(rig);

	for (int i = 0; i < word_count; i++)
		command = str("%s %s", command, words[i]);
	board("plug %d nju%d%s", socket, rig->chip, command);
}

/* Return how many of our chips have come since the last call. */
static int find_devices(void)
{
	int before = device_count;
	glob_t found;

	glob("/sys/bus/{platform,spi}/devices/*/of_node/compatible", GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *path = found.gl_pathv[i];
		bool known = strncmp(read_file(path, NULL), "njr,nju", strlen("njr,nju"));

		*strstr(path, "/of_node") = '\0';
		for (int j = 0; j < device_count; j++)
			known |= !strcmp(devices[j], path);
		if (!known && device_count == RIG_SOCKETS)
			die("the board takes %d displays", RIG_SOCKETS);
		if (!known)
			devices[device_count++] = strdup(path);
	}
	globfree(&found);
	return device_count - before;
}

/* Apply what follows "dtoverlay=". As at a boot, no driver binds until all lines are there. */
void wiring_add_line(const char *line)
{
	if (!device_count)
		board_unload_drivers();
	board_dtoverlay("/overlays", line);
	if (!find_devices() && !strncmp(line, "nju", 3))
		die("%s adds no display; it needs a node= or a chip select of its own", line);
}

/* Wire each of our chips in the device tree, and return their number. */
int wiring_plug_all(struct rig *rigs)
{
	find_devices();
	for (int socket = 0; socket < device_count; socket++)
		plug(&rigs[socket], socket);
	return device_count;
}

/* What "nju-lcd map" would find on the simulated glass */
void wiring_map_digits(const struct rig *panel)
{
	char *path = realpath(rig_path(panel, "of_node"), NULL);
	const char *segments = "";

	for (int segment = 0; segment < 8 * RIG_DIGITS; segment++)
		segments = str("%s %d", segments, segment);
	board_apply_source(str("&{%s} { njr,segments-per-digit = <8>; "
			       "njr,digit-segments = <%s>; };", path + strlen(TREE), segments));
	free(path);
}

/* Load the driver as udev would. A probe may have to wait for a regulator's. */
void wiring_bind(const struct rig *rig)
{
	shell("modprobe $(cat %s/modalias)", rig->folder);
	for (int tries = 0; !rig_bound(rig) && tries < 40; tries++)
		sleep_ms(50);
}
