/* Draws one A4 page of a statement: its frame first, then rows of one height, each under the last. */

#pragma once

#include <cairo.h>

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

/* In points. */
#define CPT_PAGE_WIDTH 595.276
#define CPT_PAGE_HEIGHT 841.89

typedef struct _CptStatementPen CptStatementPen;

/* @cr must outlive it. */
CptStatementPen *cpt_statement_pen_new (cairo_t *cr);
void cpt_statement_pen_free (CptStatementPen *pen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptStatementPen, cpt_statement_pen_free)

/* @number: of the page among @count, from 0. */
void cpt_statement_pen_draw_frame (CptStatementPen *pen, const CptStatementData *statement, guint number,
                                   guint count);

void cpt_statement_pen_draw_opening (CptStatementPen *pen, const CptStatementData *statement);
void cpt_statement_pen_draw_closing (CptStatementPen *pen, const CptStatementData *statement);
void cpt_statement_pen_bring_forward (CptStatementPen *pen, const CptMoney *balance);
void cpt_statement_pen_carry_forward (CptStatementPen *pen, const CptMoney *balance);

/* @n_parts: the payments that follow it. @balance: (nullable): after it. */
void cpt_statement_pen_draw_movement (CptStatementPen *pen, const CptMovementData *movement, guint n_parts,
                                      const CptMoney *balance);

/* Draws the one of @parts (element-type CptPartData) that has @parts_left after it. */
void cpt_statement_pen_draw_part (CptStatementPen *pen, const GArray *parts, guint parts_left,
                                  const char *currency);

G_END_DECLS
