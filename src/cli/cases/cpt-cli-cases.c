#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-samples.h"
#include "core/cpt-text.h"
#include "features/cases/cpt-case-links.h"
#include "features/cases/cpt-case-report.h"
#include "features/cases/cpt-cases.h"
#include "formats/cpt-file-io.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/users/cpt-users-service.h"
#include "store/library/cpt-movement-lookup.h"

/* A complaint must be recorded even when the service is down, or comes from someone who is no customer. */
static void
name_customer (CptCli *cli, CptRecord *wanted)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  if (!cpt_record_has (wanted, "user-id") || cpt_record_has (wanted, "customer-name") ||
      !cpt_desk_has_service (cli->desk, CPT_SERVICE_USERS))
    return;
  cpt_users_service_get_async (cpt_desk_get_client (cli->desk, CPT_SERVICE_USERS),
                               cpt_record_get_text (wanted, "user-id"), cancellable, cpt_wait_cb, &cli->wait);

  g_autoptr (CptUser) user = cpt_users_service_get_finish (cpt_cli_wait_briefly (cli, cancellable), &error);
  if (user != NULL)
    cpt_record_set_text (wanted, "customer-name", cpt_record_get_text (user, "name"));
  else
    cpt_cli_say (_ ("%s: warning: %s"), "user-id",
                 g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND)
                     ? error->message
                     : _ ("The customer’s name could not be read, so the case shows only their id."));
}

static gboolean
deliver (CptCli *cli, GError **error)
{
  return cpt_cli_deliver_record (cli, cpt_cases_change_finish (cpt_wait (&cli->wait), error));
}

static gboolean
open_case (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CASE);

  if (!cpt_cli_fill_draft (cli, draft, error))
    return FALSE;
  name_customer (cli, cpt_draft_get_record (draft));
  cpt_cases_open_async (cli->desk, cpt_draft_get_record (draft), cpt_wait_cb, &cli->wait);
  return deliver (cli, error);
}

static gboolean
list (CptCli *cli, GError **error)
{
  static const char *const columns[] = {
    "id", "kind", "standing", "due", "owner", "customer", "title", NULL
  };
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CASE_QUERY);

  if (cpt_cli_get_option (cli, "all") != NULL)
    cpt_draft_set_text (draft, "view", "all");
  if (!cpt_cli_fill_draft (cli, draft, error))
    return FALSE;
  cpt_cli_load_sample_cases (cli);

  g_autoptr (CptPagedList) cases = cpt_cases_list (cli->desk, cpt_draft_get_record (draft));
  return cpt_cli_stream_pages (cli, cases, columns, error);
}

/* Returns: (transfer full) (nullable) */
static CptFullCase *
load (CptCli *cli, GError **error)
{
  cpt_cases_get_async (cli->desk, cli->arguments[0], NULL, cpt_wait_cb, &cli->wait);
  return cpt_cases_get_finish (cpt_wait (&cli->wait), error);
}

static gboolean
show (CptCli *cli, GError **error)
{
  return cpt_cli_deliver_record (cli, load (cli, error));
}

static gboolean
change (CptCli *cli, const CptCaseChange *wanted, GError **error)
{
  cpt_cases_change_async (cli->desk, cli->arguments[0], wanted, cpt_wait_cb, &cli->wait);
  return deliver (cli, error);
}

static gboolean
change_with_reason (CptCli *cli, CptCaseAction action, const char *value, GError **error)
{
  g_autofree char *reason = cpt_text_clean (cpt_cli_get_option (cli, "reason"));

  return *reason != '\0' ? change (cli, &(CptCaseChange){ action, .value = value, .text = reason }, error)
                         : cpt_fail (error, CPT_ERROR_INVALID, _ ("Say why, with --reason."));
}

static gboolean
edit (CptCli *cli, GError **error)
{
  g_autoptr (CptFullCase) found = load (cli, error);
  g_autoptr (CptDraft) draft = found != NULL ? cpt_draft_new_for (found) : NULL;

  if (draft == NULL || !cpt_cli_fill_draft (cli, draft, error))
    return FALSE;

  CptRecord *edited = cpt_draft_get_record (draft);
  if (cpt_draft_is_changed (draft, "user-id") && !cpt_draft_is_changed (draft, "customer-name"))
    {
      cpt_record_set_text (edited, "customer-name", NULL);
      name_customer (cli, edited);
    }
  return change (
      cli, &(CptCaseChange){ CPT_CASE_EDIT, cpt_record_get_int (found, "version"), .record = edited }, error);
}

static gboolean
assign (CptCli *cli, GError **error)
{
  return change (cli, &(CptCaseChange){ CPT_CASE_ASSIGN, .value = cli->arguments[1] }, error);
}

static gboolean
put_off (CptCli *cli, GError **error)
{
  CptDate day = cpt_date_parse (cli->arguments[1], error);

  return day != 0 && change (cli, &(CptCaseChange){ CPT_CASE_PUT_OFF, .day = day }, error);
}

static gboolean
extend (CptCli *cli, GError **error)
{
  if (!change_with_reason (cli, CPT_CASE_EXTEND, NULL, error))
    return FALSE;
  cpt_cli_say (
      _ ("An extension holds only if the customer is told why, and until when, by the first deadline."));
  return TRUE;
}

static gboolean
close_case (CptCli *cli, GError **error)
{
  const char *outcome = cpt_cli_get_option (cli, "outcome");

  if (outcome != NULL && cpt_choice_find (cpt_case_outcomes, outcome) == NULL)
    return cpt_fail (error, CPT_ERROR_USAGE,
                     _ ("--outcome takes upheld, partly-upheld, rejected, resolved, withdrawn or mistake."));
  return change_with_reason (cli, CPT_CASE_CLOSE, outcome != NULL ? outcome : "resolved", error);
}

static gboolean
reopen (CptCli *cli, GError **error)
{
  return change_with_reason (cli, CPT_CASE_REOPEN, NULL, error);
}

static gboolean
add_note (CptCli *cli, GError **error)
{
  return change (cli, &(CptCaseChange){ CPT_CASE_NOTE, .text = cli->arguments[1] }, error);
}

static gboolean
attach (CptCli *cli, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (cli->arguments[1]);

  if (!g_utf8_validate (cli->arguments[0], -1, NULL))
    return cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("There is no case %s."), "?");
  cpt_cases_attach_async (cli->desk, cli->arguments[0], file, cpt_wait_cb, &cli->wait);
  return deliver (cli, error);
}

static gboolean
save_file (CptCli *cli, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (cpt_cli_get_option (cli, "output"));

  cpt_cases_read_file_async (cli->desk, cli->arguments[0], NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GBytes) content = cpt_cases_read_file_finish (cpt_wait (&cli->wait), error);
  if (content == NULL)
    return FALSE;
  cpt_file_write_async (file, content, 0600, NULL, cpt_wait_cb, &cli->wait);
  if (!cpt_file_write_finish (cpt_wait (&cli->wait), error))
    return FALSE;
  cpt_cli_log_export (cli, CPT_EXPORTED_CASE_FILE, NULL);
  cpt_cli_print_saved (cli, file, -1);
  return TRUE;
}

/* Returns: (transfer full) (nullable) */
static gpointer
find_linked (CptCli *cli, const char *kind, const char *target, GError **error)
{
  if (g_str_equal (kind, "movement"))
    {
      cpt_library_find_by_key_async (cpt_desk_get_library (cli->desk), target, NULL, cpt_wait_cb, &cli->wait);
      return cpt_library_find_by_key_finish (cpt_wait (&cli->wait), error);
    }
  if (!g_str_equal (kind, "payment"))
    {
      cpt_fail (error, CPT_ERROR_USAGE,
                _ ("KIND is payment or movement. Link an account or a card in the window."));
      return NULL;
    }

  g_autofree char *id = g_ascii_strdown (target, -1);
  cpt_followed_payments_find_async (cpt_followed_payments_get (cli->desk), id, NULL, cpt_wait_cb, &cli->wait);

  CptPayment *payment = cpt_followed_payments_find_finish (cpt_wait (&cli->wait), error);
  if (payment == NULL && *error == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("This payment is not followed. Look it up first."));
  return payment;
}

static gboolean
add_link (CptCli *cli, GError **error)
{
  g_autoptr (CptRecord) record = find_linked (cli, cli->arguments[1], cli->arguments[2], error);
  g_autoptr (CptCaseLink) link = cpt_case_link_new_for (record, NULL);

  return link != NULL && change (cli, &(CptCaseChange){ CPT_CASE_ADD_LINK, .record = link }, error);
}

static gboolean
report (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "group",    "label",       "received",     "closed",
                                         "open",     "overdue",     "in-time",      "late",
                                         "extended", "median-days", "longest-days", NULL };
  CptDate from = 0, to = 0;

  if (!cpt_cli_get_date (cli, "from", &from, error) || !cpt_cli_get_date (cli, "to", &to, error))
    return FALSE;
  cpt_cli_load_sample_cases (cli);
  cpt_case_report_async (cli->desk, from, to, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (GListModel) lines = cpt_case_report_finish (cpt_wait (&cli->wait), error);
  if (lines != NULL && cpt_cli_get_option (cli, "output") != NULL)
    return cpt_cli_export (cli, lines, CPT_TYPE_CASE_REPORT_LINE, error);
  return cpt_cli_deliver_list (cli, g_steal_pointer (&lines), columns);
}

const CptVerb cpt_cases_verbs[] = {
  { "cases", "open", "", "[--set=NAME=VALUE]", N_ ("Open a case"), open_case, .makes_change = TRUE },
  { "cases", "list", "", "[--all] [--set=NAME=VALUE]", N_ ("List the open cases by deadline, or all of them"),
    list },
  { "cases", "show", "ID", "", N_ ("Show a case with its links, files and history"), show },
  { "cases", "edit", "ID", "[--set=NAME=VALUE]", N_ ("Change a case"), edit, .makes_change = TRUE },
  { "cases", "assign", "ID LOGIN", "", N_ ("Hand a case to a colleague"), assign, .makes_change = TRUE },
  { "cases", "put-off", "ID DATE", "", N_ ("Put a case off until a day"), put_off, .makes_change = TRUE },
  { "cases", "extend", "ID", "--reason=TEXT", N_ ("Extend a deadline as far as the law allows"), extend,
    .makes_change = TRUE },
  { "cases", "close", "ID", "--reason=TEXT [--outcome=WORD]", N_ ("Close a case"), close_case,
    .makes_change = TRUE },
  { "cases", "reopen", "ID", "--reason=TEXT", N_ ("Reopen a case"), reopen, .makes_change = TRUE },
  { "cases", "note", "ID TEXT", "", N_ ("Add a note to a case"), add_note, .makes_change = TRUE },
  { "cases", "attach", "ID FILE", "", N_ ("Attach a file to a case"), attach, .makes_change = TRUE },
  { "cases", "save", "ID", "--output=FILE", N_ ("Save a letter or an attachment, by the id of that file"),
    save_file },
  { "cases", "link", "ID KIND TARGET", "", N_ ("Link a payment or a movement to a case"), add_link,
    .makes_change = TRUE },
  { "cases", "report", "", "[--from=DATE] [--to=DATE] [--output=FILE] [--spreadsheet]",
    N_ ("Count the cases received in a period, by kind, outcome and time to answer"), report },
  { NULL },
};
