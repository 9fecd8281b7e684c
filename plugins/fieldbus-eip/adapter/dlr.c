/* The Device Level Ring object of a device that is no ring node. All of it is zeros: a line, in
 * normal state, with no supervisor and no capability. */
#include "router.h"

enum {
	ATTRIBUTE_TOPOLOGY = 1,
	ATTRIBUTE_STATUS = 2,
	ATTRIBUTE_SUPERVISOR = 10,
	ATTRIBUTE_CAPABILITY = 12,
};

static const guint8 sizes[] = {
    [ATTRIBUTE_TOPOLOGY] = 1,
    [ATTRIBUTE_STATUS] = 1,
    [ATTRIBUTE_SUPERVISOR] = 10,
    [ATTRIBUTE_CAPABILITY] = 4,
};

static CipStatus
get(CipCall *call, guint32 attribute)
{
	if (attribute >= G_N_ELEMENTS(sizes) || sizes[attribute] == 0)
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	eip_put_zeros(call->reply, sizes[attribute]);
	return CIP_OK;
}

const CipClass cip_dlr_class = {
    .code = CIP_CLASS_DLR,
    .revision = 3,
    .last_attribute = ATTRIBUTE_CAPABILITY,
    .all = (const guint16[]){ATTRIBUTE_TOPOLOGY, ATTRIBUTE_STATUS, ATTRIBUTE_SUPERVISOR,
			     ATTRIBUTE_CAPABILITY, 0},
    .get = get,
};
