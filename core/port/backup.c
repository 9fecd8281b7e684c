/* Keeps a port's data storage backup across restarts. */
#include "plugin/call.h"
#include "port.h"
#include "store/store.h"

#define SPACE "backups"
/* A failed write is tried again after 2 s, doubling to about 17 minutes. */
#define RETRY_DOUBLINGS 10

typedef struct {
	TwPort *port;
	GBytes *backup; /* NULL for none */
	guint32 serial;
	gboolean restart_device;
	TwCall *call;
} Update;

static Update *
update_new(TwPort *port, GBytes *backup)
{
	Update *update = g_new0(Update, 1);
	update->port = port;
	update->backup = backup != NULL ? g_bytes_ref(backup) : NULL;
	return update;
}

static void
update_end(gpointer data)
{
	Update *update = data;
	if (update->call != NULL)
		tw_call_reply(update->call, TW_CODE_OK, NULL);
	g_clear_pointer(&update->backup, g_bytes_unref);
	g_free(update);
}

static void
keep(TwPort *port, GBytes *backup)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&port->lock);
	g_clear_pointer(&port->backup, g_bytes_unref);
	port->backup = backup != NULL ? g_bytes_ref(backup) : NULL;
}

static void
tell_master(gpointer data)
{
	Update *update = data;
	gsize length = 0;
	const guint8 *octets =
	    update->backup != NULL ? g_bytes_get_data(update->backup, &length) : NULL;
	tw_driver_set_backup(update->port->driver, update->serial, octets, length,
			     update->restart_device);
}

static void
apply(Update *update)
{
	keep(update->port, update->backup);
	update->serial = ++update->port->backups.serial;
	tw_cycle_invoke(update->port->core, tell_master, update_end, update);
}

static void
store(TwPort *port, GBytes *backup, TwStoreDone done, gpointer data)
{
	g_clear_handle_id(&port->backups.retry_source, g_source_remove);
	port->backups.writes++;
	TwStoreBatch *batch = tw_store_batch_new(port->core->store);
	tw_store_batch_put(batch, SPACE, port->socket, backup);
	tw_store_batch_commit(batch, done, data);
}

static gboolean
retry(gpointer data)
{
	TwPort *port = data;
	port->backups.retry_source = 0;
	tw_port_save_backup(port);
	return G_SOURCE_REMOVE;
}

/* If the disk kept an older backup, the next start would restore that to the device. */
static void
end_write(TwPort *port, gboolean disk_is_current)
{
	TwBackupState *state = &port->backups;
	state->failures = disk_is_current ? 0 : state->failures + 1;
	if (--state->writes == 0 && !disk_is_current && !port->core->stopping)
		state->retry_source =
		    g_timeout_add_seconds(1U << MIN(state->failures, RETRY_DOUBLINGS), retry, port);
}

static void
on_stored(const GError *error, gpointer data)
{
	end_write(data, error == NULL);
}

/* @backup is well formed. */
static gboolean
check_identity(TwPort *port, GBytes *backup, GError **error)
{
	const TwMasterConfig *config = &port->config.master;
	const guint8 *header = g_bytes_get_data(backup, NULL);
	guint vendor_id = header[4] << 8 | header[5];
	guint device_id = (guint)header[6] << 24 | header[7] << 16 | header[8] << 8 | header[9];
	if (!tw_validation_stores(config->validation) ||
	    (vendor_id == config->vendor_id && device_id == config->device_id))
		return TRUE;
	g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST,
		    "the backup is of vendor ID %u, device ID %u, but the port expects %u, %u",
		    vendor_id, device_id, config->vendor_id, config->device_id);
	return FALSE;
}

static gboolean
check_form(GBytes *backup, GError **error)
{
	const char *problem =
	    tw_master_check_backup(g_bytes_get_data(backup, NULL), g_bytes_get_size(backup));
	if (problem != NULL)
		g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST, "this is no backup: %s", problem);
	return problem == NULL;
}

void
tw_port_review_backup(TwPort *port, gboolean was_in_use)
{
	g_autoptr(GError) mismatch = NULL;
	if (port->backup == NULL)
		return;
	if (tw_validation_stores(port->config.master.validation)
		? check_identity(port, port->backup, &mismatch)
		: !was_in_use)
		return;
	tw_port_log(port, G_LOG_LEVEL_MESSAGE, "dropping its backup: %s",
		    mismatch != NULL ? mismatch->message : "data storage is off");
	store(port, NULL, on_stored, port);
	apply(update_new(port, NULL));
}

void
tw_port_load_backup(TwPort *port)
{
	g_autoptr(GBytes) backup = tw_store_get(port->core, SPACE, port->socket);
	g_autoptr(GError) error = NULL;
	if (backup == NULL)
		return;
	if (!check_form(backup, &error)) {
		tw_port_log(port, G_LOG_LEVEL_WARNING, "ignoring what is stored: %s",
			    error->message);
		return;
	}
	apply(update_new(port, backup));
}

static void
on_upload_stored(const GError *error, gpointer data)
{
	Update *update = data;
	/* shown only now, so that a backup that can be seen also survives a crash */
	keep(update->port, update->backup);
	end_write(update->port, error == NULL);
	if (error == NULL && update->backup != NULL)
		tw_port_log(update->port, G_LOG_LEVEL_MESSAGE, "backed up its device's parameters");
	tw_port_review_backup(update->port, TRUE);
	update_end(update);
}

void
tw_port_keep_upload(TwPort *port)
{
	guint32 serial = 0;
	g_autoptr(GBytes) backup = tw_driver_get_upload(port->driver, &serial);
	/* or else the driver is about to get another */
	if (serial == port->backups.serial && port->backups.imports == 0)
		store(port, backup, on_upload_stored, update_new(port, backup));
}

void
tw_port_save_backup(TwPort *port)
{
	if (port->backups.failures > 0 && port->backups.writes == 0)
		store(port, port->backup, on_upload_stored, update_new(port, port->backup));
}

GBytes *
tw_port_get_backup(TwPort *port)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&port->lock);
	return port->backup != NULL ? g_bytes_ref(port->backup) : NULL;
}

static void
refuse_import(Update *update, const GError *error)
{
	tw_call_fail_with(g_steal_pointer(&update->call), error);
	update_end(update);
}

static void
on_import_stored(const GError *error, gpointer data)
{
	Update *update = data;
	TwPort *port = update->port;
	port->backups.imports--;
	end_write(port, error == NULL || port->backups.failures == 0);
	if (error != NULL) {
		refuse_import(update, error);
		/* the driver may hold an upload that was passed over meanwhile */
		g_autoptr(GBytes) kept = tw_port_get_backup(port);
		apply(update_new(port, kept));
		return;
	}
	tw_client_log_write(tw_call_get_client(update->call), "%s the backup of port %u",
			    update->backup != NULL ? "replaces" : "drops", port->number);
	update->restart_device = tw_validation_stores(port->config.master.validation);
	apply(update);
	/* the port may expect other IDs by now */
	tw_port_review_backup(port, FALSE);
}

static void
import(gpointer data)
{
	Update *update = data;
	TwClient *client = tw_call_get_client(update->call);
	g_autoptr(GError) error = NULL;
	if (!tw_client_check_write(client, &error) ||
	    !tw_port_check_owner(update->port, client, &error) ||
	    (update->backup != NULL && (!check_form(update->backup, &error) ||
					!check_identity(update->port, update->backup, &error)))) {
		refuse_import(update, error);
		return;
	}
	update->port->backups.imports++;
	store(update->port, update->backup, on_import_stored, update);
}

void
tw_port_set_backup(TwPort *port, TwClient *client, GBytes *backup, TwDone done, gpointer data)
{
	Update *update = update_new(port, backup);
	update->call = tw_call_new(client, done, data);
	tw_core_post(port->core, import, update);
}
