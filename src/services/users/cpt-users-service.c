/* The class, the reads of one user, and the queue of callbacks. */

#include "services/users/cpt-users-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "services/users/cpt-users-descriptor.h"

/* The end of a ZIP may be followed by a comment of 64 KiB. */
#define TRAILER_SIZE 66000

/* The most callbacks that the queue gives at once, and the most in the provider's test environment. */
#define QUEUE_LIMIT 100
#define SHORT_QUEUE_LIMIT 30

struct _CptUsersService
{
  CptClient parent_instance;
  guint queue_limit;
};

G_DEFINE_FINAL_TYPE (CptUsersService, cpt_users_service, CPT_TYPE_CLIENT)

CptUser *
cpt_users_read_user (JsonNode *node, GError **error)
{
  g_autoptr (CptUser) user = cpt_record_from_json (CPT_TYPE_USER, node, NULL);

  return user != NULL && cpt_record_has (user, "app-user-id") ? g_steal_pointer (&user)
                                                              : cpt_reply_lacks_record (error);
}

static gpointer
read_user (CptReply *reply, const CptRequest *request, GError **error)
{
  return cpt_reply_require_json (reply, error) != NULL ? cpt_users_read_user (reply->json, error) : NULL;
}

CptRequest *
cpt_users_make_get (const char *id)
{
  CptRequest *request = cpt_request_new ("GET", "/v1.1/users/%s", id);

  request->reader = read_user;
  return request;
}

void
cpt_users_service_peek_async (CptUsersService *self, const char *id, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_users_make_get (id);

  request->flags |= CPT_REQUEST_BACKGROUND;
  cpt_client_fetch_async (self, request, cpt_users_service_peek_async, cancellable, callback, user_data);
}

CptUser *
cpt_users_service_peek_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_users_service_peek_async, error);
}

void
cpt_users_service_get_async (CptUsersService *self, const char *id, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_users_make_get (id);

  cpt_client_fetch_async (self, request, cpt_users_service_get_async, cancellable, callback, user_data);
}

CptUser *
cpt_users_service_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_users_service_get_async, error);
}

static gpointer
read_balance (CptReply *reply, const CptRequest *request, GError **error)
{
  if (cpt_reply_require_json (reply, error) == NULL)
    return NULL;
  return cpt_json_get (reply->json, "Amount") != NULL
             ? cpt_record_from_json (CPT_TYPE_USER_BALANCE, reply->json, error)
             : cpt_reply_lacks_record (error);
}

void
cpt_users_service_get_balance_async (CptUsersService *self, const char *id, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_request_new ("GET", "/v1.1/users/%s/balance", id);

  request->reader = read_balance;
  cpt_client_fetch_async (self, request, cpt_users_service_get_balance_async, cancellable, callback,
                          user_data);
}

CptUserBalance *
cpt_users_service_get_balance_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_users_service_get_balance_async, error);
}

JsonNode *
cpt_users_require_array (CptReply *reply, GError **error)
{
  JsonNode *wrapped = cpt_json_get (reply->json, "value"), *array = wrapped != NULL ? wrapped : reply->json;

  if (reply->status == SOUP_STATUS_NO_CONTENT && reply->json == NULL)
    return reply->json = cpt_json_new_array ();
  if (cpt_reply_require_json (reply, error) == NULL)
    return NULL;
  return JSON_NODE_HOLDS_ARRAY (array) ? array : cpt_reply_lacks_list (error);
}

/* Without a stated length, libsoup takes a connection that drops between two chunks for the end. */
static gboolean
is_whole (CptReply *reply, const char *end_mark)
{
  gsize size;
  const char *data = g_bytes_get_data (reply->body, &size);
  gsize tail = MIN (size, TRAILER_SIZE);

  return soup_message_headers_get_encoding (reply->headers) == SOUP_ENCODING_CONTENT_LENGTH ||
         memmem (data + size - tail, tail, end_mark, strlen (end_mark)) != NULL;
}

static gpointer
read_document (CptReply *reply, const CptRequest *request, GError **error)
{
  gboolean wants_pdf = g_str_has_suffix (request->content_type, "pdf");
  const char *magic = wants_pdf ? "%PDF" : "PK";
  gsize size;
  const char *data = g_bytes_get_data (reply->body, &size);

  if (size <= strlen (magic) || memcmp (data, magic, strlen (magic)) != 0)
    cpt_fail (error, CPT_ERROR_UNREADABLE, "%s",
              wants_pdf ? _ ("What the service sent is not a PDF. Nothing was saved.")
                        : _ ("What the service sent is not a ZIP archive. Nothing was saved."));
  else if (!is_whole (reply, wants_pdf ? "%%EOF" : "PK\5\6"))
    cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service’s reply is cut short or damaged."));
  else
    return g_memory_input_stream_new_from_bytes (reply->body);
  return NULL;
}

void
cpt_users_service_get_statement_async (CptUsersService *self, const char *id, CptDate month,
                                       const char *archive, GCancellable *cancellable,
                                       GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_request_new ("GET", "/v1.1/users/%s/statement", id);

  cpt_request_add_query_int (request, "year", cpt_date_year (month));
  cpt_request_add_query_int (request, "month", cpt_date_month (month));
  cpt_request_add_query (request, "filename", archive);
  /* The service wants the type of its answer as the Content-Type of this GET. */
  cpt_text_replace (&request->content_type, archive != NULL ? "application/zip" : "application/pdf");
  request->limit = CPT_MAX_FILE_SIZE;
  request->reader = read_document;
  cpt_client_fetch_async (self, request, cpt_users_service_get_statement_async, cancellable, callback,
                          user_data);
}

GInputStream *
cpt_users_service_get_statement_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_users_service_get_statement_async, error);
}

static CptUserEvent *
read_event (JsonNode *item)
{
  const char *text = cpt_json_get_string (item, "payload"),
             *date = cpt_json_get_string (item, "metadata/processDate");
  g_autoptr (JsonNode) parsed = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;
  g_autoptr (GDateTime) instant = date != NULL ? cpt_instant_from_iso (date) : NULL;
  g_autofree char *id = cpt_json_dup_text (item, "metadata/id");
  CptUserEvent *event = cpt_user_event_new (id, parsed != NULL ? parsed : cpt_json_get (item, "payload"));

  if (event != NULL && instant != NULL)
    cpt_record_set_instant (event, "date", instant);
  return event;
}

static gpointer
read_events (CptReply *reply, const CptRequest *request, GError **error)
{
  JsonNode *queue = cpt_users_require_array (reply, error);
  GListStore *events = queue != NULL ? g_list_store_new (CPT_TYPE_USER_EVENT) : NULL;

  for (guint i = 0; i < cpt_json_get_length (queue); i++)
    {
      g_autoptr (CptUserEvent) event = read_event (cpt_json_get_item (queue, i));

      if (event != NULL)
        g_list_store_append (events, event);
    }
  return events;
}

CptRequest *
cpt_users_make_peek (CptUsersService *self)
{
  CptRequest *request = cpt_request_new ("GET", "/v2.0/webhooks");

  cpt_request_add_query_int (request, "limit", self->queue_limit);
  /* The institution's own back end reads the same queue. */
  cpt_request_add_query (request, "remove", "false");
  cpt_request_set_header (request, "Accept", "application/json");
  request->reader = read_events;
  return request;
}

static void
peek (GTask *task, GAsyncReadyCallback callback)
{
  CptUsersService *self = g_task_get_source_object (task);
  g_autoptr (CptRequest) request = cpt_users_make_peek (self);

  request->flags |= CPT_REQUEST_BACKGROUND;
  g_object_set_data (G_OBJECT (task), "limit", GUINT_TO_POINTER (self->queue_limit));
  cpt_client_fetch_async (self, request, cpt_users_service_peek_events_async, g_task_get_cancellable (task),
                          callback, task);
}

static void
peeked_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GError) error = NULL;
  GListModel *events = cpt_client_fetch_finish (result, cpt_users_service_peek_events_async, &error);
  const char *status = error != NULL ? cpt_error_get_detail (error, CPT_DETAIL_HTTP_STATUS) : NULL;

  if (error == NULL)
    g_task_return_pointer (task, events, g_object_unref);
  else if (g_strcmp0 (status, "400") != 0 ||
           GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (task), "limit")) == SHORT_QUEUE_LIMIT)
    g_task_return_error (task, g_steal_pointer (&error));
  else
    {
      CPT_USERS_SERVICE (self)->queue_limit = SHORT_QUEUE_LIMIT;
      peek (g_steal_pointer (&task), peeked_cb);
    }
}

void
cpt_users_service_peek_events_async (CptUsersService *self, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_users_service_peek_events_async);
  peek (task, peeked_cb);
}

GListModel *
cpt_users_service_peek_events_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_users_service_peek_events_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gboolean
sign (CptClient *client, CptRequest *request, GError **error)
{
  if (!g_hash_table_contains (request->headers, "Accept"))
    cpt_request_set_header (request, "Accept", CPT_USERS_MEDIA_TYPE);
  return TRUE;
}

static void
cpt_users_service_class_init (CptUsersServiceClass *klass)
{
  CptClientClass *client_class = CPT_CLIENT_CLASS (klass);

  client_class->service = CPT_SERVICE_USERS;
  client_class->token = CPT_SECRET_USERS_TOKEN;
  client_class->token_scope = "partner";
  client_class->client_secret = CPT_SECRET_USERS_CLIENT_SECRET;
  client_class->correlation_header = "CorrId";
  client_class->sign = sign;
  client_class->judge = cpt_users_judge;
  client_class->make_probe = cpt_users_make_probe;
  client_class->make_read_back = cpt_users_make_read_back;
  client_class->judge_read_back = cpt_users_judge_read_back;
}

static void
cpt_users_service_init (CptUsersService *self)
{
  self->queue_limit = QUEUE_LIMIT;
}
