/* Who the adapter says it is. */
#pragma once

#include "adapter.h"

/* The profile's identity with the keys of @settings on top. The serial number is left 0 unless a
 * key gives it. */
gboolean eip_identity_load(EipIdentity *identity,
			   TwSettings *settings,
			   const EipProfile *profile,
			   GError **error);

/* 0 if @key fits, else the extended status that says what does not. Any thread. */
guint16 eip_identity_match(const EipIdentity *identity, const CipKey *key);

/* Appends attributes 1 to 8, as ListIdentity has them. */
void eip_identity_put_summary(EipAdapter *adapter, GByteArray *out);
