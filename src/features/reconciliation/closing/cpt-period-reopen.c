#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/reconciliation/closing/cpt-period-close.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "store/shared/cpt-journal-tables.h"

#define MAX_REASON_LENGTH 1000

typedef struct
{
  char *account_key;
  CptDate last_day;
  char *reason;
  CptJournalEntry *entry; /* (nullable) */
} Reopening;

static void
reopening_free (gpointer data)
{
  Reopening *self = data;

  g_free (self->account_key);
  g_free (self->reason);
  g_clear_object (&self->entry);
  g_free (self);
}

/* Returns: (transfer full) (nullable) */
static CptAccountPeriod *
find_latest (const Reopening *self, CptTxn *txn, GError **error)
{
  g_autoptr (GListModel) listed = cpt_period_table_list (txn, self->account_key, error);
  g_autoptr (GPtrArray) periods = cpt_record_list_to_array (listed);

  for (guint i = 0; *error == NULL && i < periods->len; i++)
    if (cpt_record_is (periods->pdata[i], "state", "closed") &&
        (self->last_day == 0 || self->last_day == cpt_record_get_date (periods->pdata[i], "to") ||
         cpt_fail (error, CPT_ERROR_CONFLICT,
                   _ ("That is no longer this account’s latest period, and nothing was reopened."))))
      return g_object_ref (periods->pdata[i]);
  if (*error == NULL)
    cpt_fail (error, CPT_ERROR_INVALID, _ ("This account has no closed period."));
  return NULL;
}

static gboolean
check_reason (const char *reason, GError **error)
{
  if (*reason == '\0')
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Say why the period is reopened."));
  return g_utf8_strlen (reason, -1) <= MAX_REASON_LENGTH ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("This text is too long. Keep it to %u characters."),
                   MAX_REASON_LENGTH);
}

static gpointer
reopen (CptTxn *txn, gpointer data, GError **error)
{
  Reopening *self = data;
  g_autoptr (CptAccountPeriod) period =
      check_reason (self->reason, error) ? find_latest (self, txn, error) : NULL;

  if (period == NULL)
    return NULL;

  g_autofree char *target = cpt_account_period_make_target (cpt_record_get_text (period, "account"),
                                                            cpt_record_get_date (period, "to"));
  g_autoptr (CptIntent) intent = cpt_intent_new ("period-reopen", target);
  intent->reason = g_strdup (self->reason);
  self->entry = cpt_journal_record (txn, "desk", intent, error);
  return self->entry != NULL
             ? cpt_period_table_reopen (txn, period, cpt_record_get_text (self->entry, "id"), error)
             : NULL;
}

static const CptDbJob reopening_job = { CPT_DB_WRITE, reopen, NULL, g_object_unref };

static void
reopened_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  GError *error = NULL;
  CptAccountPeriod *period = cpt_db_finish_job (&reopening_job, result, &error);

  if (period != NULL)
    cpt_journal_announce (cpt_desk_get_journal (desk),
                          ((const Reopening *) g_task_get_task_data (task))->entry);
  cpt_reconciler_invalidate (cpt_reconciler_get (desk), CPT_STALE_TERMS);
  cpt_desk_release (desk);
  if (period != NULL)
    g_task_return_pointer (task, period, g_object_unref);
  else
    g_task_return_error (task, error);
}

void
cpt_period_reopen_async (CptDesk *desk, const char *account_key, CptDate last_day, const char *reason,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Reopening *self = g_new (Reopening, 1);

  *self = (Reopening){ g_strdup (account_key), last_day, cpt_text_clean (reason) };
  g_task_set_source_tag (task, cpt_period_reopen_async);
  g_task_set_task_data (task, self, reopening_free);
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &reopening_job, self, NULL, reopened_cb, task);
}

CptAccountPeriod *
cpt_period_reopen_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_period_reopen_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gpointer
list_periods (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_period_table_list (txn, NULL, error);
}

static const CptDbJob listing_job = { CPT_DB_READ, list_periods, NULL, g_object_unref };

void
cpt_periods_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &listing_job, NULL, cancellable, callback, user_data);
}

GListModel *
cpt_periods_list_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&listing_job, result, error);
}
