#include "store/shared/cpt-shared-tables.h"

#include "store/shared/cpt-shared-rows.h"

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
  { CPT_TABLE_SAFEGUARDING, "SELECT 1 FROM safeguarding_checks LIMIT 1", "DELETE FROM safeguarding_checks" },
  { CPT_TABLE_PAYMENTS, "SELECT 1 FROM followed_payments LIMIT 1", "DELETE FROM followed_payments" },
  { CPT_TABLE_PAYMENTS, "SELECT 1 FROM erased_payments LIMIT 1", "DELETE FROM erased_payments" },
  { CPT_TABLE_DECISIONS, "SELECT 1 FROM reconciliation_decisions LIMIT 1",
    "DELETE FROM reconciliation_decisions" },
  { CPT_TABLE_CASES, "SELECT 1 FROM cases LIMIT 1", "DELETE FROM cases" },
  { CPT_TABLE_USER_MARKS, MARKS ("users") },
  { CPT_TABLE_PAYMENT_MARKS, MARKS ("payments") },
  { CPT_TABLE_STATEMENT_MARKS, MARKS ("statements") },
  { CPT_TABLE_ADDRESSES, "SELECT 1 FROM former_addresses LIMIT 1", "DELETE FROM former_addresses" },
  { CPT_TABLE_ADDRESSES, "SELECT 1 FROM service_addresses LIMIT 1", "DELETE FROM service_addresses" },
};

gboolean
cpt_shared_tables_have_rows (CptTxn *txn, CptSharedTables tables, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (statements); i++)
    if ((tables & statements[i].table) &&
        cpt_sql_rows_take_any (cpt_sql_query (txn, error, statements[i].find, "")))
      return TRUE;
  return FALSE;
}

gboolean
cpt_shared_tables_empty (CptTxn *txn, CptSharedTables tables, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (statements); i++)
    if ((tables & statements[i].table) && !cpt_sql_run (txn, error, statements[i].empty, ""))
      return FALSE;
  return TRUE;
}
