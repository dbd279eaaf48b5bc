/* Adds files to the library in one transaction, and reports on each. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/library/cpt-library-edit.h"
#include "store/library/cpt-library-locks.h"
#include "store/library/cpt-library-private.h"
#include "store/library/cpt-library-statements.h"

#define MAX_CONFLICTS_TOLD 20

gboolean
cpt_library_check_accounts_named (CptStatementFile *file, GError **error)
{
  for (guint i = 0; i < cpt_statement_file_get_n_statements (file); i++)
    if (*cpt_statement_file_get_statement (file, i)->id == '\0')
      return cpt_fail (error, CPT_ERROR_AMBIGUOUS,
                       _ ("The file names no account. Say which it is (--account on the command line)."));
  return TRUE;
}

static const CptMovementData *
get_movement (gpointer reader, guint index, gboolean only_dates, GError **error)
{
  return (only_dates ? cpt_movement_reader_skim : cpt_movement_reader_get) (reader, index);
}

gboolean
cpt_library_edit_add_file (CptLibraryEdit *self, gint64 id, CptStatementFile *file, GError **error)
{
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (file);

  g_hash_table_insert (self->n_added, GSIZE_TO_POINTER (id), NULL);
  for (guint i = 0; i < cpt_statement_file_get_n_statements (file); i++)
    if (!cpt_library_edit_add_statement (self, id, cpt_statement_file_get_statement (file, i), get_movement,
                                         reader, error))
      return FALSE;
  return TRUE;
}

static gboolean
keep_companions (CptTxn *txn, const CptLibraryImport *import, gint64 file, GError **error)
{
  g_autoptr (JsonNode) kept =
      cpt_sql_query_row (txn, error, "SELECT 1 FROM files WHERE companion_of = ?", "i", file);

  for (guint i = 0; *error == NULL && kept == NULL && import->companions != NULL &&
                    i < g_list_model_get_n_items (import->companions);
       i++)
    {
      g_autoptr (CptAttachment) companion = g_list_model_get_item (import->companions, i);

      cpt_library_keep_file (txn, companion, file, error);
    }
  return *error == NULL;
}

static gboolean
add_download (CptLibraryEdit *edit, const CptLibraryImport *import, gint64 file, GError **error)
{
  g_autoptr (JsonNode) download = cpt_library_describe_download (import, error);

  return download != NULL && keep_companions (edit->txn, import, file, error) &&
         cpt_library_edit_add_download (edit, file, download, error);
}

/* The service has its own record of what it sent, so only an agent's files go to the journal. */
static gboolean
add_import (CptLibraryEdit *edit, const CptLibraryImport *import, CptKeptFile *kept, GError **error)
{
  kept->file = cpt_library_find_file (edit->txn, import->original, error);
  kept->is_new = kept->file == 0;
  if (*error != NULL)
    return FALSE;
  if (kept->is_new && ((kept->file = cpt_library_keep_file (edit->txn, import->original, 0, error)) == 0 ||
                       !cpt_library_edit_add_file (edit, kept->file, import->file, error)))
    return FALSE;
  if (import->source != NULL)
    return add_download (edit, import, kept->file, error);
  return !kept->is_new || cpt_library_add_event (edit->txn, CPT_EVENT_IMPORTED,
                                                 cpt_record_get_text (import->original, "name"), 0, error);
}

static void
add_to_files (GHashTable *notices, const GPtrArray *rows, CptLibraryNotice *notice)
{
  for (guint i = 0; i < rows->len; i++)
    {
      gpointer file = GSIZE_TO_POINTER (((CptStatementRow *) rows->pdata[i])->file);
      GPtrArray *of_file = g_hash_table_lookup (notices, file);

      if (of_file == NULL)
        g_hash_table_insert (notices, file, of_file = g_ptr_array_new_with_free_func (g_object_unref));
      if (of_file->len == 0 || of_file->pdata[of_file->len - 1] != notice)
        g_ptr_array_add (of_file, g_object_ref (notice));
    }
}

GHashTable *
cpt_library_find_conflicts (CptTxn *txn, GError **error)
{
  g_autoptr (GHashTable) notices =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (JsonNode) accounts = cpt_sql_query (
      txn, error,
      "SELECT DISTINCT account FROM statements s INDEXED BY statements_set_aside WHERE disputed_day <> 0 AND NOT EXISTS"
      " (SELECT 1 FROM preferences JOIN statements w ON w.id = winner WHERE loser = s.id AND w.disputed_day = 0)",
      "");

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (accounts); i++)
    {
      g_autoptr (GPtrArray) rows = cpt_statement_rows_read (
          txn, cpt_json_get_int (cpt_json_get_item (accounts, i), "account", 0), error);
      g_autoptr (GPtrArray) conflicts = rows != NULL ? cpt_conflicts_find (rows) : NULL;

      for (guint j = 0; conflicts != NULL && j < conflicts->len; j++)
        {
          const CptConflict *conflict = conflicts->pdata[j];
          g_autoptr (CptLibraryNotice) notice = cpt_conflict_to_notice (conflict);

          if (cpt_conflict_is_settled (conflict))
            continue;
          add_to_files (notices, conflict->believed, notice);
          add_to_files (notices, conflict->set_aside, notice);
        }
    }
  return *error == NULL ? g_steal_pointer (&notices) : NULL;
}

static void
add_warnings (CptImportReport *report, const CptLibraryImport *import)
{
  guint n_read = cpt_statement_file_get_n_movements (import->file);

  for (guint i = 0; i < cpt_statement_file_get_n_warnings (import->file); i++)
    {
      g_autoptr (CptLibraryNotice) warning = cpt_library_notice_new (
          "file", 0, g_strdup (cpt_statement_file_get_warning (import->file, i)->message));

      cpt_record_append (report, "warnings", warning);
    }
  if (cpt_library_import_get_announced (import) != n_read)
    {
      g_autoptr (CptLibraryNotice) warning =
          cpt_library_notice_new_miscount (0, cpt_library_import_get_announced (import), n_read);

      cpt_record_append (report, "warnings", warning);
    }
}

CptImportReport *
cpt_library_make_report (CptTxn *txn, const CptLibraryImport *import, const CptKeptFile *kept,
                         GHashTable *all_conflicts, GError **error)
{
  const GPtrArray *conflicts = g_hash_table_lookup (all_conflicts, GSIZE_TO_POINTER (kept->file));
  g_autoptr (JsonNode) counts = cpt_sql_query_row (
      txn, error,
      "SELECT sum (NOT " CPT_SQL_IS_COPY
      ") AS n_new, sum (iif (disputed_day <> 0, n_movements, n_unconfirmed)) AS n_set_aside FROM statements s WHERE file = ?",
      "i", kept->file);
  guint n_added = kept->is_new ? kept->n_added : 0;
  gint64 n_set_aside = cpt_json_get_int (counts, "n_set_aside", 0);

  if (counts == NULL)
    return NULL;

  CptImportReport *report = cpt_import_report_new (cpt_record_get_text (import->original, "name"),
                                                   conflicts != NULL ? CPT_IMPORT_CONFLICT
                                                   : n_added > 0     ? CPT_IMPORT_ADDED
                                                                     : CPT_IMPORT_KNOWN);
  cpt_record_set_int (report, "id", kept->file);
  cpt_record_set_int (report, "statements", kept->is_new ? cpt_json_get_int (counts, "n_new", 0) : 0);
  cpt_record_set_int (report, "added", n_added);
  cpt_record_set_int (report, "set-aside", n_set_aside);
  cpt_record_set_int (report, "known",
                      cpt_statement_file_get_n_movements (import->file) - n_added - n_set_aside);
  for (guint i = 0; conflicts != NULL && i < MIN (conflicts->len, MAX_CONFLICTS_TOLD); i++)
    cpt_record_append (report, "warnings", conflicts->pdata[i]);
  add_warnings (report, import);
  return report;
}

static gpointer
run_imports (CptTxn *txn, gpointer data, GError **error)
{
  const GArray *array = data;
  const CptLibraryImport *imports = (const void *) array->data;
  g_autoptr (CptLibraryEdit) edit = cpt_library_edit_begin (txn, error);
  g_autoptr (GListStore) reports = g_list_store_new (CPT_TYPE_IMPORT_REPORT);
  g_autofree CptKeptFile *kept = g_new0 (CptKeptFile, array->len + 1);

  if (edit == NULL || !cpt_library_mark_alone (txn, error))
    return NULL;
  for (guint i = 0; *error == NULL && i < array->len; i++)
    add_import (edit, &imports[i], &kept[i], error);

  g_autoptr (GHashTable) conflicts =
      *error == NULL && cpt_library_edit_end (edit, error) ? cpt_library_find_conflicts (txn, error) : NULL;
  for (guint i = 0; *error == NULL && i < array->len; i++)
    {
      kept[i].n_added =
          GPOINTER_TO_UINT (g_hash_table_lookup (edit->n_added, GSIZE_TO_POINTER (kept[i].file)));

      g_autoptr (CptImportReport) report =
          cpt_library_make_report (txn, &imports[i], &kept[i], conflicts, error);
      if (report != NULL)
        g_list_store_append (reports, report);
    }
  return *error == NULL ? g_steal_pointer (&reports) : NULL;
}

typedef struct
{
  GArray *imports;
  CptDb *periods;      /* (nullable) */
  GListModel *reports; /* (nullable) */
} Importing;

static void
importing_free (gpointer data)
{
  Importing *self = data;

  g_array_unref (self->imports);
  g_clear_object (&self->reports);
  g_free (self);
}

static gpointer
keep_reports (CptTxn *txn, gpointer data, GError **error)
{
  Importing *self = data;

  self->reports = run_imports (txn, self->imports, error);
  return NULL;
}

static CptDate
find_first_day (const GArray *imports)
{
  return cpt_library_imports_find_first_day ((const void *) imports->data, imports->len);
}

gboolean
cpt_library_rehearse_imports (CptTxn *txn, CptDb *periods, GArray *imports, GError **error)
{
  Importing self = { imports };
  gboolean is_allowed =
      cpt_library_rehearse (txn, periods, find_first_day (imports), keep_reports, &self, error);

  g_clear_object (&self.reports);
  return is_allowed;
}

static gpointer
import_unless_closed (CptTxn *txn, gpointer data, GError **error)
{
  Importing *self = data;

  return cpt_library_change_unless_closed (txn, self->periods, find_first_day (self->imports), keep_reports,
                                           self, error)
             ? g_steal_pointer (&self->reports)
             : NULL;
}

static const CptDbJob import_job = { CPT_DB_WRITE, import_unless_closed, importing_free, g_object_unref };

void
cpt_library_import_clear (CptLibraryImport *self)
{
  g_clear_object (&self->file);
  g_clear_object (&self->original);
  g_clear_object (&self->source);
  g_clear_object (&self->companions);
  g_clear_object (&self->deletions);
}

GArray *
cpt_library_imports_copy (const CptLibraryImport *imports, guint n_imports)
{
  GArray *copies = g_array_set_size (g_array_new (FALSE, TRUE, sizeof *imports), n_imports);

  g_array_set_clear_func (copies, (GDestroyNotify) cpt_library_import_clear);
  for (guint i = 0; i < n_imports; i++)
    {
      CptLibraryImport *copy = &g_array_index (copies, CptLibraryImport, i);

      g_set_object (&copy->file, imports[i].file);
      g_set_object (&copy->original, imports[i].original);
      g_set_object (&copy->source, imports[i].source);
      g_set_object (&copy->companions, imports[i].companions);
      g_set_object (&copy->deletions, imports[i].deletions);
    }
  return copies;
}

void
cpt_library_import_async (CptLibrary *self, const CptLibraryImport *imports, guint n_imports,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  const Importing importing = { cpt_library_imports_copy (imports, n_imports),
                                cpt_library_get_periods (self) };

  cpt_library_start_job (self, &import_job, g_memdup2 (&importing, sizeof importing), cancellable, callback,
                         user_data);
}

GListModel *
cpt_library_import_finish (GAsyncResult *result, GError **error)
{
  return cpt_library_job_finish (&import_job, result, error);
}
