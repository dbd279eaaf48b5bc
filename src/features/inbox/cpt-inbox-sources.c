/* What needs a person, and where each kind is found. */

#include <glib/gi18n.h>

#include "desk/results/cpt-result-sources.h"
#include "features/reconciliation/cpt-reconciliation.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/statements/cpt-library-files.h"
#include "services/statements/cpt-statements-service.h"
#include "services/users/cpt-user-watch.h"

/* A failure or a deletion never goes away by itself, so it is news only for this long. The titles say so. */
#define NEWS_DAYS 30

static CptDate
first_day_of_news (void)
{
  return cpt_date_add_days (cpt_date_today (), -NEWS_DAYS);
}

/* The card's title already says it. */
static void
drop_status (CptResult *lead, gpointer record)
{
  cpt_result_set_status (lead, NULL, NULL);
}

static void
read_journal (CptResultLoad *inquiry, CptDesk *desk, CptOutcome outcome)
{
  cpt_result_load_read (inquiry, cpt_journal_list (cpt_desk_get_journal (desk),
                                                   &(CptJournalFilter){ .outcomes = 1U << outcome }));
}

static void
ask_unknown (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  read_journal (inquiry, desk, CPT_OUTCOME_UNKNOWN);
}

static void
ask_waiting (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  read_journal (inquiry, desk, CPT_OUTCOME_WAITING);
}

static gpointer
finish_payments (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  return cpt_followed_payments_finish (result, error);
}

static void
load_payments (CptResultLoad *inquiry, CptDesk *desk, const char *status, CptDate from)
{
  cpt_followed_payments_load_async (cpt_followed_payments_get (desk),
                                    &(CptPaymentFilter){ .status = status, .from = from },
                                    cpt_result_load_get_cancellable (inquiry), cpt_result_load_answered_cb,
                                    cpt_result_load_expect (inquiry, finish_payments));
}

static void
ask_to_approve (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  load_payments (inquiry, desk, "initial", 0);
}

static void
ask_failed (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  load_payments (inquiry, desk, "failed", first_day_of_news ());
}

/* @kyc_status: (nullable): NULL for those in debt. */
static void
read_users (CptResultLoad *inquiry, CptDesk *desk, const char *kyc_status)
{
  g_autoptr (CptUserQuery) query =
      g_object_new (CPT_TYPE_USER_QUERY, "kyc-status", kyc_status, "in-debt", kyc_status == NULL, NULL);

  cpt_result_load_read (inquiry,
                        cpt_users_service_list (cpt_desk_get_client (desk, CPT_SERVICE_USERS), query));
}

static void
ask_kyc_waiting (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  read_users (inquiry, desk, "pending");
  read_users (inquiry, desk, "awaiting-expertise");
}

static void
ask_kyc_refused (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  read_users (inquiry, desk, "refused");
  read_users (inquiry, desk, "rejected");
}

static void
ask_debtors (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  read_users (inquiry, desk, NULL);
}

static gboolean
is_open (gpointer user, CptSearchText *clue)
{
  return !cpt_user_is_closed (user);
}

static void
show_debt (CptResult *lead, gpointer user)
{
  drop_status (lead, user);
  cpt_result_set_figure (lead, user, "debt");
}

static void
ask_statements (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (first_day_of_news (), cpt_date_today ());

  g_object_set (query, "state", "error", "children", TRUE, NULL);
  cpt_result_load_read (
      inquiry, cpt_statements_service_search (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS), query));
}

/* Returns: (transfer full): a lead for each notice of the library's accounts that is a deletion, or is not.
 */
static GListStore *
finish_notices (GAsyncResult *result, gboolean deletions, GError **error)
{
  static const char *const deletion_kinds[] = { "deleted", "maybe-deleted", "deleted-elsewhere", NULL };
  g_autoptr (GListModel) accounts = cpt_library_finish (result, error);
  GListStore *leads = g_list_store_new (CPT_TYPE_RESULT);

  for (guint i = 0; accounts != NULL && i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);
      GListModel *notices = cpt_record_get_list (account, "notices");

      for (guint j = 0; j < g_list_model_get_n_items (notices); j++)
        {
          g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, j);

          if (g_strv_contains (deletion_kinds, cpt_record_get_text (notice, "kind")) != deletions ||
              (deletions && cpt_record_get_date (notice, "date") < first_day_of_news ()))
            continue;

          g_autoptr (CptResult) lead = cpt_result_new (account);
          cpt_result_set_subtitle (lead, notice, "message", NULL);
          g_object_set (lead, "figure", NULL, "is-record", FALSE, NULL);
          g_list_store_append (leads, lead);
        }
    }
  return leads;
}

static gpointer
finish_gaps (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  return finish_notices (result, FALSE, error);
}

static gpointer
finish_deletions (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  return finish_notices (result, TRUE, error);
}

static void
ask_gaps (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  cpt_library_list_accounts_async (cpt_desk_get_library (desk), cpt_result_load_get_cancellable (inquiry),
                                   cpt_result_load_answered_cb,
                                   cpt_result_load_expect (inquiry, finish_gaps));
}

static void
ask_deletions (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  cpt_library_list_accounts_async (cpt_desk_get_library (desk), cpt_result_load_get_cancellable (inquiry),
                                   cpt_result_load_answered_cb,
                                   cpt_result_load_expect (inquiry, finish_deletions));
}

static gpointer
finish_matches (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  return cpt_reconciliation_run_finish (result, error);
}

static void
ask_unreconciled (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  cpt_reconciliation_run_async (desk, cpt_result_load_get_cancellable (inquiry), cpt_result_load_answered_cb,
                                cpt_result_load_expect (inquiry, finish_matches));
}

static gboolean
remains (gpointer match, CptSearchText *clue)
{
  return cpt_match_remains (match);
}

static void
ask_archives (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  CptUserWatch *watch = cpt_user_watch_get (desk);

  cpt_result_load_add (inquiry, cpt_user_watch_get_events (watch), cpt_user_watch_get_error (watch));
}

static gboolean
is_archive (gpointer event, CptSearchText *clue)
{
  return cpt_record_is (event, "kind", "statements");
}

const CptResultSource cpt_inbox_sources[] = {
  { "unknown", N_ ("Unknown outcomes"), "journal", CPT_N_SERVICES, .tone = CPT_TONE_DANGER,
    .ask = ask_unknown, .refine = drop_status },
  { "to-approve", N_ ("Payments to approve"), "payments", CPT_SERVICE_PAYMENTS, .tone = CPT_TONE_WARNING,
    .ask = ask_to_approve, .refine = drop_status },
  { "failed", N_ ("Failed payments, 30 days"), "payments", CPT_SERVICE_PAYMENTS, .tone = CPT_TONE_DANGER,
    .ask = ask_failed, .refine = drop_status },
  { "waiting", N_ ("Waiting for a customer"), "journal", CPT_SERVICE_USERS, .tone = CPT_TONE_WARNING,
    .ask = ask_waiting, .refine = drop_status },
  { "kyc-waiting", N_ ("KYC waiting"), "users/kyc:pending", CPT_SERVICE_USERS, .is_remote = TRUE,
    .ask = ask_kyc_waiting, .keep = is_open, .refine = drop_status },
  { "kyc-refused", N_ ("KYC refused"), "users/kyc:refused", CPT_SERVICE_USERS, .is_remote = TRUE,
    .ask = ask_kyc_refused, .keep = is_open, .refine = drop_status },
  { "debt", N_ ("Users in debt"), "users/debt:", CPT_SERVICE_USERS, .is_remote = TRUE, .ask = ask_debtors,
    .refine = show_debt },
  { "statement-errors", N_ ("Statements in error, 30 days"), "statements/service", CPT_SERVICE_STATEMENTS,
    .is_remote = TRUE, .tone = CPT_TONE_DANGER, .ask = ask_statements, .refine = drop_status },
  { "gaps", N_ ("Gaps and imbalances"), "statements/accounts", CPT_N_SERVICES, .tone = CPT_TONE_WARNING,
    .ask = ask_gaps },
  { "deletions", N_ ("Deleted movements, 30 days"), "statements/accounts", CPT_N_SERVICES,
    .ask = ask_deletions },
  { "unreconciled", N_ ("Payments to reconcile"), "reconciliation", CPT_SERVICE_PAYMENTS,
    .tone = CPT_TONE_WARNING, .ask = ask_unreconciled, .keep = remains },
  { "archives", N_ ("Archives ready"), "users/notifications:", CPT_SERVICE_USERS, .ask = ask_archives,
    .keep = is_archive },
  { NULL },
};
