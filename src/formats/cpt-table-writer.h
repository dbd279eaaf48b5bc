/* Writes a table row by row, in constant memory. It blocks, so keep it off the main loop.
 * The file appears only with cpt_table_writer_finish(): freeing the writer before that leaves no trace. */

#pragma once

#include <gio/gio.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_EXPORT_CSV,             /* for programs: commas, ISO dates, property names and stable words */
  CPT_EXPORT_SPREADSHEET_CSV, /* semicolons, decimal commas, a byte order mark, translated labels */
  CPT_EXPORT_XLSX,
  CPT_EXPORT_OFX, /* statements only */
} CptExportFormat;

/* By the extension of @name; else CPT_ERROR_USAGE. @is_spreadsheet chooses between the two CSV forms. */
gboolean cpt_export_format_from_name (const char *name, gboolean is_spreadsheet, CptExportFormat *format,
                                      GError **error);

/* Fails with CPT_ERROR_USAGE on a format that holds no table. */
gboolean cpt_export_format_check_table (CptExportFormat format, GError **error);

typedef struct _CptTableWriter CptTableWriter;

/* A table with these @headers, filled cell by cell. @title names the sheet of a workbook.
 * Returns: (transfer full) (nullable) */
CptTableWriter *cpt_table_writer_new (GFile *file, CptExportFormat format, const char *title,
                                      const char *const *headers, GError **error);

/* A table of records. @names (nullable): its fields; NULL for all but lists and sub-records. A secret
 * field is never written, and an amount whose currency is in no column gets one.
 * @owner: (nullable): a record whose fields end each row. It must outlive the writer.
 * Returns: (transfer full) (nullable) */
CptTableWriter *cpt_table_writer_new_for_records (GFile *file, CptExportFormat format, const char *title,
                                                  GType type, const char *const *names, CptRecord *owner,
                                                  GError **error);
gboolean cpt_table_writer_add_record (CptTableWriter *self, gpointer record, GError **error);

/* Each adds the next cell of the row. NULL, or the date 0, leaves it empty. Text stays text. */
void cpt_table_writer_add_text (CptTableWriter *self, const char *text);
void cpt_table_writer_add_money (CptTableWriter *self, const CptMoney *money);
void cpt_table_writer_add_int (CptTableWriter *self, gint64 number);
void cpt_table_writer_add_date (CptTableWriter *self, CptDate date);
void cpt_table_writer_add_instant (CptTableWriter *self, GDateTime *instant);
gboolean cpt_table_writer_end_row (CptTableWriter *self, GError **error);

/* XLSX only: the rows that follow make another table. */
gboolean cpt_table_writer_begin_sheet (CptTableWriter *self, const char *title, const char *const *headers,
                                       GError **error);

/* XLSX only: a short list of @records, whole, as the last sheet. */
gboolean cpt_table_writer_add_sheet (CptTableWriter *self, const char *title, GListModel *records,
                                     GError **error);

gboolean cpt_table_writer_finish (CptTableWriter *self, GError **error);
void cpt_table_writer_free (CptTableWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptTableWriter, cpt_table_writer_free)

G_END_DECLS
