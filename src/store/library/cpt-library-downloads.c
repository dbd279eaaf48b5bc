/* What the service says of a file that it sent. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "store/library/cpt-library-edit.h"
#include "store/library/cpt-library-private.h"

/* The service names an account by IBAN or RIB, and its file may hold several. */
static const CptStatementData *
find_subject (const CptLibraryImport *import)
{
  g_autofree char *given = cpt_text_key (cpt_record_get_text (import->source, "account"));
  g_autofree char *identity = cpt_iban_identify (given);
  g_autofree char *named = cpt_text_key (identity);
  guint n_statements = cpt_statement_file_get_n_statements (import->file);

  for (guint i = n_statements; i > 0; i--)
    {
      const CptStatementData *statement = cpt_statement_file_get_statement (import->file, i - 1);
      g_autofree char *own = cpt_iban_identify (statement->id);
      g_autofree char *number = cpt_text_key (own);

      if (strstr (number, named) != NULL)
        return statement;
    }
  return cpt_statement_file_get_statement (import->file, n_statements - 1);
}

gint64
cpt_library_import_get_announced (const CptLibraryImport *self)
{
  gint64 n_read = cpt_statement_file_get_n_movements (self->file);
  gpointer witnesses[] = { self->original, self->source };

  for (guint i = 0; i < G_N_ELEMENTS (witnesses); i++)
    if (witnesses[i] != NULL && cpt_record_has (witnesses[i], "transactions") &&
        cpt_record_get_int (witnesses[i], "transactions") != n_read)
      return cpt_record_get_int (witnesses[i], "transactions");
  return n_read;
}

/* Returns: (transfer full) (nullable): the IBAN that the service gives, which knows the country. */
static char *
read_stated_iban (const CptLibraryImport *import, const CptStatementData *subject)
{
  g_autofree char *iban = cpt_iban_parse (cpt_record_get_text (import->source, "account"), NULL);
  g_autofree char *identity = iban != NULL ? cpt_iban_identify (iban) : NULL;

  return g_strcmp0 (identity, subject->id) == 0 ? g_steal_pointer (&iban) : NULL;
}

JsonNode *
cpt_library_describe_download (const CptLibraryImport *import, GError **error)
{
  const CptStatementData *subject = find_subject (import);
  g_autofree char *iban = read_stated_iban (import, subject);
  JsonNode *deletions =
      import->deletions != NULL
          ? cpt_library_describe_deletions (import->deletions, subject->opening.currency, error)
          : cpt_json_new_array ();

  if (deletions == NULL)
    return NULL;

  JsonNode *download = cpt_json_new_object ();
  cpt_json_set_string (download, "id", cpt_record_get_text (import->source, "id"));
  cpt_json_set_string (download, "account", subject->id);
  cpt_json_set_string (download, "currency", subject->opening.currency);
  cpt_json_set_int (download, "closing_date", subject->closing_date);
  cpt_json_set_int (download, "n_announced", cpt_library_import_get_announced (import));
  cpt_json_set_int (download, "n_read", cpt_statement_file_get_n_movements (import->file));
  cpt_json_set_string (download, "number", iban);
  cpt_json_set_string (download, "name", cpt_record_get_text (import->source, "account-name"));
  cpt_json_set_string (download, "holder", cpt_record_get_text (import->source, "company"));
  cpt_json_set_string (download, "bank", cpt_record_get_text (import->source, "bank"));
  cpt_json_set (download, "deletions", deletions);
  return download;
}

gboolean
cpt_library_edit_add_download (CptLibraryEdit *self, gint64 file, JsonNode *download, GError **error)
{
  const char *number = cpt_json_get_string (download, "account");
  const char *currency = cpt_json_get_string (download, "currency");
  CptDate day = cpt_json_get_int (download, "closing_date", 0);

  if (number == NULL || currency == NULL || !cpt_date_is_valid (day))
    return cpt_fail (error, CPT_ERROR_UNREADABLE,
                     _ ("What the service said of this statement cannot be read."));

  gint64 account = cpt_library_edit_find_account (self, number, currency, error);
  return account != 0 &&
         cpt_sql_run (self->txn, error,
                      "INSERT OR REPLACE INTO downloads VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", "siiiiissss",
                      cpt_json_get_string (download, "id"), account, file, (gint64) day,
                      cpt_json_get_int (download, "n_announced", 0), cpt_json_get_int (download, "n_read", 0),
                      cpt_json_get_string (download, "number"), cpt_json_get_string (download, "name"),
                      cpt_json_get_string (download, "holder"), cpt_json_get_string (download, "bank")) &&
         cpt_library_add_deletions (self->txn, account, file, cpt_json_get (download, "deletions"), error);
}
