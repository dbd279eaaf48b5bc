/* The statements that this desk keeps, in a database of their own. docs/architecture.md has the design.
 *
 * Signal "changed": an import has ended well, perhaps with nothing new. */

#pragma once

#include "db/cpt-db.h"
#include "formats/cpt-statement-file.h"
#include "store/library/cpt-bank-statement.h"
#include "store/library/cpt-library-records.h"
#include "store/library/cpt-movement-query.h"

G_BEGIN_DECLS

#define CPT_TYPE_LIBRARY (cpt_library_get_type ())
G_DECLARE_FINAL_TYPE (CptLibrary, cpt_library, CPT, LIBRARY, GObject)

/* Touches nothing until it is used. */
CptLibrary *cpt_library_new (const char *path);

/* Returns: (transfer none): for jobs that use the blocking functions below. */
CptDb *cpt_library_get_db (CptLibrary *self);

/* See cpt-movement-results.h. */
typedef struct _CptMovementResults CptMovementResults;

/* One file on its way in. The last three members are for a file from the service, and NULL otherwise. */
typedef struct
{
  CptStatementFile *file;
  CptAttachment *original;
  CptBankStatement *source;
  GListModel *companions; /* of CptAttachment; kept as they are */
  GListModel *deletions;  /* of CptDeletedTransaction */
} CptLibraryImport;

/* Adds all of a file that is not there yet, or nothing. */
void cpt_library_import_async (CptLibrary *self, const CptLibraryImport *import, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptImportReport *cpt_library_import_finish (GAsyncResult *result, GError **error);

/* The first @n_first rows of the results are loaded. */
void cpt_library_search_async (CptLibrary *self, CptMovementQuery *query, guint n_first,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptMovementResults *cpt_library_search_finish (GAsyncResult *result, GError **error);

/* Gives a GListModel with a CptLibraryMovement for each of @ids. */
void cpt_library_get_movements_async (CptLibrary *self, const gint64 *ids, guint n_ids,
                                      GCancellable *cancellable, GAsyncReadyCallback callback,
                                      gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_get_movements_finish (GAsyncResult *result, GError **error);

/* Gives a GListModel of CptLibraryAccount. */
void cpt_library_list_accounts_async (CptLibrary *self, GCancellable *cancellable,
                                      GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_list_accounts_finish (GAsyncResult *result, GError **error);

void cpt_library_get_history_async (CptLibrary *self, CptLibraryAccount *account, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptAccountHistory *cpt_library_get_history_finish (GAsyncResult *result, GError **error);

/* The file as it came. @file_id: a statement's "file-id" or "companion-id". */
void cpt_library_get_file_async (CptLibrary *self, gint64 file_id, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptAttachment *cpt_library_get_file_finish (GAsyncResult *result, GError **error);

/* Gives a GListModel of those CptBankStatement in @statements that are received and not in the library. */
void cpt_library_find_missing_async (CptLibrary *self, GListModel *statements, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_find_missing_finish (GAsyncResult *result, GError **error);

/* Reads movements inside a job of the library's store. It blocks, and is made for many look-ups. */
typedef struct _CptLibraryReader CptLibraryReader;

/* Returns: (transfer full) (nullable) */
CptLibraryReader *cpt_library_reader_new (CptTxn *txn, GError **error);
void cpt_library_reader_free (CptLibraryReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptLibraryReader, cpt_library_reader_free)

/* The movements of exactly @amount, sign included, booked from @first to @last on @account (a compact IBAN;
 * NULL for any), deleted ones too. Returns: (transfer full) (nullable) (element-type CptLibraryMovement) */
GPtrArray *cpt_library_reader_find (CptLibraryReader *self, const char *account, const CptMoney *amount,
                                    CptDate first, CptDate last, GError **error);

G_END_DECLS
