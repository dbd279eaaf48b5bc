/* A statement file of any format, read and checked whole. It never changes, so threads may share it. */

#pragma once

#include <gio/gio.h>

#include "formats/cpt-movement.h"
#include "formats/cpt-statement-hints.h"
#include "formats/cpt-statement.h"

G_BEGIN_DECLS

/* Something odd in a file that can be read all the same. */
typedef struct
{
  const char *code; /* a stable word, such as "unbalanced" */
  guint line;       /* 0 when it is about the whole file */
  char *message;    /* translated; it names the line */
} CptStatementWarning;

/* The statements of one account, in one currency. */
typedef struct
{
  /* As one period, in which no day counts twice; its first_movement means nothing. Advices count only where
   * no statement has a balance. */
  CptStatementData summary;
  GPtrArray *statements; /* const CptStatementData, by date */
  GPtrArray *distinct;   /* the same, without the advices and reports that others tell of wholly */
} CptStatementAccount;

#define CPT_TYPE_STATEMENT_FILE (cpt_statement_file_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementFile, cpt_statement_file, CPT, STATEMENT_FILE, GObject)

/* Recognises a statement's format by content, inside a ZIP too. A broken file gives
 * CPT_ERROR_UNREADABLE with its line, and no figures; one that needs more @hints (nullable),
 * CPT_ERROR_AMBIGUOUS. Returns: (transfer full) (nullable) */
CptStatementFile *cpt_statement_file_parse (GBytes *bytes, CptStatementHints *hints,
                                            GCancellable *cancellable, GError **error);
CptStatementFile *cpt_statement_file_load (GFile *file, CptStatementHints *hints, GCancellable *cancellable,
                                           GError **error);
void cpt_statement_file_load_async (GFile *file, CptStatementHints *hints, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);
CptStatementFile *cpt_statement_file_load_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer none): the file as it came. */
GBytes *cpt_statement_file_get_bytes (CptStatementFile *self);

/* Returns: (transfer none) (nullable): what it takes to read it this way again; NULL when it says all itself.
 */
CptStatementHints *cpt_statement_file_get_hints (CptStatementFile *self);

/* At least one, in the order of the file. */
guint cpt_statement_file_get_n_statements (CptStatementFile *self);
const CptStatementData *cpt_statement_file_get_statement (CptStatementFile *self, guint index);

/* At least one, in the order of their numbers. */
guint cpt_statement_file_get_n_accounts (CptStatementFile *self);
const CptStatementAccount *cpt_statement_file_get_account (CptStatementFile *self, guint index);

guint cpt_statement_file_get_n_movements (CptStatementFile *self);
gboolean cpt_statement_file_is_balanced (CptStatementFile *self);

/* Returns: (transfer full) (nullable): the indexes (guint) of the movements of each account's distinct
 * statements; NULL when that is all of them. */
GArray *cpt_statement_file_list_distinct_movements (CptStatementFile *self);

/* Only the first few of each code are kept. */
guint cpt_statement_file_get_n_warnings (CptStatementFile *self);
const CptStatementWarning *cpt_statement_file_get_warning (CptStatementFile *self, guint index);

/* Reads movements as plain structs, in any order. Each thread needs its own. */
typedef struct _CptMovementReader CptMovementReader;

CptMovementReader *cpt_movement_reader_new (CptStatementFile *file);
void cpt_movement_reader_free (CptMovementReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptMovementReader, cpt_movement_reader_free)

/* @index: among the movements of the file. Returns: (transfer none): valid until the next call. */
const CptMovementData *cpt_movement_reader_get (CptMovementReader *self, guint index);

/* The same, but quicker: only the dates are to be trusted. */
const CptMovementData *cpt_movement_reader_skim (CptMovementReader *self, guint index);

G_END_DECLS
