#include <glib/gi18n.h>

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-review.h"
#include "cli/users/cpt-cli-reason.h"
#include "core/cpt-text.h"
#include "features/freeze/cpt-card-loss.h"
#include "features/review/cpt-funding-sending.h"

#define CONTEXT_OPTION "[--user-context=ID]"

static const char *const transaction_columns[] = { "id",      "date",   "type-name", "merchant",
                                                   "account", "status", "amount",    NULL };

static CptCardholdersService *
get_service (CptCli *cli)
{
  return cpt_desk_get_client (cli->desk, CPT_SERVICE_CARDHOLDERS);
}

/* Returns: (transfer full) (nullable): the holder named on the command line, in the user's role. */
static CptHolderScope *
open_scope (CptCli *cli, gboolean with_features, GError **error)
{
  if (!cpt_text_is_digits (cli->arguments[0]))
    {
      cpt_fail (error, CPT_ERROR_INVALID, _ ("A cardholder id is made of digits only."));
      return NULL;
    }

  CptHolderScope *scope = cpt_cardholders_make_scope (
      get_service (cli), cpt_cli_get_option (cli, "user-context"), cli->arguments[0]);
  cpt_cardholders_resolve_async (get_service (cli), scope, with_features, NULL, cpt_wait_cb, &cli->wait);
  cpt_cardholders_resolve_finish (get_service (cli), cpt_wait (&cli->wait));
  return scope;
}

static gboolean
run_show (CptCli *cli, GError **error)
{
  g_autoptr (CptHolderScope) scope = open_scope (cli, FALSE, error);

  if (scope == NULL)
    return FALSE;
  cpt_cardholders_get_async (get_service (cli), scope, CPT_NOUN_HOLDER, NULL, NULL, cpt_wait_cb, &cli->wait);

  CptCardholder *holder = CPT_CARDHOLDER (cpt_cardholders_get_finish (cpt_wait (&cli->wait), error));
  if (holder != NULL)
    cpt_cli_log_cardholder_view (cli, cli->arguments[0]);
  return cpt_cli_deliver_record (cli, holder);
}

/* An option that is named after a field of the filter sets it. */
static gboolean
print_list (CptCli *cli, CptCardholdersNoun noun, const char *const *columns, GError **error)
{
  g_autoptr (CptDraft) filter = cpt_draft_new (CPT_TYPE_CARDHOLDERS_FILTER);
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (CPT_TYPE_CARDHOLDERS_FILTER, &n_fields);

  for (guint i = 0; i < n_fields; i++)
    cpt_draft_set_text (filter, fields[i].name, cpt_cli_get_option (cli, fields[i].name));

  g_autoptr (CptHolderScope) scope =
      cpt_cli_check_draft (cli, filter, error) ? open_scope (cli, FALSE, error) : NULL;
  g_autoptr (CptPagedList) list =
      scope != NULL ? cpt_cardholders_list (get_service (cli), scope, noun, cpt_draft_get_record (filter))
                    : NULL;
  if (list == NULL || !cpt_cli_load_all (cli, list, error))
    return FALSE;
  /* Saved cards are the signed-on user's. */
  cpt_cli_log_cardholder_view (
      cli, cpt_record_get_text (scope, noun == CPT_NOUN_SAVED_CARDS ? "context-id" : "holder-id"));
  cpt_cli_print_list (cli, G_LIST_MODEL (list), columns);
  return TRUE;
}

static gboolean
run_accounts (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id",      "name", "account-type", "access-level", "end-date",
                                         "balance", NULL };

  return print_list (cli, CPT_NOUN_ACCOUNTS, columns, error);
}

static gboolean
run_transactions (CptCli *cli, GError **error)
{
  return print_list (cli, CPT_NOUN_TRANSACTIONS, transaction_columns, error);
}

static gboolean
run_saved_cards (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "id", "name", "type", "card", NULL };

  return print_list (cli, CPT_NOUN_SAVED_CARDS, columns, error);
}

static gboolean
run_cards (CptCli *cli, GError **error)
{
  static const char *const columns[] = { "name", "status", "issue-date", "expiry-date", NULL };

  return print_list (cli, CPT_NOUN_CARDS, columns, error);
}

/* Returns: (transfer full) (nullable): the card that ends in the second argument. @scope: (nullable) */
static CptPrepaidCard *
find_card (CptCli *cli, CptHolderScope *scope, GError **error)
{
  g_autoptr (CptPagedList) list =
      scope != NULL && cpt_holder_scope_check_right (scope, CPT_RIGHT_CARDS, error)
          ? cpt_cardholders_list (get_service (cli), scope, CPT_NOUN_CARDS, NULL)
          : NULL;

  if (list == NULL || !cpt_cli_load_all (cli, list, error))
    return NULL;

  g_autoptr (GPtrArray) cards = cpt_record_list_to_array (G_LIST_MODEL (list));
  for (guint i = cards->len; i > 0; i--)
    if (!cpt_record_is (cards->pdata[i - 1], "last4", cli->arguments[1]))
      g_ptr_array_remove_index (cards, i - 1);
  if (cards->len == 1)
    return g_object_ref (cards->pdata[0]);
  /* Neither repeats the argument, which may be a whole number. */
  if (cards->len == 0)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("No card of this cardholder has these last four digits."));
  else
    cpt_fail (error, CPT_ERROR_INVALID,
              _ ("Several cards have these last four digits. Choose one in the window."));
  return NULL;
}

static gboolean
run_deactivate (CptCli *cli, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CARD_BLOCKING);

  cpt_draft_set_text (draft, "cause", cpt_cli_get_option (cli, "cause"));
  cpt_draft_set_text (draft, "reason", cpt_cli_get_option (cli, "reason"));

  g_autoptr (CptHolderScope) scope =
      cpt_cli_check_draft (cli, draft, error) ? open_scope (cli, TRUE, error) : NULL;
  g_autoptr (CptPrepaidCard) card = find_card (cli, scope, error);
  if (card == NULL)
    return FALSE;
  cpt_card_block_async (cli->desk, scope, card, cpt_draft_get_record (draft), cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_card_change_finish (cpt_wait (&cli->wait), error));
}

static gboolean
revive (CptCli *cli, CptHolderScope *scope, CptPrepaidCard *card, gboolean is_confirmed, GError **error)
{
  cpt_card_revive_async (cli->desk, scope, card, cpt_cli_get_option (cli, "reason"), is_confirmed,
                         cpt_wait_cb, &cli->wait);
  return cpt_cli_deliver_record (cli, cpt_card_change_finish (cpt_wait (&cli->wait), error));
}

static gboolean
run_activate (CptCli *cli, GError **error)
{
  g_autoptr (CptHolderScope) scope = open_scope (cli, TRUE, error);
  g_autoptr (CptPrepaidCard) card = find_card (cli, scope, error);

  if (card != NULL && revive (cli, scope, card, cpt_cli_get_option (cli, "yes") != NULL, error))
    return TRUE;
  if (!g_error_matches (*error, CPT_ERROR, CPT_ERROR_UNCONFIRMED))
    return FALSE;

  g_autoptr (GError) question = g_steal_pointer (error);
  return cpt_cli_confirm (cli, question->message, error) && revive (cli, scope, card, TRUE, error);
}

/* An account that the holder does not have is left for the draft's check to report. */
static gboolean
find_account (CptCli *cli, CptHolderScope *scope, CptDraft *draft, GError **error)
{
  g_autofree char *id = g_strdup (cpt_record_get_text (cpt_draft_get_record (draft), "account-id"));
  g_autoptr (CptPagedList) accounts =
      cpt_cardholders_list (get_service (cli), scope, CPT_NOUN_ACCOUNTS, NULL);
  g_autoptr (CptPrepaidAccount) account = NULL;
  g_autoptr (GError) failure = NULL;

  if (!cpt_text_is_digits (id))
    return TRUE;
  if (cpt_cli_load_all (cli, accounts, &failure))
    g_set_object (&account, cpt_paged_list_lookup (accounts, id));
  else if (g_error_matches (failure, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    {
      g_clear_error (&failure);
      cpt_cardholders_get_async (get_service (cli), scope, CPT_NOUN_ACCOUNTS, id, NULL, cpt_wait_cb,
                                 &cli->wait);
      account = CPT_PREPAID_ACCOUNT (cpt_cardholders_get_finish (cpt_wait (&cli->wait), &failure));
    }
  if (failure != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  if (account != NULL && cpt_record_is (account, "id", id))
    cpt_funding_set_account (draft, account);
  return TRUE;
}

/* Returns: (transfer full) (nullable) */
static char *
name_holder (CptCli *cli, CptHolderScope *scope)
{
  cpt_cardholders_get_async (cpt_desk_get_client (cli->desk, CPT_SERVICE_CARDHOLDERS), scope, CPT_NOUN_HOLDER,
                             NULL, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptRecord) holder = cpt_cardholders_get_finish (cpt_wait (&cli->wait), NULL);
  return holder != NULL && cpt_record_has (holder, "name")
             ? g_strdup_printf ("%s (%s)", cli->arguments[0], cpt_record_get_text (holder, "name"))
             : NULL;
}

static gboolean
confirm_funding (CptCli *cli, CptHolderScope *scope, CptFunding *funding, GError **error)
{
  cpt_funding_review_async (cli->desk, scope, funding, NULL, cpt_wait_cb, &cli->wait);

  g_autoptr (CptReview) review = cpt_funding_review_finish (cpt_wait (&cli->wait), error);
  g_autofree char *amount = cpt_funding_format_amount (funding);
  g_autofree char *account = cpt_record_format (funding, "account");
  g_autofree char *holder = review != NULL ? name_holder (cli, scope) : NULL;
  g_autofree char *question = g_strdup_printf (_ ("Put %s on the account “%s” of cardholder %s?"), amount,
                                               account, holder != NULL ? holder : cli->arguments[0]);

  return review != NULL && cpt_cli_show_review (review, error) && cpt_cli_confirm (cli, question, error);
}

static void
point_to_transactions (CptCli *cli, CptFunding *funding, GError *error)
{
  g_autofree char *cause = g_steal_pointer (&error->message);
  g_autofree char *hint =
      g_strdup_printf (_ ("To see whether the money arrived: cardholders transactions %s --account-id %s"),
                       cli->arguments[0], cpt_record_get_text (funding, "account-id"));

  error->message = g_strjoin ("\n", cause, hint, NULL);
}

static gboolean
run_fund (CptCli *cli, GError **error)
{
  gboolean asks = cpt_cli_get_option (cli, "yes") == NULL;
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_FUNDING);
  g_autoptr (CptHolderScope) scope = cpt_cli_apply_set (cli, draft, error) && cpt_cli_can_confirm (cli, error)
                                         ? open_scope (cli, TRUE, error)
                                         : NULL;

  if (scope == NULL || !find_account (cli, scope, draft, error) || !cpt_cli_check_draft (cli, draft, error) ||
      (asks && !confirm_funding (cli, scope, cpt_draft_get_record (draft), error)))
    return FALSE;
  cpt_funding_send_async (cli->desk, scope, draft, cpt_wait_cb, &cli->wait);

  g_autoptr (CptReview) review = NULL;
  CptFundingReceipt *receipt = cpt_funding_send_finish (cpt_wait (&cli->wait), &review, error);
  g_autofree char *difference = receipt != NULL ? cpt_funding_receipt_dup_difference (receipt) : NULL;

  if (receipt != NULL && !asks)
    cpt_cli_say_warnings (review);
  if (difference != NULL)
    cpt_cli_say ("%s", difference);
  if (cpt_cli_deliver_record (cli, receipt))
    return TRUE;
  if (g_error_matches (*error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN))
    point_to_transactions (cli, cpt_draft_get_record (draft), *error);
  return FALSE;
}

const CptVerb cpt_cardholders_verbs[] = {
  { "cardholders", "show", "ID", CONTEXT_OPTION, N_ ("Show a cardholder"), run_show },
  { "cardholders", "accounts", "ID", "[--account-type=TYPE] [--name=TEXT] " CONTEXT_OPTION,
    N_ ("List a cardholder’s prepaid accounts"), run_accounts },
  { "cardholders", "transactions", "ID",
    "[--account-id=ID] [--day=DATE] [--from=DATE] [--to=DATE] [--merchant=TEXT] " CONTEXT_OPTION,
    N_ ("List a cardholder’s transactions"), run_transactions },
  { "cardholders", "saved-cards", "ID", CONTEXT_OPTION,
    N_ ("List the saved cards that can fund a cardholder’s accounts"), run_saved_cards },
  { "cardholders", "cards", "ID", CONTEXT_OPTION, N_ ("List a cardholder’s cards"), run_cards },
  { "cardholders", "deactivate", "ID LAST-FOUR", "--cause=CAUSE [--reason=TEXT] " CONTEXT_OPTION,
    N_ ("Block a card, with its cause: lost, stolen, fraud or other"), run_deactivate, .makes_change = TRUE },
  { "cardholders", "activate", "ID LAST-FOUR", "[--reason=TEXT] [--yes] " CONTEXT_OPTION,
    N_ ("Activate a card; asks first if it was lost or stolen"), run_activate, .makes_change = TRUE },
  { "cardholders", "fund", "ID", "[--set=NAME=VALUE] [--yes] " CONTEXT_OPTION,
    N_ ("Fund a prepaid account from a payment card"), run_fund, .makes_change = TRUE },
  { NULL },
};
