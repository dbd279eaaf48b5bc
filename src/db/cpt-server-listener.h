/* Keeps a connection to hear the server's notifications, and makes it again whenever it is lost. It has a
 * thread of its own, and calls back on the main context that made it. */

#pragma once

#include "db/cpt-server.h"

G_BEGIN_DECLS

typedef struct _CptServerListener CptServerListener;

typedef struct
{
  /* @error: (nullable): NULL once it listens. What was notified before that is lost. */
  void (*link_changed) (gpointer owner, const GError *error);
  /* Each batch comes twice, a moment apart. It is empty when a quiet server has shown that it still answers.
   */
  void (*notified) (gpointer owner, const char *const *payloads);
} CptServerListenerFuncs;

/* @funcs: static. Returns: (transfer full) */
CptServerListener *cpt_server_listener_start (CptServer *server, const CptServerListenerFuncs *funcs,
                                              gpointer owner);

/* Frees it without waiting. No callback follows. */
void cpt_server_listener_stop (CptServerListener *self);

G_END_DECLS
