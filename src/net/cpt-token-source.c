#include "net/cpt-token-source.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "core/cpt-waiters.h"
#include "net/cpt-exchange.h"

#define MAX_TOKEN_REPLY_SIZE ((gsize) 1 << 20)
#define USUAL_LIFETIME 3600
#define RENEWAL_MARGIN 60

struct _CptTokenSource
{
  GObject parent_instance;
  CptTransport *transport;
  char *url;
  char *client_id;
  const char *scope;
  char *token;
  gint64 renew_at; /* by the wall clock, which also runs while the computer sleeps */
  char *retry_after;
  gboolean is_fetching;
  GList *waiting;
};

G_DEFINE_FINAL_TYPE (CptTokenSource, cpt_token_source, G_TYPE_OBJECT)

static gboolean
read_token (CptTokenSource *self, const CptReply *reply, GError **error)
{
  g_autoptr (JsonNode) json = cpt_json_parse_bytes (reply->body, NULL);
  g_autofree char *status = g_strdup_printf ("%u", reply->status);
  const char *token = cpt_json_get_string (json, "access_token");
  gint64 lifetime = cpt_json_get_int (json, "expires_in", USUAL_LIFETIME);

  if (SOUP_STATUS_IS_SUCCESSFUL (reply->status) && !cpt_text_is_empty (token))
    {
      lifetime = CLAMP (lifetime, 0, 24 * USUAL_LIFETIME);
      cpt_text_replace (&self->token, token);
      self->renew_at = g_get_real_time () + lifetime * G_USEC_PER_SEC -
                       MIN (RENEWAL_MARGIN * G_USEC_PER_SEC, lifetime * G_USEC_PER_SEC / 4);
      return TRUE;
    }

  if (reply->status == 400 || reply->status == 401 || reply->status == 403)
    cpt_fail (error, CPT_ERROR_SIGN_IN, _ ("The token server refused the client id or secret."));
  else if (reply->status == 429 || reply->status >= 500)
    cpt_fail (error, CPT_ERROR_UNREACHABLE, _ ("The token server is failing. Try again in a moment."));
  else
    cpt_fail (error, CPT_ERROR_UNREADABLE,
              _ ("The token server gave no token. Check its address in the profile."));
  cpt_error_set_detail (*error, CPT_DETAIL_HTTP_STATUS, status);
  cpt_error_set_detail (*error, CPT_DETAIL_SERVICE_CODE, cpt_json_get_string (json, "error"));
  return FALSE;
}

static void
answer_waiting (CptTokenSource *self, const GError *error)
{
  g_autolist (GTask) tasks = g_steal_pointer (&self->waiting);
  g_autofree char *token = g_strdup (self->token);

  for (const GList *link = tasks; link != NULL; link = link->next)
    {
      if (error != NULL)
        g_task_return_error (link->data, g_error_copy (error));
      else
        g_task_return_pointer (link->data, g_strdup (token), g_free);
    }
}

static void
reply_cb (GObject *transport, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptTokenSource) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptReply) reply = cpt_exchange_finish (result, NULL, &error);

  self->is_fetching = FALSE;
  cpt_text_replace (&self->retry_after,
                    reply != NULL ? soup_message_headers_get_one (reply->headers, "Retry-After") : NULL);
  if (reply != NULL)
    read_token (self, reply, &error);
  answer_waiting (self, error);
}

/* RFC 6749, 2.3.1, asks this of both halves of Basic. */
static char *
form_encode (const char *text)
{
  return g_strdelimit (g_uri_escape_string (text, " ", FALSE), " ", '+');
}

static void
fetch (CptTokenSource *self, const char *secret)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SoupMessage) message =
      cpt_transport_new_message (self->transport, "POST", self->url, TRUE, &error);
  g_autofree char *user = form_encode (self->client_id);
  g_autofree char *password = form_encode (secret);
  g_autofree char *pair = g_strconcat (user, ":", password, NULL);
  g_autofree char *encoded = g_base64_encode ((const guchar *) pair, strlen (pair));
  g_autofree char *basic = g_strconcat ("Basic ", encoded, NULL);
  g_autofree char *form = soup_form_encode ("grant_type", "client_credentials", "scope", self->scope, NULL);
  g_autoptr (GBytes) body = g_bytes_new (form, strlen (form));

  if (message == NULL || !cpt_message_set_header (message, "Authorization", basic, &error))
    {
      answer_waiting (self, error);
      return;
    }
  soup_message_set_request_body_from_bytes (message, SOUP_FORM_MIME_TYPE_URLENCODED, body);
  self->is_fetching = TRUE;
  cpt_exchange_async (self->transport, message, MAX_TOKEN_REPLY_SIZE, TRUE, NULL, reply_cb,
                      g_object_ref (self));
}

void
cpt_token_source_get_async (CptTokenSource *self, const char *secret, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_token_source_get_async);
  cpt_waiters_add (&self->waiting, task);
  if (self->is_fetching || g_cancellable_is_cancelled (cancellable))
    return;
  if (self->token != NULL && g_get_real_time () < self->renew_at)
    answer_waiting (self, NULL);
  else
    fetch (self, secret);
}

char *
cpt_token_source_get_finish (CptTokenSource *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_token_source_get_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

const char *
cpt_token_source_get_retry_after (CptTokenSource *self)
{
  return self->retry_after;
}

void
cpt_token_source_expire (CptTokenSource *self, const char *token)
{
  if (g_strcmp0 (self->token, token) == 0)
    g_clear_pointer (&self->token, g_free);
}

CptTokenSource *
cpt_token_source_new (CptTransport *transport, const char *url, const char *client_id, const char *scope)
{
  CptTokenSource *self = g_object_new (CPT_TYPE_TOKEN_SOURCE, NULL);

  self->transport = g_object_ref (transport);
  self->url = g_strdup (url);
  self->client_id = g_strdup (client_id);
  self->scope = scope;
  return self;
}

static void
cpt_token_source_finalize (GObject *object)
{
  CptTokenSource *self = CPT_TOKEN_SOURCE (object);

  g_object_unref (self->transport);
  g_free (self->url);
  g_free (self->client_id);
  g_free (self->token);
  g_free (self->retry_after);
  G_OBJECT_CLASS (cpt_token_source_parent_class)->finalize (object);
}

static void
cpt_token_source_class_init (CptTokenSourceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_token_source_finalize;
}

static void
cpt_token_source_init (CptTokenSource *self)
{
}
