/* The statements that this desk keeps, in a database of their own. docs/library.md has the rules.
 *
 * Signal "changed": a change has ended well, such as an import, perhaps of nothing new. */

#pragma once

#include "db/cpt-db.h"
#include "formats/cpt-statement-file.h"
#include "store/library/cpt-bank-statement.h"
#include "store/library/cpt-library-conflict.h"
#include "store/library/cpt-library-file.h"
#include "store/library/cpt-library-records.h"
#include "store/library/cpt-movement-query.h"

G_BEGIN_DECLS

#define CPT_TYPE_LIBRARY (cpt_library_get_type ())
G_DECLARE_FINAL_TYPE (CptLibrary, cpt_library, CPT, LIBRARY, GObject)

/* Touches nothing until it is used. */
CptLibrary *cpt_library_new (const char *path);

/* From now on, a change that would alter a period that is closed in the @shared store is refused. */
void cpt_library_respect_periods (CptLibrary *self, CptDb *shared);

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

/* Fails with CPT_ERROR_AMBIGUOUS when a statement of @file names no account, as a table may not. */
gboolean cpt_library_check_accounts_named (CptStatementFile *file, GError **error);

/* Lets go of its members. */
void cpt_library_import_clear (CptLibraryImport *self);

/* Adds all of @imports, or nothing. Each statement must name its account. A file that is there already, byte
 * for byte, changes nothing. Gives a GListModel with a CptImportReport for each. */
void cpt_library_import_async (CptLibrary *self, const CptLibraryImport *imports, guint n_imports,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_import_finish (GAsyncResult *result, GError **error);

/* Gives a GListModel of CptLibraryFile, the latest import first. */
void cpt_library_list_files_async (CptLibrary *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_list_files_finish (GAsyncResult *result, GError **error);

/* An agent's choice. Those that the journal records go through cpt_library_change_async() of the service. */
typedef enum
{
  CPT_LIBRARY_REMOVE_FILE,   /* leaves the library as if the file had never come */
  CPT_LIBRARY_PREFER_FILE,   /* wherever its statements contradict others */
  CPT_LIBRARY_KEEP_BELIEVED, /* these two take the "id" of a CptLibraryConflict */
  CPT_LIBRARY_PREFER_SET_ASIDE,
} CptLibraryChoice;

void cpt_library_choose_async (CptLibrary *self, CptLibraryChoice choice, gint64 id,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_library_choose_finish (GAsyncResult *result, GError **error);

/* Sets the two sides of @conflict against each other, line by line. */
void cpt_library_compare_async (CptLibrary *self, CptLibraryConflict *conflict, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptComparison *cpt_library_compare_finish (GAsyncResult *result, GError **error);

/* @nickname: (nullable): empty takes the name away. */
void cpt_library_name_account_async (CptLibrary *self, CptLibraryAccount *account, const char *nickname,
                                     GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_library_name_account_finish (GAsyncResult *result, GError **error);

/* The agent has read the "correction" of @account. */
void cpt_library_dismiss_correction_async (CptLibrary *self, CptLibraryAccount *account,
                                           GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_library_dismiss_correction_finish (GAsyncResult *result, GError **error);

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
 * NULL for any), deleted ones too. They have "has-twin". Returns: (transfer full) (nullable) (element-type
 * CptLibraryMovement) */
GPtrArray *cpt_library_reader_find (CptLibraryReader *self, const char *account, const CptMoney *amount,
                                    CptDate first, CptDate last, GError **error);

/* The movements that a row of version 1 of the library may have become: one, or twins that nothing tells
 * apart. Returns: (transfer full) (nullable) (element-type CptLibraryMovement) */
GPtrArray *cpt_library_reader_find_former (CptLibraryReader *self, gint64 former_id, GError **error);

G_END_DECLS
