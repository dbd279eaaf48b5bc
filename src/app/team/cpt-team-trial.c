#include "app/team/cpt-team-trial.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-sign-in.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team-admin.h"

struct _CptTeamTrial
{
  GtkBox parent_instance;
  GtkEditable *login, *password;
  AdwBin *password_bin;
  GtkWidget *button;
  CptErrorBar *result;
  CptDesk *desk; /* (nullable): of the latest test */
  GCancellable *cancellable;
};

static guint test_signal;

G_DEFINE_FINAL_TYPE (CptTeamTrial, cpt_team_trial, GTK_TYPE_BOX)

static void
listed_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  CptTeamTrial *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) members = cpt_team_list_members_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  gtk_widget_set_sensitive (self->button, TRUE);
  if (members != NULL)
    cpt_error_bar_show_note (self->result, _ ("The team’s server answers, and accepts the sign-in."));
  else if (cpt_secrets_peek (cpt_desk_get_secrets (self->desk), CPT_SECRET_TEAM_LOGIN) == NULL)
    cpt_error_bar_show_warning (self->result, _ ("Type a login to test with."));
  else
    cpt_error_bar_show_error (self->result, error);
}

/* Joining would bring this desk's data along, so it only reads. */
void
cpt_team_trial_run (CptTeamTrial *self, CptDesk *desk)
{
  g_autofree char *login = cpt_text_clean (gtk_editable_get_text (self->login));
  const char *password = gtk_editable_get_text (self->password);

  if (cpt_desk_get_team (desk) == NULL)
    {
      cpt_error_bar_show_warning (self->result, _ ("Type the address of the team’s database first."));
      return;
    }
  if (*login != '\0')
    cpt_secrets_provide (cpt_desk_get_secrets (desk), CPT_SECRET_TEAM_LOGIN, login);
  if (*login != '\0' || *password != '\0')
    cpt_secrets_provide (cpt_desk_get_secrets (desk), CPT_SECRET_TEAM_PASSWORD, password);
  g_set_object (&self->desk, desk);
  gtk_widget_set_sensitive (self->button, FALSE);
  cpt_error_bar_show_note (self->result, _ ("Calling the team’s server…"));
  cpt_team_list_members_async (desk, cpt_cancellable_renew (&self->cancellable), listed_cb, self);
}

gboolean
cpt_team_trial_sign_in (CptTeamTrial *self, CptDesk *desk)
{
  g_autofree char *login = cpt_text_clean (gtk_editable_get_text (self->login));

  if (*login == '\0' || cpt_desk_get_team (desk) == NULL)
    return FALSE;
  cpt_team_sign_in_async (cpt_desk_get_team (desk), login, gtk_editable_get_text (self->password), NULL,
                          NULL);
  return TRUE;
}

static void
clicked_cb (CptTeamTrial *self)
{
  g_signal_emit (self, test_signal, 0);
}

static void
cpt_team_trial_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_TEAM_TRIAL (object)->cancellable);
  g_clear_object (&CPT_TEAM_TRIAL (object)->desk);
  G_OBJECT_CLASS (cpt_team_trial_parent_class)->dispose (object);
}

static void
cpt_team_trial_class_init (CptTeamTrialClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_team_trial_dispose;
  test_signal =
      g_signal_new ("test", CPT_TYPE_TEAM_TRIAL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("team/trial.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTeamTrial, login);
  gtk_widget_class_bind_template_child (widget_class, CptTeamTrial, password_bin);
  gtk_widget_class_bind_template_child (widget_class, CptTeamTrial, button);
  gtk_widget_class_bind_template_child (widget_class, CptTeamTrial, result);
  gtk_widget_class_bind_template_callback (widget_class, clicked_cb);
}

static void
cpt_team_trial_init (CptTeamTrial *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_bin_set_child (self->password_bin, cpt_secret_row_new (CPT_SECRET_TEAM_PASSWORD, &self->password));
}
