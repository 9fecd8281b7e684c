/* triwirectl passwd: writes the file that a password-file key names. */
#include "ctl.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static char *
refuse(GError **error, const char *message)
{
	g_set_error_literal(error, TW_ERROR, TW_CODE_BAD_REQUEST, message);
	return NULL;
}

static char *
ask_twice(GError **error)
{
	char *first = g_strdup(getpass("New password: "));
	if (first != NULL && g_strcmp0(first, getpass("Again: ")) == 0)
		return first;
	tw_password_free(first);
	return refuse(error, "the two passwords differ");
}

/* Without what editors and shells put around a line. Spaces count. */
static char *
read_piped(GError **error)
{
	char text[2 * TW_PASSWORD_MAX] = {0};
	gsize length = fread(text, 1, sizeof(text) - 1, stdin);
	if (strlen(text) != length)
		return refuse(error, "the password is not UTF-8");
	while (length > 0 && strchr("\r\n", text[length - 1]) != NULL)
		text[--length] = '\0';
	char *password = g_strdup(
	    text + (g_str_has_prefix(text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0));
	explicit_bzero(text, sizeof(text));
	return password;
}

/* A slip such as the keyfile's name must not cost that file. */
static gboolean
may_replace(const char *path)
{
	GStatBuf status;
	if (g_stat(path, &status) != 0)
		return TRUE;
	g_autofree char *hash = tw_password_file_read(path, NULL);
	return hash != NULL || (S_ISREG(status.st_mode) && status.st_size == 0);
}

CtlExit
ctl_passwd(CtlOptions *options, int argc, char **argv)
{
	g_autoptr(GOptionContext) context = g_option_context_new("FILE");
	g_option_context_set_summary(context, "Sets the password of the user \"" TW_PASSWORD_USER
					      "\" in FILE. "
					      "It is read from the terminal or standard input.");
	g_set_prgname("triwirectl passwd");
	g_autoptr(GError) error = NULL;
	if (!g_option_context_parse(context, &argc, &argv, &error))
		return ctl_fail(CTL_EXIT_USAGE, "%s; see passwd --help", error->message);
	if (argc != 2)
		return ctl_fail(CTL_EXIT_USAGE, "passwd takes one FILE; see passwd --help");
	const char *path = argv[1];
	if (!may_replace(path))
		return ctl_fail(CTL_EXIT_FAILED,
				"%s is unreadable or no password file; delete it to replace it",
				path);

	char *password = isatty(STDIN_FILENO) ? ask_twice(&error) : read_piped(&error);
	g_autofree char *hash = password != NULL ? tw_password_hash(password, &error) : NULL;
	tw_password_free(password);
	if (hash == NULL || !tw_password_file_write(path, hash, &error))
		return ctl_fail(CTL_EXIT_FAILED, "%s", error->message);
	return CTL_EXIT_OK;
}
