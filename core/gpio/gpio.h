/* GPIO lines for the bundled PHYs. A line is for one thread at a time.
 *
 * A name is [!][CHIP:]NUMBER, such as 24 or !gpiochip1:7, where ! makes it active low. NULL and
 * "none" name no line: that opens as NULL, which every function here accepts. */
#pragma once

#include <triwire/settings.h>

#define TW_GPIO_HELP " Write [!][CHIP:]NUMBER, where ! inverts it, or none."

typedef struct TwGpio TwGpio;

typedef enum {
	TW_GPIO_OUTPUT_OFF,
	TW_GPIO_OUTPUT_ON,
	TW_GPIO_FALLING_EDGES, /* an input with a pull-up */
} TwGpioUse;

gboolean tw_gpio_is_named(const char *name);
/* For a plugin's check(): whether @key, if set, holds a well-formed name. */
gboolean tw_gpio_check_key(TwSettings *settings, const char *key, GError **error);

gboolean tw_gpio_open(TwGpio **gpio, const char *name, TwGpioUse use, GError **error);
void tw_gpio_free(TwGpio *gpio);

/* The rest neither allocates nor logs. */

gboolean tw_gpio_set(TwGpio *gpio, gboolean on);
/* Readable from an edge until tw_gpio_forget_edges(); -1 without a line. */
int tw_gpio_get_fd(TwGpio *gpio);
void tw_gpio_forget_edges(TwGpio *gpio);
