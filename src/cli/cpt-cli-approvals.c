#include "cli/cpt-cli-approvals.h"

#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-review.h"
#include "core/cpt-text.h"
#include "features/approvals/cpt-approval-grant.h"

static CptApproval *
fetch (CptCli *cli, const char *id, GError **error)
{
  cpt_approvals_get_async (cli->desk, id, NULL, cpt_wait_cb, &cli->wait);
  return cpt_approvals_get_finish (cpt_wait (&cli->wait), error);
}

void
cpt_cli_explain_held (CptCli *cli, GError *error)
{
  const char *id = cpt_error_get_detail (error, CPT_DETAIL_APPROVAL);
  g_autoptr (CptApproval) approval = fetch (cli, id, NULL);

  if (approval == NULL)
    return;
  if (cli->json)
    cpt_cli_print_record (cli, approval);

  g_autofree char *rule = cpt_record_format (approval, "rule");
  g_autofree char *next =
      cpt_approval_get_state (approval) != CPT_APPROVAL_WAITING ? cpt_approval_explain (approval)
      : cpt_record_get_boolean (approval, "needs-author")
          ? g_strdup_printf (
                _ ("The card is not stored. Once a supervisor other than you has run “approvals grant %s”, run this command again."),
                id)
          : g_strdup_printf (
                _ ("A supervisor other than you sends it with “approvals grant %s”. Do not send it again."),
                id);
  g_autofree char *message = g_strdup_printf ("%s\n%s.\n%s", error->message, rule, next);
  cpt_text_replace (&error->message, message);
}

static gboolean
list (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id",       "requested-at", "requested-by", "action", "target",
                                         "customer", "amount",       "state",        NULL };

  cpt_approvals_list_async (cli->desk,
                            cpt_cli_get_option (cli, "all") != NULL ? CPT_APPROVALS_ALL : CPT_APPROVALS_OPEN,
                            NULL, cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_list (cli, cpt_approvals_list_finish (cpt_wait (&cli->wait), error), columns);
}

/* @names: (nullable): NULL for all its fields. */
static void
say_part (CptApprovalReview *review, const char *part, const char *const *names)
{
  CptRecord *record = cpt_record_get_record (review, part);

  if (record != NULL && names != NULL)
    cpt_cli_say_fields (record, names);
  else if (record != NULL)
    CPT_FOR_EACH_FIELD (field, record)
      cpt_cli_say_fields (record, (const char *const[]){ field->name, NULL });
}

static void
say_review (CptApprovalReview *review)
{
  say_part (review, "scope", (const char *const[]){ "holder-id", "context-id", NULL });
  say_part (review, "funding", (const char *const[]){ "account", "account-id", NULL });
  say_part (review, "card", (const char *const[]){ "name", "card", NULL });
  say_part (review, "user", (const char *const[]){ "name", "status", "balance", "debt", NULL });
  say_part (review, "entry",
            (const char *const[]){ "action", "created-at", "agent", "target", "correlation-id", NULL });
  say_part (review, "report",
            (const char *const[]){ "account", "to", "bank-balance", "books-only", "books-balance",
                                   "bank-only", "difference", "carried-count", "open-count", NULL });
  say_part (review, "checks", NULL);
  if (cpt_record_has (review, "impediment"))
    cpt_cli_say ("%s", cpt_record_get_text (review, "impediment"));
  if (cpt_record_has (review, "review"))
    cpt_cli_show_review (cpt_record_get_record (review, "review"), NULL);
}

static CptApprovalReview *
read_review (CptCli *cli, GError **error)
{
  cpt_approval_review_async (cli->desk, cli->arguments[0], NULL, cpt_wait_cb, &cli->wait);
  return cpt_approval_review_finish (cpt_wait (&cli->wait), error);
}

/* @approval: (nullable) */
static gboolean
print_approval (CptCli *cli, CptApproval *approval)
{
  if (approval == NULL)
    return FALSE;
  cpt_cli_print_record (cli, approval);

  g_autofree char *explanation = cpt_approval_explain (approval);
  if (!cli->json || cpt_approval_get_state (approval) == CPT_APPROVAL_GRANTED)
    cpt_cli_say ("%s", explanation);
  return TRUE;
}

/* The request itself can be shown while its service is down. */
static gboolean
show (CptCli *cli, GError **error)
{
  g_autoptr (CptApproval) approval = fetch (cli, cli->arguments[0], error);
  g_autoptr (GError) failure = NULL;
  g_autoptr (CptApprovalReview) review = approval != NULL ? read_review (cli, &failure) : NULL;

  if (!print_approval (cli, review != NULL ? cpt_approval_review_get_approval (review) : approval))
    return FALSE;
  if (review == NULL)
    cpt_cli_say ("%s", failure->message);
  else if (cpt_record_has (review, "obstacle"))
    cpt_cli_say ("%s", cpt_record_get_text (review, "obstacle"));
  else
    say_review (review);
  return TRUE;
}

static gboolean
confirm_grant (CptCli *cli, GError **error)
{
  static const char *const names[] = { "action",       "target", "amount", "settle-as",
                                       "requested-by", "reason", "rule",   NULL };
  g_autoptr (CptApprovalReview) review = read_review (cli, error);

  if (review == NULL || !cpt_approval_review_check (review, error))
    return FALSE;
  say_part (review, "approval", names);
  say_review (review);
  return cpt_cli_confirm (cli, cpt_approval_describe_grant (cpt_approval_review_get_approval (review)),
                          error);
}

static gboolean
grant (CptCli *cli, GError **error)
{
  gboolean asks = cpt_cli_get_option (cli, "yes") == NULL;
  g_autoptr (CptApproval) approval =
      cpt_cli_can_confirm (cli, error) ? fetch (cli, cli->arguments[0], error) : NULL;

  if (approval == NULL || !cpt_approval_check_grantable (approval, error) ||
      (asks && !confirm_grant (cli, error)))
    return FALSE;
  cpt_approval_grant_async (cli->desk, cli->arguments[0], cpt_wait_cb, &cli->wait);

  g_autoptr (CptApprovalReview) review = cpt_approval_grant_finish (cpt_wait (&cli->wait), error);
  if (review == NULL)
    return FALSE;
  if (!asks && cpt_record_has (review, "review"))
    cpt_cli_say_warnings (cpt_record_get_record (review, "review"));
  if (cpt_record_has (review, "remark"))
    cpt_cli_say ("%s", cpt_record_get_text (review, "remark"));
  return print_approval (cli, cpt_approval_review_get_approval (review));
}

static gboolean
close_request (CptCli *cli, CptApprovalState state, GError **error)
{
  g_autofree char *reason = cpt_text_clean (cpt_cli_get_option (cli, "reason"));

  if (state == CPT_APPROVAL_DECLINED && *reason == '\0')
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("--reason takes the words that the author will read."));
  cpt_approvals_decide_async (cli->desk, cli->arguments[0], state, reason, cpt_wait_cb, &cli->wait);

  g_autoptr (CptApproval) approval = cpt_approvals_decide_finish (cpt_wait (&cli->wait), error);
  return print_approval (cli, approval);
}

static gboolean
decline (CptCli *cli, GError **error)
{
  return close_request (cli, CPT_APPROVAL_DECLINED, error);
}

static gboolean
withdraw (CptCli *cli, GError **error)
{
  return close_request (cli, CPT_APPROVAL_WITHDRAWN, error);
}

const CptVerb cpt_approvals_verbs[] = {
  { "approvals", "list", "", "[--all]", N_ ("List the open requests for a second person"), list },
  { "approvals", "show", "ID", "", N_ ("Show a request, with its review"), show },
  { "approvals", "grant", "ID", "", N_ ("Grant a request, which sends its change"), grant,
    .makes_change = TRUE },
  { "approvals", "decline", "ID", "--reason=TEXT", N_ ("Decline a request"), decline, .makes_change = TRUE },
  { "approvals", "withdraw", "ID", "[--reason=TEXT]", N_ ("Withdraw a request of your own"), withdraw,
    .makes_change = TRUE },
  { NULL },
};
