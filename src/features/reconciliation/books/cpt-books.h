/* Adds a table to an account's books, and takes one out. docs/books.md has the rules. */

#pragma once

#include "desk/cpt-desk.h"
#include "formats/cpt-book-table.h"
#include "store/shared/reconciliation/cpt-books-table.h"

G_BEGIN_DECLS

/* What a file adds, or would. It has an "id" once it is in the books. */
#define CPT_TYPE_BOOK_REPORT (cpt_book_report_get_type ())
CPT_DECLARE_RECORD (CptBookReport, cpt_book_report, BOOK_REPORT)

typedef struct _CptBooksChange CptBooksChange;

/* A file as it would be added. It never changes. */
typedef struct
{
  CptTableOutline outline;
  CptBookTable *table;    /* (nullable): when it could be read */
  CptBookReport *report;  /* (nullable): with @table. It has an "outcome" unless there is an @error */
  GError *error;          /* (nullable): why it cannot be added; see cpt_book_table_parse() */
  CptBooksChange *change; /* private */
} CptBookPreview;

CptBookPreview *cpt_book_preview_ref (CptBookPreview *self);
void cpt_book_preview_unref (CptBookPreview *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptBookPreview, cpt_book_preview_unref)

#define CPT_TYPE_BOOK_ROW (cpt_book_row_get_type ())
CPT_DECLARE_RECORD (CptBookRow, cpt_book_row, BOOK_ROW)

/* @self: one with a table. Returns: (transfer full): of CptBookRow: its first entries, without the ids that
 * were made. */
GListModel *cpt_book_preview_list_entries (const CptBookPreview *self, guint limit);

/* Reads @file and sets it against the books of the "account" of @hints. It stores nothing. */
void cpt_books_preview_async (CptDesk *desk, GFile *file, CptBookHints *hints, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable): NULL only when cancelled. */
CptBookPreview *cpt_books_preview_finish (GAsyncResult *result, GError **error);

/* Both changes are whole or not at all, and are set against the books as they then stand. */

/* @preview: one without an error. */
void cpt_books_add_async (CptDesk *desk, CptBookPreview *preview, GAsyncReadyCallback callback,
                          gpointer user_data);
/* Returns: (transfer full) (nullable) */
CptBookReport *cpt_books_add_finish (GAsyncResult *result, GError **error);

void cpt_books_remove_async (CptDesk *desk, CptBookFile *file, GAsyncReadyCallback callback,
                             gpointer user_data);
gboolean cpt_books_remove_finish (GAsyncResult *result, GError **error);

/* As cpt_books_table_list(). */
void cpt_books_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                           gpointer user_data);
GListModel *cpt_books_list_finish (GAsyncResult *result, GError **error);

G_END_DECLS
