#include <glib/gi18n.h>
#include <stdio.h>

#include "cli/cpt-cli-areas.h"
#include "cli/users/cpt-cli-reason.h"
#include "desk/cpt-recovery.h"
#include "features/customer/cpt-account-entries.h"
#include "features/customer/cpt-payment-customers.h"
#include "store/shared/cpt-journal-verify.h"
#include "store/shared/cpt-journal-views.h"

static const char *const columns[] = { "id",       "created-at", "agent",    "action", "target",
                                       "customer", "amount",     "standing", NULL };

/* Some entries get their customer only once a service is asked. */
static void
name_entries (CptCli *cli, const char *user_id)
{
  g_autoptr (GCancellable) accounts = g_cancellable_new (), payments = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  cpt_account_entries_name_async (cli->desk, user_id, accounts, cpt_wait_cb, &cli->wait);
  if (!cpt_account_entries_name_finish (cpt_cli_wait_briefly (cli, accounts), NULL, &error))
    cpt_cli_say (_ ("%s: %s"), _ ("Some entries of this customer’s accounts may be missing"),
                 cpt_error_is_cancelled (error) ? _ ("The service is slow to answer.") : error->message);
  cpt_payments_name_customers_async (cli->desk, payments, cpt_wait_cb, &cli->wait);
  cpt_payments_name_customers_finish (cpt_cli_wait_briefly (cli, payments), NULL);
}

static gboolean
list (CptCli *cli, GError **error)
{
  const CptJournalFilter filter = { .customer = cpt_cli_get_option (cli, "user-id") };

  if (filter.customer != NULL)
    name_entries (cli, filter.customer);

  g_autoptr (CptPagedList) entries = cpt_journal_list (cpt_desk_get_journal (cli->desk), &filter);
  return cpt_cli_stream_pages (cli, entries, columns, error);
}

static gboolean
list_views (CptCli *cli, GError **error)
{
  static const char *const shown[] = { "at", "agent", "action", "user-id", "exported", NULL };
  g_autoptr (CptPagedList) views =
      cpt_journal_list_views (cpt_desk_get_journal (cli->desk), cpt_cli_get_option (cli, "user-id"));

  return cpt_cli_stream_pages (cli, views, shown, error);
}

/* The line is there to be kept elsewhere, so it is the same with and without --json. */
static gboolean
verify (CptCli *cli, GError **error)
{
  CptJournal *journal = cpt_desk_get_journal (cli->desk);
  const char *earlier = cpt_cli_get_option (cli, "digest");

  cpt_journal_verify_async (journal, earlier, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptJournalSeal) seal = cpt_journal_verify_finish (journal, cpt_wait (&cli->wait), error);
  if (seal == NULL)
    return FALSE;
  if (!cli->json && earlier != NULL)
    cpt_cli_say (
        "%s",
        _ ("History is whole, and holds that digest: nothing recorded until then was changed or removed."));
  else if (!cli->json)
    cpt_cli_say ("%s", _ ("History is whole: each record follows from the one before it."));
  printf ("{\"entries\": %" G_GINT64_FORMAT ", \"digest\": \"%s\"", cpt_record_get_int (seal, "entries"),
          cpt_record_get_text (seal, "digest"));
  if (cpt_record_has (seal, "set-aside"))
    printf (", \"set-aside\": %" G_GINT64_FORMAT, cpt_record_get_int (seal, "set-aside"));
  puts ("}");
  return TRUE;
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
  g_autofree char *reason = NULL;

  if (!is_done && !g_str_equal (cli->arguments[1], "refused"))
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("“%s” is not one of these: %s."), cli->arguments[1],
                     "done, refused");
  if (!cpt_cli_read_change_reason (cli, &reason, error))
    return FALSE;
  cpt_journal_settle_async (journal, cli->arguments[0],
                            &(CptEnding){ .outcome = is_done ? CPT_OUTCOME_DONE : CPT_OUTCOME_REFUSED,
                                          .settled_by = CPT_SETTLER_AGENT,
                                          .reason = reason },
                            cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_journal_settle_finish (journal, cpt_wait (&cli->wait), error));
}

const CptVerb cpt_journal_verbs[] = {
  { "journal", "list", "", "[--user-id=ID]", N_ ("List every change that was made or tried"), list },
  { "journal", "recover", "", "", N_ ("Settle the unknown outcomes that can be read back"), recover,
    .makes_change = TRUE },
  { "journal", "settle", "ENTRY done|refused", "[--reason=TEXT]", N_ ("Settle an unknown outcome by hand"),
    settle, .makes_change = TRUE },
  { "journal", "verify", "", "[--digest=DIGEST]", N_ ("Check that history is whole, and print its digest"),
    verify },
  { "journal", "views", "", "[--user-id=ID]", N_ ("List who opened a customer, exported or changed a note"),
    list_views },
  { NULL },
};
