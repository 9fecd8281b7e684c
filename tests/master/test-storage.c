/* Data storage. */
#include "rig.h"

#define ENTRIES(tag) "00 18 00 03 " tag " 40 00 02 02 12 34 00 41 00 00"
#define OLD	     "6F 6C 64"
#define NEW	     "6E 65 77"

static void
set_hex(Device *device, guint16 index, guint8 subindex, const char *hex)
{
	guint8 octets[TW_ISDU_MAX];
	device_set(device, index, subindex, octets, parse_hex(hex, octets));
}

static void
assert_tag(Rig *rig, const char *tag)
{
	GBytes *value = device_get(rig->device, 0x18, 0);
	g_assert_cmpmem(g_bytes_get_data(value, NULL), g_bytes_get_size(value), tag, strlen(tag));
}

static void
assert_backup(Rig *rig, const char *entries)
{
	gsize length = 0;
	const guint8 *octets = g_bytes_get_data(rig->backup, &length);
	assert_hex(octets + 4, 8, "01 36 00 00 02 D2 00 00");
	assert_hex(octets + 12, length - 12, entries);
}

static Rig *
storing(TwValidation level, const char *tag)
{
	Rig *rig = rig_new(TYPE_2_5);
	rig->config.validation = level;
	rig->device->page[3] |= 0x10;
	rig->device->has_storage = TRUE;
	rig->device->size = 2048;
	set_hex(rig->device, 3, 5, "00 18 00 40 00 02 00 41 00 00 00");
	device_set(rig->device, 0x18, 0, tag, strlen(tag));
	set_hex(rig->device, 0x4000, 2, "12 34");
	set_hex(rig->device, 0x41, 0, "");
	return rig;
}

/* In OPERATE, with a backup of the tag "old". */
static Rig *
backed_up(TwValidation level)
{
	Rig *rig = storing(level, "old");
	rig_operate(rig);
	assert_backup(rig, ENTRIES(OLD));
	g_assert_cmpstr(rig->device->storage_commands->str, ==, "12");
	g_assert_cmpstr(rig->events->str, ==, "5C:FF27 ");
	g_string_truncate(rig->device->storage_commands, 0);
	rig_forget(rig);
	return rig;
}

static void
teach(Rig *rig)
{
	set_hex(rig->device, 0x18, 0, NEW);
	rig->device->upload_flag = TRUE;
	device_raise(rig->device, 0x54, 0xFF91);
}

static void
reconnect(Rig *rig)
{
	device_power_cycle(rig->device);
	RUN_UNTIL(rig, rig->status->state == TW_MASTER_SEARCHING, TW_S);
	RUN_UNTIL(rig, rig->status->pdin_valid || rig->status->state == TW_MASTER_REJECTED,
		  15 * TW_S);
}

static void
test_swap(void)
{
	for (TwValidation level = TW_VALIDATION_BACKUP_RESTORE; level <= TW_VALIDATION_RESTORE;
	     level++) {
		g_autoptr(Rig) before = backed_up(level);
		g_autoptr(Rig) rig = storing(level, "***");
		tw_master_set_backup(rig->master, g_bytes_get_data(before->backup, NULL),
				     g_bytes_get_size(before->backup));
		rig_start(rig);
		RUN_UNTIL(rig, rig->device->mode == DEVICE_OPERATE, TW_S);
		assert_tag(rig, "old");
		g_assert_cmpuint(rig->status->restores, ==, 1);

		/* an equal checksum spares the device's flash */
		reconnect(rig);
		g_assert_cmpstr(rig->device->storage_commands->str, ==, "34");
		g_assert_cmpuint(rig->uploads, ==, 0);
	}
}

static void
test_plain_write_is_undone(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_BACKUP_RESTORE);
	g_assert_cmphex(rig_isdu(rig, 0x18, 0, NEW), ==, 0);
	reconnect(rig);
	assert_tag(rig, "old");
}

static void
test_upload_request(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_BACKUP_RESTORE);
	teach(rig);
	while (rig->uploads < 2) {
		assert_backup(rig, ENTRIES(OLD));
		rig_step(rig);
		g_assert_true(rig->status->pdin_valid);
		g_assert_cmpuint(rig->status->cycles, <, 1000);
	}
	assert_backup(rig, ENTRIES(NEW));
	g_assert_cmpstr(rig->events->str, ==, "5C:FF27 ");
}

static void
test_upload_flag_at_startup(void)
{
	for (TwValidation level = TW_VALIDATION_BACKUP_RESTORE; level <= TW_VALIDATION_RESTORE;
	     level++) {
		g_autoptr(Rig) rig = backed_up(level);
		gboolean follows = level == TW_VALIDATION_BACKUP_RESTORE;
		teach(rig);
		reconnect(rig);
		assert_tag(rig, follows ? "new" : "old");
		rig_run(rig, TW_S);
		assert_backup(rig, follows ? ENTRIES(NEW) : ENTRIES(OLD));
		g_assert_cmpstr(rig->device->storage_commands->str, ==, follows ? "12" : "34");
	}
}

static void
test_restore_only_undoes_a_change(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_RESTORE);
	teach(rig);
	RUN_UNTIL(rig, rig->device->storage_commands->len > 0, TW_S);
	g_assert_false(rig->status->pdin_valid);
	RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
	g_assert_cmpstr(rig->device->storage_commands->str, ==, "34");
	assert_tag(rig, "old");
	g_assert_cmpuint(rig->uploads, ==, 1);
}

static void
test_failed_restore_switches_off(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_RESTORE);
	rig_set_output(rig, "55", TRUE);
	rig->device->refused_index = 0x4000;
	teach(rig);
	RUN_UNTIL(rig, rig->status->state == TW_MASTER_REJECTED, TW_S);
	rig_step(rig);
	g_assert_false(rig->device->out_valid || rig->status->pdout_valid ||
		       rig->status->pdin_valid);
	rig->device->refused_index = 0;
	RUN_UNTIL(rig, rig->status->pdin_valid, 2 * TW_S);
	assert_tag(rig, "old");
	g_assert_cmpstr(rig->events->str, ==, "FC:180D BC:180D ");
}

static void
test_failed_upload_keeps_running(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_BACKUP_RESTORE);
	rig->device->refused_index = 0x4000;
	teach(rig);
	RUN_UNTIL(rig, rig->events->len > 0, TW_S);
	g_assert_cmpstr(rig->device->storage_commands->str, ==, "15");
	g_assert_true(rig->status->pdin_valid);
	assert_backup(rig, ENTRIES(OLD));

	rig->device->refused_index = 0;
	RUN_UNTIL(rig, rig->uploads == 2, 2 * TW_S);
	g_assert_cmpstr(rig->events->str, ==, "FC:180C BC:180C 5C:FF27 ");
}

/* Whenever the fault strikes, the backup is whole, and the new value is kept in the end. */
static void
test_fault_at_each_step_of_upload(void)
{
	for (guint i = 0; i < 2 * 130; i++) {
		g_autoptr(Rig) rig = backed_up(TW_VALIDATION_BACKUP_RESTORE);
		teach(rig);
		rig_steps(rig, i / 2);
		if (i % 2 == 0)
			device_power_cycle(rig->device);
		else
			rig->device->bad_chkpdus = 1;
		rig_steps(rig, 3);
		assert_backup(rig, rig->uploads == 1 ? ENTRIES(OLD) : ENTRIES(NEW));
		g_assert_true(i < 2 * 129 || rig->uploads == 2);

		RUN_UNTIL(rig, rig->uploads == 2 && rig->status->pdin_valid, 3 * TW_S);
		assert_backup(rig, ENTRIES(NEW));
		assert_tag(rig, "new");
	}
}

static void
test_fault_at_each_step_of_download(void)
{
	for (guint i = 0; i < 3 * 50; i++) {
		g_autoptr(Rig) rig = backed_up(TW_VALIDATION_BACKUP_RESTORE);
		set_hex(rig->device, 0x18, 0, NEW);
		set_hex(rig->device, 0x41, 0, "01");
		device_power_cycle(rig->device);
		RUN_UNTIL(rig, rig->status->state == TW_MASTER_PREOPERATE, TW_S);
		rig_steps(rig, i / 3);
		if (i % 3 == 0)
			device_power_cycle(rig->device);
		rig->device->bad_chkpdus = i % 3 == 1;
		if (i % 3 == 2) {
			rig->device->busy = ENDLESS;
			RUN_UNTIL(rig, rig->status->state != TW_MASTER_PREOPERATE, 11 * TW_S);
			rig->device->busy = 0;
		}
		RUN_UNTIL(rig, rig->status->pdin_valid, 2 * TW_S);
		assert_tag(rig, "old");
		g_assert_cmpuint(g_bytes_get_size(device_get(rig->device, 0x41, 0)), ==, 0);
		g_assert_cmpuint(rig->uploads, ==, 1);
	}
}

static void
assert_rejected(Rig *rig, TwRejection rejection, const char *event)
{
	reconnect(rig);
	g_assert_cmpint(rig->status->rejection, ==, rejection);
	g_assert_cmpint(rig->device->mode, ==, DEVICE_PREOPERATE);
	g_assert_true(g_str_has_suffix(rig->events->str, event));
}

static void
test_rejections(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_BACKUP_RESTORE);
	rig->device->size = 2049;
	assert_rejected(rig, TW_REJECTION_BACKUP_SIZE, "FC:1809 ");
	rig->device->size = 20;
	rig->device->locked = TRUE;
	assert_rejected(rig, TW_REJECTION_BACKUP_LOCKED, "FC:180B ");
	rig->device->locked = FALSE;
	rig->device->has_storage = FALSE;
	assert_rejected(rig, TW_REJECTION_BACKUP_DOWNLOAD, "FC:180D ");
	rig->device->has_storage = TRUE;
	rig->device->upload_flag = TRUE;
	rig->device->refused_index = 0x41;
	assert_rejected(rig, TW_REJECTION_BACKUP_UPLOAD, "FC:180C ");
	rig->device->refused_index = 0;

	guint8 foreign[TW_BACKUP_HEADER];
	tw_master_set_backup(rig->master, foreign,
			     parse_hex("00000000 0136 000002D3 0000", foreign));
	assert_rejected(rig, TW_REJECTION_BACKUP_IDENTITY, "FC:180A ");
	rig_run(rig, 40 * TW_S);
	tw_master_set_backup(rig->master, NULL, 0);
	RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
	g_assert_cmpuint(rig->uploads, ==, 2);
}

static void
test_failing_restore_backs_off(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_RESTORE);
	set_hex(rig->device, 0x41, 0, "01");
	rig->device->refused_index = 0x41;
	assert_rejected(rig, TW_REJECTION_BACKUP_DOWNLOAD, "FC:180D ");
	rig_run(rig, 70 * TW_S);
	g_assert_cmpstr(rig->device->storage_commands->str, ==, "3535353535353535");

	/* a write may be the cure */
	rig->device->refused_index = 0;
	g_assert_cmphex(rig_isdu(rig, 0x18, 0, NEW), ==, 0);
	RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
}

static void
test_device_without_storage(void)
{
	for (guint has_isdu = 0; has_isdu <= 1; has_isdu++) {
		g_autoptr(Rig) rig = rig_new(TYPE_2_2);
		rig->config.validation = TW_VALIDATION_BACKUP_RESTORE;
		rig->device->page[3] = has_isdu;
		rig_operate(rig);
		g_assert_cmpstr(rig->events->str, ==, "");
		g_assert_cmpuint(rig->uploads, ==, 0);
	}
}

static void
test_size_limit(void)
{
	static const guint8 filler[TW_ISDU_MAX] = {0};
	g_autoptr(Rig) rig = storing(TW_VALIDATION_BACKUP_RESTORE, "");
	set_hex(rig->device, 3, 5,
		"001800 001800 001800 001800 001800 001800 001800 001800 004100 0000");
	device_set(rig->device, 0x18, 0, filler, 232);
	device_set(rig->device, 0x41, 0, filler, 156);
	rig_operate(rig);
	g_assert_cmpuint(g_bytes_get_size(rig->backup), ==, TW_BACKUP_MAX);

	device_set(rig->device, 0x41, 0, filler, 157);
	rig->device->upload_flag = TRUE;
	assert_rejected(rig, TW_REJECTION_BACKUP_SIZE, "FC:1809 ");
	g_assert_cmpuint(rig->uploads, ==, 1);
}

static void
test_chained_list(void)
{
	g_autoptr(Rig) rig = storing(TW_VALIDATION_BACKUP_RESTORE, "old");
	set_hex(rig->device, 3, 5, "00 18 00 01 00");
	set_hex(rig->device, 0x100, 0, "40 00 02 00 41 00");
	rig_operate(rig);
	assert_backup(rig, ENTRIES(OLD));

	set_hex(rig->device, 0x100, 0, "01 00");
	rig->device->upload_flag = TRUE;
	assert_rejected(rig, TW_REJECTION_BACKUP_UPLOAD, "FC:180C ");
}

static void
test_backup_replaced_during_a_run(void)
{
	g_autoptr(Rig) source = storing(TW_VALIDATION_RESTORE, "imported");
	rig_operate(source);
	for (guint step = 0; step < 40; step++) {
		g_autoptr(Rig) rig = backed_up(TW_VALIDATION_RESTORE);
		set_hex(rig->device, 0x18, 0, NEW);
		device_power_cycle(rig->device);
		RUN_UNTIL(rig, rig->status->state == TW_MASTER_PREOPERATE, TW_S);
		rig_steps(rig, step);
		tw_master_set_backup(rig->master, g_bytes_get_data(source->backup, NULL),
				     g_bytes_get_size(source->backup));
		RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
		assert_tag(rig, "imported");
		assert_backup(rig, ENTRIES(OLD));
	}
}

static void
test_requests_starve_no_client(void)
{
	g_autoptr(Rig) rig = backed_up(TW_VALIDATION_BACKUP_RESTORE);
	for (gint64 end = rig->now + 5 * TW_S, begun = 0; rig->now < end; rig_step(rig)) {
		if (rig->device->queue->len == 0)
			teach(rig);
		if (!rig->isdu_open) {
			rig_begin_isdu(rig, 0x18, 0, NULL);
			begun = rig->now;
		}
		g_assert_cmpint(rig->now - begun, <, TW_S);
	}
	g_assert_cmpuint(rig->uploads, >, 5);
}

static void
test_check_backup(void)
{
	guint8 backup[TW_BACKUP_MAX + 1] = {0};
	gsize length = 12 + parse_hex("00 18 00 02 41 42", backup + 12);
	for (gsize cut = 0; cut <= length; cut++)
		g_assert_cmpint(tw_master_check_backup(backup, cut) == NULL, ==,
				cut == 12 || cut == length);
	g_assert_nonnull(strstr(tw_master_check_backup(backup, sizeof backup), "2048"));
	g_assert_nonnull(strstr(tw_master_check_backup(backup, length + 4), "index 0"));
	backup[15] = 233;
	g_assert_nonnull(strstr(tw_master_check_backup(backup, 16 + 233), "232"));
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/storage/swap", test_swap);
	g_test_add_func("/master/storage/plain-write-is-undone", test_plain_write_is_undone);
	g_test_add_func("/master/storage/upload-request", test_upload_request);
	g_test_add_func("/master/storage/upload-flag-at-startup", test_upload_flag_at_startup);
	g_test_add_func("/master/storage/restore-only-undoes-a-change",
			test_restore_only_undoes_a_change);
	g_test_add_func("/master/storage/failed-restore-switches-off",
			test_failed_restore_switches_off);
	g_test_add_func("/master/storage/failed-upload-keeps-running",
			test_failed_upload_keeps_running);
	g_test_add_func("/master/storage/fault-at-each-step-of-upload",
			test_fault_at_each_step_of_upload);
	g_test_add_func("/master/storage/fault-at-each-step-of-download",
			test_fault_at_each_step_of_download);
	g_test_add_func("/master/storage/rejections", test_rejections);
	g_test_add_func("/master/storage/failing-restore-backs-off",
			test_failing_restore_backs_off);
	g_test_add_func("/master/storage/device-without-storage", test_device_without_storage);
	g_test_add_func("/master/storage/size-limit", test_size_limit);
	g_test_add_func("/master/storage/chained-list", test_chained_list);
	g_test_add_func("/master/storage/backup-replaced-during-a-run",
			test_backup_replaced_during_a_run);
	g_test_add_func("/master/storage/requests-starve-no-client",
			test_requests_starve_no_client);
	g_test_add_func("/master/storage/check-backup", test_check_backup);
	return g_test_run();
}
