#include "app/users/cpt-user-statement-saver.h"

#include <glib/gi18n.h>

#include "app/users/cpt-month-stepper.h"
#include "app/users/cpt-sheet.h"
#include "app/widgets/cpt-view-log.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/users/cpt-user-statement.h"
#include "services/users/cpt-user-watch.h"

struct _CptUserStatementSaver
{
  GtkBox parent_instance;
  CptMonthStepper *month;
  GtkWidget *save_button;
  GtkWidget *archive_box;
  GtkEditable *archive;
  GtkWidget *progress;
  CptErrorBar *error_bar;
  GtkWidget *saved;
  GtkLabel *saved_name;

  CptDesk *desk;
  char *id; /* (nullable): NULL for the archive */
  GFile *file;
  GCancellable *cancellable; /* (nullable): set during a download */
};

G_DEFINE_FINAL_TYPE (CptUserStatementSaver, cpt_user_statement_saver, GTK_TYPE_BOX)

static void
update_button (CptUserStatementSaver *self)
{
  g_autofree char *archive = cpt_text_clean (gtk_editable_get_text (self->archive));

  gtk_widget_set_sensitive (self->save_button,
                            self->cancellable == NULL && (self->id != NULL || *archive != '\0'));
  gtk_widget_set_visible (self->progress, self->cancellable != NULL);
}

static void
reset (CptUserStatementSaver *self)
{
  cpt_cancellable_clear (&self->cancellable);
  cpt_error_bar_show_error (self->error_bar, NULL);
  gtk_widget_set_visible (self->saved, FALSE);
  update_button (self);
}

static void
month_changed_cb (CptUserStatementSaver *self)
{
  const char *archive = self->desk != NULL && self->id == NULL
                            ? cpt_user_watch_get_archive (cpt_user_watch_get (self->desk),
                                                          cpt_month_stepper_get_month (self->month))
                            : NULL;

  gtk_editable_set_text (self->archive, archive != NULL ? archive : "");
  reset (self);
}

static void
saved_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptUserStatementSaver *self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_user_statement_save_finish (result, &error) && cpt_error_is_cancelled (error))
    return;
  if (error == NULL)
    cpt_export_log (self, self->desk,
                    self->id != NULL ? CPT_EXPORTED_USER_STATEMENT : CPT_EXPORTED_STATEMENT_ARCHIVE,
                    self->id);

  g_autofree char *path = g_file_get_parse_name (self->file);
  g_autofree char *name = g_path_get_basename (path);
  reset (self);
  cpt_error_bar_show_error (self->error_bar, error);
  gtk_label_set_text (self->saved_name, name);
  gtk_widget_set_visible (self->saved, error == NULL);
}

static void
file_chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptUserStatementSaver *self = CPT_USER_STATEMENT_SAVER (source);
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file == NULL || cpt_widget_is_dropped (self))
    return;

  g_autofree char *archive = self->id == NULL ? cpt_text_clean (gtk_editable_get_text (self->archive)) : NULL;
  reset (self);
  g_set_object (&self->file, file);
  cpt_user_statement_save_async (self->desk, self->id, cpt_month_stepper_get_month (self->month), archive,
                                 file, cpt_cancellable_renew (&self->cancellable), saved_cb, self);
  update_button (self);
}

static void
save_cb (CptUserStatementSaver *self)
{
  g_autofree char *name =
      cpt_user_statement_suggest_name (self->id, cpt_month_stepper_get_month (self->month));

  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE,
                         self->id != NULL ? _ ("Monthly statement") : _ ("Monthly archive of statements"),
                         name, file_chosen_cb, NULL);
}

static void
open_cb (CptUserStatementSaver *self)
{
  cpt_launch_file (self, self->file);
}

void
cpt_user_statement_saver_set_user (CptUserStatementSaver *self, CptDesk *desk, const char *id)
{
  g_set_object (&self->desk, desk);
  if (cpt_text_replace (&self->id, id))
    reset (self);
}

void
cpt_user_archive_present (gpointer widget, CptDesk *desk, CptDate month)
{
  CptUserStatementSaver *self = g_object_new (CPT_TYPE_USER_STATEMENT_SAVER, NULL);

  self->desk = g_object_ref (desk);
  gtk_widget_set_visible (self->archive_box, TRUE);
  cpt_month_stepper_set_month (self->month, month != 0 ? month : cpt_month_stepper_get_month (self->month));
  cpt_sheet_present (widget, _ ("Monthly archive of statements"), GTK_WIDGET (self));
}

static void
cpt_user_statement_saver_dispose (GObject *object)
{
  CptUserStatementSaver *self = CPT_USER_STATEMENT_SAVER (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->desk);
  g_clear_object (&self->file);
  g_clear_pointer (&self->id, g_free);
  G_OBJECT_CLASS (cpt_user_statement_saver_parent_class)->dispose (object);
}

static void
cpt_user_statement_saver_class_init (CptUserStatementSaverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_user_statement_saver_dispose;
  g_type_ensure (CPT_TYPE_MONTH_STEPPER);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/statement-saver.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, month);
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, save_button);
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, archive_box);
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, archive);
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, progress);
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, saved);
  gtk_widget_class_bind_template_child (widget_class, CptUserStatementSaver, saved_name);
  gtk_widget_class_bind_template_callback (widget_class, update_button);
  gtk_widget_class_bind_template_callback (widget_class, reset);
  gtk_widget_class_bind_template_callback (widget_class, month_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_cb);
}

static void
cpt_user_statement_saver_init (CptUserStatementSaver *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_month_stepper_set_month (self->month, cpt_date_add_months (cpt_date_today (), -1));
}
