/* The request for each noun, which changes start from too, and the reading of records and lists. */

#include "record/cpt-record-json.h"
#include "services/cardholders/cpt-cardholders-private.h"

#define PAGE_SIZE 100

static const struct
{
  const char *path;
  GType (*get_type) (void);
} nouns[] = {
  [CPT_NOUN_HOLDER] = { "", cpt_cardholder_get_type },
  [CPT_NOUN_ACCOUNTS] = { "/accounts", cpt_prepaid_account_get_type },
  [CPT_NOUN_TRANSACTIONS] = { "/transactions", cpt_transaction_get_type },
  [CPT_NOUN_CARDS] = { "/cards", cpt_prepaid_card_get_type },
  [CPT_NOUN_FEATURES] = { "/features", cpt_feature_get_type },
  [CPT_NOUN_PHOTOS] = { "/images", cpt_photo_get_type },
  [CPT_NOUN_USER] = { "/user", cpt_signed_on_user_get_type },
  [CPT_NOUN_OWN_PHOTOS] = { "/images", cpt_photo_get_type },
  [CPT_NOUN_ASSOCIATIONS] = { "/userassociations", cpt_association_get_type },
  [CPT_NOUN_PAYMENT_METHODS] = { "/paymentmethods", cpt_saved_card_get_type },
  [CPT_NOUN_SAVED_CARDS] = { "/paymentmethods/creditdebitcards", cpt_saved_card_get_type },
  [CPT_NOUN_ISSUERS] = { "/issuers", cpt_issuer_get_type },
  [CPT_NOUN_ISSUER_ASSETS] = { "/issuers", cpt_issuer_assets_get_type },
};

/* What a paged list keeps to ask for its pages. */
#define CPT_TYPE_NOUN_QUERY (cpt_noun_query_get_type ())
CPT_DECLARE_RECORD (CptNounQuery, cpt_noun_query, NOUN_QUERY)

static const CptField query_fields[] = {
  { .name = "scope", .kind = CPT_FIELD_RECORD, .record_type = cpt_holder_scope_get_type },
  { .name = "filter", .kind = CPT_FIELD_RECORD, .record_type = cpt_cardholders_filter_get_type },
  { .name = "noun", .kind = CPT_FIELD_INTEGER },
  { .name = "page", .kind = CPT_FIELD_INTEGER },
};

CPT_DEFINE_RECORD (CptNounQuery, cpt_noun_query, query_fields)

static gboolean
holds_a_field (CptRecord *record)
{
  CPT_FOR_EACH_FIELD (field, record)
    if (field->path != NULL && cpt_record_has (record, field->name))
      return TRUE;
  return FALSE;
}

static gpointer
read_item (GType type, JsonNode *node, GError **error)
{
  g_autoptr (CptRecord) record = cpt_record_from_json (type, node, error);
  gboolean needs_id = type != CPT_TYPE_ISSUER_ASSETS && cpt_record_type_find_field (type, "id") != NULL;

  if (record == NULL || (needs_id ? cpt_record_has (record, "id") : holds_a_field (record)))
    return g_steal_pointer (&record);
  return cpt_reply_lacks_record (error);
}

gpointer
cpt_cardholders_read_record (CptReply *reply, const CptRequest *request, GError **error)
{
  JsonNode *json = cpt_reply_require_json (reply, error);

  return json != NULL ? read_item (request->record_type, json, error) : NULL;
}

/* A list is an array, or an object around just one. */
static JsonNode *
find_array (JsonNode *json)
{
  JsonNode *found = NULL, *member;
  JsonObjectIter iter;
  const char *name;

  if (!JSON_NODE_HOLDS_OBJECT (json))
    return JSON_NODE_HOLDS_ARRAY (json) ? json : NULL;
  json_object_iter_init (&iter, json_node_get_object (json));
  while (json_object_iter_next (&iter, &name, &member))
    if (JSON_NODE_HOLDS_ARRAY (member) && g_ascii_strcasecmp (name, "errors") != 0 &&
        g_ascii_strcasecmp (name, "links") != 0)
      {
        if (found != NULL)
          return NULL;
        found = member;
      }
  return found;
}

static gpointer
read_list (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (GListStore) items = g_list_store_new (request->record_type);

  if (reply->status == SOUP_STATUS_NO_CONTENT)
    return g_steal_pointer (&items);
  if (cpt_reply_require_json (reply, error) == NULL)
    return NULL;

  JsonNode *array = find_array (reply->json);
  if (array == NULL)
    return cpt_reply_lacks_list (error);
  for (guint i = 0; i < cpt_json_get_length (array); i++)
    {
      g_autoptr (CptRecord) item = read_item (request->record_type, cpt_json_get_item (array, i), error);

      if (item == NULL)
        return NULL;
      g_list_store_append (items, item);
    }
  return g_steal_pointer (&items);
}

static gpointer
read_page (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (GListModel) items = read_list (reply, request, error);
  gint64 page = cpt_record_get_int (request->context, "page");
  g_autofree char *next = g_strdup_printf ("%" G_GINT64_FORMAT, page + 1);

  if (items == NULL)
    return NULL;
  /* There is no total: a short page is the last. */
  guint n_items = g_list_model_get_n_items (items);
  return cpt_page_with_sequel (cpt_page_new (items, page > 0 && n_items >= PAGE_SIZE ? next : NULL, -1),
                               n_items == PAGE_SIZE ? CPT_SEQUEL_PROMISED : CPT_SEQUEL_GUESSED);
}

static CptRequest *
complete (CptRequest *request, CptHolderScope *scope)
{
  cpt_request_set_header (request, "userContextId", cpt_record_get_text (scope, "context-id"));
  request->reader = cpt_cardholders_read_record;
  return request;
}

CptRequest *
cpt_cardholders_new_holder_request (const char *method, CptHolderScope *scope, const char *path,
                                    const char *id)
{
  g_autofree char *whole = g_strconcat (
      cpt_holder_scope_is_benefactor (scope) ? "/beneficiarys/%s" : "/accountholders/%s", path, NULL);

  return complete (cpt_request_new (method, whole, cpt_record_get_text (scope, "holder-id"), id), scope);
}

CptRequest *
cpt_cardholders_new_request (const char *method, CptHolderScope *scope, CptCardholdersNoun noun,
                             const char *id)
{
  g_autofree char *path = g_strconcat (nouns[noun].path, id != NULL ? "/%s" : "",
                                       noun == CPT_NOUN_ISSUER_ASSETS ? "/graphicalassets" : "", NULL);
  CptRequest *request = noun < CPT_NOUN_USER ? cpt_cardholders_new_holder_request (method, scope, path, id)
                                             : complete (cpt_request_new (method, path, id), scope);

  request->record_type = nouns[noun].get_type ();
  return request;
}

CptRequest *
cpt_cardholders_new_list_request (CptHolderScope *scope, CptCardholdersNoun noun)
{
  CptRequest *request = cpt_cardholders_new_request ("GET", scope, noun, NULL);

  request->reader = read_list;
  return request;
}

void
cpt_cardholders_get_async (CptCardholdersService *self, CptHolderScope *scope, CptCardholdersNoun noun,
                           const char *id, GCancellable *cancellable, GAsyncReadyCallback callback,
                           gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_cardholders_new_request ("GET", scope, noun, id);

  cpt_client_fetch_async (self, request, cpt_cardholders_get_async, cancellable, callback, user_data);
}

CptRecord *
cpt_cardholders_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_cardholders_get_async, error);
}

static void
add_filter (CptRequest *request, CptCardholdersFilter *filter)
{
  g_autoptr (CptCardholdersFilter) sent = cpt_cardholders_filter_in_utc (filter);
  g_autoptr (JsonNode) values = cpt_record_to_body (sent, CPT_FIELD_CREATE, CPT_DIALECT_MAIN);
  g_autoptr (GList) keys = json_object_get_members (json_node_get_object (values));

  for (const GList *key = keys; key != NULL; key = key->next)
    cpt_request_add_query (request, key->data, cpt_json_get_string (values, key->data));
}

static void
fetch_page (gpointer self, gpointer query, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  CptHolderScope *scope = cpt_record_get_record (query, "scope");
  CptCardholdersFilter *filter = cpt_record_get_record (query, "filter");
  CptCardholdersNoun noun = cpt_record_get_int (query, "noun");
  const char *account_id = noun == CPT_NOUN_TRANSACTIONS ? cpt_record_get_text (filter, "account-id") : NULL;
  g_autoptr (CptRequest) request =
      account_id != NULL
          ? cpt_cardholders_new_holder_request ("GET", scope, "/accounts/%s/transactions", account_id)
          : cpt_cardholders_new_list_request (scope, noun);

  request->record_type = nouns[noun].get_type ();
  request->reader = read_page;
  request->context = g_object_new (CPT_TYPE_NOUN_QUERY, NULL);
  if (noun == CPT_NOUN_TRANSACTIONS)
    {
      gint64 page = cursor != NULL ? g_ascii_strtoll (cursor, NULL, 10) : 1;

      cpt_record_set_int (request->context, "page", page);
      cpt_request_add_query_int (request, "page", page);
      cpt_request_add_query_int (request, "pageSize", PAGE_SIZE);
    }
  add_filter (request, filter);
  cpt_client_fetch_async (self, request, fetch_page, cancellable, callback, user_data);
}

static gboolean
is_in_period (CptRecord *transaction, gpointer query)
{
  return cpt_cardholders_filter_covers (cpt_record_get_record (query, "filter"),
                                        cpt_record_get_instant (transaction, "date"));
}

CptPagedList *
cpt_cardholders_list (CptCardholdersService *self, CptHolderScope *scope, CptCardholdersNoun noun,
                      CptCardholdersFilter *filter)
{
  g_autoptr (CptCardholdersFilter) own =
      filter != NULL ? cpt_record_copy (filter) : g_object_new (CPT_TYPE_CARDHOLDERS_FILTER, NULL);
  g_autoptr (CptNounQuery) query =
      g_object_new (CPT_TYPE_NOUN_QUERY, "scope", scope, "filter", own, "noun", (gint64) noun, NULL);
  CptPagedList *list = cpt_paged_list_new (nouns[noun].get_type (), fetch_page, self, query);

  cpt_paged_list_set_key (list, noun == CPT_NOUN_TRANSACTIONS ? "entry-key" : "id");
  if (noun == CPT_NOUN_TRANSACTIONS)
    cpt_paged_list_set_filter (list, is_in_period);
  return list;
}
