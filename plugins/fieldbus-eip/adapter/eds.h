/* Writes the EDS of a running adapter, so that it cannot differ from it. Main thread. */
#pragma once

#include "profile.h"

/* The caller frees it. */
char *eip_eds_generate(EipAdapter *adapter);

/* The rest is for a profile's describe(). */

typedef struct {
	const char *name;
	const char *units; /* may be NULL */
	guint size;	   /* 1, 2 or 4 octets, unsigned */
	guint32 min;
	guint32 max;
	guint32 fallback;
	gboolean read_only;
	const char *const *labels; /* of the values from 0 to @max, or NULL */
} EipEdsParameter;

/* Returns the parameter's number. */
guint eip_eds_add_parameter(EipEds *eds, const EipEdsParameter *parameter);

/* Begins an assembly of @size octets. Its members follow, each of @bits. */
void eip_eds_add_assembly(EipEds *eds,
			  guint32 instance,
			  const char *name,
			  gsize size,
			  gboolean settable);
void eip_eds_add_member(EipEds *eds, guint bits, guint parameter);

typedef struct {
	const char *name;
	EipKind kind;
	guint32 configuration_instance;
	gsize configuration_size; /* 0 if it sends none */
	guint32 output_instance;
	guint32 input_instance;
	/* The parameters with which the user chooses the sizes. A heartbeat has none. */
	guint output_size_parameter;
	guint input_size_parameter;
} EipEdsConnection;

void eip_eds_add_connection(EipEds *eds, const EipEdsConnection *connection);
