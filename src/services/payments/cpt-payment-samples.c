/* The service cannot list payments, so the ids come from the sandbox's control API. */

#include "services/payments/cpt-payment-samples.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/payments/cpt-payment-reading.h"

static void follow_next (GTask *task);

static void
read_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, &error);

  if (error == NULL)
    follow_next (task);
  else
    g_task_return_error (task, error);
}

static void
follow_next (GTask *task)
{
  JsonNode *remaining = g_task_get_task_data (task);
  JsonNode *sample = cpt_json_get_item (remaining, 0);

  if (sample == NULL)
    {
      g_task_return_boolean (task, TRUE);
      return;
    }
  cpt_payment_read_async (g_task_get_source_object (task), cpt_json_get_string (sample, "id"),
                          cpt_json_get_string (sample, "originator"), CPT_READING_DETAILS,
                          g_task_get_cancellable (task), read_cb, g_object_ref (task));
  json_array_remove_element (json_node_get_array (remaining), 0);
}

static void
listed_cb (GObject *session, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GBytes) body = soup_session_send_and_read_finish (SOUP_SESSION (session), result, NULL);
  g_autoptr (JsonNode) samples = body != NULL ? cpt_json_parse_bytes (body, NULL) : NULL;

  if (samples == NULL || !JSON_NODE_HOLDS_ARRAY (samples))
    {
      g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_UNREACHABLE,
                               _ ("The sandbox did not list its payments."));
      return;
    }
  g_task_set_task_data (task, g_steal_pointer (&samples), (GDestroyNotify) json_node_unref);
  follow_next (task);
}

static void
start (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cpt_desk_get_cancellable (desk), callback, user_data);
  JsonNode *greeting = cpt_sandbox_process_get_greeting (cpt_desk_get_sandbox (desk));
  g_autofree char *url =
      g_strconcat (cpt_json_get_string (greeting, "url"), "/control/payments/seeded", NULL);
  g_autofree char *bearer = g_strconcat ("Bearer ", cpt_json_get_string (greeting, "secret"), NULL);
  g_autoptr (SoupMessage) message = soup_message_new ("GET", url);
  SoupSession *session = soup_session_new_with_options ("proxy-resolver", NULL, NULL);

  g_task_set_source_tag (task, start);
  g_object_set_data_full (G_OBJECT (task), "session", session, g_object_unref);
  soup_message_headers_replace (soup_message_get_request_headers (message), "Authorization", bearer);
  soup_session_send_and_read_async (session, message, G_PRIORITY_DEFAULT, g_task_get_cancellable (task),
                                    listed_cb, task);
}

static gboolean
finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, start), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

const CptSampleStep cpt_payment_samples = { "payments", start, finish };
