#include "adapter.h"

#define DSCP(name, value, what)                                                                    \
	{                                                                                          \
		.key = (name), .type = TW_SETTING_INT, .flags = TW_SETTING_LIVE,                   \
		.fallback = (value), .max = 63, .help = (what)                                     \
	}

const TwSettingSpec eip_adapter_settings[] = {
    {
	.key = "listen",
	.type = TW_SETTING_ADDRESSES,
	.fallback = "127.0.0.1",
	.min = EIP_TCP_PORT,
	.help = "The adapter's one IPv4 address; 0.0.0.0 stands for all of the host's. Cyclic data "
		"uses UDP port 2222 there.",
    },
    {
	.key = "allow",
	.type = TW_SETTING_NETWORKS,
	.help = "The addresses and networks that may connect and browse. Without it, all may.",
    },
    {
	.key = "ports",
	.type = TW_SETTING_PORTS,
	.help = "The gateway's ports that appear as this master's ports 1, 2 and so on. Without it "
		"they are the first, as many as the profile has.",
    },
    {
	.key = "emulate",
	.type = TW_SETTING_BOOL,
	.fallback = "false",
	.help = "Report the identity of the profile's vendor in place of Triwire's, for PLC "
		"projects that check it.",
    },
    {
	.key = "vendor-id",
	.type = TW_SETTING_INT,
	.min = 1,
	.max = G_MAXUINT16,
	.help = "Replaces the identity's CIP vendor ID.",
    },
    {
	.key = "vendor-name",
	.type = TW_SETTING_STRING,
	.min = 1,
	.max = 2 * EIP_NAME_MAX,
	.help = "Replaces the vendor's name in the EDS.",
    },
    {
	.key = "device-type",
	.type = TW_SETTING_INT,
	.max = G_MAXUINT16,
	.help = "Replaces the identity's device type.",
    },
    {
	.key = "product-code",
	.type = TW_SETTING_INT,
	.min = 1,
	.max = G_MAXUINT16,
	.help = "Replaces the identity's product code.",
    },
    {
	.key = "revision",
	.type = TW_SETTING_STRING,
	.help = "Replaces the identity's revision, such as 1.6.",
    },
    {
	.key = "product-name",
	.type = TW_SETTING_STRING,
	.min = 1,
	.max = EIP_NAME_MAX,
	.help = "Replaces the identity's product name.",
    },
    {
	.key = "serial-number",
	.type = TW_SETTING_INT,
	.max = G_MAXUINT32,
	.help =
	    "Replaces the identity's serial number, which otherwise follows from the gateway's.",
    },
    {
	.key = "explicit-timeout-ms",
	.type = TW_SETTING_INT,
	.flags = TW_SETTING_LIVE,
	.fallback = "2000",
	.min = 10,
	.max = 600000,
	.help = "Outputs written by explicit messages take their fail-safe when no write has come "
		"for this long.",
    },
    {
	.key = "inactivity-timeout-s",
	.type = TW_SETTING_INT,
	.flags = TW_SETTING_LIVE,
	.fallback = "120",
	.max = 3600,
	.help = "A TCP connection that is silent for this long is closed; 0 keeps it. Cyclic "
		"connections go on without it.",
    },
    {
	.key = "multicast-ttl",
	.type = TW_SETTING_INT,
	.flags = TW_SETTING_LIVE,
	.fallback = "1",
	.min = 1,
	.max = G_MAXUINT8,
	.help =
	    "The time to live of multicasts that start from now on; 1 keeps them in the subnet.",
    },
    DSCP("dscp-urgent", "55", "The DSCP of inputs with urgent priority."),
    DSCP("dscp-scheduled", "47", "The DSCP of inputs with scheduled priority."),
    DSCP("dscp-high", "43", "The DSCP of inputs with high priority."),
    DSCP("dscp-low", "31", "The DSCP of inputs with low priority."),
    DSCP("dscp-explicit", "27", "The DSCP of explicit messages."),
    DSCP("dscp-ptp-event", "59", "Kept for tools that set it. The gateway sends no PTP."),
    DSCP("dscp-ptp-general", "47", "Kept for tools that set it. The gateway sends no PTP."),
    {NULL},
};
