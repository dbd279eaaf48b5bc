#include "app/freeze/cpt-freeze-bar.h"

#include <glib/gi18n.h>

#include "app/freeze/cpt-freeze-form.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"

struct _CptFreezeBar
{
  GtkBox parent_instance;
  GtkLabel *heading; /* (nullable): this and the next three are made for the first frozen customer */
  GtkLabel *reason_label;
  GtkLabel *caveat;
  GtkWidget *finish_button;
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

static void
add_content (CptFreezeBar *self)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (CPT_RESOURCE ("freeze/bar.ui"));

  self->heading = GTK_LABEL (gtk_builder_get_object (builder, "heading"));
  self->reason_label = GTK_LABEL (gtk_builder_get_object (builder, "reason"));
  self->caveat = GTK_LABEL (gtk_builder_get_object (builder, "caveat"));
  self->finish_button = GTK_WIDGET (gtk_builder_get_object (builder, "finish_button"));
  g_signal_connect_swapped (self->finish_button, "clicked", G_CALLBACK (finish_cb), self);
  g_signal_connect_swapped (gtk_builder_get_object (builder, "unfreeze_button"), "clicked",
                            G_CALLBACK (unfreeze_cb), self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (gtk_builder_get_object (builder, "icon")));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (gtk_builder_get_object (builder, "content")));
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
  if (self->heading == NULL)
    add_content (self);
  cpt_widget_set_name (self, text);
  cpt_label_show (self->heading, text);
  cpt_label_show (self->reason_label, self->reason);
  cpt_label_show (self->caveat, cpt_freeze_standing_get_caveat (standing));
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
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "errorbar");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_ALERT);
}

static void
cpt_freeze_bar_init (CptFreezeBar *self)
{
  g_object_set (self, "spacing", 10, "visible", FALSE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "caution");
}
