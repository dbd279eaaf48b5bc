/* Writes one file's statements, movements and search blocks, inside one transaction. */

#include "store/library/cpt-library-private.h"

#include <string.h>

#include "core/cpt-text.h"

#define BLOCK_ENTRIES 2048

typedef struct
{
  CptTxn *txn;
  const CptLibraryImport *import;
  CptMovementReader *reader;
  sqlite3_stmt *add_movement, *add_statement, *add_block, *add_text;
  GHashTable *types;    /* CptChoice to its id */
  GHashTable *accounts; /* the ids of those in the file */
  GArray *entries;      /* of the block being filled, which ends before next_id */
  GString *text;
  gint64 file_id;
  gint64 next_id;
  gint64 statement_id;
  guint n_statements, n_added;
} Importer;

static void
importer_clear (Importer *self)
{
  cpt_movement_reader_free (self->reader);
  sqlite3_finalize (self->add_movement);
  sqlite3_finalize (self->add_statement);
  sqlite3_finalize (self->add_block);
  sqlite3_finalize (self->add_text);
  g_hash_table_unref (self->types);
  g_hash_table_unref (self->accounts);
  g_array_unref (self->entries);
  g_string_free (self->text, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Importer, importer_clear)

/* @rows: (transfer full) (nullable). Returns: 0 after a failure. */
static gint64
take_id (Importer *self, JsonNode *rows, GError **error)
{
  g_autoptr (JsonNode) taken = rows;
  gint64 id = cpt_json_get_int (cpt_json_get_item (taken, 0), "id", 0);

  if (taken != NULL && id <= 0)
    cpt_sql_fail_damaged (self->txn, error);
  return MAX (id, 0);
}

/* OR FAIL spares SQLite a journal for each statement; a failure rolls the whole import back anyway. */
static gboolean
prepare (Importer *self, GError **error)
{
  const struct
  {
    sqlite3_stmt **slot;
    const char *sql;
  } statements[] = {
    { &self->add_movement, "INSERT OR FAIL INTO movements VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)" },
    { &self->add_statement, "INSERT INTO statements VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)" },
    { &self->add_block, "INSERT INTO blocks VALUES (?, ?, ?, ?)" },
    { &self->add_text, "INSERT INTO block_texts VALUES (?, ?)" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (statements); i++)
    if ((*statements[i].slot = cpt_sqlite_prepare (self->txn, statements[i].sql, error)) == NULL)
      return FALSE;
  self->next_id = take_id (
      self, cpt_sql_query (self->txn, error, "SELECT ifnull (max (id), 0) + 1 AS id FROM movements", ""),
      error);
  if (self->next_id != 0)
    self->statement_id = take_id (
        self, cpt_sql_query (self->txn, error, "SELECT ifnull (max (id), 0) + 1 AS id FROM statements", ""),
        error);
  return self->statement_id != 0;
}

static void
bind_numbers (sqlite3_stmt *statement, const gint64 *numbers, guint n_numbers)
{
  for (guint i = 0; i < n_numbers; i++)
    sqlite3_bind_int64 (statement, i + 1, numbers[i]);
}

static gboolean
flush_block (Importer *self, GError **error)
{
  gint64 numbers[] = { self->next_id - self->entries->len, G_MAXUINT32, 0 };

  if (self->entries->len == 0)
    return TRUE;
  for (guint i = 0; i < self->entries->len; i++)
    {
      numbers[1] = MIN (numbers[1], g_array_index (self->entries, CptIndexEntry, i).booking_date);
      numbers[2] = MAX (numbers[2], g_array_index (self->entries, CptIndexEntry, i).booking_date);
    }
  bind_numbers (self->add_block, numbers, 3);
  sqlite3_bind_blob (self->add_block, 4, self->entries->data, self->entries->len * sizeof (CptIndexEntry),
                     SQLITE_STATIC);
  bind_numbers (self->add_text, numbers, 1);
  sqlite3_bind_blob64 (self->add_text, 2, self->text->str, self->text->len, SQLITE_STATIC);
  if (!cpt_library_step (self->add_block, error) || !cpt_library_step (self->add_text, error))
    return FALSE;
  g_array_set_size (self->entries, 0);
  g_string_truncate (self->text, 0);
  return TRUE;
}

static guint
find_type (Importer *self, const CptMovementData *movement, GError **error)
{
  const CptChoice *type = cpt_operation_type_find (movement->format, movement->code);
  guint id = GPOINTER_TO_UINT (g_hash_table_lookup (self->types, type));

  if (id != 0)
    return id;
  id = take_id (
      self,
      cpt_sql_query (self->txn, error,
                     "INSERT INTO types (word) VALUES (?) ON CONFLICT DO UPDATE SET word = word RETURNING id",
                     "s", type->word),
      error);
  g_hash_table_insert (self->types, (gpointer) type, GUINT_TO_POINTER (id));
  return id;
}

static gboolean
add_movement (Importer *self, gint64 account, const CptMovementData *movement, CptMember *member,
              GError **error)
{
  const char *texts[] = { movement->code,         movement->bank_code,    movement->reject_code,
                          movement->label,        movement->entry_number, movement->reference,
                          movement->counterparty, movement->remittance,   movement->details };
  guint type = find_type (self, movement, error);
  gsize start = self->text->len;
  CptMoney amount = movement->amount;

  if (type == 0)
    return FALSE;
  cpt_money_normalize (&amount);
  cpt_index_append_movement (self->text, movement);
  cpt_member_set_prints (member, movement, &amount, self->text->str + start, self->text->len - start);
  member->id = self->next_id++;

  const CptIndexEntry entry = { amount.minor,   movement->booking_date, movement->value_date,
                                account,        self->text->len,        type,
                                amount.decimals };
  const gint64 numbers[] = {
    member->id,           account,      self->statement_id, movement->format,         movement->booking_date,
    movement->value_date, amount.minor, amount.decimals,    movement->is_unavailable, movement->is_exempt
  };
  g_array_append_val (self->entries, entry);
  bind_numbers (self->add_movement, numbers, G_N_ELEMENTS (numbers));
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    sqlite3_bind_text (self->add_movement, G_N_ELEMENTS (numbers) + i + 1, texts[i], strlen (texts[i]),
                       SQLITE_STATIC);
  self->n_added++;
  return cpt_library_step (self->add_movement, error) &&
         (self->entries->len < BLOCK_ENTRIES || flush_block (self, error));
}

static gint64
find_account (Importer *self, const CptStatementData *statement, GError **error)
{
  return take_id (
      self,
      cpt_sql_query (self->txn, error,
                     "INSERT INTO accounts (number, currency, holder) VALUES (?, ?, nullif (?, ''))"
                     " ON CONFLICT DO UPDATE SET holder = ifnull (holder, excluded.holder) RETURNING id",
                     "sss", statement->id, statement->opening.currency, statement->holder),
      error);
}

static gboolean
keep_original (Importer *self, GError **error)
{
  if (self->file_id == 0)
    self->file_id = cpt_library_keep_file (self->txn, self->import->original, 0, error);
  return self->file_id != 0;
}

static gboolean
add_statement (Importer *self, const CptStatementData *statement, GError **error)
{
  g_autofree CptMember *members = g_new0 (CptMember, statement->n_movements + 1);
  gint64 account = find_account (self, statement, error);
  gboolean is_known = FALSE;

  if (account == 0 ||
      !cpt_library_match_overlap (self->txn, account, statement, self->reader, members, &is_known, error))
    return FALSE;
  g_hash_table_add (self->accounts, GUINT_TO_POINTER (account));
  if (is_known)
    return TRUE;
  if (!keep_original (self, error))
    return FALSE;
  for (guint i = 0; i < statement->n_movements; i++)
    if (members[i].id == 0 &&
        !add_movement (self, account, cpt_movement_reader_get (self->reader, statement->first_movement + i),
                       &members[i], error))
      return FALSE;

  const gint64 numbers[] = { self->statement_id++,
                             account,
                             self->file_id,
                             statement->format,
                             statement->opening_date,
                             statement->closing_date,
                             statement->opening.minor,
                             statement->opening.decimals,
                             statement->closing.minor,
                             statement->closing.decimals,
                             statement->credits.minor,
                             statement->credits.decimals,
                             statement->debits.minor,
                             statement->debits.decimals,
                             statement->n_movements,
                             statement->is_balanced };
  bind_numbers (self->add_statement, numbers, G_N_ELEMENTS (numbers));
  sqlite3_bind_text (self->add_statement, G_N_ELEMENTS (numbers) + 1, statement->closing.currency, -1,
                     SQLITE_STATIC);
  sqlite3_bind_blob64 (self->add_statement, G_N_ELEMENTS (numbers) + 2, members,
                       statement->n_movements * sizeof *members, SQLITE_STATIC);
  self->n_statements++;
  return cpt_library_step (self->add_statement, error);
}

/* The service names an account by IBAN or RIB, and its file may hold several. */
static const CptStatementData *
find_subject (const CptLibraryImport *import)
{
  g_autofree char *named = cpt_text_key (cpt_record_get_text (import->source, "account"));
  guint n_statements = cpt_statement_file_get_n_statements (import->file);

  for (guint i = n_statements; i > 0; i--)
    {
      const CptStatementData *statement = cpt_statement_file_get_statement (import->file, i - 1);
      g_autofree char *number = cpt_text_key (statement->id);

      if (strstr (number, named) != NULL)
        return statement;
    }
  return cpt_statement_file_get_statement (import->file, n_statements - 1);
}

static gint64
get_announced (const CptLibraryImport *import)
{
  gint64 n_read = cpt_statement_file_get_n_movements (import->file);
  gpointer witnesses[] = { import->original, import->source };

  for (guint i = 0; i < G_N_ELEMENTS (witnesses); i++)
    if (witnesses[i] != NULL && cpt_record_has (witnesses[i], "transactions") &&
        cpt_record_get_int (witnesses[i], "transactions") != n_read)
      return cpt_record_get_int (witnesses[i], "transactions");
  return n_read;
}

static gboolean
add_download (Importer *self, GError **error)
{
  const CptLibraryImport *import = self->import;
  const CptStatementData *subject = find_subject (import);
  gint64 account = find_account (self, subject, error);

  if (account == 0 || !keep_original (self, error))
    return FALSE;
  for (guint i = 0; import->companions != NULL && i < g_list_model_get_n_items (import->companions); i++)
    {
      g_autoptr (CptAttachment) companion = g_list_model_get_item (import->companions, i);

      if (cpt_library_keep_file (self->txn, companion, self->file_id, error) == 0)
        return FALSE;
    }
  return cpt_sql_run (
             self->txn, error,
             "UPDATE accounts SET name = ifnull (?, name), holder = ifnull (?, holder), bank = ifnull (?, bank) WHERE id = ?",
             "sssi", cpt_record_get_text (import->source, "account-name"),
             cpt_record_get_text (import->source, "company"), cpt_record_get_text (import->source, "bank"),
             account) &&
         cpt_sql_run (self->txn, error, "INSERT OR REPLACE INTO downloads VALUES (?, ?, ?, ?, ?, ?)",
                      "siiiii", cpt_record_get_text (import->source, "id"), account, self->file_id,
                      (gint64) subject->closing_date, get_announced (import),
                      (gint64) cpt_statement_file_get_n_movements (import->file)) &&
         (import->deletions == NULL ||
          cpt_library_add_deletions (self->txn, account, subject->opening.currency, import->deletions,
                                     error));
}

static CptImportReport *
make_report (const Importer *self)
{
  CptStatementFile *file = self->import->file;
  CptImportReport *report = g_object_new (CPT_TYPE_IMPORT_REPORT, NULL);
  guint n_read = cpt_statement_file_get_n_movements (file);

  cpt_record_set_text (report, "file", cpt_record_get_text (self->import->original, "name"));
  cpt_record_set_int (report, "statements", self->n_statements);
  cpt_record_set_int (report, "added", self->n_added);
  cpt_record_set_int (report, "known", n_read - self->n_added);
  for (guint i = 0; i < cpt_statement_file_get_n_warnings (file); i++)
    {
      g_autoptr (CptLibraryNotice) warning =
          cpt_library_notice_new ("file", 0, g_strdup (cpt_statement_file_get_warning (file, i)->message));

      cpt_record_append (report, "warnings", warning);
    }
  if (get_announced (self->import) != n_read)
    {
      g_autoptr (CptLibraryNotice) warning =
          cpt_library_notice_new_miscount (0, get_announced (self->import), n_read);

      cpt_record_append (report, "warnings", warning);
    }
  return report;
}

gpointer
cpt_library_run_import (CptTxn *txn, const CptLibraryImport *import, GError **error)
{
  g_auto (Importer) self = {
    .txn = txn,
    .import = import,
    .reader = cpt_movement_reader_new (import->file),
    .types = g_hash_table_new (NULL, NULL),
    .accounts = g_hash_table_new (NULL, NULL),
    .entries = g_array_new (FALSE, FALSE, sizeof (CptIndexEntry)),
    .text = g_string_new (NULL),
  };
  GHashTableIter iter;
  gpointer account;

  if (!prepare (&self, error))
    return NULL;
  for (guint i = 0; i < cpt_statement_file_get_n_statements (import->file); i++)
    if (!add_statement (&self, cpt_statement_file_get_statement (import->file, i), error))
      return NULL;
  if (!flush_block (&self, error) || (import->source != NULL && !add_download (&self, error)))
    return NULL;
  g_hash_table_iter_init (&iter, self.accounts);
  while (g_hash_table_iter_next (&iter, &account, NULL))
    if (!cpt_library_match_deletions (txn, GPOINTER_TO_UINT (account), error))
      return NULL;
  return make_report (&self);
}
