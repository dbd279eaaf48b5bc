#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "desk/cpt-desk-backup.h"
#include "desk/cpt-team.h"

static gboolean
save (CptCli *cli, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  if (cpt_desk_get_team (cli->desk) != NULL)
    cpt_cli_say (
        "%s",
        _ ("This backup holds only what is on this computer. The team’s data is backed up on its server."));
  cpt_desk_save_backup_async (cli->desk, file, NULL, cancellable, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (
      cli, cpt_desk_save_backup_finish (cpt_cli_wait_cancellable (cli, cancellable), error));
}

/* With --yes too, the warnings are said. */
static gboolean
confirm (CptCli *cli, CptRestore *prepared, GError **error)
{
  CptBackup *backup = cpt_restore_get_backup (prepared);
  g_autofree char *profile = cpt_record_format (backup, "profile");
  g_autofree char *environment = cpt_record_format (backup, "environment");
  g_autofree char *moment = cpt_record_format (backup, "saved-at");
  g_autofree char *agent = cpt_record_format (backup, "agent");
  g_autofree char *consequences = cpt_restore_describe (prepared);

  /* Translators: a profile, its environment, a date and time, and a login */
  cpt_cli_say (_ ("Backup of %s (%s), saved on %s by %s."), profile, environment, moment, agent);
  cpt_cli_say ("%s", consequences);
  return cpt_cli_confirm (cli, _ ("Restore this backup?"), error);
}

static gboolean
restore (CptCli *cli, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (cli->arguments[0]);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  if (!cpt_cli_can_confirm (cli, error))
    return FALSE;
  cpt_desk_prepare_restore_async (cli->desk, file, NULL, cancellable, cpt_wait_cb, &cli->wait);

  g_autoptr (CptRestore) prepared =
      cpt_desk_prepare_restore_finish (cpt_cli_wait_cancellable (cli, cancellable), error);
  if (prepared == NULL || !confirm (cli, prepared, error))
    return FALSE;
  cpt_desk_restore_async (cli->desk, prepared, NULL, cancellable, cpt_wait_cb, &cli->wait);

  gboolean is_restored = cpt_desk_restore_finish (cpt_cli_wait_cancellable (cli, cancellable), error);
  if (cpt_restore_is_committed (prepared))
    cpt_cli_print_record (cli, cpt_restore_get_backup (prepared));
  return is_restored;
}

const CptVerb cpt_backup_verbs[] = {
  { "backup", "save", "FILE", "", N_ ("Save all of the profile’s local data in one file"), save,
    .makes_change = TRUE },
  { "backup", "restore", "FILE", "", N_ ("Replace the profile’s local data with a backup’s"), restore,
    .makes_change = TRUE },
  { NULL },
};
