#include "app/search/cpt-record-keys.h"

#include <glib/gi18n.h>

#include "app/search/cpt-record-notes.h"
#include "app/search/cpt-record-pdf.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-record-owner.h"

static gpointer
get_noted (CptForm *form)
{
  return g_object_get_data (G_OBJECT (form), "noted");
}

static void
added_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptCustomerNote) note = cpt_notes_add_at_finish (result, &error);

  if (note != NULL)
    cpt_toast (form, _ ("Note added"));
  cpt_form_finish (form, error);
  cpt_record_notes_reload_all ();
}

static void
owner_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *user_id = cpt_record_find_owner_finish (result, &error);
  g_autoptr (CptCustomerNote) note = cpt_record_note_new (get_noted (form));

  if (error != NULL)
    {
      cpt_form_finish (form, error);
      return;
    }
  g_object_set (note, "user-id", user_id, "text", cpt_record_get_text (cpt_form_get_record (form), "text"),
                NULL);
  cpt_notes_add_at_async (CPT_DESK (desk), note, added_cb, g_object_ref (form));
}

static void
submit_cb (CptForm *form)
{
  CptDesk *desk = cpt_form_get_desk (form);

  cpt_record_find_owner_async (desk, get_noted (form), cpt_desk_get_cancellable (desk), owner_cb,
                               g_object_ref (form));
}

/* The page behind the form can move on to another record. */
static gboolean
say_which (GtkWidget *widget, gpointer note)
{
  if (CPT_IS_FORM_GROUP (widget) && cpt_record_has (note, "about"))
    {
      GtkWidget *label = cpt_label_new (cpt_record_get_text (note, "about"), "heading");

      gtk_widget_set_margin_bottom (label, 8);
      gtk_box_prepend (GTK_BOX (gtk_widget_get_parent (widget)), label);
    }
  return !CPT_IS_FORM_GROUP (widget);
}

static void
present_note_form (GtkWidget *page, gpointer record, CptCustomerNote *note)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("users/note-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CUSTOMER_NOTE);
  g_autofree char *key = g_strconcat ("record-note/", cpt_record_get_text (note, "location"), NULL);

  g_object_set_data_full (G_OBJECT (form), "noted", cpt_record_copy (record), g_object_unref);
  gtk_window_set_title (GTK_WINDOW (form), cpt_record_note_get_title (note));
  cpt_widget_walk (GTK_WIDGET (form), say_which, note);
  g_signal_connect (form, "submit", G_CALLBACK (submit_cb), NULL);
  cpt_form_present (form, page, draft);
  cpt_form_keep_input (form, key, cpt_record_get_named_owner (record));
}

static void
write_note (GtkWidget *page)
{
  const char *own = cpt_record_page_get_note_action (page);
  gpointer record = cpt_record_page_get_record (page);
  g_autoptr (CptCustomerNote) note =
      own == NULL && cpt_widget_get_desk (page) != NULL ? cpt_record_note_new (record) : NULL;

  if (cpt_change_lock_get_reason (page) != NULL)
    cpt_toast (page, cpt_change_lock_get_reason (page));
  else if (own != NULL && cpt_widget_action_is_enabled (page, own, NULL))
    gtk_widget_activate_action (page, own, NULL);
  else if (note != NULL)
    present_note_form (page, record, note);
  else
    cpt_toast (page, _ ("No note can be added to this record."));
}

static void
print (GtkWidget *page)
{
  const char *own = cpt_record_page_get_print_action (page);

  if (own != NULL && cpt_widget_action_is_enabled (page, own, NULL))
    gtk_widget_activate_action (page, own, NULL);
  else
    cpt_record_pdf_save (page, cpt_record_page_get_record (page), NULL);
}

static void
record_action (GtkWidget *window, const char *name, GVariant *parameter)
{
  GtkWidget *page = cpt_record_page_find (window);

  if (page == NULL)
    cpt_toast (window, _ ("Open a record first."));
  else
    (g_str_equal (name, "win.note") ? write_note : print) (page);
}

void
cpt_record_keys_install (GtkWidgetClass *window_class)
{
  g_type_ensure (CPT_TYPE_RECORD_NOTES);
  gtk_widget_class_install_action (window_class, "win.note", NULL, record_action);
  gtk_widget_class_install_action (window_class, "win.print", NULL, record_action);
}
