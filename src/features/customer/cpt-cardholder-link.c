#include "features/customer/cpt-customer-documents.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "db/cpt-sql.h"
#include "record/cpt-record-json.h"
#include "record/cpt-rules.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/payments/cpt-proxy.h"
#include "store/local/cpt-documents.h"

#define NOTES "notes"
#define LINKS "cardholder-links"

static const CptField note_fields[] = {
  { .name = "id" },
  { .name = "agent" },
  { .name = "at", .kind = CPT_FIELD_INSTANT },
  { .name = "text",
    .label = N_ ("Note"),
    .hint = N_ ("Kept on this computer only. Card numbers are masked; never write a password here."),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_PERSONAL | CPT_FIELD_MULTILINE,
    .max_length = 4000,
    .rule = cpt_rule_stored_text },
};

CPT_DEFINE_RECORD (CptCustomerNote, cpt_customer_note, note_fields)

static const CptField link_fields[] = {
  { .name = "id" },
  { .name = "agent" },
  { .name = "at", .kind = CPT_FIELD_INSTANT },
  { .name = "holder-id",
    .label = N_ ("Cardholder id"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .rule = cpt_rule_numeric_id },
  { .name = "context-id",
    .label = N_ ("User context"),
    .hint = N_ ("Only if it is not the profile’s"),
    .flags = CPT_FIELD_CREATE },
};

CPT_DEFINE_RECORD (CptCardholderLink, cpt_cardholder_link, link_fields)

typedef struct
{
  GType type;
  char *user_id;
  JsonNode *content;
} Document;

static void
document_free (gpointer data)
{
  Document *document = data;

  g_free (document->user_id);
  g_clear_pointer (&document->content, json_node_unref);
  g_free (document);
}

static const char *
get_collection (GType type)
{
  return type == CPT_TYPE_CUSTOMER_NOTE ? NOTES : LINKS;
}

static gpointer
list_job (CptTxn *txn, gpointer data, GError **error)
{
  const Document *document = data;
  g_autoptr (JsonNode) rows =
      cpt_documents_list (txn, get_collection (document->type), document->user_id, error);
  GListStore *records = g_list_store_new (document->type);

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      g_autoptr (CptRecord) record =
          cpt_record_restore (document->type, cpt_json_get (cpt_json_get_item (rows, i), "content"));

      g_list_store_append (records, record);
    }
  return records;
}

void
cpt_customer_documents_list_async (CptDesk *desk, const char *user_id, GType type, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, list_job, document_free, g_object_unref };
  /* No id must not mean every user. */
  Document document = { type, g_strdup (user_id != NULL ? user_id : "") };

  cpt_db_run_async (cpt_desk_get_db (desk), &job, g_memdup2 (&document, sizeof document), cancellable,
                    callback, user_data);
}

/* The service reads a holder's id as a number. @except: (nullable). Returns: (transfer full) (nullable) */
static char *
find_linked_user (CptTxn *txn, const char *holder_id, const char *except, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error,
                     "SELECT subject FROM documents WHERE collection = '" LINKS
                     "' AND subject IS NOT ? AND ltrim (content ->> 'holder-id', '0') = ltrim (?, '0')",
                     "ss", except, holder_id);

  return cpt_json_dup_text (cpt_json_get_item (rows, 0), "subject");
}

static gpointer
find_user_job (CptTxn *txn, gpointer holder_id, GError **error)
{
  return find_linked_user (txn, holder_id, NULL, error);
}

void
cpt_cardholder_link_find_user_async (CptDesk *desk, const char *holder_id, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, find_user_job, g_free, g_free };

  cpt_db_run_async (cpt_desk_get_db (desk), &job, g_strdup (holder_id), cancellable, callback, user_data);
}

char *
cpt_cardholder_link_find_user_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_run_finish (result, error);
}

static gboolean
check_holder_is_free (CptTxn *txn, const Document *link, GError **error)
{
  g_autofree char *other =
      find_linked_user (txn, cpt_json_get_string (link->content, "holder-id"), link->user_id, error);

  if (other != NULL)
    return cpt_fail (error, CPT_ERROR_CONFLICT,
                     _ ("This cardholder is already linked to the user %s. Remove that link first."), other);
  return *error == NULL;
}

static gpointer
add_job (CptTxn *txn, gpointer data, GError **error)
{
  const Document *document = data;

  if (document->type == CPT_TYPE_CUSTOMER_NOTE || check_holder_is_free (txn, document, error))
    cpt_documents_put (txn, get_collection (document->type), cpt_json_get_string (document->content, "id"),
                       document->user_id, document->content, error);
  return NULL;
}

void
cpt_customer_documents_add_async (CptDesk *desk, const char *user_id, gpointer record,
                                  GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_WRITE, add_job, document_free };
  g_autoptr (CptRecord) signed_copy = cpt_record_copy (record);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *id = CPT_IS_CUSTOMER_NOTE (record) ? g_uuid_string_random () : g_strdup (user_id);

  g_object_set (signed_copy, "id", id, "agent", g_get_user_name (), "at", now, NULL);

  Document document = { G_OBJECT_TYPE (record), g_strdup (user_id), cpt_record_save (signed_copy) };
  cpt_db_run_async (cpt_desk_get_db (desk), &job, g_memdup2 (&document, sizeof document), NULL, callback,
                    user_data);
}

void
cpt_customer_documents_remove_async (CptDesk *desk, gpointer record, GAsyncReadyCallback callback,
                                     gpointer user_data)
{
  cpt_documents_put_async (cpt_desk_get_db (desk), get_collection (G_OBJECT_TYPE (record)),
                           cpt_record_get_text (record, "id"), NULL, NULL, callback, user_data);
}

void
cpt_cardholder_link_read_async (CptDesk *desk, CptCardholderLink *link, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  CptCardholdersService *service = cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS);
  g_autoptr (CptHolderScope) scope = cpt_cardholders_make_scope (
      service, cpt_record_get_text (link, "context-id"), cpt_record_get_text (link, "holder-id"));

  cpt_cardholders_get_async (service, scope, CPT_NOUN_HOLDER, NULL, cancellable, callback, user_data);
}

static char *
dup_contact (gpointer record, const char *name, CptUser *user)
{
  return cpt_record_has (record, name) ? cpt_proxy_parse (cpt_record_get_text (record, name),
                                                          cpt_record_get_text (user, "country"), NULL)
                                       : NULL;
}

static gboolean
share (CptCardholder *holder, CptUser *user, const char *name)
{
  g_autofree char *theirs = dup_contact (holder, name, user);
  g_autofree char *ours = dup_contact (user, name, user);

  return ours != NULL && g_strcmp0 (ours, theirs) == 0;
}

gboolean
cpt_cardholder_agrees_with (CptCardholder *holder, CptUser *user)
{
  return share (holder, user, "email") || share (holder, user, "phone");
}

const char *
cpt_cardholder_describe_agreement (CptCardholder *holder, CptUser *user)
{
  if (share (holder, user, "email"))
    return _ ("Both have the same e-mail address.");
  if (share (holder, user, "phone"))
    return _ ("Both have the same phone number.");
  return _ ("They share neither an e-mail address nor a phone number, and a name proves nothing.");
}
