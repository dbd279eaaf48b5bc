#include "app/journal/cpt-journal-watch.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-retry.h"
#include "desk/cpt-desk-backup.h"
#include "desk/cpt-team.h"

/* Other processes send no signal when they leave or settle an unknown entry, so the count is polled. */
#define COUNT_SECONDS 30

typedef struct
{
  GtkWidget *window; /* which closes the desk before it goes */
  CptDesk *desk;
  GCancellable *counting;
  guint timer;
} Watch;

static void
counted_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  const Watch *watch = user_data;

  if (cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, NULL))
    cpt_section_set_badge (watch->window, "journal", g_list_model_get_n_items (G_LIST_MODEL (entries)));
}

static gboolean
count (gpointer user_data)
{
  Watch *watch = user_data;
  g_autoptr (CptPagedList) entries = cpt_journal_list (
      cpt_desk_get_journal (watch->desk), &(CptJournalFilter){ .outcomes = 1 << CPT_OUTCOME_UNKNOWN });

  cpt_paged_list_load_all_async (entries, cpt_cancellable_renew (&watch->counting), counted_cb, watch);
  return G_SOURCE_CONTINUE;
}

static void
erased_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) window = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_desk_erase_in_backups_finish (result, &error) && !cpt_banner_explains (CPT_DESK (desk), error))
    cpt_show_error (window, _ ("Old personal data was not erased"), error);
}

/* What closing the desk cuts short is done when it is next opened. */
static void
erase_in_backups (const Watch *watch)
{
  cpt_desk_erase_in_backups_async (watch->desk, cpt_desk_get_cancellable (watch->desk), erased_cb,
                                   g_object_ref (watch->window));
}

static void
entry_changed_cb (Watch *watch, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "outcome", "unknown") || cpt_record_has (entry, "settled-by"))
    count (watch);
  if (cpt_record_is (entry, "action", "user-close") && cpt_record_is (entry, "outcome", "done"))
    erase_in_backups (watch);
  if (!cpt_record_is (entry, "settled-by", "read-back") || !cpt_desk_is_own_entry (watch->desk, entry))
    return;

  g_autofree char *action = cpt_record_format (entry, "action");
  /* Translators: %s is an action of the journal, such as “Payment approval” */
  g_autofree char *text = cpt_record_is (entry, "outcome", "done")
                              ? g_strdup_printf (_ ("%s: the service made the change"), action)
                              : g_strdup_printf (_ ("%s: the service did not make the change"), action);
  g_autofree char *location = g_strconcat ("journal/", cpt_record_get_text (entry, "id"), NULL);

  cpt_notify (watch->window, text, location);
}

static void
missed_cb (Watch *watch)
{
  count (watch);
}

static void
notice_cb (const Watch *watch, const char *text)
{
  cpt_toast (watch->window, text);
}

static void
closing_cb (Watch *watch)
{
  if (cpt_desk_get_team (watch->desk) != NULL)
    g_signal_handlers_disconnect_by_data (cpt_desk_get_team (watch->desk), watch);
  g_signal_handlers_disconnect_by_data (cpt_desk_get_journal (watch->desk), watch);
  g_signal_handlers_disconnect_by_data (watch->desk, watch);
  cpt_cancellable_clear (&watch->counting);
  g_source_remove (watch->timer);
  g_free (watch);
}

void
cpt_journal_watch (GtkWidget *window, CptDesk *desk)
{
  Watch *watch = g_new (Watch, 1);

  *watch = (Watch){ window, desk, NULL, g_timeout_add_seconds (COUNT_SECONDS, count, watch) };
  g_signal_connect_swapped (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), watch);
  g_signal_connect_swapped (desk, "closing", G_CALLBACK (closing_cb), watch);
  if (cpt_desk_get_team (desk) != NULL)
    {
      g_signal_connect_swapped (cpt_desk_get_team (desk), "news::missed", G_CALLBACK (missed_cb), watch);
      g_signal_connect_swapped (cpt_desk_get_team (desk), "notice", G_CALLBACK (notice_cb), watch);
      g_signal_connect_swapped (cpt_desk_get_team (desk), "news::erasures", G_CALLBACK (erase_in_backups),
                                watch);
    }
  count (watch);
  erase_in_backups (watch);
}
