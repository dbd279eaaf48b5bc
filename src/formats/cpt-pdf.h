/* An A4 document of flowing text, drawn with Pango and cairo. Text wraps and goes on over pages: nothing is
 * cut, and nothing is read as markup. One document may be used on any one thread. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  CPT_PDF_TITLE,
  CPT_PDF_HEADING, /* this and the next stay with the line that follows */
  CPT_PDF_STRONG,
  CPT_PDF_PLAIN,
  CPT_PDF_SMALL, /* and grey */
} CptPdfStyle;

/* A column of a row. Its edges are fractions of the width between the margins. */
typedef struct
{
  const char *text; /* (nullable) */
  double left, right;
  CptPdfStyle style;
  gboolean is_figure; /* aligned right. Split over two lines it would be misread, so it shrinks to fit */
} CptPdfCell;

typedef struct _CptPdf CptPdf;

/* @footer: (nullable): on each page, beside "2 / 3" when there are several. */
CptPdf *cpt_pdf_new (const char *title, const char *footer);
void cpt_pdf_free (CptPdf *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptPdf, cpt_pdf_free)

void cpt_pdf_add_row (CptPdf *self, const CptPdfCell *cells, guint n_cells);

/* A row of one cell, across the page. */
void cpt_pdf_add_text (CptPdf *self, CptPdfStyle style, const char *text);

/* @height: in points. */
void cpt_pdf_add_space (CptPdf *self, double height);
void cpt_pdf_add_rule (CptPdf *self);

/* Goes on from @y points below the top edge of this page, even upwards. Returns: where it was. */
double cpt_pdf_move_to (CptPdf *self, double y);

/* Returns: the page that is being filled, from 0. */
guint cpt_pdf_get_page (CptPdf *self);

/* Writes @text in the top margin of each page that has begun after @page. */
void cpt_pdf_head_pages_after (CptPdf *self, guint page, const char *text);

/* At the left margin, as large as fits in @width by @height points. */
gboolean cpt_pdf_add_picture (CptPdf *self, GBytes *png, double width, double height, GError **error);

/* Returns: (transfer full) (nullable): the file. */
GBytes *cpt_pdf_finish (CptPdf *self, GError **error);

G_END_DECLS
