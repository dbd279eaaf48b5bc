/* What adding or removing one file does to its account's books. Working it out reads them all, so it is done
 * before the write, which only checks that it still holds. It blocks. */

#pragma once

#include "features/reconciliation/books/cpt-books.h"

G_BEGIN_DECLS

struct _CptBooksChange
{
  CptBookFile *file;
  CptBook *book;    /* (nullable) (transfer none): what @file adds; NULL to take it out */
  GPtrArray *parts; /* (nullable): of the same, packed */

  /* From cpt_books_change_work_out(). */
  char *basis;       /* (nullable): names the account's files as they were */
  gint64 same_file;  /* the id of the file with that very content, or 0 */
  guint n_added;     /* entries */
  CptDate first_day; /* of an entry that comes, goes or changes; or 0 */
  gboolean changes_opening;
  char *warning; /* (nullable) */
};

/* Returns: (transfer full): with a copy of @file. */
CptBooksChange *cpt_books_change_new (CptBookFile *file);

/* Returns: (transfer full): it shares the book and the parts of @self. */
CptBooksChange *cpt_books_change_copy (const CptBooksChange *self);
void cpt_books_change_free (CptBooksChange *self);

/* Fails when the file contradicts the books. It is quick while they are as they were. */
gboolean cpt_books_change_work_out (CptBooksChange *self, CptTxn *txn, GError **error);

/* Fails when it reaches into a closed period. */
gboolean cpt_books_change_check_open (const CptBooksChange *self, CptTxn *txn, GError **error);

/* Returns: FALSE, without an error, when the account's files are no longer those it was worked out on. */
gboolean cpt_books_change_holds (const CptBooksChange *self, CptTxn *txn, GError **error);

/* Sets the "added", "known" and "outcome" of @report. */
void cpt_books_change_report (const CptBooksChange *self, CptBookReport *report);

G_END_DECLS
