#include "app/users/cpt-user-news.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-window.h"
#include "app/users/cpt-user-form.h"
#include "desk/cpt-team.h"
#include "services/users/cpt-user-watch.h"

char *
cpt_user_event_describe (CptUserEvent *event)
{
  const char *id = cpt_record_get_text (event, "user-id");

  if (cpt_record_is (event, "kind", "kyc"))
    return g_strdup_printf (_ ("There is news of the KYC of user %s"), id);
  if (cpt_record_is (event, "kind", "authentication"))
    return g_strdup_printf (_ ("A strong authentication of user %s has ended"), id);
  if (cpt_record_is (event, "kind", "status"))
    return g_strdup_printf (_ ("The status of user %s may have changed"), id);

  g_autofree char *month = cpt_format_date_as (cpt_record_get_date (event, "month"), "LLLL y");
  return g_strdup_printf (_ ("Statements are ready for %s"), month);
}

char *
cpt_user_event_locate (CptUserEvent *event)
{
  if (!cpt_record_is (event, "kind", "statements"))
    return g_strdup (cpt_record_get_text (event, "user-id"));

  g_autofree char *month = cpt_date_to_iso (cpt_record_get_date (event, "month"));
  return g_strconcat (CPT_USERS_ARCHIVE_PREFIX, month, NULL);
}

static void
notify (GtkWidget *window, const char *text, const char *place)
{
  g_autofree char *location = g_strconcat ("users/", place, NULL);

  cpt_notify (window, text, location);
}

static void
arrived_cb (GtkWidget *window, GListModel *events)
{
  guint n_events = g_list_model_get_n_items (events);
  g_autoptr (CptUserEvent) first = g_list_model_get_item (events, 0);
  g_autofree char *place = n_events == 1 ? cpt_user_event_locate (first) : g_strdup (CPT_USERS_NOTICES);
  g_autofree char *text = n_events == 1
                              ? cpt_user_event_describe (first)
                              : g_strdup_printf (ngettext ("%u new notification about users",
                                                           "%u new notifications about users", n_events),
                                                 n_events);

  /* The answer to this desk’s own request is told once it has been checked. */
  if (n_events > 1 || !cpt_record_is (first, "kind", "authentication"))
    notify (window, text, place);
}

static void
count_changed_cb (GtkWidget *window, guint position, guint removed, guint added, GListModel *events)
{
  cpt_section_set_badge (window, "users", g_list_model_get_n_items (events));
}

static gboolean
is_customers_answer (CptDesk *desk, CptJournalEntry *entry)
{
  return cpt_desk_is_own_entry (desk, entry) && cpt_record_is (entry, "service", "users") &&
         cpt_record_has (entry, "reference") && cpt_record_has (entry, "settled-by") &&
         !cpt_record_is (entry, "settled-by", "agent");
}

static void
tell_answer_cb (GtkWidget *window, CptJournalEntry *entry)
{
  const char *id = cpt_record_get_text (entry, "target");

  if (!is_customers_answer (cpt_window_get_desk (CPT_WINDOW (window)), entry))
    return;

  g_autofree char *text =
      g_strdup_printf (cpt_record_is (entry, "outcome", "done") ? _ ("User %s has confirmed the request")
                                                                : _ ("User %s has not confirmed the request"),
                       id);
  notify (window, text, id);
}

static void
drop_input_cb (CptDesk *desk, CptJournalEntry *entry)
{
  if (is_customers_answer (desk, entry) && cpt_record_is (entry, "action", "user-update") &&
      cpt_record_is (entry, "outcome", "done"))
    cpt_user_form_drop_input (desk, cpt_record_get_text (entry, "target"));
}

static void
desk_closing_cb (GtkWidget *window, CptDesk *desk)
{
  g_signal_handlers_disconnect_by_func (cpt_desk_get_journal (desk), tell_answer_cb, window);
  g_signal_handlers_disconnect_by_data (cpt_user_watch_get_events (cpt_user_watch_get (desk)), window);
}

void
cpt_user_news_watch (GtkWidget *window, CptDesk *desk)
{
  CptUserWatch *watch = cpt_user_watch_get (desk);
  CptJournal *journal = cpt_desk_get_journal (desk);

  g_signal_connect_object (watch, "arrived", G_CALLBACK (arrived_cb), window, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_user_watch_get_events (watch), "items-changed", G_CALLBACK (count_changed_cb),
                           window, G_CONNECT_SWAPPED);
  g_signal_connect_object (journal, "changed", G_CALLBACK (tell_answer_cb), window, G_CONNECT_SWAPPED);
  g_signal_connect_object (journal, "changed", G_CALLBACK (drop_input_cb), desk, G_CONNECT_SWAPPED);
  g_signal_connect_object (desk, "closing", G_CALLBACK (desk_closing_cb), window, G_CONNECT_SWAPPED);
}
