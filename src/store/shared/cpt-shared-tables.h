/* The shared store beyond its journal, table by table. It blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_TABLE_NOTES = 1 << 0,
  CPT_TABLE_CARDHOLDER_LINKS = 1 << 1,
  CPT_TABLE_USER_EVENTS = 1 << 2,
  CPT_TABLE_CLOSURES = 1 << 3, /* pending and done */
  CPT_TABLE_PAYMENTS = 1 << 4, /* followed and erased */
  CPT_TABLE_BOOKS = 1 << 20,
  /* The decisions that have such an item, and the notes on one. */
  CPT_TABLE_PAYMENT_DECISIONS = 1 << 5,
  CPT_TABLE_MOVEMENT_DECISIONS = 1 << 24, /* with the closed periods */
  CPT_TABLE_FUNDING_DECISIONS = 1 << 25,
  CPT_TABLE_ADDRESSES = 1 << 6,
  CPT_TABLE_CASES = 1 << 7,
  /* Of the inbox's lines, by the service that they came from. */
  CPT_TABLE_USER_MARKS = 1 << 8,
  CPT_TABLE_PAYMENT_MARKS = 1 << 9,
  CPT_TABLE_STATEMENT_MARKS = 1 << 10,
} CptSharedTables;

/* Returns: TRUE also when @error is set. */
gboolean cpt_shared_tables_have_rows (CptTxn *txn, CptSharedTables tables, GError **error);

gboolean cpt_shared_tables_empty (CptTxn *txn, CptSharedTables tables, GError **error);

/* Empties all the others. A decision stays, whole, if any of its items is of @tables. */
gboolean cpt_shared_tables_keep_only (CptTxn *txn, CptSharedTables tables, GError **error);

G_END_DECLS
