#pragma once

#include "net/cpt-client.h"
#include "net/cpt-token-source.h"

G_BEGIN_DECLS

typedef struct
{
  CptClientGuard ask;
  GObject *owner;
} CptGuardSlot;

typedef struct
{
  CptProfile *profile;
  CptSecrets *secrets;
  CptJournal *journal;
  CptTransport *transport;
  CptTokenSource *tokens; /* (nullable) */

  CptGuardSlot guards[2];
  guint n_guards;
  CptClientPacer pacer; /* (nullable) */
  gpointer pacer_owner;

  guint n_changes;

  /* For a service that locks out. */
  gboolean proven;
  guint proven_serial;
  GTask *proving;
  GQueue queued;
} CptClientPrivate;

CptClientPrivate *cpt_client_get_private (CptClient *self);

/* Makes the transport and the token source, on first use. */
gboolean cpt_client_set_up (CptClient *self, GError **error);

/* Returns: (transfer full) (nullable). @token: (nullable) */
SoupMessage *cpt_client_build_message (CptClient *self, const CptRequest *request, const char *token,
                                       GError **error);

G_END_DECLS
