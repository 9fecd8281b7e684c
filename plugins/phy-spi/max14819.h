/* The MAX14819's registers. They have not been compared with its data sheet or a real chip, and
 * "unverified" marks what no driver in the field confirms either. */
#pragma once

#define CHIP_CHANNELS 2

enum {
	COMMAND_READ = 0x80,
	COMMAND_ADDRESS_SHIFT = 5,
};

/* Where a register exists for each channel, B's follows A's. */
typedef enum {
	REG_TX_RX_DATA = 0x00,
	REG_INTERRUPT = 0x02, /* reading clears it, for both channels */
	REG_INTERRUPT_EN = 0x03,
	REG_RX_FIFO_LVL = 0x04,
	REG_CQ_CTRL = 0x06,
	REG_CQ_ERR = 0x08, /* reading clears it */
	REG_MSG_CTRL = 0x0A,
	REG_CHAN_STAT = 0x0C, /* reading clears the latched bits */
	REG_LED_CTRL = 0x0E,
	REG_TRIGGER = 0x0F,
	REG_CQ_CFG = 0x10,
	REG_DEVICE_DLY = 0x14, /* reading clears DelayErr */
	REG_LP_CNFG = 0x18,
	REG_IO_ST_CFG = 0x1A,
	REG_DRVR_CURR_LIM = 0x1C,
	REG_CLOCK = 0x1D,
	REG_STATUS = 0x1E, /* reading clears the latched bits */
	REG_REV_ID = 0x1F,
} Register;

/* The first two are channel A's; B's are one bit higher. */
enum {
	INTERRUPT_RX_RDY = 0x01,
	INTERRUPT_RX_ERR = 0x04,
	INTERRUPT_WURQ = 0x40,
};

enum {
	CQ_CTRL_SEND = 0x01,
	CQ_CTRL_RESET_FIFOS = 0x0C, /* unverified: clears itself, and ends a running EstCom */
	CQ_CTRL_EST_COM = 0x20,
	CQ_CTRL_RATE_SHIFT = 6, /* the values are those of TwRate */
};

/* TransmErr, RSizeErr, FrameErr and ParityErr. The checksums are the host's business. */
#define CQ_ERR_SPOILS_REPLY 0x87

enum {
	MSG_CTRL_INV_CQ = 0x01,
	MSG_CTRL_R_MESSG_RDY_EN = 0x02,
};

/* Unverified: drivers disagree on the order of the three faults. */
enum {
	CHAN_STAT_CQ_FAULT = 0x01,
	CHAN_STAT_UV_LP = 0x02,
	CHAN_STAT_LP_CLIM = 0x04,
	CHAN_STAT_LATCH_SHIFT = 3,
	CHAN_STAT_FRAMER_EN = 0x40,
	CHAN_STAT_RST = 0x80,
};

/* Channel A's LEDEn1 and LEDEn2 */
enum {
	LED_CTRL_RED = 0x02,
	LED_CTRL_GREEN = 0x08,
	LED_CTRL_CHANNEL_SHIFT = 4,
};

enum {
	CQ_CFG_DRV_DIS = 0x02,
	CQ_CFG_PUSH_PULL = 0x04,
	CQ_CFG_SINK_5_MA = 0x10,
	CQ_CFG_SINK_2_MA = 0x20,
	CQ_CFG_IEC3_TH = 0x80,
};

enum {
	DEVICE_DLY_RSPNS_TMR_EN = 0x01,
	DEVICE_DLY_D_DELAY_SHIFT = 1,
	DEVICE_DLY_B_DELAY_SHIFT = 5,
};

enum {
	LP_CNFG_EN = 0x01,
	LP_CNFG_BL_SHIFT = 3,
	LP_CNFG_RETRY_400_MS = 0x40,
};

enum {
	IO_ST_CFG_PIN2_INPUT = 0x05, /* type 3 thresholds and a current sink */
	IO_ST_CFG_TX = 0x10,
	IO_ST_CFG_TX_EN = 0x20,
	IO_ST_CFG_CQ_LEVEL = 0x40,
	IO_ST_CFG_DI_LEVEL = 0x80,
};

/* Unverified: with this in MsgCtrl, Tx = 1 and CQLevel = 1 mean 24 V. */
#define MSG_CTRL_ONE_IS_HIGH MSG_CTRL_INV_CQ

enum {
	DRVR_CURR_LIM_RETRY = 0x19, /* 5 ms of blanking, then off and on again by itself */
	DRVR_CURR_LIM_CL_SHIFT = 6,
};

enum {
	CLOCK_XTAL_EN = 0x01,
	CLOCK_EXT_3686_KHZ = 0x0E,
	CLOCK_EXT_CLK_EN = 0x02,
	CLOCK_CLK_O_EN = 0x10,
	CLOCK_EXT_CLK_MIS = 0x20,
	CLOCK_TX_TXEN_DIS = 0x40,
};

enum {
	STATUS_VCC_WARN = 0x01,
	STATUS_VCC_UV = 0x02,
	STATUS_TEMP_WARN = 0x04,
	STATUS_TH_SHDN = 0x08,
	STATUS_LATCH_SHIFT = 4,
};

#define REV_ID_MASK 0x0F
