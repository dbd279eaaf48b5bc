#include <glib/gi18n.h>

#include "app/widgets/cpt-open-forms.h"
#include "app/widgets/cpt-widgets.h"
#include "config.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"

#define LARGE_WIDTH_PERCENT 70
#define LARGE_HEIGHT_PERCENT 85

#define MAX_REASON_LENGTH 500

/* A dialog can be kept after it closes, by a call under way, and GTK would leave it pointing to a freed
 * parent. */
static void
forget_parent (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
}

void
cpt_dialog_prepare (gpointer window, GtkWindow *parent)
{
  cpt_widget_set_class (window, "privacy",
                        parent != NULL && gtk_widget_has_css_class (GTK_WIDGET (parent), "privacy"));
  g_signal_connect (window, "unrealize", G_CALLBACK (forget_parent), NULL);
  g_object_set_data (window, "dialog", window);
}

void
cpt_present_dialog (gpointer window, gpointer widget)
{
  GtkWindow *parent = cpt_widget_get_dialog_parent (widget);

  g_object_set (window, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
  cpt_dialog_prepare (window, parent);
  gtk_window_present (window);
}

void
cpt_present_large_dialog (gpointer window, gpointer widget)
{
  GtkWidget *main_window = GTK_WIDGET (cpt_widget_get_main_window (widget));
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  if (main_window != NULL)
    gtk_window_set_default_size (
        window,
        CLAMP (width, gtk_widget_get_width (main_window) * LARGE_WIDTH_PERCENT / 100,
               gtk_widget_get_width (main_window)),
        MAX (height, gtk_widget_get_height (main_window) * LARGE_HEIGHT_PERCENT / 100));
  cpt_present_dialog (window, widget);
}

GPtrArray *
cpt_list_dialogs (void)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GPtrArray *dialogs = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = g_list_model_get_n_items (windows); i > 0; i--)
    {
      g_autoptr (GObject) window = g_list_model_get_item (windows, i - 1);

      if (g_object_get_data (window, "dialog") != NULL)
        g_ptr_array_add (dialogs, g_steal_pointer (&window));
    }
  return dialogs;
}

static void
dismiss_chooser (gpointer window)
{
  GtkNativeDialog *chooser = g_object_get_data (window, "chooser");

  if (chooser == NULL)
    return;
  gtk_native_dialog_hide (chooser);
  g_signal_emit_by_name (chooser, "response", GTK_RESPONSE_CANCEL);
}

static gboolean
find_popover (GtkWidget *widget, gpointer found)
{
  if (GTK_IS_POPOVER (widget) && gtk_widget_get_mapped (widget))
    g_ptr_array_add (found, g_object_ref (widget));
  return gtk_widget_get_mapped (widget);
}

/* Left to itself, GTK 4.8 would go on to show a tooltip in a popover that has lost its surface. */
static void
close_popovers (GtkWindow *window)
{
  g_autoptr (GPtrArray) popovers = g_ptr_array_new_with_free_func (g_object_unref);

  cpt_widget_walk (GTK_WIDGET (window), find_popover, popovers);
  for (guint i = 0; i < popovers->len; i++)
    gtk_popover_popdown (popovers->pdata[i]);
  gtk_widget_trigger_tooltip_query (GTK_WIDGET (window));
}

static void
dismiss (GtkWindow *window, gboolean with_forms)
{
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  close_popovers (window);
  dismiss_chooser (window);
  for (guint i = 0; i < dialogs->len; i++)
    {
      if (!with_forms && (cpt_open_forms_find (dialogs->pdata[i]) != NULL ||
                          cpt_widget_get_main_window (dialogs->pdata[i]) != window))
        continue;
      dismiss_chooser (dialogs->pdata[i]);
      /* A question is answered "cancel" when this drops its task. */
      g_object_set_data (dialogs->pdata[i], "task", NULL);
      gtk_window_destroy (dialogs->pdata[i]);
    }
}

void
cpt_dismiss_dialogs (GtkWindow *window)
{
  dismiss (window, FALSE);
}

void
cpt_dismiss_everything (GtkWindow *window)
{
  dismiss (window, TRUE);
}

void
cpt_show_news (gpointer widget, const char *heading, const char *body, GtkWidget *extra)
{
  AdwMessageDialog *dialog =
      g_object_new (ADW_TYPE_MESSAGE_DIALOG, "heading", heading, "body", body, "extra-child", extra, NULL);

  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  cpt_present_dialog (dialog, widget);
}

void
cpt_show_error (gpointer widget, const char *heading, const GError *error)
{
  if (cpt_error_is_cancelled (error) || cpt_widget_get_main_window (widget) == NULL)
    return;

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_HELD))
    heading = _ ("Waiting for a second person");

  GtkWidget *bar = cpt_error_bar_new ();
  AdwMessageDialog *dialog =
      g_object_new (ADW_TYPE_MESSAGE_DIALOG, "heading", heading, "extra-child", bar, NULL);

  cpt_error_bar_show_error (CPT_ERROR_BAR (bar), error);
  gtk_widget_set_size_request (bar, 400, -1);
  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  cpt_present_dialog (dialog, widget);
}

/* Returns: (transfer full) (nullable) */
static char *
dup_typed_reason (AdwMessageDialog *dialog)
{
  GtkEditable *entry = g_object_get_data (G_OBJECT (dialog), "reason-entry");
  g_autofree char *reason = cpt_text_clean (entry != NULL ? gtk_editable_get_text (entry) : NULL);

  return *reason != '\0' ? g_steal_pointer (&reason) : NULL;
}

static void
answered_cb (AdwMessageDialog *dialog, const char *response, gpointer user_data)
{
  g_autoptr (GTask) task = g_object_steal_data (G_OBJECT (dialog), "task");

  if (task == NULL)
    return;
  g_task_set_task_data (task, dup_typed_reason (dialog), g_free);
  g_task_return_int (task, g_str_equal (response, "accept")  ? CPT_ANSWER_ACCEPT
                           : g_str_equal (response, "other") ? CPT_ANSWER_OTHER
                                                             : CPT_ANSWER_CANCEL);
}

/* A dialog that goes with its parent gives no response. */
static void
abandon_question (gpointer task)
{
  g_task_return_int (task, CPT_ANSWER_CANCEL);
  g_object_unref (task);
}

/* Few keyboards have the curly apostrophe. */
static char *
make_typable (const char *text)
{
  g_autofree char *clean = cpt_text_clean (text);
  GString *typable = g_string_new (clean);

  g_string_replace (typable, "’", "'", 0);
  return g_string_free (typable, FALSE);
}

static void
update_answers (AdwMessageDialog *dialog)
{
  GtkEditable *confirmation = g_object_get_data (G_OBJECT (dialog), "confirmation-entry");
  g_autofree char *typed = confirmation != NULL ? make_typable (gtk_editable_get_text (confirmation)) : NULL;
  g_autofree char *reason = dup_typed_reason (dialog);
  gboolean is_confirmed = g_strcmp0 (typed, g_object_get_data (G_OBJECT (dialog), "expected")) == 0;
  gboolean is_explained = reason != NULL || g_object_get_data (G_OBJECT (dialog), "reason-entry") == NULL;

  adw_message_dialog_set_response_enabled (dialog, "accept", is_confirmed && is_explained);
  if (adw_message_dialog_has_response (dialog, "other"))
    adw_message_dialog_set_response_enabled (dialog, "other", is_explained);
}

static void
add_reason (AdwMessageDialog *dialog, GtkBox *box, const CptQuestion *question)
{
  const char *hint = _ (
      "It stays in the journal, even after a closure, so leave personal details out. Card numbers are masked.");
  GtkWidget *part = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "max-length", MAX_REASON_LENGTH, "text",
                                   question->reason != NULL ? question->reason : "", "activates-default",
                                   question->enter_accepts, NULL);
  GtkWidget *note =
      g_object_new (GTK_TYPE_LABEL, "label", hint, "wrap", TRUE, "xalign", 0.0, "max-width-chars", 40, NULL);

  gtk_widget_add_css_class (entry, "personal");
  gtk_widget_add_css_class (note, "caption");
  gtk_widget_add_css_class (note, "dim-label");
  cpt_widget_set_name (entry, question->reason_label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_REQUIRED, TRUE,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, hint, -1);
  g_object_set_data (G_OBJECT (dialog), "reason-entry", entry);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (update_answers), dialog);
  gtk_box_append (GTK_BOX (part), cpt_label_new (question->reason_label, NULL));
  gtk_box_append (GTK_BOX (part), entry);
  gtk_box_append (GTK_BOX (part), note);
  gtk_box_append (box, part);
  gtk_widget_grab_focus (entry);
}

static void
add_typing (gpointer widget, AdwMessageDialog *dialog, GtkBox *box, const char *expected)
{
  g_autofree char *prompt = g_strdup_printf (_ ("Type “%s” to confirm"), expected);
  g_autofree char *shown = cpt_mask_quotations (widget, prompt);
  GtkWidget *entry = gtk_entry_new ();

  gtk_widget_add_css_class (entry, "personal");

  cpt_widget_set_name (entry, prompt);
  g_object_set_data (G_OBJECT (dialog), "confirmation-entry", entry);
  g_object_set_data_full (G_OBJECT (dialog), "expected", make_typable (expected), g_free);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (update_answers), dialog);
  gtk_box_append (box, cpt_label_new (shown, NULL));
  gtk_box_append (box, entry);
  if (g_object_get_data (G_OBJECT (dialog), "reason-entry") == NULL)
    gtk_widget_grab_focus (entry);
}

static GtkWidget *
make_profile_line (CptProfile *profile)
{
  static const char *const fields[] = { "name", "badge" };
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "spacing", 8, "halign", GTK_ALIGN_CENTER, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      GtkWidget *value = cpt_value_new (fields[i]);

      cpt_record_view_set_record (value, profile);
      gtk_box_append (GTK_BOX (line), value);
    }
  return line;
}

/* In libadwaita 1.10, a question of two short lines is lower than its own least height, and GTK warns. */
static void
keep_least_height (GtkWidget *dialog)
{
  int least;

  gtk_widget_measure (dialog, GTK_ORIENTATION_VERTICAL, -1, &least, NULL, NULL, NULL);
  gtk_widget_set_size_request (dialog, -1, least);
}

void
cpt_ask_async (gpointer widget, const CptQuestion *question, GAsyncReadyCallback callback, gpointer user_data)
{
  /* The others include those that move money, whose target must always be read. */
  g_autofree char *heading =
      question->destructive ? cpt_mask_quotations (widget, question->heading) : g_strdup (question->heading);
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10, NULL);
  AdwMessageDialog *dialog =
      g_object_new (ADW_TYPE_MESSAGE_DIALOG, "heading", heading, "body",
                    question->body != NULL ? question->body : "", "extra-child", box, "close-response",
                    "cancel", "default-response", question->enter_accepts ? "accept" : "cancel", NULL);
  GTask *task = g_task_new (widget, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_ask_async);
  g_object_set_data_full (G_OBJECT (dialog), "task", task, abandon_question);
  adw_message_dialog_add_response (dialog, "cancel", _ ("_Cancel"));
  if (question->other != NULL)
    adw_message_dialog_add_response (dialog, "other", question->other);
  adw_message_dialog_add_response (dialog, "accept", question->accept);
  adw_message_dialog_set_response_appearance (
      dialog, "accept", question->destructive ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
  if (question->extra != NULL)
    gtk_box_append (box, question->extra);
  if (question->reason_label != NULL)
    add_reason (dialog, box, question);
  if (question->to_type != NULL)
    add_typing (widget, dialog, box, question->to_type);
  update_answers (dialog);
  if (question->profile != NULL)
    gtk_box_append (box, make_profile_line (question->profile));
  gtk_widget_set_visible (GTK_WIDGET (box), gtk_widget_get_first_child (GTK_WIDGET (box)) != NULL);
  g_signal_connect (dialog, "response", G_CALLBACK (answered_cb), NULL);
  keep_least_height (GTK_WIDGET (dialog));
  cpt_present_dialog (dialog, widget);
}

void
cpt_question_allow_accepting (GtkWidget *control, gboolean allowed)
{
  adw_message_dialog_set_response_enabled (ADW_MESSAGE_DIALOG (gtk_widget_get_root (control)), "accept",
                                           allowed);
}

CptAnswer
cpt_ask_finish (GAsyncResult *result)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_ask_async), CPT_ANSWER_CANCEL);
  return g_task_propagate_int (G_TASK (result), NULL);
}

char *
cpt_ask_dup_reason (GAsyncResult *result)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_ask_async), NULL);
  return g_strdup (g_task_get_task_data (G_TASK (result)));
}

static GHashTable *
get_kept_reasons (gpointer widget)
{
  if (g_object_get_data (widget, "kept-reasons") == NULL)
    g_object_set_data_full (widget, "kept-reasons",
                            g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
                            (GDestroyNotify) g_hash_table_unref);
  return g_object_get_data (widget, "kept-reasons");
}

void
cpt_keep_reason (gpointer widget, const char *subject, const char *reason)
{
  g_hash_table_insert (get_kept_reasons (widget), g_strdup (subject), g_strdup (reason));
}

const char *
cpt_get_kept_reason (gpointer widget, const char *subject)
{
  return g_hash_table_lookup (get_kept_reasons (widget), subject);
}

static void
file_chosen_cb (GtkNativeDialog *chooser, int response, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GListModel) chosen =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (GTK_FILE_CHOOSER (chooser)) : NULL;
  GPtrArray *files = g_ptr_array_new_with_free_func (g_object_unref);
  GtkWindow *parent = gtk_native_dialog_get_transient_for (chooser);

  for (guint i = 0; chosen != NULL && i < g_list_model_get_n_items (chosen); i++)
    g_ptr_array_add (files, g_list_model_get_item (chosen, i));
  if (parent != NULL)
    g_object_set_data (G_OBJECT (parent), "chooser", NULL);
  g_task_return_pointer (task, files, (GDestroyNotify) g_ptr_array_unref);
  g_object_unref (chooser);
}

/* @task: (transfer full). @name: (nullable) */
static void
show_chooser (GTask *task, GtkFileChooserAction action, const char *title, const char *name, gboolean several)
{
  GtkWindow *parent = cpt_widget_get_dialog_parent (g_task_get_source_object (task));
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (title, parent, action, NULL, NULL);
  g_autofree char *plain_name = name != NULL ? g_strdelimit (g_strdup (name), "/\\", '-') : NULL;

  g_task_set_source_tag (task, show_chooser);
  gtk_file_chooser_set_select_multiple (GTK_FILE_CHOOSER (chooser), several);
  if (action == GTK_FILE_CHOOSER_ACTION_SAVE && name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), plain_name);
  if (parent != NULL)
    g_object_set_data (G_OBJECT (parent), "chooser", chooser);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_signal_connect (chooser, "response", G_CALLBACK (file_chosen_cb), task);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
cpt_choose_files_async (gpointer widget, GtkFileChooserAction action, const char *title,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  show_chooser (g_task_new (widget, NULL, callback, user_data), action, title, NULL, TRUE);
}

GPtrArray *
cpt_choose_files_finish (GAsyncResult *result)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, show_chooser), NULL);
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

void
cpt_choose_file_async (gpointer widget, GtkFileChooserAction action, const char *title, const char *name,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  show_chooser (g_task_new (widget, NULL, callback, user_data), action, title, name, FALSE);
}

GFile *
cpt_choose_file_finish (GAsyncResult *result)
{
  g_autoptr (GPtrArray) files = cpt_choose_files_finish (result);

  return files->len > 0 ? g_object_ref (files->pdata[0]) : NULL;
}

void
cpt_launch_file (gpointer widget, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);

  cpt_launch_uri (widget, uri);
}

static void
launched_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;

  if (gtk_show_uri_full_finish (GTK_WINDOW (window), result, &error))
    return;
  g_prefix_error (&error, "%s\n", _ ("Check the default applications in the system’s settings."));
  cpt_show_error (window, _ ("The file or link could not be opened"), error);
}

void
cpt_launch_uri (gpointer widget, const char *uri)
{
  gtk_show_uri_full (cpt_widget_get_dialog_parent (widget), uri, GDK_CURRENT_TIME, NULL, launched_cb, NULL);
}

void
cpt_show_about (gpointer widget)
{
  cpt_present_dialog (g_object_new (ADW_TYPE_ABOUT_WINDOW, "application-name", "Comptoir", "application-icon",
                                    CPT_APP_ID, "version", CPT_VERSION, "license-type", GTK_LICENSE_MIT_X11,
                                    "comments", _ ("One desk for a payment back office"), NULL),
                      widget);
}

GdkRGBA
cpt_widget_get_color (gpointer widget)
{
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  return color;
}
