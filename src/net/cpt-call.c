/* The course of one call along the HTTP path:
 *
 *   secrets → token → [journal: sending] → exchange → judge and read → [journal: outcome] → result
 *
 * A read that failed, and a change that was definitely refused for its token or its content type, start
 * again from the secrets. Each step owns the call's GTask and hands it to the next. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"
#include "net/cpt-client-private.h"
#include "net/cpt-exchange.h"

#define MAX_READ_ATTEMPTS 4
#define MAX_TIMED_OUT_ATTEMPTS 2
#define FIRST_BACKOFF_MS 200
#define MAX_RETRY_AFTER 60

/* Marks the tasks whose data is a Call: one that ended before any request has none. */
#define CALL_KEY "cpt-call"

typedef struct
{
  CptClient *client;
  CptRequest *request;
  guint n_guards_passed;
  guint attempts;
  gboolean renewed;

  /* Of the present attempt. */
  CptCredential bearer[2];
  const CptCredential *credentials;
  guint n_loaded;
  guint serial;
  char *token;
  SoupMessage *message;
  CptJournalEntry *entry;
  CptExchangeFate fate;
  CptReply *reply;
  GObject *result;
  GError *error;
} Call;

static void start_attempt (GTask *task);

static void
clear_attempt (Call *call)
{
  g_clear_pointer (&call->token, g_free);
  g_clear_object (&call->message);
  g_clear_object (&call->entry);
  g_clear_pointer (&call->reply, cpt_reply_free);
  g_clear_object (&call->result);
  g_clear_error (&call->error);
  call->fate = (CptExchangeFate){ 0 };
  call->n_loaded = 0;
}

static void
call_free (gpointer data)
{
  Call *call = data;

  clear_attempt (call);
  cpt_request_unref (call->request);
  g_free (call);
}

static gboolean
failed_with (const Call *call, CptErrorCode code)
{
  return g_error_matches (call->error, CPT_ERROR, code);
}

static void
release_queue (GTask *task)
{
  CptClientPrivate *priv = cpt_client_get_private (g_task_get_source_object (task));

  if (priv->proving != task)
    return;
  priv->proving = NULL;
  for (guint n = priv->queued.length; n > 0; n--)
    start_attempt (g_queue_pop_head (&priv->queued));
}

static void
finish_call (GTask *task)
{
  Call *call = g_task_get_task_data (task);

  release_queue (task);
  g_clear_object (&call->message);
  if (call->error != NULL)
    g_task_return_error (task, g_steal_pointer (&call->error));
  else
    {
      GDestroyNotify free_result = call->result != NULL ? g_object_unref : NULL;

      g_task_return_pointer (task, g_steal_pointer (&call->result), free_result);
    }
  g_object_unref (task);
}

/* Returns: the seconds that the service, or else the token server, asks to wait. */
static gint64
read_retry_after (const Call *call)
{
  CptTokenSource *tokens = cpt_client_get_private (call->client)->tokens;
  const char *header = NULL;

  if (call->reply != NULL)
    header = soup_message_headers_get_one (call->reply->headers, "Retry-After");
  else if (tokens != NULL)
    header = cpt_token_source_get_retry_after (tokens);
  if (header == NULL)
    return 0;

  g_autoptr (GDateTime) date = soup_date_time_new_from_http_string (header);
  return date != NULL ? g_date_time_to_unix (date) - g_get_real_time () / G_USEC_PER_SEC
                      : g_ascii_strtoll (header, NULL, 10);
}

/* Returns: milliseconds, or -1 when the read should not be tried again. */
static gint64
get_retry_delay (const Call *call)
{
  gint64 seconds = read_retry_after (call);

  if (call->request->intent != NULL || (call->request->flags & CPT_REQUEST_BACKGROUND) ||
      seconds > MAX_RETRY_AFTER ||
      call->attempts >= (call->fate.timed_out ? MAX_TIMED_OUT_ATTEMPTS : MAX_READ_ATTEMPTS))
    return -1;
  return MAX (MAX (seconds, 0) * 1000, FIRST_BACKOFF_MS << (call->attempts - 1));
}

static gboolean
retry_cb (gpointer task)
{
  start_attempt (task);
  return G_SOURCE_REMOVE;
}

static void
retry_after (GTask *task, guint milliseconds)
{
  g_autoptr (GSource) timer = g_timeout_source_new (milliseconds);
  g_autoptr (GSource) cancelled = g_cancellable_source_new (g_task_get_cancellable (task));

  g_source_set_dummy_callback (cancelled);
  g_source_add_child_source (timer, cancelled);
  g_source_set_callback (timer, retry_cb, task, NULL);
  g_source_attach (timer, g_task_get_context (task));
}

static void
paced_cb (GObject *owner, GAsyncResult *result, gpointer task)
{
  Call *call = g_task_get_task_data (task);

  g_clear_error (&call->error);
  if (g_task_propagate_boolean (G_TASK (result), &call->error))
    start_attempt (task);
  else
    finish_call (task);
}

/* Returns: whether the client's pacer took the call over. */
static gboolean
pace (GTask *task)
{
  const Call *call = g_task_get_task_data (task);
  const CptClientPrivate *priv = cpt_client_get_private (call->client);

  return priv->pacer != NULL && call->request->intent == NULL &&
         !(call->request->flags & CPT_REQUEST_BACKGROUND) &&
         priv->pacer (priv->pacer_owner, call->error, g_task_get_cancellable (task), paced_cb, task);
}

/* Returns: whether the agent can be asked for another. */
static gboolean
refuse_credential (Call *call)
{
  CptSecrets *secrets = cpt_client_get_secrets (call->client);
  const char *named = cpt_error_get_detail (call->error, CPT_DETAIL_SECRET);
  const CptSecretInfo *refused = call->credentials[0].secret;

  for (const CptCredential *credential = call->credentials; credential->secret != NULL; credential++)
    if (g_strcmp0 (named, credential->secret->name) == 0)
      refused = credential->secret;
  if (refused == NULL)
    return FALSE;
  /* A call without the fixed token was no attempt to sign in. */
  if (call->credentials == call->bearer && call->bearer[0].flags == CPT_SECRET_OPTIONAL &&
      call->token == NULL)
    {
      g_free (call->error->message);
      call->error->message = cpt_secrets_describe_missing (secrets, refused);
    }
  cpt_secrets_refuse (secrets, refused, call->serial);
  return cpt_secrets_can_ask (secrets) && !(call->request->flags & CPT_REQUEST_BACKGROUND);
}

static void
decide_what_follows (GTask *task)
{
  Call *call = g_task_get_task_data (task);
  CptClientPrivate *priv = cpt_client_get_private (call->client);
  CptRequest *request = call->request;
  gboolean again = FALSE;
  gint64 delay = -1;

  if (cpt_error_is_throttled (call->error) && pace (task))
    {
      call->attempts--;
      release_queue (task);
      return;
    }
  if (failed_with (call, CPT_ERROR_EXPIRED) && priv->tokens != NULL)
    {
      cpt_token_source_expire (priv->tokens, call->token);
      again = !call->renewed;
      call->renewed = TRUE;
      call->error->code = CPT_ERROR_SIGN_IN;
    }
  else if (failed_with (call, CPT_ERROR_EXPIRED) || failed_with (call, CPT_ERROR_SIGN_IN))
    {
      call->error->code = CPT_ERROR_SIGN_IN;
      again = refuse_credential (call);
    }
  else if (failed_with (call, CPT_ERROR_UNREACHABLE))
    delay = get_retry_delay (call);
  else if (call->reply != NULL && call->reply->status == SOUP_STATUS_UNSUPPORTED_MEDIA_TYPE &&
           (request->flags & CPT_REQUEST_RETRY_TYPE))
    {
      cpt_text_replace (&request->content_type, request->fallback_type);
      request->flags &= ~CPT_REQUEST_RETRY_TYPE;
      again = TRUE;
    }
  else if (call->reply != NULL)
    {
      priv->proven = TRUE;
      priv->proven_serial = call->serial;
    }

  release_queue (task);
  if (again)
    start_attempt (task);
  else if (delay >= 0)
    retry_after (task, delay);
  else
    finish_call (task);
}

static CptOutcome
get_outcome (const Call *call)
{
  guint status = call->reply != NULL ? call->reply->status : 0;

  if (call->error == NULL)
    return call->reply != NULL && call->reply->waiting ? CPT_OUTCOME_WAITING : CPT_OUTCOME_DONE;
  if (!call->fate.left)
    return CPT_OUTCOME_NOT_SENT;
  if (SOUP_STATUS_IS_CLIENT_ERROR (status) && status != SOUP_STATUS_REQUEST_TIMEOUT)
    return CPT_OUTCOME_REFUSED;
  if (SOUP_STATUS_IS_SUCCESSFUL (status) &&
      (failed_with (call, CPT_ERROR_REFUSED) || failed_with (call, CPT_ERROR_NOT_FOUND)))
    return CPT_OUTCOME_REFUSED;
  return CPT_OUTCOME_UNKNOWN;
}

static gboolean
was_turned_away (const Call *call)
{
  return !call->fate.left || cpt_error_needs_sign_in (call->error) || cpt_error_is_throttled (call->error) ||
         (call->reply != NULL && call->reply->status == SOUP_STATUS_UNSUPPORTED_MEDIA_TYPE);
}

static void
reword_error (Call *call, CptOutcome outcome)
{
  const char *id = cpt_record_get_text (call->entry, "id");

  if (outcome == CPT_OUTCOME_UNKNOWN)
    {
      g_autofree char *cause = call->error->message;

      call->error->code = CPT_ERROR_OUTCOME_UNKNOWN;
      /* Translators: the first %s is a whole sentence that gives the cause */
      call->error->message = g_strdup_printf (
          _ ("%s The change may or may not have been made. Do not repeat it: settle journal entry %s first."),
          cause, id);
      cpt_error_set_detail (call->error, CPT_DETAIL_FIELD, NULL);
    }
  else if (outcome == CPT_OUTCOME_NOT_SENT)
    cpt_error_say_nothing_was_sent (call->error);
  else if (failed_with (call, CPT_ERROR_UNREACHABLE))
    call->error->code = CPT_ERROR_REFUSED;
  cpt_error_set_detail (call->error, CPT_DETAIL_JOURNAL_ENTRY, id);
}

static void
ended_cb (GObject *journal, GAsyncResult *result, gpointer task)
{
  Call *call = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_end_finish (CPT_JOURNAL (journal), result, &error);

  /* The entry then stays in the way of its rivals, and the caller is still told what is known. A team's
   * server that is away is told of elsewhere. */
  if (entry != NULL)
    cpt_record_update (call->entry, entry);
  else if (!g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREACHABLE))
    g_message ("%s", error->message);
  decide_what_follows (task);
}

/* A change is never retried here, so a batch needs to know how long to pause. */
static void
note_retry_after (Call *call)
{
  gint64 seconds = read_retry_after (call);
  g_autofree char *text = seconds > 0 ? g_strdup_printf ("%" G_GINT64_FORMAT, seconds) : NULL;

  cpt_error_set_detail (call->error, CPT_DETAIL_RETRY_AFTER, text);
}

static void
end_attempt (GTask *task)
{
  Call *call = g_task_get_task_data (task);

  if (call->reply != NULL && call->reply->status == 429)
    note_retry_after (call);
  if (call->error != NULL && CPT_CLIENT_GET_CLASS (call->client)->correlation_header != NULL &&
      cpt_error_get_detail (call->error, CPT_DETAIL_CORRELATION_ID) == NULL)
    cpt_error_set_detail (call->error, CPT_DETAIL_CORRELATION_ID, call->request->correlation_id);
  if (call->entry == NULL)
    {
      decide_what_follows (task);
      return;
    }

  CptEnding ending = {
    .outcome = get_outcome (call),
    .target = call->reply != NULL ? call->reply->target : NULL,
    .reference = call->reply != NULL ? call->reply->reference : NULL,
    .service_code = cpt_error_get_detail (call->error, CPT_DETAIL_SERVICE_CODE),
    .amount = call->reply != NULL ? call->reply->amount : (CptMoney){ 0 },
    .was_turned_away = was_turned_away (call),
  };
  cpt_record_set_text (call->entry, "outcome", cpt_outcome_to_word (ending.outcome));
  if (call->error != NULL)
    reword_error (call, ending.outcome);
  cpt_journal_end_async (cpt_client_get_journal (call->client), cpt_record_get_text (call->entry, "id"),
                         &ending, ended_cb, task);
}

static gpointer
read_reply (CptReply *reply, const CptRequest *request, GError **error)
{
  if (request->reader != NULL)
    return request->reader (reply, request, error);
  if (request->record_type == G_TYPE_INVALID && reply->json_error == NULL)
    return NULL;

  return cpt_reply_read_record (reply, request->record_type, error);
}

/* Such a refusal comes from a proxy or a wrong address, and says nothing of the record. */
static void
blame_web_page (Call *call)
{
  g_autoptr (GError) page = NULL;

  if (!cpt_reply_is_web_page (call->reply))
    return;
  cpt_reply_fail_unreadable (call->reply, NULL, &page);
  cpt_text_replace (&call->error->message, page->message);
  /* A page that forbids a read must not pass for a route that the contract lacks. */
  if ((call->request->flags & CPT_REQUEST_EVIDENCE) ||
      (call->request->intent == NULL && call->reply->status == SOUP_STATUS_FORBIDDEN))
    call->error->code = page->code;
}

/* A probe names no record, so what is missing is the route. */
static void
blame_address (Call *call)
{
  guint status = call->reply->status;

  if (status == SOUP_STATUS_NOT_FOUND || status == SOUP_STATUS_METHOD_NOT_ALLOWED ||
      status == SOUP_STATUS_GONE)
    cpt_text_replace (
        &call->error->message,
        _ ("The server answers, but this service is not at that address. Check the address in the profile."));
}

static void
read_in_thread (GTask *work, gpointer source, gpointer data, GCancellable *cancellable)
{
  Call *call = data;
  CptReply *reply = call->reply;
  g_autofree char *status = g_strdup_printf ("%u", reply->status);

  if (call->request->limit <= CPT_MAX_REPLY_SIZE ||
      cpt_reply_inflate (reply, call->request->limit, &call->error))
    {
      if (g_bytes_get_size (reply->body) > 0)
        reply->json = cpt_json_parse_bytes (reply->body, &reply->json_error);
      CPT_CLIENT_GET_CLASS (call->client)->judge (reply, call->request, &call->error);
    }
  if (failed_with (call, CPT_ERROR_REFUSED) || failed_with (call, CPT_ERROR_NOT_FOUND))
    blame_web_page (call);
  if ((call->request->flags & CPT_REQUEST_ANY_STATUS) &&
      (failed_with (call, CPT_ERROR_REFUSED) || failed_with (call, CPT_ERROR_NOT_FOUND)))
    g_clear_error (&call->error);
  if (call->error == NULL)
    call->result = read_reply (reply, call->request, &call->error);
  if (call->error != NULL && (call->request->flags & CPT_REQUEST_PROBE))
    blame_address (call);
  cpt_error_set_detail (call->error, CPT_DETAIL_HTTP_STATUS, status);
  g_task_return_boolean (work, TRUE);
}

static void
read_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  end_attempt (task);
}

static void
exchanged_cb (GObject *transport, GAsyncResult *result, gpointer task)
{
  Call *call = g_task_get_task_data (task);

  call->reply = cpt_exchange_finish (result, &call->fate, &call->error);
  if (call->reply == NULL)
    {
      end_attempt (task);
      return;
    }

  g_autoptr (GTask) work = g_task_new (NULL, NULL, read_cb, task);
  g_task_set_task_data (work, call, NULL);
  g_task_run_in_thread (work, read_in_thread);
}

static void
exchange (GTask *task)
{
  Call *call = g_task_get_task_data (task);
  gboolean is_change = call->request->intent != NULL;

  /* Cutting a change short would only make its outcome unknown. */
  cpt_exchange_async (cpt_client_get_private (call->client)->transport, call->message, call->request->limit,
                      is_change, is_change ? NULL : g_task_get_cancellable (task), exchanged_cb, task);
}

static void
begun_cb (GObject *journal, GAsyncResult *result, gpointer task)
{
  Call *call = g_task_get_task_data (task);
  g_autoptr (CptJournalEntry) entry = cpt_journal_begin_finish (CPT_JOURNAL (journal), result, &call->error);

  if (entry == NULL)
    {
      if (failed_with (call, CPT_ERROR_UNREACHABLE) || failed_with (call, CPT_ERROR_FORBIDDEN))
        cpt_error_say_nothing_was_sent (call->error);
      finish_call (task);
      return;
    }
  call->entry = cpt_record_copy (entry);
  exchange (task);
}

static void
send_signed (GTask *task)
{
  Call *call = g_task_get_task_data (task);
  const CptClientClass *klass = CPT_CLIENT_GET_CLASS (call->client);
  const CptServiceInfo *service =
      cpt_profile_get_service (cpt_client_get_profile (call->client), klass->service);
  CptRequest *request = call->request;

  g_free (request->correlation_id);
  request->correlation_id = g_uuid_string_random ();
  if (!g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &call->error) &&
      (klass->sign == NULL || klass->sign (call->client, request, &call->error)))
    call->message = cpt_client_build_message (call->client, request, call->token, &call->error);

  if (call->message == NULL)
    finish_call (task);
  else if (request->intent == NULL)
    exchange (task);
  else
    cpt_journal_begin_async (cpt_client_get_journal (call->client), service->name, request->intent,
                             request->correlation_id, begun_cb, task);
}

static void
token_cb (GObject *tokens, GAsyncResult *result, gpointer task)
{
  Call *call = g_task_get_task_data (task);

  call->token = cpt_token_source_get_finish (CPT_TOKEN_SOURCE (tokens), result, &call->error);
  if (call->token != NULL)
    {
      send_signed (task);
      return;
    }
  if (cpt_error_is_throttled (call->error))
    note_retry_after (call);
  decide_what_follows (task);
}

static void
sign_in (GTask *task)
{
  Call *call = g_task_get_task_data (task);
  CptClientPrivate *priv = cpt_client_get_private (call->client);
  const CptClientClass *klass = CPT_CLIENT_GET_CLASS (call->client);

  if (pace (task))
    return;
  call->serial = cpt_secrets_get_serial (priv->secrets);
  if (klass->locks_out && !(priv->proven && priv->proven_serial == call->serial))
    {
      if (priv->proving != NULL)
        {
          g_queue_push_tail (&priv->queued, task);
          return;
        }
      priv->proving = task;
    }

  call->attempts++;
  if (priv->tokens != NULL)
    {
      cpt_token_source_get_async (priv->tokens, cpt_secrets_peek (priv->secrets, klass->client_secret),
                                  g_task_get_cancellable (task), token_cb, task);
      return;
    }
  if (klass->token != NULL)
    call->token = g_strdup (cpt_secrets_peek (priv->secrets, klass->token));
  send_signed (task);
}

static void load_next_secret (GTask *task);

static void
secret_cb (GObject *secrets, GAsyncResult *result, gpointer task)
{
  Call *call = g_task_get_task_data (task);

  if (cpt_secrets_load_finish (CPT_SECRETS (secrets), result, &call->error))
    load_next_secret (task);
  else
    finish_call (task);
}

static void
load_next_secret (GTask *task)
{
  Call *call = g_task_get_task_data (task);
  CptSecrets *secrets = cpt_client_get_secrets (call->client);
  const CptCredential *next = &call->credentials[call->n_loaded];

  /* Another call may have been refused while this one was loading. */
  if (next->secret == NULL)
    {
      gboolean is_stale = FALSE;

      for (guint i = 0; i < call->n_loaded; i++)
        is_stale |= cpt_secrets_is_refused (secrets, call->credentials[i].secret);
      if (is_stale)
        start_attempt (task);
      else
        sign_in (task);
      return;
    }
  call->n_loaded++;
  cpt_secrets_load_async (secrets, next->secret,
                          next->flags |
                              (call->request->flags & CPT_REQUEST_BACKGROUND ? CPT_SECRET_QUIET : 0),
                          g_task_get_cancellable (task), secret_cb, task);
}

static void
start_attempt (GTask *task)
{
  Call *call = g_task_get_task_data (task);
  const CptClientClass *klass = CPT_CLIENT_GET_CLASS (call->client);

  clear_attempt (call);
  if (g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &call->error) ||
      !cpt_client_set_up (call->client, &call->error))
    {
      finish_call (task);
      return;
    }

  /* A service may need no sign-in, so a fixed token is asked for only once a call without it is refused. */
  if (cpt_client_get_private (call->client)->tokens != NULL)
    call->bearer[0] = (CptCredential){ klass->client_secret, CPT_SECRET_REQUIRED };
  else
    call->bearer[0] = (CptCredential){ klass->token, CPT_SECRET_OPTIONAL };
  call->bearer[1].secret = NULL;
  call->credentials = klass->get_credentials != NULL ? klass->get_credentials (call->client) : call->bearer;
  load_next_secret (task);
}

static void pass_guards (GTask *task);

static void
guarded_cb (GObject *owner, GAsyncResult *result, gpointer task)
{
  Call *call = g_task_get_task_data (task);

  if (g_task_propagate_boolean (G_TASK (result), &call->error))
    pass_guards (task);
  else
    finish_call (task);
}

static void
pass_guards (GTask *task)
{
  Call *call = g_task_get_task_data (task);
  const CptClientPrivate *priv = cpt_client_get_private (call->client);

  if (call->n_guards_passed == priv->n_guards)
    {
      start_attempt (task);
      return;
    }

  const CptGuardSlot *next = &priv->guards[call->n_guards_passed++];
  next->ask (next->owner, call->client, call->request, g_task_get_cancellable (task), guarded_cb, task);
}

void
cpt_client_fetch_async (gpointer self, CptRequest *request, gpointer tag, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (CPT_IS_CLIENT (self));
  g_return_if_fail (request->intent != NULL || g_str_equal (request->method, "GET") ||
                    (request->flags & CPT_REQUEST_READS));

  GTask *task = g_task_new (self, cancellable, callback, user_data);
  Call *call = g_new0 (Call, 1);

  call->client = self;
  call->request = cpt_request_ref (request);
  g_task_set_source_tag (task, tag);
  g_task_set_task_data (task, call, call_free);
  g_object_set_data (G_OBJECT (task), CALL_KEY, call);
  g_task_set_check_cancellable (task, request->intent == NULL);
  if (request->intent != NULL)
    cpt_client_count_change (self, task);
  pass_guards (task);
}

gpointer
cpt_client_fetch_finish (GAsyncResult *result, gpointer tag, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, tag), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

CptJournalEntry *
cpt_client_get_entry (GAsyncResult *result)
{
  g_return_val_if_fail (CPT_IS_CLIENT (g_task_get_source_object (G_TASK (result))), NULL);

  const Call *call = g_object_get_data (G_OBJECT (result), CALL_KEY);
  return call != NULL ? call->entry : NULL;
}
