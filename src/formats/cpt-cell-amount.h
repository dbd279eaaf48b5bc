/* Amounts, in the many ways that a table writes them. */

#pragma once

#include "core/cpt-money.h"
#include "formats/cpt-table.h"

G_BEGIN_DECLS

typedef struct
{
  gint64 digits; /* with the sign, without the marks */
  guint decimals;
  char currency[4];   /* empty when the cell names none */
  gboolean has_sign;  /* even a plus */
  gboolean has_side;  /* its sign is a letter for debit, read as a minus, or for credit */
  char decimal_mark;  /* the one that this cell proves, or 0 */
  char doubtful_mark; /* as in "1.234", which is read as having decimals; or 0 */
} CptCellAmount;

/* Takes either decimal mark, thousands marks, a currency, and a sign before, after or as brackets. */
gboolean cpt_cell_amount_parse (const char *text, CptCellKind kind, CptCellAmount *amount);

/* Gives @self in the smallest unit of a currency with @decimals. @decimal_mark: the table's, or 0.
 * Fails rather than round or guess. */
gboolean cpt_cell_amount_to_minor (const CptCellAmount *self, char decimal_mark, guint decimals,
                                   gint64 *minor);

/* Reads the @length bytes of @text as a currency's code, sign or common name. "$" is USD. */
gboolean cpt_cell_currency_parse (const char *text, gsize length, char currency[4]);

/* For a column whose header counts in cents. */
void cpt_cell_amount_take_as_cents (CptCellAmount *self);

/* Whether the cell is empty, or holds only a dash. */
gboolean cpt_cell_is_blank (const char *text);

/* Returns: -1 for a word for debit, 1 for credit, else 0. */
int cpt_cell_read_side (const char *text);

G_END_DECLS
