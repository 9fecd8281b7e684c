/* A Forward Open as it came, and the checks that need no knowledge of what is open. */
#pragma once

#include "connection.h"

typedef enum {
	EIP_TYPE_NULL,
	EIP_TYPE_MULTICAST,
	EIP_TYPE_POINT_TO_POINT,
} EipConnectionType;

typedef enum {
	EIP_TRIGGER_CYCLIC,
	EIP_TRIGGER_CHANGE_OF_STATE,
	EIP_TRIGGER_APPLICATION,
} EipTrigger;

typedef struct {
	guint32 id;
	guint32 rpi_us;
	gboolean redundant;
	EipConnectionType type;
	guint priority; /* low, high, scheduled, urgent */
	gboolean variable;
	guint size; /* with the headers */
} EipDirection;

/* It points into the call. */
typedef struct {
	guint8 triad[EIP_TRIAD_SIZE];
	guint multiplier; /* its code */
	EipDirection o_t;
	EipDirection t_o;
	gboolean server;
	EipTrigger trigger;
	guint transport_class;
	CipPath path;
} EipOpenRequest;

/* Each fills @refusal when it returns FALSE. The triad is read even then, if it is there. */
gboolean eip_open_parse(const CipCall *call, EipOpenRequest *request, EipRefusal *refusal);
gboolean
eip_open_check_key(const EipOpenRequest *request, const EipIdentity *identity, EipRefusal *refusal);
gboolean eip_open_check_transport(const EipOpenRequest *request, EipRefusal *refusal);
gboolean eip_open_check_class3(const EipOpenRequest *request, EipRefusal *refusal);
/* Fills all of @io but the configuration data. */
gboolean eip_open_read_paths(const EipOpenRequest *request, EipIoRequest *io, EipRefusal *refusal);
gboolean eip_open_check_timing(const EipOpenRequest *request, EipRefusal *refusal);

/* In nanoseconds. */
gint64 eip_open_get_timeout(const EipOpenRequest *request);
