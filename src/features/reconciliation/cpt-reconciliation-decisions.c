/* Stores what agents decide about matches, with its journal entries. */

#include "features/reconciliation/cpt-reconciliation.h"
#include "store/library/cpt-movement-keys.h"
#include "store/shared/cpt-payment-table.h"

static const struct
{
  const char *journal_action;
  CptDecided kind;
} actions[] = {
  [CPT_RECONCILE_CONFIRM] = { "reconciliation-confirm", CPT_DECIDED_CONFIRMED },
  [CPT_RECONCILE_SET_ASIDE] = { "reconciliation-set-aside", CPT_DECIDED_SET_ASIDE },
  [CPT_RECONCILE_UNDO] = { "reconciliation-undo", CPT_DECIDED_NOTHING },
};

typedef struct
{
  CptIntent *intent; /* its target is the payment */
  CptDecisionRow row;
} Decision;

static void
decision_clear (gpointer data)
{
  Decision *decision = data;

  cpt_intent_unref (decision->intent);
  g_free (decision->row.movement);
}

static Decision
make_decision (CptMatch *match, CptReconcileAction action, CptLibraryMovement *movement)
{
  Decision decision = { cpt_intent_new (actions[action].journal_action,
                                        cpt_record_get_text (match, "payment")),
                        { actions[action].kind, NULL, cpt_match_get_decision_version (match) } };

  decision.intent->customer = g_strdup (cpt_record_get_text (match, "customer-id"));
  if (cpt_record_has (match, "amount"))
    decision.intent->amount = *cpt_record_get_money (match, "amount");
  if (action == CPT_RECONCILE_CONFIRM)
    {
      g_autoptr (CptLibraryMovement) only =
          g_list_model_get_item (cpt_record_get_list (match, "candidates"), 0);

      decision.row.movement = cpt_library_movement_dup_anchor (movement != NULL ? movement : only);
      decision.intent->evidence = cpt_json_new_object ();
      cpt_json_set_string (decision.intent->evidence, "movement",
                           cpt_record_get_text (movement != NULL ? movement : only, "key"));
    }
  return decision;
}

/* The customer may have been found since the match was worked out. */
static gboolean
find_customer (CptTxn *txn, CptIntent *intent, GError **error)
{
  g_autoptr (CptPaymentRow) payment =
      intent->customer == NULL ? cpt_payment_table_get (txn, intent->target, error) : NULL;

  if (payment != NULL)
    intent->customer = g_steal_pointer (&payment->customer_id);
  return *error == NULL;
}

static gpointer
decide (CptTxn *txn, gpointer data, GError **error)
{
  const GArray *decisions = data;
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < decisions->len; i++)
    {
      const Decision *decision = &g_array_index (decisions, Decision, i);
      CptJournalEntry *entry =
          cpt_decision_table_put (txn, decision->intent->target, &decision->row, error) &&
                  find_customer (txn, decision->intent, error)
              ? cpt_journal_record (txn, "desk", decision->intent, error)
              : NULL;

      if (entry == NULL)
        return NULL;
      g_ptr_array_add (entries, entry);
    }
  return g_steal_pointer (&entries);
}

static const CptDbJob decide_job = { CPT_DB_WRITE, decide, (GDestroyNotify) g_array_unref,
                                     (GDestroyNotify) g_ptr_array_unref };

static void
decided_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  GError *error = NULL;
  g_autoptr (GPtrArray) entries = cpt_db_finish_job (&decide_job, result, &error);

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    cpt_journal_announce (cpt_desk_get_journal (desk), entries->pdata[i]);
  cpt_desk_release (desk);
  if (entries != NULL)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
cpt_reconciliation_decide_async (CptDesk *desk, GListModel *matches, CptReconcileAction action,
                                 CptLibraryMovement *movement, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (desk, NULL, callback, user_data);
  g_autoptr (GArray) decisions = g_array_new (FALSE, FALSE, sizeof (Decision));
  GError *error = NULL;

  g_task_set_source_tag (task, cpt_reconciliation_decide_async);
  g_array_set_clear_func (decisions, decision_clear);
  for (guint i = 0; i < g_list_model_get_n_items (matches); i++)
    {
      g_autoptr (CptMatch) match = g_list_model_get_item (matches, i);

      if (!cpt_match_check_action (match, action, movement, &error))
        {
          g_task_return_error (task, error);
          return;
        }

      const Decision decision = make_decision (match, action, movement);
      g_array_append_val (decisions, decision);
    }
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &decide_job, g_steal_pointer (&decisions), NULL,
                    decided_cb, g_steal_pointer (&task));
}

gboolean
cpt_reconciliation_decide_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_reconciliation_decide_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
