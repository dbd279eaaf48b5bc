/* A review is: the user → the ledger → [read its unsettled entries back → the ledger] → the records. */

#include <glib/gi18n.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "desk/cpt-recovery.h"
#include "features/freeze/cpt-freeze-private.h"
#include "services/accounts/cpt-account-state.h"
#include "services/cardholders/cpt-prepaid-card.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment-permissions.h"
#include "services/users/cpt-user-contacts.h"
#include "services/users/cpt-user-permissions.h"

typedef struct
{
  CptFreeze *freeze;
  CptHolding *user;
  CptFreezeLedger *ledger;
  guint n_checks;
  gboolean has_checked;
} Review;

static void
review_free (gpointer data)
{
  Review *review = data;

  g_object_unref (review->freeze);
  g_clear_object (&review->user);
  g_clear_pointer (&review->ledger, cpt_freeze_ledger_free);
  g_free (review);
}

/* @task, @error (nullable): (transfer full) */
static void
end (GTask *task, GError *error)
{
  const Review *review = g_task_get_task_data (task);

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, g_object_ref (review->freeze), g_object_unref);
  g_object_unref (task);
}

static gboolean
has_users (GTask *task)
{
  return cpt_desk_has_service (g_task_get_source_object (task), CPT_SERVICE_USERS);
}

static void
plan_account (CptHolding *item, const char *user_id)
{
  const char *owner = cpt_account_get_customer (item->record);
  CptAccountState state = cpt_account_get_state (item->record);

  if (owner == NULL || g_ascii_strcasecmp (owner, user_id) != 0)
    cpt_holding_set_result (item, CPT_HOLDING_LEFT,
                            _ ("The customer is not its owner. Suspend it from its own page if need be."));
  else if (state == CPT_ACCOUNT_STATE_SUSPENDED)
    cpt_holding_set_result (item, CPT_HOLDING_ALREADY, NULL);
  else if (state == CPT_ACCOUNT_STATE_DEFINED || state == CPT_ACCOUNT_STATE_PENDING_CLOSED ||
           state == CPT_ACCOUNT_STATE_CLOSED)
    cpt_holding_set_result (item, CPT_HOLDING_LEFT, _ ("It is not in use."));
  else
    cpt_holding_set_result (item, CPT_HOLDING_TO_BLOCK, NULL);
}

/* A rejection is final, so a phone number or an e-mail address is not evidence enough. */
static void
plan_payment (CptHolding *item, CptUser *user)
{
  g_auto (GStrv) ibans = cpt_user_dup_ibans (user);
  g_autofree char *debited = cpt_record_has (item->record, "debtor-iban")
                                 ? cpt_iban_parse (cpt_record_get_text (item->record, "debtor-iban"), NULL)
                                 : NULL;

  if (cpt_payment_permit_decision (item->record, NULL) == CPT_PERMISSION_REFUSED)
    cpt_holding_set_result (item, CPT_HOLDING_LEFT, _ ("It was approved, and can no longer be stopped."));
  else if (debited == NULL || !g_strv_contains ((const char *const *) ibans, debited))
    cpt_holding_set_result (
        item, CPT_HOLDING_LEFT,
        _ ("It is not known to debit this customer. Reject it from its own page if need be."));
  else
    cpt_holding_set_result (item, CPT_HOLDING_TO_REJECT, NULL);
}

static void
plan_user (CptHolding *item)
{
  CptUserStatus status = cpt_user_get_status (item->record);

  cpt_holding_set_result (item,
                          status == CPT_USER_STATUS_BLOCKED || status == CPT_USER_STATUS_FROZEN
                              ? CPT_HOLDING_ALREADY
                              : CPT_HOLDING_TO_BLOCK,
                          NULL);
}

static void
plan (const Review *review, CptHolding *item)
{
  if (item->record == NULL ||
      cpt_freeze_hold_stops (cpt_freeze_ledger_find (review->ledger, item->key), item))
    return;
  switch (cpt_holding_get_kind (item))
    {
    case CPT_HOLDING_USER:
      plan_user (item);
      break;
    case CPT_HOLDING_ACCOUNT:
      plan_account (item, cpt_record_get_text (review->freeze, "id"));
      break;
    case CPT_HOLDING_PAYMENT:
      plan_payment (item, review->user->record);
      break;
    default:
      cpt_holding_set_result (item,
                              cpt_prepaid_card_get_status (item->record) == CPT_ACTIVITY_INACTIVE
                                  ? CPT_HOLDING_ALREADY
                                  : CPT_HOLDING_TO_BLOCK,
                              NULL);
    }
}

/* A block is urgent, so a user who cannot be read gets one all the same, once. */
static void
plan_unread_user (const Review *review)
{
  const CptFreezeHold *hold = cpt_freeze_ledger_find (review->ledger, CPT_USER_KEY);
  const char *id = cpt_record_get_text (review->freeze, "id");

  if (review->user->record != NULL || cpt_freeze_hold_stops (hold, review->user) ||
      (hold != NULL && hold->is_made && hold->later == NULL))
    return;

  g_autoptr (CptHolding) blind = cpt_holding_new_bare (CPT_HOLDING_USER, id, id);
  cpt_holding_set_result (blind, CPT_HOLDING_TO_BLOCK, NULL);
  cpt_record_append (review->freeze, "items", blind);
}

/* Without the users service, only what is linked to an id shows that it is a customer's. */
static void
plan_without_users (const Review *review, GPtrArray *items, GError **error)
{
  gboolean may_be_known = FALSE;

  for (guint i = 0; i < items->len; i++)
    may_be_known |= ((CptHolding *) items->pdata[i])->record != NULL ||
                    cpt_holding_get_result (items->pdata[i]) == CPT_HOLDING_UNREAD;
  if (!may_be_known)
    cpt_fail (error, CPT_ERROR_NOT_FOUND,
              _ ("Neither the services nor this desk know a customer with the id %s."),
              cpt_record_get_text (review->freeze, "id"));
  cpt_holding_set_result (review->user, CPT_HOLDING_LEFT,
                          _ ("This profile has no users service, so their access is not blocked."));
}

static void
found_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  const Review *review = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (GPtrArray) items = g_task_propagate_pointer (G_TASK (result), &error);

  if (items != NULL && cpt_freeze_get_direction (review->freeze) == CPT_FREEZING)
    {
      if (has_users (task))
        plan_unread_user (review);
      else
        plan_without_users (review, items, &error);
      g_ptr_array_insert (items, 0, g_object_ref (review->user));
      for (guint i = 0; i < items->len; i++)
        plan (review, items->pdata[i]);
    }
  for (guint i = 0; items != NULL && i < items->len; i++)
    cpt_record_append (review->freeze, "items", items->pdata[i]);
  end (task, error);
}

static void
read_records (GTask *task)
{
  const Review *review = g_task_get_task_data (task);
  gboolean freezes = cpt_freeze_get_direction (review->freeze) == CPT_FREEZING;

  g_object_set (review->freeze, "standing", review->ledger->standing, "case", review->ledger->case_id, NULL);
  if (!freezes && cpt_freeze_get_phase (review->freeze) == CPT_FREEZE_NONE)
    {
      cpt_record_set_boolean (review->freeze, "complete", TRUE);
      end (task, NULL);
      return;
    }

  GTask *reading =
      g_task_new (g_task_get_source_object (task), g_task_get_cancellable (task), found_cb, task);
  if (freezes)
    cpt_holdings_read (reading, cpt_record_get_text (review->freeze, "id"), review->user->record);
  else
    cpt_unfreeze_plan (reading, review->ledger, review->user);
}

static void read_user (GTask *task);

/* What was settled may have landed after the user was read, so the review starts again. */
static void
checked_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Review *review = g_task_get_task_data (task);
  G_GNUC_UNUSED g_autoptr (CptJournalEntry) entry = cpt_recovery_check_finish (result, NULL, NULL);

  if (--review->n_checks == 0)
    read_user (task);
}

static gpointer
load_ledger (CptTxn *txn, gpointer user_id, GError **error)
{
  return cpt_freeze_ledger_load (txn, user_id, error);
}

static const CptDbJob ledger_job = { CPT_DB_READ, load_ledger, g_free,
                                     (GDestroyNotify) cpt_freeze_ledger_free };

static void
ledger_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  Review *review = g_task_get_task_data (task);
  GError *error = NULL;

  g_clear_pointer (&review->ledger, cpt_freeze_ledger_free);
  review->ledger = cpt_db_finish_job (&ledger_job, result, &error);
  if (review->ledger == NULL)
    {
      end (task, error);
      return;
    }
  for (guint i = 0; !review->has_checked && i < review->ledger->holds->len; i++)
    {
      CptJournalEntry *entry = ((CptFreezeHold *) review->ledger->holds->pdata[i])->unsettled;

      if (entry == NULL || cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_SENDING)
        continue;
      review->n_checks++;
      cpt_recovery_check_async (g_task_get_source_object (task), entry, TRUE, g_task_get_cancellable (task),
                                checked_cb, task);
    }
  review->has_checked = TRUE;
  if (review->n_checks == 0)
    read_records (task);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Review *review = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);

  if (user != NULL
          ? cpt_user_permit_edit (user, &error) == CPT_PERMISSION_REFUSED
          : cpt_error_is_cancelled (error) || g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) ||
                g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID) ||
                (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_SET_UP) && has_users (task)))
    {
      end (task, g_steal_pointer (&error));
      return;
    }
  g_clear_object (&review->user);
  review->user = user != NULL ? cpt_holding_new (user)
                              : cpt_holding_new_gap (CPT_HOLDING_USER, C_ ("holding", "User"), error);
  /* The journal knows the user by the service's spelling. */
  if (user != NULL)
    g_object_set (review->freeze, "id", cpt_record_get_text (user, "id"), "name",
                  cpt_record_get_text (user, "name"), NULL);
  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &ledger_job,
                    g_strdup (cpt_record_get_text (review->freeze, "id")), g_task_get_cancellable (task),
                    ledger_cb, task);
}

static void
read_user (GTask *task)
{
  const Review *review = g_task_get_task_data (task);

  cpt_users_service_get_async (cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS),
                               cpt_record_get_text (review->freeze, "id"), g_task_get_cancellable (task),
                               user_cb, task);
}

void
cpt_freeze_review_async (CptDesk *desk, const char *user_id, CptFreezeDirection direction,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Review *review = g_new0 (Review, 1);
  g_autofree char *id = cpt_text_clean (user_id);

  review->freeze = g_object_new (CPT_TYPE_FREEZE, "id", id, "action", cpt_freeze_directions[direction].word,
                                 "complete", FALSE, NULL);
  g_task_set_source_tag (task, cpt_freeze_review_async);
  g_task_set_task_data (task, review, review_free);
  if (*id != '\0')
    read_user (task);
  else
    end (task, g_error_new_literal (CPT_ERROR, CPT_ERROR_INVALID, _ ("Give the user’s id.")));
}

CptFreeze *
cpt_freeze_review_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_freeze_review_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
