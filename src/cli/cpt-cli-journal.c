#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "desk/cpt-recovery.h"

static const char *const columns[] = { "id",     "created-at", "agent",    "action",
                                       "target", "amount",     "standing", NULL };

static gboolean
list (CptCli *cli, GError **error)
{
  g_autoptr (CptPagedList) entries = cpt_journal_list (cpt_desk_get_journal (cli->desk), NULL);

  return cpt_cli_print_pages (cli, entries, columns, error);
}

static gboolean
recover (CptCli *cli, GError **error)
{
  guint unknown = 0;

  cpt_recovery_run_async (cli->desk, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) entries = cpt_recovery_run_finish (cpt_wait (&cli->wait), error);
  if (entries == NULL)
    return FALSE;
  cpt_cli_print_list (cli, entries, columns);

  const GError *refusal = cpt_addresses_get_refusal (cpt_desk_get_addresses (cli->desk));
  if (refusal != NULL)
    {
      g_propagate_error (error, g_error_copy (refusal));
      return FALSE;
    }
  for (guint i = 0; i < g_list_model_get_n_items (entries); i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (entries, i);

      unknown += cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_UNKNOWN;
    }
  return unknown == 0 ||
         cpt_fail (
             error, CPT_ERROR_OUTCOME_UNKNOWN,
             ngettext (
                 "%u outcome is still unknown. Try again later, or check with the service and use “journal settle”.",
                 "%u outcomes are still unknown. Try again later, or check with the service and use “journal settle”.",
                 unknown),
             unknown);
}

static gboolean
settle (CptCli *cli, GError **error)
{
  CptJournal *journal = cpt_desk_get_journal (cli->desk);
  gboolean is_done = g_str_equal (cli->arguments[1], "done");

  if (!is_done && !g_str_equal (cli->arguments[1], "refused"))
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("“%s” is not one of these: %s."), cli->arguments[1],
                     "done, refused");
  cpt_journal_settle_async (journal, cli->arguments[0],
                            &(CptEnding){ .outcome = is_done ? CPT_OUTCOME_DONE : CPT_OUTCOME_REFUSED,
                                          .settled_by = CPT_SETTLER_AGENT },
                            cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_journal_settle_finish (journal, cpt_wait (&cli->wait), error));
}

const CptVerb cpt_journal_verbs[] = {
  { "journal", "list", "", "", N_ ("List every change that this desk made or tried"), list },
  { "journal", "recover", "", "", N_ ("Settle the unknown outcomes that can be read back"), recover,
    .makes_change = TRUE },
  { "journal", "settle", "ENTRY done|refused", "", N_ ("Settle an unknown outcome by hand"), settle,
    .makes_change = TRUE },
  { NULL },
};
