#include "services/statements/cpt-statement-samples.h"

#include "services/statements/cpt-sync.h"
#include "store/local/cpt-documents.h"

#define COLLECTION "samples"
#define KEY "statements"
/* Enough for each awkward case, and the older statements are left for a first sync by hand. */
#define SAMPLE_DAYS 45

static void
synced_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (JsonNode) marker = cpt_json_new_object ();

  if (cpt_sync_run_finish (result, NULL))
    cpt_documents_put_async (cpt_desk_get_db (CPT_DESK (desk)), COLLECTION, KEY, NULL, marker, NULL, NULL);
}

static void
marker_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDesk) desk = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) marker = cpt_db_run_finish (result, &error);

  if (marker != NULL || error != NULL || g_cancellable_is_cancelled (cpt_desk_get_cancellable (desk)))
    return;

  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_date_add_days (cpt_date_today (), -SAMPLE_DAYS), cpt_date_today ());
  g_autoptr (CptSyncReport) report = g_object_new (CPT_TYPE_SYNC_REPORT, NULL);

  cpt_record_set_boolean (query, "children", TRUE);
  cpt_sync_run_async (desk, query, report, cpt_desk_get_cancellable (desk), synced_cb, NULL);
}

void
cpt_statements_sync_samples (CptDesk *desk)
{
  if (cpt_desk_get_sandbox (desk) != NULL)
    cpt_documents_get_async (cpt_desk_get_db (desk), COLLECTION, KEY, cpt_desk_get_cancellable (desk),
                             marker_cb, g_object_ref (desk));
}
