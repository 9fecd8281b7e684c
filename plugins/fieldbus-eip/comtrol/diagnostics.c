#include "diagnostics.h"
#include "information.h"

static const char *const counter_names[] = {
    [COMTROL_OBJECT_REQUESTS] = "objectrequests",     [COMTROL_OUTPUT_CHANGES] = "outputchanges",
    [COMTROL_GOOD_RESPONSES] = "goodresponses",	      [COMTROL_BAD_RESPONSES] = "badresponses",
    [COMTROL_NO_RESPONSES] = "noresponses",	      [COMTROL_INVALID_PATHS] = "invalidpaths",
    [COMTROL_UNEXPECTED_EVENTS] = "unexpectedevents", [COMTROL_UNKNOWN_FILES] = "unknownfile",
    [COMTROL_RESOURCE_ERRORS] = "resourceerrors",
};
G_STATIC_ASSERT(G_N_ELEMENTS(counter_names) == COMTROL_N_COUNTERS);

static const char *const port_counter_names[] = {
    [COMTROL_INITIALIZATION_ERRORS] = "initializationerrors",
    [COMTROL_INTERNAL_ERRORS] = "internalerrors",
    [COMTROL_DEVICE_ERRORS] = "deviceerrors",
    [COMTROL_LOST_CONTROLLERS] = "lostcontrollers",
    [COMTROL_READ_ATTEMPTS] = "readattempts",
    [COMTROL_READ_ERRORS] = "readerrors",
    [COMTROL_WRITE_ATTEMPTS] = "writeattempts",
    [COMTROL_WRITE_ERRORS] = "writeerrors",
    [COMTROL_EVENTS] = "events",
    [COMTROL_DROPPED_EVENTS] = "droppedevents",
    [COMTROL_CONFIGURATION_ERRORS] = "configurationerrors",
    [COMTROL_INVALID_DATA] = "invaliddata",
    [COMTROL_DROPPED_WRITES] = "droppedwrites",
    [COMTROL_UNDELIVERED] = "undeliveredupdates",
    [COMTROL_ISDU_REQUESTS] = "isdurequests",
    [COMTROL_ISDU_INVALID] = "isduinvalid",
    [COMTROL_ISDU_OFFLINE] = "isduoffline",
    [COMTROL_ISDU_RESPONSES] = "isduresponses",
    [COMTROL_ISDU_TIMEOUTS] = "isdutimeouts",
    [COMTROL_ISDU_UNEXPECTED] = "isduunexpected",
    [COMTROL_ISDU_READS] = "isdureads",
    [COMTROL_ISDU_WRITES] = "isduwrites",
    [COMTROL_ISDU_NOPS] = "isdunops",
};
G_STATIC_ASSERT(G_N_ELEMENTS(port_counter_names) == COMTROL_N_PORT_COUNTERS);

typedef void (*Put)(GString *json, ComtrolPort *port, guint which);

typedef struct {
	const char *name;
	Put put;
	TwFormat format;
	guint which;
} Row;

typedef struct {
	ComtrolPort *port;
	const Row *row;
} Element;

typedef enum {
	INITIALIZATIONS,
	LOST_COMMUNICATION,
	PROCESS_DATA_ERRORS,
	PROCESS_DATA_RETRIES,
	AUXILIARY_INPUT,
	PDI_LENGTH,
	PDI_VALID,
	PDO_LENGTH,
	PDO_VALID,
} ImageNumber;

static void
put_number(GString *json, ComtrolPort *port, guint which)
{
	TwPortImage image;
	comtrol_read_image(port, &image);
	const guint64 numbers[] = {
	    [INITIALIZATIONS] = image.connection,
	    [LOST_COMMUNICATION] = image.counters.lost_connections,
	    /* A failed message is either repeated or the connection's last. */
	    [PROCESS_DATA_ERRORS] = image.counters.retries + image.counters.lost_connections,
	    [PROCESS_DATA_RETRIES] = image.counters.retries,
	    [AUXILIARY_INPUT] = image.pin2_in,
	    [PDI_LENGTH] = image.pdin_length,
	    [PDI_VALID] = image.pdin_valid,
	    [PDO_LENGTH] = image.pdout_length,
	    [PDO_VALID] = image.pdout_valid,
	};
	tw_json_uint(json, numbers[which]);
}

static void
put_state(GString *json, ComtrolPort *port, guint unused)
{
	TwPortImage image;
	comtrol_read_image(port, &image);
	tw_json_string(json, tw_port_state_to_string(image.state));
}

static void
put_revision(GString *json, ComtrolPort *port, guint unused)
{
	TwPortImage image;
	comtrol_read_image(port, &image);
	g_autofree char *text = g_strdup_printf("%u.%u", image.revision >> 4, image.revision & 0xF);
	tw_json_string(json, image.revision != 0 ? text : "");
}

static void
put_data(GString *json, ComtrolPort *port, guint output)
{
	TwPortImage image;
	comtrol_read_image(port, &image);
	tw_json_hex(json, output ? image.pdout : image.pdin,
		    output ? image.pdout_length : image.pdin_length);
}

static void
put_text(GString *json, ComtrolPort *port, guint i)
{
	ComtrolFacts facts;
	comtrol_information_get(port->information, &facts);
	gsize at = comtrol_text_offset(i);
	g_autofree char *text =
	    tw_text_from_device(facts.texts + at, comtrol_text_offset(i + 1) - at);
	tw_json_string(json, text != NULL ? text : "");
}

static void
put_controller(GString *json, ComtrolPort *port, guint unused)
{
	g_autofree char *owner = port->port != NULL ? tw_port_get_owner(port->port) : NULL;
	tw_json_string(json, owner != NULL ? owner : "");
}

static void
put_plc_error(GString *json, ComtrolPort *port, guint write)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&port->statistics.lock);
	const char *text = port->statistics.plc_errors[write];
	tw_json_string(json, text != NULL ? text : "");
}

static void
put_uptime(GString *json, ComtrolPort *port, guint unused)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&port->statistics.lock);
	gint64 since = port->statistics.initialized;
	tw_json_int(json, since != 0 ? (tw_now() - since) / TW_MS : 0);
}

static void
put_times(GString *json, ComtrolPort *port, guint what)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&port->statistics.lock);
	const ComtrolTimes *times = &port->statistics.times[what];
	tw_json_begin_object(json);
	tw_json_put_int(json, "min_us", (gint64)times->least_us);
	tw_json_put_int(json, "max_us", (gint64)times->most_us);
	tw_json_put_int(json, "average_us", (gint64)(times->total_us / MAX(times->count, 1)));
	if (what != COMTROL_TIME_REQUEST)
		tw_json_put_int(json, "per_octet_us",
				(gint64)(times->total_us / MAX(times->octets, 1)));
	tw_json_end_object(json);
}

static void
put_events(GString *json, ComtrolPort *port, guint last)
{
	ComtrolStatistics *statistics = &port->statistics;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&statistics->lock);
	const TwEvent *events = last ? statistics->last_events : statistics->first_events;
	tw_json_begin_array(json);
	for (const TwEvent *event = events; event < events + COMTROL_KEPT_EVENTS; event++) {
		if (event->qualifier == 0)
			continue;
		tw_json_begin_object(json);
		tw_json_put_int(json, "code", event->code);
		tw_json_put_int(json, "qualifier", event->qualifier);
		tw_json_key(json, "time");
		tw_json_time(json, event->time);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
}

static const Row rows[] = {
    {"diagnostics/state", put_state, TW_FORMAT_STRING},
    {"diagnostics/vendorname", put_text, TW_FORMAT_STRING, 0},
    {"diagnostics/productname", put_text, TW_FORMAT_STRING, 2},
    {"diagnostics/serialnumber", put_text, TW_FORMAT_STRING, 5},
    {"diagnostics/hardwarerevision", put_text, TW_FORMAT_STRING, 6},
    {"diagnostics/firmwarerevision", put_text, TW_FORMAT_STRING, 7},
    {"diagnostics/iolinkrevision", put_revision, TW_FORMAT_STRING},
    {"diagnostics/auxiliaryinput", put_number, TW_FORMAT_INTEGER, AUXILIARY_INPUT},
    {"diagnostics/pdilength", put_number, TW_FORMAT_INTEGER, PDI_LENGTH},
    {"diagnostics/pdivalid", put_number, TW_FORMAT_INTEGER, PDI_VALID},
    {"diagnostics/pdi", put_data, TW_FORMAT_HEX, FALSE},
    {"diagnostics/pdolength", put_number, TW_FORMAT_INTEGER, PDO_LENGTH},
    {"diagnostics/pdovalid", put_number, TW_FORMAT_INTEGER, PDO_VALID},
    {"diagnostics/pdo", put_data, TW_FORMAT_HEX, TRUE},
    {"diagnostics/controller", put_controller, TW_FORMAT_STRING},
    {"diagnostics/plcreaderror", put_plc_error, TW_FORMAT_STRING, FALSE},
    {"diagnostics/plcwriteerror", put_plc_error, TW_FORMAT_STRING, TRUE},
    {"diagnostics/uptimems", put_uptime, TW_FORMAT_INTEGER},
    {"diagnostics/firstevents", put_events, TW_FORMAT_OBJECT, FALSE},
    {"diagnostics/lastevents", put_events, TW_FORMAT_OBJECT, TRUE},
    {"statistics/initializations", put_number, TW_FORMAT_INTEGER, INITIALIZATIONS},
    {"statistics/lostcommunication", put_number, TW_FORMAT_INTEGER, LOST_COMMUNICATION},
    {"statistics/processdataerrors", put_number, TW_FORMAT_INTEGER, PROCESS_DATA_ERRORS},
    {"statistics/processdataretries", put_number, TW_FORMAT_INTEGER, PROCESS_DATA_RETRIES},
    {"statistics/readtime", put_times, TW_FORMAT_OBJECT, COMTROL_TIME_READ},
    {"statistics/writetime", put_times, TW_FORMAT_OBJECT, COMTROL_TIME_WRITE},
    {"statistics/isdutime", put_times, TW_FORMAT_OBJECT, COMTROL_TIME_REQUEST},
};

struct ComtrolDiagnostics {
	TwElementSpec specs[G_N_ELEMENTS(rows)];
	Element elements[EIP_MAX_PORTS][G_N_ELEMENTS(rows)];
};

static TwCode
get_row(GString *json, gpointer data)
{
	const Element *element = data;
	element->row->put(json, element->port, element->row->which);
	return TW_CODE_OK;
}

static TwCode
get_count(GString *json, gpointer count)
{
	tw_json_uint(json, *(_Atomic guint64 *)count);
	return TW_CODE_OK;
}

ComtrolDiagnostics *
comtrol_diagnostics_new(ComtrolDevice *device)
{
	static const TwElementSpec counter = {
	    .type = TW_ELEMENT_DATA,
	    .flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_COUNTER,
	    .format = TW_FORMAT_INTEGER,
	    .get = get_count,
	};
	ComtrolDiagnostics *self = g_new0(ComtrolDiagnostics, 1);
	TwInstance *instance = device->adapter->instance;
	const char *id = tw_instance_get_id(instance);
	for (guint i = 0; i < COMTROL_N_COUNTERS; i++)
		tw_tree_add(instance, &counter, (gpointer)&device->counts[i],
			    "/connections/%s/statistics/%s", id, counter_names[i]);
	for (guint i = 0; i < G_N_ELEMENTS(rows); i++)
		self->specs[i] = (TwElementSpec){.type = TW_ELEMENT_DATA,
						 .flags = TW_ELEMENT_ANY_THREAD,
						 .format = rows[i].format,
						 .get = get_row};

	for (ComtrolPort *port = device->ports; port < device->ports + device->n_ports; port++) {
		Element *elements = self->elements[port->number - 1];
		for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
			elements[i] = (Element){port, &rows[i]};
			tw_tree_add(instance, &self->specs[i], &elements[i],
				    "/connections/%s/port[%u]/%s", id, port->number, rows[i].name);
		}
		for (guint i = 0; i < COMTROL_N_PORT_COUNTERS; i++)
			tw_tree_add(instance, &counter, (gpointer)&port->statistics.counts[i],
				    "/connections/%s/port[%u]/statistics/%s", id, port->number,
				    port_counter_names[i]);
	}
	return self;
}
