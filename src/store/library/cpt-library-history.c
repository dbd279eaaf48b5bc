/* An account's balance day by day, and its money in and out month by month. */

#include "store/library/cpt-library-private.h"

typedef struct
{
  CptSums moved; /* deleted movements too: the bank counted them in the balances that it stated */
  gboolean is_stated;
  CptMoney stated;
} Day;

typedef struct
{
  CptMovementQuery *query;
  CptMoney zero;
  GTree *days;   /* CptDate to Day */
  GTree *months; /* its first day to CptSums */
  gboolean is_damaged;
} History;

static int
compare_dates (gconstpointer a, gconstpointer b, gpointer user_data)
{
  return GPOINTER_TO_INT (a) - GPOINTER_TO_INT (b);
}

static Day *
get_day (History *self, CptDate date)
{
  Day *day = g_tree_lookup (self->days, GUINT_TO_POINTER (date));

  if (day == NULL)
    {
      g_tree_insert (self->days, GUINT_TO_POINTER (date), day = g_new0 (Day, 1));
      cpt_sums_init (&day->moved, self->zero.currency);
    }
  return day;
}

static void
count_movement (const CptIndexHit *hit, gpointer user_data)
{
  History *self = user_data;
  CptDate first = hit->entry->booking_date - cpt_date_day (hit->entry->booking_date) + 1;
  CptSums *month = g_tree_lookup (self->months, GUINT_TO_POINTER (first));

  self->is_damaged |= !cpt_date_is_valid (hit->entry->booking_date);
  if (month == NULL)
    {
      g_tree_insert (self->months, GUINT_TO_POINTER (first), month = g_new (CptSums, 1));
      cpt_sums_init (month, self->zero.currency);
    }
  if (!hit->is_deleted)
    cpt_sums_add (month, hit->entry->amount, hit->entry->decimals);
  cpt_sums_add (&get_day (self, hit->entry->booking_date)->moved, hit->entry->amount, hit->entry->decimals);
}

/* The last closing balance of a day stands for its end. Without one, the first opening balance of the next
 * does. */
static void
state_balances (History *self, GListModel *newest_first, gboolean are_closing)
{
  guint n_statements = g_list_model_get_n_items (newest_first);

  for (guint i = 0; i < n_statements; i++)
    {
      g_autoptr (CptLibraryStatement) statement =
          g_list_model_get_item (newest_first, are_closing ? i : n_statements - 1 - i);
      const CptMoney *balance = cpt_record_get_money (statement, are_closing ? "closing" : "opening");
      Day *day = balance != NULL
                     ? get_day (self, cpt_record_get_date (statement, are_closing ? "closing-date" : "eve"))
                     : NULL;

      if (day == NULL || day->is_stated)
        continue;
      day->stated = *balance;
      day->is_stated = TRUE;
    }
}

/* Between the balances that the bank states, movements carry the line. */
static void
add_balances (const History *self, CptAccountHistory *history)
{
  gboolean is_known = FALSE;
  CptMoney balance = self->zero;
  GTreeNode *last = g_tree_node_last (self->days);

  while (last != NULL && !((Day *) g_tree_node_value (last))->is_stated)
    last = g_tree_node_previous (last);
  for (GTreeNode *node = g_tree_node_first (self->days); last != NULL && node != g_tree_node_next (last);
       node = g_tree_node_next (node))
    {
      const Day *day = g_tree_node_value (node);

      if (day->is_stated)
        balance = day->stated;
      is_known = day->is_stated ||
                 (is_known && !day->moved.overflowed && cpt_money_add (&balance, &day->moved.credits, NULL) &&
                  cpt_money_add (&balance, &day->moved.debits, NULL));
      if (!is_known || g_tree_node_key (node) == NULL)
        continue;

      g_autoptr (CptDailyBalance) point = g_object_new (CPT_TYPE_DAILY_BALANCE, NULL);
      cpt_record_set_date (point, "date", GPOINTER_TO_UINT (g_tree_node_key (node)));
      cpt_record_set_money (point, "balance", &balance);
      cpt_record_append (history, "balances", point);
    }
}

static gpointer
read_history (CptTxn *txn, gpointer data, GError **error)
{
  History *self = data;

  if (!cpt_index_scan (txn, self->query, FALSE, NULL, count_movement, self, error) ||
      (self->is_damaged && !cpt_sql_fail_damaged (txn, error)))
    return NULL;

  CptAccountHistory *history = g_object_new (CPT_TYPE_ACCOUNT_HISTORY, NULL);
  add_balances (self, history);
  for (GTreeNode *node = g_tree_node_last (self->months); node != NULL; node = g_tree_node_previous (node))
    {
      g_autoptr (CptMovementTotal) month = cpt_sums_to_record (g_tree_node_value (node));

      cpt_record_set_date (month, "date", GPOINTER_TO_UINT (g_tree_node_key (node)));
      cpt_record_append (history, "months", month);
    }
  return history;
}

static void
history_free (gpointer data)
{
  History *self = data;

  g_object_unref (self->query);
  g_tree_unref (self->days);
  g_tree_unref (self->months);
  g_free (self);
}

static const CptDbJob history_job = { CPT_DB_READ_CONCURRENT, read_history, history_free, g_object_unref };

void
cpt_library_get_history_async (CptLibrary *self, CptLibraryAccount *account, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data)
{
  History *history = g_new (History, 1);

  *history = (History){ g_object_new (CPT_TYPE_MOVEMENT_QUERY, NULL),
                        cpt_money_make (0, cpt_record_get_text (account, "currency")),
                        g_tree_new_full (compare_dates, NULL, NULL, g_free),
                        g_tree_new_full (compare_dates, NULL, NULL, g_free) };
  cpt_record_set_int (history->query, "account-id", cpt_record_get_int (account, "id"));
  state_balances (history, cpt_record_get_list (account, "statements"), TRUE);
  state_balances (history, cpt_record_get_list (account, "statements"), FALSE);
  cpt_db_run_async (cpt_library_get_db (self), &history_job, history, cancellable, callback, user_data);
}

CptAccountHistory *
cpt_library_get_history_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&history_job, result, error);
}
