/* Gives the chain an account's statements, and stores what it decides. Only days that change are written. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "store/library/cpt-library-edit.h"
#include "store/library/cpt-library-private.h"

/* What the chain decided of a statement. */
typedef struct
{
  gint64 disputed_day, place, n_unconfirmed;
} Verdict;

typedef struct
{
  gint64 recipe, first_id, n_merged;
} StoredDay;

typedef struct
{
  CptLibraryEdit *edit;
  gint64 account;
  char *currency;
  CptChain *chain;
  GArray *verdicts; /* as they are stored, beside the chain's statements */
  GHashTable *days; /* StoredDay by date; each leaves once the chain has been asked about it */
  sqlite3_stmt *read_prints, *hold_slice;
  GError *prints_error;
} Settling;

static void
settling_clear (Settling *self)
{
  g_free (self->currency);
  cpt_chain_free (self->chain);
  g_array_unref (self->verdicts);
  g_hash_table_unref (self->days);
  sqlite3_finalize (self->read_prints);
  sqlite3_finalize (self->hold_slice);
  g_clear_error (&self->prints_error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Settling, settling_clear)

static void
load_prints_cb (const CptSlice *slice, CptPrint *prints, gpointer user_data)
{
  Settling *self = user_data;
  gsize size = slice->n_lines * sizeof *prints;

  if (self->prints_error != NULL)
    return;
  sqlite3_bind_int64 (self->read_prints, 1, slice->first_id);
  if (cpt_library_next (self->read_prints, &self->prints_error) &&
      (gsize) sqlite3_column_bytes (self->read_prints, 0) == size)
    memcpy (prints, sqlite3_column_blob (self->read_prints, 0), size);
  else if (self->prints_error == NULL)
    cpt_sql_fail_damaged (self->edit->txn, &self->prints_error);
  sqlite3_reset (self->read_prints);
}

static gboolean
load_slices (Settling *self, sqlite3_stmt *rows, CptChainStatement *statement, GError **error)
{
  CptDate day = 0;

  sqlite3_reset (rows);
  sqlite3_bind_int64 (rows, 1, statement->id);
  while (cpt_library_next (rows, error))
    {
      const CptSlice slice = { statement,
                               sqlite3_column_int (rows, 0),
                               sqlite3_column_int64 (rows, 1),
                               sqlite3_column_int (rows, 2),
                               sqlite3_column_int64 (rows, 3),
                               sqlite3_column_int64 (rows, 4),
                               sqlite3_column_int64 (rows, 5),
                               sqlite3_column_int64 (rows, 6),
                               sqlite3_column_int (rows, 7) };

      if (!cpt_date_is_valid (slice.date) || slice.date <= day || slice.date < statement->first_day ||
          slice.n_lines > CPT_MAX_FILE_SIZE / sizeof (CptPrint))
        return cpt_sql_fail_damaged (self->edit->txn, error);
      day = slice.date;
      g_array_append_val (statement->slices, slice);
    }
  return *error == NULL && (day == statement->last_day || cpt_sql_fail_damaged (self->edit->txn, error));
}

static gboolean
load_statements (Settling *self, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = NULL, slices = NULL;
  const CptPrepared statements[] = {
    { &rows,
      "SELECT id, file, format, proof, opening_date, first_day, last_day, opens_within_day, closes_within_day,"
      " ifnull ((SELECT max (id) FROM preferences WHERE winner = s.id), 0), disputed_day, place, n_unconfirmed"
      " FROM statements s WHERE account = ? ORDER BY id" },
    { &slices, "SELECT day, first_id, n_lines, opening, closing, amounts, wordings, has_jump FROM slices"
               " WHERE statement = ? ORDER BY day" },
    { &self->read_prints, "SELECT prints FROM slice_prints WHERE first_id = ?" },
    { &self->hold_slice,
      "INSERT OR REPLACE INTO days SELECT ?, day, ?, FALSE, first_id, n_lines, first_booked, last_booked"
      " FROM slices WHERE statement = ? AND day = ?" },
  };

  if (!cpt_library_prepare (self->edit->txn, statements, G_N_ELEMENTS (statements), error))
    return FALSE;
  sqlite3_bind_int64 (rows, 1, self->account);
  while (cpt_library_next (rows, error))
    {
      const CptChainStatement read = { sqlite3_column_int64 (rows, 0), sqlite3_column_int64 (rows, 1),
                                       sqlite3_column_int (rows, 2),   sqlite3_column_int (rows, 3),
                                       sqlite3_column_int (rows, 4),   sqlite3_column_int (rows, 5),
                                       sqlite3_column_int (rows, 6),   sqlite3_column_int (rows, 7),
                                       sqlite3_column_int (rows, 8),   sqlite3_column_int64 (rows, 9) };
      const Verdict verdict = { sqlite3_column_int64 (rows, 10), sqlite3_column_int64 (rows, 11),
                                sqlite3_column_int64 (rows, 12) };

      if ((guint) read.format >= CPT_N_FORMATS || (guint) read.proof > CPT_PROOF_ADVICE ||
          !cpt_date_is_valid (read.opening_date) || !cpt_date_is_valid (read.first_day) ||
          !cpt_date_is_valid (read.last_day))
        return cpt_sql_fail_damaged (self->edit->txn, error);
      g_array_append_val (self->verdicts, verdict);
      if (!load_slices (self, slices, cpt_chain_add (self->chain, &read), error))
        return FALSE;
    }
  return *error == NULL;
}

static gboolean
load_days (Settling *self, GError **error)
{
  g_autoptr (JsonNode) account = cpt_sql_query_row (
      self->edit->txn, error, "SELECT currency FROM accounts WHERE id = ?", "i", self->account);
  g_autoptr (sqlite3_stmt) rows =
      *error != NULL
          ? NULL
          : cpt_sqlite_prepare (
                self->edit->txn,
                "SELECT day, recipe, first_id, n_lines * is_merged FROM days WHERE account = ?", error);

  if (rows == NULL)
    return FALSE;
  if ((self->currency = cpt_json_dup_text (account, "currency")) == NULL)
    return cpt_sql_fail_damaged (self->edit->txn, error);
  sqlite3_bind_int64 (rows, 1, self->account);
  while (cpt_library_next (rows, error))
    {
      const StoredDay day = { sqlite3_column_int64 (rows, 1), sqlite3_column_int64 (rows, 2),
                              sqlite3_column_int64 (rows, 3) };

      g_hash_table_insert (self->days, GINT_TO_POINTER (sqlite3_column_int (rows, 0)),
                           g_memdup2 (&day, sizeof day));
    }
  return *error == NULL;
}

static gboolean
store_verdicts (Settling *self, GError **error)
{
  g_autoptr (sqlite3_stmt) update = cpt_sqlite_prepare (
      self->edit->txn,
      "UPDATE OR FAIL statements SET disputed_day = ?, place = ?, n_unconfirmed = ? WHERE id = ?", error);

  for (guint i = 0; *error == NULL && i < self->chain->statements->len; i++)
    {
      const CptChainStatement *statement = self->chain->statements->pdata[i];
      const CptSlice *last = &g_array_index (statement->slices, CptSlice, statement->slices->len - 1);
      const gint64 numbers[] = { statement->is_set_aside ? statement->disputed_day : 0,
                                 statement->is_set_aside ? 0 : last->place, statement->n_unconfirmed,
                                 statement->id };

      if (memcmp (numbers, &g_array_index (self->verdicts, Verdict, i), sizeof (Verdict)) == 0)
        continue;
      cpt_library_bind_numbers (update, numbers, G_N_ELEMENTS (numbers));
      cpt_library_step (update, error);
    }
  return *error == NULL;
}

static gboolean
store_gaps (Settling *self, GError **error)
{
  g_autoptr (sqlite3_stmt) insert =
      cpt_sql_run (self->edit->txn, error, "DELETE FROM gaps WHERE account = ?", "i", self->account)
          ? cpt_sqlite_prepare (self->edit->txn, "INSERT INTO gaps VALUES (?, ?, ?)", error)
          : NULL;

  for (guint i = 0; *error == NULL && i < self->chain->gaps->len; i++)
    {
      const CptChainGap *gap = &g_array_index (self->chain->gaps, CptChainGap, i);

      cpt_library_bind_numbers (insert, (const gint64[]){ self->account, gap->before->id, gap->after->id },
                                3);
      cpt_library_step (insert, error);
    }
  return *error == NULL;
}

static guint64
hash_lines (guint64 state, const GArray *all_lines)
{
  for (const CptLines *lines = (void *) all_lines->data, *end = lines + all_lines->len; lines < end; lines++)
    state = cpt_hash_mix (cpt_hash_mix (state, lines->slice->first_id + lines->first),
                          2 * lines->n_lines + lines->is_batch);
  return cpt_hash_mix (state, all_lines->len);
}

/* Returns: (nullable): the earliest statement of @day, if all of them say the very same of it. */
static const CptChainStatement *
find_first_of_copies (const CptChainDay *day)
{
  const CptLines *held = &g_array_index (day->held, CptLines, 0);
  const CptChainStatement *first = held->slice->statement;

  if (day->held->len > 1 || held->n_lines < held->slice->n_lines)
    return NULL;
  for (guint i = 0; i < day->repeated->len; i++)
    {
      const CptLines *lines = &g_array_index (day->repeated, CptLines, i);

      if (lines->n_lines != held->n_lines || lines->slice->wordings != held->slice->wordings)
        return NULL;
      if (lines->slice->statement->id < first->id)
        first = lines->slice->statement;
    }
  return first;
}

static gboolean
store_day (Settling *self, const CptChainDay *day, gint64 recipe, GError **error)
{
  const CptSlice *slice = g_array_index (day->held, CptLines, 0).slice;
  const CptChainStatement *first = find_first_of_copies (day);
  CptRun run;

  if (first != NULL)
    {
      cpt_library_edit_count_added (self->edit, first, slice->n_lines);
      cpt_library_bind_numbers (
          self->hold_slice, (const gint64[]){ self->account, recipe, slice->statement->id, day->date }, 4);
      return cpt_library_step (self->hold_slice, error);
    }
  return cpt_library_edit_merge_day (self->edit, day, self->currency, &run, error) &&
         cpt_sql_run (self->edit->txn, error,
                      "INSERT OR REPLACE INTO days VALUES (?, ?, ?, TRUE, ?, ?, ?, ?)", "iiiiiii",
                      self->account, (gint64) day->date, recipe, run.first_id, (gint64) run.n_lines,
                      (gint64) run.first_booked, (gint64) run.last_booked);
}

static gboolean
store_days (Settling *self, GError **error)
{
  CptTxn *txn = self->edit->txn;
  const StoredDay *stored;
  GHashTableIter iter;
  gpointer date;

  for (guint i = 0; i < self->chain->days->len; i++)
    {
      const CptChainDay *day = self->chain->days->pdata[i];
      gint64 recipe = (gint64) hash_lines (hash_lines (0, day->held), day->repeated);

      if (day->held->len == 0)
        continue;
      stored = g_hash_table_lookup (self->days, GUINT_TO_POINTER (day->date));
      if ((stored == NULL || stored->recipe != recipe) &&
          ((stored != NULL && !cpt_run_delete (txn, stored->first_id, stored->n_merged, error)) ||
           !store_day (self, day, recipe, error)))
        return FALSE;
      g_hash_table_remove (self->days, GUINT_TO_POINTER (day->date));
    }
  for (g_hash_table_iter_init (&iter, self->days);
       g_hash_table_iter_next (&iter, &date, (gpointer *) &stored);)
    if (!cpt_run_delete (txn, stored->first_id, stored->n_merged, error) ||
        !cpt_sql_run (txn, error, "DELETE FROM days WHERE account = ? AND day = ?", "ii", self->account,
                      (gint64) GPOINTER_TO_INT (date)))
      return FALSE;
  return TRUE;
}

gboolean
cpt_library_edit_settle (CptLibraryEdit *edit, gint64 account, GError **error)
{
  g_auto (Settling) self = { edit, account, .verdicts = g_array_new (FALSE, FALSE, sizeof (Verdict)),
                             .days = g_hash_table_new_full (NULL, NULL, NULL, g_free) };

  self.chain = cpt_chain_new (load_prints_cb, &self);
  if (!load_statements (&self, error) || !load_days (&self, error))
    return FALSE;
  if (!cpt_chain_decide (self.chain))
    return cpt_fail (
        error, CPT_ERROR_TOO_LARGE,
        _ ("The statements of one account would cover more than five million days between them."));
  if (self.prints_error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&self.prints_error));
      return FALSE;
    }
  return store_verdicts (&self, error) && store_gaps (&self, error) && store_days (&self, error);
}
