#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/users/cpt-cli-edit.h"
#include "cli/users/cpt-cli-reason.h"
#include "features/freeze/cpt-freeze.h"
#include "services/accounts/cpt-account-arrears.h"
#include "services/accounts/cpt-account-state.h"
#include "services/accounts/cpt-accounts-service.h"

static CptAccountsService *
get_service (CptCli *cli)
{
  return cpt_desk_get_client (cli->desk, CPT_SERVICE_ACCOUNTS);
}

/* Returns: (nullable): the kind that the first argument names, if it has every property given to --set. */
static const CptAccountKind *
get_kind (CptCli *cli, GError **error)
{
  const CptAccountKind *kind = cpt_account_kind_find (cli->arguments[0]);

  if (kind != NULL)
    return cpt_cli_check_set_names (cli, kind->get_type (), error) ? kind : NULL;
  cpt_fail (error, CPT_ERROR_USAGE, _ ("“%s” is not one of these: %s."), cli->arguments[0],
            "party, billing, settlement, financial, cycle, format, media");
  return NULL;
}

static gboolean
check_filter (CptCli *cli, const CptAccountKind *kind, const char *option, const char *property,
              GError **error)
{
  return cpt_cli_get_option (cli, option) == NULL ||
         cpt_record_type_find_field (kind->get_type (), property) != NULL ||
         cpt_fail (error, CPT_ERROR_USAGE, _ ("--%s does not apply to “%s”."), option, kind->word);
}

static gboolean
list_overdue (CptCli *cli, const CptAccountKind *kind, CptAccountFilter filter, GError **error)
{
  static const char *const columns[] = { "id",    "name",           "owner-name",
                                         "state", "overdue-amount", "overdue-since",
                                         NULL };

  filter.fields = NULL;

  g_autoptr (CptPagedList) rows = cpt_accounts_service_list (get_service (cli), kind, &filter);
  if (!cpt_cli_print_pages (cli, rows, columns, error))
    return FALSE;

  g_autofree char *total = cli->json ? NULL : cpt_accounts_describe_arrears (G_LIST_MODEL (rows), TRUE);
  if (total != NULL)
    cpt_cli_say ("%s", total);
  return TRUE;
}

static gboolean
list (CptCli *cli, GError **error)
{
  static const char *const account_columns[] = { "id", "name", "owner-name", "state", "credit-limit", NULL };
  static const char *const setting_columns[] = { "id", "name", "description", NULL };
  const CptAccountKind *kind = get_kind (cli, error);

  if (kind == NULL || !check_filter (cli, kind, "state", "state", error) ||
      !check_filter (cli, kind, "payment-status", "payment-status", error) ||
      !check_filter (cli, kind, "party", "related-parties", error))
    return FALSE;

  const char *const *columns = cpt_account_kind_is_account (kind) ? account_columns : setting_columns;
  const CptAccountFilter filter = {
    .state = cpt_cli_get_option (cli, "state"),
    .payment_status = cpt_cli_get_option (cli, "payment-status"),
    .party_id = cpt_cli_get_option (cli, "party"),
    .fields = cli->json ? NULL : columns,
  };
  if (cpt_account_is_arrears_status (filter.payment_status))
    return list_overdue (cli, kind, filter, error);

  g_autoptr (CptPagedList) rows = cpt_accounts_service_list (get_service (cli), kind, &filter);
  return cpt_cli_print_pages (cli, rows, columns, error);
}

/* Returns: (transfer full) (nullable): the resource that the arguments name. */
static CptAccountResource *
fetch (CptCli *cli, GError **error)
{
  const CptAccountKind *kind = get_kind (cli, error);

  if (kind == NULL)
    return NULL;
  cpt_accounts_service_get_async (get_service (cli), kind, cli->arguments[1], NULL, cpt_wait_cb, &cli->wait);
  return cpt_accounts_service_get_finish (cpt_wait (&cli->wait), error);
}

static gboolean
show (CptCli *cli, GError **error)
{
  return cpt_cli_deliver_record (cli, fetch (cli, error));
}

static gboolean
save (CptCli *cli, CptDraft *draft, GError **error)
{
  g_autofree char *reason = NULL;

  if (!cpt_cli_fill_draft (cli, draft, error))
    return FALSE;
  if ((cpt_account_draft_needs_reason (draft) || cpt_cli_get_option (cli, "reason") != NULL) &&
      !cpt_cli_read_change_reason (cli, &reason, error))
    return FALSE;
  cpt_accounts_service_save_async (get_service (cli), draft, CPT_ACCOUNT_SAVE_JUST_READ, reason, cpt_wait_cb,
                                   &cli->wait);

  CptAccountResource *saved =
      cpt_accounts_service_save_finish (get_service (cli), cpt_wait (&cli->wait), error);
  cpt_cli_report_edit (draft);
  return cpt_cli_deliver_record (cli, saved);
}

static gboolean
create (CptCli *cli, GError **error)
{
  const CptAccountKind *kind = get_kind (cli, error);
  g_autoptr (CptDraft) draft = kind != NULL ? cpt_draft_new (kind->get_type ()) : NULL;

  return draft != NULL && save (cli, draft, error);
}

static gboolean
suspends_again (CptCli *cli, gpointer resource)
{
  g_autoptr (CptDraft) asked = cpt_draft_new_for (resource);

  if (!CPT_IS_ACCOUNT (resource) || cpt_account_get_state (resource) != CPT_ACCOUNT_STATE_SUSPENDED)
    return FALSE;
  cpt_draft_set_text (asked, "state", NULL);
  return cpt_cli_apply_set (cli, asked, NULL) &&
         cpt_account_get_state (cpt_draft_get_record (asked)) == CPT_ACCOUNT_STATE_SUSPENDED;
}

static gboolean
keep_suspended (CptCli *cli, gpointer account, GError **error)
{
  cpt_freeze_keep_suspended_async (cli->desk, account, cpt_cli_get_option (cli, "reason"), cpt_wait_cb,
                                   &cli->wait);

  g_autoptr (CptJournalEntry) entry = cpt_freeze_keep_suspended_finish (cpt_wait (&cli->wait), error);
  if (entry != NULL)
    cpt_cli_say (
        "%s",
        _ ("A freeze had suspended this account. It now stays suspended when the customer is unfrozen."));
  return *error == NULL;
}

static gboolean
update (CptCli *cli, GError **error)
{
  g_autoptr (CptAccountResource) original = fetch (cli, error);

  if (original == NULL || (suspends_again (cli, original) && !keep_suspended (cli, original, error)))
    return FALSE;
  /* The change goes to the id that was asked for, whatever the reply calls itself. */
  cpt_record_set_text (original, "id", cli->arguments[1]);

  g_autoptr (CptDraft) draft = cpt_draft_new_for (original);
  return save (cli, draft, error);
}

/* Only for the journal: the deletion goes ahead without it. Returns: (transfer full) (nullable) */
static char *
find_customer (CptCli *cli, const CptAccountKind *kind)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  if (!cpt_account_kind_is_account (kind))
    return NULL;
  cpt_accounts_service_get_async (get_service (cli), kind, cli->arguments[1], cancellable, cpt_wait_cb,
                                  &cli->wait);

  g_autoptr (CptAccountResource) account =
      cpt_accounts_service_get_finish (cpt_cli_wait_briefly (cli, cancellable), NULL);
  return g_strdup (cpt_account_get_customer (account));
}

/* On a terminal, the question names what goes. @customer: (out) (transfer full) (nullable) */
static gboolean
confirm_deletion (CptCli *cli, char **customer, GError **error)
{
  g_autoptr (CptAccountResource) resource = cpt_cli_can_confirm (cli, error) ? fetch (cli, error) : NULL;
  if (resource == NULL)
    return FALSE;
  *customer = g_strdup (cpt_account_get_customer (resource));

  g_autofree char *name = cpt_record_format (resource, "name");
  g_autofree char *question = g_strdup_printf (_ ("Delete “%s”?"), name);
  return cpt_cli_confirm (cli, question, error);
}

static gboolean
delete_resource (CptCli *cli, GError **error)
{
  const CptAccountKind *kind = get_kind (cli, error);
  g_autofree char *customer = NULL;

  if (kind == NULL)
    return FALSE;
  if (cpt_cli_get_option (cli, "yes") != NULL)
    customer = find_customer (cli, kind);
  else if (!confirm_deletion (cli, &customer, error))
    return FALSE;
  cpt_accounts_service_delete_async (get_service (cli), kind, cli->arguments[1], customer, cpt_wait_cb,
                                     &cli->wait);

  GAsyncResult *result = cpt_wait (&cli->wait);
  if (!cpt_accounts_service_delete_finish (result, error))
    return FALSE;
  cpt_cli_print_record (cli, cpt_client_get_entry (result));
  return TRUE;
}

const CptVerb cpt_accounts_verbs[] = {
  { "accounts", "list", "KIND", "[--state=STATE] [--payment-status=STATUS] [--party=ID]",
    N_ ("List a kind: party, billing, settlement, financial, cycle, format or media"), list },
  { "accounts", "show", "KIND ID", "", N_ ("Show an account or a billing setting"), show },
  { "accounts", "create", "KIND", "[--set=NAME=VALUE]", N_ ("Create an account or a billing setting"), create,
    .makes_change = TRUE },
  { "accounts", "update", "KIND ID", "--set=NAME=VALUE [--reason=TEXT]",
    N_ ("Change an account or a billing setting"), update, .makes_change = TRUE },
  { "accounts", "delete", "KIND ID", "", N_ ("Delete an account or a billing setting"), delete_resource,
    .makes_change = TRUE },
  { NULL },
};
