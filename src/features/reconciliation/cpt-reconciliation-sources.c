#include "features/reconciliation/cpt-reconciliation-sources.h"

#include <glib/gi18n.h>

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

static void
ask_unreconciled (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_reconciliation_run_async (desk, cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                                cpt_result_load_expect (load, finish_matches));
}

static gboolean
remains (gpointer match, CptSearchText *search_text)
{
  return cpt_match_remains (match);
}

const CptResultSource cpt_reconciliation_inbox_sources[] = {
  { "unreconciled", N_ ("Payments to reconcile"), "reconciliation", CPT_SERVICE_PAYMENTS, .rank = 110,
    .ask = ask_unreconciled, .keep = remains, .describe = describe_match, .identify = identify_match,
    .can_return = TRUE, .tone = CPT_TONE_WARNING },
  { NULL },
};
