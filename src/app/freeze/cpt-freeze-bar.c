#include "app/freeze/cpt-freeze-bar.h"

#include <glib/gi18n.h>

#include "app/freeze/cpt-freeze-form.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"

struct _CptFreezeBar
{
  GtkBox parent_instance;
  CptErrorBar *bar;
  GtkWidget *finish_button; /* (nullable): the buttons are made for the first frozen customer */
  gboolean is_connected;
  char *user_id; /* (nullable) */
  char *reason;  /* (nullable) */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptFreezeBar, cpt_freeze_bar, GTK_TYPE_BOX)

static void
finish_cb (CptFreezeBar *self)
{
  cpt_freeze_form_present (self, self->user_id, CPT_FREEZING, self->reason);
}

static void
unfreeze_cb (CptFreezeBar *self)
{
  cpt_freeze_form_present (self, self->user_id, CPT_UNFREEZING, NULL);
}

static GtkWidget *
add_button (CptFreezeBar *self, GtkWidget *box, const char *label, GCallback callback)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  gtk_widget_add_css_class (button, "change");
  g_signal_connect_swapped (button, "clicked", callback, self);
  gtk_box_append (GTK_BOX (box), button);
  return button;
}

static void
add_buttons (CptFreezeBar *self)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                                 "valign", GTK_ALIGN_CENTER, NULL);

  /* The message, which has the agent's words. */
  gtk_widget_add_css_class (gtk_widget_get_last_child (GTK_WIDGET (self->bar)), "personal");
  self->finish_button = add_button (self, box, C_ ("a freeze", "Finish…"), G_CALLBACK (finish_cb));
  add_button (self, box, _ ("Unfreeze…"), G_CALLBACK (unfreeze_cb));
  gtk_box_append (GTK_BOX (self->bar), box);
}

/* While the team's server is away, which the window says, what was last read stays. */
static void
read_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  CptFreezeBar *self = user_data;
  g_autoptr (CptFreezeStanding) standing = cpt_freeze_read_standing_finish (result, NULL);

  if (standing == NULL)
    return;

  g_autofree char *text = cpt_freeze_standing_describe (standing);
  gtk_widget_set_visible (GTK_WIDGET (self), text != NULL);
  if (text == NULL)
    return;
  cpt_text_replace (&self->reason, cpt_record_get_text (standing, "reason"));
  cpt_error_bar_show_warning (self->bar, text);
  if (self->finish_button == NULL)
    add_buttons (self);
  gtk_widget_set_visible (self->finish_button,
                          cpt_freeze_standing_get_phase (standing) == CPT_FREEZE_PARTIAL);
}

static void
load (CptFreezeBar *self)
{
  cpt_cancellable_clear (&self->cancellable);
  if (self->user_id != NULL && !cpt_widget_is_dropped (self))
    cpt_freeze_read_standing_async (cpt_widget_get_desk (self), self->user_id,
                                    cpt_cancellable_renew (&self->cancellable), read_cb, self);
}

static void
entry_changed_cb (CptFreezeBar *self, CptJournalEntry *entry)
{
  if (self->user_id != NULL && cpt_record_is (entry, "service", "desk") && cpt_record_has (entry, "target") &&
      g_ascii_strcasecmp (cpt_record_get_text (entry, "target"), self->user_id) == 0)
    load (self);
}

void
cpt_freeze_bar_follow (CptFreezeBar *self, const char *user_id)
{
  CptDesk *desk = cpt_widget_get_desk (self);

  if (desk != NULL && !self->is_connected)
    {
      self->is_connected = TRUE;
      cpt_desk_follow_news (desk, "missed", G_CALLBACK (load), self);
      g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), self,
                               G_CONNECT_SWAPPED);
    }
  if (cpt_text_replace (&self->user_id, user_id))
    gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  load (self);
}

static void
cpt_freeze_bar_dispose (GObject *object)
{
  CptFreezeBar *self = CPT_FREEZE_BAR (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_pointer (&self->user_id, g_free);
  g_clear_pointer (&self->reason, g_free);
  G_OBJECT_CLASS (cpt_freeze_bar_parent_class)->dispose (object);
}

static void
cpt_freeze_bar_class_init (CptFreezeBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_freeze_bar_dispose;
}

static void
cpt_freeze_bar_init (CptFreezeBar *self)
{
  self->bar = CPT_ERROR_BAR (cpt_error_bar_new ());
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->bar));
}
