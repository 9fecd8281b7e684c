/* phy-sim: settings, life cycle and the PHY operations. */
#include "catalog.h"
#include "simulator.h"

static const TwSettingSpec settings_spec[] = {
    {
	.key = "ports",
	.type = TW_SETTING_INT,
	.fallback = "8",
	.min = 1,
	.max = TW_MAX_PORTS,
	.help = "How many ports to simulate.",
    },
    {
	.key = "device#",
	.type = TW_SETTING_STRING,
	.help = "The device on this group's port of that number: temperature, counter, loopback, "
		"loopback32, flow, proximity, distance or valves; the path of an IODD (.xml or "
		".zip); or the name of a file on iodd-path. Ports not named are empty.",
    },
    {NULL},
};

static guint
count_ports(TwSettings *settings)
{
	return tw_settings_get_int(settings, "ports");
}

/* NULL for an empty port. */
static char *
get_device_name(TwSettings *settings, const char *key)
{
	g_autofree char *name = tw_settings_get_string(settings, key);
	return name != NULL && name[0] != '\0' ? g_steal_pointer(&name) : NULL;
}

static gboolean
check(TwSettings *settings, GError **error)
{
	for (guint number = 1; number <= TW_MAX_PORTS; number++) {
		g_autofree char *key = g_strdup_printf("device%u", number);
		g_autofree char *name = get_device_name(settings, key);
		if (name != NULL && number > count_ports(settings))
			return tw_settings_fail(
			    settings, key, error,
			    "this group's last port is %u; set ports = %u or more",
			    count_ports(settings), number);
		if (name == NULL || sim_builtin_find(name) != NULL)
			continue;
		g_autoptr(GError) cause = NULL;
		g_autofree char *path =
		    sim_catalog_locate(settings, tw_settings_get_gateway(settings), name, &cause);
		if (path == NULL)
			return tw_settings_fail(settings, key, error, "%s", cause->message);
	}
	return TRUE;
}

/* Ports with the same device share its model, which is borrowed from @models. */
static SimModel *
load_model(const SimPort *port, GHashTable *models, const char *name)
{
	SimModel *model = g_hash_table_lookup(models, name);
	if (model != NULL)
		return model;
	TwInstance *instance = port->simulator->instance;
	g_autoptr(GError) error = NULL;
	model = sim_catalog_load(port->simulator->core, tw_instance_get_settings(instance), name,
				 &error);
	if (model == NULL)
		g_warning("%s: port %u stays empty: %s", tw_instance_get_name(instance),
			  port->number, error->message);
	else
		g_hash_table_insert(models, g_strdup(name), model);
	return model;
}

static gpointer
start(TwInstance *instance, GError **error)
{
	TwSettings *settings = tw_instance_get_settings(instance);
	Simulator *simulator = g_new0(Simulator, 1);
	simulator->instance = instance;
	simulator->core = tw_instance_get_core(instance);
	simulator->n_ports = count_ports(settings);
	simulator->ports = g_new0(SimPort, simulator->n_ports);
	simulator->channels = g_new0(SimChannel, simulator->n_ports);

	g_autoptr(GHashTable) models =
	    g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)sim_model_unref);
	for (guint i = 0; i < simulator->n_ports; i++) {
		SimPort *port = &simulator->ports[i];
		port->simulator = simulator;
		port->number = tw_instance_get_first_port(instance) + i;
		port->channel = &simulator->channels[i];

		g_autofree char *key = g_strdup_printf("device%u", i + 1);
		g_autofree char *name = get_device_name(settings, key);
		SimModel *model = name != NULL ? load_model(port, models, name) : NULL;
		sim_channel_init(port->channel, port->number, sim_swap_prepare(port, name, model));
		port->controls = port->channel->controls;
		sim_elements_add(port);
	}
	return simulator;
}

static void
stop(gpointer self)
{
	Simulator *simulator = self;
	sim_swap_stop_all(simulator);
	for (guint i = 0; i < simulator->n_ports; i++) {
		SimPort *port = &simulator->ports[i];
		sim_channel_clear(port->channel);
		g_clear_pointer(&port->model, sim_model_unref);
		g_free(port->name);
		g_free(port->bindings);
	}
	g_free(simulator->ports);
	g_free(simulator->channels);
	g_free(simulator);
}

static SimChannel *
channel_of(gpointer self, guint channel)
{
	return &((Simulator *)self)->channels[channel];
}

static void
phy_describe(gpointer self, guint channel, TwPhyInfo *info)
{
	info->capabilities = TW_PHY_CAN_DI | TW_PHY_CAN_DO | TW_PHY_CAN_READ_PIN2 |
			     TW_PHY_CAN_DRIVE_PIN2 | TW_PHY_CAN_SWITCH_POWER |
			     TW_PHY_CAN_LIMIT_CURRENT;
	info->wake_up_timeout = TW_MS;
}

static void
phy_configure(gpointer self, guint channel, const TwPhyConfig *config, gint64 now)
{
	sim_channel_configure(channel_of(self, channel), config);
}

static void
phy_drive(gpointer self, guint channel, const TwPhyLevels *levels, gint64 now)
{
	sim_channel_drive(channel_of(self, channel), levels);
}

static void
phy_wake_up(gpointer self, guint channel, gint64 now)
{
	sim_channel_wake_up(channel_of(self, channel), now);
}

static void
phy_send(gpointer self, guint channel, const TwPhyMessage *message, gint64 now)
{
	sim_channel_send(channel_of(self, channel), message, now);
}

static TwPhyResult
phy_receive(gpointer self, guint channel, TwPhyReply *reply, gint64 now)
{
	return sim_channel_receive(channel_of(self, channel), reply, now);
}

static void
phy_read_status(gpointer self, guint channel, TwPhyStatus *status, gint64 now)
{
	sim_channel_read_status(channel_of(self, channel), status, now);
}

static const TwPhyOps phy = {
    .size = sizeof(TwPhyOps),
    .describe = phy_describe,
    .configure = phy_configure,
    .drive = phy_drive,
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
	    .name = "phy-sim",
	    .summary = "Simulated ports and devices",
	    .settings = settings_spec,
	    .check = check,
	    .start = start,
	    .stop = stop,
	    .count_ports = count_ports,
	    .phy = &phy,
	};
	return &plugin;
}
