/* A service's address, headers, plain reading of statuses and pictures. A call's course is in cpt-call.c. */

#include "net/cpt-client-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "net/cpt-exchange.h"
#include "net/cpt-profile-file.h"
#include "net/cpt-url.h"

static guint change_ended_signal;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CptClient, cpt_client, G_TYPE_OBJECT)

CptClientPrivate *
cpt_client_get_private (CptClient *self)
{
  return cpt_client_get_instance_private (self);
}

CptProfile *
cpt_client_get_profile (gpointer self)
{
  return cpt_client_get_private (self)->profile;
}

CptSecrets *
cpt_client_get_secrets (gpointer self)
{
  return cpt_client_get_private (self)->secrets;
}

CptJournal *
cpt_client_get_journal (gpointer self)
{
  return cpt_client_get_private (self)->journal;
}

gboolean
cpt_client_set_up (CptClient *self, GError **error)
{
  CptClientPrivate *priv = cpt_client_get_private (self);
  const CptClientClass *klass = CPT_CLIENT_GET_CLASS (self);
  const char *token_url =
      klass->token_scope != NULL ? cpt_profile_get (priv->profile, klass->service, "token-url") : NULL;
  const char *client_id = cpt_profile_get (priv->profile, klass->service, "client-id");

  if (priv->transport != NULL)
    return TRUE;
  if (!cpt_profile_has_service (priv->profile, klass->service))
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("This profile has no address for the service “%s”."),
                     cpt_translate (cpt_profile_get_service (priv->profile, klass->service)->title));
  if (token_url != NULL && client_id == NULL)
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("This profile has a token server but no client id."));

  priv->transport = cpt_transport_new (priv->profile, klass->service, error);
  if (priv->transport != NULL && token_url != NULL)
    priv->tokens = cpt_token_source_new (priv->transport, token_url, client_id, klass->token_scope);
  return priv->transport != NULL;
}

static char *
join_url (const char *base, const char *target)
{
  gsize length = *target != '\0' ? strcspn (base, "?#") : strlen (base);

  while (*target != '\0' && length > 0 && base[length - 1] == '/')
    length--;
  return g_strdup_printf ("%.*s%s", (int) length, base, target);
}

static gboolean
set_headers (CptClient *self, SoupMessage *message, const CptRequest *request, const char *token,
             GError **error)
{
  const CptClientClass *klass = CPT_CLIENT_GET_CLASS (self);
  g_auto (GStrv) extra = cpt_profile_dup_headers (cpt_client_get_profile (self), klass->service);
  g_autofree char *bearer = token != NULL ? g_strconcat ("Bearer ", token, NULL) : NULL;
  GHashTableIter iter;
  gpointer name, value;

  soup_message_headers_replace (soup_message_get_request_headers (message), "Accept", "application/json");
  for (char **pair = extra; *pair != NULL; pair += 2)
    if (!cpt_message_set_header (message, pair[0], pair[1], error))
      return FALSE;
  g_hash_table_iter_init (&iter, request->headers);
  while (g_hash_table_iter_next (&iter, &name, &value))
    if (!cpt_message_set_header (message, name, value, error))
      return FALSE;
  return (bearer == NULL || cpt_message_set_header (message, "Authorization", bearer, error)) &&
         (klass->correlation_header == NULL ||
          cpt_message_set_header (message, klass->correlation_header, request->correlation_id, error));
}

SoupMessage *
cpt_client_build_message (CptClient *self, const CptRequest *request, const char *token, GError **error)
{
  CptClientPrivate *priv = cpt_client_get_private (self);
  g_autofree char *url = join_url (
      cpt_profile_get (priv->profile, CPT_CLIENT_GET_CLASS (self)->service, "url"), request->target->str);

  /* A target that starts otherwise could lengthen the server's name. */
  if (strchr (request->target->str, '#') != NULL || strchr ("/?", request->target->str[0]) == NULL)
    {
      cpt_fail (error, CPT_ERROR_INVALID, _ ("An id cannot be empty or made of dots alone."));
      return NULL;
    }

  g_autoptr (SoupMessage) message =
      cpt_transport_new_message (priv->transport, request->method, url, TRUE, error);
  if (message == NULL)
    return NULL;
  if (request->body != NULL)
    soup_message_set_request_body_from_bytes (message, NULL, request->body);
  if (request->content_type != NULL &&
      !cpt_message_set_header (message, "Content-Type", request->content_type, error))
    return NULL;
  return set_headers (self, message, request, token, error) ? g_steal_pointer (&message) : NULL;
}

static gboolean
judge_by_status (CptReply *reply, const CptRequest *request, GError **error)
{
  guint status = reply->status;

  if (SOUP_STATUS_IS_SUCCESSFUL (status))
    return TRUE;
  if (status < 400)
    return cpt_fail (
        error, CPT_ERROR_UNREADABLE,
        _ ("The service redirected the call, and Comptoir follows no redirect. Check the address in the profile."));
  if (status == 401)
    return cpt_fail (error, CPT_ERROR_EXPIRED,
                     _ ("The service refused the sign-in. Check the token, or sign in again."));
  if (status == 403)
    return cpt_fail (error, CPT_ERROR_REFUSED,
                     _ ("The service does not allow this with the present sign-in."));
  if (status == 404 || status == 410)
    return cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The service has no such record."));
  if (status == 429)
    return cpt_fail (error, CPT_ERROR_UNREACHABLE,
                     _ ("The service is receiving too many calls. Try again in a moment."));
  if (status == 408 || status >= 500)
    return cpt_fail (error, CPT_ERROR_UNREACHABLE, _ ("The service is failing."));
  return cpt_fail (error, CPT_ERROR_REFUSED, _ ("The service refused the request."));
}

static void
change_completed_cb (CptClient *self)
{
  cpt_client_get_private (self)->n_changes--;
  g_signal_emit (self, change_ended_signal, 0);
}

void
cpt_client_count_change (gpointer self, GTask *task)
{
  cpt_client_get_private (self)->n_changes++;
  g_signal_connect_object (task, "notify::completed", G_CALLBACK (change_completed_cb), self,
                           G_CONNECT_SWAPPED);
}

gboolean
cpt_client_is_changing (gpointer self)
{
  return cpt_client_get_private (self)->n_changes > 0;
}

void
cpt_client_report_error (gpointer self, gpointer tag, GError *error, GAsyncReadyCallback callback,
                         gpointer user_data)
{
  g_task_report_error (self, callback, user_data, tag, error);
}

gboolean
cpt_client_finish_empty (GAsyncResult *result, gpointer tag, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, tag), FALSE);

  GError *failure = NULL;
  GObject *unwanted = cpt_client_fetch_finish (result, tag, &failure);

  g_clear_object (&unwanted);
  if (failure != NULL)
    g_propagate_error (error, failure);
  return failure == NULL;
}

void
cpt_client_probe_async (CptClient *self, CptRequestFlags flags, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = CPT_CLIENT_GET_CLASS (self)->make_probe (self);

  request->flags |= flags;
  cpt_client_fetch_async (self, request, cpt_client_probe_async, cancellable, callback, user_data);
}

gboolean
cpt_client_probe_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_finish_empty (result, cpt_client_probe_async, error);
}

void
cpt_client_read_back_async (CptClient *self, CptRequest *request, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  request->flags |= CPT_REQUEST_EVIDENCE;
  cpt_client_fetch_async (self, request, cpt_client_read_back_async, cancellable, callback, user_data);
}

GObject *
cpt_client_read_back_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_client_read_back_async, error);
}

/* Returns: (transfer full) (nullable) */
static SoupMessage *
build_image_message (CptClient *self, const char *url, GError **error)
{
  CptClientPrivate *priv = cpt_client_get_private (self);

  if (!cpt_client_set_up (self, error))
    return NULL;

  g_autoptr (GUri) service =
      cpt_url_parse (cpt_profile_get (priv->profile, CPT_CLIENT_GET_CLASS (self)->service, "url"), error);
  if (service == NULL)
    return NULL;

  g_autofree char *secure = cpt_url_upgrade (url, service);
  g_autoptr (SoupMessage) message = cpt_transport_new_message (priv->transport, "GET", secure, FALSE, error);
  if (message == NULL)
    return NULL;
  /* A remote service has no business naming a port of this computer. */
  if (cpt_host_is_loopback (g_uri_get_host (soup_message_get_uri (message))) &&
      !cpt_host_is_loopback (g_uri_get_host (service)))
    {
      cpt_fail (error, CPT_ERROR_INVALID, _ ("The picture cannot be loaded."));
      return NULL;
    }
  return g_steal_pointer (&message);
}

void
cpt_client_fetch_image_async (gpointer self, const char *url, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  GError *error = NULL;
  g_autoptr (SoupMessage) message = build_image_message (self, url, &error);

  if (message == NULL)
    g_task_report_error (self, callback, user_data, cpt_client_fetch_image_async, error);
  else
    cpt_exchange_async (cpt_client_get_private (self)->transport, message, CPT_MAX_IMAGE_SIZE, FALSE,
                        cancellable, callback, user_data);
}

GBytes *
cpt_client_fetch_image_finish (gpointer self, GAsyncResult *result, GError **error)
{
  if (g_async_result_is_tagged (result, cpt_client_fetch_image_async))
    return g_task_propagate_pointer (G_TASK (result), error);

  g_autoptr (CptReply) reply = cpt_exchange_finish (result, NULL, error);
  if (reply == NULL)
    return NULL;
  if (reply->status == SOUP_STATUS_OK)
    return g_bytes_ref (reply->body);
  cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The picture cannot be loaded."));
  return NULL;
}

gpointer
cpt_client_new (GType type, CptProfile *profile, CptSecrets *secrets, CptJournal *journal)
{
  CptClient *self = g_object_new (type, NULL);
  CptClientPrivate *priv = cpt_client_get_private (self);

  priv->profile = g_object_ref (profile);
  priv->secrets = g_object_ref (secrets);
  priv->journal = g_object_ref (journal);
  return self;
}

void
cpt_client_add_guard (CptClient *self, CptClientGuard guard, gpointer owner)
{
  CptClientPrivate *priv = cpt_client_get_private (self);

  g_return_if_fail (priv->n_guards < G_N_ELEMENTS (priv->guards));
  priv->guards[priv->n_guards++] = (CptGuardSlot){ guard, g_object_ref (owner) };
}

void
cpt_client_set_pacer (CptClient *self, CptClientPacer pacer, gpointer owner)
{
  CptClientPrivate *priv = cpt_client_get_private (self);

  priv->pacer = pacer;
  priv->pacer_owner = owner;
}

static void
cpt_client_finalize (GObject *object)
{
  CptClientPrivate *priv = cpt_client_get_private (CPT_CLIENT (object));

  g_clear_object (&priv->profile);
  g_clear_object (&priv->secrets);
  g_clear_object (&priv->journal);
  for (guint i = 0; i < priv->n_guards; i++)
    g_object_unref (priv->guards[i].owner);
  g_clear_object (&priv->tokens);
  g_clear_object (&priv->transport);
  G_OBJECT_CLASS (cpt_client_parent_class)->finalize (object);
}

static void
cpt_client_class_init (CptClientClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_client_finalize;
  klass->judge = judge_by_status;
  change_ended_signal =
      g_signal_new ("change-ended", CPT_TYPE_CLIENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_client_init (CptClient *self)
{
}
