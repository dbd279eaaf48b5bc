#include "app/approvals/cpt-approval-bar.h"

#include <glib/gi18n.h>

#include "app/approvals/cpt-approval-dialog.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/approvals/cpt-approvals.h"

struct _CptApprovalBar
{
  GtkBox parent_instance;
  CptDesk *desk; /* (nullable) */
  const char *action;
  char *target; /* (nullable) */
  char *shown;  /* (nullable): the explanations, so that other news leaves the focus alone */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptApprovalBar, cpt_approval_bar, GTK_TYPE_BOX)

static void
show_cb (CptApprovalBar *self, GtkWidget *button)
{
  cpt_approval_dialog_present (self, gtk_widget_get_name (button));
}

static void
add_note (CptApprovalBar *self, CptApproval *approval)
{
  GtkWidget *note = cpt_error_bar_new ();
  GtkWidget *button = cpt_inline_button_new ("go-next-symbolic", _ ("Show the request"));
  g_autofree char *explanation = cpt_approval_explain (approval);
  g_autofree char *action = cpt_record_format (approval, "action");
  g_autofree char *text = g_strjoin ("\n", action, explanation, NULL);

  cpt_error_bar_show_note (CPT_ERROR_BAR (note), text);
  gtk_widget_set_name (button, cpt_record_get_text (approval, "id"));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (show_cb), self);
  gtk_box_append (GTK_BOX (note), button);
  gtk_box_append (GTK_BOX (self), note);
}

/* @approvals: (nullable) */
static void
show_approvals (CptApprovalBar *self, GListModel *approvals)
{
  g_autoptr (GPtrArray) all = cpt_record_list_to_array (approvals);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  g_autoptr (GString) texts = g_string_new (NULL);

  for (guint i = 0; i < all->len; i++)
    if (cpt_record_is (all->pdata[i], "action", self->action) &&
        cpt_record_is (all->pdata[i], "target", self->target))
      {
        g_autofree char *explanation = cpt_approval_explain (all->pdata[i]);

        g_string_append (texts, explanation);
        g_ptr_array_add (kept, all->pdata[i]);
      }
  if (!cpt_text_replace (&self->shown, texts->str))
    return;
  cpt_box_clear (self);
  for (guint i = 0; i < kept->len; i++)
    add_note (self, kept->pdata[i]);
  gtk_widget_set_visible (GTK_WIDGET (self), kept->len > 0);
}

/* While the server is away, which the window says, what was last read stays. */
static void
listed_cb (GObject *db, GAsyncResult *result, gpointer self)
{
  g_autoptr (GListModel) approvals = cpt_approvals_list_finish (result, NULL);

  if (approvals != NULL)
    show_approvals (self, approvals);
}

static void
load (CptApprovalBar *self)
{
  if (self->target != NULL)
    cpt_approvals_list_async (self->desk, CPT_APPROVALS_OPEN, cpt_cancellable_renew (&self->cancellable),
                              listed_cb, self);
}

/* A request also lapses when its record is decided or settled otherwise. */
static void
entry_changed_cb (CptApprovalBar *self, CptJournalEntry *entry)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self)) &&
      (cpt_record_is (entry, "target", self->target) || cpt_record_is (entry, "id", self->target)))
    load (self);
}

void
cpt_approval_bar_follow (CptApprovalBar *self, CptDesk *desk, const char *action, const char *target)
{
  if (cpt_desk_get_team (desk) == NULL || !cpt_text_replace (&self->target, target))
    return;
  if (g_set_object (&self->desk, desk))
    {
      cpt_desk_follow_news (desk, "approvals", G_CALLBACK (load), self);
      g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), self,
                               G_CONNECT_SWAPPED);
    }
  self->action = action;
  cpt_cancellable_clear (&self->cancellable);
  show_approvals (self, NULL);
  load (self);
}

static void
cpt_approval_bar_dispose (GObject *object)
{
  CptApprovalBar *self = CPT_APPROVAL_BAR (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->desk);
  g_clear_pointer (&self->target, g_free);
  g_clear_pointer (&self->shown, g_free);
  G_OBJECT_CLASS (cpt_approval_bar_parent_class)->dispose (object);
}

static void
cpt_approval_bar_class_init (CptApprovalBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_approval_bar_dispose;
}

static void
cpt_approval_bar_init (CptApprovalBar *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "visible", FALSE, NULL);
}
