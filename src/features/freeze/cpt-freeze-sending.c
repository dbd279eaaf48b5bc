/* One line's change, by its service's own call. A lost reply is read back at once. */

#include <glib/gi18n.h>

#include "core/cpt-task.h"
#include "desk/cpt-recovery.h"
#include "features/freeze/cpt-holding-private.h"
#include "features/review/cpt-payment-sending.h"
#include "services/accounts/cpt-accounts-service.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-cause.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/users/cpt-users-service.h"

typedef struct
{
  CptHolding *item;
  CptHoldingResult success;
} Sending;

static void
sending_free (gpointer data)
{
  g_object_unref (((Sending *) data)->item);
  g_free (data);
}

static CptHolding *
get_item (GTask *task)
{
  return ((Sending *) g_task_get_task_data (task))->item;
}

/* @record: (nullable): as it now is. */
static void
succeed (GTask *task, gpointer record)
{
  const Sending *sending = g_task_get_task_data (task);

  cpt_holding_set_result (sending->item, sending->success, NULL);
  if (record != NULL)
    cpt_holding_update (sending->item, record);
  else
    g_object_set (sending->item, "state", NULL, "detail", NULL, NULL);
  cpt_task_end (task, NULL);
}

static void
checked_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptJournalEntry) entry = cpt_recovery_check_finish (result, NULL, NULL);
  CptOutcome outcome = entry != NULL ? cpt_journal_entry_get_outcome (entry) : CPT_OUTCOME_UNKNOWN;

  /* What stood in the way of a rejection may be an approval. */
  if (outcome == CPT_OUTCOME_DONE && !cpt_record_is (entry, "action", "payment-approve"))
    {
      succeed (task, NULL);
      return;
    }
  if (outcome == CPT_OUTCOME_DONE)
    cpt_holding_set_result (get_item (task), CPT_HOLDING_REFUSED,
                            _ ("It was approved, and can no longer be stopped."));
  else if (outcome == CPT_OUTCOME_REFUSED)
    cpt_holding_set_result (get_item (task), CPT_HOLDING_NOT_SENT,
                            _ ("An earlier change stood in the way, and is now settled."));
  cpt_task_end (task, NULL);
}

static void
entry_cb (GObject *entries, GAsyncResult *result, gpointer task)
{
  CptDesk *desk = g_task_get_source_object (task);
  g_autoptr (CptJournalEntry) entry = cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, NULL)
                                          ? g_list_model_get_item (G_LIST_MODEL (entries), 0)
                                          : NULL;

  if (entry != NULL)
    cpt_recovery_check_async (desk, entry, TRUE, cpt_desk_get_cancellable (desk), checked_cb, task);
  else
    cpt_task_end (task, NULL);
}

static CptHoldingResult
judge (const GError *error)
{
  if (error->domain != CPT_ERROR)
    return CPT_HOLDING_NOT_SENT;
  switch (error->code)
    {
    case CPT_ERROR_OUTCOME_UNKNOWN:
    case CPT_ERROR_RIVAL:
      return CPT_HOLDING_UNKNOWN;
    case CPT_ERROR_HELD:
      return CPT_HOLDING_HELD;
    case CPT_ERROR_UNREACHABLE:
    case CPT_ERROR_UNTRUSTED:
    case CPT_ERROR_NOT_SET_UP:
    case CPT_ERROR_STORAGE:
      return CPT_HOLDING_NOT_SENT;
    default:
      return CPT_HOLDING_REFUSED;
    }
}

/* @record, @error: (nullable) */
static void
conclude (GTask *task, gpointer record, const GError *error)
{
  CptHolding *item = get_item (task);

  if (error == NULL)
    {
      succeed (task, record);
      return;
    }
  cpt_holding_fail (item, judge (error), error);
  if (cpt_holding_get_result (item) != CPT_HOLDING_UNKNOWN || !cpt_record_has (item, "entry"))
    {
      cpt_task_end (task, NULL);
      return;
    }

  g_autoptr (CptPagedList) entries =
      cpt_journal_list (cpt_desk_get_journal (g_task_get_source_object (task)),
                        &(CptJournalFilter){ .id = cpt_record_get_text (item, "entry") });
  cpt_paged_list_load_all_async (entries, NULL, entry_cb, task);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_change_finish (result, &error);

  if (user == NULL && error == NULL)
    cpt_fail (&error, CPT_ERROR_HELD,
              _ ("The service accepted the change, and waits for the customer to confirm it."));
  conclude (task, user, error);
}

static void
account_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountResource) account =
      cpt_accounts_service_save_finish (CPT_ACCOUNTS_SERVICE (service), result, &error);

  /* After a reply with no body, only the read that follows shows that the service ignored the change. */
  if (account != NULL && cpt_record_has (account, "state") &&
      cpt_record_field_equal (account, get_item (task)->record, "state"))
    cpt_fail (&error, CPT_ERROR_REFUSED, _ ("The service did not make the change."));
  conclude (task, account, error);
}

static void
card_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPrepaidCard) card = cpt_cardholders_set_card_active_finish (result, &error);

  conclude (task, card, error);
}

static void
decided_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptPayment) payment = cpt_followed_payments_find_finish (result, NULL);

  if (payment != NULL)
    cpt_holding_update (get_item (task), payment);
  if (payment != NULL && cpt_payment_is_final (payment) &&
      cpt_payment_get_status (payment) != CPT_PAYMENT_SETTLED)
    cpt_holding_set_result (get_item (task), CPT_HOLDING_ALREADY, NULL);
  cpt_task_end (task, NULL);
}

static void
payment_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_send_finish (result, &error);

  if (!g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID))
    {
      conclude (task, payment, error);
      return;
    }
  /* It is past deciding, which is no failure if it ended without moving money. */
  cpt_holding_fail (get_item (task), CPT_HOLDING_REFUSED, error);
  cpt_followed_payments_find_async (cpt_followed_payments_get (CPT_DESK (desk)),
                                    cpt_record_get_text (get_item (task), "id"), NULL, decided_cb, task);
}

static void
send_account (CptHolding *self, gboolean blocks, const char *reason, GTask *task)
{
  g_autoptr (CptDraft) draft = cpt_draft_new_for (self->record);

  cpt_record_set_text (cpt_draft_get_record (draft), "state", blocks ? "suspended" : self->former_state);
  cpt_accounts_service_save_async (
      cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_ACCOUNTS), draft,
      blocks ? CPT_ACCOUNT_SAVE_FREEZE : CPT_ACCOUNT_SAVE_REREAD, reason, account_cb, task);
}

void
cpt_holding_send (CptHolding *self, const char *reason, GTask *task)
{
  CptDesk *desk = g_task_get_source_object (task);
  CptHoldingKind kind = cpt_holding_get_kind (self);
  gboolean blocks = cpt_holding_get_result (self) == CPT_HOLDING_TO_BLOCK;
  const char *id = cpt_record_get_text (self, "id");
  const Sending sending = { g_object_ref (self), CPT_HOLDING_BLOCKED + cpt_holding_get_result (self) };

  g_task_set_task_data (task, g_memdup2 (&sending, sizeof sending), sending_free);
  if (kind == CPT_HOLDING_USER)
    cpt_users_service_act_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), id, self->record,
                                 blocks ? CPT_USER_FREEZE : CPT_USER_UNBLOCK, reason, NULL, user_cb, task);
  else if (kind == CPT_HOLDING_ACCOUNT)
    send_account (self, blocks, reason, task);
  else if (kind == CPT_HOLDING_PAYMENT)
    cpt_payment_decide_async (desk, id, NULL, CPT_DECISION_REJECT, NULL, payment_cb, task);
  else if (blocks)
    cpt_cardholders_block_card_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS), self->scope,
                                      self->record, CPT_CAUSE_FREEZE, reason, card_cb, task);
  else
    cpt_cardholders_set_card_active_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS), self->scope,
                                           self->record, TRUE, reason, card_cb, task);
}
