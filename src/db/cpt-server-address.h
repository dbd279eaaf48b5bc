/* Where a team's PostgreSQL is, and how it must be reached. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

typedef struct
{
  char *name;    /* a host's, or the folder of a Unix socket; empty for the usual socket */
  char *address; /* numeric, to use instead of looking the name up; or empty */
  char *port;
} CptServerHost;

typedef struct
{
  GArray *hosts; /* of CptServerHost: a primary and its standbys, in any order */
  char *database;
  gboolean needs_tls; /* with a verified name */
} CptServerAddress;

/* Reads a libpq URI. It refuses a login, a password, and whatever would weaken TLS or redirect the
 * connection. Returns: (transfer full) (nullable) */
CptServerAddress *cpt_server_address_parse (const char *url, GError **error);
void cpt_server_address_free (CptServerAddress *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptServerAddress, cpt_server_address_free)

/* Returns: (transfer full): "host:port", or several with commas. */
char *cpt_server_address_dup_hosts (const CptServerAddress *self);

G_END_DECLS
