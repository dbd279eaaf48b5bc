#include "app/search/cpt-record-notes.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-record-owner.h"

struct _CptRecordNotes
{
  GtkBox parent_instance;
  GtkListBox *rows;
  CptErrorBar *error_bar;
  CptRecord *record; /* (nullable) */
  char *location;    /* (nullable) */
  gboolean is_following;
  GCancellable *listing;
};

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptRecordNotes, cpt_record_notes, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static void
deleted_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptRecordNotes) self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_notes_delete_finish (result, &error))
    cpt_show_error (self, _ ("Nothing was removed"), error);
  cpt_record_notes_reload_all ();
}

static void
answered_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autofree char *id = user_data;

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT && !cpt_widget_is_dropped (self))
    cpt_notes_delete_async (cpt_widget_get_desk (self), id, deleted_cb, g_object_ref (self));
}

static void
delete_cb (CptRecordNotes *self, GObject *button)
{
  cpt_ask_async (
      self,
      &(CptQuestion){ .heading = _ ("Delete this note?"), .accept = _ ("_Delete"), .destructive = TRUE },
      answered_cb, g_strdup (g_object_get_data (button, "note-id")));
}

static GtkWidget *
make_row (CptRecordNotes *self, CptCustomerNote *note)
{
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "spacing", 8, "margin-top", 5, "margin-bottom", 5,
                                  "margin-start", 10, "margin-end", 8, NULL);
  GtkWidget *texts =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  GtkWidget *button = cpt_inline_button_new ("user-trash-symbolic", _ ("Delete the note"));
  g_autofree char *at = cpt_record_format (note, "at");
  g_autofree char *basis = g_strjoin (" · ", _ ("Note"), at, cpt_record_get_text (note, "agent"), NULL);

  gtk_box_append (GTK_BOX (texts), cpt_label_new (cpt_record_get_text (note, "text"), "personal"));
  gtk_box_append (GTK_BOX (texts), cpt_label_new (basis, "item-subtitle"));
  gtk_widget_add_css_class (button, "change");
  g_object_set_data_full (G_OBJECT (button), "note-id", g_strdup (cpt_record_get_text (note, "id")), g_free);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (delete_cb), self);
  gtk_box_append (GTK_BOX (line), texts);
  gtk_box_append (GTK_BOX (line), button);
  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", line, "activatable", FALSE, "focusable", FALSE, NULL);
}

/* @notes, @error: (nullable) */
static void
show (CptRecordNotes *self, GListModel *notes, const GError *error)
{
  guint n_notes = notes != NULL ? g_list_model_get_n_items (notes) : 0;

  cpt_widget_pass_focus (self, GTK_DIR_TAB_BACKWARD);
  cpt_box_clear (self->rows);
  for (guint i = 0; i < n_notes; i++)
    {
      g_autoptr (CptCustomerNote) note = g_list_model_get_item (notes, i);

      gtk_list_box_append (self->rows, make_row (self, note));
    }
  cpt_error_bar_show_warning (self->error_bar, error != NULL ? _ ("The notes cannot be read.") : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->rows), n_notes > 0);
  gtk_widget_set_visible (GTK_WIDGET (self), n_notes > 0 || error != NULL);
}

static void
listed_cb (GObject *db, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) notes = cpt_notes_list_at_finish (result, &error);

  if (!cpt_error_is_cancelled (error))
    show (self, notes, error);
}

static void load (CptRecordNotes *self);

/* A closure erases its customer's notes. */
static void
entry_changed_cb (CptRecordNotes *self, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "action", "user-close"))
    load (self);
}

static void
load (CptRecordNotes *self)
{
  g_autoptr (CptCustomerNote) note = cpt_record_note_new (self->record);
  CptDesk *desk = cpt_widget_is_dropped (self) ? NULL : cpt_widget_get_desk (self);

  cpt_cancellable_clear (&self->listing);
  if (cpt_text_replace (&self->location, note != NULL ? cpt_record_get_text (note, "location") : NULL))
    show (self, NULL, NULL);
  if (desk == NULL || note == NULL)
    return;
  if (!self->is_following)
    {
      cpt_desk_follow_news (desk, "notes", G_CALLBACK (load), self);
      cpt_desk_follow_news (desk, "missed", G_CALLBACK (load), self);
      g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), self,
                               G_CONNECT_SWAPPED);
    }
  self->is_following = TRUE;
  cpt_notes_list_at_async (desk, self->location, cpt_cancellable_renew (&self->listing), listed_cb, self);
}

static gboolean
reload (GtkWidget *widget, gpointer user_data)
{
  if (CPT_IS_RECORD_NOTES (widget))
    load (CPT_RECORD_NOTES (widget));
  return !CPT_IS_RECORD_NOTES (widget) && !GTK_IS_COLUMN_VIEW (widget);
}

void
cpt_record_notes_reload_all (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *window = windows; window != NULL; window = window->next)
    cpt_widget_walk (window->data, reload, NULL);
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  g_set_object (&CPT_RECORD_NOTES (view)->record, record);
  load (CPT_RECORD_NOTES (view));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static void
cpt_record_notes_root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_record_notes_parent_class)->root (widget);
  load (CPT_RECORD_NOTES (widget));
}

static void
cpt_record_notes_dispose (GObject *object)
{
  CptRecordNotes *self = CPT_RECORD_NOTES (object);

  cpt_cancellable_clear (&self->listing);
  g_clear_object (&self->record);
  g_clear_pointer (&self->location, g_free);
  G_OBJECT_CLASS (cpt_record_notes_parent_class)->dispose (object);
}

static void
cpt_record_notes_class_init (CptRecordNotesClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_record_notes_dispose;
  GTK_WIDGET_CLASS (klass)->root = cpt_record_notes_root;
}

static void
cpt_record_notes_init (CptRecordNotes *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
  self->rows = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  self->error_bar = g_object_new (CPT_TYPE_ERROR_BAR, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->rows), "boxed-list");
  cpt_widget_set_name (self->rows, _ ("Notes"));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->error_bar));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->rows));
}
