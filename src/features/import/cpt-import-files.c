/* The files that an import hands to the agent: the template, and the rows that failed. */

#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>

typedef struct
{
  GFile *file;
  CptExportFormat format;
  GPtrArray *rows; /* of GStrv, the header first */
} Saving;

static void
saving_free (gpointer data)
{
  Saving *saving = data;

  g_object_unref (saving->file);
  g_ptr_array_unref (saving->rows);
  g_free (saving);
}

static void
save_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Saving *saving = data;
  GError *error = NULL;
  g_autoptr (CptTableWriter) writer =
      cpt_table_writer_new (saving->file, saving->format, _ ("Users"), saving->rows->pdata[0], &error);

  for (guint i = 1; error == NULL && i < saving->rows->len; i++)
    {
      for (char **cell = saving->rows->pdata[i]; *cell != NULL; cell++)
        cpt_table_writer_add_text (writer, *cell);
      cpt_table_writer_end_row (writer, &error);
    }
  if (error == NULL)
    cpt_table_writer_finish (writer, &error);
  g_clear_pointer (&writer, cpt_table_writer_free);
  if (error == NULL)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

/* Returns: (transfer full): a table with just its header. */
static GPtrArray *
start_table (CptExportFormat format, gboolean with_reason)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_autoptr (GStrvBuilder) header = g_strv_builder_new ();
  gboolean is_plain = format == CPT_EXPORT_CSV;

  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    g_strv_builder_add (header, is_plain ? cpt_import_field_get (field)->name
                                         : cpt_field_get_label (cpt_import_field_get (field)));
  if (with_reason)
    g_strv_builder_add_many (header, is_plain ? "line" : _ ("Line"), is_plain ? "reason" : _ ("Reason"),
                             NULL);
  g_ptr_array_add (rows, g_strv_builder_end (header));
  return rows;
}

/* @rows: (transfer full) */
static void
save (GPtrArray *rows, GFile *file, CptExportFormat format, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, callback, user_data);
  const Saving saving = { g_object_ref (file), format, rows };

  g_task_set_source_tag (task, cpt_import_save_finish);
  g_task_set_task_data (task, g_memdup2 (&saving, sizeof saving), saving_free);
  g_task_run_in_thread (task, save_in_thread);
}

void
cpt_import_save_template_async (GFile *file, CptExportFormat format, GAsyncReadyCallback callback,
                                gpointer user_data)
{
  save (start_table (format, FALSE), file, format, callback, user_data);
}

/* A date or a civility is written as it was understood, since its meaning came from the rest of its column.
 */
static char *
dup_cell (CptImport *self, CptImportRow *row, CptImportField field)
{
  const char *name = cpt_import_field_get (field)->name;

  if (field == CPT_IMPORT_BIRTH_DATE && cpt_record_has (row->user, name))
    return cpt_date_to_typed (cpt_record_get_date (row->user, name));
  if (field == CPT_IMPORT_CIVILITY && cpt_record_has (row->user, name))
    return cpt_record_format (row->user, name);
  if ((field == CPT_IMPORT_PHONE || field == CPT_IMPORT_ZIP_CODE) && cpt_record_has (row->user, name))
    return g_strdup (cpt_record_get_text (row->user, name));
  return cpt_import_dup_text (self, row, field);
}

static GStrv
describe_row (CptImport *self, CptImportRow *row)
{
  GStrv cells = g_new0 (char *, CPT_IMPORT_NONE + 3);
  GString *reason = g_string_new (row->failure != NULL ? row->failure->message : NULL);

  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    {
      const CptProblem *problem = cpt_import_row_get_problem (row, field);

      cells[field] = dup_cell (self, row, field);
      if (problem != NULL && problem->blocks)
        g_string_append_printf (g_string_append (reason, reason->len > 0 ? " " : ""), _ ("%s: %s"),
                                cpt_field_get_label (cpt_import_field_get (field)), problem->message);
    }
  cells[CPT_IMPORT_NONE] = g_strdup_printf ("%u", row->line);
  cells[CPT_IMPORT_NONE + 1] = g_string_free (reason, FALSE);
  return cells;
}

void
cpt_import_save_failed_async (CptImport *self, GFile *file, CptExportFormat format,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  GPtrArray *rows = start_table (format, TRUE);

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->rows)); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (self->rows), i);

      if (cpt_import_row_has_failed (row))
        g_ptr_array_add (rows, describe_row (self, row));
    }
  save (rows, file, format, callback, user_data);
}

gboolean
cpt_import_save_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_import_save_finish), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
