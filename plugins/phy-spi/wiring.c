#include "wiring.h"

#include "gpio.h"

#include <string.h>

#define MAX_CHIPS   (TW_MAX_PORTS / CHIP_CHANNELS)
#define BOARD_CHIPS 2

enum {
	CRYSTAL = CLOCK_TX_TXEN_DIS | CLOCK_XTAL_EN,
	CRYSTAL_OUT = CRYSTAL | CLOCK_CLK_O_EN,
	EXTERNAL = CLOCK_TX_TXEN_DIS | CLOCK_EXT_3686_KHZ,
	EXTERNAL_OUT = EXTERNAL | CLOCK_CLK_O_EN,
};

enum {
	CUSTOM,
	PINETEK,
	PINETEK_SECOND,
	PINETEK_PAIR,
	OPENIOLINK,
	RT_LABS
};

typedef struct {
	const char *device;
	guint address;
	guint8 clock;
	const char *irq;
	const char *green[CHIP_CHANNELS];
	const char *red[CHIP_CHANNELS];
} Preset;

static const Preset unwired = {.clock = CRYSTAL};
static const Preset pinetek_first = {"/dev/spidev0.0", 0, CRYSTAL_OUT, "24"};
static const Preset pinetek_second = {"/dev/spidev0.1", 0, CRYSTAL_OUT, "25"};
/* Unverified: which pair of LEDs belongs to which port of a chip. */
static const Preset openiolink_first = {"/dev/spidev0.0", 0,	       CRYSTAL_OUT, "17",
					{"!3", "!5"},	  {"!2", "!6"}};
static const Preset openiolink_second = {"/dev/spidev0.1", 2, EXTERNAL, "23", {"!26", "!21"},
					 {"!18", "!24"}};
static const Preset rt_labs = {"/dev/spidev0.0", 0, CRYSTAL, "25"};

static const Preset *const boards[][BOARD_CHIPS] = {
    [CUSTOM] = {&unwired},
    [PINETEK] = {&pinetek_first},
    [PINETEK_SECOND] = {&pinetek_second},
    [PINETEK_PAIR] = {&pinetek_first, &pinetek_second},
    [OPENIOLINK] = {&openiolink_first, &openiolink_second},
    [RT_LABS] = {&rt_labs},
};

static const TwChoice board_names[] = {
    {"custom", CUSTOM},
    {"pinetek-iol-hat", PINETEK},
    {"pinetek-iol-hat-second", PINETEK_SECOND},
    {"pinetek-iol-hat-pair", PINETEK_PAIR},
    {"openiolink-shield", OPENIOLINK},
    {"rt-labs-sample", RT_LABS},
    {NULL},
};

static const TwChoice clocks[] = {
    {"crystal", CRYSTAL},
    {"crystal-out", CRYSTAL_OUT},
    {"external", EXTERNAL},
    {"external-out", EXTERNAL_OUT},
    {NULL},
};

/* The values are those of the fields CL and BL. Unverified: the limits below 500 mA. */
static const TwChoice cq_limits[] = {{"100", 0}, {"200", 1}, {"300", 2}, {"500", 3}, {NULL}};
static const TwChoice blankings[] = {{"5500", 0},
				     {"16500", 1},
				     {"55000", 2},
				     {"165000", 3},
				     {NULL}};

const TwSettingSpec wiring_settings[] = {
    {
	.key = "board",
	.type = TW_SETTING_ENUM,
	.fallback = "custom",
	.choices = board_names,
	.help = "A known board, which fills in the wiring. Keys that are set override it.",
    },
    {
	.key = "chips",
	.type = TW_SETTING_INT,
	.min = 1,
	.max = MAX_CHIPS,
	.help = "How many chips there are, with two ports each. The default is the board's, or 1.",
    },
    {
	.key = "device#",
	.type = TW_SETTING_PATH,
	.help = "The spidev device of that chip, such as /dev/spidev0.0.",
    },
    {
	.key = "address#",
	.type = TW_SETTING_INT,
	.max = 3,
	.help = "The address that the pins of that chip give it. The default is the board's, or 0.",
    },
    {
	.key = "clock#",
	.type = TW_SETTING_ENUM,
	.choices = clocks,
	.help =
	    "The clock of that chip: a 14.7456 MHz crystal, or 3.6864 MHz from an earlier chip. "
	    "With -out it feeds a later one. The default is the board's, or crystal.",
    },
    {
	.key = "irq-gpio#",
	.type = TW_SETTING_STRING,
	.help = "The line on the IRQ pin of that chip. Without one, a reply that is overdue is "
		"polled for." TW_GPIO_HELP,
    },
    {
	.key = "enable-gpio#",
	.type = TW_SETTING_STRING,
	.help = "A line that is held high to switch that chip on." TW_GPIO_HELP,
    },
    {
	.key = "green-gpio#",
	.type = TW_SETTING_STRING,
	.help = "The green LED of this group's port of that number, if it is not on the "
		"chip." TW_GPIO_HELP,
    },
    {
	.key = "red-gpio#",
	.type = TW_SETTING_STRING,
	.help = "The red LED of this group's port of that number, if it is not on the "
		"chip." TW_GPIO_HELP,
    },
    {
	.key = "speed-hz",
	.type = TW_SETTING_INT,
	.fallback = "4000000",
	.min = 100000,
	.max = 12000000,
	.help = "The SPI clock. Boards are known to run at up to 10000000.",
    },
    {
	.key = "min-cycle-us",
	.type = TW_SETTING_INT,
	.fallback = "1000",
	.min = TW_CYCLE_MIN_US,
	.max = TW_CYCLE_MAX_US,
	.help = "No port cycles faster than this. Raise it if the ports count overruns.",
    },
    {
	.key = "reply-timeout-ms",
	.type = TW_SETTING_INT,
	.fallback = "10",
	.min = 1,
	.max = 10000,
	.help = "How long the host waits beyond the time on the wire for a chip that reports "
		"neither a reply nor its absence.",
    },
    {
	.key = "device-delay",
	.type = TW_SETTING_INT,
	.fallback = "1",
	.max = 15,
	.help =
	    "How long the chip waits for a reply to begin (DDelay). Raise it for a slow device.",
    },
    {
	.key = "octet-delay",
	.type = TW_SETTING_INT,
	.fallback = "2",
	.max = 3,
	.help = "How long the chip waits between the octets of a reply (BDelay).",
    },
    {
	.key = "supply-blanking-us",
	.type = TW_SETTING_ENUM,
	.fallback = "16500",
	.choices = blankings,
	.help = "How long L+ may stay at its current limit before it is switched off. Raise it for "
		"a device with a large capacitor.",
    },
    {
	.key = "cq-limit-ma",
	.type = TW_SETTING_ENUM,
	.fallback = "500",
	.choices = cq_limits,
	.help = "The current limit of pin 4.",
    },
    {NULL},
};

static const Preset *
get_preset(TwSettings *settings, guint chip)
{
	const Preset *const *board = boards[tw_settings_get_int(settings, "board")];
	return chip < BOARD_CHIPS && board[chip] != NULL ? board[chip] : &unwired;
}

guint
wiring_count_chips(TwSettings *settings)
{
	if (tw_settings_is_set(settings, "chips"))
		return tw_settings_get_int(settings, "chips");
	return get_preset(settings, 1) != &unwired ? 2 : 1;
}

static char *
make_key(const char *stem, guint index)
{
	return g_strdup_printf("%s%u", stem, index + 1);
}

static char *
get_text(TwSettings *settings, const char *stem, guint index, const char *preset)
{
	g_autofree char *key = make_key(stem, index);
	return tw_settings_is_set(settings, key) ? tw_settings_get_string(settings, key)
						 : g_strdup(preset);
}

static guint
get_number(TwSettings *settings, const char *stem, guint index, guint preset)
{
	g_autofree char *key = make_key(stem, index);
	return tw_settings_is_set(settings, key) ? tw_settings_get_int(settings, key) : preset;
}

Wiring
wiring_read(TwSettings *settings, guint chip)
{
	const Preset *preset = get_preset(settings, chip);
	Wiring wiring = {
	    .device = get_text(settings, "device", chip, preset->device),
	    .address = get_number(settings, "address", chip, preset->address),
	    .clock = get_number(settings, "clock", chip, preset->clock),
	    .irq = get_text(settings, "irq-gpio", chip, preset->irq),
	    .enable = get_text(settings, "enable-gpio", chip, NULL),
	};
	for (guint i = 0; i < CHIP_CHANNELS; i++) {
		guint port = chip * CHIP_CHANNELS + i;
		wiring.green[i] = get_text(settings, "green-gpio", port, preset->green[i]);
		wiring.red[i] = get_text(settings, "red-gpio", port, preset->red[i]);
	}
	return wiring;
}

void
wiring_clear(Wiring *wiring)
{
	g_free(wiring->device);
	g_free(wiring->irq);
	g_free(wiring->enable);
	for (guint i = 0; i < CHIP_CHANNELS; i++) {
		g_free(wiring->green[i]);
		g_free(wiring->red[i]);
	}
}

Tuning
wiring_read_tuning(TwSettings *settings)
{
	return (Tuning){
	    .speed_hz = tw_settings_get_int(settings, "speed-hz"),
	    .reply_timeout = tw_settings_get_int(settings, "reply-timeout-ms") * TW_MS,
	    .device_dly = DEVICE_DLY_RSPNS_TMR_EN |
			  tw_settings_get_int(settings, "device-delay")
			      << DEVICE_DLY_D_DELAY_SHIFT |
			  tw_settings_get_int(settings, "octet-delay") << DEVICE_DLY_B_DELAY_SHIFT,
	    .lp_cnfg = LP_CNFG_RETRY_400_MS | tw_settings_get_int(settings, "supply-blanking-us")
						  << LP_CNFG_BL_SHIFT,
	    .drvr_curr_lim = DRVR_CURR_LIM_RETRY | tw_settings_get_int(settings, "cq-limit-ma")
						       << DRVR_CURR_LIM_CL_SHIFT,
	};
}

static gboolean
check_numbered(TwSettings *settings, const char *stem, guint each_chip, GError **error)
{
	guint last = wiring_count_chips(settings) * each_chip;
	for (guint i = 0; i < TW_MAX_PORTS; i++) {
		g_autofree char *key = make_key(stem, i);
		if (!tw_settings_is_set(settings, key))
			continue;
		if (i >= last)
			return tw_settings_fail(
			    settings, key, error,
			    "this group's last %s is %u; set chips = %u or more",
			    each_chip == 1 ? "chip" : "port", last, i / each_chip + 1);
		if (g_str_has_suffix(stem, "-gpio") && !tw_gpio_check_key(settings, key, error))
			return FALSE;
	}
	return TRUE;
}

static gboolean
check_chip(TwSettings *settings, guint chip, GError **error)
{
	g_auto(Wiring) wiring = wiring_read(settings, chip);
	g_autofree char *key = make_key("device", chip);
	if (wiring.device == NULL || wiring.device[0] == '\0')
		return tw_settings_fail(settings, NULL, error,
					"chip %u has no device; set board, or %s = /dev/spidev0.0",
					chip + 1, key);
	for (guint i = 0; i < chip; i++) {
		g_auto(Wiring) other = wiring_read(settings, i);
		if (strcmp(other.device, wiring.device) == 0 && other.address == wiring.address)
			return tw_settings_fail(settings, key, error,
						"chip %u has the same device and address; set "
						"address%u",
						i + 1, chip + 1);
	}
	return TRUE;
}

gboolean
wiring_check(TwSettings *settings, GError **error)
{
	static const struct {
		const char *stem;
		guint each_chip;
	} numbered[] = {
	    {"device", 1},
	    {"address", 1},
	    {"clock", 1},
	    {"irq-gpio", 1},
	    {"enable-gpio", 1},
	    {"green-gpio", CHIP_CHANNELS},
	    {"red-gpio", CHIP_CHANNELS},
	};
	for (gsize i = 0; i < G_N_ELEMENTS(numbered); i++) {
		if (!check_numbered(settings, numbered[i].stem, numbered[i].each_chip, error))
			return FALSE;
	}
	for (guint chip = 0; chip < wiring_count_chips(settings); chip++) {
		if (!check_chip(settings, chip, error))
			return FALSE;
	}
	return TRUE;
}
