/* Just enough of a master to put octets before a device. The tests state its M-sequence types. */
#pragma once

#include "stack/device.h"

typedef struct {
	SimDevice *device;
	TwRate rate;
	gint64 now;
	guint type;
	guint od;
	guint in_length;
	guint out_length;
	gboolean twice; /* retries every message, as if its reply were lost */
	guint8 out[TW_PD_MAX];
	guint8 in[TW_PD_MAX];
	guint8 cks;
} Driver;

/* Hex with spaces. */
guint parse_hex(const char *text, guint8 *octets);
char *format_hex(const guint8 *octets, guint length);

/* Sends the octets as they are; "" expects silence. */
void expect(Driver *driver, const char *message, const char *reply);

/* One M-sequence, which must be answered. @od is written or filled, by @mc. */
void transfer(Driver *driver, guint8 mc, guint8 *od);
guint8 read_octet(Driver *driver, guint8 mc);
void write_octet(Driver *driver, guint8 mc, guint8 value);
void use_type(Driver *driver, guint type, guint od, guint in_length, guint out_length);

/* A whole ISDU each way. Returns the length of @response: 1 for busy and for no service. */
guint run_isdu(Driver *driver, const guint8 *request, guint length, guint8 *response);
/* These return the ISDU error, or 0. */
guint16 read_index(Driver *driver, guint16 index, guint8 subindex, guint8 *data, guint *length);
guint16
write_index(Driver *driver, guint16 index, guint8 subindex, const guint8 *data, guint length);
guint16 write_hex(Driver *driver, guint16 index, guint8 subindex, const char *hex);
/* @hex is the data, or "error 8011". */
void expect_index(Driver *driver, guint16 index, guint8 subindex, const char *hex);

/* An upload as a master does it: index (2), length (1) and data for each object. */
GByteArray *back_up(Driver *driver);
/* Starts a download and writes the objects, but does not end it. */
void write_back(Driver *driver, const GByteArray *backup);
