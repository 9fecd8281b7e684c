#include "device.h"

#include "reply.h"

JsonNode *
ctl_device_describe(CtlGateway *gateway, guint port, GError **error)
{
	return ctl_call(gateway, error, NULL, CTL_DEVICE "/listparameters", port);
}

JsonNode *
ctl_device_access(CtlGateway *gateway,
		  guint port,
		  const char *name,
		  const char *item,
		  JsonNode *value,
		  GError **error)
{
	g_autoptr(GString) data = g_string_new("{");
	tw_json_put_string(data, "name", name);
	if (item != NULL)
		tw_json_put_string(data, "item", item);
	if (value != NULL) {
		tw_json_key(data, "value");
		tw_json_node(data, value);
	}
	tw_json_end_object(data);
	return ctl_call(gateway, error, data->str, CTL_DEVICE "/%sparameter", port,
			value != NULL ? "write" : "read");
}

gboolean
ctl_device_refused(const GError *error)
{
	return error->domain == TW_ERROR &&
	       (error->code == TW_CODE_IOLINK || error->code == TW_CODE_INVALID_DATA ||
		error->code == TW_CODE_BAD_REQUEST || error->code == TW_CODE_NOT_FOUND);
}

void
ctl_device_keep_changes(CtlGateway *gateway, guint port)
{
	static const char param_download_store[] = "{\"index\":2,\"value\":\"05\"}";
	g_autoptr(GError) error = NULL;
	g_autoptr(JsonNode) mode =
	    ctl_call(gateway, &error, NULL, CTL_PORT "/validation_datastorage_mode/getdata", port);
	g_autoptr(JsonNode) stored = NULL;
	if (ctl_int(mode, "value") == TW_VALIDATION_BACKUP_RESTORE)
		stored = ctl_call(gateway, &error, param_download_store,
				  CTL_DEVICE "/iolwriteacyclic", port);
	if (error != NULL || ctl_int(mode, "value") == TW_VALIDATION_RESTORE)
		ctl_fail(CTL_EXIT_OK,
			 "warning: port %u will restore its backup when the device restarts: %s",
			 port, error != NULL ? error->message : "its validation is \"restore\"");
}
