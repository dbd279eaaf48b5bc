#include "features/approvals/cpt-approvals.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "record/cpt-record-json.h"

static gpointer
list (CptTxn *txn, gpointer span, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_txn_is_on_server (txn) ? cpt_approval_table_list (txn, GPOINTER_TO_INT (span), error) : NULL;

  return *error == NULL ? cpt_record_list_from_json (CPT_TYPE_APPROVAL, rows) : NULL;
}

static gpointer
get (CptTxn *txn, gpointer id, GError **error)
{
  if (!cpt_txn_is_on_server (txn))
    {
      cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("This profile works alone: it has no [team] with a url."));
      return NULL;
    }

  g_autoptr (JsonNode) row = cpt_approval_table_get (txn, id, error);
  return row != NULL ? cpt_record_from_json (CPT_TYPE_APPROVAL, row, error) : NULL;
}

/* A supervisor who grants what a colleague has just granted goes on to send it, which only one of them can.
 */
static gboolean
permit (CptApproval *approval, CptApprovalState state, GError **error)
{
  if (state == CPT_APPROVAL_LAPSED)
    return cpt_approval_check_open (approval, error);
  return cpt_approval_permit (
      approval, state == CPT_APPROVAL_WITHDRAWN ? CPT_APPROVAL_WITHDRAW : CPT_APPROVAL_DECLINE, error);
}

/* @wanted: its id, state and decision-reason. */
static gpointer
decide (CptTxn *txn, gpointer wanted, GError **error)
{
  g_autofree char *id = g_strdup (cpt_record_get_text (wanted, "id"));
  g_autoptr (CptApproval) before = get (txn, id, error);

  if (before == NULL || !permit (before, cpt_approval_get_state (wanted), error) ||
      !cpt_approval_table_decide (txn, id, cpt_record_get_text (wanted, "state"),
                                  cpt_record_get_text (wanted, "decision-reason"), error))
    return NULL;

  /* Its change may have left between the two statements. */
  g_autoptr (CptApproval) after = get (txn, id, error);
  if (after == NULL ||
      (!cpt_record_field_equal (after, wanted, "state") && !cpt_approval_check_open (after, error)))
    return NULL;
  return g_steal_pointer (&after);
}

static const CptDbJob list_job = { CPT_DB_READ, list, NULL, g_object_unref };
static const CptDbJob get_job = { CPT_DB_READ, get, g_free, g_object_unref };
static const CptDbJob decide_job = { CPT_DB_WRITE, decide, g_object_unref, g_object_unref };

void
cpt_approvals_list_async (CptDesk *desk, CptApprovalSpan span, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &list_job, GINT_TO_POINTER (span), cancellable, callback,
                    user_data);
}

GListModel *
cpt_approvals_list_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&list_job, result, error);
}

void
cpt_approvals_get_async (CptDesk *desk, const char *id, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &get_job, g_strdup (id), cancellable, callback, user_data);
}

CptApproval *
cpt_approvals_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&get_job, result, error);
}

void
cpt_approvals_decide_async (CptDesk *desk, const char *id, CptApprovalState state, const char *reason,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  const char *word = cpt_record_type_find_field (CPT_TYPE_APPROVAL, "state")->choices[state].word;

  cpt_db_run_async (
      cpt_desk_get_shared_db (desk), &decide_job,
      g_object_new (CPT_TYPE_APPROVAL, "id", id, "state", word, "decision-reason", reason, NULL), NULL,
      callback, user_data);
}

CptApproval *
cpt_approvals_decide_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&decide_job, result, error);
}
