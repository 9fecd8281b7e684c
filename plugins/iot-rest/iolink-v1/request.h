/* One request to /iolink/v1, and the standard's errors. Server thread only. */
#pragma once

#include "api.h"

/* All of the gateway's ports belong to one master. */
#define MASTER_NUMBER 1

#define MAX_VENDOR_ID 0xFFFF
#define MAX_DEVICE_ID 0xFFFFFF

/* Errors of this domain carry an ApiCode. */
#define API_ERROR (api_error_quark())
GQuark api_error_quark(void);

typedef enum {
	API_INTERNAL = 101,
	API_COMMUNICATION = 102,
	API_UNSUPPORTED = 103,
	API_LOCKED = 104,
	API_NO_MQTT = 106,
	API_DENIED = 150,
	API_NOT_JSON = 201,
	API_BAD_VALUE = 202,
	API_BAD_TYPE = 203,
	API_BAD_ENUM = 204,
	API_OUT_OF_RANGE = 205,
	API_OUT_OF_BOUNDS = 206,
	API_ALIAS_TAKEN = 207,
	API_NO_CONTENT = 208,
	API_NO_RESOURCE = 301,
	API_NO_MASTER = 302,
	API_NO_PORT = 303,
	API_NO_ALIAS = 304,
	API_QUERY_NAME = 305,
	API_QUERY_VALUE = 306,
	API_NOT_IOLINK = 307,
	API_NO_DEVICE = 308,
	API_NO_PARAMETER = 309,
	API_NO_ACCESS = 310,
	API_ISDU = 311,
	API_NAME_NOT_UNIQUE = 312,
	API_STORAGE_MISMATCH = 401,
	API_IQ_NO_OUTPUT = 501,
	API_CQ_NO_OUTPUT = 502,
	API_NO_PDOUT = 503,
	API_NO_IODD = 601,
	API_IODD_NO_ROOM = 602,
	API_IODD_INVALID = 603,
	API_INCOMPLETE = 701,
	API_NOT_APPLICABLE = 702,
	API_INCOMPATIBLE = 703,
} ApiCode;

/* Sets @error and returns FALSE. */
gboolean api_fail(GError **error, ApiCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

typedef struct Topics Topics;

struct IolinkApi {
	Rest *rest;
	Topics *topics;
	GQueue blocks; /* the block parameterizations under way */
};

typedef struct {
	Exchange *exchange;
	IolinkApi *api;
	TwCore *core;
	TwClient *client;
	GStrv segments;
	GHashTable *query; /* has only names that the route takes */
	JsonNode *body;	   /* if the route takes JSON */
	gboolean by_iodd;  /* format=iodd */
	/* From the path; NULL where it has none */
	TwPort *port;
	const char *name; /* of a parameter or a topic */
	const char *item;
	/* The code for a value that the core refuses. */
	ApiCode refusal;
} Request;

/* Returns TRUE if it has ended @request or will; otherwise the caller ends it with @error. */
typedef gboolean (*Handler)(Request *request, GError **error);

Request *request_new(Exchange *exchange);

/* These end the request and free it. The first three return TRUE, for a Handler's sake. */

/* Takes @json. */
gboolean request_reply(Request *self, GString *json);
/* Takes @body. */
gboolean request_reply_bytes(Request *self, const char *content_type, GBytes *body);
gboolean request_reply_empty(Request *self);
/* @error is of API_ERROR or TW_ERROR. */
void request_fail(Request *self, const GError *error);
void request_refuse(Request *self, ApiCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
void request_refuse_access(Request *self);
/* A TwDone: 204, or the failure. */
void request_finish(const TwResult *result, gpointer request);

/* An absent parameter leaves @value alone. */
gboolean request_get_query_int(Request *self,
			       const char *name,
			       gint64 min,
			       gint64 max,
			       gint64 *value,
			       GError **error);
gboolean request_get_query_choice(Request *self,
				  const char *name,
				  const TwChoice *choices,
				  gint *value,
				  GError **error);

/* Sends the object @data, which it takes, to a service of the tree. */
void request_call_tree(Request *self, const char *address, GString *data, TwDone done);

/* The error object. */
void api_write_error(GString *json, ApiCode code, const char *message);
/* The member "iolinkError", if the device refused. */
void api_put_iolink_error(GString *json, TwPort *port, const TwResult *result);
