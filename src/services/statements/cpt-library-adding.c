/* Reads files and folders in a thread, and imports them some at a time. Working an account out costs as much
 * for one new file as for many, so small files share a transaction. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "desk/cpt-team.h"
#include "formats/cpt-bank-table.h"
#include "formats/cpt-file-io.h"
#include "formats/cpt-file-kind.h"
#include "services/statements/cpt-library-changes.h"
#include "services/statements/cpt-library-sharing.h"

#define BATCH_BYTES (16 << 20)
#define BATCH_FILES 5000

typedef struct
{
  GObject *object; /* a GFile or a CptAttachment */
  gboolean is_in_folder;
} Source;

/* Only the thread that reads touches it while it runs. */
typedef struct
{
  GQueue sources;
  CptStatementHints *hints; /* (nullable) */
  CptAddFlags flags;
  GListStore *reports;
  GArray *imports;  /* of the batch under way */
  GPtrArray *batch; /* a report for each of its files; one without a message stands for the next import */
  GError *error;
} Adding;

static void read_batch (GTask *task);

static Source *
source_new (gpointer object, gboolean is_in_folder)
{
  return g_memdup2 (&(Source){ g_object_ref (object), is_in_folder }, sizeof (Source));
}

static void
source_free (Source *source)
{
  g_object_unref (source->object);
  g_free (source);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Source, source_free)

static void
adding_free (gpointer data)
{
  Adding *self = data;

  g_queue_clear_full (&self->sources, (GDestroyNotify) source_free);
  g_clear_object (&self->hints);
  g_object_unref (self->reports);
  g_array_unref (self->imports);
  g_ptr_array_unref (self->batch);
  g_clear_error (&self->error);
  g_free (self);
}

static int
compare_names_backwards (gconstpointer a, gconstpointer b)
{
  return g_strcmp0 (g_file_info_get_name (*(GFileInfo *const *) b),
                    g_file_info_get_name (*(GFileInfo *const *) a));
}

/* Puts what @folder holds first in line, by name. A link to a folder is not followed, as it may lead back. */
static gboolean
open_folder (Adding *self, GFile *folder, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileEnumerator) children =
      g_file_enumerate_children (folder,
                                 G_FILE_ATTRIBUTE_STANDARD_NAME "," G_FILE_ATTRIBUTE_STANDARD_TYPE
                                                                "," G_FILE_ATTRIBUTE_STANDARD_IS_SYMLINK,
                                 G_FILE_QUERY_INFO_NONE, cancellable, error);
  g_autoptr (GPtrArray) infos = g_ptr_array_new_with_free_func (g_object_unref);
  GFileInfo *info;

  while (children != NULL && g_file_enumerator_iterate (children, &info, NULL, cancellable, error) &&
         info != NULL)
    if (*g_file_info_get_name (info) != '.' &&
        (g_file_info_get_file_type (info) == G_FILE_TYPE_REGULAR ||
         (g_file_info_get_file_type (info) == G_FILE_TYPE_DIRECTORY &&
          !g_file_info_get_attribute_boolean (info, G_FILE_ATTRIBUTE_STANDARD_IS_SYMLINK))))
      g_ptr_array_add (infos, g_object_ref (info));
  g_ptr_array_sort (infos, compare_names_backwards);
  for (guint i = 0; *error == NULL && i < infos->len; i++)
    {
      g_autoptr (GFile) child = g_file_get_child (folder, g_file_info_get_name (infos->pdata[i]));

      g_queue_push_head (&self->sources, source_new (child, TRUE));
    }
  return *error == NULL &&
         (infos->len > 0 || cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The folder is empty.")));
}

static gboolean
ask_for_preview (GError **error)
{
  return cpt_fail (error, CPT_ERROR_AMBIGUOUS, _ ("Check how this table is read before it is added."));
}

static gboolean
check_answers (const Adding *self, CptStatementFile *file, gboolean has_hints, GError **error)
{
  if (cpt_statement_file_get_statement (file, 0)->format == CPT_FORMAT_TABLE && !has_hints &&
      (self->flags & CPT_ADD_PREVIEWING_TABLES))
    return ask_for_preview (error);
  return cpt_library_check_accounts_named (file, error);
}

/* @import: (out): it has its "original" as soon as that could be read. */
static gboolean
read_source (Adding *self, GObject *source, CptLibraryImport *import, GCancellable *cancellable,
             GError **error)
{
  gboolean is_file = G_IS_FILE (source);
  g_autofree char *name =
      is_file ? g_file_get_basename (G_FILE (source)) : g_strdup (cpt_record_get_text (source, "name"));
  g_autoptr (GBytes) bytes = is_file ? cpt_file_read (G_FILE (source), cancellable, error)
                                     : g_bytes_ref (cpt_attachment_get_bytes (CPT_ATTACHMENT (source)));
  CptStatementHints *hints =
      !is_file && cpt_record_has (source, "hints") ? cpt_record_get_record (source, "hints") : self->hints;

  if (bytes == NULL)
    return FALSE;
  import->original = cpt_attachment_new (name, NULL, bytes);
  import->file = cpt_statement_file_parse (bytes, hints, cancellable, error);
  /* The preview will ask the table's question, whose message is worded for the command line. */
  if ((self->flags & CPT_ADD_PREVIEWING_TABLES) && g_error_matches (*error, CPT_ERROR, CPT_ERROR_AMBIGUOUS))
    {
      g_clear_error (error);
      return ask_for_preview (error);
    }
  if (import->file == NULL || !check_answers (self, import->file, hints != NULL, error))
    return FALSE;
  cpt_record_set_record (import->original, "hints", cpt_statement_file_get_hints (import->file));
  return TRUE;
}

/* A folder of statements also holds their PDF copies and the like. A broken statement is never passed over.
 */
static CptImportOutcome
judge_failure (const Adding *self, const Source *source, CptAttachment *original, const GError *error)
{
  static const CptFileKind others[] = { CPT_FILE_PDF,  CPT_FILE_IMAGE, CPT_FILE_WORD,
                                        CPT_FILE_HTML, CPT_FILE_PAIN,  CPT_FILE_JSON };

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_AMBIGUOUS) ||
      ((self->flags & CPT_ADD_PREVIEWING_TABLES) && cpt_bank_table_error_is_mendable (error)))
    return CPT_IMPORT_QUESTION;
  if (source->is_in_folder && g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) && original == NULL)
    return CPT_IMPORT_SKIPPED;
  for (guint i = 0; source->is_in_folder && original != NULL && i < G_N_ELEMENTS (others); i++)
    if (cpt_file_kind_detect (cpt_attachment_get_bytes (original)) == others[i])
      return CPT_IMPORT_SKIPPED;
  return CPT_IMPORT_FAILED;
}

/* @error: (nullable) */
static void
add_to_batch (Adding *self, const Source *source, CptAttachment *original, const GError *error)
{
  gboolean is_file = G_IS_FILE (source->object);
  g_autofree char *uri = is_file ? g_file_get_uri (G_FILE (source->object)) : NULL;
  g_autofree char *base = is_file ? g_file_get_basename (G_FILE (source->object)) : NULL;
  g_autofree char *name =
      is_file ? g_filename_display_name (base) : g_strdup (cpt_record_get_text (source->object, "name"));
  CptImportReport *report = cpt_import_report_new (
      name, error != NULL ? judge_failure (self, source, original, error) : CPT_IMPORT_ADDED);

  cpt_record_set_text (report, "uri", uri);
  cpt_record_set_text (report, "message", error != NULL ? error->message : NULL);
  g_ptr_array_add (self->batch, report);
}

static void
read_in_thread (GTask *work, gpointer desk, gpointer data, GCancellable *cancellable)
{
  Adding *self = data;
  guint max_files = cpt_desk_get_team (desk) != NULL ? CPT_TEAM_LIBRARY_BATCH_FILES : BATCH_FILES;
  gsize size = 0;

  while (self->sources.length > 0 && size < BATCH_BYTES && self->batch->len < max_files &&
         !g_cancellable_is_cancelled (cancellable))
    {
      g_autoptr (Source) source = g_queue_pop_head (&self->sources);
      gboolean is_folder = G_IS_FILE (source->object) &&
                           g_file_query_file_type (G_FILE (source->object), G_FILE_QUERY_INFO_NONE,
                                                   cancellable) == G_FILE_TYPE_DIRECTORY;
      CptLibraryImport import = { 0 };
      g_autoptr (GError) error = NULL;

      if (is_folder && open_folder (self, G_FILE (source->object), cancellable, &error))
        continue;
      if (!is_folder && read_source (self, source->object, &import, cancellable, &error))
        {
          size += g_bytes_get_size (cpt_attachment_get_bytes (import.original));
          g_array_append_val (self->imports, import);
        }
      add_to_batch (self, source, import.original, error);
      if (error != NULL)
        cpt_library_import_clear (&import);
    }
  g_task_return_boolean (work, TRUE);
}

static void
logged_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Adding *self = g_task_get_task_data (task);

  g_strfreev (cpt_library_log_changes_finish (result, self->error == NULL ? &self->error : NULL));
  cpt_desk_release (CPT_DESK (desk));
  cpt_task_end (task, g_steal_pointer (&self->error));
}

/* @imported: (nullable): NULL when the batch failed. @error: (nullable): why. */
static void
report_batch (Adding *self, GListModel *imported, const GError *error)
{
  for (guint i = 0, n_imported = 0; i < self->batch->len; i++)
    {
      if (cpt_record_has (self->batch->pdata[i], "message"))
        continue;

      g_autoptr (CptImportReport) planned = self->batch->pdata[i];
      CptImportReport *report = self->batch->pdata[i] =
          imported != NULL ? g_list_model_get_item (imported, n_imported++)
                           : cpt_import_report_new (cpt_record_get_text (planned, "file"), CPT_IMPORT_FAILED);
      cpt_record_set_text (report, "uri", cpt_record_get_text (planned, "uri"));
      if (error != NULL)
        cpt_record_set_text (report, "message", error->message);
    }
  g_list_store_splice (self->reports, g_list_model_get_n_items (G_LIST_MODEL (self->reports)), 0,
                       self->batch->pdata, self->batch->len);
}

/* Whether @error (nullable) is about the team or this person, and so holds for every file. */
static gboolean
is_team_failure (CptDesk *desk, const GError *error)
{
  return cpt_desk_get_team (desk) != NULL && error != NULL && error->domain == CPT_ERROR &&
         error->code != CPT_ERROR_TOO_LARGE && error->code != CPT_ERROR_CONFLICT;
}

/* @imported, @error: (nullable) */
static void
end_batch (GTask *task, GListModel *imported, const GError *error)
{
  Adding *self = g_task_get_task_data (task);
  gboolean is_cancelled = g_cancellable_is_cancelled (g_task_get_cancellable (task));

  if (!is_cancelled && is_team_failure (g_task_get_source_object (task), error))
    self->error = g_error_copy (error);
  else if (imported != NULL || !is_cancelled)
    report_batch (self, imported, error);
  if (is_cancelled && (imported == NULL || self->sources.length > 0))
    g_cancellable_set_error_if_cancelled (g_task_get_cancellable (task), &self->error);
  g_ptr_array_set_size (self->batch, 0);
  g_array_set_size (self->imports, 0);
  if (self->error == NULL && self->sources.length > 0)
    read_batch (task);
  else
    cpt_library_log_changes_async (g_task_get_source_object (task), logged_cb, task);
}

static void
imported_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) imported = cpt_library_store_finish (result, &error);

  end_batch (task, imported, error);
}

static void
read_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Adding *self = g_task_get_task_data (task);

  if (!g_task_propagate_boolean (G_TASK (result), NULL) || self->imports->len == 0)
    end_batch (task, NULL, NULL);
  else
    cpt_library_store_async (CPT_DESK (desk), (const void *) self->imports->data, self->imports->len,
                             g_task_get_cancellable (task), imported_cb, task);
}

static void
read_batch (GTask *task)
{
  g_autoptr (GTask) work =
      g_task_new (g_task_get_source_object (task), g_task_get_cancellable (task), read_cb, task);

  g_task_set_task_data (work, g_task_get_task_data (task), NULL);
  g_task_run_in_thread (work, read_in_thread);
}

void
cpt_library_add_files_async (CptDesk *desk, GPtrArray *sources, CptStatementHints *hints, CptAddFlags flags,
                             GListStore *reports, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Adding *self = g_new (Adding, 1);

  *self = (Adding){ G_QUEUE_INIT,
                    hints != NULL ? cpt_record_copy (hints) : NULL,
                    flags,
                    g_object_ref (reports),
                    g_array_new (FALSE, FALSE, sizeof (CptLibraryImport)),
                    g_ptr_array_new_with_free_func (g_object_unref) };
  g_array_set_clear_func (self->imports, (GDestroyNotify) cpt_library_import_clear);
  for (guint i = 0; i < sources->len; i++)
    g_queue_push_tail (&self->sources, source_new (sources->pdata[i], FALSE));
  g_task_set_source_tag (task, cpt_library_add_files_async);
  g_task_set_task_data (task, self, adding_free);
  g_task_set_check_cancellable (task, FALSE);
  cpt_desk_hold (desk);
  read_batch (task);
}

gboolean
cpt_library_add_files_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_library_add_files_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
