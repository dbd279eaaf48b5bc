#include "services/accounts/cpt-accounts-private.h"

#include "core/cpt-text.h"
#include "record/cpt-record-json.h"

#define PAGE_SIZE 100

#define CPT_TYPE_ACCOUNT_QUERY (cpt_account_query_get_type ())
CPT_DECLARE_RECORD (CptAccountQuery, cpt_account_query, ACCOUNT_QUERY)

static const CptField query_fields[] = {
  { "kind" },
  { "state" },
  { "payment-status" },
  { "party-id" },
  { "name" },
  { "text" },
  { "fields" },
  /* Of one page; it is also its cursor. */
  { "offset", .kind = CPT_FIELD_INTEGER },
};

CPT_DEFINE_RECORD (CptAccountQuery, cpt_account_query, query_fields)

static const char *const choice_filters[] = { "state", "payment-status" };

GListModel *
cpt_accounts_read_rows (CptReply *reply, GType type, gint64 *total, GError **error)
{
  const char *header = soup_message_headers_get_one (reply->headers, "X-Total-Count");

  if (header == NULL || !g_ascii_string_to_signed (header, 10, 0, G_MAXINT64, total, NULL))
    *total = -1;
  if (reply->status == SOUP_STATUS_REQUESTED_RANGE_NOT_SATISFIABLE || reply->status == SOUP_STATUS_NO_CONTENT)
    return cpt_record_list_from_json (type, NULL);
  if (cpt_reply_require_json (reply, error) == NULL)
    return NULL;

  return JSON_NODE_HOLDS_ARRAY (reply->json) ? cpt_reply_read_list (type, reply->json, error)
                                             : cpt_reply_lacks_list (error);
}

/* A short page proves nothing, since the server may cap it. Only a total or an empty page ends the list;
 * or rows without an id, among which a repeat could not be seen. */
static gpointer
read_page (CptReply *reply, const CptRequest *request, GError **error)
{
  gint64 total;
  g_autoptr (GListModel) rows = cpt_accounts_read_rows (reply, request->record_type, &total, error);

  if (rows == NULL)
    return NULL;

  g_autoptr (CptRecord) first = g_list_model_get_item (rows, 0);
  guint n_rows = g_list_model_get_n_items (rows);
  gint64 end = cpt_record_get_int (request->context, "offset") + n_rows;
  g_autofree char *next = first != NULL && cpt_record_has (first, "id") && end != total &&
                                  !cpt_record_has (request->context, "name")
                              ? g_strdup_printf ("%" G_GINT64_FORMAT, end)
                              : NULL;

  return cpt_page_with_sequel (cpt_page_new (rows, next, total),
                               total < 0 && n_rows == PAGE_SIZE ? CPT_SEQUEL_PROMISED : CPT_SEQUEL_GUESSED);
}

static void
fetch_page (gpointer self, gpointer query, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  const CptAccountKind *kind = cpt_account_kind_find (cpt_record_get_text (query, "kind"));
  g_autoptr (CptRequest) request = cpt_request_new ("GET", "/%s", kind->resource);
  gint64 offset = cursor != NULL ? g_ascii_strtoll (cursor, NULL, 10) : 0;

  cpt_request_add_query (request, "fields", cpt_record_get_text (query, "fields"));
  for (guint i = 0; i < G_N_ELEMENTS (choice_filters); i++)
    if (cpt_record_has (query, choice_filters[i]))
      {
        const CptField *field = cpt_record_type_find_field (kind->get_type (), choice_filters[i]);
        g_autofree char *value =
            cpt_choice_to_wire (field->choices, cpt_record_get_text (query, field->name));

        cpt_request_add_query (request, field->path, value);
      }
  cpt_request_add_query (request, "relatedParty.id", cpt_record_get_text (query, "party-id"));
  cpt_request_add_query (request, "name", cpt_record_get_text (query, "name"));
  cpt_request_add_query_int (request, "offset", offset);
  cpt_request_add_query_int (request, "limit", PAGE_SIZE);
  request->context = g_object_new (CPT_TYPE_ACCOUNT_QUERY, "offset", offset, "name",
                                   cpt_record_get_text (query, "name"), NULL);
  request->record_type = kind->get_type ();
  request->reader = read_page;
  cpt_client_fetch_async (self, request, fetch_page, cancellable, callback, user_data);
}

static gboolean
matches_text (CptRecord *row, const char *text)
{
  static const char *const names[] = { "id", "name", "owner-id", "owner-name" };
  g_autoptr (GString) words = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_type_find_field (G_OBJECT_TYPE (row), names[i]) != NULL && cpt_record_has (row, names[i]))
      g_string_append_printf (words, "%s ", cpt_record_get_text (row, names[i]));
  return cpt_text_matches (words->str, text);
}

static gboolean
is_wanted (CptRecord *row, gpointer query)
{
  for (guint i = 0; i < G_N_ELEMENTS (choice_filters); i++)
    if (cpt_record_has (query, choice_filters[i]) &&
        !cpt_record_is (row, choice_filters[i], cpt_record_get_text (query, choice_filters[i])))
      return FALSE;
  if (cpt_record_has (query, "party-id") &&
      !cpt_account_has_party (CPT_ACCOUNT (row), cpt_record_get_text (query, "party-id")))
    return FALSE;
  if (cpt_record_has (query, "name") &&
      !cpt_text_matches (cpt_record_get_text (row, "name"), cpt_record_get_text (query, "name")))
    return FALSE;
  return !cpt_record_has (query, "text") || matches_text (row, cpt_record_get_text (query, "text"));
}

static void
add_members (GPtrArray *members, GType type, const char *const *names, CptDialect dialect)
{
  for (const char *const *name = names; *name != NULL; name++)
    {
      const CptField *field = cpt_record_type_find_field (type, *name);
      g_autofree char *path = field != NULL ? cpt_field_dup_path (field, dialect) : NULL;
      g_autofree char *member = path != NULL ? g_strndup (path, strcspn (path, "/")) : NULL;

      if (member != NULL && !g_ptr_array_find_with_equal_func (members, member, g_str_equal, NULL))
        g_ptr_array_add (members, g_steal_pointer (&member));
    }
}

static char *
make_field_selection (GType type, const char *const *names, CptDialect dialect)
{
  static const char *const filtered[] = { "id", "name", "state", "payment-status", "related-parties", NULL };
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (g_free);

  add_members (members, type, filtered, dialect);
  add_members (members, type, names, dialect);
  g_ptr_array_add (members, NULL);
  return g_strjoinv (",", (char **) members->pdata);
}

/* A filter on something that the kind lacks is left out. */
static void
set_choice (CptAccountQuery *query, GType type, const char *name, const char *text)
{
  const CptField *field = cpt_record_type_find_field (type, name);
  const CptChoice *choice = field != NULL ? cpt_choice_find (field->choices, text) : NULL;

  if (field != NULL)
    cpt_record_set_text (query, name, choice != NULL ? choice->word : text);
}

CptPagedList *
cpt_accounts_service_list (CptAccountsService *self, const CptAccountKind *kind,
                           const CptAccountFilter *filter)
{
  g_autoptr (CptAccountQuery) query = g_object_new (CPT_TYPE_ACCOUNT_QUERY, "kind", kind->word, NULL);
  GType type = kind->get_type ();
  CptPagedList *list = cpt_paged_list_new (type, fetch_page, self, query);

  if (filter != NULL)
    {
      g_autofree char *fields =
          filter->fields != NULL
              ? make_field_selection (type, filter->fields, cpt_accounts_get_dialect (self))
              : NULL;

      set_choice (query, type, "state", filter->state);
      set_choice (query, type, "payment-status", filter->payment_status);
      g_object_set (query, "party-id", cpt_account_kind_is_account (kind) ? filter->party_id : NULL, "name",
                    filter->name, "text", filter->text, "fields", fields, NULL);
    }
  cpt_paged_list_set_key (list, "id");
  cpt_paged_list_set_filter (list, is_wanted);
  return list;
}
