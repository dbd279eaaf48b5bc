/* Reading a funding is: the scope → its account → [the saved card] → the payer. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "features/approvals/cpt-approval-kinds.h"
#include "features/review/cpt-funding-sending.h"
#include "services/cpt-services.h"

static gpointer
get_part (GTask *task, const char *name)
{
  return cpt_record_get_record (g_task_get_task_data (task), name);
}

static CptCardholdersService *
get_service (GTask *task)
{
  return cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_CARDHOLDERS);
}

static void
end_with_obstacle (GTask *task, const char *obstacle)
{
  cpt_record_set_text (g_task_get_task_data (task), "obstacle", obstacle);
  cpt_task_end (task, NULL);
}

static void
load_all (GTask *task, CptCardholdersNoun noun, GAsyncReadyCallback callback)
{
  g_autoptr (CptPagedList) list =
      cpt_cardholders_list (get_service (task), get_part (task, "scope"), noun, NULL);

  cpt_paged_list_load_all_async (list, g_task_get_cancellable (task), callback, task);
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  CptReview *review = cpt_funding_review_finish (result, &error);

  if (review != NULL)
    cpt_approval_task_take_review (task, review);
  cpt_task_end (task, error);
}

static void
review_payer (GTask *task)
{
  cpt_funding_review_async (g_task_get_source_object (task), get_part (task, "scope"),
                            get_part (task, "funding"), g_task_get_cancellable (task), reviewed_cb, task);
}

/* A saved card's number never changes, so its id names it. The service judges when the list cannot be read.
 */
static void
cards_cb (GObject *cards, GAsyncResult *result, gpointer task)
{
  gboolean is_listed = cpt_paged_list_load_all_finish (CPT_PAGED_LIST (cards), result, NULL);
  CptSavedCard *card =
      cpt_paged_list_lookup (CPT_PAGED_LIST (cards), cpt_approval_task_get_term (task, "saved-card-id"));

  cpt_record_set_record (g_task_get_task_data (task), "card", card);
  if (is_listed && card == NULL)
    end_with_obstacle (task, _ ("The card to be charged is not among the saved cards."));
  else
    review_payer (task);
}

static CptDraft *
draft_funding (GTask *task, CptPrepaidAccount *account)
{
  CptDraft *draft = cpt_draft_new (CPT_TYPE_FUNDING);

  cpt_funding_set_account (draft, account);
  cpt_record_set_money (cpt_draft_get_record (draft), "amount",
                        cpt_record_get_money (cpt_approval_task_get (task), "amount"));
  cpt_record_set_text (cpt_draft_get_record (draft), "saved-card-id",
                       cpt_approval_task_get_term (task, "saved-card-id"));
  return draft;
}

/* @account: (nullable) */
static void
judge_account (GTask *task, CptPrepaidAccount *account)
{
  if (account == NULL)
    {
      end_with_obstacle (task, _ ("This cardholder has no such account."));
      return;
    }

  g_autoptr (CptDraft) draft = draft_funding (task, account);
  const char *refusal = cpt_holder_scope_get_refusal (get_part (task, "scope"), CPT_RIGHT_FUNDING);

  /* A typed card is not here to be checked. */
  cpt_draft_check (draft, NULL);
  for (const char *const *name = (const char *const[]){ "account-id", "amount", NULL }; *name != NULL; name++)
    if (cpt_draft_get_problem (draft, *name) != NULL && cpt_draft_get_problem (draft, *name)->blocks)
      refusal = cpt_draft_get_problem (draft, *name)->message;
  cpt_record_set_record (g_task_get_task_data (task), "funding", cpt_draft_get_record (draft));
  cpt_approval_task_compare_basis (task, cpt_prepaid_account_dup_basis (account));
  if (refusal != NULL)
    end_with_obstacle (task, refusal);
  else if (cpt_approval_task_get_term (task, "saved-card-id") != NULL)
    load_all (task, CPT_NOUN_PAYMENT_METHODS, cards_cb);
  else
    review_payer (task);
}

static void
account_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPrepaidAccount) account = CPT_PREPAID_ACCOUNT (cpt_cardholders_get_finish (result, &error));

  if (account != NULL || g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    judge_account (task, account);
  else
    cpt_task_end (task, g_steal_pointer (&error));
}

/* From the list where there is one, as its author had it. */
static void
accounts_cb (GObject *accounts, GAsyncResult *result, gpointer task)
{
  const char *id = cpt_approval_task_get_term (task, "account-id");
  g_autoptr (GError) error = NULL;

  if (cpt_paged_list_load_all_finish (CPT_PAGED_LIST (accounts), result, &error))
    judge_account (task, cpt_paged_list_lookup (CPT_PAGED_LIST (accounts), id));
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    cpt_cardholders_get_async (get_service (task), get_part (task, "scope"), CPT_NOUN_ACCOUNTS, id,
                               g_task_get_cancellable (task), account_cb, task);
  else
    cpt_task_end (task, g_steal_pointer (&error));
}

static void
resolved_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  load_all (task, CPT_NOUN_ACCOUNTS, accounts_cb);
}

void
cpt_approval_read_funding (GTask *task)
{
  const char *holder_id = cpt_approval_task_get_term (task, "holder-id"),
             *account_id = cpt_approval_task_get_term (task, "account-id");
  g_autoptr (CptHolderScope) scope =
      cpt_holder_scope_new (cpt_approval_task_get_term (task, "context-id"), holder_id);
  g_autofree char *target = g_strjoin ("/", holder_id, account_id, NULL);

  /* The grant is looked up by its target, so other terms would leave without it. */
  if (holder_id == NULL || account_id == NULL ||
      !cpt_record_is (cpt_approval_task_get (task), "target", target))
    {
      end_with_obstacle (task, _ ("This cardholder has no such account."));
      return;
    }
  cpt_record_set_record (g_task_get_task_data (task), "scope", scope);
  cpt_cardholders_resolve_async (get_service (task), scope, TRUE, g_task_get_cancellable (task), resolved_cb,
                                 task);
}

static void
funded_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptFundingReceipt) receipt = cpt_funding_send_finish (result, NULL, &error);
  g_autofree char *difference = receipt != NULL ? cpt_funding_receipt_dup_difference (receipt) : NULL;

  cpt_record_set_text (g_task_get_task_data (task), "remark", difference);
  cpt_task_end (task, error);
}

void
cpt_approval_send_funding (GTask *task)
{
  g_autoptr (CptDraft) draft =
      draft_funding (task, cpt_record_get_record (get_part (task, "funding"), "account"));

  cpt_funding_send_async (g_task_get_source_object (task), get_part (task, "scope"), draft, funded_cb, task);
}
