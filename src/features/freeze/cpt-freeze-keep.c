/* Suspending a suspended account sends nothing, so the journal would not know that someone asked. */

#include "features/freeze/cpt-freeze-private.h"
#include "services/accounts/cpt-account.h"

typedef struct
{
  CptHolding *account;
  char *reason; /* (nullable) */
} Keeping;

static void
keeping_free (gpointer data)
{
  g_object_unref (((Keeping *) data)->account);
  g_free (((Keeping *) data)->reason);
  g_free (data);
}

static gpointer
keep (CptTxn *txn, gpointer data, GError **error)
{
  const Keeping *keeping = data;
  const char *customer = cpt_account_get_customer (keeping->account->record);
  g_autoptr (CptFreezeLedger) ledger =
      customer != NULL ? cpt_freeze_ledger_load (txn, customer, error) : NULL;

  if (ledger == NULL || cpt_freeze_ledger_find (ledger, keeping->account->key) == NULL)
    return NULL;

  g_autoptr (CptIntent) intent = cpt_intent_new ("freeze-keep", cpt_record_get_text (keeping->account, "id"));
  intent->customer = g_strdup (customer);
  intent->reason = g_strdup (keeping->reason);
  intent->evidence = cpt_json_new_object ();
  cpt_json_set_string (intent->evidence, "key", keeping->account->key);
  return cpt_journal_record (txn, "desk", intent, error);
}

static const CptDbJob keep_job = { CPT_DB_WRITE, keep, keeping_free, g_object_unref };

void
cpt_freeze_keep_suspended_async (CptDesk *desk, gpointer account, const char *reason,
                                 GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptAccount) copy = cpt_record_copy (account);
  const Keeping keeping = { cpt_holding_new (copy), g_strdup (reason) };

  cpt_db_run_async (cpt_desk_get_shared_db (desk), &keep_job, g_memdup2 (&keeping, sizeof keeping), NULL,
                    callback, user_data);
}

CptJournalEntry *
cpt_freeze_keep_suspended_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&keep_job, result, error);
}
