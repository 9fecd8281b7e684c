/* What the three ifm masters are, as tables. The adapter and the EDS both read them. Any thread. */
#pragma once

#include "adapter/eds.h"

enum {
	IFM_INPUT_DIAGNOSIS = 100,
	IFM_INPUT_ACYCLIC = 101,
	IFM_INPUT_PLAIN = 102,
	IFM_INPUT_ENERGY = 103,
	IFM_OUTPUT_ACYCLIC = 150,
	IFM_OUTPUT_PLAIN = 151,
	IFM_LISTEN_ONLY = 192,
	IFM_INPUT_ONLY = 193,
	IFM_CONFIGURATION = 199,
};

#define IFM_CHANNEL_OFFSET 4
#define IFM_CHANNEL_SIZE   42

typedef struct {
	const char *name;
	EipKind kind;
	guint32 output;
	guint32 input;
} IfmConnectionType;

#define IFM_CONNECTION_TYPES 5

typedef struct {
	guint ports;
	/* The first ports are class B: pin 2 can be switched. A model with any also has current
	 * limits and energy monitoring. */
	guint class_b_ports;
	IfmConnectionType connections[IFM_CONNECTION_TYPES];
} IfmModel;

extern const IfmModel ifm_al1222;
extern const IfmModel ifm_al1421;
extern const IfmModel ifm_al1423;

/* Where the parts of an input or output assembly lie. An offset is 0 for a part that it lacks. */
typedef struct {
	gsize channel;
	gsize status; /* for each port: the PQI and, if there is room, IDs and events */
	gsize status_size;
	gsize energy;
	gsize data;
	gsize size;
} IfmLayout;

#define IFM_PQI_SIZE 2

/* @length is the process data length for each port. All zeros for any other instance. */
IfmLayout ifm_layout(const IfmModel *model, guint32 instance, guint length);

gboolean ifm_is_input(const IfmModel *model, guint32 instance);
/* Heartbeats included. */
gboolean ifm_is_output(const IfmModel *model, guint32 instance);

/* Assembly 199 */

typedef enum {
	IFM_ACCESS,
	IFM_DATA_LENGTH,
	/* For each port */
	IFM_MODE,
	IFM_CYCLE,
	IFM_SWAP,
	IFM_VALIDATION,
	IFM_VENDOR_ID,
	IFM_DEVICE_ID,
	IFM_FAILSAFE,
	IFM_FAILSAFE_PIN4,
	IFM_PIN2,
	IFM_FAILSAFE_PIN2,
	IFM_UA_LIMIT,
	IFM_US_LIMIT,
	IFM_N_PARAMETERS,
} IfmParameter;

extern const EipEdsParameter ifm_parameters[IFM_N_PARAMETERS];

typedef struct {
	IfmParameter parameter;
	guint port; /* from 0; 0 for those of the whole master */
	gsize offset;
} IfmField;

typedef struct {
	IfmField fields[EIP_MAX_PORTS * IFM_N_PARAMETERS];
	guint count;
	gsize size;
} IfmFields;

void ifm_list_fields(const IfmModel *model, IfmFields *fields);
