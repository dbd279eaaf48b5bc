#include "app/users/cpt-customer-visitors.h"

#include <glib/gi18n.h>

#include "desk/cpt-team.h"
#include "features/customer/cpt-customer-visit.h"

static void
show_others (CptErrorBar *bar, CptCustomerVisit *visit)
{
  GStrv others = (GStrv) cpt_customer_visit_get_others (visit);
  guint n_others = g_strv_length (others);
  g_autofree char *logins = g_strjoinv (", ", others);
  /* Translators: %s is the logins of one or several colleagues */
  g_autofree char *text = g_strdup_printf (
      ngettext ("%s also has this customer open.", "%s also have this customer open.", n_others), logins);

  cpt_error_bar_show_note (bar, n_others > 0 ? text : NULL);
}

static void
move (CptDetail *page, CptCustomerVisit *visit)
{
  gpointer user = gtk_widget_get_mapped (GTK_WIDGET (page)) ? cpt_detail_get_record (page) : NULL;

  cpt_customer_visit_move (visit, user != NULL ? cpt_record_get_text (user, "id") : NULL);
}

static void
record_changed_cb (CptDetail *page, GParamSpec *pspec, CptCustomerVisit *visit)
{
  move (page, visit);
}

void
cpt_customer_visitors_watch (CptErrorBar *bar, CptDetail *page, CptDesk *desk)
{
  if (cpt_desk_get_team (desk) == NULL)
    return;

  CptCustomerVisit *visit = cpt_customer_visit_get (desk);
  g_signal_connect_object (visit, "changed", G_CALLBACK (show_others), bar, G_CONNECT_SWAPPED);
  g_signal_connect_object (page, "notify::record", G_CALLBACK (record_changed_cb), visit, G_CONNECT_DEFAULT);
  g_signal_connect_object (page, "map", G_CALLBACK (move), visit, G_CONNECT_AFTER);
  g_signal_connect_object (page, "unmap", G_CALLBACK (move), visit, G_CONNECT_AFTER);
}
