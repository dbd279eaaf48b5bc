#include "db/cpt-server-address.h"

#include <glib/gi18n.h>
#include <libpq-fe.h>

#include "core/cpt-error.h"
#include "core/cpt-host.h"

#define USUAL_PORT "5432"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PQconninfoOption, PQconninfoFree)

static void
clear_host (gpointer data)
{
  CptServerHost *host = data;

  g_free (host->name);
  g_free (host->address);
  g_free (host->port);
}

void
cpt_server_address_free (CptServerAddress *self)
{
  g_array_unref (self->hosts);
  g_free (self->database);
  g_free (self);
}

static const char *
get_option (const PQconninfoOption *options, const char *keyword)
{
  for (; options->keyword != NULL; options++)
    if (options->val != NULL && g_str_equal (options->keyword, keyword))
      return options->val;
  return "";
}

static gboolean
check_options (const PQconninfoOption *options, GError **error)
{
  /* Comptoir sets the last three itself. */
  static const char *const allowed[] = { "host",
                                         "hostaddr",
                                         "port",
                                         "dbname",
                                         "sslmode",
                                         "target_session_attrs",
                                         "application_name",
                                         "connect_timeout",
                                         NULL };

  if (*get_option (options, "user") != '\0' || *get_option (options, "password") != '\0')
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("The address must not hold a login or a password."));
  for (const PQconninfoOption *option = options; option->keyword != NULL; option++)
    if (option->val != NULL && !g_strv_contains (allowed, option->keyword))
      return cpt_fail (
          error, CPT_ERROR_INVALID,
          _ ("The address must not set “%s”. Certificates go in the keys ca-file and client-certificate."),
          option->keyword);
  return *get_option (options, "dbname") != '\0' ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("The address must end with the name of the database."));
}

/* One port serves all hosts. Returns: (transfer full) */
static char *
dup_item (GStrv items, guint index, const char *fallback)
{
  guint length = g_strv_length (items);
  const char *item = length > 0 ? items[MIN (index, length - 1)] : "";

  return g_strdup (*item != '\0' ? item : fallback);
}

static gboolean
is_local (const CptServerHost *host)
{
  if (*host->address != '\0')
    return cpt_host_is_loopback (host->address);
  return *host->name == '\0' || *host->name == '/' || *host->name == '@' || cpt_host_is_loopback (host->name);
}

CptServerAddress *
cpt_server_address_parse (const char *url, GError **error)
{
  gboolean is_uri = g_str_has_prefix (url, "postgresql://") || g_str_has_prefix (url, "postgres://");
  g_autoptr (PQconninfoOption) options = is_uri ? PQconninfoParse (url, NULL) : NULL;

  if (options == NULL)
    {
      cpt_fail (error, CPT_ERROR_INVALID,
                _ ("The address must look like postgresql://SERVER:5432/DATABASE."));
      return NULL;
    }
  if (!check_options (options, error))
    return NULL;

  g_auto (GStrv) names = g_strsplit (get_option (options, "host"), ",", -1);
  g_auto (GStrv) addresses = g_strsplit (get_option (options, "hostaddr"), ",", -1);
  g_auto (GStrv) ports = g_strsplit (get_option (options, "port"), ",", -1);
  const char *mode = get_option (options, "sslmode");
  g_autoptr (CptServerAddress) self = g_new (CptServerAddress, 1);

  *self = (CptServerAddress){ g_array_new (FALSE, FALSE, sizeof (CptServerHost)),
                              g_strdup (get_option (options, "dbname")),
                              g_str_has_prefix (mode, "verify-") || g_str_equal (mode, "require") };
  g_array_set_clear_func (self->hosts, clear_host);

  gboolean is_weak = *mode != '\0' && !self->needs_tls;
  for (guint i = 0; i == 0 || i < g_strv_length (names); i++)
    {
      const CptServerHost host = { dup_item (names, i, ""), dup_item (addresses, i, ""),
                                   dup_item (ports, i, USUAL_PORT) };

      g_array_append_val (self->hosts, host);
      self->needs_tls |= !is_local (&host);
      if (!g_ascii_string_to_unsigned (host.port, 10, 1, G_MAXUINT16, NULL, NULL))
        {
          cpt_fail (error, CPT_ERROR_INVALID, _ ("The port must be a number from 1 to 65535."));
          return NULL;
        }
    }
  if (is_weak && self->needs_tls)
    {
      cpt_fail (
          error, CPT_ERROR_INVALID,
          _ ("A server on another computer is always reached over TLS. Take sslmode out of the address."));
      return NULL;
    }
  return g_steal_pointer (&self);
}

char *
cpt_server_address_dup_hosts (const CptServerAddress *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->hosts->len; i++)
    {
      const CptServerHost *host = &g_array_index (self->hosts, CptServerHost, i);

      g_string_append_printf (text, "%s%s:%s", i > 0 ? "," : "",
                              *host->address != '\0' ? host->address : host->name, host->port);
    }
  return g_string_free (text, FALSE);
}
