/* One change to what the library was given, inside a job that writes. Ending it works out again what each of
 * the accounts that it touched holds. */

#pragma once

#include "formats/cpt-statement-file.h"
#include "store/library/chain/cpt-chain.h"
#include "store/library/cpt-library-lines.h"

G_BEGIN_DECLS

typedef struct
{
  CptTxn *txn;
  CptLineWriter *lines;
  GHashTable *accounts; /* the ids of those that were touched */
  GHashTable *n_added;  /* by the id of each new file: the movements that no earlier file has */
  /* Private. */
  GHashTable *account_ids;
  gint64 last_statement;
  sqlite3_stmt *add_statement, *add_slice, *add_prints;
} CptLibraryEdit;

/* Returns: (transfer full) (nullable) */
CptLibraryEdit *cpt_library_edit_begin (CptTxn *txn, GError **error);
gboolean cpt_library_edit_end (CptLibraryEdit *self, GError **error);
void cpt_library_edit_free (CptLibraryEdit *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptLibraryEdit, cpt_library_edit_free)

void cpt_library_edit_touch (CptLibraryEdit *self, gint64 account);

/* Makes the account if it is new, and touches it. Returns: its id, or 0. */
gint64 cpt_library_edit_find_account (CptLibraryEdit *self, const char *number, const char *currency,
                                      GError **error);

/* @index: among the movements of the statement's file. Returns: (nullable): valid until the next call. */
typedef const CptMovementData *(*CptMovementGetter) (gpointer source, guint index, gboolean only_dates,
                                                     GError **error);

gboolean cpt_library_edit_add_statement (CptLibraryEdit *edit, gint64 file, const CptStatementData *statement,
                                         CptMovementGetter get, gpointer source, GError **error);

/* Adds all the statements of a new file. */
gboolean cpt_library_edit_add_file (CptLibraryEdit *self, gint64 id, CptStatementFile *file, GError **error);

/* @download: from cpt_library_describe_download(), perhaps on another desk. */
gboolean cpt_library_edit_add_download (CptLibraryEdit *self, gint64 file, JsonNode *download,
                                        GError **error);

/* Works out what @account holds, and stores what has changed. */
gboolean cpt_library_edit_settle (CptLibraryEdit *edit, gint64 account, GError **error);

/* Writes the movements of @day with what each statement says of them. @run: (out) */
gboolean cpt_library_edit_merge_day (CptLibraryEdit *edit, const CptChainDay *day, const char *currency,
                                     CptRun *run, GError **error);

/* Counts @n_lines as added, if @first, the earliest statement to have them, is of a new file. */
void cpt_library_edit_count_added (CptLibraryEdit *self, const CptChainStatement *first, guint n_lines);

G_END_DECLS
