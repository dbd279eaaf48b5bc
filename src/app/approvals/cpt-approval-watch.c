#include "app/approvals/cpt-approval-watch.h"

#include "desk/cpt-team.h"
#include "features/approvals/cpt-approvals.h"

typedef struct
{
  GtkWidget *window; /* which closes the desk before it goes */
  CptDesk *desk;
  GHashTable *notices; /* (nullable): those of the last reading */
  GCancellable *reading;
  gboolean is_reading, reads_again;
} Watch;

static void look (Watch *watch);

static void
tell (Watch *watch, GListModel *approvals)
{
  g_autoptr (GPtrArray) all = cpt_record_list_to_array (approvals);
  g_autoptr (GHashTable) earlier = watch->notices;

  watch->notices = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < all->len; i++)
    {
      char *notice = cpt_approval_dup_notice (all->pdata[i]);
      g_autofree char *location = cpt_approval_dup_location (all->pdata[i]);

      if (notice == NULL)
        continue;
      if (earlier != NULL && !g_hash_table_contains (earlier, notice))
        cpt_notify (watch->window, notice, location);
      g_hash_table_add (watch->notices, notice);
    }
}

static void
listed_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  Watch *watch = user_data;
  g_autoptr (GListModel) approvals = cpt_approvals_list_finish (result, NULL);

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;
  if (approvals != NULL)
    tell (watch, approvals);
  watch->is_reading = FALSE;
  if (watch->reads_again)
    look (watch);
}

/* A reading is never cut short: the first must come before what is news. */
static void
look (Watch *watch)
{
  watch->reads_again = watch->is_reading;
  if (watch->is_reading)
    return;
  watch->is_reading = TRUE;
  cpt_approvals_list_async (watch->desk, CPT_APPROVALS_RECENT, watch->reading, listed_cb, watch);
}

static void
closing_cb (Watch *watch)
{
  g_signal_handlers_disconnect_by_data (cpt_desk_get_team (watch->desk), watch);
  g_signal_handlers_disconnect_by_data (watch->desk, watch);
  cpt_cancellable_clear (&watch->reading);
  g_clear_pointer (&watch->notices, g_hash_table_unref);
  g_free (watch);
}

void
cpt_approval_watch (GtkWidget *window, CptDesk *desk)
{
  if (cpt_desk_get_team (desk) == NULL)
    return;

  Watch *watch = g_new (Watch, 1);
  *watch = (Watch){ window, desk, .reading = g_cancellable_new () };
  g_signal_connect_swapped (cpt_desk_get_team (desk), "news::approvals", G_CALLBACK (look), watch);
  g_signal_connect_swapped (desk, "closing", G_CALLBACK (closing_cb), watch);
  look (watch);
}
