#include "app/widgets/cpt-retry.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-team.h"

/* The action is on only while nobody is signed in to the team. */
static void
sign_in_cb (GtkWidget *button)
{
  gtk_widget_activate_action (button, "team.sign-in", NULL);
}

/* A service names the secret that it wants, and asks for it when it is called. So it is never called unasked.
 */
void
cpt_retry_button_offer (gpointer button, const GError *error)
{
  gboolean needs_sign_in = cpt_error_needs_sign_in (error);
  gboolean needs_service = needs_sign_in && cpt_error_get_detail (error, CPT_DETAIL_SECRET) != NULL;

  gtk_button_set_label (button, needs_sign_in ? _ ("Sign in") : _ ("Try again"));
  cpt_widget_set_class (button, "retry", !needs_service);
  g_signal_handlers_disconnect_by_func (button, sign_in_cb, NULL);
  if (needs_sign_in && !needs_service)
    g_signal_connect (button, "clicked", G_CALLBACK (sign_in_cb), NULL);
}

static gboolean
find_retry (GtkWidget *widget, gpointer found)
{
  if (gtk_widget_get_visible (widget) && gtk_widget_has_css_class (widget, "retry"))
    g_ptr_array_add (found, g_object_ref (widget));
  return gtk_widget_get_visible (widget);
}

void
cpt_retry_failed (GtkWidget *page)
{
  g_autoptr (GPtrArray) buttons = g_ptr_array_new_with_free_func (g_object_unref);

  cpt_widget_walk (page, find_retry, buttons);
  for (guint i = 0; i < buttons->len; i++)
    if (!cpt_widget_is_dropped (buttons->pdata[i]))
      g_signal_emit_by_name (buttons->pdata[i], "clicked");
}

/* A call can meet the loss of the server before the team hears of it. */
gboolean
cpt_banner_explains (CptDesk *desk, const GError *error)
{
  CptTeam *team = desk != NULL ? cpt_desk_get_team (desk) : NULL;

  return team != NULL && (cpt_team_get_state (team) != CPT_TEAM_ONLINE ||
                          g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREACHABLE));
}
