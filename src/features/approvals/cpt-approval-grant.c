/* A review is: the request → its record → [lapse]. A grant is: the review → grant → send → the request again.
 */

#include "features/approvals/cpt-approval-grant.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/approvals/cpt-approval-kinds.h"
#include "features/reconciliation/closing/cpt-period-report.h"
#include "features/review/cpt-review.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/payments/cpt-payment-forms.h"

static const CptField fields[] = {
  { .name = "approval", .kind = CPT_FIELD_RECORD, .record_type = cpt_approval_get_type },
  { .name = "review", .kind = CPT_FIELD_RECORD, .record_type = cpt_review_get_type },
  { .name = "checks", .kind = CPT_FIELD_RECORD, .record_type = cpt_payment_checks_get_type },
  { .name = "scope", .kind = CPT_FIELD_RECORD, .record_type = cpt_holder_scope_get_type },
  { .name = "funding", .kind = CPT_FIELD_RECORD, .record_type = cpt_funding_get_type },
  { .name = "card", .kind = CPT_FIELD_RECORD, .record_type = cpt_saved_card_get_type },
  { .name = "user", .kind = CPT_FIELD_RECORD, .record_type = cpt_user_get_type },
  { .name = "entry", .kind = CPT_FIELD_RECORD, .record_type = cpt_journal_entry_get_type },
  { .name = "report", .kind = CPT_FIELD_RECORD, .record_type = cpt_period_report_get_type },
  { .name = "obstacle" },
  { .name = "impediment" },
  { .name = "remark" },
};

CPT_DEFINE_RECORD (CptApprovalReview, cpt_approval_review, fields)

CptApproval *
cpt_approval_review_get_approval (CptApprovalReview *self)
{
  return cpt_record_get_record (self, "approval");
}

CptPayment *
cpt_approval_review_get_payment (CptApprovalReview *self)
{
  CptReview *review = cpt_record_get_record (self, "review");

  return review != NULL ? cpt_record_get_record (review, "payment") : NULL;
}

gboolean
cpt_approval_review_check (CptApprovalReview *self, GError **error)
{
  CptApproval *approval = cpt_approval_review_get_approval (self);
  const char *obstacle = cpt_record_get_text (self, "obstacle");
  g_autofree char *explanation = cpt_approval_explain (approval);

  if (obstacle == NULL && cpt_approval_is_open (approval) && cpt_record_has (self, "impediment"))
    return cpt_fail (error, CPT_ERROR_INVALID, "%s", cpt_record_get_text (self, "impediment"));
  if (obstacle == NULL || cpt_approval_get_state (approval) == CPT_APPROVAL_USED)
    return cpt_approval_check_open (approval, error);
  return cpt_fail (error, CPT_ERROR_INVALID, "%s\n%s", explanation, obstacle);
}

static GTask *
begin (CptDesk *desk, CptApprovalReview *review, GCancellable *cancellable, GAsyncReadyCallback callback,
       gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_task_data (task, g_object_ref (review), g_object_unref);
  return task;
}

static const char *
get_id (GTask *task)
{
  return cpt_record_get_text (cpt_approval_task_get (task), "id");
}

/* @approval: (transfer full) (nullable) */
static gboolean
take_approval (GTask *task, CptApproval *approval)
{
  if (approval == NULL)
    return FALSE;
  cpt_record_set_record (g_task_get_task_data (task), "approval", approval);
  g_object_unref (approval);
  return TRUE;
}

/* @task, @error (nullable): (transfer full) */
static void
end (GTask *task, GError *error)
{
  if (g_task_get_source_tag (task) == cpt_approval_grant_async)
    cpt_desk_release (g_task_get_source_object (task));
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, g_object_ref (g_task_get_task_data (task)), g_object_unref);
  g_object_unref (task);
}

/* What stood in the way may have been a colleague who sent this very request. */
static void
reread_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = g_object_steal_data (task, "error");

  if (take_approval (task, cpt_approvals_get_finish (result, NULL)) &&
      !cpt_approval_is_open (cpt_approval_task_get (task)))
    g_clear_error (&error);
  end (task, error);
}

/* @error: (transfer full) */
static void
fail_unless_closed (GTask *task, GError *error)
{
  g_object_set_data (G_OBJECT (task), "error", error);
  cpt_approvals_get_async (g_task_get_source_object (task), get_id (task), g_task_get_cancellable (task),
                           reread_cb, task);
}

static void
lapsed_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (take_approval (task, cpt_approvals_decide_finish (result, &error)))
    end (task, NULL);
  else
    fail_unless_closed (task, error);
}

static void
record_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  CptApproval *approval = cpt_approval_task_get (task);
  GError *error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error))
    fail_unless_closed (task, error);
  else if (cpt_record_has (g_task_get_task_data (task), "obstacle") &&
           (cpt_record_get_boolean (approval, "is-own") || cpt_record_get_boolean (approval, "may-decide")))
    cpt_approvals_decide_async (CPT_DESK (desk), get_id (task), CPT_APPROVAL_LAPSED, NULL, lapsed_cb, task);
  else
    end (task, NULL);
}

static void
found_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  const CptApprovalKind *kind = take_approval (task, cpt_approvals_get_finish (result, &error)) &&
                                        cpt_approval_is_open (cpt_approval_task_get (task))
                                    ? cpt_approval_find_kind (cpt_approval_task_get (task), &error)
                                    : NULL;

  if (kind != NULL)
    kind->read (begin (g_task_get_source_object (task), g_task_get_task_data (task),
                       g_task_get_cancellable (task), record_cb, task));
  else
    end (task, error);
}

void
cpt_approval_review_async (CptDesk *desk, const char *id, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptApprovalReview) review = g_object_new (CPT_TYPE_APPROVAL_REVIEW, NULL);
  GTask *task = begin (desk, review, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_approval_review_async);
  cpt_approvals_get_async (desk, id, cancellable, found_cb, task);
}

CptApprovalReview *
cpt_approval_review_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_approval_review_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gboolean
is_stopped_by_journal (const GError *error)
{
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL) ||
         g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID) ||
         g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT);
}

/* @error: why it was not sent, or may not have been. */
static void
add_standing (CptApproval *approval, GError **error)
{
  g_autofree char *explanation = cpt_approval_explain (approval);
  g_autofree char *message = g_strjoin ("\n", (*error)->message, explanation, NULL);

  if (cpt_approval_is_open (approval))
    cpt_text_replace (&(*error)->message, message);
  else if (is_stopped_by_journal (*error))
    {
      g_clear_error (error);
      cpt_fail (error, CPT_ERROR_INVALID, _ ("%s Nothing was sent."), explanation);
    }
}

/* A change that was made stays so, even if its request cannot be read again. */
static void
concluded_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = g_object_steal_data (task, "error");
  gboolean is_read = take_approval (task, cpt_approvals_get_finish (result, NULL));

  if (is_read && error != NULL)
    add_standing (cpt_approval_task_get (task), &error);
  else if (!is_read && error == NULL)
    cpt_record_set_text (cpt_approval_task_get (task), "state", "used");
  end (task, error);
}

static void
use_grant (GTask *task, gint64 id)
{
  CptApproval *approval = cpt_approval_task_get (task);

  cpt_journal_use_grant (cpt_desk_get_journal (g_task_get_source_object (task)),
                         cpt_record_get_text (approval, "action"), cpt_record_get_text (approval, "target"),
                         id);
}

static void
sent_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  use_grant (task, 0);
  g_task_propagate_boolean (G_TASK (result), &error);
  g_object_set_data (task, "error", error);
  cpt_approvals_get_async (CPT_DESK (desk), get_id (task), NULL, concluded_cb, task);
}

static void
send_or_release (GTask *task)
{
  CptApproval *approval = cpt_approval_task_get (task);

  if (cpt_record_get_boolean (approval, "needs-author"))
    {
      end (task, NULL);
      return;
    }
  use_grant (task, g_ascii_strtoll (get_id (task), NULL, 10));
  cpt_approval_find_kind (approval, NULL)
      ->send (begin (g_task_get_source_object (task), g_task_get_task_data (task), NULL, sent_cb, task));
}

static void
granted_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (take_approval (task, cpt_approvals_decide_finish (result, &error)))
    {
      send_or_release (task);
      return;
    }
  cpt_error_say_nothing_was_sent (error);
  end (task, error);
}

gboolean
cpt_approval_check_grantable (CptApproval *approval, GError **error)
{
  return cpt_approval_permit (approval, CPT_APPROVAL_SEND, NULL) ||
         cpt_approval_permit (approval, CPT_APPROVAL_GRANT, error);
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  CptApprovalReview *review = cpt_approval_review_finish (result, &error);

  if (review != NULL)
    g_task_set_task_data (task, review, g_object_unref);
  if (review == NULL || !cpt_approval_review_check (review, &error) ||
      !cpt_approval_check_grantable (cpt_approval_task_get (task), &error))
    end (task, error);
  else if (cpt_approval_get_state (cpt_approval_task_get (task)) == CPT_APPROVAL_GRANTED)
    send_or_release (task);
  else
    cpt_approvals_decide_async (CPT_DESK (desk), get_id (task), CPT_APPROVAL_GRANTED, NULL, granted_cb, task);
}

void
cpt_approval_grant_async (CptDesk *desk, const char *id, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_approval_grant_async);
  cpt_desk_hold (desk);
  cpt_approval_review_async (desk, id, NULL, reviewed_cb, task);
}

CptApprovalReview *
cpt_approval_grant_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_approval_grant_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
