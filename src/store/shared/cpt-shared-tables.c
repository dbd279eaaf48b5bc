#include "store/shared/cpt-shared-tables.h"

#include "store/shared/cpt-shared-rows.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

#define OF_SOURCES "source IN (SELECT value FROM json_each ($1))"

#define MARKS(service)                                                                                       \
  "SELECT 1 FROM line_marks WHERE service = '" service "' AND fact IS NOT NULL LIMIT 1",                     \
      "DELETE FROM line_marks WHERE service = '" service "'"

static const struct
{
  CptSharedTables table;
  const char *find;
  const char *empty;
} statements[] = {
  { CPT_TABLE_NOTES, "SELECT 1 FROM notes LIMIT 1", "DELETE FROM notes" },
  { CPT_TABLE_BOOKS, "SELECT 1 FROM book_files LIMIT 1", "DELETE FROM book_files" },
  { CPT_TABLE_BOOKS, "SELECT 1 FROM book_parts LIMIT 1", "DELETE FROM book_parts" },
  { CPT_TABLE_CARDHOLDER_LINKS, "SELECT 1 FROM cardholder_links LIMIT 1", "DELETE FROM cardholder_links" },
  { CPT_TABLE_USER_EVENTS, "SELECT 1 FROM user_events LIMIT 1", "DELETE FROM user_events" },
  { CPT_TABLE_USER_EVENTS, "SELECT 1 FROM user_archives LIMIT 1", "DELETE FROM user_archives" },
  { CPT_TABLE_CLOSURES, "SELECT 1 FROM pending_closures LIMIT 1", "DELETE FROM pending_closures" },
  { CPT_TABLE_CLOSURES, "SELECT 1 FROM erased_customers LIMIT 1", "DELETE FROM erased_customers" },
  { CPT_TABLE_PAYMENTS, "SELECT 1 FROM followed_payments LIMIT 1", "DELETE FROM followed_payments" },
  { CPT_TABLE_PAYMENTS, "SELECT 1 FROM erased_payments LIMIT 1", "DELETE FROM erased_payments" },
  { CPT_TABLE_MOVEMENT_DECISIONS, "SELECT 1 FROM carried_items LIMIT 1", "DELETE FROM carried_items" },
  { CPT_TABLE_MOVEMENT_DECISIONS, "SELECT 1 FROM period_lines LIMIT 1", "DELETE FROM period_lines" },
  { CPT_TABLE_MOVEMENT_DECISIONS, "SELECT 1 FROM periods LIMIT 1", "DELETE FROM periods" },
  { CPT_TABLE_CASES, "SELECT 1 FROM cases LIMIT 1", "DELETE FROM cases" },
  { CPT_TABLE_USER_MARKS, MARKS ("users") },
  { CPT_TABLE_PAYMENT_MARKS, MARKS ("payments") },
  { CPT_TABLE_STATEMENT_MARKS, MARKS ("statements") },
  { CPT_TABLE_ADDRESSES, "SELECT 1 FROM former_addresses LIMIT 1", "DELETE FROM former_addresses" },
  { CPT_TABLE_ADDRESSES, "SELECT 1 FROM service_addresses LIMIT 1", "DELETE FROM service_addresses" },
};

/* Returns: (transfer full): the sources of the items that @tables stand for. */
static GStrv
list_sources (CptSharedTables tables)
{
  g_autoptr (GStrvBuilder) sources = g_strv_builder_new ();

  if (tables & CPT_TABLE_PAYMENT_DECISIONS)
    g_strv_builder_add (sources, cpt_item_source_get_word (CPT_SOURCE_PAYMENT));
  if (tables & CPT_TABLE_MOVEMENT_DECISIONS)
    g_strv_builder_add (sources, cpt_item_source_get_word (CPT_SOURCE_MOVEMENT));
  if (tables & CPT_TABLE_FUNDING_DECISIONS)
    g_strv_builder_add (sources, cpt_item_source_get_word (CPT_SOURCE_FUNDING));
  return g_strv_builder_end (sources);
}

gboolean
cpt_shared_tables_have_rows (CptTxn *txn, CptSharedTables tables, GError **error)
{
  g_auto (GStrv) sources = list_sources (tables);

  for (guint i = 0; i < G_N_ELEMENTS (statements); i++)
    if ((tables & statements[i].table) &&
        cpt_sql_rows_take_any (cpt_sql_query (txn, error, statements[i].find, "")))
      return TRUE;
  return sources[0] != NULL && cpt_sql_rows_take_any (cpt_sql_query (
                                   txn, error,
                                   "SELECT 1 FROM decided_items WHERE " OF_SOURCES
                                   " UNION ALL SELECT 1 FROM item_notes WHERE " OF_SOURCES " LIMIT 1",
                                   "l", sources));
}

/* @keeps: whether @tables are those that stay. */
static gboolean
delete_rows (CptTxn *txn, CptSharedTables tables, gboolean keeps, GError **error)
{
  g_auto (GStrv) sources = list_sources (tables);

  for (guint i = 0; i < G_N_ELEMENTS (statements); i++)
    if (((keeps ? ~tables : tables) & statements[i].table) &&
        !cpt_sql_run (txn, error, statements[i].empty, ""))
      return FALSE;
  return cpt_sql_run (txn, error,
                      "DELETE FROM reconciliation_decisions "
                      "WHERE (id IN (SELECT decision FROM decided_items WHERE " OF_SOURCES ")) = ($2 = 0)",
                      "li", sources, (gint64) keeps) &&
         cpt_sql_run (txn, error, "DELETE FROM item_notes WHERE (" OF_SOURCES ") = ($2 = 0)", "li", sources,
                      (gint64) keeps);
}

gboolean
cpt_shared_tables_empty (CptTxn *txn, CptSharedTables tables, GError **error)
{
  return delete_rows (txn, tables, FALSE, error);
}

gboolean
cpt_shared_tables_keep_only (CptTxn *txn, CptSharedTables tables, GError **error)
{
  return delete_rows (txn, tables, TRUE, error);
}
