#include "app/bulk/cpt-selection-bar.h"

#include <glib/gi18n.h>

#include "app/bulk/cpt-status-dialog.h"
#include "app/widgets/cpt-change-lock.h"

struct _CptSelectionBar
{
  GtkBox parent_instance;
  GtkLabel *count;
  CptRecordList *list;
  CptUserAction action; /* that is being confirmed, with the batch */
  CptStatusBatch *batch;
};

G_DEFINE_FINAL_TYPE (CptSelectionBar, cpt_selection_bar, GTK_TYPE_BOX)

static void
selection_changed_cb (CptSelectionBar *self)
{
  g_autoptr (GListModel) users = cpt_record_list_dup_selection (self->list);
  guint n_users = g_list_model_get_n_items (users);
  g_autofree char *text = g_strdup_printf (ngettext ("%u selected", "%u selected", n_users), n_users);

  gtk_label_set_text (self->count, text);
  gtk_widget_set_visible (GTK_WIDGET (self), n_users > 1);
}

static void
confirmed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptSelectionBar *self = CPT_SELECTION_BAR (source);
  g_autoptr (CptStatusBatch) batch = g_steal_pointer (&self->batch);
  g_autofree char *reason = cpt_ask_dup_reason (result);
  GtkWidget *section = gtk_widget_get_ancestor (GTK_WIDGET (self), CPT_TYPE_SECTION);

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT && section != NULL)
    cpt_status_dialog_present (CPT_SECTION (section), batch, self->action, reason);
}

static void
ask (CptSelectionBar *self, guint n_selected)
{
  gboolean is_block = self->action == CPT_USER_BLOCK;
  guint n_users = cpt_status_batch_get_n_users (self->batch), n_others = n_selected - n_users;
  g_autofree char *heading =
      g_strdup_printf (is_block ? ngettext ("Block %u user?", "Block %u users?", n_users)
                                : ngettext ("Unblock %u user?", "Unblock %u users?", n_users),
                       n_users);
  g_autofree char *others =
      g_strdup_printf (ngettext ("%u other user is left out because of their status.",
                                 "%u other users are left out because of their status.", n_others),
                       n_others);

  const CptQuestion question = { heading,
                                 n_others > 0 ? others : NULL,
                                 is_block ? _ ("_Block") : _ ("_Unblock"),
                                 .destructive = is_block,
                                 .profile = cpt_desk_get_profile (cpt_widget_get_desk (self)),
                                 .reason_label = _ ("Reason") };
  cpt_ask_async (self, &question, confirmed_cb, NULL);
}

static void
change_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptSelectionBar *self = CPT_SELECTION_BAR (widget);
  g_autoptr (GListModel) users = cpt_record_list_dup_selection (self->list);

  if (self->batch != NULL)
    return;
  self->action = g_str_equal (name, "selection.block") ? CPT_USER_BLOCK : CPT_USER_UNBLOCK;
  self->batch = cpt_status_batch_new (users, self->action);
  if (cpt_status_batch_get_n_users (self->batch) > 0)
    ask (self, g_list_model_get_n_items (users));
  else
    {
      g_clear_object (&self->batch);
      cpt_toast (self, self->action == CPT_USER_BLOCK ? _ ("These users are already blocked or closed")
                                                      : _ ("None of these users is blocked"));
    }
}

static void
cpt_selection_bar_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptSelectionBar *self = CPT_SELECTION_BAR (object);

  self->list = g_value_get_object (value);
  g_signal_connect_object (self->list, "selection-changed", G_CALLBACK (selection_changed_cb), self,
                           G_CONNECT_SWAPPED);
}

static void
cpt_selection_bar_class_init (CptSelectionBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = cpt_selection_bar_set_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), 1,
      g_param_spec_object ("list", NULL, NULL, CPT_TYPE_RECORD_LIST, CPT_PARAM_SETTING));
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("bulk/selection-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSelectionBar, count);
  gtk_widget_class_install_action (widget_class, "selection.block", NULL, change_action);
  gtk_widget_class_install_action (widget_class, "selection.unblock", NULL, change_action);
  cpt_class_mark_changes (widget_class, "selection.block", "selection.unblock", NULL);
}

static void
cpt_selection_bar_init (CptSelectionBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
