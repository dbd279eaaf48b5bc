/* The list goes through each reading of its query in turn. A cursor is "READING?QUERY-STRING", with a "+"
 * before the "?" when a link gave it. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/users/cpt-users-private.h"

#define PAGE_SIZE 50

/* Where a request stands, for its reader. */
typedef struct
{
  guint reading;
  gboolean is_last_reading;
  guint page;
  gboolean is_owed; /* a link announced it, in a list that must be whole */
} Position;

/* Only the link's query string is kept, so that it can lead to no other host or path. */
gboolean
cpt_users_find_next_query (JsonNode *envelope, const char **query, GError **error)
{
  JsonNode *links = cpt_json_get (envelope, "links");

  *query = NULL;
  for (guint i = 0; i < cpt_json_get_length (links); i++)
    {
      JsonNode *link = cpt_json_get_item (links, i);
      g_autofree char *relation = cpt_text_key (cpt_json_get_string (link, "relation"));
      const char *url = cpt_json_get_string (link, "url");

      if (!g_str_equal (relation, "next") || cpt_text_is_empty (url))
        continue;
      if (strchr (url, '?') == NULL)
        return cpt_fail (error, CPT_ERROR_UNREADABLE,
                         _ ("The link to the next page cannot be read, so the list may be incomplete."));
      *query = strchr (url, '?');
      break;
    }
  return TRUE;
}

/* Returns: (transfer full) (nullable) */
static GListModel *
read_users (JsonNode *array, GError **error)
{
  g_autoptr (GListStore) users = g_list_store_new (CPT_TYPE_USER);

  for (guint i = 0; i < cpt_json_get_length (array); i++)
    {
      g_autoptr (CptUser) user = cpt_users_read_user (cpt_json_get_item (array, i), error);

      if (user == NULL)
        return NULL;
      g_list_store_append (users, user);
    }
  return G_LIST_MODEL (g_steal_pointer (&users));
}

/* A bare array, or what an envelope holds. Returns: (transfer none) (nullable) */
static JsonNode *
get_rows (const CptReply *reply)
{
  return reply->json != NULL && JSON_NODE_HOLDS_ARRAY (reply->json) ? reply->json
                                                                    : cpt_json_get (reply->json, "value");
}

static gboolean
check_page (CptReply *reply, const CptRequest *request, GError **error)
{
  JsonNode *json = reply->json;

  if (!cpt_users_judge (reply, request, error) || cpt_reply_require_json (reply, error) == NULL)
    return FALSE;
  return get_rows (reply) != NULL ||
         (JSON_NODE_HOLDS_OBJECT (json) && json_object_has_member (json_node_get_object (json), "value")) ||
         cpt_fail (error, CPT_ERROR_UNREADABLE,
                   _ ("The reply is not a list of users. Check the address in the profile."));
}

static gpointer
read_page (CptReply *reply, const CptRequest *request, GError **error)
{
  const Position *position = g_object_get_data (request->context, "position");
  gboolean found_nobody = reply->status == SOUP_STATUS_NO_CONTENT ||
                          cpt_json_get_int (reply->json, "Code", 0) == CPT_USERS_CODE_NOT_FOUND;
  gboolean is_bare = reply->json != NULL && JSON_NODE_HOLDS_ARRAY (reply->json);
  const char *link = NULL;

  if (found_nobody && position->is_owed)
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE,
                _ ("The service announced another page of users, then did not give it."));
      return NULL;
    }
  if (!found_nobody &&
      !(check_page (reply, request, error) && cpt_users_find_next_query (reply->json, &link, error)))
    return NULL;

  g_autoptr (GListModel) users = read_users (get_rows (reply), error);
  if (users == NULL)
    return NULL;

  g_autofree char *next = link != NULL ? g_strdup_printf ("%u+%s", position->reading, link) : NULL;
  guint n_users = g_list_model_get_n_items (users);
  gboolean is_promised = next != NULL || n_users == PAGE_SIZE;
  CptPageSequel sequel = CPT_SEQUEL_GUESSED;

  if (is_promised || (!is_bare && !position->is_last_reading))
    sequel = position->reading > 0 ? CPT_SEQUEL_OVERLAPPING : CPT_SEQUEL_PROMISED;
  /* A bare array has no link, and may be cut shorter than was asked. */
  if (next == NULL && is_bare && n_users >= (position->is_last_reading ? 1 : PAGE_SIZE))
    next = g_strdup_printf ("%u?page=%u", position->reading, position->page + 1);
  if (next == NULL && !position->is_last_reading)
    next = g_strdup_printf ("%u?page=1", position->reading + 1);
  return cpt_page_with_sequel (cpt_page_new (users, next, -1), sequel);
}

static void
add_parameters (CptRequest *request, const char *link, JsonNode *filters, Position *position)
{
  g_autoptr (GList) names = json_object_get_members (json_node_get_object (filters));
  gboolean has_size = FALSE;
  GUriParamsIter iter;

  g_uri_params_iter_init (&iter, link, (gssize) strcspn (link, "#"), "&",
                          G_URI_PARAMS_WWW_FORM | G_URI_PARAMS_PARSE_RELAXED);
  for (;;)
    {
      g_autofree char *name = NULL;
      g_autofree char *value = NULL;

      if (!g_uri_params_iter_next (&iter, &name, &value, NULL))
        break;
      if (g_ascii_strcasecmp (name, "page") == 0)
        position->page = g_ascii_strtoull (value, NULL, 10);
      has_size |= g_ascii_strcasecmp (name, "perPage") == 0;
      if (g_list_find_custom (names, name, (GCompareFunc) g_ascii_strcasecmp) == NULL)
        cpt_request_add_query (request, name, value);
    }
  if (!has_size)
    cpt_request_add_query_int (request, "perPage", PAGE_SIZE);
  /* The service's links leave the filters out. */
  for (const GList *name = names; name != NULL; name = name->next)
    cpt_request_add_query (request, name->data, cpt_json_get_string (filters, name->data));
}

static CptRequest *
make_request (JsonNode *readings, const char *cursor)
{
  CptRequest *request = cpt_request_new ("GET", "/v1.1/users");
  Position *position = g_new0 (Position, 1);

  position->reading = g_ascii_strtoull (cursor, NULL, 10);
  position->is_last_reading = position->reading + 1 == cpt_json_get_length (readings);
  add_parameters (request, strchr (cursor, '?') + 1, cpt_json_get_item (readings, position->reading),
                  position);
  request->context = g_object_new (G_TYPE_OBJECT, NULL);
  g_object_set_data_full (request->context, "position", position, g_free);
  request->flags |= CPT_REQUEST_ANY_STATUS;
  request->reader = read_page;
  return request;
}

static void
fetch_page (gpointer self, gpointer query, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request =
      make_request (g_object_get_data (query, "readings"), cursor != NULL ? cursor : "0?page=1");
  Position *position = g_object_get_data (request->context, "position");

  position->is_owed =
      cursor != NULL && strchr (cursor, '?')[-1] == '+' && g_object_get_data (query, "must-be-whole") != NULL;
  request->flags |= GPOINTER_TO_UINT (g_object_get_data (query, "flags"));
  cpt_client_fetch_async (self, request, fetch_page, cancellable, callback, user_data);
}

static gboolean
filter (CptRecord *user, gpointer query)
{
  return cpt_user_query_matches (query, CPT_USER (user));
}

/* @readings: (transfer full) */
static CptPagedList *
make_list (CptUsersService *self, CptUserQuery *query, JsonNode *readings)
{
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_USER, fetch_page, self, query);

  g_object_set_data_full (G_OBJECT (query), "readings", readings, (GDestroyNotify) json_node_unref);
  cpt_paged_list_set_key (list, "app-user-id");
  return list;
}

CptPagedList *
cpt_users_service_list (CptUsersService *self, CptUserQuery *query)
{
  g_autoptr (CptUserQuery) copy = query != NULL ? cpt_record_copy (query) : cpt_user_query_new (NULL);
  CptPagedList *list = make_list (self, copy, cpt_user_query_dup_readings (copy));

  cpt_paged_list_set_filter (list, filter);
  return list;
}

CptPagedList *
cpt_users_service_list_everyone (CptUsersService *self)
{
  g_autoptr (CptUserQuery) everyone = cpt_user_query_new (NULL);

  g_object_set_data (G_OBJECT (everyone), "must-be-whole", everyone);
  return make_list (self, everyone, cpt_user_query_dup_readings (everyone));
}

CptPagedList *
cpt_users_service_list_by_name (CptUsersService *self, const char *first, const char *last)
{
  g_autoptr (CptUserQuery) everyone = cpt_user_query_new (NULL);
  JsonNode *readings = cpt_user_query_dup_readings (everyone);

  if (first != NULL)
    cpt_json_set_string (cpt_json_get_item (readings, 0), "FirstName", first);
  if (last != NULL)
    cpt_json_set_string (cpt_json_get_item (readings, 0), "LastName", last);
  return make_list (self, everyone, readings);
}

CptPagedList *
cpt_users_service_list_by_iban (CptUsersService *self, const char *iban, CptRequestFlags flags)
{
  g_autoptr (CptUserQuery) everyone = cpt_user_query_new (NULL);
  JsonNode *readings = cpt_user_query_dup_readings (everyone);

  cpt_json_set_string (cpt_json_get_item (readings, 0), "iban", iban);
  g_object_set_data (G_OBJECT (everyone), "flags", GUINT_TO_POINTER (flags));
  return make_list (self, everyone, readings);
}

CptRequest *
cpt_users_make_probe (CptClient *client)
{
  g_autoptr (CptUserQuery) everyone = cpt_user_query_new (NULL);
  g_autoptr (JsonNode) readings = cpt_user_query_dup_readings (everyone);

  return make_request (readings, "0?page=1&perPage=1");
}

static gpointer
read_first_user (CptReply *reply, const CptRequest *request, GError **error)
{
  if (!check_page (reply, request, error))
    return NULL;
  return cpt_users_read_user (cpt_json_get_item (get_rows (reply), 0), error);
}

void
cpt_users_service_get_anyone_async (CptUsersService *self, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_users_make_probe (CPT_CLIENT (self));

  request->reader = read_first_user;
  cpt_client_fetch_async (self, request, cpt_users_service_get_anyone_async, cancellable, callback,
                          user_data);
}

CptUser *
cpt_users_service_get_anyone_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_users_service_get_anyone_async, error);
}
