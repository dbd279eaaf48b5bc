#include "formats/cpt-statement-export.h"

#include "formats/cpt-movement-balances.h"
#include "formats/cpt-movement-writer.h"

typedef struct
{
  CptMovementWriter *writer;
  CptMovementReader *reader;
  CptMovementBalances *balances; /* (nullable) */
  int *n_done;
  GCancellable *cancellable;
} Export;

static gboolean
export_movement (Export *self, guint index, GError **error)
{
  const CptMovementData *movement = cpt_movement_reader_get (self->reader, index);
  CptMoney balance;
  gboolean has_balance =
      self->balances != NULL &&
      cpt_movement_balances_get (self->balances, index, movement->amount.currency, &balance);

  if (self->n_done != NULL)
    g_atomic_int_inc (self->n_done);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error) &&
         cpt_movement_writer_add (self->writer, movement, has_balance ? &balance : NULL, NULL, NULL, error);
}

/* @is_chosen: (nullable): for each movement of the file. An account with none chosen is left out. */
static gboolean
export_account (Export *self, const CptStatementAccount *account, const guint8 *is_chosen, GError **error)
{
  gboolean is_begun = is_chosen == NULL;

  if (is_begun)
    cpt_movement_writer_begin_account (self->writer, &account->summary);
  for (guint i = 0; i < account->statements->len; i++)
    {
      const CptStatementData *statement = g_ptr_array_index (account->statements, i);

      for (guint index = statement->first_movement;
           index < statement->first_movement + statement->n_movements; index++)
        {
          if (is_chosen != NULL && !is_chosen[index])
            continue;
          if (!is_begun)
            cpt_movement_writer_begin_account (self->writer, &account->summary);
          is_begun = TRUE;
          if (!export_movement (self, index, error))
            return FALSE;
        }
    }
  return TRUE;
}

static gboolean
export_accounts (Export *self, CptStatementFile *file, GArray *positions, GError **error)
{
  g_autofree guint8 *is_chosen =
      positions != NULL ? g_new0 (guint8, cpt_statement_file_get_n_movements (file) + 1) : NULL;

  for (guint i = 0; positions != NULL && i < positions->len; i++)
    is_chosen[g_array_index (positions, guint, i)] = TRUE;
  for (guint i = 0; i < cpt_statement_file_get_n_accounts (file); i++)
    if (!export_account (self, cpt_statement_file_get_account (file, i), is_chosen, error))
      return FALSE;
  return TRUE;
}

static int
compare_positions (gconstpointer a, gconstpointer b)
{
  return (*(const guint *) a > *(const guint *) b) - (*(const guint *) a < *(const guint *) b);
}

/* Returns: (transfer full) (element-type guint): in the order of the file, without what it says twice. */
static GArray *
list_distinct (CptStatementFile *file)
{
  GArray *positions = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < cpt_statement_file_get_n_accounts (file); i++)
    {
      const GPtrArray *statements = cpt_statement_file_get_account (file, i)->distinct;

      for (guint j = 0; j < statements->len; j++)
        {
          const CptStatementData *statement = statements->pdata[j];

          for (guint index = statement->first_movement;
               index < statement->first_movement + statement->n_movements; index++)
            g_array_append_val (positions, index);
        }
    }
  g_array_sort (positions, compare_positions);
  return positions;
}

gboolean
cpt_statement_file_export (CptStatementFile *self, GArray *positions, GFile *file, CptExportFormat format,
                           int *n_done, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptMovementWriter) writer = cpt_movement_writer_new (file, format, CPT_TYPE_MOVEMENT, error);
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (self);
  g_autoptr (CptMovementBalances) balances =
      writer != NULL && format != CPT_EXPORT_OFX ? cpt_movement_balances_new (self, cancellable) : NULL;
  Export export = { writer, reader, balances, n_done, cancellable };

  if (writer == NULL)
    return FALSE;
  if (format == CPT_EXPORT_OFX)
    return export_accounts (&export, self, positions, error) &&
           cpt_movement_writer_finish (writer, cancellable, error);

  g_autoptr (GArray) rows = positions != NULL ? g_array_ref (positions) : list_distinct (self);
  for (guint i = 0; i < rows->len; i++)
    if (!export_movement (&export, g_array_index (rows, guint, i), error))
      return FALSE;
  return cpt_movement_writer_finish (writer, cancellable, error);
}
