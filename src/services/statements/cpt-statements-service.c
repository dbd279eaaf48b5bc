#include "services/statements/cpt-statements-service.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"
#include "core/cpt-xml.h"
#include "net/cpt-soap.h"
#include "services/statements/cpt-statements-descriptor.h"
#include "services/statements/cpt-statements-reply.h"

#define NAMESPACE "http://aspone.fr/mb/webservices"

struct _CptStatementsService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptStatementsService, cpt_statements_service, CPT_TYPE_CLIENT)

static const CptChoice deletion_sorts[] = {
  { "id", "TRANSACTION_ID" },
  { "booking-date", "ORDER_DATE" },
  { "value-date", "VALUE_DATE" },
  { "deleted-at", "DELETION_DATE" },
  { NULL },
};

static const CptField deletion_query_fields[] = {
  { .name = "id" },
  { .name = "sort", .kind = CPT_FIELD_CHOICE, .choices = deletion_sorts },
  { .name = "descending", .kind = CPT_FIELD_BOOLEAN },
};

CPT_DECLARE_RECORD (CptDeletionQuery, cpt_deletion_query, DELETION_QUERY)
CPT_DEFINE_RECORD (CptDeletionQuery, cpt_deletion_query, deletion_query_fields)

char *
cpt_statements_make_sso_token (const char *key, const char *login, GDateTime *when)
{
  g_autofree char *stamp = g_date_time_format (when, "%y%m%d%H%M");
  g_autofree char *plain = g_strconcat (key, login, stamp, NULL);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, plain, -1);

  return g_strdup_printf ("sso:%.6s:%s:%s", stamp, stamp + 6, hash);
}

static gboolean
uses_sso (CptClient *self)
{
  return cpt_record_get_boolean (cpt_client_get_profile (self), "statements-sso");
}

/* The user's secret comes first: it is the one blamed for a refusal that names neither. */
static const CptCredential *
get_credentials (CptClient *self)
{
  static const CptCredential by_password[] = { { CPT_SECRET_STATEMENTS_PASSWORD, CPT_SECRET_REQUIRED },
                                               { CPT_SECRET_STATEMENTS_BRAND_PASSWORD, CPT_SECRET_REQUIRED },
                                               { NULL } };
  static const CptCredential by_sso[] = { { CPT_SECRET_STATEMENTS_SSO_KEY, CPT_SECRET_REQUIRED },
                                          { CPT_SECRET_STATEMENTS_BRAND_PASSWORD, CPT_SECRET_REQUIRED },
                                          { NULL } };

  return uses_sso (self) ? by_sso : by_password;
}

static char *
make_password (CptClient *self, const char *login, GError **error)
{
  CptSecrets *secrets = cpt_client_get_secrets (self);
  const char *zone_name = cpt_profile_get (cpt_client_get_profile (self), CPT_SERVICE_STATEMENTS, "sso-zone");

  if (!uses_sso (self))
    return g_strdup (cpt_secrets_peek (secrets, CPT_SECRET_STATEMENTS_PASSWORD));

  g_autoptr (GTimeZone) zone =
      zone_name != NULL ? g_time_zone_new_identifier (zone_name) : cpt_time_zone_paris ();
  if (zone == NULL)
    {
      cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("“%s” is not a time zone. Give one such as Europe/Paris."),
                zone_name);
      return NULL;
    }

  g_autoptr (GDateTime) now = g_date_time_new_now (zone);
  return cpt_statements_make_sso_token (cpt_secrets_peek (secrets, CPT_SECRET_STATEMENTS_SSO_KEY), login,
                                        now);
}

static gboolean
sign (CptClient *self, CptRequest *request, GError **error)
{
  const char *brand = cpt_profile_get (cpt_client_get_profile (self), CPT_SERVICE_STATEMENTS, "brand-login");
  const char *login = cpt_profile_get (cpt_client_get_profile (self), CPT_SERVICE_STATEMENTS, "login");
  g_autoptr (GString) header = g_string_new ("<w:serviceVersion>1.0</w:serviceVersion><w:context><w:user>");

  if (brand == NULL || login == NULL)
    return cpt_fail (error, CPT_ERROR_NOT_SET_UP,
                     _ ("The statements service needs a white-label login and a user login in the profile."));

  g_autofree char *password = make_password (self, login, error);
  if (password == NULL)
    return FALSE;
  cpt_xml_append_element (header, "w:login", login);
  cpt_xml_append_element (header, "w:password", password);
  g_string_append (header, "</w:user></w:context>");
  if (!cpt_soap_append_security (
          header, brand,
          cpt_secrets_peek (cpt_client_get_secrets (self), CPT_SECRET_STATEMENTS_BRAND_PASSWORD), error))
    return FALSE;
  cpt_soap_set_envelope (request, NAMESPACE, header->str, CPT_STATEMENTS_CALL (request->context)->body->str);
  return TRUE;
}

/* A fault comes with status 500, which must not pass for an outage and be retried. */
static gboolean
judge (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (GError) problem = NULL;
  gboolean is_soap;
  gboolean is_success = cpt_statements_reply_judge (reply, &is_soap, &problem);

  if (!is_soap && !CPT_CLIENT_CLASS (cpt_statements_service_parent_class)->judge (reply, request, error))
    return FALSE;
  if (reply->unpacked == NULL || (!is_soap && !is_success && cpt_reply_is_web_page (reply)))
    return cpt_reply_fail_unreadable (reply, problem, error);
  if (!is_success)
    g_propagate_error (error, g_steal_pointer (&problem));
  return is_success;
}

/* *@call: (transfer none): whose body the caller writes. */
static CptRequest *
new_request (CptReplyReader reader, CptStatementsCall **call)
{
  CptRequest *request = cpt_request_new ("POST", "");

  *call = g_object_new (CPT_TYPE_STATEMENTS_CALL, NULL);
  request->context = G_OBJECT (*call);
  request->flags = CPT_REQUEST_READS;
  request->reader = reader;
  return request;
}

static void
append_pagination (CptStatementsCall *call, const char *operation, CptRecord *query, const char *cursor)
{
  const CptChoice *sorts = cpt_record_get_field (query, "sort")->choices;
  const CptChoice *sort = cpt_choice_find (sorts, cpt_record_get_text (query, "sort"));
  gboolean descending = sort == NULL || cpt_record_get_boolean (query, "descending");
  char *rest = NULL;

  call->page = g_ascii_strtoll (cursor != NULL ? cursor : "1 0", &rest, 10);
  call->n_before = g_ascii_strtoll (rest, NULL, 10);
  g_string_append_printf (call->body,
                          "<w:%sPagination><w:resultsByPage>%d</w:resultsByPage><w:pageNum>%" G_GINT64_FORMAT
                          "</w:pageNum>"
                          "<w:sortOrder>%s</w:sortOrder><w:orderBy>%s</w:orderBy></w:%sPagination>",
                          operation, CPT_STATEMENTS_PAGE_SIZE, call->page, descending ? "DESC" : "ASC",
                          (sort != NULL ? sort : sorts)->wire, operation);
}

static char *
write_criterion (CptRecord *query, const CptField *field)
{
  const char *text = cpt_field_holds_string (field) ? cpt_record_get_text (query, field->name) : NULL;

  if (field->kind == CPT_FIELD_BOOLEAN)
    return g_strdup (cpt_record_get_boolean (query, field->name) ? "true" : "false");
  if (field->kind == CPT_FIELD_CHOICE)
    return cpt_choice_to_wire (field->choices, text);
  if (g_str_equal (field->name, "siret") || g_str_equal (field->name, "account"))
    {
      g_autofree char *compact = cpt_text_compact (text, NULL);

      return g_ascii_strup (compact, -1);
    }
  if (field->kind != CPT_FIELD_DATE)
    return g_strdup (text);

  /* Reception is bounded by instants, in Paris time. */
  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (query, field->name));
  return g_strconcat (day,
                      g_str_equal (field->name, "from") ? "T00:00:00"
                      : g_str_equal (field->name, "to") ? "T23:59:59.999"
                                                        : "",
                      NULL);
}

static CptRequest *
make_search (CptRecord *query, const char *cursor)
{
  CptStatementsCall *call;
  CptRequest *request = new_request (cpt_statements_reply_read_page, &call);

  call->rows = "statements/statement";
  call->row_type = CPT_TYPE_BANK_STATEMENT;
  g_string_append (call->body, "<w:statementSearchCriteria>");
  CPT_FOR_EACH_FIELD (field, query)
    if (field->path != NULL && cpt_record_has (query, field->name))
      {
        g_autofree char *element = g_strconcat ("w:", field->path, NULL);
        g_autofree char *value = write_criterion (query, field);

        cpt_xml_append_element (call->body, element, value);
      }
  g_string_append (call->body, "</w:statementSearchCriteria>");
  append_pagination (call, "statementSearch", query, cursor);
  return request;
}

static void
fetch_statements (gpointer self, gpointer query, const char *cursor, GCancellable *cancellable,
                  GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = make_search (query, cursor);

  cpt_client_fetch_async (self, request, fetch_statements, cancellable, callback, user_data);
}

CptPagedList *
cpt_statements_service_search (CptStatementsService *self, CptBankStatementQuery *query)
{
  g_autoptr (CptBankStatementQuery) copy = cpt_record_copy (query);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_BANK_STATEMENT, fetch_statements, self, copy);

  cpt_paged_list_set_key (list, "id");
  return list;
}

static void
send_about (gpointer self, CptRequest *request, gpointer tag, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  const char *id = CPT_STATEMENTS_CALL (request->context)->id;

  if (cpt_text_is_digits (id))
    cpt_client_fetch_async (self, request, tag, cancellable, callback, user_data);
  else
    cpt_client_report_error (
        self, tag,
        g_error_new (CPT_ERROR, CPT_ERROR_INVALID, _ ("“%s” is not the number of a statement."), id),
        callback, user_data);
}

static void
fetch_deleted (gpointer self, gpointer query, const char *cursor, GCancellable *cancellable,
               GAsyncReadyCallback callback, gpointer user_data)
{
  CptStatementsCall *call;
  g_autoptr (CptRequest) request = new_request (cpt_statements_reply_read_page, &call);

  call->id = cpt_text_clean (cpt_record_get_text (query, "id"));
  call->rows = "transactions/transaction";
  call->row_type = CPT_TYPE_DELETED_TRANSACTION;
  g_string_printf (
      call->body,
      "<w:getTransactionsDeletedCriteria><w:statementId>%s</w:statementId></w:getTransactionsDeletedCriteria>",
      call->id);
  append_pagination (call, "getTransactionsDeleted", query, cursor);
  send_about (self, request, fetch_deleted, cancellable, callback, user_data);
}

CptPagedList *
cpt_statements_service_list_deleted (CptStatementsService *self, const char *id, const char *sort,
                                     gboolean descending)
{
  g_autoptr (CptDeletionQuery) query =
      g_object_new (cpt_deletion_query_get_type (), "id", id, "sort", sort != NULL ? sort : "id",
                    "descending", descending, NULL);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_DELETED_TRANSACTION, fetch_deleted, self, query);

  cpt_paged_list_set_key (list, "id");
  return list;
}

void
cpt_statements_service_download_async (CptStatementsService *self, const char *id, gboolean zipped,
                                       GCancellable *cancellable, GAsyncReadyCallback callback,
                                       gpointer user_data)
{
  CptStatementsCall *call;
  g_autoptr (CptRequest) request = new_request (cpt_statements_reply_read_files, &call);

  request->limit = CPT_MAX_FILE_SIZE;
  call->id = cpt_text_clean (id);
  g_string_printf (
      call->body,
      "<w:getStatementCriteria><w:statementId>%s</w:statementId><w:zip>%s</w:zip></w:getStatementCriteria>",
      call->id, zipped ? "true" : "false");
  send_about (self, request, cpt_statements_service_download_async, cancellable, callback, user_data);
}

GListModel *
cpt_statements_service_download_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_statements_service_download_async, error);
}

static CptRequest *
make_probe (CptClient *self)
{
  g_autoptr (CptBankStatementQuery) today =
      cpt_bank_statement_query_new (cpt_date_today (), cpt_date_today ());

  return make_search (CPT_RECORD (today), NULL);
}

static void
cpt_statements_service_class_init (CptStatementsServiceClass *klass)
{
  CptClientClass *client = CPT_CLIENT_CLASS (klass);

  client->service = CPT_SERVICE_STATEMENTS;
  client->locks_out = TRUE;
  client->get_credentials = get_credentials;
  client->sign = sign;
  client->judge = judge;
  client->make_probe = make_probe;
}

static void
cpt_statements_service_init (CptStatementsService *self)
{
}
