#include "features/reconciliation/cpt-backlog.h"

#include "features/reconciliation/cpt-board-records.h"

static const CptField fields[] = {
  { .name = "key" },
  { .name = "account", .kind = CPT_FIELD_IBAN, .flags = CPT_FIELD_PERSONAL },
  { .name = "title", .flags = CPT_FIELD_PERSONAL },
  { .name = "proposed-count", .kind = CPT_FIELD_INTEGER },
  { .name = "late-count", .kind = CPT_FIELD_INTEGER },
  { .name = "date", .kind = CPT_FIELD_DATE },
};

CPT_DEFINE_RECORD (CptBacklog, cpt_backlog, fields)

typedef struct
{
  CptDate late_before;
  gboolean has_books;
  guint n_proposed, n_late;
  CptDate oldest;
} Tally;

static void
count_item (Tally *tally, const CptGroups *groups, guint32 position, const CptItem *item)
{
  CptGroupState state = cpt_groups_get_state (groups, position);
  gboolean is_late = state == CPT_GROUP_OPEN && item->booked < tally->late_before &&
                     cpt_groups_get (groups, position).rule != CPT_BY_SETTING_ASIDE;

  tally->has_books |= item->source == CPT_SOURCE_BOOKS;
  if (!cpt_item_is_movement (item) || (!is_late && state != CPT_GROUP_PROPOSED))
    return;
  tally->n_late += is_late;
  tally->n_proposed += !is_late;
  if (tally->oldest == 0 || item->booked < tally->oldest)
    tally->oldest = item->booked;
}

static void
add_backlog (GListStore *backlogs, const CptBankAccount *account, const Tally *tally)
{
  g_autofree char *title = cpt_bank_account_dup_title (account);
  g_autoptr (CptBacklog) self =
      g_object_new (CPT_TYPE_BACKLOG, "key", account->key, "account", account->number, "title", title, NULL);

  cpt_record_set_int (self, "proposed-count", tally->n_proposed);
  cpt_record_set_int (self, "late-count", tally->n_late);
  cpt_record_set_date (self, "date", tally->oldest);
  g_list_store_append (backlogs, self);
}

static void
count_in_thread (GTask *task, gpointer board, gpointer data, GCancellable *cancellable)
{
  const CptItems *items = cpt_board_get_items (board);
  guint32 n_accounts = cpt_items_get_n_accounts (items);
  g_autofree Tally *tallies = g_new0 (Tally, n_accounts);
  GListStore *backlogs = g_list_store_new (CPT_TYPE_BACKLOG);

  for (guint32 i = 0; i < n_accounts; i++)
    {
      g_autoptr (CptAccountSettings) settings =
          cpt_terms_dup_settings (cpt_board_get_terms (board), cpt_items_get_account (items, i));

      tallies[i].late_before =
          cpt_date_add_days (cpt_date_today (), -(int) cpt_record_get_int (settings, "days-after"));
    }
  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    count_item (&tallies[cpt_items_get (items, i)->account], cpt_board_get_groups (board), i,
                cpt_items_get (items, i));
  for (guint32 i = 0; i < n_accounts; i++)
    if (tallies[i].has_books && tallies[i].oldest != 0)
      add_backlog (backlogs, cpt_items_get_account (items, i), &tallies[i]);
  g_task_return_pointer (task, backlogs, g_object_unref);
}

void
cpt_backlog_list_async (CptBoard *board, GCancellable *cancellable, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (board, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_backlog_list_async);
  g_task_run_in_thread (task, count_in_thread);
}

GListModel *
cpt_backlog_list_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_backlog_list_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
