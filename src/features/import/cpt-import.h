/* A file of users: which column is which field, each row's problems, and their sending.
 *
 * Signal "changed": a row changed. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/import/cpt-import-row.h"
#include "formats/cpt-table-writer.h"
#include "formats/cpt-table.h"

G_BEGIN_DECLS

#define CPT_TYPE_IMPORT (cpt_import_get_type ())
G_DECLARE_FINAL_TYPE (CptImport, cpt_import, CPT, IMPORT, GObject)

/* The "date-order" of an import: "day" or "month". With none, the day comes first unless the column
 * suggests otherwise; the dates that can be read both ways are then errors. */
extern const CptChoice cpt_date_orders[];

/* What the agent decided about the file, as JSON that may be stored: "date-order", "make-ids", "columns" (a
 * field's name or "" by the column's letter) and "mends" (the corrections, by row). With "names-options", a
 * problem names the command's option instead of the window's control. Returns: (transfer none) */
JsonNode *cpt_import_get_choices (CptImport *self);

/* Both read and check every row on a worker thread. @choices: (nullable): they are copied. */
void cpt_import_load_async (GFile *file, JsonNode *choices, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);
/* The same table again, after a change of its choices. */
void cpt_import_reread_async (CptImport *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                              gpointer user_data);

/* Also ends cpt_import_reread_async(). Returns: (transfer full) (nullable) */
CptImport *cpt_import_load_finish (GAsyncResult *result, GError **error);

/* Each returns (transfer none). */
CptTable *cpt_import_get_table (CptImport *self);
/* Of CptImportRow. */
GListModel *cpt_import_get_rows (CptImport *self);

/* A row of the table. */
guint cpt_import_get_header (CptImport *self);

CptImportField cpt_import_get_column (CptImport *self, guint column);

/* Each counts from the next cpt_import_reread_async(). Columns given the same field are joined. */
void cpt_import_choose_column (CptImport *self, guint column, CptImportField field);
void cpt_import_choose_date_order (CptImport *self, const char *order);
void cpt_import_choose_making_ids (CptImport *self, gboolean makes_ids);

/* Whether a row without an id or an alias is given cpt_user_derive_id() and cpt_user_derive_alias(). */
gboolean cpt_import_makes_ids (CptImport *self);

/* Whether a row has no id or no alias, and none was made for it. */
gboolean cpt_import_lacks_ids (CptImport *self);

/* Fails, with a line for each, while a required column is missing or a header is ambiguous. */
gboolean cpt_import_check_columns (CptImport *self, GError **error);

/* Returns: (transfer full) (nullable): a line each for the sheets, the columns and the closed users that are
 * left out. */
char *cpt_import_describe_ignored (CptImport *self);

/* Whether the column of dates seems to put the month first, and nobody has said. */
gboolean cpt_import_doubts_dates (CptImport *self);

/* Returns: (transfer full): the cell as the file has it, or as it was mended. */
char *cpt_import_dup_text (CptImport *self, CptImportRow *row, CptImportField field);

/* Replaces a cell, and checks its row and the duplicates again. */
void cpt_import_correct (CptImport *self, CptImportRow *row, CptImportField field, const char *text);

typedef struct
{
  guint of_state[CPT_N_ROW_STATES];
  guint n_failed;
} CptImportCounts;

CptImportCounts cpt_import_count (CptImport *self);

/* Returns: (transfer full): "12 users created · 2 rows to mend". */
char *cpt_import_describe (CptImport *self);

/* Returns: (transfer full) (nullable): a line for each reason to look again at the rows that are ready. */
char *cpt_import_describe_doubts (CptImport *self);

/* Asks the service for customers with the name and date of birth of each ready row, unless that is known
 * already. A failure becomes one of the doubts; only cancelling and a lasting 429 are errors. */
void cpt_import_find_namesakes_async (CptImport *self, CptDesk *desk, GCancellable *cancellable,
                                      GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_import_find_namesakes_finish (GAsyncResult *result, GError **error);

/* Creates the users of the rows that are ready or unknown. One that this desk has already created is
 * passed over, so importing a file again resumes it. */
void cpt_import_send_async (CptImport *self, CptDesk *desk, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);

/* Fails as cpt_batch_run_finish() does. */
gboolean cpt_import_send_finish (GAsyncResult *result, GError **error);

/* The failed rows have their reason, and can be imported again. */
void cpt_import_save_failed_async (CptImport *self, GFile *file, CptExportFormat format,
                                   GAsyncReadyCallback callback, gpointer user_data);
void cpt_import_save_template_async (GFile *file, CptExportFormat format, GAsyncReadyCallback callback,
                                     gpointer user_data);

/* Ends cpt_import_save_failed_async() and cpt_import_save_template_async(). */
gboolean cpt_import_save_finish (GAsyncResult *result, GError **error);

G_END_DECLS
