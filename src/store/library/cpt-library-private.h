#pragma once

#include "db/cpt-sqlite.h"
#include "store/library/cpt-library-events.h"
#include "store/library/cpt-library-lines.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

typedef struct
{
  gint64 id;
  guint account;
  const CptIndexEntry *entry;
  const char *text; /* each line ends in a line feed, and no NUL follows */
  gboolean is_deleted;
  CptDate deleted_on; /* also when it is only perhaps deleted */
} CptIndexHit;

typedef void (*CptIndexVisitor) (const CptIndexHit *hit, gpointer user_data);

/* Visits the movements that fit @query, day by day. A hit has its text only if @with_text. */
gboolean cpt_index_scan (CptTxn *txn, CptMovementQuery *query, gboolean with_text, GCancellable *cancellable,
                         CptIndexVisitor visit, gpointer user_data, GError **error);

/* Returns: (transfer full) (nullable): an array of rows for "reported_deletions", without their ids. */
JsonNode *cpt_library_describe_deletions (GListModel *deletions, const char *currency, GError **error);
gboolean cpt_library_add_deletions (CptTxn *txn, gint64 account, gint64 file, JsonNode *deletions,
                                    GError **error);

/* Returns: (transfer full) (nullable): what the service said of @import: a row for "downloads", with its
 * account's number and currency, and its "deletions". A team's server keeps it so. */
JsonNode *cpt_library_describe_download (const CptLibraryImport *import, GError **error);

/* How many movements the service announced, or else how many the file has. */
gint64 cpt_library_import_get_announced (const CptLibraryImport *self);

/* Returns: (transfer full) (element-type CptLibraryImport) */
GArray *cpt_library_imports_copy (const CptLibraryImport *imports, guint n_imports);

/* What became of one import. */
typedef struct
{
  gint64 file;
  gboolean is_new;
  guint n_added; /* when it was new */
} CptKeptFile;

/* Returns: (transfer full) (nullable): by the id of each file in an open conflict, a GPtrArray of its
 * notices. */
GHashTable *cpt_library_find_conflicts (CptTxn *txn, GError **error);

/* @all_conflicts: from the call above. Returns: (transfer full) (nullable) */
CptImportReport *cpt_library_make_report (CptTxn *txn, const CptLibraryImport *import,
                                          const CptKeptFile *kept, GHashTable *all_conflicts, GError **error);

/* It does nothing for a file that is not there. */
gboolean cpt_library_remove_file (CptTxn *txn, gint64 file, GError **error);

/* Any choice but a removal. Returns: the id of a file that is now believed, or 0. */
gint64 cpt_library_choose_side (CptTxn *txn, CptLibraryChoice choice, gint64 id, GError **error);

/* For each change that is made without a team. Should the desk join one, or go back to it, what the library
 * holds then comes along. */
gboolean cpt_library_mark_alone (CptTxn *txn, GError **error);

/* Decides again which movement each deletion of @account stands for. */
gboolean cpt_library_match_deletions (CptTxn *txn, gint64 account, GError **error);

/* @row: of "deletions". Its booking date stands in when the service gave no time. */
CptDate cpt_library_get_deletion_day (JsonNode *row);

gboolean cpt_library_add_deletion_notices (CptTxn *txn, CptLibraryAccount *account, GListStore *notices,
                                           GError **error);

/* Returns: (transfer none) (nullable): the store of the closed periods. */
CptDb *cpt_library_get_periods (CptLibrary *self);

/* Both fail as the change would for a period that is closed in @periods, and change nothing. */
gboolean cpt_library_rehearse_choice (CptTxn *txn, CptDb *periods, CptLibraryChoice choice, gint64 id,
                                      GError **error);
gboolean cpt_library_rehearse_imports (CptTxn *txn, CptDb *periods, GArray *imports, GError **error);

/* Runs a write, and emits "changed" when it has ended well. */
void cpt_library_start_job (CptLibrary *self, const CptDbJob *job, gpointer data, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);
gpointer cpt_library_job_finish (const CptDbJob *job, GAsyncResult *result, GError **error);

/* For a job that returns nothing. */
gboolean cpt_library_empty_job_finish (const CptDbJob *job, GAsyncResult *result, GError **error);

/* Returns: the new file's id, or 0. @companion_of: a file's id, or 0. */
gint64 cpt_library_keep_file (CptTxn *txn, CptAttachment *file, gint64 companion_of, GError **error);

/* The same, under an id that is given. @imported_at: (nullable): now by default. */
gboolean cpt_library_keep_file_as (CptTxn *txn, gint64 id, CptAttachment *file, gint64 companion_of,
                                   const char *imported_at, GError **error);

/* Returns: (transfer full) (nullable): its hints, as they are stored. */
char *cpt_attachment_print_hints (CptAttachment *self);

/* @hints: (nullable): from the call above. Returns: (transfer full) (nullable) */
CptAttachment *cpt_attachment_restore (const char *name, GBytes *bytes, const char *hints, GError **error);

/* Returns: the id of the file with the same bytes and hints; 0 for none, or with @error. */
gint64 cpt_library_find_file (CptTxn *txn, CptAttachment *file, GError **error);

/* Returns: (transfer full) (nullable) */
CptAttachment *cpt_library_read_file (CptTxn *txn, gint64 id, GError **error);

/* Returns: (transfer full): quick to make, and the same for the same bytes. Other files may have it too. */
char *cpt_attachment_make_fingerprint (CptAttachment *self);

/* Notes a change for the journal. @account: 0, or the one that an upgrade corrected. */
gboolean cpt_library_add_event (CptTxn *txn, CptLibraryEventKind kind, const char *subject, gint64 account,
                                GError **error);

/* Returns: (transfer full) (nullable): what an upgrade changed in @account; NULL without @error for nothing.
 */
char *cpt_library_describe_correction (CptTxn *txn, gint64 account, GError **error);

/* @former_accounts: the rows of that table. */
gboolean cpt_library_note_corrections (CptTxn *txn, JsonNode *former_accounts, GError **error);

/* The step of the schema that reads the files of version 1 again. */
gboolean cpt_library_upgrade (CptTxn *txn, GError **error);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_read_movements (CptTxn *txn, const gint64 *ids, guint n_ids, GError **error);

/* A movement without the cost of a record. */
typedef struct
{
  CptMovementData data;
  gint64 statement, account;
  const char *deletion; /* (nullable) */
  const char *deleted_at;
} CptLibraryRow;

/* The texts of @row last until the next call. */
gboolean cpt_library_reader_peek (CptLibraryReader *self, gint64 id, CptLibraryRow *row, GError **error);

typedef struct
{
  sqlite3_stmt **slot;
  const char *sql;
} CptPrepared;

gboolean cpt_library_prepare (CptTxn *txn, const CptPrepared *statements, guint n_statements, GError **error);
void cpt_library_bind_numbers (sqlite3_stmt *statement, const gint64 *numbers, guint n_numbers);

/* Returns: whether there is another row. */
gboolean cpt_library_next (sqlite3_stmt *rows, GError **error);

/* @insert: takes an id and a blob. */
gboolean cpt_library_insert_blob (sqlite3_stmt *insert, gint64 id, gconstpointer data, gsize size,
                                  GError **error);

/* @rows: (transfer full) (nullable). Returns: the "id" of the first; 0 after a failure. */
gint64 cpt_library_take_id (CptTxn *txn, JsonNode *rows, GError **error);

/* The last id that was given to such a thing. */
gint64 cpt_library_read_counter (CptTxn *txn, const char *name, GError **error);
gboolean cpt_library_write_counter (CptTxn *txn, const char *name, gint64 last, GError **error);

/* A condition on the statement "s": an earlier file has the same one. */
#define CPT_SQL_IS_COPY                                                                                        \
  "EXISTS (SELECT 1 FROM statements e WHERE e.account = s.account AND e.frame = s.frame AND e.place = s.place" \
  " AND e.disputed_day = s.disputed_day AND e.id < s.id)"

/* Runs a prepared statement that gives no row, and resets it. */
gboolean cpt_library_step (sqlite3_stmt *statement, GError **error);

/* Reads an amount that is stored as two columns: minor units, then decimals. */
CptMoney cpt_library_column_money (sqlite3_stmt *row, int column, const char *currency);

/* SQLite cannot tell that a value is damaged, so what is read is checked before it is worked with. */
static inline gboolean
cpt_library_column_is_date (sqlite3_stmt *row, int column)
{
  return cpt_date_is_valid (sqlite3_column_int (row, column));
}

/* @column: as for cpt_library_column_money(). */
static inline gboolean
cpt_library_column_is_money (sqlite3_stmt *row, int column)
{
  return (guint) sqlite3_column_int (row, column + 1) <= CPT_MONEY_MAX_DECIMALS;
}

static inline const char *
cpt_library_column_text (sqlite3_stmt *row, int column)
{
  const char *text = (const char *) sqlite3_column_text (row, column);

  return text != NULL ? text : "";
}

/* Sums of money in and out. */
typedef struct
{
  CptMoney credits, debits;
  gboolean overflowed;
} CptSums;

void cpt_sums_init (CptSums *self, const char *currency);
void cpt_sums_add (CptSums *self, gint64 minor, guint decimals);

/* Returns: (transfer full): without amounts after an overflow. */
CptMovementTotal *cpt_sums_to_record (const CptSums *self);

G_END_DECLS
