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
