#include "app/users/cpt-dossier-dialog.h"

#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/dossier/cpt-dossier.h"
#include "features/letters/cpt-letter.h"
#include "net/cpt-institution.h"

struct _CptDossierDialog
{
  AdwWindow parent_instance;
  GtkButton *close_button;
  GtkWidget *save_button;
  GtkWidget *retry_button;
  GtkStack *stack;
  CptErrorBar *error_bar;
  GtkLabel *customer;
  CptChooser *language;
  GtkSwitch *without_notes;
  GtkLabel *step;
  GtkProgressBar *progress;
  CptErrorBar *verdict;
  CptErrorBar *warnings;
  GtkLabel *file_name;
  GtkWidget *open_button;
  GtkBox *sources;

  CptDesk *desk;
  char *user_id;
  char *case_id;             /* (nullable) */
  GFile *file;               /* (nullable) */
  GCancellable *cancellable; /* (nullable): set while a copy is being made */
};

G_DEFINE_FINAL_TYPE (CptDossierDialog, cpt_dossier_dialog, ADW_TYPE_WINDOW)

/* @focus: where the keyboard goes, since the control that had it may be gone. */
static void
show_page (CptDossierDialog *self, const char *name, gpointer focus)
{
  cpt_stack_show (self->stack, name);
  gtk_button_set_label (self->close_button, g_str_equal (name, "result") ? _ ("_Close") : _ ("_Cancel"));
  gtk_widget_set_visible (self->save_button, focus == self->save_button);
  gtk_widget_set_visible (self->retry_button, focus == self->retry_button);
  gtk_widget_grab_focus (focus);
}

static GtkWidget *
make_row (CptDossierSource *source)
{
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
  GtkBox *line = g_object_new (GTK_TYPE_BOX, "spacing", 12, NULL);
  GtkWidget *name = cpt_label_new (cpt_record_get_text (source, "name"), NULL);
  GtkWidget *result = gtk_label_new (cpt_record_get_text (source, "result"));

  gtk_widget_set_hexpand (name, TRUE);
  gtk_widget_add_css_class (result, cpt_dossier_source_is_lacking (source) ? "error" : "dim-label");
  gtk_box_append (line, name);
  gtk_box_append (line, result);
  gtk_box_append (row, GTK_WIDGET (line));
  if (cpt_record_has (source, "message"))
    gtk_box_append (row, cpt_label_new (cpt_record_get_text (source, "message"), "item-subtitle"));
  return GTK_WIDGET (row);
}

/* Those that are lacking come first. The link's own row tells of a cardholder who is not there. */
static void
show_sources (CptDossierDialog *self, CptDossier *dossier)
{
  g_autoptr (GListModel) list = cpt_dossier_list_sources (dossier);
  g_autoptr (GPtrArray) sources = cpt_record_list_to_array (list);
  GtkWidget *last_lacking = NULL;

  cpt_box_clear (self->sources);
  for (guint i = 0; i < sources->len; i++)
    {
      if (cpt_record_get_choice (sources->pdata[i], "state") == CPT_DOSSIER_NOT_LINKED)
        continue;

      GtkWidget *row = make_row (sources->pdata[i]);
      gtk_box_append (self->sources, row);
      if (cpt_dossier_source_is_lacking (sources->pdata[i]))
        {
          gtk_box_reorder_child_after (self->sources, row, last_lacking);
          last_lacking = row;
        }
    }
}

static void
show_result (CptDossierDialog *self, CptDossier *dossier)
{
  g_auto (GStrv) sentences = cpt_dossier_dup_warnings (dossier);
  g_autofree char *warnings = *sentences != NULL ? g_strjoinv ("\n", sentences) : NULL;
  g_autofree char *path = g_file_get_parse_name (self->file);
  g_autofree char *name = g_path_get_basename (path);
  g_autoptr (GError) lack = NULL;

  if (cpt_dossier_check_complete (dossier, &lack))
    cpt_error_bar_show_note (self->verdict, _ ("This copy is complete: every source was read."));
  else
    cpt_error_bar_show_error (self->verdict, lack);
  cpt_error_bar_show_warning (self->warnings, warnings);
  gtk_label_set_text (self->file_name, name);
  show_sources (self, dossier);
  show_page (self, "result", cpt_dossier_can_improve (dossier) ? self->retry_button : self->open_button);
}

static void
saved_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDossierDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  CptDossier *dossier = CPT_DOSSIER (source);
  gboolean is_open = gtk_widget_get_realized (GTK_WIDGET (self));

  g_clear_object (&self->cancellable);
  if (cpt_dossier_save_finish (result, &error))
    cpt_export_log (self, self->desk, CPT_EXPORTED_DOSSIER, cpt_dossier_get_user_id (dossier));
  if (!is_open)
    return;
  if (error == NULL)
    show_result (self, dossier);
  else
    {
      cpt_error_bar_show_error (self->error_bar, cpt_error_is_cancelled (error) ? NULL : error);
      show_page (self, "options", self->save_button);
    }
}

static void
progress_cb (CptDossierDialog *self, double done, const char *step)
{
  gtk_progress_bar_set_fraction (self->progress, done);
  gtk_label_set_text (self->step, step);
}

/* Trying again reads every source anew, and replaces the file. */
static void
start (CptDossierDialog *self)
{
  const CptLanguage language =
      cpt_choice_find (cpt_letter_languages, cpt_chooser_get_value (self->language)) - cpt_letter_languages;
  const CptDossierOptions options = { self->user_id, self->case_id, &language,
                                      gtk_switch_get_active (self->without_notes) };
  g_autoptr (CptDossier) dossier = cpt_dossier_new (self->desk, &options);

  show_page (self, "progress", self->close_button);
  g_signal_connect_object (dossier, "progress", G_CALLBACK (progress_cb), self, G_CONNECT_SWAPPED);
  cpt_dossier_save_async (dossier, self->file, cpt_cancellable_renew (&self->cancellable), saved_cb,
                          g_object_ref (self));
}

static void
file_chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptDossierDialog *self = CPT_DOSSIER_DIALOG (source);
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file == NULL || self->cancellable != NULL || !gtk_widget_get_realized (GTK_WIDGET (self)))
    return;
  g_set_object (&self->file, file);
  start (self);
}

static void
save_cb (CptDossierDialog *self)
{
  g_autofree char *day = cpt_date_to_iso (cpt_date_today ());
  /* Translators: a file's name, from a user's id and a date */
  g_autofree char *name = g_strdup_printf (_ ("data-%s-%s.zip"), self->user_id, day);

  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE, gtk_window_get_title (GTK_WINDOW (self)),
                         g_strdelimit (name, G_DIR_SEPARATOR_S, '_'), file_chosen_cb, NULL);
}

static void
open_cb (CptDossierDialog *self)
{
  cpt_launch_file (self, self->file);
}

static void
cancel (CptDossierDialog *self)
{
  g_cancellable_cancel (self->cancellable);
}

/* A copy that is being made stops first, so that the agent sees whether it was saved after all. */
static gboolean
close_request_cb (CptDossierDialog *self)
{
  gboolean was_running = self->cancellable != NULL && !g_cancellable_is_cancelled (self->cancellable);

  cancel (self);
  return was_running;
}

/* @name, @case_id, @country: (nullable) */
static void
present (gpointer widget, const char *user_id, const char *name, const char *case_id, const char *country)
{
  CptDossierDialog *self = g_object_new (CPT_TYPE_DOSSIER_DIALOG, NULL);
  CptDesk *desk = cpt_widget_get_desk (widget);
  gboolean is_in_spain = cpt_institution_get_country (cpt_desk_get_profile (desk)) == CPT_COUNTRY_SPAIN;
  CptLanguage language =
      cpt_language_for_country (country, is_in_spain ? CPT_LANGUAGE_SPANISH : CPT_LANGUAGE_FRENCH);

  self->desk = g_object_ref (desk);
  self->user_id = g_strdup (user_id);
  self->case_id = g_strdup (case_id);
  gtk_label_set_text (self->customer, name != NULL ? name : user_id);
  cpt_chooser_set_value (self->language, cpt_language_get_code (language));
  cpt_present_dialog (self, widget);
  show_page (self, "options", self->save_button);
}

void
cpt_dossier_dialog_present_for_user (gpointer widget, CptUser *user)
{
  present (widget, cpt_record_get_text (user, "id"), cpt_record_get_text (user, "name"), NULL,
           cpt_record_get_text (user, "country"));
}

void
cpt_dossier_dialog_present_for_case (gpointer widget, gpointer record)
{
  g_autofree char *country = g_ascii_strup (cpt_record_get_text (record, "country"), -1);

  present (widget, cpt_record_get_text (record, "user-id"), cpt_record_get_text (record, "customer-name"),
           cpt_record_get_text (record, "id"), country);
}

static void
cpt_dossier_dialog_finalize (GObject *object)
{
  CptDossierDialog *self = CPT_DOSSIER_DIALOG (object);

  g_clear_object (&self->desk);
  g_clear_object (&self->file);
  g_free (self->user_id);
  g_free (self->case_id);
  G_OBJECT_CLASS (cpt_dossier_dialog_parent_class)->finalize (object);
}

static void
cpt_dossier_dialog_class_init (CptDossierDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_dossier_dialog_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/dossier-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, close_button);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, save_button);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, retry_button);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, customer);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, language);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, without_notes);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, step);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, warnings);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, file_name);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, open_button);
  gtk_widget_class_bind_template_child (widget_class, CptDossierDialog, sources);
  gtk_widget_class_bind_template_callback (widget_class, start);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_cb);
  gtk_widget_class_bind_template_callback (widget_class, cancel);
  gtk_widget_class_bind_template_callback (widget_class, close_request_cb);
}

static void
cpt_dossier_dialog_init (CptDossierDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->language, cpt_letter_languages);
}
