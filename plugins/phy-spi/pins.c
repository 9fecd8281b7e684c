/* An output that is off has its driver disabled rather than driven low. So it is off whichever way
 * round the chip takes Tx. */
#include "chip.h"

#define CQ_CFG_INPUT   (CQ_CFG_DRV_DIS | CQ_CFG_IEC3_TH | CQ_CFG_SINK_2_MA)
#define CQ_CFG_OUTPUT  CQ_CFG_PUSH_PULL
#define CQ_CFG_IO_LINK (CQ_CFG_PUSH_PULL | CQ_CFG_SINK_5_MA)

void
pins_configure(Channel *channel, const TwPhyConfig *config)
{
	if (channel->mode == config->mode && channel->power == config->power)
		return;
	channel->mode = config->mode;
	channel->power = config->power;
	channel->mode_written = FALSE;
	channel->exchange = (Exchange){.state = EXCHANGE_FAILED};
}

void
pins_drive(Chip *chip, Channel *channel, const TwPhyLevels *levels)
{
	channel->levels = *levels;
	tw_gpio_set(chip->green[channel->index], levels->green);
	tw_gpio_set(chip->red[channel->index], levels->red);
}

void
pins_write_driver_off(Chip *chip, Channel *channel)
{
	bus_write(&chip->bus, REG_CQ_CFG + channel->index, CQ_CFG_INPUT);
	bus_write(&chip->bus, REG_IO_ST_CFG + channel->index, IO_ST_CFG_PIN2_INPUT);
	channel->driving = FALSE;
}

static void
write_driver_on(Chip *chip, Channel *channel)
{
	bus_write(&chip->bus, REG_IO_ST_CFG + channel->index,
		  IO_ST_CFG_PIN2_INPUT | IO_ST_CFG_TX_EN | IO_ST_CFG_TX);
	bus_write(&chip->bus, REG_CQ_CFG + channel->index, CQ_CFG_OUTPUT);
	channel->driving = TRUE;
}

static void
write_mode(Chip *chip, Channel *channel, gint64 now)
{
	Bus *bus = &chip->bus;
	guint i = channel->index;
	gboolean framed = channel->mode == TW_PORT_MODE_IOLINK && channel->power;
	pins_write_driver_off(chip, channel);
	bus_write(bus, REG_CQ_CTRL + i, CQ_CTRL_RESET_FIFOS);
	/* without InsChks, which is said to spoil writes: the core makes the checksums */
	bus_write(bus, REG_MSG_CTRL + i, framed ? MSG_CTRL_R_MESSG_RDY_EN : MSG_CTRL_ONE_IS_HIGH);
	bus_write(bus, REG_CHAN_STAT + i, framed ? CHAN_STAT_FRAMER_EN : 0);
	bus_write(bus, REG_DEVICE_DLY + i, chip->tuning.device_dly);
	bus_write(bus, REG_LP_CNFG + i, chip->tuning.lp_cnfg | (channel->power ? LP_CNFG_EN : 0));
	if (framed)
		bus_write(bus, REG_CQ_CFG + i, CQ_CFG_IO_LINK);
	channel->powered_at = channel->power ? MIN(channel->powered_at, now) : TW_NEVER;
	channel->mode_written = TRUE;
	chip->status_at = 0;
}

void
pins_write_changes(Chip *chip, gint64 now)
{
	guint8 leds = 0;
	for (guint i = 0; i < CHIP_CHANNELS; i++) {
		Channel *channel = &chip->channels[i];
		const TwPhyLevels *levels = &channel->levels;
		if (!channel->mode_written)
			write_mode(chip, channel, now);
		gboolean on = channel->mode == TW_PORT_MODE_DO && levels->pin4;
		if (on && !channel->driving)
			write_driver_on(chip, channel);
		else if (!on && channel->driving)
			pins_write_driver_off(chip, channel);
		leds |= ((levels->green ? LED_CTRL_GREEN : 0) | (levels->red ? LED_CTRL_RED : 0))
			<< i * LED_CTRL_CHANNEL_SHIFT;
	}
	if (leds != chip->led_ctrl)
		bus_write(&chip->bus, REG_LED_CTRL, leds);
	chip->led_ctrl = leds;
}
