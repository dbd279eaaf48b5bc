/* The parts of a workbook around its sheets: their names, and the files that list them. */

#pragma once

#include "formats/cpt-zip.h"

G_BEGIN_DECLS

#define CPT_XLSX_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define CPT_XLSX_NAMESPACE "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

/* In the order of cellXfs. */
typedef enum
{
  CPT_XLSX_GENERAL,
  CPT_XLSX_HEADER,
  CPT_XLSX_TEXT,
  CPT_XLSX_GUARDED_TEXT,
  CPT_XLSX_DATE,
  CPT_XLSX_INSTANT,
  CPT_XLSX_INTEGER,
  CPT_XLSX_TWO_DECIMALS,
  CPT_XLSX_THREE_DECIMALS,
} CptXlsxStyle;

typedef struct _CptXlsxBook CptXlsxBook;

CptXlsxBook *cpt_xlsx_book_new (void);
void cpt_xlsx_book_free (CptXlsxBook *self);

/* Names the next sheet after @title, as nearly as Excel allows. Returns: (transfer full): its path in the
 * archive. */
char *cpt_xlsx_book_add_sheet (CptXlsxBook *self, const char *title);

/* Gives the last sheet a filter over all its cells, and appends to @out the element that it needs for that.
 */
void cpt_xlsx_book_add_filter (CptXlsxBook *self, guint n_columns, guint n_rows, GString *out);

gboolean cpt_xlsx_book_write (const CptXlsxBook *self, CptZipWriter *zip, GError **error);

G_END_DECLS
