/* Which account each statement belongs to, and what an account is called. */

#include "store/library/cpt-library-edit.h"

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "store/library/cpt-library-private.h"

CptLibraryEdit *
cpt_library_edit_begin (CptTxn *txn, GError **error)
{
  g_autoptr (CptLibraryEdit) self = g_new0 (CptLibraryEdit, 1);
  /* OR FAIL spares SQLite a journal for each row; a failure rolls the whole change back anyway. */
  const CptPrepared statements[] = {
    { &self->add_statement,
      "INSERT OR FAIL INTO statements VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,nullif (?, ''),0,0,0)" },
    { &self->add_slice, "INSERT OR FAIL INTO slices VALUES (?,?,?,?,?,?,?,?,?,?,?)" },
    { &self->add_prints, "INSERT OR FAIL INTO slice_prints VALUES (?, ?)" },
  };

  self->txn = txn;
  self->accounts = g_hash_table_new (NULL, NULL);
  self->n_added = g_hash_table_new (NULL, NULL);
  self->account_ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->last_statement = cpt_library_read_counter (txn, "statements", error);
  return *error == NULL && cpt_library_prepare (txn, statements, G_N_ELEMENTS (statements), error) &&
                 (self->lines = cpt_line_writer_new (txn, error)) != NULL
             ? g_steal_pointer (&self)
             : NULL;
}

void
cpt_library_edit_free (CptLibraryEdit *self)
{
  g_clear_pointer (&self->lines, cpt_line_writer_free);
  g_hash_table_unref (self->accounts);
  g_hash_table_unref (self->n_added);
  g_hash_table_unref (self->account_ids);
  sqlite3_finalize (self->add_statement);
  sqlite3_finalize (self->add_slice);
  sqlite3_finalize (self->add_prints);
  g_free (self);
}

void
cpt_library_edit_touch (CptLibraryEdit *self, gint64 account)
{
  g_hash_table_add (self->accounts, GSIZE_TO_POINTER (account));
}

void
cpt_library_edit_count_added (CptLibraryEdit *self, const CptChainStatement *first, guint n_lines)
{
  gpointer file = GSIZE_TO_POINTER (first->file), count;

  if (g_hash_table_lookup_extended (self->n_added, file, NULL, &count))
    g_hash_table_insert (self->n_added, file, GUINT_TO_POINTER (GPOINTER_TO_UINT (count) + n_lines));
}

gint64
cpt_library_edit_find_account (CptLibraryEdit *self, const char *number, const char *currency, GError **error)
{
  g_autofree char *name = g_strconcat (currency, number, NULL);
  gint64 id = GPOINTER_TO_SIZE (g_hash_table_lookup (self->account_ids, name));

  if (id != 0)
    return id;

  g_autofree char *identity = cpt_iban_identify (number);
  id =
      cpt_library_take_id (self->txn,
                           cpt_sql_query (self->txn, error,
                                          "INSERT INTO accounts (identity, currency, number) VALUES (?, ?, ?)"
                                          " ON CONFLICT DO UPDATE SET number = number RETURNING id",
                                          "sss", identity, currency, number),
                           error);
  if (id != 0)
    {
      g_hash_table_insert (self->account_ids, g_steal_pointer (&name), GSIZE_TO_POINTER (id));
      cpt_library_edit_touch (self, id);
    }
  return id;
}

/* @accounts: those with a statement that names them in full. Returns: (nullable): the only one that fits. */
static const char *
complete_number (const char *bare, const char *currency, JsonNode *accounts)
{
  const char *found = NULL;

  for (guint i = 0; i < cpt_json_get_length (accounts); i++)
    {
      JsonNode *account = cpt_json_get_item (accounts, i);
      const char *identity = cpt_json_get_string (account, "identity");
      CptBankNumbers parts;

      if (g_strcmp0 (cpt_json_get_string (account, "currency"), currency) != 0 ||
          !cpt_iban_split (identity, &parts) ||
          g_ascii_strcasecmp (cpt_text_skip_zeros (parts.account), cpt_text_skip_zeros (bare)) != 0)
        continue;
      if (found != NULL)
        return NULL;
      found = identity;
    }
  return found;
}

/* An export often gives an account's number without its bank. It belongs to the one account that has that
 * number, whichever came first; with none or several, it is an account of its own. */
static gboolean
place_bare_numbers (CptLibraryEdit *self, GError **error)
{
  g_autoptr (JsonNode) bare = cpt_sql_query (
      self->txn, error,
      "SELECT bare_number, account, identity, currency FROM (SELECT DISTINCT bare_number, account FROM statements"
      " WHERE bare_number IS NOT NULL) JOIN accounts ON id = account",
      "");
  g_autoptr (JsonNode) whole =
      cpt_json_get_length (bare) == 0
          ? NULL
          : cpt_sql_query (
                self->txn, error,
                "SELECT identity, currency FROM accounts a WHERE EXISTS (SELECT 1 FROM statements WHERE account = a.id AND bare_number IS NULL)",
                "");

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (bare); i++)
    {
      JsonNode *row = cpt_json_get_item (bare, i);
      const char *number = cpt_json_get_string (row, "bare_number"),
                 *currency = cpt_json_get_string (row, "currency");
      const char *completed = complete_number (number, currency, whole),
                 *identity = completed != NULL ? completed : number;

      if (g_strcmp0 (identity, cpt_json_get_string (row, "identity")) == 0)
        continue;

      gint64 from = cpt_json_get_int (row, "account", 0),
             to = cpt_library_edit_find_account (self, identity, currency, error);
      cpt_library_edit_touch (self, from);
      if (to != 0)
        cpt_sql_run (self->txn, error,
                     "UPDATE statements SET account = ? WHERE bare_number = ? AND account = ?", "isi", to,
                     number, from);
    }
  return *error == NULL;
}

/* A CFONB file gives no country and is taken for French, so any other country is the true one. */
static gboolean
name_account (CptTxn *txn, gint64 account, GError **error)
{
#define LATEST(column, table)                                                                                \
  "(SELECT " column " FROM " table " WHERE account = $1 AND " column                                         \
  " IS NOT NULL ORDER BY closing_date DESC, " column " LIMIT 1)"
  return cpt_sql_run (
      txn, error,
      "UPDATE accounts SET number = ifnull ((SELECT number FROM (SELECT number FROM statements WHERE account = $1"
      "  UNION SELECT number FROM downloads WHERE account = $1 AND number IS NOT NULL)"
      "  ORDER BY length (number) DESC, number LIKE 'FR%', number LIMIT 1), number),"
      " name = " LATEST ("name", "downloads") ", bank = " LATEST (
          "bank", "downloads") ","
                               " holder = ifnull (" LATEST ("holder", "downloads") ", " LATEST (
                                   "holder", "statements") ") WHERE id = $1",
      "i", account);
#undef LATEST
}

static gboolean
drop_if_empty (CptTxn *txn, gint64 account, GError **error)
{
  g_autoptr (JsonNode) dropped = cpt_sql_query_row (
      txn, error,
      "DELETE FROM accounts WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM statements WHERE account = $1) RETURNING id",
      "i", account);

  return dropped == NULL
             ? *error == NULL
             : cpt_sql_run (txn, error, "DELETE FROM reported_deletions WHERE account = ?", "i", account) &&
                   cpt_sql_run (txn, error, "DELETE FROM corrections WHERE account = ?", "i", account);
}

gboolean
cpt_library_edit_end (CptLibraryEdit *self, GError **error)
{
  if (g_hash_table_size (self->accounts) > 0 && !place_bare_numbers (self, error))
    return FALSE;

  g_autoptr (GList) accounts = g_hash_table_get_keys (self->accounts);
  for (const GList *link = accounts; link != NULL; link = link->next)
    {
      gint64 account = GPOINTER_TO_SIZE (link->data);

      if (!cpt_library_edit_settle (self, account, error) || !name_account (self->txn, account, error) ||
          !cpt_library_match_deletions (self->txn, account, error) ||
          !drop_if_empty (self->txn, account, error))
        return FALSE;
    }
  return cpt_line_writer_finish (self->lines, error) &&
         cpt_library_write_counter (self->txn, "statements", self->last_statement, error);
}
