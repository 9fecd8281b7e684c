/* The keys, and the boards that fill them in. Main thread. */
#pragma once

#include "max14819.h"

#include <triwire/plugin.h>

/* The settings that all chips of a group share, as the chip wants them. */
typedef struct {
	guint32 speed_hz;
	gint64 reply_timeout;
	guint8 device_dly;
	guint8 lp_cnfg; /* without L+En */
	guint8 drvr_curr_lim;
} Tuning;

/* One chip. Owns its strings, of which any may be NULL. */
typedef struct {
	char *device;
	guint address;
	guint8 clock; /* for the register */
	char *irq;
	char *enable;
	char *green[CHIP_CHANNELS];
	char *red[CHIP_CHANNELS];
} Wiring;

extern const TwSettingSpec wiring_settings[];

gboolean wiring_check(TwSettings *settings, GError **error);
guint wiring_count_chips(TwSettings *settings);
Tuning wiring_read_tuning(TwSettings *settings);
/* @chip counts from 0. */
Wiring wiring_read(TwSettings *settings, guint chip);
void wiring_clear(Wiring *wiring);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Wiring, wiring_clear)
