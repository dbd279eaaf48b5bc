/* The entries that were imported as an account's books, file by file. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Texts are never NULL, and have no tab or line break. */
typedef struct
{
  const char *id;
  CptDate day;
  gint64 amount; /* in the minor unit of its file's currency, signed as on the bank's statement */
  const char *reference, *batch, *counterparty, *label;
} CptBookEntry;

#define CPT_TYPE_BOOK_FILE (cpt_book_file_get_type ())
CPT_DECLARE_RECORD (CptBookFile, cpt_book_file, BOOK_FILE)

/* Adds a line to @packed: the members in their order, parted by tabs. */
void cpt_book_entry_pack (const CptBookEntry *self, GString *packed);

/* Returns: (transfer full) (nullable): of CptBookFile, but for those taken out; the earliest import first. */
GListModel *cpt_books_table_list (CptTxn *txn, GError **error);

/* The texts of @entry last only for the call. */
typedef void (*CptBookEntryVisitor) (const CptBookEntry *entry, gpointer user_data);

gboolean cpt_books_table_visit (CptTxn *txn, CptBookFile *file, CptBookEntryVisitor visit, gpointer user_data,
                                GError **error);

gboolean cpt_books_table_add (CptTxn *txn, CptBookFile *file, const char *packed, GError **error);
gboolean cpt_books_table_remove (CptTxn *txn, gint64 id, GError **error);

G_END_DECLS
