#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>

#include "core/cpt-catalogue.h"
#include "core/cpt-text.h"

const CptChoice cpt_date_orders[] = {
  { "day", NULL, N_ ("Day first (29/09/1985)") },
  { "month", NULL, N_ ("Month first (09/29/1985)") },
  { NULL },
};

G_DEFINE_FINAL_TYPE (CptImport, cpt_import, G_TYPE_OBJECT)

JsonNode *
cpt_import_get_choices (CptImport *self)
{
  return self->choices;
}

CptTable *
cpt_import_get_table (CptImport *self)
{
  return self->table;
}

GListModel *
cpt_import_get_rows (CptImport *self)
{
  return G_LIST_MODEL (self->rows);
}

guint
cpt_import_get_header (CptImport *self)
{
  return self->header;
}

CptImportField
cpt_import_get_column (CptImport *self, guint column)
{
  return self->columns[column].field;
}

gboolean
cpt_import_doubts_dates (CptImport *self)
{
  return self->date_doubt != NULL;
}

void
cpt_import_choose_column (CptImport *self, guint column, CptImportField field)
{
  g_autofree char *letter = cpt_table_get_column_name (self->table, column);
  g_autofree char *path = g_strconcat ("columns/", letter, NULL);

  cpt_json_set_string (self->choices, path,
                       field != CPT_IMPORT_NONE ? cpt_import_field_get (field)->name : "");
}

void
cpt_import_choose_date_order (CptImport *self, const char *order)
{
  cpt_json_set_string (self->choices, "date-order", order);
}

void
cpt_import_choose_making_ids (CptImport *self, gboolean makes_ids)
{
  cpt_json_set (self->choices, "make-ids", cpt_json_new_boolean (makes_ids));
}

gboolean
cpt_import_makes_ids (CptImport *self)
{
  return cpt_json_get_boolean (self->choices, "make-ids", FALSE);
}

gboolean
cpt_import_lacks_ids (CptImport *self)
{
  return self->lacks_ids;
}

/* A correction goes by its row's line and content, so that it never lands on another row of a file that was
 * edited.
 */
char *
cpt_import_make_row_name (CptImport *self, guint row)
{
  guint hash = 0;

  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    hash = hash * 31 + g_str_hash (cpt_table_get_text (self->table, row, column));
  return g_strdup_printf ("%u:%x", cpt_table_get_line (self->table, row), hash);
}

static const char *
find_correction (CptImport *self, guint row, CptImportField field)
{
  JsonNode *corrections = cpt_json_get (self->choices, "mends");
  g_autofree char *name = corrections != NULL ? cpt_import_make_row_name (self, row) : NULL;

  if (corrections == NULL || !JSON_NODE_HOLDS_OBJECT (corrections))
    return NULL;
  return cpt_json_get_string (json_object_get_member (json_node_get_object (corrections), name),
                              cpt_import_field_get (field)->name);
}

/* Adds to @text the cells of @field in the columns that continue it, or in those that do not. */
static void
join_cells (CptImport *self, guint row, CptImportField field, gboolean continues, GString *text,
            CptCellKind *kind)
{
  guint n_columns = cpt_table_get_n_columns (self->table);

  for (guint column = 0; column < n_columns; column++)
    {
      if (self->columns[column].field != field || self->columns[column].continues != continues)
        continue;

      const char *part = cpt_table_get_text (self->table, row, column);
      if (*part == '\0')
        continue;
      *kind = text->len == 0 ? cpt_table_get_kind (self->table, row, column) : CPT_CELL_TEXT;
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", part);
    }
}

CptImportCell
cpt_import_read_cell (CptImport *self, guint row, CptImportField field)
{
  const char *correction = find_correction (self, row, field);

  if (correction != NULL)
    return (CptImportCell){ .text = g_strdup (correction), .is_corrected = TRUE };

  CptImportCell cell = { 0 };
  GString *text = g_string_new (NULL);
  join_cells (self, row, field, FALSE, text, &cell.kind);
  join_cells (self, row, field, TRUE, text, &cell.kind);
  cell.text = g_string_free (text, FALSE);
  return cell;
}

char *
cpt_import_dup_text (CptImport *self, CptImportRow *row, CptImportField field)
{
  return cpt_import_read_cell (self, row->index, field).text;
}

void
cpt_import_row_changed (CptImport *self, CptImportRow *row)
{
  g_signal_emit_by_name (row, "changed");
  g_signal_emit_by_name (self, "changed");
}

static void
find_duplicates (CptImport *self)
{
  GHashTable *seen[CPT_N_KEYS];

  for (guint key = 0; key < CPT_N_KEYS; key++)
    seen[key] = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->rows)); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (self->rows), i);

      if (cpt_import_row_find_twins (row, seen))
        cpt_import_row_changed (self, row);
    }
  for (guint key = 0; key < CPT_N_KEYS; key++)
    g_hash_table_unref (seen[key]);
}

void
cpt_import_correct (CptImport *self, CptImportRow *row, CptImportField field, const char *text)
{
  g_return_if_fail (cpt_import_row_is_open (row));

  g_autofree char *name = cpt_import_make_row_name (self, row->index);
  g_autofree char *path = g_strjoin ("/", "mends", name, cpt_import_field_get (field)->name, NULL);
  g_autofree char *clean = cpt_text_clean (text);

  cpt_json_set_string (self->choices, path, clean);
  row->has_unstored_corrections = TRUE;
  cpt_import_check_row (self, row);
  find_duplicates (self);
  cpt_import_row_changed (self, row);
}

CptImportCounts
cpt_import_count (CptImport *self)
{
  CptImportCounts counts = { 0 };

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->rows)); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (self->rows), i);

      counts.of_state[row->state]++;
      counts.n_failed += cpt_import_row_has_failed (row);
    }
  return counts;
}

static char *
describe_count (CptRowState state, guint count)
{
  g_autofree char *figure = cpt_format_count (count);

  switch (state)
    {
    case CPT_ROW_READY:
      return g_strdup_printf (ngettext ("%s row ready", "%s rows ready", count), figure);
    case CPT_ROW_SENDING:
      return g_strdup_printf (ngettext ("%s row being sent", "%s rows being sent", count), figure);
    case CPT_ROW_CREATED:
      return g_strdup_printf (ngettext ("%s user created", "%s users created", count), figure);
    case CPT_ROW_CREATED_EARLIER:
      return g_strdup_printf (ngettext ("%s user already created", "%s users already created", count),
                              figure);
    case CPT_ROW_INVALID:
      return g_strdup_printf (ngettext ("%s row to mend", "%s rows to mend", count), figure);
    case CPT_ROW_REFUSED:
      return g_strdup_printf (ngettext ("%s row refused", "%s rows refused", count), figure);
    case CPT_ROW_UNKNOWN:
      return g_strdup_printf (ngettext ("%s unknown outcome", "%s unknown outcomes", count), figure);
    default:
      return NULL;
    }
}

char *
cpt_import_describe (CptImport *self)
{
  CptImportCounts counts = cpt_import_count (self);
  GString *line = g_string_new (NULL);

  for (CptRowState state = 0; state < CPT_N_ROW_STATES; state++)
    {
      g_autofree char *part = describe_count (state, counts.of_state[state]);

      if (part != NULL && counts.of_state[state] > 0)
        g_string_append_printf (line, "%s%s", line->len > 0 ? " · " : "", part);
    }
  return g_string_free (line, FALSE);
}

/* A row that only numbers itself is no user, nor is the header of a second file pasted below the first. */
static gboolean
holds_a_user (CptImport *self, guint row)
{
  gboolean is_mapped = FALSE;

  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    if (self->columns[column].field != CPT_IMPORT_NONE)
      {
        const char *text = cpt_table_get_text (self->table, row, column);

        if (*text != '\0' && !g_str_equal (text, cpt_table_get_text (self->table, self->header, column)))
          return TRUE;
        is_mapped = TRUE;
      }
  return !is_mapped;
}

static gboolean
read_rows (CptImport *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (GHashTable) french = cpt_catalogue_load ("fr");
  g_autoptr (GHashTable) spanish = cpt_catalogue_load ("es");
  GHashTable *const catalogues[] = { french, spanish, NULL };

  cpt_import_map_columns (self, catalogues);
  cpt_import_survey (self, catalogues);
  for (guint index = self->header + 1; index < cpt_table_get_n_rows (self->table); index++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (!holds_a_user (self, index))
        continue;

      g_autoptr (CptImportRow) row = g_object_new (CPT_TYPE_IMPORT_ROW, NULL);
      row->index = index;
      row->line = cpt_table_get_line (self->table, index);
      row->is_hidden = cpt_table_is_hidden (self->table, index);
      cpt_import_check_row (self, row);
      if (row->state == CPT_ROW_INVALID && cpt_import_is_closed (self, index))
        self->n_closed++;
      else
        g_list_store_append (self->rows, row);
    }
  find_duplicates (self);
  return TRUE;
}

static void
load_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  CptImport *self = data;
  GError *error = NULL;

  if (self->book == NULL)
    self->book = cpt_table_load (self->file, cancellable, &error);
  if (self->book != NULL && read_rows (self, cancellable, &error))
    g_task_return_pointer (task, g_object_ref (self), g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
load (GFile *file, CptTable *book, JsonNode *choices, GCancellable *cancellable, GAsyncReadyCallback callback,
      gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  CptImport *self = g_object_new (CPT_TYPE_IMPORT, NULL);

  self->file = g_object_ref (file);
  self->choices = choices != NULL ? cpt_json_copy (choices) : cpt_json_new_object ();
  g_set_object (&self->book, book);
  g_task_set_source_tag (task, cpt_import_load_async);
  g_task_set_task_data (task, self, g_object_unref);
  g_task_run_in_thread (task, load_in_thread);
}

void
cpt_import_load_async (GFile *file, JsonNode *choices, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  load (file, NULL, choices, cancellable, callback, user_data);
}

void
cpt_import_reread_async (CptImport *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                         gpointer user_data)
{
  load (self->file, self->book, self->choices, cancellable, callback, user_data);
}

CptImport *
cpt_import_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_import_load_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
cpt_import_finalize (GObject *object)
{
  CptImport *self = CPT_IMPORT (object);

  g_clear_object (&self->file);
  g_clear_object (&self->book);
  g_clear_object (&self->rows);
  json_node_unref (self->choices);
  g_hash_table_unref (self->activities);
  g_hash_table_unref (self->closed);
  g_free (self->columns);
  g_free (self->date_doubt);
  g_free (self->lookup_failure);
  G_OBJECT_CLASS (cpt_import_parent_class)->finalize (object);
}

static void
cpt_import_class_init (CptImportClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_import_finalize;
  g_signal_new ("changed", CPT_TYPE_IMPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_import_init (CptImport *self)
{
  self->rows = g_list_store_new (CPT_TYPE_IMPORT_ROW);
  self->closed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->activities = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}
