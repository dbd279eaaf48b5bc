#include "app/team/cpt-team-dialog.h"

#include <glib/gi18n.h>

#include "app/team/cpt-member-button.h"
#include "app/team/cpt-member-list.h"
#include "app/team/cpt-team-sign-in.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-team-admin.h"

#define CPT_TYPE_TEAM_DIALOG (cpt_team_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptTeamDialog, cpt_team_dialog, CPT, TEAM_DIALOG, AdwWindow)

struct _CptTeamDialog
{
  AdwWindow parent_instance;
  GtkLabel *who, *address;
  GtkWidget *sign_in_button, *sign_out_button, *set_up_button, *columns, *edit_button;
  CptErrorBar *state_bar;
  CptMemberList *members;
  CptPanel *policy_panel;
  CptDetail *policy;
  GtkBox *policy_fields;
  CptDesk *desk;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptTeamDialog, cpt_team_dialog, ADW_TYPE_WINDOW)

static void
update (CptTeamDialog *self)
{
  CptTeam *team = cpt_desk_get_team (self->desk);
  const char *login = cpt_desk_get_team_login (self->desk);
  g_autofree char *standing = cpt_team_describe_standing (team);
  g_autofree char *who = login != NULL ? g_strdup_printf (_ ("%s: %s"), login, standing) : NULL;
  g_autoptr (GError) error = cpt_desk_dup_team_error (self->desk);
  gboolean is_online = cpt_team_get_state (team) == CPT_TEAM_ONLINE;
  gboolean may_manage = cpt_team_check_right (team, CPT_TEAM_RIGHT_MANAGE, NULL);

  gtk_label_set_text (self->who, who != NULL ? who : standing);
  gtk_widget_set_visible (self->sign_in_button, cpt_team_get_state (team) == CPT_TEAM_SIGNED_OUT);
  gtk_widget_set_visible (self->sign_out_button, login != NULL);
  gtk_widget_set_visible (self->set_up_button, g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_SET_UP));
  gtk_widget_set_visible (self->columns, is_online);
  gtk_widget_set_sensitive (self->edit_button, may_manage && cpt_detail_get_record (self->policy) != NULL);
  if (is_online && !may_manage)
    cpt_error_bar_show_note (
        self->state_bar, _ ("Only the owner of the team’s database can change the members and the policy."));
  else
    cpt_error_bar_show_error (self->state_bar, error);
}

/* Its labels are sentences, too long for a CptFieldRow. */
static GtkWidget *
make_policy_line (const CptField *field)
{
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "spacing", 12, "height-request", 28, "margin-end", 6, NULL);
  GtkWidget *label = cpt_label_new (cpt_field_get_label (field), "dim-label");

  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (GTK_BOX (line), label);
  gtk_box_append (GTK_BOX (line), cpt_value_new (field->name));
  return line;
}

static void
policy_loaded_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  CptTeamDialog *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPolicy) policy = cpt_team_load_policy_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (gtk_widget_get_first_child (GTK_WIDGET (self->policy_fields)) == NULL && policy != NULL)
    CPT_FOR_EACH_FIELD (field, policy)
      gtk_box_append (self->policy_fields, make_policy_line (field));
  cpt_detail_set_record (self->policy, policy);
  if (policy != NULL)
    cpt_panel_show_content (self->policy_panel);
  else
    cpt_panel_show_error (self->policy_panel, error);
  update (self);
}

static void
load_policy (CptTeamDialog *self)
{
  cpt_team_load_policy_async (self->desk, cpt_cancellable_renew (&self->cancellable), policy_loaded_cb, self);
}

static void
policy_saved_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (CptPolicy) policy = cpt_team_save_policy_finish (result, &error);

  /* The one value that only the server can check. */
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID))
    cpt_error_set_detail (error, CPT_DETAIL_FIELD, "time-zone");
  cpt_form_finish (form, error);
}

static void
submit_policy_cb (CptTeamDialog *self, CptForm *form)
{
  cpt_team_save_policy_async (self->desk, cpt_form_get_draft (form), policy_saved_cb, g_object_ref (form));
}

static void
edit_cb (CptTeamDialog *self)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("team/policy-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new_for (cpt_detail_get_record (self->policy));

  g_signal_connect_object (form, "submit", G_CALLBACK (submit_policy_cb), self, G_CONNECT_SWAPPED);
  cpt_form_present (form, self, draft);
}

static void
set_up_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptTeamDialog) self = user_data;
  g_autoptr (GError) error = NULL;

  gtk_widget_set_sensitive (self->set_up_button, TRUE);
  if (cpt_team_set_up_finish (result, &error))
    cpt_team_join_async (cpt_desk_get_team (self->desk), NULL, NULL);
  else
    cpt_show_error (self, _ ("Setting the database up did not end well"), error);
}

static void
set_up_answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptTeamDialog *self = CPT_TEAM_DIALOG (source);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    return;
  gtk_widget_set_sensitive (self->set_up_button, FALSE);
  cpt_team_set_up_async (self->desk, set_up_cb, g_object_ref (self));
}

static void
ask_to_set_up_cb (CptTeamDialog *self)
{
  const CptQuestion question = {
    .heading = _ ("Set up the team’s database?"),
    .body = _ (
        "Only its owner can. An empty one takes this profile’s environment for good. One of an earlier Comptoir is migrated, after which every desk needs this version: back it up first."),
    .accept = _ ("_Set up"),
    .profile = cpt_desk_get_profile (self->desk),
  };

  cpt_ask_async (self, &question, set_up_answered_cb, NULL);
}

/* A dialog does not inherit the actions of the main window. */
static void
sign_cb (CptTeamDialog *self, GtkWidget *button)
{
  gtk_widget_activate_action (GTK_WIDGET (cpt_widget_get_main_window (self)),
                              button == self->sign_in_button ? "team.sign-in" : "team.sign-out", NULL);
}

void
cpt_team_dialog_present (GtkWindow *window, CptDesk *desk)
{
  CptTeamDialog *self = g_object_new (CPT_TYPE_TEAM_DIALOG, NULL);

  self->desk = g_object_ref (desk);
  gtk_label_set_text (self->address, cpt_record_get_text (cpt_desk_get_profile (desk), "team-url"));
  g_signal_connect_object (cpt_desk_get_team (desk), "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "policy", G_CALLBACK (load_policy), self);
  cpt_member_list_start (self->members, desk);
  cpt_panel_show_loading (self->policy_panel);
  load_policy (self);
  update (self);
  cpt_present_dialog (self, window);
  /* Enter must not sign the agent out. */
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
}

static void
cpt_team_dialog_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_TEAM_DIALOG (object)->cancellable);
  G_OBJECT_CLASS (cpt_team_dialog_parent_class)->dispose (object);
}

static void
cpt_team_dialog_finalize (GObject *object)
{
  g_clear_object (&CPT_TEAM_DIALOG (object)->desk);
  G_OBJECT_CLASS (cpt_team_dialog_parent_class)->finalize (object);
}

static void
cpt_team_dialog_class_init (CptTeamDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_team_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_team_dialog_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure (CPT_TYPE_MEMBER_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("team/dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, who);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, address);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, sign_in_button);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, sign_out_button);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, set_up_button);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, columns);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, edit_button);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, state_bar);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, members);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, policy_panel);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, policy);
  gtk_widget_class_bind_template_child (widget_class, CptTeamDialog, policy_fields);
  gtk_widget_class_bind_template_callback (widget_class, ask_to_set_up_cb);
  gtk_widget_class_bind_template_callback (widget_class, edit_cb);
  gtk_widget_class_bind_template_callback (widget_class, load_policy);
  gtk_widget_class_bind_template_callback (widget_class, sign_cb);
}

static void
cpt_team_dialog_init (CptTeamDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
