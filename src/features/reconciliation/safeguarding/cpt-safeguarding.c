#include "features/reconciliation/safeguarding/cpt-safeguarding.h"

#include "desk/cpt-team.h"
#include "features/reconciliation/safeguarding/cpt-held-balances.h"
#include "store/shared/cpt-journal-tables.h"

typedef struct
{
  CptOwedProgress progress;
  gpointer user_data;
  GListModel *balances;
  CptMoney held;
  CptSafeguardingCheck *check;
  CptJournalEntry *entry;
} Checking;

static void
checking_free (gpointer data)
{
  Checking *self = data;

  g_clear_object (&self->balances);
  g_clear_object (&self->check);
  g_clear_object (&self->entry);
  g_free (self);
}

/* The entry has the figures too, so that the journal's chain vouches for them. */
static gpointer
store (CptTxn *txn, gpointer data, GError **error)
{
  static const char *const figures[] = { "owed", "held", "shortfall" };
  Checking *self = data;
  g_autoptr (CptSafeguardingCheck) stored = cpt_safeguarding_table_add (txn, self->check, error);

  if (stored == NULL)
    return NULL;

  g_autoptr (CptIntent) intent = cpt_intent_new ("safeguarding-check", cpt_record_get_text (stored, "id"));
  intent->amount = *cpt_record_get_money (stored, "owed");
  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    {
      g_autofree char *figure = cpt_money_to_decimal (cpt_record_get_money (stored, figures[i]));

      cpt_intent_add_change (intent, figures[i], NULL, figure);
    }
  self->entry = cpt_journal_record (txn, "desk", intent, error);
  return self->entry != NULL ? g_steal_pointer (&stored) : NULL;
}

static const CptDbJob store_job = { CPT_DB_WRITE, store, NULL, g_object_unref };

static void
stored_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  const Checking *self = g_task_get_task_data (task);
  GError *error = NULL;
  CptSafeguardingCheck *stored = cpt_db_finish_job (&store_job, result, &error);

  if (stored != NULL)
    cpt_journal_announce (cpt_desk_get_journal (desk), self->entry);
  cpt_desk_release (desk);
  if (stored != NULL)
    g_task_return_pointer (task, stored, g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
summed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptDesk *desk = g_task_get_source_object (task);
  Checking *self = g_task_get_task_data (task);
  GError *error = NULL;

  self->check = cpt_owed_sum_finish (result, &error);
  if (self->check != NULL)
    {
      cpt_record_set_money (self->check, "held", &self->held);
      cpt_record_set_list (self->check, "accounts", self->balances);
    }
  if (self->check == NULL || !cpt_safeguarding_check_conclude (self->check, &error))
    g_task_return_error (task, error);
  else if (!cpt_team_check_right (cpt_desk_get_team (desk), CPT_TEAM_RIGHT_CHANGE, NULL))
    g_task_return_pointer (task, g_object_ref (self->check), g_object_unref);
  else
    {
      cpt_desk_hold (desk);
      cpt_db_run_async (cpt_desk_get_shared_db (desk), &store_job, self, NULL, stored_cb,
                        g_object_ref (task));
    }
}

/* The bank's side comes first: it is quick, and without it the long reading would serve nothing. */
static void
held_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Checking *self = g_task_get_task_data (task);
  GError *error = NULL;

  self->balances = cpt_held_balances_list_finish (result, &error);
  if (self->balances == NULL || !cpt_held_balances_add_up (self->balances, &self->held, &error))
    g_task_return_error (task, error);
  else
    cpt_owed_sum_async (CPT_DESK (desk), self->progress, self->user_data, g_task_get_cancellable (task),
                        summed_cb, g_object_ref (task));
}

void
cpt_safeguarding_check_async (CptDesk *desk, const char *const *numbers, CptOwedProgress progress,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Checking *self = g_new (Checking, 1);

  *self = (Checking){ .progress = progress, .user_data = user_data };
  g_task_set_source_tag (task, cpt_safeguarding_check_async);
  g_task_set_task_data (task, self, checking_free);
  /* A check that was stored is reported, even if the agent cancelled in that instant. */
  g_task_set_check_cancellable (task, FALSE);
  cpt_held_balances_list_async (desk, numbers, cancellable, held_cb, task);
}

CptSafeguardingCheck *
cpt_safeguarding_check_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_safeguarding_check_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gpointer
list (CptTxn *txn, gpointer limit, GError **error)
{
  return cpt_safeguarding_table_list (txn, GPOINTER_TO_UINT (limit), error);
}

static const CptDbJob list_job = { CPT_DB_READ, list, NULL, g_object_unref };

void
cpt_safeguarding_list_async (CptDesk *desk, guint limit, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &list_job, GUINT_TO_POINTER (limit), cancellable, callback,
                    user_data);
}

GListModel *
cpt_safeguarding_list_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&list_job, result, error);
}
