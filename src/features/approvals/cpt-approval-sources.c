#include "features/approvals/cpt-approval-sources.h"

#include <glib/gi18n.h>

#include "desk/cpt-team.h"
#include "features/approvals/cpt-approvals.h"

static void
describe (CptResult *result, gpointer approval)
{
  g_autofree char *location = cpt_approval_dup_location (approval);
  g_autofree char *title = g_strdup_printf (_ ("Request %s"), cpt_record_get_text (approval, "id"));
  const char *note = cpt_record_get_boolean (approval, "is-own") ? "decision-reason" : "requested-by";

  if (cpt_record_has (approval, "customer"))
    {
      cpt_record_set_text (result, "title", title);
      cpt_record_set_text (result, "customer", cpt_record_get_text (approval, "customer"));
      cpt_result_set_subtitle (result, approval, "action", note, "requested-at", NULL);
    }
  else
    {
      cpt_result_set_title (result, approval, "action", "id");
      cpt_result_set_subtitle (result, approval, note, "requested-at", NULL);
    }
  cpt_result_set_figure (result, approval, "amount");
  cpt_result_set_status (result, approval, cpt_record_has (approval, "outcome") ? "outcome" : "state");
  cpt_result_set_location (result, location, NULL);
}

static const char *
find_latest_time (CptApproval *approval)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();

  if (cpt_approval_get_state (approval) == CPT_APPROVAL_LAPSED && cpt_record_has (approval, "expires-at") &&
      g_date_time_compare (cpt_record_get_instant (approval, "expires-at"), now) <= 0)
    return "expires-at";
  return cpt_record_has (approval, "decided-at") ? "decided-at" : "requested-at";
}

static CptFact *
identify (gpointer approval)
{
  CptFact *fact = cpt_fact_new (cpt_record_get_text (approval, "id"), approval, "state", "outcome", NULL);
  g_autofree char *record = cpt_approval_dup_record_location (approval);

  cpt_fact_set_since (fact, approval, find_latest_time (approval));
  g_object_set (fact, "record", record, "user-id", cpt_record_get_text (approval, "customer"), "must-settle",
                cpt_approval_is_open (approval), NULL);
  return fact;
}

static gpointer
finish_oldest_first (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_approvals_list_finish (answer, error);
}

static gpointer
finish_latest_first (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (GListModel) approvals = cpt_approvals_list_finish (answer, error);
  GListStore *reversed = approvals != NULL ? g_list_store_new (CPT_TYPE_APPROVAL) : NULL;

  for (guint i = approvals != NULL ? g_list_model_get_n_items (approvals) : 0; i > 0; i--)
    {
      g_autoptr (CptApproval) approval = g_list_model_get_item (approvals, i - 1);

      g_list_store_append (reversed, approval);
    }
  return reversed;
}

static void
ask_open (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_approvals_list_async (desk, CPT_APPROVALS_OPEN, cpt_result_load_get_cancellable (load),
                            cpt_result_load_answered_cb, cpt_result_load_expect (load, finish_oldest_first));
}

static void
ask_recent (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  CptDate recent = cpt_date_add_days (cpt_date_today (), -CPT_APPROVAL_RECENT_DAYS);
  gboolean goes_further = cpt_result_load_get_first_day (load) < recent;

  cpt_approvals_list_async (desk, goes_further ? CPT_APPROVALS_ALL : CPT_APPROVALS_RECENT,
                            cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                            cpt_result_load_expect (load, finish_latest_first));
}

static gboolean
is_to_decide (gpointer approval, CptSearchText *search_text)
{
  return cpt_approval_permit (approval, CPT_APPROVAL_GRANT, NULL);
}

static gboolean
is_to_send (gpointer approval, CptSearchText *search_text)
{
  return cpt_approval_permit (approval, CPT_APPROVAL_SEND, NULL) ||
         cpt_approval_permit (approval, CPT_APPROVAL_RESUME, NULL);
}

/* A grant that was used is told by its record and by the journal, unless the change was not made. */
static gboolean
is_to_follow (gpointer approval, CptSearchText *search_text)
{
  CptApprovalState state = cpt_approval_get_state (approval);

  return cpt_record_get_boolean (approval, "is-own") &&
         (state == CPT_APPROVAL_WAITING || state == CPT_APPROVAL_DECLINED || state == CPT_APPROVAL_LAPSED ||
          cpt_record_is (approval, "outcome", "refused"));
}

static void
watch (CptDesk *desk, GCallback changed, gpointer inbox)
{
  cpt_desk_follow_news (desk, "approvals", changed, inbox);
  cpt_desk_follow_news (desk, "members", changed, inbox);
}

const CptResultSource cpt_approval_inbox_sources[] = {
  { "to-decide", N_ ("Requests to decide"), "journal", CPT_N_SERVICES, .rank = 12, .ask = ask_open,
    .keep = is_to_decide, .describe = describe, .identify = identify, .is_for_supervisors = TRUE,
    .tone = CPT_TONE_WARNING, .is_urgent = TRUE, .is_rare = TRUE, .hides_status = TRUE, .watch = watch },
  { "to-send", N_ ("Granted, still to send"), "journal", CPT_N_SERVICES, .rank = 14, .ask = ask_open,
    .keep = is_to_send, .describe = describe, .identify = identify, .tone = CPT_TONE_WARNING,
    .is_urgent = TRUE, .is_rare = TRUE, .hides_status = TRUE },
  { "own-requests", N_ ("Your requests, 7 days"), "journal", CPT_N_SERVICES, .rank = 16, .ask = ask_recent,
    .keep = is_to_follow, .describe = describe, .identify = identify, .n_days = CPT_APPROVAL_RECENT_DAYS,
    .is_private = TRUE, .is_rare = TRUE },
  { NULL },
};
