#include "features/reconciliation/cpt-reconciliation-sources.h"

#include <glib/gi18n.h>

#include "features/reconciliation/cpt-backlog.h"
#include "features/reconciliation/cpt-board-share.h"
#include "features/reconciliation/cpt-reconciliation.h"
#include "services/cpt-services.h"

static void
describe_match (CptResult *result, gpointer match)
{
  cpt_result_set_title (result, match, "parties", "payment");
  cpt_result_set_subtitle (result, match, "date", NULL);
  cpt_result_set_figure (result, match, "amount");
  cpt_result_set_status (result, match, "standing");
  cpt_result_set_location (result, "reconciliation/", cpt_record_get_text (match, "payment"));
}

static CptFact *
identify_match (gpointer match)
{
  const char *id = cpt_record_get_text (match, "payment");
  CptFact *fact = cpt_fact_new (id, match, "state", "reason", NULL);

  cpt_fact_set_since (fact, match, "date");
  cpt_fact_set_record (fact, "payments/", id);
  cpt_record_set_text (fact, "user-id", cpt_record_get_text (match, "customer-id"));
  return fact;
}

static gpointer
finish_matches (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_reconciliation_run_finish (answer, error);
}

/* A whole board is read only when it may give a line, and once for both cards. */
static void
ask_for_board (CptResultLoad *load, CptBoardNeed need, CptResultFinish finish)
{
  cpt_board_share_async (cpt_result_load_get_desk (load), need, cpt_result_load_get_cancellable (load),
                         cpt_result_load_answered_cb, cpt_result_load_expect (load, finish));
}

static gpointer
read_matches (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (CptBoard) board = cpt_board_share_finish (answer, error);

  if (board != NULL)
    cpt_reconciliation_run_async (cpt_result_load_get_desk (load), board,
                                  cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                                  cpt_result_load_expect (load, finish_matches));
  return NULL;
}

static gboolean
has_payments (const CptBoardSize *size)
{
  return size->has_payments;
}

static void
ask_unreconciled (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  ask_for_board (load, has_payments, read_matches);
}

static gboolean
remains (gpointer match, CptSearchText *search_text)
{
  return cpt_match_remains (match);
}

static gpointer
finish_backlogs (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_backlog_list_finish (answer, error);
}

static gpointer
read_backlogs (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (CptBoard) board = cpt_board_share_finish (answer, error);

  if (board != NULL)
    cpt_backlog_list_async (board, cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                            cpt_result_load_expect (load, finish_backlogs));
  return NULL;
}

static gboolean
has_both_sides (const CptBoardSize *size)
{
  return size->n_book_entries > 0 && size->n_movements > 0;
}

static void
ask_backlogs (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  ask_for_board (load, has_both_sides, read_backlogs);
}

static void
describe_backlog (CptResult *result, gpointer backlog)
{
  gint64 n_proposed = cpt_record_get_int (backlog, "proposed-count");
  gint64 n_late = cpt_record_get_int (backlog, "late-count");
  g_autofree char *proposed_count = cpt_format_count (n_proposed), *late_count = cpt_format_count (n_late);
  g_autofree char *proposed = g_strdup_printf (
      ngettext ("%s movement proposed", "%s movements proposed", n_proposed), proposed_count);
  g_autofree char *late =
      g_strdup_printf (ngettext ("%s movement still open", "%s movements still open", n_late), late_count);
  g_autofree char *both = g_strjoin (" · ", proposed, late, NULL);

  cpt_result_set_title (result, backlog, "title", "account");
  cpt_record_set_text (result, "subtitle", n_late == 0 ? proposed : n_proposed == 0 ? late : both);
  cpt_result_set_location (result, "reconciliation/account/", cpt_record_get_text (backlog, "account"));
}

static CptFact *
identify_backlog (gpointer backlog)
{
  g_autofree char *key = cpt_fact_digest (cpt_record_get_text (backlog, "key"));
  CptFact *fact = cpt_fact_new (key, backlog, "proposed-count", "late-count", "date", NULL);

  cpt_fact_set_since (fact, backlog, "date");
  cpt_fact_set_record (fact, "reconciliation", NULL);
  return fact;
}

const CptResultSource cpt_reconciliation_inbox_sources[] = {
  { "unreconciled", N_ ("Payments to reconcile"), "reconciliation", CPT_SERVICE_PAYMENTS, .rank = 110,
    .ask = ask_unreconciled, .keep = remains, .describe = describe_match, .identify = identify_match,
    .can_return = TRUE, .tone = CPT_TONE_WARNING },
  { "backlog", N_ ("Accounts to reconcile"), "reconciliation", CPT_N_SERVICES, .rank = 112,
    .ask = ask_backlogs, .describe = describe_backlog, .identify = identify_backlog, .can_return = TRUE,
    .tone = CPT_TONE_WARNING, .is_rare = TRUE },
  { NULL },
};
