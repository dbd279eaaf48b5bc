#include "app/team/cpt-team-banner.h"

#include <glib/gi18n.h>

#include "app/team/cpt-team-sign-in.h"
#include "app/widgets/cpt-widgets.h"

struct _CptTeamBanner
{
  GtkBox parent_instance;
  GtkImage *icon;
  GtkLabel *cause, *effect;
  GtkWidget *sign_in_button, *details_button;
};

G_DEFINE_FINAL_TYPE (CptTeamBanner, cpt_team_banner, GTK_TYPE_BOX)

/* Returns: (nullable) */
static const char *
describe_effect (CptTeam *team)
{
  CptTeamState state = cpt_team_get_state (team);

  if (state == CPT_TEAM_ONLINE)
    return cpt_team_check_right (team, CPT_TEAM_RIGHT_MANAGE, NULL)
               ? _ ("As the database’s owner, you can manage the members and the policy.")
               : NULL;
  if (state == CPT_TEAM_AWAY)
    return _ (
        "No change can be sent, but the services and the library can be read. Comptoir reconnects by itself.");
  return _ ("No change can be sent, but the services and the library can be read.");
}

void
cpt_team_banner_show (CptTeamBanner *self, CptDesk *desk)
{
  CptTeam *team = desk != NULL ? cpt_desk_get_team (desk) : NULL;
  CptTeamState state = team != NULL ? cpt_team_get_state (team) : CPT_TEAM_ONLINE;
  g_autoptr (GError) error = desk != NULL ? cpt_desk_dup_team_error (desk) : NULL;
  gboolean is_cut_off = error != NULL;

  if (!is_cut_off)
    cpt_team_check_right (team, CPT_TEAM_RIGHT_CHANGE, &error);
  if (error == NULL)
    cpt_widget_pass_focus (self, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible (GTK_WIDGET (self), error != NULL);
  if (error == NULL)
    return;
  cpt_widget_set_class (self, "caution", is_cut_off);
  cpt_widget_set_class (self, "note", !is_cut_off);
  cpt_widget_set_name (self, error->message);
  gtk_image_set_from_icon_name (self->icon,
                                is_cut_off ? "dialog-warning-symbolic" : "changes-prevent-symbolic");
  gtk_label_set_text (self->cause, error->message);
  cpt_label_show (self->effect, describe_effect (team));
  gtk_widget_set_visible (self->sign_in_button, state == CPT_TEAM_SIGNED_OUT);
  gtk_widget_set_visible (self->details_button,
                          state != CPT_TEAM_SIGNED_OUT && describe_effect (team) != NULL);
}

static void
cpt_team_banner_class_init (CptTeamBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "errorbar");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("team/banner.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTeamBanner, icon);
  gtk_widget_class_bind_template_child (widget_class, CptTeamBanner, cause);
  gtk_widget_class_bind_template_child (widget_class, CptTeamBanner, effect);
  gtk_widget_class_bind_template_child (widget_class, CptTeamBanner, sign_in_button);
  gtk_widget_class_bind_template_child (widget_class, CptTeamBanner, details_button);
}

static void
cpt_team_banner_init (CptTeamBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
