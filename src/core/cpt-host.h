#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* @host: a name or a numeric address. */
static inline gboolean
cpt_host_is_loopback (const char *host)
{
  g_autoptr (GInetAddress) address = g_inet_address_new_from_string (host);

  return address != NULL ? g_inet_address_get_is_loopback (address)
                         : g_ascii_strcasecmp (host, "localhost") == 0;
}

G_END_DECLS
