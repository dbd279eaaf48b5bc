#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/freeze/cpt-cli-freeze.h"
#include "cli/users/cpt-cli-edit.h"
#include "cli/users/cpt-cli-reason.h"
#include "features/customer/cpt-user-change.h"
#include "services/users/cpt-user-activity.h"
#include "services/users/cpt-user-namesakes.h"
#include "services/users/cpt-user-statement.h"

static CptUsersService *
get_service (CptCli *cli)
{
  return cpt_desk_get_client (cli->desk, CPT_SERVICE_USERS);
}

/* Returns: (transfer full) (nullable): the user that the first argument names. */
static CptUser *
fetch (CptCli *cli, GError **error)
{
  cpt_users_service_get_async (get_service (cli), cli->arguments[0], NULL, cpt_wait_cb, &cli->wait);
  return cpt_users_service_get_finish (cpt_wait (&cli->wait), error);
}

static gboolean
list (CptCli *cli, GError **error)
{
  gboolean is_debtors = cpt_cli_get_option (cli, "in-debt") != NULL;
  const char *const columns[] = { "id",     "name",       "email",
                                  "status", "kyc-status", is_debtors ? "debt" : "balance",
                                  NULL };
  g_autoptr (CptDraft) query = cpt_draft_new (CPT_TYPE_USER_QUERY);

  cpt_draft_set_text (query, "text", cpt_cli_get_option (cli, "search"));
  cpt_draft_set_text (query, "kyc-status", cpt_cli_get_option (cli, "kyc"));
  cpt_record_set_boolean (cpt_draft_get_record (query), "in-debt", is_debtors);
  if (!cpt_draft_check (query, error))
    return FALSE;

  g_autoptr (CptPagedList) users = cpt_users_service_list (get_service (cli), cpt_draft_get_record (query));
  return cpt_cli_print_pages (cli, users, columns, error);
}

static gboolean
show (CptCli *cli, GError **error)
{
  CptUser *user = fetch (cli, error);

  if (user != NULL)
    cpt_cli_log_customer_view (cli, cpt_record_get_text (user, "id"));
  return cpt_cli_deliver_record (cli, user);
}

static gboolean
balance (CptCli *cli, GError **error)
{
  cpt_users_service_get_balance_async (get_service (cli), cli->arguments[0], NULL, cpt_wait_cb, &cli->wait);

  CptUserBalance *figures = cpt_users_service_get_balance_finish (cpt_wait (&cli->wait), error);
  if (figures != NULL)
    cpt_cli_log_customer_view (cli, cli->arguments[0]);
  return cpt_cli_deliver_record (cli, figures);
}

/* Prints the user, or the journal entry when there is no user to show. */
static gboolean
await_change (CptCli *cli, GError **error)
{
  g_autoptr (CptUser) user = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_user_change_finish (cpt_wait (&cli->wait), &user, error);

  if (entry == NULL && user == NULL)
    return FALSE;
  if (entry != NULL && cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_WAITING)
    cpt_cli_say (
        "%s",
        _ ("Waiting for the customer, who has five minutes to confirm on their phone. Nothing has changed yet."));
  cpt_cli_print_record (cli, user != NULL ? (gpointer) user : entry);
  return TRUE;
}

static gboolean
save (CptCli *cli, CptDraft *draft, GError **error)
{
  if (!cpt_draft_is_modified (draft))
    {
      cpt_cli_say ("%s", _ ("Nothing has changed, so nothing was sent."));
      cpt_cli_print_record (cli, cpt_draft_get_record (draft));
      return TRUE;
    }
  cpt_user_save_async (cli->desk, draft, cpt_wait_cb, &cli->wait);

  gboolean is_saved = await_change (cli, error);
  cpt_cli_report_edit (draft);
  return is_saved;
}

/* A script is only warned; someone at a terminal is asked. */
static gboolean
check_namesakes (CptCli *cli, CptUser *user, GError **error)
{
  g_autoptr (CptUserNamesakes) search = cpt_user_namesakes_new (cli->desk);
  g_autoptr (GError) failure = NULL;

  cpt_user_namesakes_find_async (search, user, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) found = cpt_user_namesakes_find_finish (search, cpt_wait (&cli->wait), &failure);
  g_autofree char *warning =
      found != NULL ? cpt_user_namesakes_describe (found) : g_strdup (failure->message);
  if (warning != NULL)
    cpt_cli_say (_ ("Warning: %s"), warning);
  return found == NULL || warning == NULL || !cpt_cli_can_confirm (cli, NULL) ||
         cpt_cli_confirm (cli, _ ("Create another customer?"), error);
}

static gboolean
create (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_USER);

  return cpt_cli_fill_draft (cli, draft, error) &&
         check_namesakes (cli, cpt_draft_get_record (draft), error) && save (cli, draft, error);
}

static gboolean
update (CptCli *cli, GError **error)
{
  if (!cpt_cli_check_set_names (cli, CPT_TYPE_USER, error))
    return FALSE;

  g_autoptr (CptUser) user = fetch (cli, error);
  g_autoptr (CptDraft) draft = user != NULL ? cpt_draft_new_for (user) : NULL;
  return draft != NULL && cpt_cli_fill_draft (cli, draft, error) && save (cli, draft, error);
}

static gboolean
act (CptCli *cli, CptUserAction action, const char *reason, GError **error)
{
  cpt_user_act_async (cli->desk, cli->arguments[0], action, reason, cpt_wait_cb, &cli->wait);
  return await_change (cli, error);
}

static gboolean
block (CptCli *cli, GError **error)
{
  return act (cli, CPT_USER_BLOCK, cpt_cli_get_option (cli, "reason"), error);
}

static gboolean
unblock (CptCli *cli, GError **error)
{
  return act (cli, CPT_USER_UNBLOCK, cpt_cli_get_option (cli, "reason"), error);
}

static gboolean
accept_terms (CptCli *cli, GError **error)
{
  return act (cli, CPT_USER_ACCEPT_TERMS, NULL, error);
}

static gboolean
close_user (CptCli *cli, GError **error)
{
  g_autofree char *reason = NULL;

  return cpt_cli_can_confirm (cli, error) &&
         (cpt_cli_get_option (cli, "yes") != NULL || cpt_cli_confirm_closure (cli, error)) &&
         cpt_cli_read_change_reason (cli, &reason, error) && act (cli, CPT_USER_CLOSE, reason, error);
}

/* Returns: 0 with @error set. */
static CptDate
get_month (CptCli *cli, GError **error)
{
  const char *text = cpt_cli_get_option (cli, "month");
  g_autofree char *iso = g_strconcat (text, "-01", NULL);
  CptDate month = g_regex_match_simple ("^[0-9]{4}-[0-9]{2}$", text, 0, 0) ? cpt_date_from_iso (iso) : 0;

  if (month == 0)
    cpt_fail (error, CPT_ERROR_USAGE, _ ("--month takes a year and a month, such as 2026-01."));
  return month;
}

static gboolean
activity (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "date", "type", "label", "status", "amount", NULL };
  CptDate month = get_month (cli, error);

  if (month == 0)
    return FALSE;
  cpt_user_activity_load_async (cli->desk, cli->arguments[0], month, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptUserActivity) loaded = cpt_user_activity_load_finish (cpt_wait (&cli->wait), error);
  if (loaded == NULL)
    return FALSE;
  cpt_cli_log_customer_view (cli, cli->arguments[0]);
  if (cpt_record_has (loaded, "note"))
    cpt_cli_say ("%s", cpt_record_get_text (loaded, "note"));
  cpt_cli_print_list (cli, cpt_record_get_list (loaded, "operations"), columns);
  return TRUE;
}

static gboolean
download (CptCli *cli, const char *id, const char *archive, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (cpt_cli_get_option (cli, "output"));

  CptDate month = get_month (cli, error);

  if (month == 0)
    return FALSE;
  cpt_user_statement_save_async (cli->desk, id, month, archive, file, NULL, cpt_wait_cb, &cli->wait);
  if (!cpt_user_statement_save_finish (cpt_wait (&cli->wait), error))
    return FALSE;
  cpt_cli_log_export (cli, id != NULL ? CPT_EXPORTED_USER_STATEMENT : CPT_EXPORTED_STATEMENT_ARCHIVE, id);
  cpt_cli_print_saved (cli, file, -1);
  return TRUE;
}

static gboolean
statement (CptCli *cli, GError **error)
{
  return download (cli, cli->arguments[0], NULL, error);
}

static gboolean
archive (CptCli *cli, GError **error)
{
  return download (cli, NULL, cli->arguments[0], error);
}

static gboolean
events (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "date", "kind", "user-id", "filename", NULL };

  cpt_users_service_peek_events_async (get_service (cli), NULL, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_list (cli, cpt_users_service_peek_events_finish (cpt_wait (&cli->wait), error),
                               columns);
}

const CptVerb cpt_users_verbs[] = {
  { "users", "list", "", "[--search=TEXT] [--kyc=STATUS] [--in-debt]", N_ ("List the users"), list },
  { "users", "show", "ID", "", N_ ("Show a user"), show },
  { "users", "balance", "ID", "", N_ ("Show a user’s three balances"), balance },
  { "users", "create", "", "[--set=NAME=VALUE]", N_ ("Create a user"), create, .makes_change = TRUE },
  { "users", "update", "ID", "[--set=NAME=VALUE]", N_ ("Change a user"), update, .makes_change = TRUE },
  { "users", "block", "ID", "[--reason=TEXT]", N_ ("Block a user"), block, .makes_change = TRUE },
  { "users", "unblock", "ID", "[--reason=TEXT]", N_ ("Unblock a user"), unblock, .makes_change = TRUE },
  { "users", "close", "ID", "[--reason=TEXT]", N_ ("Close a user for good"), close_user,
    .makes_change = TRUE },
  { "users", "accept-terms", "ID", "", N_ ("Record that a user accepts the three terms"), accept_terms,
    .makes_change = TRUE },
  { "users", "activity", "ID", "--month=YYYY-MM", N_ ("List a month’s transfers and card operations"),
    activity },
  { "users", "statement", "ID", "--month=YYYY-MM --output=FILE", N_ ("Save a user’s monthly statement"),
    statement },
  { "users", "archive", "NAME", "--month=YYYY-MM --output=FILE",
    N_ ("Save the monthly archive of all statements"), archive },
  { "users", "events", "", "", N_ ("List the callbacks in the service’s queue"), events },
  { NULL },
};
