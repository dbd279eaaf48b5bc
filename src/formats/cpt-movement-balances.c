#include "formats/cpt-movement-balances.h"

#include <string.h>

#define NO_BALANCE G_MAXUINT8

/* Nine bytes a movement. */
struct _CptMovementBalances
{
  gint64 *minors;
  guint8 *decimals; /* or NO_BALANCE */
};

static void
add_statement (CptMovementBalances *self, CptMovementReader *reader, const CptStatementData *statement,
               GCancellable *cancellable)
{
  CptMoney balance = statement->opening;
  guint end = statement->first_movement + statement->n_movements;

  for (guint index = statement->first_movement; index < end; index++)
    {
      if (g_cancellable_is_cancelled (cancellable) ||
          !cpt_money_add (&balance, &cpt_movement_reader_get (reader, index)->amount, NULL))
        return;
      self->minors[index] = balance.minor;
      self->decimals[index] = balance.decimals;
    }
}

CptMovementBalances *
cpt_movement_balances_new (CptStatementFile *file, GCancellable *cancellable)
{
  CptMovementBalances *self = g_atomic_rc_box_new (CptMovementBalances);
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (file);
  gsize size = (gsize) cpt_statement_file_get_n_movements (file) + 1;

  self->minors = g_new (gint64, size);
  self->decimals = memset (g_malloc (size), NO_BALANCE, size);
  for (guint i = 0; i < cpt_statement_file_get_n_statements (file); i++)
    if (cpt_statement_file_get_statement (file, i)->balances != CPT_BALANCES_NONE)
      add_statement (self, reader, cpt_statement_file_get_statement (file, i), cancellable);
  return self;
}

CptMovementBalances *
cpt_movement_balances_ref (CptMovementBalances *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  CptMovementBalances *self = data;

  g_free (self->minors);
  g_free (self->decimals);
}

void
cpt_movement_balances_unref (CptMovementBalances *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

gboolean
cpt_movement_balances_get (const CptMovementBalances *self, guint index, const char *currency,
                           CptMoney *balance)
{
  if (self->decimals[index] == NO_BALANCE)
    return FALSE;
  *balance = (CptMoney){ .minor = self->minors[index], .decimals = self->decimals[index] };
  g_strlcpy (balance->currency, currency, sizeof balance->currency);
  return TRUE;
}
