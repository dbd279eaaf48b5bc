#include "app/team/cpt-member-button.h"

#include <glib/gi18n.h>

#include "app/team/cpt-team-sign-in.h"
#include "app/widgets/cpt-widgets.h"

struct _CptMemberButton
{
  GtkButton parent_instance;
  GtkLabel *login, *standing;
  CptDesk *desk; /* (nullable): it has a team */
};

G_DEFINE_FINAL_TYPE (CptMemberButton, cpt_member_button, GTK_TYPE_BUTTON)

char *
cpt_team_describe_standing (CptTeam *team)
{
  CptMember *member = cpt_team_get_member (team);

  if (cpt_member_get_role (member) != CPT_ROLE_NONE)
    return cpt_record_format (member, "role");
  if (member != NULL)
    return g_strdup (_ ("Database’s owner"));
  switch (cpt_team_get_state (team))
    {
    case CPT_TEAM_CONNECTING:
      return g_strdup (_ ("Connecting…"));
    case CPT_TEAM_SIGNED_OUT:
      return g_strdup (_ ("Not signed in"));
    default:
      return g_strdup (_ ("Not connected"));
    }
}

static void
update (CptMemberButton *self)
{
  const char *login = cpt_desk_get_team_login (self->desk);
  g_autofree char *standing = cpt_team_describe_standing (cpt_desk_get_team (self->desk));
  g_autofree char *name = g_strdup_printf (_ ("%s: %s"), login != NULL ? login : _ ("Team"), standing);

  gtk_label_set_text (self->login, login != NULL ? login : _ ("Team"));
  gtk_label_set_text (self->standing, standing);
  cpt_widget_set_name (self, name);
}

void
cpt_member_button_set_desk (CptMemberButton *self, CptDesk *desk)
{
  CptTeam *team = desk != NULL ? cpt_desk_get_team (desk) : NULL;

  if (self->desk != NULL)
    g_signal_handlers_disconnect_by_data (cpt_desk_get_team (self->desk), self);
  g_set_object (&self->desk, (team != NULL ? desk : NULL));
  gtk_widget_set_visible (GTK_WIDGET (self), team != NULL);
  if (team == NULL)
    return;
  g_signal_connect_object (team, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

void
cpt_member_button_set_compact (CptMemberButton *self, gboolean is_compact)
{
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->login)), !is_compact);
}

static void
cpt_member_button_finalize (GObject *object)
{
  g_clear_object (&CPT_MEMBER_BUTTON (object)->desk);
  G_OBJECT_CLASS (cpt_member_button_parent_class)->finalize (object);
}

static void
cpt_member_button_class_init (CptMemberButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_member_button_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("team/member-button.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptMemberButton, login);
  gtk_widget_class_bind_template_child (widget_class, CptMemberButton, standing);
}

static void
cpt_member_button_init (CptMemberButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
