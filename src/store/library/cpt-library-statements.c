#include "store/library/cpt-library-statements.h"

#include <glib/gi18n.h>

#include "store/library/cpt-library-private.h"

/* The most days between two statements of one series. */
#define LONGEST_PAUSE 8
/* A day may have thousands of statements, and as many conflicts. */
#define MAX_MORE_BELIEVED 20

enum
{
  ID,
  FILE_ID,
  FRAME,
  PROOF,
  FIRST_DAY,
  LAST_DAY,
  DISPUTED_DAY,
  IS_COPY,
  IS_SETTLED,
  UNCONFIRMED,
  FILE_NAME,
  COMPANION,
  FORMAT,
  OPENING_DATE,
  CLOSING_DATE,
  COUNT,
  CHECK,
  CURRENCY,
  CLOSING_CURRENCY,
  FIRST_AMOUNT
};

static const char *const amounts[] = { "closing", "opening", "credits", "debits" };

static gboolean
is_sound (sqlite3_stmt *row)
{
  for (guint i = 0; i < G_N_ELEMENTS (amounts); i++)
    if (!cpt_library_column_is_money (row, FIRST_AMOUNT + 2 * i))
      return FALSE;
  return cpt_library_column_is_date (row, OPENING_DATE) && cpt_library_column_is_date (row, CLOSING_DATE) &&
         cpt_library_column_is_date (row, FIRST_DAY) && cpt_library_column_is_date (row, LAST_DAY) &&
         (guint) sqlite3_column_int (row, FORMAT) < CPT_N_FORMATS;
}

static CptLibraryStatement *
read_record (sqlite3_stmt *row)
{
  CptLibraryStatement *statement = g_object_new (CPT_TYPE_LIBRARY_STATEMENT, NULL);
  const char *currency = cpt_library_column_text (row, CURRENCY);

  cpt_record_set_int (statement, "id", sqlite3_column_int64 (row, ID));
  cpt_record_set_int (statement, "file-id", sqlite3_column_int64 (row, FILE_ID));
  cpt_record_set_text (statement, "file-name", cpt_library_column_text (row, FILE_NAME));
  if (sqlite3_column_type (row, COMPANION) != SQLITE_NULL)
    cpt_record_set_int (statement, "companion-id", sqlite3_column_int64 (row, COMPANION));
  cpt_record_set_text (statement, "format", cpt_statement_format_get_name (sqlite3_column_int (row, FORMAT)));
  cpt_record_set_text (statement, "currency", currency);
  cpt_record_set_date (statement, "opening-date", sqlite3_column_int (row, OPENING_DATE));
  cpt_record_set_date (statement, "closing-date", sqlite3_column_int (row, CLOSING_DATE));
  cpt_record_set_date (statement, "eve", cpt_date_add_days (sqlite3_column_int (row, FIRST_DAY), -1));
  cpt_record_set_int (statement, "movement-count", sqlite3_column_int64 (row, COUNT));
  cpt_record_set_text (statement, "check", cpt_library_column_text (row, CHECK));
  for (guint i = sqlite3_column_int (row, PROOF) < CPT_PROOF_LISTING ? 0 : 2; i < G_N_ELEMENTS (amounts); i++)
    {
      CptMoney money = cpt_library_column_money (
          row, FIRST_AMOUNT + 2 * i, i == 0 ? cpt_library_column_text (row, CLOSING_CURRENCY) : currency);

      cpt_record_set_money (statement, amounts[i], &money);
    }
  return statement;
}

static void
row_free (gpointer row)
{
  g_object_unref (((CptStatementRow *) row)->record);
  g_free (row);
}

GPtrArray *
cpt_statement_rows_read (CptTxn *txn, gint64 account, GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (row_free);
  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      txn,
      "SELECT s.id, file, frame, proof, first_day, last_day, disputed_day, " CPT_SQL_IS_COPY ","
      "  EXISTS (SELECT 1 FROM preferences JOIN statements w ON w.id = winner WHERE loser = s.id AND w.disputed_day = 0),"
      "  n_unconfirmed, f.name, ifnull ((SELECT id FROM files WHERE companion_of = file),"
      "   (SELECT c.id FROM downloads d JOIN files c ON companion_of = d.file"
      "    WHERE d.account = s.account AND d.closing_date = s.closing_date)),"
      "  format, opening_date, closing_date, n_movements, check_word, currency, closing_currency, closing, closing_decimals,"
      "  opening, opening_decimals, credits, credits_decimals, debits, debits_decimals"
      " FROM statements s JOIN files f ON f.id = file JOIN accounts a ON a.id = account WHERE account = ?"
      " ORDER BY last_day, place, first_day DESC, s.id",
      error);

  if (rows == NULL)
    return NULL;
  sqlite3_bind_int64 (rows, 1, account);
  while (cpt_library_next (rows, error) && (is_sound (rows) || cpt_sql_fail_damaged (txn, error)))
    {
      const CptStatementRow row = { read_record (rows),
                                    sqlite3_column_int64 (rows, ID),
                                    sqlite3_column_int64 (rows, FILE_ID),
                                    sqlite3_column_int64 (rows, FRAME),
                                    sqlite3_column_int (rows, PROOF),
                                    sqlite3_column_int (rows, FIRST_DAY),
                                    sqlite3_column_int (rows, LAST_DAY),
                                    sqlite3_column_int (rows, DISPUTED_DAY),
                                    sqlite3_column_int (rows, IS_COPY),
                                    sqlite3_column_int (rows, IS_SETTLED),
                                    sqlite3_column_int (rows, UNCONFIRMED) };

      g_ptr_array_add (all, g_memdup2 (&row, sizeof row));
    }
  return *error == NULL ? g_steal_pointer (&all) : NULL;
}

static void
conflict_free (gpointer data)
{
  CptConflict *self = data;

  g_ptr_array_unref (self->set_aside);
  g_ptr_array_unref (self->believed);
  g_free (self);
}

static guint64
get_balance (const CptStatementRow *row, const char *name)
{
  const CptMoney *balance = cpt_record_get_money (row->record, name);

  return balance != NULL ? cpt_units_make (balance->minor, balance->decimals) : (guint64) row->id;
}

static gboolean
is_sequel (const CptConflict *conflict, const CptStatementRow *row)
{
  const CptStatementRow *last = conflict->set_aside->pdata[conflict->set_aside->len - 1];
  int pause = cpt_date_days_between (last->last_day, row->first_day);

  return row->proof < CPT_PROOF_LISTING &&
         cpt_money_equal (cpt_record_get_money (last->record, "closing"),
                          cpt_record_get_money (row->record, "opening")) &&
         last->is_settled == row->is_settled && pause <= LONGEST_PAUSE &&
         (pause > 0 || (pause == 0 && get_balance (row, "opening") != get_balance (row, "closing") &&
                        get_balance (last, "opening") != get_balance (last, "closing")));
}

/* A listing that is refused between two statements has none on its own days, so the one before stands for
 * them. */
static void
find_believed (CptConflict *self, const GPtrArray *believed)
{
  const CptStatementRow *first = self->set_aside->pdata[0];
  CptDate from = G_MAXUINT32, to = 0;
  gpointer before = NULL;

  for (guint i = 0; i < self->set_aside->len; i++)
    {
      from = MIN (from, ((CptStatementRow *) self->set_aside->pdata[i])->disputed_day);
      to = MAX (to, ((CptStatementRow *) self->set_aside->pdata[i])->disputed_day);
    }
  for (guint i = 0; i < believed->len && self->believed->len < self->set_aside->len + MAX_MORE_BELIEVED; i++)
    {
      CptStatementRow *row = believed->pdata[i];

      if (row->first_day <= to && row->last_day >= from)
        g_ptr_array_add (self->believed, row);
      else if (row->last_day < first->disputed_day || before == NULL)
        before = row;
    }
  if (self->believed->len == 0 && before != NULL)
    g_ptr_array_add (self->believed, before);
}

GPtrArray *
cpt_conflicts_find (const GPtrArray *rows)
{
  GPtrArray *conflicts = g_ptr_array_new_with_free_func (conflict_free);
  g_autoptr (GHashTable) by_frame = cpt_tally_new (), by_closing = cpt_tally_new ();
  g_autoptr (GPtrArray) believed = g_ptr_array_new ();

  for (guint i = 0; i < rows->len; i++)
    {
      CptStatementRow *row = rows->pdata[i];

      if (row->disputed_day == 0)
        {
          if (row->proof != CPT_PROOF_ADVICE)
            g_ptr_array_add (believed, row);
          continue;
        }

      /* Both tallies hold a conflict's position, from 1. */
      guint number = cpt_tally_get (row->is_copy ? by_frame : by_closing,
                                    row->is_copy ? (guint64) row->frame : get_balance (row, "opening"));
      if (number == 0 || (!row->is_copy && !is_sequel (conflicts->pdata[number - 1], row)))
        {
          g_ptr_array_add (conflicts, g_memdup2 (&(CptConflict){ g_ptr_array_new (), g_ptr_array_new () },
                                                 sizeof (CptConflict)));
          number = conflicts->len;
        }
      g_ptr_array_add (((CptConflict *) conflicts->pdata[number - 1])->set_aside, row);
      cpt_tally_set (by_frame, row->frame, number);
      cpt_tally_set (by_closing, get_balance (row, "closing"), number);
    }
  for (guint i = 0; i < conflicts->len; i++)
    find_believed (conflicts->pdata[i], believed);
  return conflicts;
}

gint64
cpt_conflict_get_id (const CptConflict *self)
{
  return ((CptStatementRow *) self->set_aside->pdata[0])->id;
}

/* Another copy of what the agent has turned down asks nothing new. */
gboolean
cpt_conflict_is_settled (const CptConflict *self)
{
  return ((CptStatementRow *) self->set_aside->pdata[0])->is_settled;
}

CptLibraryConflict *
cpt_conflict_to_record (const CptConflict *self, gint64 account)
{
  CptLibraryConflict *record =
      g_object_new (CPT_TYPE_LIBRARY_CONFLICT, "id", cpt_conflict_get_id (self), "account-id", account, NULL);
  const GPtrArray *sides[] = { self->believed, self->set_aside };

  cpt_record_set_date (record, "from", ((CptStatementRow *) self->set_aside->pdata[0])->first_day);
  cpt_record_set_date (record, "to",
                       ((CptStatementRow *) self->set_aside->pdata[self->set_aside->len - 1])->last_day);
  cpt_record_set_boolean (record, "settled", cpt_conflict_is_settled (self));
  for (guint side = 0; side < G_N_ELEMENTS (sides); side++)
    for (guint i = 0; i < sides[side]->len; i++)
      if (i == 0 || !((CptStatementRow *) sides[side]->pdata[i])->is_copy)
        cpt_record_append (record, side == 0 ? "believed" : "set-aside",
                           ((CptStatementRow *) sides[side]->pdata[i])->record);
  return record;
}

CptLibraryNotice *
cpt_conflict_to_notice (const CptConflict *self)
{
  const CptStatementRow *loser = self->set_aside->pdata[0];
  const CptStatementRow *winner = self->believed->len > 0 ? self->believed->pdata[0] : loser;
  g_autofree char *day = cpt_format_date (loser->disputed_day);
  CptLibraryNotice *notice = cpt_library_notice_new (
      "conflict", loser->disputed_day,
      /* Translators: two names of files, then a date */
      g_strdup_printf (
          _ ("“%s” and “%s” contradict each other on %s. The library follows the first until you choose."),
          cpt_record_get_text (winner->record, "file-name"), cpt_record_get_text (loser->record, "file-name"),
          day));
  g_autofree char *figures = g_strjoin ("/", cpt_record_get_text (winner->record, "file-name"),
                                        cpt_record_get_text (loser->record, "file-name"), NULL);

  cpt_record_set_text (notice, "figures", figures);
  cpt_record_set_int (notice, "conflict-id", cpt_conflict_get_id (self));
  return notice;
}
