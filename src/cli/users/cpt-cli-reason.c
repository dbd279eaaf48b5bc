#include "cli/users/cpt-cli-reason.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#include "core/cpt-text.h"
#include "services/users/cpt-user-decision.h"

/* Returns: (transfer full): empty at the end of the input. */
static char *
prompt (const CptField *field)
{
  g_autofree char *label = g_strdup_printf (_ ("%s: %s"), cpt_field_get_label (field), "");
  g_autoptr (GString) line = g_string_new (NULL);

  cpt_cli_say ("%s", cpt_translate (field->hint));
  fputs (label, stderr);
  for (int c = getchar (); c != EOF && c != '\n'; c = getchar ())
    g_string_append_c (line, (char) c);
  return g_utf8_make_valid (line->str, (gssize) line->len);
}

gboolean
cpt_cli_read_change_reason (CptCli *cli, char **reason, GError **error)
{
  g_autofree char *given = cpt_text_clean (cpt_cli_get_option (cli, "reason"));

  *reason = *given != '\0' ? g_steal_pointer (&given) : NULL;
  if (*reason != NULL || cpt_cli_get_option (cli, "yes") != NULL || !isatty (STDIN_FILENO))
    return TRUE;

  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_USER_REASON);
  g_autofree char *typed = prompt (cpt_record_get_field (cpt_draft_get_record (draft), "reason"));
  cpt_draft_set_text (draft, "reason", typed);
  if (!cpt_cli_check_draft (cli, draft, error))
    return FALSE;
  *reason = g_strdup (cpt_record_get_text (cpt_draft_get_record (draft), "reason"));
  return TRUE;
}

void
cpt_cli_log_customer_view (CptCli *cli, const char *user_id)
{
  g_autoptr (GError) error = NULL;

  cpt_journal_add_view_async (cpt_desk_get_journal (cli->desk), CPT_VIEW_OPEN, user_id, NULL, cpt_wait_cb,
                              &cli->wait);
  if (!cpt_journal_add_view_finish (cpt_wait (&cli->wait), &error))
    cpt_cli_say_view_not_logged (error);
}

void
cpt_cli_say_view_not_logged (const GError *error)
{
  /* Translators: %s is a whole sentence that gives the cause */
  cpt_cli_say (_ ("Warning: this access to customer data was not recorded in the journal. %s"),
               error->message);
}
