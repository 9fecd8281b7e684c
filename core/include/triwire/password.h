/* Passwords, their salted slow hashes, and the file that "triwirectl passwd" writes.
 *
 * Any thread that may wait: hashing and verifying take tens of milliseconds on purpose. */
#pragma once

#include <triwire/types.h>

G_BEGIN_DECLS

/* The one user. */
#define TW_PASSWORD_USER "administrator"

#define TW_PASSWORD_MAX 256 /* octets */

/* A hash in the format of crypt(5), by the system's preferred method. Fails with
 * TW_CODE_BAD_REQUEST unless @password is one line of UTF-8, and neither empty nor too long.
 * The caller frees the result. */
TW_API char *tw_password_hash(const char *password, GError **error);

TW_API gboolean tw_password_verify(const char *password, const char *hash);

/* Overwrites and frees @password, which may be NULL. */
TW_API void tw_password_free(char *password);

/* The hash in the file's line "administrator:HASH". The caller frees it. */
TW_API char *tw_password_file_read(const char *path, GError **error);

/* Replaces the file in one step. A new one is private; an old one keeps its owner and mode. */
TW_API gboolean tw_password_file_write(const char *path, const char *hash, GError **error);

G_END_DECLS
