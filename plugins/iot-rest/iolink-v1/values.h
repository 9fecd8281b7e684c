/* The standard's two forms of a value: an array of octets, and {"value":…} by the IODD. */
#pragma once

#include "request.h"

/* A value from a body. */
typedef struct {
	JsonNode *by_iodd; /* as tw_layout_encode() takes it; NULL for octets */
	guint8 octets[TW_ISDU_MAX];
	gsize length;
} Value;

/* Takes either form. @place names @node in messages. */
gboolean value_read(Value *self, JsonNode *node, const char *place, GError **error);
void value_clear(Value *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Value, value_clear)

/* The code for an IODD's refusal of the value. */
ApiCode value_get_refusal(const Value *self);

/* Decodes process data. */
gboolean value_write_decoded(GString *json,
			     TwLayout *layout,
			     const guint8 *octets,
			     gsize length,
			     GError **error);

/* Rewords what tw_parameter_read() gave. With @single, for the one item that was asked for. */
void value_write_parameter(GString *json, const char *parameter, gboolean single);
