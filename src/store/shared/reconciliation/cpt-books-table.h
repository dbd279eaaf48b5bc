/* The entries that were imported as an account's books, file by file. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "formats/cpt-book.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_BOOKS_HAVE_CHANGED N_ ("The books have changed meanwhile, and nothing was done. Try again.")

#define CPT_TYPE_BOOK_FILE (cpt_book_file_get_type ())
CPT_DECLARE_RECORD (CptBookFile, cpt_book_file, BOOK_FILE)

/* Returns: (transfer full): from cpt_account_key_make(). */
char *cpt_book_file_dup_account_key (CptBookFile *self);

/* Of the @files (element-type CptBookFile) of one account, the one whose opening balance counts: the earliest
 * that has one. Returns: (transfer none) (nullable) */
CptBookFile *cpt_book_files_find_opening (const GPtrArray *files);

/* Returns: (transfer full) (nullable): of CptBookFile, but for those taken out; the earliest import first. */
GListModel *cpt_books_table_list (CptTxn *txn, GError **error);

/* The texts of @entry last only for the call. */
typedef void (*CptBookEntryVisitor) (const CptBookEntry *entry, gpointer user_data);

gboolean cpt_books_table_visit (CptTxn *txn, CptBookFile *file, CptBookEntryVisitor visit, gpointer user_data,
                                GError **error);

/* Returns: (transfer full) (nullable) (element-type CptBook): one for each of @files. */
GPtrArray *cpt_books_table_load (CptTxn *txn, const GPtrArray *files, GError **error);

/* Returns: (transfer full) (nullable): the ids of the account's entries that have a decision or a note. */
GStrv cpt_books_table_list_worked_on (CptTxn *txn, const char *account_key, GError **error);

/* Stores whole lines of cpt_book_entry_pack(), for a file to come. Nobody sees them until it does, and they
 * go after a day if it does not. @ordinal: from 0. */
gboolean cpt_books_table_put_part (CptTxn *txn, const char *digest, guint ordinal, const char *packed,
                                   GError **error);

/* Gives @file its id. @packed: (nullable): its one part, unless they were all put earlier. */
gboolean cpt_books_table_add (CptTxn *txn, CptBookFile *file, const char *packed, GError **error);

gboolean cpt_books_table_remove (CptTxn *txn, CptBookFile *file, GError **error);

G_END_DECLS
