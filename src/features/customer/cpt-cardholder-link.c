#include "features/customer/cpt-cardholder-link.h"

#include <glib/gi18n.h>

#include "features/customer/cpt-customer-notes.h"
#include "record/cpt-rules.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cardholders/cpt-cardholders-data.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-proxy.h"

static const CptField fields[] = {
  { .name = "id" },
  { .name = "version", .kind = CPT_FIELD_INTEGER },
  { .name = "agent" },
  { .name = "at", .kind = CPT_FIELD_INSTANT },
  { .name = "holder-id",
    .label = N_ ("Cardholder id"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .rule = cpt_rule_numeric_id },
  { .name = "context-id",
    .label = N_ ("Customer you act for"),
    .hint = N_ ("Only if it is not the profile’s"),
    .flags = CPT_FIELD_CREATE },
};

CPT_DEFINE_RECORD (CptCardholderLink, cpt_cardholder_link, fields)

static CptLinkRow *
make_row (const char *user_id, CptCardholderLink *link)
{
  CptLinkRow *row = g_new (CptLinkRow, 1);

  *row = (CptLinkRow){ g_strdup (user_id), g_strdup (cpt_record_get_text (link, "holder-id")),
                       g_strdup (cpt_record_get_text (link, "context-id")),
                       cpt_record_get_int (link, "version") };
  return row;
}

static gpointer
get_link (CptTxn *txn, gpointer user_id, GError **error)
{
  g_autoptr (CptLinkRow) row = cpt_link_table_find_by_user (txn, user_id, error);

  return row != NULL ? g_object_new (CPT_TYPE_CARDHOLDER_LINK, "id", row->user_id, "version", row->version,
                                     "agent", row->agent, "at", row->created_at, "holder-id", row->holder_id,
                                     "context-id", row->context_id, NULL)
                     : NULL;
}

static gpointer
save_link (CptTxn *txn, gpointer data, GError **error)
{
  const CptLinkRow *row = data;

  if (cpt_customer_check_not_erased (txn, row->user_id, error) && cpt_link_table_put (txn, row, error))
    cpt_cardholders_name_customer (txn, row, error);
  return NULL;
}

static gpointer
remove_link (CptTxn *txn, gpointer row, GError **error)
{
  cpt_link_table_delete (txn, row, error);
  return NULL;
}

static const CptDbJob get_job = { CPT_DB_READ, get_link, g_free, g_object_unref };
static const CptDbJob save_job = { CPT_DB_WRITE, save_link, (GDestroyNotify) cpt_link_row_free };
static const CptDbJob remove_job = { CPT_DB_WRITE, remove_link, (GDestroyNotify) cpt_link_row_free };

void
cpt_cardholder_link_get_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &get_job, g_strdup (user_id), cancellable, callback,
                    user_data);
}

CptCardholderLink *
cpt_cardholder_link_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&get_job, result, error);
}

void
cpt_cardholder_link_save_async (CptDesk *desk, const char *user_id, CptCardholderLink *link,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &save_job, make_row (user_id, link), NULL, callback,
                    user_data);
}

gboolean
cpt_cardholder_link_save_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&save_job, result, error);
}

void
cpt_cardholder_link_remove_async (CptDesk *desk, CptCardholderLink *link, GAsyncReadyCallback callback,
                                  gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &remove_job,
                    make_row (cpt_record_get_text (link, "id"), link), NULL, callback, user_data);
}

gboolean
cpt_cardholder_link_remove_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&remove_job, result, error);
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

CptCardholder *
cpt_cardholder_link_read_finish (GAsyncResult *result, GError **error)
{
  return CPT_CARDHOLDER (cpt_cardholders_get_finish (result, error));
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
