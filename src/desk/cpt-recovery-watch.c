/* When the window runs recovery by itself. */

#include "desk/cpt-recovery-private.h"
#include "desk/cpt-team.h"

#define SOON_SECONDS 1
#define AGAIN_SECONDS 30

static void schedule (CptDesk *desk, guint seconds);

static void
remove_timer (gpointer id)
{
  g_source_remove (GPOINTER_TO_UINT (id));
}

static void
watched_run_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GListModel) entries = cpt_recovery_run_finish (result, NULL);
  gboolean has_more =
      entries != NULL ? g_list_model_get_n_items (entries) > 0 : cpt_desk_get_team (CPT_DESK (desk)) != NULL;

  if (has_more && g_object_get_data (desk, "recovery-timer") == NULL)
    schedule (CPT_DESK (desk), AGAIN_SECONDS);
}

static gboolean
timer_cb (gpointer desk)
{
  g_object_steal_data (desk, "recovery-timer");
  if (cpt_team_can_write (cpt_desk_get_team (desk)))
    cpt_recovery_run_in_turn (desk, AGAIN_SECONDS, cpt_desk_get_cancellable (desk), watched_run_cb, NULL);
  return G_SOURCE_REMOVE;
}

static void
schedule (CptDesk *desk, guint seconds)
{
  g_object_set_data_full (G_OBJECT (desk), "recovery-timer",
                          GUINT_TO_POINTER (g_timeout_add (seconds * 1000, timer_cb, desk)), remove_timer);
}

static void
journal_changed_cb (CptDesk *desk, CptJournalEntry *entry)
{
  CptOutcome outcome = cpt_journal_entry_get_outcome (entry);

  if (outcome == CPT_OUTCOME_UNKNOWN || outcome == CPT_OUTCOME_WAITING)
    schedule (desk, SOON_SECONDS);
}

static void
team_changed_cb (CptDesk *desk)
{
  schedule (desk, 0);
}

void
cpt_recovery_watch (CptDesk *desk)
{
  if (cpt_desk_get_team (desk) != NULL)
    g_signal_connect_object (cpt_desk_get_team (desk), "changed", G_CALLBACK (team_changed_cb), desk,
                             G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (journal_changed_cb), desk,
                           G_CONNECT_SWAPPED);
  schedule (desk, 0);
}
