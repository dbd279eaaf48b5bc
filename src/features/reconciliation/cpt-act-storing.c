/* Writes what people decide, each decision in one transaction with its journal entry. */

#include "core/cpt-text.h"
#include "features/reconciliation/cpt-act-private.h"
#include "features/reconciliation/cpt-board-private.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "store/shared/cpt-payment-table.h"

#define MAX_EVIDENCE 50

static const char *const journal_actions[] = {
  [CPT_ACT_MATCH] = "reconciliation-confirm",       [CPT_ACT_EXPLAIN] = "reconciliation-explain",
  [CPT_ACT_SET_ASIDE] = "reconciliation-set-aside", [CPT_ACT_UNDO] = "reconciliation-undo",
  [CPT_ACT_ANNOTATE] = "reconciliation-note",
};

typedef struct
{
  CptBoard *board;
  GArray *acts;
  CptTxn *txn;
  CptAmendment amendment;
  GPtrArray *entries; /* of the journal */
} Storing;

static void
storing_free (gpointer data)
{
  Storing *self = data;

  g_object_unref (self->board);
  g_array_unref (self->acts);
  g_hash_table_unref (self->amendment.removed);
  g_ptr_array_unref (self->amendment.added);
  g_ptr_array_unref (self->amendment.notes);
  g_array_unref (self->amendment.touched);
  g_ptr_array_unref (self->entries);
  g_free (self);
}

/* A colleague may have closed the period since the board was read. */
static gboolean
check_still_open (const Storing *self, const CptAct *act, GError **error)
{
  const CptItems *items = cpt_board_get_items (self->board);
  guint32 account = CPT_NO_ACCOUNT;
  CptDate last = 0;

  for (guint i = 0; i < act->n_items; i++)
    last = MAX (last, cpt_items_get (items, act->items[i])->day);
  for (guint i = 0; *error == NULL && i < act->n_items; i++)
    if (cpt_items_get (items, act->items[i])->account != account)
      cpt_period_table_check_open (
          self->txn,
          cpt_items_get_account (items, account = cpt_items_get (items, act->items[i])->account)->key, last,
          error);
  return *error == NULL;
}

/* Its target is its payment if it has just one, so that the customer's timeline shows it; else its first
 * item. */
static gboolean
record (const Storing *self, const CptAct *act, GError **error)
{
  const CptItems *items = cpt_board_get_items (self->board);
  g_autoptr (JsonNode) movements = cpt_json_new_array (), entries = cpt_json_new_array ();
  guint32 target = act->items[0];
  gint64 totals[2] = { 0 };
  guint n_payments = 0;

  for (guint i = 0; i < act->n_items; i++)
    {
      const CptItem *item = cpt_items_get (items, act->items[i]);
      JsonNode *ids = cpt_item_is_movement (item) ? movements : entries;
      g_autofree char *id =
          cpt_json_get_length (ids) < MAX_EVIDENCE ? cpt_items_dup_id (items, act->items[i]) : NULL;

      if (id != NULL)
        cpt_json_add (ids, cpt_json_new_string (id));
      totals[ids == entries] += item->amount;
      if (item->source == CPT_SOURCE_PAYMENT)
        target = n_payments++ == 0 ? act->items[i] : act->items[0];
    }

  g_autofree char *id = cpt_items_dup_id (items, target);
  g_autoptr (CptIntent) intent = cpt_intent_new (journal_actions[act->kind], id);
  g_autoptr (CptPaymentRow) payment = n_payments == 1 ? cpt_payment_table_get (self->txn, id, error) : NULL;
  CptMoney amount = cpt_items_make_money (items, cpt_items_get (items, target)->account,
                                          totals[cpt_json_get_length (movements) == 0]);
  if (amount.decimals == cpt_currency_decimals (amount.currency))
    intent->amount = amount;
  intent->customer = payment != NULL ? g_steal_pointer (&payment->customer_id) : NULL;
  intent->reason = cpt_text_is_empty (act->text) ? NULL : g_strdup (act->text);
  intent->evidence = cpt_json_new_object ();
  cpt_json_set (intent->evidence, "movements", g_steal_pointer (&movements));
  cpt_json_set (intent->evidence, "entries", g_steal_pointer (&entries));
  if (act->category != NULL)
    cpt_intent_add_change (intent, "category", NULL, act->category);

  CptJournalEntry *entry = *error == NULL ? cpt_journal_record (self->txn, "desk", intent, error) : NULL;
  if (entry != NULL)
    g_ptr_array_add (self->entries, entry);
  return entry != NULL;
}

/* @decision: (nullable) */
static gboolean
remove_decision (const Storing *self, const CptStoredDecision *decision, GError **error)
{
  return decision == NULL || !g_hash_table_add (self->amendment.removed, (gpointer) decision) ||
         cpt_decision_table_remove (self->txn, decision->id, error);
}

/* What the items still had, such as a decision that lapsed, gives way. */
static gboolean
add_decision (const Storing *self, CptDecided kind, const CptAct *act, GError **error)
{
  const CptGroups *groups = cpt_board_get_groups (self->board);
  CptStoredDecision *decision = cpt_stored_decision_new (kind, act->category, act->text);

  g_ptr_array_add (self->amendment.added, decision);
  g_array_append_vals (self->amendment.touched, act->items, act->n_items);
  for (guint i = 0; i < act->n_items; i++)
    {
      const CptItemRef item = cpt_items_make_ref (cpt_board_get_items (self->board), act->items[i]);

      g_array_append_val (decision->items, item);
      if (!remove_decision (self, cpt_groups_get (groups, act->items[i]).decision, error) ||
          !remove_decision (self, cpt_groups_get_lapsed (groups, act->items[i]), error))
        return FALSE;
    }
  return cpt_decision_table_add (self->txn, decision, error);
}

static gboolean
decide (const Storing *self, CptDecided kind, const CptAct *act, GError **error)
{
  return check_still_open (self, act, error) && add_decision (self, kind, act, error) &&
         record (self, act, error);
}

static gboolean
match (const Storing *self, CptAct act, GError **error)
{
  if (cpt_act_get_difference (&act, self->board) == 0)
    act.category = cpt_act_spans_accounts (&act, self->board) ? CPT_CATEGORY_TRANSFER : NULL;
  return decide (self, CPT_DECIDED_MATCHED, &act, error);
}

static gboolean
undo (const Storing *self, guint32 item, const char *reason, GHashTable *undone, GError **error)
{
  const CptGroups *groups = cpt_board_get_groups (self->board);
  const CptGroup group = cpt_groups_get (groups, item);
  const CptStoredDecision *decision =
      group.decision != NULL ? group.decision : cpt_groups_get_lapsed (groups, item);

  if (!g_hash_table_add (undone, GUINT_TO_POINTER (group.first)))
    return TRUE;

  g_autoptr (GArray) members = cpt_board_list_members (self->board, &group);
  CptAct act = { CPT_ACT_UNDO, (const guint32 *) (gpointer) members->data, members->len, NULL, reason };
  if (decision != group.decision)
    act = (CptAct){ CPT_ACT_UNDO, &item, 1, NULL, reason };
  if (!check_still_open (self, &act, error) || !remove_decision (self, decision, error))
    return FALSE;
  if (group.decision != NULL)
    g_array_append_val (self->amendment.touched, item);
  for (guint i = 0; decision == NULL && i < act.n_items; i++)
    if (!add_decision (self, CPT_DECIDED_TAKEN_APART,
                       &(CptAct){ CPT_ACT_UNDO, &act.items[i], 1, NULL, reason }, error))
      return FALSE;
  return record (self, &act, error);
}

static gboolean
annotate (const Storing *self, const CptAct *act, GError **error)
{
  const CptItemNote *former = cpt_board_get_note (self->board, act->items[0]);
  CptItemRef item = cpt_items_make_ref (cpt_board_get_items (self->board), act->items[0]);

  /* A movement's anchor may have changed since its note was written. */
  if (former != NULL)
    cpt_text_replace (&item.id, former->item.id);

  CptItemNote *note = cpt_item_note_new (item, former != NULL ? former->version : 0, act->text);
  g_ptr_array_add (self->amendment.notes, note);
  /* The journal could not erase what a note says of a person. */
  return cpt_item_note_table_put (self->txn, note, error) &&
         record (self, &(CptAct){ CPT_ACT_ANNOTATE, act->items, 1 }, error);
}

static gboolean
store (const Storing *self, const CptAct *act, GError **error)
{
  g_autoptr (GHashTable) undone = g_hash_table_new (NULL, NULL);

  if (act->kind == CPT_ACT_MATCH)
    return match (self, *act, error);
  for (guint i = 0; *error == NULL && i < act->n_items; i++)
    {
      const CptAct one = { act->kind, &act->items[i], 1, act->kind == CPT_ACT_EXPLAIN ? act->category : NULL,
                           act->text };

      if (act->kind == CPT_ACT_UNDO)
        undo (self, act->items[i], act->text, undone, error);
      else if (act->kind == CPT_ACT_ANNOTATE)
        annotate (self, &one, error);
      else
        decide (self, act->kind == CPT_ACT_EXPLAIN ? CPT_DECIDED_EXPLAINED : CPT_DECIDED_SET_ASIDE, &one,
                error);
    }
  return *error == NULL;
}

static gpointer
store_all (CptTxn *txn, gpointer data, GError **error)
{
  Storing *self = data;

  self->txn = txn;
  for (guint i = 0; i < self->acts->len; i++)
    if (!cpt_act_check (&g_array_index (self->acts, CptAct, i), self->board, error) ||
        !store (self, &g_array_index (self->acts, CptAct, i), error))
      return NULL;
  return cpt_board_amend (self->board, &self->amendment);
}

static const CptDbJob storing_job = { CPT_DB_WRITE, store_all, NULL, g_object_unref };

static void
stored_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  const Storing *self = g_task_get_task_data (task);
  GError *error = NULL;
  CptBoard *board = cpt_db_finish_job (&storing_job, result, &error);

  for (guint i = 0; board != NULL && i < self->entries->len; i++)
    cpt_journal_announce (cpt_desk_get_journal (desk), self->entries->pdata[i]);
  cpt_reconciler_follow (cpt_reconciler_get (desk), self->board, board);
  cpt_desk_release (desk);
  if (board != NULL)
    g_task_return_pointer (task, board, g_object_unref);
  else
    g_task_return_error (task, error);
}

void
cpt_board_act_async (CptDesk *desk, CptBoard *board, const CptAct *acts, guint n_acts,
                     GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Storing *self = g_new (Storing, 1);

  *self = (Storing){ g_object_ref (board),
                     cpt_acts_new (),
                     NULL,
                     { g_hash_table_new (NULL, NULL), cpt_stored_decisions_new (), cpt_item_notes_new (),
                       g_array_new (FALSE, FALSE, sizeof (guint32)) },
                     g_ptr_array_new_with_free_func (g_object_unref) };
  for (guint i = 0; i < n_acts; i++)
    cpt_acts_add (self->acts, &acts[i]);
  g_task_set_source_tag (task, cpt_board_act_async);
  g_task_set_task_data (task, self, storing_free);
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &storing_job, self, NULL, stored_cb, task);
}

CptBoard *
cpt_board_act_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_board_act_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
