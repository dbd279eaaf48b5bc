#include "app/statements/cpt-library-original.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "formats/cpt-file-io.h"
#include "services/statements/cpt-library-files.h"

/* Returns: whether there is a result to use, and still a place for it. */
static gboolean
succeeded (GtkWidget *widget, const GError *error)
{
  if (cpt_widget_is_dropped (widget))
    return FALSE;
  if (error != NULL)
    cpt_show_error (widget, _ ("The file cannot be used"), error);
  return error == NULL;
}

static void
saved_cb (GObject *target, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;

  cpt_file_write_finish (result, &error);
  if (!succeeded (widget, error))
    return;
  cpt_export_log (widget, cpt_widget_get_desk (widget), CPT_EXPORTED_STATEMENT_ORIGINAL, NULL);
  cpt_toast_saved (widget, G_FILE (target));
}

static void
target_chosen_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GFile) target = cpt_choose_file_finish (result);
  g_autoptr (CptAttachment) file = user_data;

  if (target != NULL)
    cpt_file_write_async (target, cpt_attachment_get_bytes (file), 0600, NULL, saved_cb,
                          g_object_ref (widget));
}

static void
read_to_save_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAttachment) file = cpt_library_get_file_finish (result, &error);

  if (succeeded (widget, error))
    cpt_choose_file_async (widget, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the original file"),
                           cpt_record_get_text (file, "name"), target_chosen_cb, g_object_ref (file));
}

static void
parsed_cb (GObject *original, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptStatementFile) file = cpt_attachment_parse_finish (result, &error);

  if (succeeded (widget, error))
    g_signal_emit_by_name (widget, "show-file", cpt_record_get_text (original, "name"), file);
}

static void
read_to_open_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAttachment) file = cpt_library_get_file_finish (result, &error);

  if (succeeded (widget, error))
    cpt_attachment_parse_async (file, cpt_desk_get_cancellable (cpt_widget_get_desk (widget)), parsed_cb,
                                g_object_ref (widget));
}

static void
read_file (gpointer widget, gint64 file_id, GAsyncReadyCallback callback)
{
  CptDesk *desk = cpt_widget_get_desk (widget);

  cpt_library_get_file_async (cpt_desk_get_library (desk), file_id, cpt_desk_get_cancellable (desk), callback,
                              g_object_ref (widget));
}

void
cpt_library_original_open (gpointer widget, gint64 file_id)
{
  read_file (widget, file_id, read_to_open_cb);
}

void
cpt_library_original_save (gpointer widget, gint64 file_id)
{
  read_file (widget, file_id, read_to_save_cb);
}
