#include "store/library/cpt-running-balances.h"

#include <stdlib.h>

#include "store/library/chain/cpt-chain.h"
#include "store/library/cpt-library-private.h"

typedef struct
{
  gint64 movement;
  CptMoney balance;
} Step;

typedef struct
{
  GArray *steps;
  CptMoney balance;
  gboolean has_overflowed;
} Walk;

/* Deleted movements too: the bank counted them in the balances that it stated. */
static void
step_cb (const CptIndexHit *hit, gpointer user_data)
{
  Walk *self = user_data;
  CptMoney amount = self->balance;

  amount.minor = hit->entry->amount;
  amount.decimals = hit->entry->decimals;
  self->has_overflowed = self->has_overflowed || !cpt_money_add (&self->balance, &amount, NULL);
  if (!self->has_overflowed)
    g_array_append_vals (self->steps, (&(Step){ hit->id, self->balance }), 1);
}

static int
compare_steps (gconstpointer a, gconstpointer b)
{
  return CPT_ORDER (((const Step *) a)->movement, ((const Step *) b)->movement);
}

GArray *
cpt_running_balances_read (CptTxn *txn, gint64 statement, GError **error)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (Step));

  if (statement == 0)
    return g_steal_pointer (&steps);

  g_autoptr (CptMovementQuery) query =
      g_object_new (CPT_TYPE_MOVEMENT_QUERY, "statement-id", statement, NULL);
  g_autoptr (sqlite3_stmt) row = cpt_sqlite_prepare (
      txn,
      "SELECT opening, opening_decimals, currency FROM statements s JOIN accounts a ON a.id = account WHERE s.id = ? AND proof < ?",
      error);
  if (row == NULL)
    return NULL;
  cpt_library_bind_numbers (row, (const gint64[]){ statement, CPT_PROOF_LISTING }, 2);
  if (cpt_library_next (row, error) &&
      (cpt_library_column_is_money (row, 0) || cpt_sql_fail_damaged (txn, error)))
    cpt_index_scan (txn, query, FALSE, NULL, step_cb,
                    &(Walk){ steps, cpt_library_column_money (row, 0, cpt_library_column_text (row, 2)) },
                    error);
  g_array_sort (steps, compare_steps);
  return *error == NULL ? g_steal_pointer (&steps) : NULL;
}

const CptMoney *
cpt_running_balances_find (const GArray *balances, gint64 movement)
{
  const Step *step = balances->len > 0 ? bsearch (&(Step){ movement }, balances->data, balances->len,
                                                  sizeof *step, compare_steps)
                                       : NULL;

  return step != NULL ? &step->balance : NULL;
}
