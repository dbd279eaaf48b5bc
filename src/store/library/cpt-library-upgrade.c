/* Version 1 paired lines by their wording, and so could count a movement twice. It kept every original file,
 * and this reads them all again, in the order in which they came. */

#include "store/library/cpt-index-text.h"
#include "store/library/cpt-library-edit.h"
#include "store/library/cpt-library-private.h"

#include <string.h>

/* A statement's "members" had this many bytes for each line, of which the first were its movement's id. */
#define MEMBER_SIZE 32

#define SELECT_MOVEMENTS                                                                                          \
  "SELECT id, account, amount, decimals, format, booking_date, value_date, unavailable, exempt, code, bank_code," \
  " reject_code, label, entry_number, reference, counterparty, remittance, details FROM former_movements"

/* The lines of a statement, as version 1 stored them. */
typedef struct
{
  CptTxn *txn;
  sqlite3_stmt *row;
  const char *members;
  const char *currency;
  CptMovementData movement;
} Members;

static CptMovementData
peek_movement (sqlite3_stmt *row, const char *currency)
{
  CptLine line = { { .amount = cpt_library_column_money (row, 2, currency),
                     .format = sqlite3_column_int (row, 4),
                     .booking_date = sqlite3_column_int (row, 5),
                     .value_date = sqlite3_column_int (row, 6),
                     .is_unavailable = sqlite3_column_int (row, 7),
                     .is_exempt = sqlite3_column_int (row, 8) } };
  const char **texts[] = CPT_LINE_TEXTS (&line);

  for (int i = 0; i < (int) G_N_ELEMENTS (texts); i++)
    *texts[i] = 9 + i < sqlite3_column_count (row) ? cpt_library_column_text (row, 9 + i) : "";
  return line.data;
}

static const CptMovementData *
get_member (gpointer source, guint index, gboolean only_dates, GError **error)
{
  Members *self = source;
  gint64 id;

  memcpy (&id, self->members + (gsize) index * MEMBER_SIZE, sizeof id);
  sqlite3_reset (self->row);
  sqlite3_bind_int64 (self->row, 1, id);
  if (!cpt_library_next (self->row, error) || !cpt_library_column_is_money (self->row, 2) ||
      !cpt_library_column_is_date (self->row, 5))
    {
      if (*error == NULL)
        cpt_sql_fail_damaged (self->txn, error);
      return NULL;
    }
  self->movement = peek_movement (self->row, self->currency);
  return &self->movement;
}

static gboolean
add_former_statement (CptLibraryEdit *edit, gint64 file, sqlite3_stmt *row, sqlite3_stmt *movement,
                      GError **error)
{
  const char *number = cpt_library_column_text (row, 0), *currency = cpt_library_column_text (row, 1);
  Members members = { edit->txn, movement, sqlite3_column_blob (row, 2), currency };
  const CptStatementData statement = {
    sqlite3_column_int (row, 3),
    number,
    number,
    "",
    "",
    "",
    cpt_library_column_text (row, 4),
    sqlite3_column_int (row, 5),
    sqlite3_column_int (row, 6),
    cpt_library_column_money (row, 7, currency),
    cpt_library_column_money (row, 9, cpt_library_column_text (row, 15)),
    cpt_library_column_money (row, 11, currency),
    cpt_library_column_money (row, 13, currency),
    sqlite3_column_int (row, 16),
    .n_movements = sqlite3_column_bytes (row, 2) / MEMBER_SIZE,
  };

  for (int column = 7; column <= 13; column += 2)
    if (!cpt_library_column_is_money (row, column))
      return cpt_sql_fail_damaged (edit->txn, error);
  if (!cpt_date_is_valid (statement.opening_date) || !cpt_date_is_valid (statement.closing_date) ||
      (guint) statement.format > CPT_FORMAT_CAMT053)
    return cpt_sql_fail_damaged (edit->txn, error);
  return cpt_library_edit_add_statement (edit, file, &statement, get_member, &members, error);
}

/* For an original that can no longer be read: its statements must not be lost with it. */
static gboolean
add_former_statements (CptLibraryEdit *edit, gint64 file, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = NULL, movement = NULL;
  const CptPrepared statements[] = {
    { &rows,
      "SELECT number, currency, members, format, holder, opening_date, closing_date, opening, opening_decimals, closing,"
      " closing_decimals, credits, credits_decimals, debits, debits_decimals, closing_currency, balanced"
      " FROM former_statements s JOIN former_accounts a ON a.id = account WHERE file = ? ORDER BY s.id" },
    { &movement, SELECT_MOVEMENTS " WHERE id = ?" },
  };

  if (!cpt_library_prepare (edit->txn, statements, G_N_ELEMENTS (statements), error))
    return FALSE;
  sqlite3_bind_int64 (rows, 1, file);
  while (cpt_library_next (rows, error) && add_former_statement (edit, file, rows, movement, error))
    continue;
  return *error == NULL;
}

static gboolean
read_again (CptLibraryEdit *edit, gint64 id, GError **error)
{
  g_autoptr (CptAttachment) original = cpt_library_read_file (edit->txn, id, error);

  if (original == NULL)
    return FALSE;

  g_autoptr (CptStatementFile) file =
      cpt_statement_file_parse (cpt_attachment_get_bytes (original), NULL, NULL, NULL);
  g_autofree char *fingerprint = cpt_attachment_make_fingerprint (original);
  return cpt_sql_run (edit->txn, error, "UPDATE files SET fingerprint = ? WHERE id = ?", "si", fingerprint,
                      id) &&
         (file != NULL && cpt_library_check_accounts_named (file, NULL)
              ? cpt_library_edit_add_file (edit, id, file, error)
              : add_former_statements (edit, id, error));
}

/* Version 1 kept the service's names on the account, and did not note which download brought a deletion. */
static gboolean
carry_downloads (CptLibraryEdit *edit, JsonNode *former, GError **error)
{
  gint64 from = cpt_json_get_int (former, "id", 0);
  gint64 to = cpt_library_edit_find_account (edit, cpt_json_get_string (former, "number"),
                                             cpt_json_get_string (former, "currency"), error);

  return to != 0 &&
         cpt_sql_run (
             edit->txn, error,
             "INSERT INTO downloads SELECT d.id, $1, file, closing_date, n_announced, n_read, NULL, name, holder, bank"
             " FROM former_downloads d JOIN former_accounts a ON a.id = account WHERE account = $2",
             "ii", to, from) &&
         cpt_sql_run (
             edit->txn, error,
             "INSERT INTO reported_deletions SELECT id, $1, transaction_id, booking_date, value_date, deleted_at, label, amount,"
             " decimals, NULL FROM former_deletions WHERE account = $2",
             "ii", to, from);
}

static gboolean
keep_former_ids (CptTxn *txn, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = NULL, insert = NULL;
  const CptPrepared statements[] = {
    { &rows, SELECT_MOVEMENTS }, { &insert, "INSERT OR FAIL INTO former_ids VALUES (?, ?, ?, ?, ?, ?)" }
  };
  g_autoptr (GString) text = g_string_new (NULL);

  cpt_library_prepare (txn, statements, G_N_ELEMENTS (statements), error);
  while (*error == NULL && cpt_library_next (rows, error))
    {
      const CptMovementData movement = peek_movement (rows, "");

      cpt_index_append_movement (g_string_truncate (text, 0), &movement);

      const gint64 numbers[] = { sqlite3_column_int64 (rows, 0), sqlite3_column_int64 (rows, 1),
                                 movement.booking_date,          movement.amount.minor,
                                 movement.amount.decimals,       cpt_hash_text (text->str, text->len) };
      cpt_library_bind_numbers (insert, numbers, G_N_ELEMENTS (numbers));
      cpt_library_step (insert, error);
    }
  return *error == NULL;
}

gboolean
cpt_library_upgrade (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) files =
      cpt_sql_query (txn, error, "SELECT id FROM files WHERE companion_of IS NULL ORDER BY id", "");

  if (cpt_json_get_length (files) == 0)
    return files != NULL;

  g_autoptr (JsonNode) accounts =
      cpt_sql_query (txn, error, "SELECT id, number, currency FROM former_accounts", "");
  g_autoptr (CptLibraryEdit) edit = accounts != NULL ? cpt_library_edit_begin (txn, error) : NULL;
  if (edit == NULL)
    return FALSE;
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (files); i++)
    read_again (edit, cpt_json_get_int (cpt_json_get_item (files, i), "id", 0), error);
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (accounts); i++)
    carry_downloads (edit, cpt_json_get_item (accounts, i), error);
  return *error == NULL && cpt_library_edit_end (edit, error) && keep_former_ids (txn, error) &&
         cpt_library_note_corrections (txn, accounts, error) &&
         cpt_sql_run (txn, error, "INSERT INTO counters SELECT 'files', max (id) FROM files", "");
}
