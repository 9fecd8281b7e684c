/* Padded EPATHs: of requests, connections and routes. Any thread. */
#pragma once

#include <glib.h>

#define CIP_PATH_TARGETS 3

typedef struct {
	guint16 vendor_id;
	guint16 device_type;
	guint16 product_code;
	guint8 major;
	guint8 minor;
	gboolean compatible;
	guint32 serial_number; /* 0 unless the key has one */
} CipKey;

/* One application path. A symbol has class 0. */
typedef struct {
	guint32 class_code;
	guint32 instance; /* or connection point */
	guint32 attribute;
	gboolean has_instance;
	gboolean has_attribute;
	gboolean symbolic;
} CipTarget;

typedef struct {
	/* The extended status for a route that leads anywhere but here, or 0. Backplane slot 0 is
	 * here, since PC clients send it out of habit. */
	guint16 route_error;
	CipKey key;	   /* zeros without one, which match anything */
	gint64 inhibit_us; /* the production inhibit time; -1 without one */
	CipTarget targets[CIP_PATH_TARGETS];
	guint n_targets;
	const guint8 *data; /* of a data segment, within the path; NULL if none or empty */
	gsize data_length;
} CipPath;

/* FALSE for a segment that is cut short, unknown or out of place. */
gboolean cip_path_parse(const guint8 *octets, gsize length, CipPath *path);
