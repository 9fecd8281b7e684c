/* The Assembly object. The profile has the instances. */
#include "profile.h"

enum {
	ATTRIBUTE_DATA = 3,
	ATTRIBUTE_SIZE = 4,
};

static guint32
next_instance(EipAdapter *adapter, guint32 after)
{
	return adapter->profile->next_assembly(adapter->device, after);
}

static CipStatus
get(CipCall *call, guint32 attribute)
{
	EipAdapter *adapter = call->adapter;
	guint32 instance = call->target.instance;
	gsize size = adapter->profile->assembly_size(adapter->device, instance);
	if (attribute == ATTRIBUTE_SIZE)
		eip_put16(call->reply, size);
	else if (attribute == ATTRIBUTE_DATA)
		adapter->profile->get_assembly(adapter->device, instance,
					       eip_put_zeros(call->reply, size), size);
	else
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	return CIP_OK;
}

static gboolean
set(CipCall *call)
{
	EipAdapter *adapter = call->adapter;
	return call->target.attribute == ATTRIBUTE_DATA &&
	       adapter->profile->set_assembly(adapter->device, call);
}

const CipClass cip_assembly_class = {
    .code = CIP_CLASS_ASSEMBLY,
    .revision = 2,
    .last_attribute = ATTRIBUTE_SIZE,
    .next_instance = next_instance,
    .get = get,
    .set = set,
};
