#pragma once

#include "db/cpt-sqlite.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

/* What a search needs of one movement. The table "blocks" holds arrays of these, in the host's byte order. */
typedef struct
{
  gint64 amount;
  CptDate booking_date;
  CptDate value_date;
  guint32 account;
  guint32 text_end; /* in the block's text */
  guint32 type;
  guint32 decimals;
} CptIndexEntry;

/* A movement's text is these lines, then its details. */
typedef enum
{
  CPT_LINE_LABEL,
  CPT_LINE_COUNTERPARTY,
  CPT_LINE_REFERENCE
} CptIndexLine;

/* Appends the texts of @movement as they are searched: folded, without spaces and separators. */
void cpt_index_append_movement (GString *out, const CptMovementData *movement);

typedef struct
{
  gint64 id;
  const CptIndexEntry *entry;
  const char *text; /* each line ends in a line feed, and no NUL follows */
  gboolean is_deleted;
  CptDate deleted_on; /* also when it is only perhaps deleted */
} CptIndexHit;

typedef void (*CptIndexVisitor) (const CptIndexHit *hit, gpointer user_data);

/* Visits the movements that fit @query, by id. A hit has its text only if @with_text. */
gboolean cpt_index_scan (CptTxn *txn, CptMovementQuery *query, gboolean with_text, GCancellable *cancellable,
                         CptIndexVisitor visit, gpointer user_data, GError **error);

/* An amount in ten-thousandths, so that any two can be ordered. */
gint64 cpt_index_scale (gint64 minor, guint decimals);

/* From the strictest way of recognising a movement to the loosest. */
typedef enum
{
  CPT_PRINT_WHOLE,
  CPT_PRINT_WITHOUT_DETAILS,
  CPT_PRINT_DAY_AND_AMOUNT,
  CPT_N_PRINTS
} CptPrint;

/* One line of a statement. A statement's "members" is an array of these. */
typedef struct
{
  gint64 id;
  guint64 prints[CPT_N_PRINTS];
} CptMember;

/* @amount: normalised. @text, @length: from cpt_index_append_movement(). */
void cpt_member_set_prints (CptMember *self, const CptMovementData *movement, const CptMoney *amount,
                            const char *text, gsize length);

/* Gives each of @members that another statement of @account already lists the id that it has there.
 * *@is_known: whether that very statement is in the library. */
gboolean cpt_library_match_overlap (CptTxn *txn, gint64 account, const CptStatementData *statement,
                                    CptMovementReader *reader, CptMember *members, gboolean *is_known,
                                    GError **error);

gboolean cpt_library_add_deletions (CptTxn *txn, gint64 account, const char *currency, GListModel *deletions,
                                    GError **error);

/* Decides again which movement each deletion of @account stands for. */
gboolean cpt_library_match_deletions (CptTxn *txn, gint64 account, GError **error);

/* @row: of "deletions". Its booking date stands in when the service gave no time. */
CptDate cpt_library_get_deletion_day (JsonNode *row);

gboolean cpt_library_add_deletion_notices (CptTxn *txn, CptLibraryAccount *account, GListStore *notices,
                                           GError **error);

/* Returns: (transfer full) (nullable): a CptImportReport. */
gpointer cpt_library_run_import (CptTxn *txn, const CptLibraryImport *import, GError **error);

/* Returns: the new file's id, or 0. @companion_of: a file's id, or 0. */
gint64 cpt_library_keep_file (CptTxn *txn, CptAttachment *file, gint64 companion_of, GError **error);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_library_read_movements (CptTxn *txn, const gint64 *ids, guint n_ids, GError **error);

/* A row of "movements", without the cost of a record. */
typedef struct
{
  CptMovementData data;
  const char *deletion; /* (nullable) */
  const char *deleted_at;
} CptLibraryRow;

/* The texts of @row last until the next call. */
gboolean cpt_library_reader_peek (CptLibraryReader *self, gint64 id, CptLibraryRow *row, GError **error);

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
