#include "store/shared/cases/cpt-note-search.h"

#include "db/cpt-sql.h"
#include "record/cpt-record-json.h"

static const CptField fields[] = {
  { .name = "text", .path = "body", .flags = CPT_FIELD_PERSONAL },
  { .name = "agent", .path = "agent" },
  { .name = "at", .path = "created_at", .kind = CPT_FIELD_INSTANT },
  { .name = "user-id", .path = "user_id" },
  { .name = "location", .path = "location" },
  { .name = "case", .path = "reference" },
  { .name = "customer", .path = "customer", .flags = CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptFoundNote, cpt_found_note, fields)

/* Each table is read from its latest note, and only until there are enough. */
GListModel *
cpt_note_search (CptTxn *txn, const char *words, guint limit, GError **error)
{
  g_autofree char *query = cpt_sql_fold_query (words);
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT body, agent, created_at, user_id, NULL AS reference, user_id AS customer, location FROM "
      "(SELECT * FROM notes WHERE has_words (words, $1) ORDER BY created_at DESC LIMIT $2) AS of_customer "
      "UNION ALL "
      "SELECT body, note.agent, note.created_at, user_id, cases.id, coalesce (customer_name, user_id), NULL FROM "
      "(SELECT * FROM case_events WHERE words IS NOT NULL AND has_words (words, $1) "
      "ORDER BY created_at DESC LIMIT $2) AS note JOIN cases ON uid = case_uid "
      "ORDER BY 3 DESC LIMIT $2",
      "si", query, (gint64) limit);

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_FOUND_NOTE, rows) : NULL;
}
