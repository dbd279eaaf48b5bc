#include "services/statements/cpt-statement-samples.h"

#include "services/statements/cpt-sync.h"

/* Enough for each awkward case, and the older statements are left for a first sync by hand. */
#define SAMPLE_DAYS 45

static void
start (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_date_add_days (cpt_date_today (), -SAMPLE_DAYS), cpt_date_today ());
  g_autoptr (CptSyncReport) report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);

  cpt_record_set_boolean (query, "children", TRUE);
  cpt_sync_run_async (desk, query, report, cpt_desk_get_cancellable (desk), callback, user_data);
}

const CptSampleStep cpt_statement_samples = { "statements", start, cpt_sync_run_finish };
