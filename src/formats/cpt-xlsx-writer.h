/* The XLSX side of CptTableWriter. */

#pragma once

#include <gio/gio.h>

#include "core/cpt-date.h"

G_BEGIN_DECLS

/* Excel's limit, the header included. */
#define CPT_XLSX_MAX_ROWS 1048576

/* Its limit for a cell, in characters. A longer text is cut. */
#define CPT_XLSX_LONGEST_TEXT 32767

typedef struct _CptXlsxWriter CptXlsxWriter;

/* Past @max_rows, the table goes on in another sheet under the same @headers. It has a filter, unless
 * one of them is empty: it is then a page of figures and not a list. @title: any text. */
CptXlsxWriter *cpt_xlsx_writer_new (GFile *file, const char *title, const char *const *headers,
                                    guint max_rows, GError **error);

/* Ends the table, and starts another in a sheet of its own. */
gboolean cpt_xlsx_writer_begin_table (CptXlsxWriter *self, const char *title, const char *const *headers,
                                      GError **error);

void cpt_xlsx_writer_add_text (CptXlsxWriter *self, const char *text);

/* @decimal: "-12.30", shown with as many decimals. */
void cpt_xlsx_writer_add_number (CptXlsxWriter *self, const char *decimal);

/* @seconds: since midnight, or -1 for a calendar day. */
void cpt_xlsx_writer_add_date (CptXlsxWriter *self, CptDate date, int seconds);

gboolean cpt_xlsx_writer_end_row (CptXlsxWriter *self, GError **error);
gboolean cpt_xlsx_writer_finish (CptXlsxWriter *self, GError **error);
void cpt_xlsx_writer_free (CptXlsxWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptXlsxWriter, cpt_xlsx_writer_free)

G_END_DECLS
