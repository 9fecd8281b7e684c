#include "gpio.h"

#include <errno.h>
#include <glib-unix.h>
#include <gpiod.h>
#include <string.h>

#define CONSUMER     "triwire"
#define QUEUED_EDGES 16 /* all that the kernel keeps */

struct TwGpio {
	struct gpiod_chip *chip;
	struct gpiod_line *line;
};

typedef struct {
	gboolean inverted;
	char chip[64]; /* empty for the default */
	guint64 number;
} Name;

gboolean
tw_gpio_is_named(const char *name)
{
	return name != NULL && name[0] != '\0' && strcmp(name, "none") != 0;
}

static gboolean
parse(const char *text, Name *name, GError **error)
{
	*name = (Name){.inverted = text[0] == '!'};
	const char *start = text + name->inverted;
	const char *colon = strrchr(start, ':');
	gboolean chip_fits =
	    colon == NULL || (colon > start && colon - start < (int)sizeof(name->chip));
	if (!chip_fits || !g_ascii_string_to_unsigned(colon != NULL ? colon + 1 : start, 10, 0,
						      G_MAXUINT16, &name->number, NULL)) {
		g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST,
			    "\"%s\" is no GPIO line; write one such as 24, !24 or gpiochip1:24",
			    text);
		return FALSE;
	}
	if (colon != NULL)
		memcpy(name->chip, start, colon - start);
	return TRUE;
}

gboolean
tw_gpio_check_key(TwSettings *settings, const char *key, GError **error)
{
	g_autofree char *text = tw_settings_get_string(settings, key);
	g_autoptr(GError) cause = NULL;
	if (tw_gpio_is_named(text) && !parse(text, &(Name){0}, &cause))
		return tw_settings_fail(settings, key, error, "%s", cause->message);
	return TRUE;
}

/* Some kernels put the header of a Raspberry Pi 5 on chip 4. */
static const char *
find_default_chip(void)
{
	struct gpiod_chip *chip = gpiod_chip_open("/dev/gpiochip4");
	if (chip == NULL)
		return "gpiochip0";
	gboolean is_header = strcmp(gpiod_chip_label(chip), "pinctrl-rp1") == 0;
	gpiod_chip_close(chip);
	return is_header ? "gpiochip4" : "gpiochip0";
}

static gboolean
request(TwGpio *gpio, const char *path, const Name *name, TwGpioUse use)
{
	gpio->chip = gpiod_chip_open(path);
	if (gpio->chip == NULL)
		return FALSE;
	gpio->line = gpiod_chip_get_line(gpio->chip, name->number);
	if (gpio->line == NULL)
		return FALSE;
	int flags = name->inverted ? GPIOD_LINE_REQUEST_FLAG_ACTIVE_LOW : 0;
	if (use != TW_GPIO_FALLING_EDGES)
		return gpiod_line_request_output_flags(gpio->line, CONSUMER, flags,
						       use == TW_GPIO_OUTPUT_ON) == 0;
	flags |= GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
	return gpiod_line_request_falling_edge_events_flags(gpio->line, CONSUMER, flags) == 0 &&
	       g_unix_set_fd_nonblocking(tw_gpio_get_fd(gpio), TRUE, NULL);
}

static const char *
advise(int problem)
{
	switch (problem) {
	case EACCES:
	case EPERM:
		return "add the gateway's user to the group that owns it";
	case EBUSY:
		return "gpioinfo shows what else uses the line";
	default:
		return "check the chip and the number with gpioinfo";
	}
}

gboolean
tw_gpio_open(TwGpio **gpio, const char *name, TwGpioUse use, GError **error)
{
	Name parts;
	*gpio = NULL;
	if (!tw_gpio_is_named(name))
		return TRUE;
	if (!parse(name, &parts, error))
		return FALSE;

	const char *chip = parts.chip[0] != '\0' ? parts.chip : find_default_chip();
	g_autofree char *path = g_canonicalize_filename(chip, "/dev");
	*gpio = g_new0(TwGpio, 1);
	if (request(*gpio, path, &parts, use))
		return TRUE;
	int problem = errno;
	g_set_error(error, TW_ERROR, TW_CODE_UNAVAILABLE, "cannot use line %u of %s: %s; %s",
		    (guint)parts.number, path, g_strerror(problem), advise(problem));
	g_clear_pointer(gpio, tw_gpio_free);
	return FALSE;
}

void
tw_gpio_free(TwGpio *gpio)
{
	if (gpio != NULL && gpio->chip != NULL)
		gpiod_chip_close(gpio->chip);
	g_free(gpio);
}

gboolean
tw_gpio_set(TwGpio *gpio, gboolean on)
{
	return gpio == NULL || gpiod_line_set_value(gpio->line, on) == 0;
}

int
tw_gpio_get_fd(TwGpio *gpio)
{
	return gpio != NULL ? gpiod_line_event_get_fd(gpio->line) : -1;
}

void
tw_gpio_forget_edges(TwGpio *gpio)
{
	struct gpiod_line_event edges[QUEUED_EDGES];
	if (gpio != NULL)
		gpiod_line_event_read_multiple(gpio->line, edges, QUEUED_EDGES);
}
