/* phy-uart: settings, life cycle and the PHY operations. */
#include "worker.h"

#include <errno.h>

/* How long the cycle thread waits for a worker that does not get to run. */
#define WORKER_ALLOWANCE (100 * TW_MS)

enum {
	WAKE_UP_NONE,
	WAKE_UP_GPIO
};

typedef struct {
	Line line;
	Worker *worker;
	guint32 min_cycle_us;
	TwPortMode mode;
} Uart;

static const TwChoice wake_ups[] = {{"gpio", WAKE_UP_GPIO}, {"none", WAKE_UP_NONE}, {NULL}};

static const TwChoice driver_enables[] = {
    {"none", DRIVER_ENABLE_NONE},
    {"rs485", DRIVER_ENABLE_RS485},
    {"rs485-low", DRIVER_ENABLE_RS485_LOW},
    {"gpio", DRIVER_ENABLE_GPIO},
    {NULL},
};

static const TwSettingSpec settings_spec[] = {
    {
	.key = "device",
	.type = TW_SETTING_PATH,
	.flags = TW_SETTING_REQUIRED,
	.help = "The serial device or pseudo-terminal. For a USB adapter, name its link in "
		"/dev/serial/by-id.",
    },
    {
	.key = "wake-up",
	.type = TW_SETTING_ENUM,
	.fallback = "gpio",
	.choices = wake_ups,
	.help = "How the wake-up pulse is made. None suits a pseudo-terminal, or an adapter that "
		"makes the pulse itself.",
    },
    {
	.key = "wake-up-gpio",
	.type = TW_SETTING_STRING,
	.help =
	    "For wake-up = gpio: the line that drives C/Q to 24 V while it is high." TW_GPIO_HELP,
    },
    {
	.key = "driver-enable",
	.type = TW_SETTING_ENUM,
	.fallback = "none",
	.choices = driver_enables,
	.help = "What switches the transceiver's driver on for a message: the adapter itself, RTS "
		"in the kernel's RS-485 mode (set or cleared while sending), or a GPIO line.",
    },
    {
	.key = "driver-enable-gpio",
	.type = TW_SETTING_STRING,
	.help = "For driver-enable = gpio: the line on the transceiver's enable pin." TW_GPIO_HELP,
    },
    {
	.key = "echo",
	.type = TW_SETTING_BOOL,
	.fallback = "false",
	.help = "Whether each message comes back before its reply, as it does from a transceiver "
		"that keeps listening. It is then checked and removed.",
    },
    {
	.key = "reply-timeout-ms",
	.type = TW_SETTING_INT,
	.fallback = "10",
	.min = 1,
	.max = 10000,
	.help = "How much later than on the wire a reply may reach the gateway.",
    },
    {
	.key = "min-cycle-us",
	.type = TW_SETTING_INT,
	.fallback = "2000",
	.min = TW_CYCLE_MIN_US,
	.max = TW_CYCLE_MAX_US,
	.help = "The port cycles no faster than this. Raise it if the port counts overruns.",
    },
    {NULL},
};

/* A line must be named just when @key asks for one. */
static gboolean
check_gpio(TwSettings *settings, const char *key, gint64 by_gpio, GError **error)
{
	g_autofree char *line_key = g_strconcat(key, "-gpio", NULL);
	g_autofree char *name = tw_settings_get_string(settings, line_key);
	gboolean wanted = tw_settings_get_int(settings, key) == by_gpio;
	if (wanted && !tw_gpio_is_named(name))
		return tw_settings_fail(settings, key, error,
					"no GPIO line is named; set %s, or %s = none", line_key,
					key);
	if (!wanted && tw_gpio_is_named(name))
		return tw_settings_fail(settings, line_key, error, "it needs %s = gpio", key);
	return tw_gpio_check_key(settings, line_key, error);
}

static gboolean
check(TwSettings *settings, GError **error)
{
	return check_gpio(settings, "wake-up", WAKE_UP_GPIO, error) &&
	       check_gpio(settings, "driver-enable", DRIVER_ENABLE_GPIO, error);
}

static guint
count_ports(TwSettings *settings)
{
	return 1;
}

static void
stop(gpointer self)
{
	Uart *uart = self;
	g_clear_pointer(&uart->worker, worker_free);
	line_close(&uart->line);
	tw_gpio_free(uart->line.enable);
	tw_gpio_free(uart->line.wake_up);
	g_free(uart->line.path);
	g_free(uart);
}

static gboolean
open_gpio(TwGpio **gpio, TwSettings *settings, const char *key, GError **error)
{
	g_autofree char *name = tw_settings_get_string(settings, key);
	return tw_gpio_open(gpio, name, TW_GPIO_OUTPUT_OFF, error);
}

/* A device that is not there yet only leaves @trouble: it may be plugged in later. */
static gboolean
open_line(Line *line, TwSettings *settings, const char **trouble, GError **error)
{
	/* both in any case, since a crash may have left either on */
	gboolean ok = open_gpio(&line->enable, settings, "driver-enable-gpio", error);
	ok &= open_gpio(&line->wake_up, settings, "wake-up-gpio", ok ? error : NULL);
	if (!ok)
		return FALSE;
	if (line_open(line, trouble) || errno == ENOENT || errno == ENODEV || errno == ENXIO)
		return TRUE;
	g_set_error(error, TW_ERROR, TW_CODE_UNAVAILABLE, "cannot use %s (%s): %s", line->path,
		    g_strerror(errno), *trouble);
	return FALSE;
}

static gpointer
start(TwInstance *instance, GError **error)
{
	TwSettings *settings = tw_instance_get_settings(instance);
	Uart *uart = g_new0(Uart, 1);
	uart->min_cycle_us = tw_settings_get_int(settings, "min-cycle-us");
	uart->line = (Line){
	    .path = tw_settings_get_string(settings, "device"),
	    .driver_enable = tw_settings_get_int(settings, "driver-enable"),
	    .echo = tw_settings_get_bool(settings, "echo"),
	    .reply_timeout = tw_settings_get_int(settings, "reply-timeout-ms") * TW_MS,
	    .fd = -1,
	};
	const char *trouble = NULL;
	if (open_line(&uart->line, settings, &trouble, error))
		uart->worker =
		    worker_new(tw_instance_get_core(instance), &uart->line, trouble, error);
	if (uart->worker == NULL)
		g_clear_pointer(&uart, stop);
	return uart;
}

static void
phy_describe(gpointer self, guint channel, TwPhyInfo *info)
{
	Uart *uart = self;
	info->min_cycle_us = uart->min_cycle_us;
	info->reply_allowance = line_get_allowance(&uart->line) + WORKER_ALLOWANCE;
	/* the worker may have an abandoned exchange to finish first */
	info->wake_up_timeout = info->reply_allowance;
}

static void
phy_configure(gpointer self, guint channel, const TwPhyConfig *config, gint64 now)
{
	Uart *uart = self;
	if (config->mode != uart->mode)
		worker_abandon(uart->worker);
	uart->mode = config->mode;
}

static void
phy_wake_up(gpointer self, guint channel, gint64 now)
{
	worker_wake_up(((Uart *)self)->worker);
}

static void
phy_send(gpointer self, guint channel, const TwPhyMessage *message, gint64 now)
{
	worker_send(((Uart *)self)->worker, message);
}

static TwPhyResult
phy_receive(gpointer self, guint channel, TwPhyReply *reply, gint64 now)
{
	return worker_receive(((Uart *)self)->worker, reply);
}

static void
phy_read_status(gpointer self, guint channel, TwPhyStatus *status, gint64 now)
{
	status->advice = worker_take_trouble(((Uart *)self)->worker);
	status->faults = status->advice != NULL ? TW_FAULT_PHY : 0;
}

static const TwPhyOps phy = {
    .size = sizeof(TwPhyOps),
    .describe = phy_describe,
    .configure = phy_configure,
    .wake_up = phy_wake_up,
    .send = phy_send,
    .receive = phy_receive,
    .read_status = phy_read_status,
};

const TwPlugin *
tw_plugin_describe(void)
{
	static const TwPlugin plugin = {
	    .abi_version = TW_ABI_VERSION,
	    .size = sizeof(TwPlugin),
	    .kind = TW_PLUGIN_PHY,
	    .name = "phy-uart",
	    .summary = "One port on a serial device with a plain transceiver",
	    .settings = settings_spec,
	    .check = check,
	    .start = start,
	    .stop = stop,
	    .count_ports = count_ports,
	    .phy = &phy,
	};
	return &plugin;
}
