#include "app/shell/cpt-local-data.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-backup-actions.h"
#include "app/widgets/cpt-retry.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-desk-backup.h"
#include "desk/cpt-erasure.h"
#include "desk/cpt-retention.h"
#include "desk/cpt-team.h"

static void
expired_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_retention_apply_finish (result, &error) &&
      !cpt_banner_explains (cpt_window_get_desk (window), error))
    cpt_show_error (window, _ ("Old personal data was not erased"), error);
}

void
cpt_local_data_apply_retention (CptWindow *window, GSettings *settings)
{
  if (cpt_window_get_desk (window) != NULL)
    cpt_retention_apply_async (cpt_window_get_desk (window), cpt_retention_get_days (settings), expired_cb,
                               g_object_ref (window));
}

static void
reopen_desk (CptWindow *window)
{
  if (cpt_desk_get_sandbox (cpt_window_get_desk (window)) == NULL)
    {
      cpt_window_reopen_desk (window, FALSE);
      return;
    }
  cpt_window_set_desk (window, NULL, "");
  cpt_window_switch_profile (window, CPT_SOURCE_SANDBOX);
}

static void
erased_cb (GObject *erased, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;
  gboolean is_erased = cpt_desk_erase_finish (result, &error);
  gboolean is_refused = g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL) ||
                        g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT) ||
                        g_error_matches (error, CPT_ERROR, CPT_ERROR_UNCONFIRMED);
  CptDesk *desk = cpt_window_get_desk (window);

  if (desk == NULL)
    return;
  if (!is_refused && desk == CPT_DESK (erased))
    reopen_desk (window);
  if (is_erased)
    cpt_toast (window, _ ("Local data erased"));
  else
    cpt_show_error (window, is_refused ? _ ("Nothing was erased") : _ ("Not everything was erased"), error);
}

/* @user_data: (transfer full) (nullable): the backup. Leaving the profile answers "cancel". */
static void
erasure_answered_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptBackup) saved = user_data;
  CptDesk *desk = cpt_window_get_desk (CPT_WINDOW (window));

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || desk == NULL)
    return;
  cpt_desk_erase_async (desk, saved, erased_cb, g_object_ref (window));
  cpt_dismiss_everything (GTK_WINDOW (window));
}

/* @saved: (nullable) */
static void
confirm_erasure (CptWindow *window, CptBackup *saved)
{
  CptProfile *profile = cpt_desk_get_profile (cpt_window_get_desk (window));
  gboolean has_team = cpt_desk_get_team (cpt_window_get_desk (window)) != NULL;
  const CptQuestion question = {
    .heading = _ ("Erase this profile’s local data?"),
    .body =
        has_team
            ? _ ("Drafts, saved filters, recent records, the copy of the library and what this desk stored before it joined are deleted from this computer for good.\n\nThe team’s data, the profile, its secrets and all that the services hold are kept.")
            : _ ("The journal, the statement library, followed payments and their reconciliation, notes, links to cardholders, drafts, saved filters and recent records are deleted from this computer for good. Export what you must keep first.\n\nThe profile, its secrets and all that the services hold are kept."),
    .accept = _ ("_Erase"),
    .destructive = TRUE,
    .profile = profile,
    .extra = saved != NULL ? cpt_summary_new (saved, (const char *const[]){ "file", NULL }) : NULL,
    .to_type = cpt_record_get_text (profile, "name"),
  };

  cpt_ask_async (window, &question, erasure_answered_cb, saved != NULL ? g_object_ref (saved) : NULL);
}

static void
backup_answered_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT && cpt_window_get_desk (CPT_WINDOW (window)) != NULL)
    cpt_backup_actions_save (CPT_WINDOW (window), confirm_erasure);
}

void
cpt_local_data_ask_to_erase (CptWindow *window)
{
  CptDesk *desk = cpt_window_get_desk (window);
  const CptQuestion question = {
    .heading = _ ("Save a backup before erasing?"),
    .body = _ (
        "This profile is live, and the law wants its journal kept. Its data can be erased only once it is saved in a backup."),
    .accept = _ ("_Save a backup…"),
    .enter_accepts = TRUE,
    .profile = cpt_desk_get_profile (desk),
  };

  if (cpt_desk_needs_backup_to_erase (desk))
    cpt_ask_async (window, &question, backup_answered_cb, NULL);
  else
    confirm_erasure (window, NULL);
}
