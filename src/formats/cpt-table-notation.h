/* What only a whole table can tell: whether the day comes first, and the decimal mark. What nothing decides
 * is asked. @hints has the fields "date-order", "decimal-mark" and "date-column". */

#pragma once

#include "formats/cpt-cell-amount.h"
#include "formats/cpt-table-hints.h"

G_BEGIN_DECLS

/* Starts as zeros. Its texts are the table's. */
typedef struct
{
  guint n_day_first, n_month_first;
  gboolean has_comma, has_point;
  gboolean is_european; /* the caller's word that the day comes first, where nothing proves it */
  const char *doubtful_date, *doubtful_amount;
  guint doubtful_date_line, doubtful_amount_line;
} CptNotation;

/* @line: 0 for a date that need not be read, such as one in a title. */
void cpt_notation_see_date (CptNotation *self, const char *text, guint line);
void cpt_notation_see_amount (CptNotation *self, const CptCellAmount *amount, const char *text, guint line);

static inline gboolean
cpt_notation_proves_order (const CptNotation *self)
{
  return self->n_day_first + self->n_month_first > 0;
}

/* @header: its cells, folded and parted by ";". */
gboolean cpt_notation_decide_order (const CptNotation *self, gpointer hints, const char *header,
                                    gboolean *is_month_first, GError **error);

/* @mark: (out): 0 when no amount needs it. */
gboolean cpt_notation_decide_mark (const CptNotation *self, gpointer hints, char *mark, GError **error);

/* Fails when the dates of @column seem to start with a year of two digits. */
gboolean cpt_notation_check_years (gpointer hints, CptTable *table, guint first_row, guint column,
                                   GError **error);

/* A spreadsheet set for the other order makes date cells of the dates that it can misread, and leaves the
 * rest as text. Returns: the line of the first such cell, or 0. */
guint cpt_notation_find_swapped_date (const CptNotation *self, CptTable *table, guint first_row,
                                      guint column);

G_END_DECLS
