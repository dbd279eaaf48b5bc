#include "app/cases/cpt-case-note-box.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-scrolling.h"
#include "app/widgets/cpt-widgets.h"
#include "features/cases/cpt-case-input.h"
#include "features/cases/cpt-cases.h"
#include "store/local/cpt-drafts.h"

#define KEEP_DELAY_MS 300
#define SENDING "sending" /* on the draft: the text that is on its way, as it was typed */

struct _CptCaseNoteBox
{
  GtkBox parent_instance;
  GtkWidget *row;
  CptErrorBar *error_bar;
  GtkWidget *footer;

  CptDesk *desk;
  CptCase *shown;
  CptDraft *draft;
  char *key;
  gboolean is_sending;
  guint keep_id;
  GCancellable *loading;
};

G_DEFINE_FINAL_TYPE (CptCaseNoteBox, cpt_case_note_box, GTK_TYPE_BOX)

static void
kept_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptCaseNoteBox) self = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_drafts_put_finish (result, &error))
    return;
  if (cpt_widget_is_dropped (self))
    cpt_show_error (self, _ ("The unsent note could not be kept"), error);
  else
    cpt_error_bar_show_error (self->error_bar, error);
}

static gboolean
keep (gpointer user_data)
{
  CptCaseNoteBox *self = user_data;
  g_autoptr (JsonNode) input = cpt_draft_has_input (self->draft) ? cpt_draft_save (self->draft) : NULL;

  g_clear_handle_id (&self->keep_id, g_source_remove);
  cpt_drafts_put_async (cpt_desk_get_db (self->desk), self->key, cpt_record_get_text (self->shown, "user-id"),
                        input, kept_cb, g_object_ref (self));
  return G_SOURCE_REMOVE;
}

static void
update (CptCaseNoteBox *self)
{
  gtk_widget_set_visible (self->footer, cpt_draft_has_input (self->draft));
  cpt_change_set_enabled (GTK_WIDGET (self), "note.save", !self->is_sending);
}

static void
typed_cb (CptCaseNoteBox *self)
{
  /* The button comes with the first letter, and may do so below the edge of the page. */
  if (!gtk_widget_get_visible (self->footer))
    cpt_widget_scroll_into_view (self);
  if (self->keep_id == 0)
    self->keep_id = g_timeout_add (KEEP_DELAY_MS, keep, self);
  update (self);
}

static void
loaded_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (JsonNode) input = cpt_drafts_get_finish (result, NULL);
  CptCaseNoteBox *self = user_data;

  if (input == NULL || cpt_draft_has_input (self->draft))
    return;
  cpt_draft_restore (self->draft, input);
  cpt_error_bar_show_note (self->error_bar, _ ("This note has not been added yet."));
}

/* What was typed while the note was on its way stays. */
static void
saved_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptCaseNoteBox) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) changed = cpt_cases_change_finish (result, &error);
  g_autofree char *sent = g_object_steal_data (G_OBJECT (self->draft), SENDING);
  g_autofree char *typed = cpt_draft_dup_text (self->draft, "text");

  self->is_sending = FALSE;
  if (changed != NULL)
    {
      cpt_draft_set_text (self->draft, "text",
                          g_str_has_prefix (typed, sent) ? typed + strlen (sent) : typed);
      keep (self);
      cpt_toast (self, _ ("Note added"));
    }
  else if (cpt_widget_is_dropped (self))
    cpt_show_error (self, _ ("The note was not added"), error);
  cpt_error_bar_show_error (self->error_bar, error);
  update (self);
}

static void
save_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptCaseNoteBox *self = CPT_CASE_NOTE_BOX (widget);
  const CptCaseChange change = { CPT_CASE_NOTE,
                                 .text = cpt_record_get_text (cpt_draft_get_record (self->draft), "text") };

  if (change.text == NULL || g_object_get_data (G_OBJECT (self->draft), SENDING) != NULL ||
      !cpt_draft_check (self->draft, NULL))
    return;
  g_object_set_data_full (G_OBJECT (self->draft), SENDING, cpt_draft_dup_text (self->draft, "text"), g_free);
  self->is_sending = TRUE;
  gtk_widget_grab_focus (self->row);
  keep (self);
  update (self);
  cpt_cases_change_async (self->desk, cpt_record_get_text (self->shown, "id"), &change, saved_cb,
                          g_object_ref (self));
}

static gboolean
share_draft (GtkWidget *widget, gpointer user_data)
{
  CptCaseNoteBox *self = user_data;

  if (CPT_IS_CASE_NOTE_BOX (widget) && g_str_equal (CPT_CASE_NOTE_BOX (widget)->key, self->key))
    g_set_object (&self->draft, CPT_CASE_NOTE_BOX (widget)->draft);
  return !CPT_IS_RECORD_LIST (widget);
}

/* A case that is open in two tabs has one unsent note, or it could be added twice. */
static void
find_draft (CptCaseNoteBox *self)
{
  self->draft = cpt_draft_new (CPT_TYPE_CASE_NOTE_TEXT);
  for (const GList *each = gtk_application_get_windows (GTK_APPLICATION (g_application_get_default ()));
       each != NULL; each = each->next)
    cpt_widget_walk (each->data, share_draft, self);
}

GtkWidget *
cpt_case_note_box_new (CptDesk *desk, gpointer shown)
{
  CptCaseNoteBox *self = g_object_new (CPT_TYPE_CASE_NOTE_BOX, NULL);

  self->desk = g_object_ref (desk);
  self->shown = g_object_ref (shown);
  self->key = g_strconcat ("case-note/", cpt_record_get_text (shown, "id"), NULL);
  find_draft (self);
  cpt_draft_views_show (self, self->draft);
  g_signal_connect_object (self->draft, "changed", G_CALLBACK (typed_cb), self, G_CONNECT_SWAPPED);
  cpt_drafts_get_async (cpt_desk_get_db (desk), self->key, cpt_cancellable_renew (&self->loading), loaded_cb,
                        self);
  update (self);
  return GTK_WIDGET (self);
}

static gboolean
cpt_case_note_box_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (CPT_CASE_NOTE_BOX (widget)->row);
}

static void
cpt_case_note_box_unroot (GtkWidget *widget)
{
  CptCaseNoteBox *self = CPT_CASE_NOTE_BOX (widget);

  cpt_cancellable_clear (&self->loading);
  if (self->keep_id != 0)
    keep (self);
  GTK_WIDGET_CLASS (cpt_case_note_box_parent_class)->unroot (widget);
}

static void
cpt_case_note_box_finalize (GObject *object)
{
  CptCaseNoteBox *self = CPT_CASE_NOTE_BOX (object);

  g_clear_object (&self->desk);
  g_clear_object (&self->shown);
  g_clear_object (&self->draft);
  g_free (self->key);
  G_OBJECT_CLASS (cpt_case_note_box_parent_class)->finalize (object);
}

static void
cpt_case_note_box_class_init (CptCaseNoteBoxClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_case_note_box_finalize;
  widget_class->grab_focus = cpt_case_note_box_grab_focus;
  widget_class->unroot = cpt_case_note_box_unroot;
  gtk_widget_class_install_action (widget_class, "note.save", NULL, save_action);
  cpt_class_mark_changes (widget_class, "note.save", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/note-box.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCaseNoteBox, row);
  gtk_widget_class_bind_template_child (widget_class, CptCaseNoteBox, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptCaseNoteBox, footer);
}

static void
cpt_case_note_box_init (CptCaseNoteBox *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
