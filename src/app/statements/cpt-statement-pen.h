/* Draws one A4 page of a statement: its frame first, then rows, each under the last. Nothing is cut. */

#pragma once

#include <cairo.h>

#include "app/statements/cpt-statement-row.h"

G_BEGIN_DECLS

/* In points. */
#define CPT_PAGE_WIDTH 595.276
#define CPT_PAGE_HEIGHT 841.89

typedef struct _CptStatementPen CptStatementPen;

/* @cr: (nullable): it must outlive the pen. Without it, the pen only measures rows. */
CptStatementPen *cpt_statement_pen_new (cairo_t *cr);
void cpt_statement_pen_free (CptStatementPen *pen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptStatementPen, cpt_statement_pen_free)

/* @number: of the page among @count, from 0. */
void cpt_statement_pen_draw_frame (CptStatementPen *pen, const CptStatementData *statement, guint number,
                                   guint count);

/* Goes back to the top of the table. */
void cpt_statement_pen_turn_page (CptStatementPen *pen);

/* Wraps @row, which must last until it is drawn. Returns: the number of its lines. */
guint cpt_statement_pen_set_row (CptStatementPen *pen, const CptStatementRow *row);

/* Returns: how many lines still fit on the page. A row of one line, which carries the balance, may follow
 * them. */
guint cpt_statement_pen_get_room (const CptStatementPen *pen);

/* Of the row that is set. Its dates and figures are on line 0. */
void cpt_statement_pen_draw_lines (CptStatementPen *pen, guint first, guint count);

G_END_DECLS
