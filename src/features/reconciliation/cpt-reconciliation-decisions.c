/* Stores what agents decide about matches, and journals it. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "db/cpt-sql.h"
#include "features/reconciliation/cpt-matching.h"
#include "features/reconciliation/cpt-reconciliation.h"
#include "store/local/cpt-documents.h"

typedef struct
{
  CptReconcileAction action;
  GPtrArray *intents; /* each with its payment as target, and its document as evidence */
  guint n_journalled;
} Decisions;

static void
decisions_free (gpointer data)
{
  g_ptr_array_unref (((Decisions *) data)->intents);
  g_free (data);
}

static gboolean
check_untaken (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error,
                     "SELECT 1 FROM documents WHERE collection = '" CPT_RECONCILIATION_DECISIONS
                     "' GROUP BY content ->> 'movement' "
                     "HAVING count (content ->> 'movement') > 1",
                     "");

  if (cpt_json_get_length (rows) > 0)
    return cpt_fail (error, CPT_ERROR_CONFLICT, "%s",
                     _ ("The movement that fits already serves another payment."));
  return rows != NULL;
}

static gpointer
decide_job (CptTxn *txn, gpointer data, GError **error)
{
  const Decisions *decisions = data;

  for (guint i = 0; i < decisions->intents->len; i++)
    {
      const CptIntent *intent = decisions->intents->pdata[i];

      if (!cpt_documents_put (txn, CPT_RECONCILIATION_DECISIONS, intent->target, NULL, intent->evidence,
                              error))
        return NULL;
    }
  if (decisions->action == CPT_RECONCILE_CONFIRM)
    check_untaken (txn, error);
  return NULL;
}

static void noted_cb (GObject *journal, GAsyncResult *result, gpointer task);

/* @error: (transfer full) (nullable): of the step before. */
static void
journal_next_or_end (GTask *task, GError *error)
{
  CptDesk *desk = g_task_get_source_object (task);
  Decisions *decisions = g_task_get_task_data (task);

  if (error == NULL && decisions->n_journalled < decisions->intents->len)
    {
      cpt_journal_record_async (cpt_desk_get_journal (desk), "desk",
                                decisions->intents->pdata[decisions->n_journalled++], noted_cb, task);
      return;
    }
  cpt_desk_release (desk);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

static void
noted_cb (GObject *journal, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_record_finish (CPT_JOURNAL (journal), result, &error);

  journal_next_or_end (task, error);
}

static void
stored_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_db_run_finish (result, &error);
  journal_next_or_end (task, error);
}

static CptIntent *
make_intent (CptMatch *match, CptReconcileAction action, CptLibraryMovement *movement)
{
  static const char *const actions[] = { "reconciliation-confirm", "reconciliation-set-aside",
                                         "reconciliation-undo" };
  CptIntent *intent = cpt_intent_new (actions[action], cpt_record_get_text (match, "payment"));
  g_autoptr (CptLibraryMovement) first = g_list_model_get_item (cpt_record_get_list (match, "candidates"), 0);

  if (cpt_record_has (match, "amount"))
    intent->amount = *cpt_record_get_money (match, "amount");
  if (action != CPT_RECONCILE_UNDO)
    intent->evidence = cpt_json_new_object ();
  if (action == CPT_RECONCILE_CONFIRM)
    cpt_json_set_int (intent->evidence, "movement",
                      cpt_record_get_int (movement != NULL ? movement : first, "id"));
  return intent;
}

void
cpt_reconciliation_decide_async (CptDesk *desk, GListModel *matches, CptReconcileAction action,
                                 CptLibraryMovement *movement, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_WRITE, decide_job };
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Decisions *decisions =
      g_memdup2 (&(Decisions){ action, g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_intent_unref) },
                 sizeof (Decisions));

  for (guint i = 0; i < g_list_model_get_n_items (matches); i++)
    {
      g_autoptr (CptMatch) match = g_list_model_get_item (matches, i);

      g_ptr_array_add (decisions->intents, make_intent (match, action, movement));
    }
  g_task_set_source_tag (task, cpt_reconciliation_decide_async);
  g_task_set_task_data (task, decisions, decisions_free);
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_db (desk), &job, decisions, NULL, stored_cb, task);
}

gboolean
cpt_reconciliation_decide_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_reconciliation_decide_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
