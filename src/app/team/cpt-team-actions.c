#include "app/team/cpt-team-actions.h"

#include "app/team/cpt-team-dialog.h"
#include "app/team/cpt-team-sign-in.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-retry.h"
#include "app/widgets/cpt-widgets.h"

typedef struct
{
  GtkWindow *window; /* which closes the desk before it goes */
  CptDesk *desk;
  CptTeamBanner *banner;
  GSimpleActionGroup *actions;
  gboolean has_asked, is_cut_off;
} Link;

static void
show_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Link *link = user_data;

  cpt_team_dialog_present (link->window, link->desk);
}

static void
sign_in_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Link *link = user_data;

  cpt_team_sign_in_present (link->window, link->desk);
}

/* The desk is opened anew: what the last login read leaves the screen, and a change under way ends under the
 * login that began it. */
static void
sign_out_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Link *link = user_data;
  CptWindow *window = CPT_WINDOW (link->window);
  g_autoptr (CptDesk) before = g_object_ref (link->desk);

  cpt_window_reopen_desk (window, FALSE);
  if (cpt_window_get_desk (window) != before)
    cpt_team_sign_out (GTK_WINDOW (window), cpt_window_get_desk (window));
}

static void
enable (const Link *link, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (link->actions), name)), enabled);
}

static gboolean
retry_section (GtkWidget *widget, gpointer user_data)
{
  if (CPT_IS_SECTION (widget))
    cpt_retry_failed (widget);
  return !CPT_IS_SECTION (widget);
}

static void
team_changed_cb (Link *link)
{
  CptTeam *team = cpt_desk_get_team (link->desk);
  CptTeamState state = cpt_team_get_state (team);
  gboolean is_back = link->is_cut_off && state == CPT_TEAM_ONLINE;
  g_autoptr (GError) refusal = NULL;

  link->is_cut_off = cpt_team_get_error (team) != NULL;
  cpt_team_check_right (team, CPT_TEAM_RIGHT_CHANGE, &refusal);
  cpt_change_lock_set (link->window, refusal != NULL ? refusal->message : NULL);
  cpt_team_banner_show (link->banner, link->desk);
  enable (link, "sign-in", state == CPT_TEAM_SIGNED_OUT);
  enable (link, "sign-out", cpt_desk_get_team_login (link->desk) != NULL);
  for (const GList *window = gtk_application_get_windows (gtk_window_get_application (link->window));
       is_back && window != NULL; window = window->next)
    cpt_widget_walk (window->data, retry_section, NULL);
  if (state == CPT_TEAM_SIGNED_OUT && !link->has_asked)
    cpt_team_sign_in_present (link->window, link->desk);
  link->has_asked |= state == CPT_TEAM_SIGNED_OUT;
}

static void
closing_cb (Link *link)
{
  g_signal_handlers_disconnect_by_data (cpt_desk_get_team (link->desk), link);
  g_signal_handlers_disconnect_by_data (link->desk, link);
  cpt_change_lock_set (link->window, NULL);
  cpt_team_banner_show (link->banner, NULL);
  gtk_widget_insert_action_group (GTK_WIDGET (link->window), "team", NULL);
  g_object_unref (link->actions);
  g_free (link);
}

void
cpt_team_actions_attach (CptWindow *window, CptDesk *desk, CptTeamBanner *banner)
{
  static const GActionEntry entries[] = {
    { "show", show_cb },
    { "sign-in", sign_in_cb },
    { "sign-out", sign_out_cb },
  };

  if (cpt_desk_get_team (desk) == NULL)
    return;

  Link *link = g_new (Link, 1);

  *link = (Link){ GTK_WINDOW (window), desk, banner, g_simple_action_group_new () };
  g_action_map_add_action_entries (G_ACTION_MAP (link->actions), entries, G_N_ELEMENTS (entries), link);
  gtk_widget_insert_action_group (GTK_WIDGET (window), "team", G_ACTION_GROUP (link->actions));
  g_signal_connect_swapped (cpt_desk_get_team (desk), "changed", G_CALLBACK (team_changed_cb), link);
  g_signal_connect_swapped (desk, "closing", G_CALLBACK (closing_cb), link);
  team_changed_cb (link);
}
