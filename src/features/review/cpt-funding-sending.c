#include "features/review/cpt-funding-sending.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "features/review/cpt-review-private.h"
#include "services/cpt-services.h"
#include "services/users/cpt-users-service.h"

typedef struct
{
  CptHolderScope *scope;
  CptFunding *funding;
  CptDraft *draft; /* (nullable): only when sending */
  CptReview *review;
} Funding;

static void
funding_free (gpointer data)
{
  Funding *self = data;

  g_object_unref (self->scope);
  g_clear_object (&self->funding);
  g_clear_object (&self->draft);
  g_clear_object (&self->review);
  g_free (self);
}

static gboolean
is_repeated_by (CptJournalEntry *entry, CptFunding *funding, GDateTime *now)
{
  const char *target =
      cpt_record_get_text (entry, cpt_record_has (entry, "requested-target") ? "requested-target" : "target");
  const char *account = target != NULL ? strchr (target, '/') : NULL;
  const CptMoney *amount = cpt_record_get_money (
      entry, cpt_record_has (entry, "requested-amount") ? "requested-amount" : "amount");

  return cpt_record_is (entry, "action", "funding") && account != NULL &&
         cpt_record_is (funding, "account-id", account + 1) &&
         cpt_money_equal (amount, cpt_record_get_money (funding, "amount")) &&
         cpt_record_has (entry, "created-at") &&
         g_date_time_difference (now, cpt_record_get_instant (entry, "created-at")) < G_TIME_SPAN_DAY;
}

static void
entries_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Funding *self = g_task_get_task_data (task);
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();

  if (cpt_review_stop_without_team (task, cpt_paged_list_get_error (CPT_PAGED_LIST (entries))))
    return;
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (entries)); i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (G_LIST_MODEL (entries), i);

      if (!is_repeated_by (entry, self->funding, now))
        continue;

      g_autofree char *time = cpt_record_format (entry, "created-at");
      /* Translators: a date and time, then a number */
      cpt_review_warn (self->review,
                       _ ("This account was already funded with the same amount on %s (journal entry %s)."),
                       time, cpt_record_get_text (entry, "id"));
      break;
    }
  g_task_return_pointer (task, g_object_ref (self->review), g_object_unref);
}

/* @payer, @failure: (nullable) */
static void
look_for_repeat (GTask *task, CptUser *payer, const GError *failure)
{
  const Funding *self = g_task_get_task_data (task);
  const CptJournalFilter filter = { .service = cpt_service_get_name (CPT_SERVICE_CARDHOLDERS),
                                    .outcomes = 1 << CPT_OUTCOME_DONE,
                                    .from = cpt_date_add_days (cpt_date_today (), -2) };
  g_autoptr (CptPagedList) entries =
      cpt_journal_list (cpt_desk_get_journal (g_task_get_source_object (task)), &filter);

  cpt_review_set_payer (self->review, payer, failure);
  cpt_paged_list_load_all_async (entries, g_task_get_cancellable (task), entries_cb, task);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);

  look_for_repeat (task, user, error);
}

static void
link_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *user_id = cpt_cardholders_find_customer_finish (result, &error);

  if (cpt_review_stop_without_team (task, error))
    {
      g_object_unref (task);
      return;
    }
  if (user_id != NULL)
    {
      cpt_users_service_get_async (cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS),
                                   user_id, g_task_get_cancellable (task), user_cb, task);
      return;
    }
  if (error == NULL)
    cpt_fail (&error, CPT_ERROR_NOT_FOUND, _ ("This cardholder is linked to no customer."));
  look_for_repeat (task, NULL, error);
}

void
cpt_funding_review_async (CptDesk *desk, CptHolderScope *scope, CptFunding *funding,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  const Funding self = { g_object_ref (scope), cpt_record_copy (funding),
                         .review = g_object_new (CPT_TYPE_REVIEW, NULL) };

  g_task_set_source_tag (task, cpt_funding_review_async);
  g_task_set_task_data (task, g_memdup2 (&self, sizeof self), funding_free);
  cpt_cardholders_find_customer_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS),
                                       cpt_record_get_text (scope, "holder-id"), cancellable, link_cb, task);
}

CptReview *
cpt_funding_review_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_funding_review_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

/* @task, @receipt (nullable), @error (nullable): (transfer full) */
static void
end (GTask *task, CptFundingReceipt *receipt, GError *error)
{
  cpt_desk_release (g_task_get_source_object (task));
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, receipt, g_object_unref);
  g_object_unref (task);
}

static void
funded_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  CptFundingReceipt *receipt = cpt_cardholders_fund_finish (result, &error);

  end (task, receipt, error);
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Funding *self = g_task_get_task_data (task);
  GError *error = NULL;

  self->review = cpt_funding_review_finish (result, &error);
  if (self->review != NULL && cpt_review_check (self->review, &error))
    cpt_cardholders_fund_async (cpt_desk_get_client (CPT_DESK (desk), CPT_SERVICE_CARDHOLDERS), self->scope,
                                self->draft, funded_cb, task);
  else
    end (task, NULL, error);
}

void
cpt_funding_send_async (CptDesk *desk, CptHolderScope *scope, CptDraft *draft, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  const Funding self = { g_object_ref (scope), .draft = g_object_ref (draft) };

  g_task_set_source_tag (task, cpt_funding_send_async);
  g_task_set_task_data (task, g_memdup2 (&self, sizeof self), funding_free);
  cpt_desk_hold (desk);
  cpt_funding_review_async (desk, scope, cpt_draft_get_record (draft), NULL, reviewed_cb, task);
}

CptFundingReceipt *
cpt_funding_send_finish (GAsyncResult *result, CptReview **review, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_funding_send_async), NULL);

  const Funding *self = g_task_get_task_data (G_TASK (result));
  if (review != NULL)
    *review = self->review != NULL ? g_object_ref (self->review) : NULL;
  return g_task_propagate_pointer (G_TASK (result), error);
}
