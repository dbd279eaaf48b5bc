#include "app/statements/cpt-statement-banner.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "formats/cpt-file-io.h"

struct _CptStatementBanner
{
  CptDetail parent_instance;
  GtkWidget *save_companion;
  GCancellable *cancellable;
};

static guint close_signal, show_file_signal;

G_DEFINE_FINAL_TYPE (CptStatementBanner, cpt_statement_banner, CPT_TYPE_DETAIL)

/* Returns: whether there is a result to use. @self may be gone after a cancellation. */
static gboolean
succeeded (gpointer self, const GError *error)
{
  if (error != NULL && !cpt_error_is_cancelled (error))
    cpt_show_error (self, _ ("The file cannot be used"), error);
  return error == NULL;
}

/* Returns: (transfer full) (nullable) */
static CptAttachment *
finish_reading (gpointer self, GAsyncResult *result)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAttachment) file = cpt_library_get_file_finish (result, &error);

  return succeeded (self, error) ? g_steal_pointer (&file) : NULL;
}

static void
saved_cb (GObject *target, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;

  cpt_file_write_finish (result, &error);
  if (!succeeded (self, error))
    return;
  cpt_export_log (self, cpt_widget_get_desk (self), CPT_EXPORTED_STATEMENT_ORIGINAL, NULL);
  cpt_toast_saved (self, G_FILE (target));
}

static void
target_chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptStatementBanner *self = CPT_STATEMENT_BANNER (source);
  g_autoptr (GFile) target = cpt_choose_file_finish (result);
  g_autoptr (CptAttachment) file = user_data;

  if (target != NULL)
    cpt_file_write_async (target, cpt_attachment_get_bytes (file), 0600, self->cancellable, saved_cb, self);
}

static void
read_to_save_cb (GObject *store, GAsyncResult *result, gpointer self)
{
  CptAttachment *file = finish_reading (self, result);

  if (file != NULL)
    cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the original file"),
                           cpt_record_get_text (file, "name"), target_chosen_cb, file);
}

static void
parsed_cb (GObject *original, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptStatementFile) file = cpt_attachment_parse_finish (result, &error);

  if (succeeded (self, error))
    g_signal_emit (self, show_file_signal, 0, cpt_record_get_text (original, "name"), file);
}

static void
read_to_open_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  CptStatementBanner *self = user_data;
  g_autoptr (CptAttachment) file = finish_reading (self, result);

  if (file != NULL)
    cpt_attachment_parse_async (file, self->cancellable, parsed_cb, self);
}

static void
read_file (CptStatementBanner *self, const char *field, GAsyncReadyCallback callback)
{
  cpt_library_get_file_async (cpt_desk_get_library (cpt_widget_get_desk (self)),
                              cpt_record_get_int (cpt_detail_get_record (CPT_DETAIL (self)), field),
                              self->cancellable, callback, self);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  read_file (CPT_STATEMENT_BANNER (widget), "file-id", read_to_open_cb);
}

static void
save_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  read_file (CPT_STATEMENT_BANNER (widget), "file-id", read_to_save_cb);
}

static void
save_companion_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  read_file (CPT_STATEMENT_BANNER (widget), "companion-id", read_to_save_cb);
}

static void
close_cb (CptStatementBanner *self)
{
  g_signal_emit (self, close_signal, 0);
}

static void
record_changed_cb (CptStatementBanner *self)
{
  CptLibraryStatement *statement = cpt_detail_get_record (CPT_DETAIL (self));
  gboolean has_companion = statement != NULL && cpt_record_has (statement, "companion-id");

  gtk_widget_set_visible (GTK_WIDGET (self), statement != NULL);
  gtk_widget_set_visible (self->save_companion, has_companion);
  /* A screen reader can press a button of a hidden banner. */
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.open", statement != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.save", statement != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.save-companion", has_companion);
}

static void
cpt_statement_banner_dispose (GObject *object)
{
  g_signal_handlers_disconnect_by_func (object, record_changed_cb, NULL);
  cpt_cancellable_clear (&CPT_STATEMENT_BANNER (object)->cancellable);
  G_OBJECT_CLASS (cpt_statement_banner_parent_class)->dispose (object);
}

static void
cpt_statement_banner_class_init (CptStatementBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_statement_banner_dispose;
  close_signal = g_signal_new ("close", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  show_file_signal = g_signal_new ("show-file", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_STRING, CPT_TYPE_STATEMENT_FILE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/statement-banner.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatementBanner, save_companion);
  gtk_widget_class_install_action (widget_class, "statement.open", NULL, open_action);
  gtk_widget_class_install_action (widget_class, "statement.save", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "statement.save-companion", NULL, save_companion_action);
  gtk_widget_class_bind_template_callback (widget_class, close_cb);
}

static void
cpt_statement_banner_init (CptStatementBanner *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "notify::record", G_CALLBACK (record_changed_cb), NULL);
  record_changed_cb (self);
}
