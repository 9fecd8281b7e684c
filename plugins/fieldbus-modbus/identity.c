#include "identity.h"

#include <string.h>

#define CONFORMITY 0x82 /* regular, by stream and by object */

/* The reply's octets */
enum {
	MORE_FOLLOWS = 4,
	NEXT_OBJECT,
	OBJECT_COUNT,
	OBJECTS,
};

typedef enum {
	VENDOR_NAME,
	PRODUCT_CODE,
	REVISION,
	VENDOR_URL,
	PRODUCT_NAME,
	MODEL_NAME,
	APPLICATION_NAME,
} Object;

/* May be NULL for an empty text. */
static char *
get_object(MbFace *face, Object object)
{
	TwSettings *gateway = tw_core_get_settings(face->core);

	switch (object) {
	case VENDOR_NAME:
		return tw_settings_get_string(face->settings, "vendor-name");
	case PRODUCT_CODE:
	case MODEL_NAME:
		if (tw_settings_is_set(face->settings, "product-code"))
			return tw_settings_get_string(face->settings, "product-code");
		return tw_settings_get_string(gateway, "product-code");
	case REVISION:
		return g_strconcat("V", tw_version(), NULL);
	case VENDOR_URL:
		return tw_settings_get_string(face->settings, "vendor-url");
	case PRODUCT_NAME:
		return tw_settings_get_string(face->settings, "product-name");
	case APPLICATION_NAME:
		if (tw_settings_is_set(gateway, "application-tag"))
			return tw_settings_get_string(gateway, "application-tag");
		return tw_settings_get_string(gateway, "name");
	}
	g_return_val_if_reached(NULL);
}

gsize
mb_identity_read(MbFace *face, const MbRequest *request, guint8 *pdu, GError **error)
{
	const guint8 head[OBJECTS] = {MB_FC_ENCAPSULATED, MB_MEI_IDENTIFY, request->identify_code,
				      CONFORMITY};
	guint last = request->identify_code == MB_IDENTIFY_BASIC ? REVISION : APPLICATION_NAME;
	guint first = request->identify_object;
	gsize length = OBJECTS;

	if (request->identify_code == MB_IDENTIFY_OBJECT) {
		if (first > last)
			return mb_refuse(error, MB_REFUSED_ADDRESS, "the object is %u, not 0 to %u",
					 first, last);
		last = first;
	} else if (first > last) {
		first = VENDOR_NAME; /* a stream starts over, says the specification */
	}

	memcpy(pdu, head, OBJECTS);
	for (guint object = first; object <= last; object++) {
		g_autofree char *text = get_object(face, object);
		gsize size = text != NULL ? strlen(text) : 0;

		if (length + 2 + size > MODBUS_MAX_PDU_LENGTH) {
			pdu[MORE_FOLLOWS] = 0xFF;
			pdu[NEXT_OBJECT] = object;
			break;
		}
		pdu[length++] = object;
		pdu[length++] = size;
		for (gsize i = 0; i < size; i++)
			pdu[length++] = text[i];
		pdu[OBJECT_COUNT]++;
	}
	return length;
}
