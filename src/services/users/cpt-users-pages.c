/* The lists of one user: their bank accounts, and a month of their operations. Each is read to its last page.
 */

#include "services/users/cpt-users-private.h"

#include "record/cpt-rows.h"

/* What a paged list keeps to ask for its pages. Bank accounts have no "channel" and no "month". */
#define CPT_TYPE_USER_LIST_QUERY (cpt_user_list_query_get_type ())
CPT_DECLARE_RECORD (CptUserListQuery, cpt_user_list_query, USER_LIST_QUERY)

static const CptField query_fields[] = {
  { .name = "id" },
  { .name = "channel", .kind = CPT_FIELD_INTEGER },
  { .name = "month", .kind = CPT_FIELD_DATE },
};

CPT_DEFINE_RECORD (CptUserListQuery, cpt_user_list_query, query_fields)

static gpointer
read_page (CptReply *reply, const CptRequest *request, GError **error)
{
  JsonNode *array = cpt_users_require_array (reply, error);
  const char *next;

  if (array == NULL || !cpt_users_find_next_query (reply->json, &next, error))
    return NULL;

  g_autoptr (GListModel) items =
      cpt_record_has (request->context, "month")
          ? cpt_user_operations_from_json (cpt_record_get_int (request->context, "channel"), array)
          : cpt_reply_read_list (CPT_TYPE_USER_BANK_ACCOUNT, array, error);
  return items != NULL ? cpt_page_with_sequel (cpt_page_new (items, next, -1), CPT_SEQUEL_PROMISED) : NULL;
}

static void
add_moment (CptRequest *request, const char *name, CptDate day, const char *time)
{
  g_autofree char *iso = cpt_date_to_iso (day);
  g_autofree char *moment = g_strconcat (iso, time, NULL);

  cpt_request_add_query (request, name, moment);
}

/* A link may leave the period out, so ours stands in its place. */
static void
add_link (CptRequest *request, const char *query)
{
  GUriParamsIter iter;
  char *name, *value;

  g_uri_params_iter_init (&iter, query + 1, -1, "&", G_URI_PARAMS_PARSE_RELAXED);
  while (g_uri_params_iter_next (&iter, &name, &value, NULL))
    {
      if (g_ascii_strcasecmp (name, "StartDate") != 0 && g_ascii_strcasecmp (name, "EndDate") != 0)
        cpt_request_add_query (request, name, value);
      g_free (name);
      g_free (value);
    }
}

static void
fetch_page (gpointer self, gpointer query, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  CptDate first = cpt_record_get_date (query, "month");
  const char *operations =
      cpt_record_get_int (query, "channel") == CPT_USER_TRANSFERS ? "sct" : "cardoperations";
  g_autoptr (CptRequest) request =
      cpt_request_new ("GET", "/v1.1/users/%s/%s", cpt_record_get_text (query, "id"),
                       first != 0 ? operations : "bankaccounts");

  if (first != 0)
    {
      add_moment (request, "StartDate", first, "T00:00:00");
      add_moment (request, "EndDate", cpt_date_add_days (cpt_date_add_months (first, 1), -1), "T23:59:59");
    }
  if (cursor != NULL)
    add_link (request, cursor);
  request->reader = read_page;
  request->context = g_object_ref (query);
  cpt_client_fetch_async (self, request, fetch_page, cancellable, callback, user_data);
}

static void
loaded_cb (GObject *list, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, &error))
    {
      g_task_return_error (task, error);
      return;
    }

  GListStore *items = g_list_store_new (g_list_model_get_item_type (G_LIST_MODEL (list)));
  cpt_rows_append (items, G_LIST_MODEL (list));
  g_task_return_pointer (task, items, g_object_unref);
}

/* @task: (transfer full) */
static void
load (GTask *task, gpointer tag, GType type, CptUserListQuery *query)
{
  g_autoptr (CptPagedList) list =
      cpt_paged_list_new (type, fetch_page, g_task_get_source_object (task), query);

  g_task_set_source_tag (task, tag);
  cpt_paged_list_load_all_async (list, g_task_get_cancellable (task), loaded_cb, task);
}

void
cpt_users_service_list_bank_accounts_async (CptUsersService *self, const char *id, GCancellable *cancellable,
                                            GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptUserListQuery) query = g_object_new (CPT_TYPE_USER_LIST_QUERY, "id", id, NULL);

  load (g_task_new (self, cancellable, callback, user_data), cpt_users_service_list_bank_accounts_async,
        CPT_TYPE_USER_BANK_ACCOUNT, query);
}

GListModel *
cpt_users_service_list_bank_accounts_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_users_service_list_bank_accounts_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
cpt_users_service_list_operations_async (CptUsersService *self, const char *id, CptUserChannel channel,
                                         CptDate month, GCancellable *cancellable,
                                         GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptUserListQuery) query =
      g_object_new (CPT_TYPE_USER_LIST_QUERY, "id", id, "channel", (gint64) channel, NULL);

  cpt_record_set_date (query, "month", cpt_date_make (cpt_date_year (month), cpt_date_month (month), 1));
  load (g_task_new (self, cancellable, callback, user_data), cpt_users_service_list_operations_async,
        CPT_TYPE_USER_OPERATION, query);
}

GListModel *
cpt_users_service_list_operations_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_users_service_list_operations_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
