/* A profile's secrets: from the environment, the keyring, or the agent.
 *
 * Signal "needed" (CptSecretId, gboolean was_refused): calls are waiting for the agent. Answer with
 * cpt_secrets_provide() or cpt_secrets_decline(). With no handler, those calls fail at once. */

#pragma once

#include "net/cpt-profile.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_SECRET_USERS_TOKEN,
  CPT_SECRET_USERS_CLIENT_SECRET,
  CPT_SECRET_ACCOUNTS_TOKEN,
  CPT_SECRET_PAYMENTS_TOKEN,
  CPT_SECRET_PAYMENTS_PROXY_KEY,
  CPT_SECRET_STATEMENTS_BRAND_PASSWORD,
  CPT_SECRET_STATEMENTS_PASSWORD,
  CPT_SECRET_STATEMENTS_SSO_KEY,
  CPT_SECRET_CARDHOLDERS_TOKEN,
  CPT_SECRET_LISTENER_PATH,
  CPT_N_SECRETS,
} CptSecretId;

typedef struct
{
  const char *name;     /* "users-token", which COMPTOIR_USERS_TOKEN also gives */
  CptServiceId service; /* CPT_N_SERVICES for the listener */
  const char *label;    /* N_() */
  const char *warning;  /* (nullable) N_(): shown wherever it is typed */
} CptSecretInfo;

const CptSecretInfo *cpt_secret_get_info (CptSecretId id);

typedef enum
{
  CPT_SECRET_OPTIONAL = 0,
  CPT_SECRET_REQUIRED = 1 << 0,
  CPT_SECRET_QUIET = 1 << 1, /* never ask the agent */
} CptSecretFlags;

#define CPT_TYPE_SECRETS (cpt_secrets_get_type ())
G_DECLARE_FINAL_TYPE (CptSecrets, cpt_secrets, CPT, SECRETS, GObject)

CptSecrets *cpt_secrets_new (CptProfile *profile);

/* Makes the secret ready for cpt_secrets_peek(). The agent is asked for one that is required and
 * missing, or that was refused; failing that, the error is CPT_ERROR_SIGN_IN. */
void cpt_secrets_load_async (CptSecrets *self, CptSecretId id, CptSecretFlags flags,
                             GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_secrets_load_finish (CptSecrets *self, GAsyncResult *result, GError **error);

/* Returns: (nullable) */
const char *cpt_secrets_peek (CptSecrets *self, CptSecretId id);

/* Keeps @value in memory for this run. */
void cpt_secrets_provide (CptSecrets *self, CptSecretId id, const char *value);
void cpt_secrets_decline (CptSecrets *self, CptSecretId id);

/* Puts what was provided in the keyring. Finish with cpt_keyring_store_finish(). */
void cpt_secrets_remember_async (CptSecrets *self, CptSecretId id, GAsyncReadyCallback callback,
                                 gpointer user_data);

/* Changes each time that a secret is provided. */
guint cpt_secrets_get_serial (CptSecrets *self);

/* The service refused what the secret was at @serial. It is not sent again: services lock callers out. */
void cpt_secrets_refuse (CptSecrets *self, CptSecretId id, guint serial);

gboolean cpt_secrets_is_refused (CptSecrets *self, CptSecretId id);
gboolean cpt_secrets_can_ask (CptSecrets *self);

/* Returns: (transfer full): how to give a secret that was never given. */
char *cpt_secrets_describe_missing (CptSecrets *self, CptSecretId id);

/* Takes over what @other was given for this run, where it is meant for the same server. */
void cpt_secrets_inherit (CptSecrets *self, CptSecrets *other);

G_END_DECLS
