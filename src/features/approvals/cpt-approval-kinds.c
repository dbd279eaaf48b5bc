#include "features/approvals/cpt-approval-kinds.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "features/customer/cpt-user-change.h"
#include "features/customer/cpt-user-closure.h"
#include "features/review/cpt-payment-review.h"
#include "features/review/cpt-payment-sending.h"
#include "record/cpt-record-json.h"
#include "services/cpt-services.h"
#include "store/shared/cases/cpt-case-table.h"

CptApproval *
cpt_approval_task_get (GTask *task)
{
  return cpt_approval_review_get_approval (g_task_get_task_data (task));
}

const char *
cpt_approval_task_get_term (GTask *task, const char *name)
{
  return cpt_json_get_string (cpt_approval_get_terms (cpt_approval_task_get (task)), name);
}

void
cpt_approval_task_compare_basis (GTask *task, char *basis)
{
  if (!cpt_approval_terms_have_basis (cpt_approval_get_terms (cpt_approval_task_get (task)), basis))
    cpt_record_set_text (g_task_get_task_data (task), "obstacle",
                         _ ("The service no longer shows the record as its author saw it."));
  g_free (basis);
}

void
cpt_approval_task_take_review (GTask *task, gpointer review)
{
  cpt_record_set_record (g_task_get_task_data (task), "review", review);
  if (cpt_record_has (review, "refusal"))
    cpt_record_set_text (g_task_get_task_data (task), "obstacle", cpt_record_get_text (review, "refusal"));
  g_object_unref (review);
}

static const char *
get_text (GTask *task, const char *name)
{
  return cpt_record_get_text (cpt_approval_task_get (task), name);
}

static void
payment_read_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;
  CptReview *review = cpt_payment_review_finish (result, &error);

  if (review != NULL)
    {
      /* One that its author could not read is known by its id alone. */
      if (cpt_record_has (cpt_approval_task_get (task), "amount"))
        cpt_approval_task_compare_basis (task,
                                         cpt_payment_dup_basis (cpt_record_get_record (review, "payment")));
      cpt_approval_task_take_review (task, review);
    }
  /* It is past deciding. */
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID))
    {
      cpt_record_set_text (g_task_get_task_data (task), "obstacle", error->message);
      g_clear_error (&error);
    }
  cpt_task_end (task, g_steal_pointer (&error));
}

static void
read_payment (GTask *task)
{
  JsonNode *saved = cpt_json_get (cpt_approval_get_terms (cpt_approval_task_get (task)), "checks");
  g_autoptr (CptPaymentChecks) checks = cpt_record_restore (CPT_TYPE_PAYMENT_CHECKS, saved);

  cpt_record_set_record (g_task_get_task_data (task), "checks", checks);
  cpt_payment_review_decision_async (g_task_get_source_object (task), get_text (task, "target"),
                                     cpt_approval_task_get_term (task, "user-id"), CPT_DECISION_APPROVE,
                                     g_task_get_cancellable (task), payment_read_cb, task);
}

static void
payment_sent_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptPayment) payment = cpt_payment_send_finish (result, &error);

  cpt_task_end (task, error);
}

static void
send_payment (GTask *task)
{
  cpt_payment_decide_async (g_task_get_source_object (task), get_text (task, "target"),
                            cpt_approval_task_get_term (task, "user-id"), CPT_DECISION_APPROVE,
                            cpt_record_get_record (g_task_get_task_data (task), "checks"), payment_sent_cb,
                            task);
}

static void
user_read_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);

  /* A refusal to show the user says nothing of them, unless the author met it too. */
  if (cpt_user_closure_goes_by_id (error) &&
      (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) ||
       cpt_approval_terms_have_basis (cpt_approval_get_terms (cpt_approval_task_get (task)), "")))
    g_clear_error (&error);
  if (error == NULL)
    cpt_approval_task_compare_basis (task, cpt_user_dup_basis (user));
  cpt_record_set_record (g_task_get_task_data (task), "user", user);
  cpt_task_end (task, error);
}

static gpointer
check_no_complaint (CptTxn *txn, gpointer user_id, GError **error)
{
  cpt_case_table_check_no_complaint (txn, user_id, error);
  return NULL;
}

static const CptDbJob complaint_job = { CPT_DB_READ, check_no_complaint, g_free };

/* The request does not lapse: it can be granted once the complaint is closed. */
static void
complaint_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  g_autoptr (GError) error = NULL;

  if (!cpt_db_finish_empty_job (&complaint_job, result, &error) &&
      !g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID))
    {
      cpt_task_end (task, g_steal_pointer (&error));
      return;
    }
  cpt_record_set_text (g_task_get_task_data (task), "impediment", error != NULL ? error->message : NULL);
  cpt_users_service_get_async (cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS),
                               get_text (task, "target"), g_task_get_cancellable (task), user_read_cb, task);
}

static void
read_user (GTask *task)
{
  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &complaint_job,
                    g_strdup (get_text (task, "target")), g_task_get_cancellable (task), complaint_cb, task);
}

static void
closed_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptUser) user = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_user_change_finish (result, &user, &error);

  if (entry != NULL && cpt_journal_entry_get_outcome (entry) != CPT_OUTCOME_DONE)
    cpt_record_set_text (g_task_get_task_data (task), "remark", cpt_journal_entry_explain (entry));
  cpt_task_end (task, error);
}

static void
close_user (GTask *task)
{
  cpt_user_act_async (g_task_get_source_object (task), get_text (task, "target"), CPT_USER_CLOSE,
                      get_text (task, "reason"), closed_cb, task);
}

/* The server itself sees whether the entry has changed. */
static void
entry_read_cb (GObject *entries, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptJournalEntry) entry =
      cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, &error)
          ? g_list_model_get_item (G_LIST_MODEL (entries), 0)
          : NULL;

  cpt_record_set_record (g_task_get_task_data (task), "entry", entry);
  cpt_task_end (task, error);
}

static void
read_entry (GTask *task)
{
  g_autoptr (CptPagedList) entries =
      cpt_journal_list (cpt_desk_get_journal (g_task_get_source_object (task)),
                        &(CptJournalFilter){ .id = get_text (task, "target") });

  cpt_paged_list_load_all_async (entries, g_task_get_cancellable (task), entry_read_cb, task);
}

static void
settled_cb (GObject *journal, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_settle_finish (CPT_JOURNAL (journal), result, &error);

  cpt_task_end (task, error);
}

static void
settle_entry (GTask *task)
{
  gboolean is_done = cpt_record_is (cpt_approval_task_get (task), "settle-as", "done");
  const CptEnding ending = { .outcome = is_done ? CPT_OUTCOME_DONE : CPT_OUTCOME_REFUSED,
                             .settled_by = CPT_SETTLER_AGENT,
                             .reason = get_text (task, "reason") };

  cpt_journal_settle_async (cpt_desk_get_journal (g_task_get_source_object (task)), get_text (task, "target"),
                            &ending, settled_cb, task);
}

const CptApprovalKind *
cpt_approval_find_kind (CptApproval *approval, GError **error)
{
  static const CptApprovalKind kinds[] = {
    { "payment-approve", read_payment, send_payment },
    { "funding", cpt_approval_read_funding, cpt_approval_send_funding },
    { "user-close", read_user, close_user },
    { "journal-settle", read_entry, settle_entry },
    { "period-close", cpt_approval_read_period, cpt_approval_close_period },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kinds) && cpt_record_has (approval, "target"); i++)
    if (cpt_record_is (approval, "action", kinds[i].action))
      return &kinds[i];
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("This request cannot be read, so it can only be declined."));
  return NULL;
}
