#include "cli/freeze/cpt-cli-freeze.h"

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "features/freeze/cpt-closure-review.h"
#include "features/freeze/cpt-freeze.h"

static void
say_items (gpointer record, gboolean only_with_note)
{
  g_autoptr (GPtrArray) items = cpt_record_list_to_array (cpt_record_get_list (record, "items"));

  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *line = cpt_holding_describe (items->pdata[i]);

      if (!only_with_note || cpt_record_has (items->pdata[i], "note"))
        cpt_cli_say ("  %s", line);
    }
}

static gboolean
confirm (CptCli *cli, CptFreeze *review, GError **error)
{
  const char *id = cpt_record_get_text (review, "id");
  const char *name = cpt_record_has (review, "name") ? cpt_record_get_text (review, "name") : id;
  g_autofree char *warnings = cpt_freeze_dup_warnings (review);
  g_autofree char *question =
      cpt_freeze_get_direction (review) == CPT_FREEZING
          /* Translators: a name, a user id, then the reason that the agent gave */
          ? g_strdup_printf (_ ("Freeze %s (%s)? Reason: %s"), name, id, cpt_cli_get_option (cli, "reason"))
          : g_strdup_printf (_ ("Unfreeze %s (%s)? Reason: %s"), name, id,
                             cpt_cli_get_option (cli, "reason"));

  say_items (review, FALSE);
  if (warnings != NULL)
    cpt_cli_say ("%s", warnings);
  return cpt_cli_confirm (cli, question, error);
}

static gboolean
report (CptCli *cli, CptFreeze *result, GError **error)
{
  static const char *const columns[] = { "name", "detail", "result", NULL };

  if (cli->json)
    cpt_cli_print_record (cli, result);
  else if (!cpt_freeze_is_needless (result))
    cpt_cli_print_list (cli, cpt_record_get_list (result, "items"), columns);
  say_items (result, TRUE);
  if (!cpt_freeze_check (result, error))
    {
      cpt_cli_say ("%s", _ ("The same command sends only what is still to do."));
      return FALSE;
    }
  cpt_cli_say ("%s", cpt_freeze_summarize (result));
  return TRUE;
}

static gboolean
run (CptCli *cli, CptFreezeDirection direction, GError **error)
{
  g_autoptr (CptDraft) order = cpt_draft_new (CPT_TYPE_FREEZE_ORDER);
  g_autoptr (CptFreeze) review = NULL;

  cpt_draft_set_text (order, "reason", cpt_cli_get_option (cli, "reason"));
  cpt_draft_set_text (order, "case-kind", cpt_cli_get_option (cli, "case"));
  if (!cpt_cli_can_confirm (cli, error) || !cpt_cli_check_draft (cli, order, error))
    return FALSE;
  if (cpt_cli_get_option (cli, "yes") == NULL)
    {
      cpt_freeze_review_async (cli->desk, cli->arguments[0], direction, NULL, cpt_wait_cb, &cli->wait);
      review = cpt_freeze_review_finish (cpt_wait (&cli->wait), error);
      if (review == NULL)
        return FALSE;
      if (cpt_freeze_is_needless (review))
        return report (cli, review, error);
      if (!confirm (cli, review, error))
        return FALSE;
    }
  cpt_freeze_run_async (cli->desk, cli->arguments[0], direction, cpt_draft_get_record (order), review,
                        cpt_wait_cb, &cli->wait);

  g_autoptr (CptFreeze) result = cpt_freeze_run_finish (cpt_wait (&cli->wait), error);
  return result != NULL && report (cli, result, error);
}

static gboolean
freeze (CptCli *cli, GError **error)
{
  return run (cli, CPT_FREEZING, error);
}

static gboolean
unfreeze (CptCli *cli, GError **error)
{
  return run (cli, CPT_UNFREEZING, error);
}

gboolean
cpt_cli_confirm_closure (CptCli *cli, GError **error)
{
  cpt_closure_review_async (cli->desk, cli->arguments[0], NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptClosureReview) review = cpt_closure_review_finish (cpt_wait (&cli->wait), error);
  if (review == NULL)
    return FALSE;
  if (cpt_record_has (review, "refusal"))
    return cpt_fail (error, CPT_ERROR_INVALID, "%s", cpt_record_get_text (review, "refusal"));
  if (cpt_record_has (review, "items"))
    cpt_cli_say ("%s", _ ("Still active, and not ended by the closure"));
  say_items (review, FALSE);

  g_autofree char *amount = cpt_record_format (cpt_record_get_record (review, "figures"), "balance");
  g_autofree char *closing = g_strdup_printf (
      _ ("Closing %s (%s) is final, and erases their personal details. Remaining balance: %s."),
      cpt_record_get_text (cpt_record_get_record (review, "user"), "name"), cli->arguments[0], amount);
  g_autofree char *question = g_strjoin ("\n", closing, cpt_record_get_text (review, "payout"), NULL);
  return cpt_cli_confirm (cli, question, error);
}

const CptVerb cpt_freeze_verbs[] = {
  { "users", "freeze", "ID", "--reason=TEXT [--case=KIND] [--yes]",
    N_ ("Block a customer, their accounts and cards, and reject their undecided payments"), freeze,
    .makes_change = TRUE },
  { "users", "unfreeze", "ID", "--reason=TEXT [--yes]", N_ ("Restore what the freeze blocked"), unfreeze,
    .makes_change = TRUE },
  { NULL },
};
