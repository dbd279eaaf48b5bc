/* A profile's secrets: from the environment, the keyring, or the agent.
 *
 * Signal "needed" (const CptSecretInfo *, gboolean was_refused): calls are waiting for the agent. Answer with
 * cpt_secrets_provide() or cpt_secrets_decline(). With no handler, those calls fail at once. */

#pragma once

#include "net/cpt-profile.h"

G_BEGIN_DECLS

extern const CptSecretInfo cpt_listener_path_secret, cpt_team_login_secret, cpt_team_password_secret;
#define CPT_SECRET_LISTENER_PATH (&cpt_listener_path_secret)
#define CPT_SECRET_TEAM_LOGIN (&cpt_team_login_secret)
#define CPT_SECRET_TEAM_PASSWORD (&cpt_team_password_secret)

/* Returns: (transfer container) (element-type CptSecretInfo): each service's, then the listener's and the
 * team's. */
GPtrArray *cpt_profile_list_secrets (CptProfile *profile);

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
void cpt_secrets_load_async (CptSecrets *self, const CptSecretInfo *secret, CptSecretFlags flags,
                             GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_secrets_load_finish (CptSecrets *self, GAsyncResult *result, GError **error);

/* Returns: (nullable) */
const char *cpt_secrets_peek (CptSecrets *self, const CptSecretInfo *secret);

/* Keeps @value in memory for this run. */
void cpt_secrets_provide (CptSecrets *self, const CptSecretInfo *secret, const char *value);
void cpt_secrets_decline (CptSecrets *self, const CptSecretInfo *secret);

/* Declines what the agent is being asked for, and asks for nothing more. */
void cpt_secrets_stop_asking (CptSecrets *self);

/* Puts what was provided in the keyring. */
void cpt_secrets_remember_async (CptSecrets *self, const CptSecretInfo *secret, GAsyncReadyCallback callback,
                                 gpointer user_data);
gboolean cpt_secrets_remember_finish (GAsyncResult *result, GError **error);

/* Changes each time that a secret is provided. */
guint cpt_secrets_get_serial (CptSecrets *self);

/* The service refused what the secret was at @serial. It is not sent again: services lock callers out. */
void cpt_secrets_refuse (CptSecrets *self, const CptSecretInfo *secret, guint serial);

gboolean cpt_secrets_is_refused (CptSecrets *self, const CptSecretInfo *secret);
gboolean cpt_secrets_can_ask (CptSecrets *self);

/* Returns: (transfer full): how to give a secret that was never given. */
char *cpt_secrets_describe_missing (CptSecrets *self, const CptSecretInfo *secret);

/* Takes over what @other was given for this run, where it is meant for the same server. */
void cpt_secrets_inherit (CptSecrets *self, CptSecrets *other);

G_END_DECLS
