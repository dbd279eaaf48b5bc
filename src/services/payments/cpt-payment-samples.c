#include "services/payments/cpt-payment-samples.h"

#include "services/payments/cpt-payment-reading.h"
#include "store/local/cpt-documents.h"

#define COLLECTION "samples"
#define KEY "payments"

static void
end (GTask *task)
{
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void follow_next (GTask *task);

static void
read_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, NULL);

  if (payment != NULL)
    follow_next (task);
  else
    end (task);
}

static void
follow_next (GTask *task)
{
  CptDesk *desk = g_task_get_source_object (task);
  JsonNode *remaining = g_task_get_task_data (task);
  JsonNode *sample = cpt_json_get_item (remaining, 0);

  if (sample == NULL)
    {
      cpt_documents_put_async (cpt_desk_get_db (desk), COLLECTION, KEY, NULL, remaining, NULL, NULL);
      end (task);
      return;
    }
  cpt_payment_read_async (desk, cpt_json_get_string (sample, "id"),
                          cpt_json_get_string (sample, "originator"), CPT_READING_DETAILS,
                          g_task_get_cancellable (task), read_cb, task);
  json_array_remove_element (json_node_get_array (remaining), 0);
}

static void
listed_cb (GObject *session, GAsyncResult *result, gpointer task)
{
  g_autoptr (GBytes) body = soup_session_send_and_read_finish (SOUP_SESSION (session), result, NULL);
  JsonNode *samples = body != NULL ? cpt_json_parse_bytes (body, NULL) : NULL;

  if (samples != NULL)
    g_task_set_task_data (task, samples, (GDestroyNotify) json_node_unref);
  if (samples != NULL && JSON_NODE_HOLDS_ARRAY (samples))
    follow_next (task);
  else
    end (task);
}

static void
marker_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) marker = cpt_db_run_finish (result, &error);

  if (marker != NULL || error != NULL)
    {
      end (task);
      return;
    }

  JsonNode *greeting =
      cpt_sandbox_process_get_greeting (cpt_desk_get_sandbox (g_task_get_source_object (task)));
  g_autofree char *url =
      g_strconcat (cpt_json_get_string (greeting, "url"), "/control/payments/seeded", NULL);
  g_autofree char *bearer = g_strconcat ("Bearer ", cpt_json_get_string (greeting, "secret"), NULL);
  g_autoptr (SoupMessage) message = soup_message_new ("GET", url);
  SoupSession *session = soup_session_new_with_options ("proxy-resolver", NULL, NULL);

  g_object_set_data_full (task, "session", session, g_object_unref);
  soup_message_headers_replace (soup_message_get_request_headers (message), "Authorization", bearer);
  soup_session_send_and_read_async (session, message, G_PRIORITY_DEFAULT, g_task_get_cancellable (task),
                                    listed_cb, task);
}

void
cpt_payments_follow_samples_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cpt_desk_get_cancellable (desk), callback, user_data);

  g_task_set_source_tag (task, cpt_payments_follow_samples_async);
  if (cpt_desk_get_sandbox (desk) == NULL)
    end (task);
  else
    cpt_documents_get_async (cpt_desk_get_db (desk), COLLECTION, KEY, cpt_desk_get_cancellable (desk),
                             marker_cb, task);
}
