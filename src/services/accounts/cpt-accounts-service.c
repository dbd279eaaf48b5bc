#include "services/accounts/cpt-accounts-private.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "record/cpt-record-likeness.h"
#include "services/accounts/cpt-accounts-descriptor.h"

struct _CptAccountsService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptAccountsService, cpt_accounts_service, CPT_TYPE_CLIENT)

CptDialect
cpt_accounts_get_dialect (gpointer self)
{
  return cpt_record_is (cpt_client_get_profile (self), "accounts-dialect", "v4") ? CPT_DIALECT_ALTERNATE
                                                                                 : CPT_DIALECT_MAIN;
}

gpointer
cpt_accounts_read_resource (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (CptRecord) resource = cpt_reply_read_record (reply, request->record_type, error);

  if (resource == NULL || cpt_record_has (resource, "id") || cpt_record_has (resource, "name"))
    return g_steal_pointer (&resource);
  return cpt_reply_lacks_record (error);
}

CptRequest *
cpt_accounts_make_get (const CptAccountKind *kind, const char *id)
{
  CptRequest *request = cpt_request_new ("GET", "/%s/%s", kind->resource, id);

  request->record_type = kind->get_type ();
  request->reader = cpt_accounts_read_resource;
  return request;
}

void
cpt_accounts_service_get_async (CptAccountsService *self, const CptAccountKind *kind, const char *id,
                                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_accounts_make_get (kind, id);

  cpt_client_fetch_async (self, request, cpt_accounts_service_get_async, cancellable, callback, user_data);
}

CptAccountResource *
cpt_accounts_service_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_accounts_service_get_async, error);
}

void
cpt_accounts_claim (CptIntent *intent, const CptAccountKind *kind, const char *id, const char *content)
{
  g_autofree char *folded = cpt_id_fold (id);

  cpt_intent_claim (intent, intent->action, kind->word, id, content, NULL);
  cpt_intent_claim (intent, intent->action, kind->word, folded, content, NULL);
}

void
cpt_accounts_service_delete_async (CptAccountsService *self, const CptAccountKind *kind, const char *id,
                                   const char *customer, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_request_new ("DELETE", "/%s/%s", kind->resource, id);
  CptIntent *intent = cpt_request_make_change (request, "account-delete", id);

  intent->customer = g_strdup (customer);
  intent->evidence = cpt_accounts_describe_kind (kind);
  cpt_accounts_claim (intent, kind, id, NULL);
  cpt_client_fetch_async (self, request, cpt_accounts_service_delete_async, NULL, callback, user_data);
}

gboolean
cpt_accounts_service_delete_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_finish_empty (result, cpt_accounts_service_delete_async, error);
}

GType
cpt_accounts_get_record_type (CptJournalEntry *entry)
{
  const CptAccountKind *kind =
      cpt_account_kind_find (cpt_json_get_string (cpt_journal_entry_get_evidence (entry), "kind"));

  return kind != NULL ? kind->get_type () : G_TYPE_INVALID;
}

char *
cpt_accounts_dup_location_id (CptReply *reply)
{
  const char *location = soup_message_headers_get_one (reply->headers, "Location");
  g_autofree char *path = location != NULL ? g_strndup (location, strcspn (location, "?#")) : NULL;
  const char *slash = path != NULL ? strrchr (path, '/') : NULL;
  g_autofree char *id = slash != NULL && slash[1] != '\0' ? g_uri_unescape_string (slash + 1, NULL) : NULL;

  return id != NULL && g_utf8_validate (id, -1, NULL) ? g_steal_pointer (&id) : NULL;
}

static CptRequest *
make_hub_request (CptAccountsService *self, const char *method, const char *id)
{
  const char *path = cpt_profile_get (cpt_client_get_profile (self), CPT_SERVICE_ACCOUNTS, "hub-path");
  g_auto (GStrv) segments = g_strsplit (path != NULL ? path : "hub", "/", -1);
  g_autoptr (GString) prefix = g_string_new (NULL);
  CptRequest *request = cpt_request_new (method, id != NULL ? "/%s" : "", id);

  for (char **segment = segments; *segment != NULL; segment++)
    if (**segment != '\0')
      g_string_append_uri_escaped (g_string_append_c (prefix, '/'), *segment, NULL, FALSE);
  g_string_prepend (request->target, prefix->str);
  request->flags = CPT_REQUEST_READS | CPT_REQUEST_BACKGROUND;
  return request;
}

static gpointer
read_registration (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autofree char *id = cpt_json_dup_text (reply->json, "id");

  if (reply->json_error != NULL && cpt_reply_require_json (reply, error) == NULL)
    return NULL;
  if (id == NULL)
    id = cpt_accounts_dup_location_id (reply);
  return g_object_new (CPT_TYPE_ACCOUNT_REFERENCE, "id", id, NULL);
}

/* A server of version 4 may announce more than its API lists, so it is asked for all of that too. */
static char *
make_event_query (CptDialect dialect)
{
  static const char *const v4[] = { "CreateEvent",      "AttributeValueChangeEvent",
                                    "StateChangeEvent", "ChangeEvent",
                                    "DeleteEvent",      NULL };
  static const char *const financial[] = { "CreationNotification", "AttributeValueChangeNotification",
                                           "StateChangeNotification", "RemoveNotification", NULL };
  static const char *const billed[] = { "AttributeValueChangeNotification", "StateChangeNotification", NULL };
  GString *query = g_string_new (NULL);

  for (CptAccountKindId id = 0; id < CPT_N_ACCOUNT_KINDS; id++)
    {
      const CptAccountKind *kind = cpt_account_kind_get (id);
      const char *const *events = dialect == CPT_DIALECT_ALTERNATE ? v4
                                  : id == CPT_ACCOUNT_FINANCIAL    ? financial
                                                                   : billed;

      for (; *events != NULL && (dialect == CPT_DIALECT_ALTERNATE || cpt_account_kind_is_account (kind));
           events++)
        g_string_append_printf (query, "%seventType=%c%s%s", query->len > 0 ? ";" : "",
                                g_ascii_toupper (*kind->resource), kind->resource + 1, *events);
    }
  return g_string_free (query, FALSE);
}

void
cpt_accounts_service_register_async (CptAccountsService *self, const char *callback_url,
                                     gboolean names_events, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = make_hub_request (self, "POST", NULL);
  g_autoptr (JsonNode) body = cpt_json_new_object ();
  g_autofree char *query = make_event_query (cpt_accounts_get_dialect (self));

  cpt_json_set_string (body, "callback", callback_url);
  if (names_events)
    cpt_json_set_string (body, "query", query);
  cpt_request_set_json (request, "application/json", body);
  request->reader = read_registration;
  cpt_client_fetch_async (self, request, cpt_accounts_service_register_async, NULL, callback, user_data);
}

CptAccountReference *
cpt_accounts_service_register_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_accounts_service_register_async, error);
}

void
cpt_accounts_service_unregister_async (CptAccountsService *self, const char *id, GAsyncReadyCallback callback,
                                       gpointer user_data)
{
  g_autoptr (CptRequest) request = make_hub_request (self, "DELETE", id);

  cpt_client_fetch_async (self, request, cpt_accounts_service_unregister_async, NULL, callback, user_data);
}

gboolean
cpt_accounts_service_unregister_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_finish_empty (result, cpt_accounts_service_unregister_async, error);
}

static gboolean
judge_status (CptReply *reply, const CptRequest *request, GError **error)
{
  if (reply->status == SOUP_STATUS_FORBIDDEN)
    return cpt_fail (error, CPT_ERROR_REFUSED, _ ("This takes an administrator of the accounts service."));
  if (reply->status == SOUP_STATUS_CONFLICT && request->reader == read_registration)
    return cpt_fail (
        error, CPT_ERROR_REFUSED,
        _ ("The service has room for one listener, and another program holds the place. Comptoir leaves it alone."));
  if (reply->status == SOUP_STATUS_CONFLICT)
    return cpt_fail (error, CPT_ERROR_REFUSED,
                     _ ("The service refused: this conflicts with what it holds now."));
  return CPT_CLIENT_CLASS (cpt_accounts_service_parent_class)->judge (reply, request, error);
}

static gboolean
judge (CptReply *reply, const CptRequest *request, GError **error)
{
  /* Past the end of a list, which reads it as an empty page. */
  if (reply->status == SOUP_STATUS_REQUESTED_RANGE_NOT_SATISFIABLE &&
      strstr (request->target->str, "offset=") != NULL)
    return TRUE;
  if (judge_status (reply, request, error))
    return TRUE;

  g_autofree char *code = cpt_json_dup_text (reply->json, "code");
  g_autofree char *text =
      cpt_json_dup_text (reply->json, cpt_json_get (reply->json, "message") != NULL ? "message" : "reason");
  cpt_error_set_detail (*error, CPT_DETAIL_SERVICE_CODE, code);
  cpt_error_set_detail (*error, CPT_DETAIL_SERVICE_TEXT, text);
  return FALSE;
}

static gpointer
read_probe (CptReply *reply, const CptRequest *request, GError **error)
{
  gint64 total;

  return cpt_accounts_read_rows (reply, CPT_TYPE_BILLING_ACCOUNT, &total, error);
}

static CptRequest *
make_probe (CptClient *self)
{
  CptRequest *request = cpt_request_new ("GET", "/billingAccount?fields=id&offset=0&limit=1");

  request->reader = read_probe;
  return request;
}

static void
cpt_accounts_service_class_init (CptAccountsServiceClass *klass)
{
  CptClientClass *client_class = CPT_CLIENT_CLASS (klass);

  client_class->service = CPT_SERVICE_ACCOUNTS;
  client_class->token = CPT_SECRET_ACCOUNTS_TOKEN;
  client_class->judge = judge;
  client_class->make_probe = make_probe;
  client_class->make_read_back = cpt_accounts_make_read_back;
  client_class->judge_read_back = cpt_accounts_judge_read_back;
}

static void
cpt_accounts_service_init (CptAccountsService *self)
{
}
