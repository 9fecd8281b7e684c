#include "options.h"

static const TwChoice formats[] = {
    {"json", FORMAT_JSON},
    {"sparkplug", FORMAT_SPARKPLUG},
    {NULL},
};

static const TwChoice versions[] = {
    {"3.1.1", 4},
    {"5", 5},
    {NULL},
};

#define LIVE   TW_SETTING_LIVE
#define DAY_MS 86400000

const TwSettingSpec mqtt_settings[] = {
    /* The connection */
    {"broker", TW_SETTING_LIST, LIVE,
     .help = "The broker's URL: mqtt://, mqtts://, ws:// or wss://. Several are tried in turn. "
	     "Without one, the instance serves only the IoT Core's callbacks and command channel."},
    {"active", TW_SETTING_BOOL, LIVE, "true",
     .help = "Whether to connect. An instance that is not active collects no samples, but keeps "
	     "its spool."},
    {"mqtt-version", TW_SETTING_ENUM, 0, "3.1.1", .choices = versions,
     .help = "The protocol version."},
    {"client-id", TW_SETTING_STRING, LIVE, .max = 256,
     .help =
	 "The default is made from the gateway's name and serial number, and the instance's name."},
    {"username", TW_SETTING_STRING, LIVE, .max = 1024, .help = "The user name for the broker."},
    {"password", TW_SETTING_STRING, LIVE | TW_SETTING_SECRET, .max = 4096,
     .help = "The password for the broker. It outranks password-file, which is the better place "
	     "for it."},
    {"password-file", TW_SETTING_PATH,
     .help = "A file whose first line is the password. It is read for each connection."},
    {"ca-file", TW_SETTING_PATH,
     .help = "The authorities that may sign the broker's certificate, as PEM. The default is the "
	     "system's."},
    {"cert-file", TW_SETTING_PATH, .help = "The gateway's client certificate, as PEM."},
    {"key-file", TW_SETTING_PATH,
     .help = "That certificate's key, as PEM without a passphrase, unless cert-file holds it."},
    {"verify-host", TW_SETTING_BOOL, 0, "true",
     .help = "Whether the broker's certificate must name the host in the URL. Its signature is "
	     "always checked."},
    {"keep-alive-s", TW_SETTING_INT, LIVE, "20", 0, G_MAXUINT16,
     .help = "A silent broker is given up after about 2.5 times this; 0 never gives it up."},

    /* What is sent */
    {"format", TW_SETTING_ENUM, 0, "json", .choices = formats, .help = "Topics and payloads."},
    {"qos", TW_SETTING_INT, LIVE, "1", 0, 2,
     .help = "The quality of service. 0 does without acknowledgements and without the spool."},
    {"ports", TW_SETTING_PORTS, .help = "The ports to publish, such as 1-4;7. The default is all."},
    {"batch-ms", TW_SETTING_INT, 0, "0", 0, 60000,
     .help = "Sends each port's samples of this span as one message; 0 sends each at once."},
    {"min-interval-ms", TW_SETTING_INT, 0, "0", 0, DAY_MS,
     .help = "The least time between two samples of a port. The latest is sent when it is over."},
    {"deadband", TW_SETTING_STRING, 0, "0", .max = 32,
     .help = "Leaves out samples whose numbers have all moved by less than this, such as 0.5, in "
	     "their own units."},
    {"heartbeat-ms", TW_SETTING_INT, 0, "0", 0, DAY_MS,
     .help = "Repeats a port's latest sample after this long without one; 0 never does."},
    {"writable", TW_SETTING_BOOL, 0, "false",
     .help = "Whether whoever can publish on the broker may set outputs, and read and write "
	     "parameters."},
    {"spool-mb", TW_SETTING_INT, 0, "128", 0, 16384,
     .help = "Disk space, in MiB, for what the broker has not acknowledged; 0 keeps it in memory "
	     "only."},

    /* JSON */
    {"topic-prefix", TW_SETTING_STRING, .max = 256,
     .help =
	 "For JSON: what all topics begin with. The default is triwire/ and the gateway's name."},
    {"will-topic", TW_SETTING_STRING, LIVE, .max = 512,
     .help = "For JSON: where the will goes. Another topic than the default, status, ends the use "
	     "of that one."},
    {"will-message", TW_SETTING_STRING, LIVE, "offline", .max = 4096,
     .help = "For JSON: what is published when the connection ends."},
    {"will-qos", TW_SETTING_INT, LIVE, "1", 0, 2,
     .help = "For JSON: the will's quality of service."},
    {"will-retain", TW_SETTING_BOOL, LIVE, "true",
     .help = "For JSON: whether the broker retains the will."},

    /* Sparkplug */
    {"group-id", TW_SETTING_STRING, 0, "triwire", 1, 128,
     .help = "For Sparkplug: the node's group."},
    {"node-id", TW_SETTING_STRING, .max = 128,
     .help = "For Sparkplug: the node's name. The default is the gateway's."},
    {"primary-host", TW_SETTING_STRING, .max = 128,
     .help = "For Sparkplug: the host application to wait for. While it is offline, samples go to "
	     "the spool."},
    {"aliases", TW_SETTING_BOOL, 0, "false",
     .help = "For Sparkplug: whether data names its metrics by number, which is shorter."},

    /* The IoT Core's command channel */
    {"channel-active", TW_SETTING_BOOL, LIVE, "false",
     .help = "Whether to serve IoT Core requests, writes included, that come by MQTT. Only the "
	     "first instance does."},
    {"channel-host", TW_SETTING_STRING, LIVE, .max = 253,
     .help =
	 "The command channel's broker, as a name or address. The default is the instance's own."},
    {"channel-port", TW_SETTING_INT, LIVE, "1883", 1, G_MAXUINT16,
     .help = "The port of channel-host."},
    {"channel-topic", TW_SETTING_STRING, LIVE, .max = 512,
     .help = "Where the command channel takes requests."},
    {"channel-reply-topic", TW_SETTING_STRING, LIVE, .max = 512,
     .help = "Where the command channel replies."},
    {NULL},
};
