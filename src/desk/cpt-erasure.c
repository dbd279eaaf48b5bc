#include "desk/cpt-erasure.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "db/cpt-db-folder.h"
#include "store/library/cpt-library.h"
#include "store/shared/cpt-closure-tables.h"
#include "store/shared/cpt-mark-table.h"
#include "store/shared/cpt-team-standing.h"

static void
copy_stripped (CptRecord *copy, CptRecord *record, const CptField *field)
{
  if (field->kind == CPT_FIELD_RECORD)
    {
      g_autoptr (CptRecord) part = cpt_erasure_strip_record (cpt_record_get_record (record, field->name));

      cpt_record_set_record (copy, field->name, part);
    }
  else if (field->kind == CPT_FIELD_LIST)
    {
      g_autoptr (GPtrArray) items = cpt_record_list_to_array (cpt_record_get_list (record, field->name));

      for (guint i = 0; i < items->len; i++)
        {
          g_autoptr (CptRecord) item = cpt_erasure_strip_record (items->pdata[i]);

          cpt_record_append (copy, field->name, item);
        }
    }
  else
    cpt_record_set_value (copy, field->name, cpt_record_get_value (record, field->name));
}

CptRecord *
cpt_erasure_strip_record (CptRecord *record)
{
  CptRecord *copy = g_object_new (G_OBJECT_TYPE (record), NULL);

  CPT_FOR_EACH_FIELD (field, record)
    if (!(field->flags & CPT_FIELD_PERSONAL) && field->compute == NULL &&
        cpt_record_has (record, field->name))
      copy_stripped (copy, record, field);
  return copy;
}

gboolean
cpt_erasure_forget_locations (CptTxn *txn, GStrvBuilder *locations, GError **error)
{
  g_auto (GStrv) erased = g_strv_builder_end (locations);

  for (char **location = erased; *location != NULL; location++)
    if (!cpt_documents_put (txn, CPT_COLLECTION_RECENT, *location, NULL, NULL, error) ||
        !cpt_documents_put (txn, CPT_COLLECTION_PEOPLE, *location, NULL, NULL, error))
      return FALSE;
  return TRUE;
}

static gboolean
erase_shared (CptTxn *txn, const CptProfileClass *services, const CptErasedCustomer *customer,
              GStrvBuilder *locations, GError **error)
{
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *data = cpt_service_get_data (services, service);

      if (data->erase_customer != NULL && !data->erase_customer (txn, customer, locations, error))
        return FALSE;
    }
  return cpt_mark_table_erase_customer (txn, customer->user_id, error) &&
         cpt_journal_erase_customer (txn, customer->user_id, error) &&
         cpt_erased_customers_add (txn, customer->user_id, error);
}

gboolean
cpt_erasure_erase_customer (CptTxn *txn, const CptProfileClass *services, const char *user_id, GError **error)
{
  return cpt_erasure_erase_searched_customer (txn, services, user_id, TRUE, error);
}

gboolean
cpt_erasure_erase_searched_customer (CptTxn *txn, const CptProfileClass *services, const char *user_id,
                                     gboolean may_have_id, GError **error)
{
  g_auto (GStrv) ibans = cpt_pending_closure_get (txn, user_id, CPT_CLOSURE_IBANS, error);
  g_auto (GStrv) contacts =
      ibans != NULL ? cpt_pending_closure_get (txn, user_id, CPT_CLOSURE_CONTACTS, error) : NULL;
  g_autoptr (GStrvBuilder) locations = g_strv_builder_new ();

  if (contacts == NULL)
    return FALSE;

  const CptErasedCustomer customer = { user_id, (const char *const *) ibans, (const char *const *) contacts,
                                       !may_have_id && ibans[0] == NULL && contacts[0] == NULL };
  if (!erase_shared (txn, services, &customer, locations, error))
    return FALSE;
  return cpt_txn_is_on_server (txn) ||
         (cpt_documents_erase_customer (txn, user_id, customer.ibans, customer.contacts, error) &&
          cpt_erasure_forget_locations (txn, locations, error));
}

gboolean
cpt_erasure_enforce (CptTxn *txn, const CptProfileClass *services, const char *payment_id,
                     gboolean keeps_own_side, GError **error)
{
  g_autoptr (GStrvBuilder) locations = g_strv_builder_new ();

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *data = cpt_service_get_data (services, service);

      if (data->enforce_erasure != NULL &&
          !data->enforce_erasure (txn, payment_id, keeps_own_side, locations, error))
        return FALSE;
    }
  return cpt_txn_is_on_server (txn) || cpt_erasure_forget_locations (txn, locations, error);
}

gboolean
cpt_erasure_carry_over (CptTxn *from, CptTxn *to, CptProfile *profile, GError **error)
{
  const CptProfileClass *services = CPT_PROFILE_GET_CLASS (profile);
  g_autoptr (GError) failure = NULL;
  g_auto (GStrv) erased = cpt_erased_customers_list (from, &failure);
  g_autoptr (GStrvBuilder) locations = g_strv_builder_new ();

  /* Customers first, while their payments still say whose they are. */
  for (guint i = 0; failure == NULL && erased[i] != NULL; i++)
    if (!cpt_erased_customers_have (to, erased[i], &failure))
      cpt_erasure_erase_customer (to, services, erased[i], &failure);
  for (CptServiceId service = 0; failure == NULL && service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *data = cpt_service_get_data (services, service);

      if (data->carry_erasures_over != NULL)
        data->carry_erasures_over (from, to, locations, &failure);
    }
  if (failure == NULL)
    return cpt_erasure_forget_locations (to, locations, error);
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

typedef struct
{
  GPtrArray *stores;
  gboolean has_team;
} Emptying;

static void
emptying_free (gpointer data)
{
  g_ptr_array_unref (((Emptying *) data)->stores);
  g_free (data);
}

/* In the journal's own transaction, so that no change begins between the check and the erasure. */
static gpointer
erase_all (CptTxn *txn, gpointer data, GError **error)
{
  const Emptying *emptying = data;
  gint64 count = emptying->has_team ? cpt_desk_count_unsettled_alone (txn, error)
                                    : cpt_journal_count_unsettled (txn, error);

  if (count > 0)
    cpt_fail (
        error, CPT_ERROR_RIVAL,
        ngettext (
            "%u journal entry is not settled, and is all that keeps its change from being sent twice. Settle it first.",
            "%u journal entries are not settled, and are all that keeps their changes from being sent twice. Settle them first.",
            count),
        (guint) count);
  else if (count == 0)
    cpt_dbs_erase_folder (emptying->stores, error);
  return NULL;
}

static const CptDbJob erase_all_job = { CPT_DB_WRITE, erase_all, emptying_free };

void
cpt_erasure_erase_all_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GPtrArray *stores = g_ptr_array_new_with_free_func (g_object_unref);
  const Emptying emptying = { stores, cpt_db_is_on_server (cpt_desk_get_shared_db (desk)) };

  g_ptr_array_add (stores, g_object_ref (cpt_desk_get_db (desk)));
  g_ptr_array_add (stores, g_object_ref (cpt_library_get_db (cpt_desk_get_library (desk))));
  cpt_db_run_async (cpt_desk_get_db (desk), &erase_all_job, g_memdup2 (&emptying, sizeof emptying), NULL,
                    callback, user_data);
}

gboolean
cpt_erasure_erase_all_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&erase_all_job, result, error);
}
