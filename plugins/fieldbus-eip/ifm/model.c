#include "model.h"

#define PORT_INFORMATION_SIZE 16
#define SUPPLIES_SIZE	      8 /* voltage and current of UA and US */
#define CURRENT_LIMIT_MAX     2000

#define CONNECTIONS(second_name, second_input)                                                     \
	{                                                                                          \
		{"Exclusive Owner IO-Acyc-Diag", EIP_EXCLUSIVE_OWNER, IFM_OUTPUT_ACYCLIC,          \
		 IFM_INPUT_DIAGNOSIS},                                                             \
		    {(second_name), EIP_EXCLUSIVE_OWNER, IFM_OUTPUT_ACYCLIC, (second_input)},      \
		    {"Exclusive Owner IO", EIP_EXCLUSIVE_OWNER, IFM_OUTPUT_PLAIN,                  \
		     IFM_INPUT_PLAIN},                                                             \
		    {"Input only", EIP_INPUT_ONLY, IFM_INPUT_ONLY, IFM_INPUT_DIAGNOSIS},           \
		    {"Listen only", EIP_LISTEN_ONLY, IFM_LISTEN_ONLY, IFM_INPUT_DIAGNOSIS},        \
	}

const IfmModel ifm_al1222 = {8, 0, CONNECTIONS("Exclusive Owner IO-Acyc", IFM_INPUT_ACYCLIC)};
const IfmModel ifm_al1421 = {4, 4,
			     CONNECTIONS("Exclusive Owner IO-Acyc-Diag-EnMo", IFM_INPUT_ENERGY)};
const IfmModel ifm_al1423 = {8, 4,
			     CONNECTIONS("Exclusive Owner IO-Acyc-Diag-EnMo", IFM_INPUT_ENERGY)};

gboolean
ifm_is_input(const IfmModel *model, guint32 instance)
{
	for (guint i = 0; i < IFM_CONNECTION_TYPES; i++) {
		if (model->connections[i].input == instance)
			return TRUE;
	}
	return FALSE;
}

gboolean
ifm_is_output(const IfmModel *model, guint32 instance)
{
	for (guint i = 0; i < IFM_CONNECTION_TYPES; i++) {
		if (model->connections[i].output == instance)
			return TRUE;
	}
	return FALSE;
}

/* The AL1421's manual has lost these tables; its layouts follow the AL1423's rule for four ports.
 */
IfmLayout
ifm_layout(const IfmModel *model, guint32 instance, guint length)
{
	IfmLayout layout = {0};
	gboolean input = ifm_is_input(model, instance);
	if (!input && instance != IFM_OUTPUT_ACYCLIC && instance != IFM_OUTPUT_PLAIN)
		return layout;

	/* The levels of the pins come first and, but for 151, two more octets. */
	gsize at = instance == IFM_OUTPUT_PLAIN ? 2 : IFM_CHANNEL_OFFSET;
	if (instance != IFM_INPUT_PLAIN && instance != IFM_OUTPUT_PLAIN) {
		layout.channel = at;
		at += IFM_CHANNEL_SIZE;
	}
	if (input) {
		gboolean diagnosis =
		    instance == IFM_INPUT_DIAGNOSIS || instance == IFM_INPUT_ENERGY;
		layout.status = at;
		layout.status_size = IFM_PQI_SIZE + (diagnosis ? PORT_INFORMATION_SIZE : 0);
		at += model->ports * layout.status_size;
	}
	if (instance == IFM_INPUT_ENERGY) {
		layout.energy = at;
		at += SUPPLIES_SIZE + 2 * (model->class_b_ports + model->ports);
	}
	layout.data = at;
	layout.size = at + model->ports * length;
	return layout;
}

static const char *const access_labels[] = {"EtherNet/IP + IoT", "EtherNet/IP + IoT (read-only)",
					    "EtherNet/IP only", "Keep setting"};
static const char *const length_labels[] = {"2 bytes", "4 bytes", "8 bytes", "16 bytes",
					    "32 bytes"};
static const char *const mode_labels[] = {"Disabled", "Digital input", "Digital output", "IO-Link"};
static const char *const cycle_labels[] = {"Fastest", "2 ms",  "4 ms",	"8 ms",
					   "16 ms",   "32 ms", "64 ms", "128 ms"};
static const char *const swap_labels[] = {"Off", "On"};
static const char *const validation_labels[] = {
    "None", "V1.0 device", "V1.1 device", "V1.1 with backup and restore", "V1.1 with restore"};
static const char *const failsafe_labels[] = {"Outputs invalid", "Zeros", "Last value", "Pattern"};
static const char *const level_labels[] = {"Off", "Last value", "On"};
static const char *const pin2_labels[] = {"Off (class A)", "Supply (class B)", "Digital output"};

#define CHOICE(title, list, value)                                                                 \
	{                                                                                          \
		.name = (title), .size = 1, .max = G_N_ELEMENTS(list) - 1, .fallback = (value),    \
		.labels = (list)                                                                   \
	}

/* Logix makes its tags from the names, so they are those that PLC programs already use. */
const EipEdsParameter ifm_parameters[IFM_N_PARAMETERS] = {
    [IFM_ACCESS] = CHOICE("Communication Profile", access_labels, TW_ACCESS_CODE_KEEP),
    [IFM_DATA_LENGTH] = CHOICE("Port Process Data Size", length_labels, 4),
    [IFM_MODE] = CHOICE("Port Mode", mode_labels, TW_PORT_MODE_IOLINK),
    [IFM_CYCLE] = CHOICE("Port Cycle Time", cycle_labels, 0),
    [IFM_SWAP] = CHOICE("Swap", swap_labels, TRUE),
    [IFM_VALIDATION] = CHOICE("Validation / Data Storage", validation_labels, TW_VALIDATION_NONE),
    [IFM_VENDOR_ID] = {.name = "Vendor ID", .size = 2, .max = 0xFFFF},
    [IFM_DEVICE_ID] = {.name = "Device ID", .size = 4, .max = 0xFFFFFF},
    [IFM_FAILSAFE] = CHOICE("Fail Safe Mode", failsafe_labels, TW_FAILSAFE_NONE),
    [IFM_FAILSAFE_PIN4] = CHOICE("Fail Safe Value DO", level_labels, TW_PIN_FAILSAFE_OLD),
    [IFM_PIN2] = CHOICE("Mode Pin 2 UA", pin2_labels, TW_PIN2_INPUT),
    [IFM_FAILSAFE_PIN2] = CHOICE("Fail Safe Value Pin 2 UA", level_labels, TW_PIN_FAILSAFE_RESET),
    [IFM_UA_LIMIT] = {"Current Limit UA", "mA", 2, .max = CURRENT_LIMIT_MAX, .fallback = 2000},
    [IFM_US_LIMIT] = {"Current Limit US", "mA", 2, .max = CURRENT_LIMIT_MAX, .fallback = 450},
};

static void
add_field(IfmFields *fields, IfmParameter parameter, guint port)
{
	fields->fields[fields->count++] = (IfmField){parameter, port, fields->size};
	fields->size += ifm_parameters[parameter].size;
}

void
ifm_list_fields(const IfmModel *model, IfmFields *fields)
{
	fields->count = fields->size = 0;
	add_field(fields, IFM_ACCESS, 0);
	add_field(fields, IFM_DATA_LENGTH, 0);
	for (guint port = 0; port < model->ports; port++) {
		for (IfmParameter each = IFM_MODE; each <= IFM_FAILSAFE_PIN4; each++)
			add_field(fields, each, port);
	}
	for (IfmParameter each = IFM_PIN2; model->class_b_ports > 0 && each <= IFM_US_LIMIT;
	     each++) {
		guint ports = each == IFM_US_LIMIT ? model->ports : model->class_b_ports;
		for (guint port = 0; port < ports; port++)
			add_field(fields, each, port);
	}
}
