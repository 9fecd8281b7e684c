/* The server's TLS certificate: from tls-certificate and tls-key, or else generated once. */
#pragma once

#include <gnutls/gnutls.h>
#include <triwire/plugin.h>

/* Whether the configured files, if any, are usable. Touches no state. */
gboolean certificate_check(TwSettings *settings, GError **error);

/* Free the result with gnutls_certificate_free_credentials(). */
gnutls_certificate_credentials_t certificate_load(TwInstance *instance, GError **error);
