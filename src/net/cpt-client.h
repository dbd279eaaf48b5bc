/* The one HTTP path. Each service is a subclass that builds requests and explains refusals; signing in,
 * retries, limits and the journal happen here. The rules are in docs/architecture.md.
 *
 * Signal "change-ended": a change has its outcome, and its caller has been told. */

#pragma once

#include "net/cpt-request.h"
#include "net/cpt-secrets.h"
#include "store/shared/cpt-journal.h"

G_BEGIN_DECLS

/* What reading back says about a change whose outcome is unknown or waiting. */
typedef enum
{
  CPT_VERDICT_UNDECIDED,
  CPT_VERDICT_SEEN,       /* done */
  CPT_VERDICT_NOT_SEEN,   /* refused, once the request can no longer be on its way */
  CPT_VERDICT_IMPOSSIBLE, /* refused: the record is in a state that the change can never leave it in */
} CptVerdict;

/* A list of these ends with { NULL }. */
typedef struct
{
  const CptSecretInfo *secret;
  CptSecretFlags flags;
} CptCredential;

#define CPT_TYPE_CLIENT (cpt_client_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptClient, cpt_client, CPT, CLIENT, GObject)

struct _CptClientClass
{
  GObjectClass parent_class;

  CptServiceId service;
  /* Sent as a bearer token when there is one; NULL for a service that signs in otherwise. */
  const CptSecretInfo *token;
  /* When set, a profile with a token-url signs in by client credentials with this secret. */
  const char *token_scope;
  const CptSecretInfo *client_secret;
  /* The header that carries each attempt's correlation id, if any. */
  const char *correlation_header;
  /* Sends one call at a time until the credentials have been accepted. */
  gboolean locks_out;

  /* Optional: the secrets to load before sign(), instead of the token. Returns: (transfer none) */
  const CptCredential *(*get_credentials) (CptClient *self);

  /* Optional: completes @request before each attempt. */
  gboolean (*sign) (CptClient *self, CptRequest *request, GError **error);

  /* Fails for a reply that is no success; on a worker thread, as a reader is. The default goes by the
   * status alone. Chain up to it for what the service's own codes do not cover. CPT_ERROR_EXPIRED renews
   * the token, CPT_ERROR_SIGN_IN stops using the credential, CPT_ERROR_UNREACHABLE retries a read.
   * @error is never NULL. */
  gboolean (*judge) (CptReply *reply, const CptRequest *request, GError **error);

  /* A harmless read that proves the address and the credentials. Returns: (transfer full) */
  CptRequest *(*make_probe) (CptClient *self);

  /* Optional, both. Returns: (transfer full) (nullable): NULL when the service cannot tell. */
  CptRequest *(*make_read_back) (CptClient *self, CptJournalEntry *entry);
  /* @result: (nullable): NULL when there is no such record. @ending may be given a target or reference
   * that @result owns. */
  CptVerdict (*judge_read_back) (CptClient *self, CptJournalEntry *entry, GObject *result, CptEnding *ending);
};

/* Returns: (transfer full): a client of @type. */
gpointer cpt_client_new (GType type, CptProfile *profile, CptSecrets *secrets, CptJournal *journal);

/* Asked before each call. It ends with a GTask of a boolean; on an error, the call fails and sends nothing.
 */
typedef void (*CptClientGuard) (gpointer owner, CptClient *client, const CptRequest *request,
                                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* They are asked in turn. The client keeps a reference to @owner, a GObject. */
void cpt_client_add_guard (CptClient *self, CptClientGuard guard, gpointer owner);

/* Asked before each attempt at a read that someone waits for, and again with its @error (nullable) after
 * a 429. Returns: whether it holds the read back. It then ends with a GTask of a boolean, for another
 * attempt. */
typedef gboolean (*CptClientPacer) (gpointer owner, const GError *error, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);

/* @owner lasts as long as the client. */
void cpt_client_set_pacer (CptClient *self, CptClientPacer pacer, gpointer owner);

/* These take any service as @self, and return (transfer none). */
CptProfile *cpt_client_get_profile (gpointer self);
CptSecrets *cpt_client_get_secrets (gpointer self);
CptJournal *cpt_client_get_journal (gpointer self);

/* For a service's own calls: sends a read or a change. Once a change is in the journal, cancelling no longer
 * stops it. @tag: the caller's _async function, or the _finish function that several share. */
void cpt_client_fetch_async (gpointer self, CptRequest *request, gpointer tag, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data);

/* For a typed finish function: both check that @result has @tag.
 * Returns: (transfer full) (nullable): the reader's result, which may be NULL without an error. */
gpointer cpt_client_fetch_finish (GAsyncResult *result, gpointer tag, GError **error);

/* For a call that only succeeds or fails. */
gboolean cpt_client_finish_empty (GAsyncResult *result, gpointer tag, GError **error);

/* Sends the service's make_probe() with @flags added. */
void cpt_client_probe_async (CptClient *self, CptRequestFlags flags, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_client_probe_finish (GAsyncResult *result, GError **error);

/* Sends @request, from the service's make_read_back(), as evidence. */
void cpt_client_read_back_async (CptClient *self, CptRequest *request, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): what the service's judge_read_back() takes. */
GObject *cpt_client_read_back_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none) (nullable): the journal entry of a change, whatever its outcome. */
CptJournalEntry *cpt_client_get_entry (GAsyncResult *result);

/* Counts @task as a change under way until its callback has run. For one that reads before it is sent:
 * cpt_client_fetch_async() counts its own. */
void cpt_client_count_change (gpointer self, GTask *task);
gboolean cpt_client_is_changing (gpointer self);

/* Fails a call before any request, so that it still ends with the finish function of @tag.
 * @error: (transfer full) */
void cpt_client_report_error (gpointer self, gpointer tag, GError *error, GAsyncReadyCallback callback,
                              gpointer user_data);

/* Gets a picture that a reply links to, with no credential and within the image limit. An http:// address
 * is tried over HTTPS. */
void cpt_client_fetch_image_async (gpointer self, const char *url, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GBytes *cpt_client_fetch_image_finish (gpointer self, GAsyncResult *result, GError **error);

G_END_DECLS
