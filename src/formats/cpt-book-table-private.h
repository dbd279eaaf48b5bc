/* The steps from a sheet to its entries: columns, survey, rows. */

#pragma once

#include "formats/cpt-book-table.h"
#include "formats/cpt-cell-amount.h"
#include "formats/cpt-cell-date.h"
#include "formats/cpt-table-notes.h"

G_BEGIN_DECLS

/* An earlier role has first pick of the columns. */
typedef enum
{
  CPT_BOOK_DATE,
  CPT_BOOK_SIGN,
  CPT_BOOK_AMOUNT,
  CPT_BOOK_DEBIT,
  CPT_BOOK_CREDIT,
  CPT_BOOK_CURRENCY,
  CPT_BOOK_ID,
  CPT_BOOK_REFERENCE,
  CPT_BOOK_BATCH,
  CPT_BOOK_COUNTERPARTY,
  CPT_BOOK_LABEL,
  CPT_N_BOOK_ROLES
} CptBookRole;

/* The name of the hint that chooses each one's column. */
extern const char *const cpt_book_role_hints[CPT_N_BOOK_ROLES];

typedef struct
{
  CptTable *table;
  CptBookHints *hints;
  CptColumnMatcher *matcher;
  GCancellable *cancellable;
  CptBookTable *result;

  /* From the columns. */
  guint header; /* G_MAXUINT for none */
  CptColumnMatch columns[CPT_N_BOOK_ROLES];
  guint spill_column; /* past the header, where a stray separator pushes a cell; or CPT_NO_COLUMN */
  gboolean is_in_cents[CPT_N_BOOK_ROLES];
  gboolean names_directions; /* its two columns are headed as "Money in" and "Money out" are */

  /* From the survey. */
  gboolean is_month_first;
  char decimal_mark;             /* 0 when no amount needs it */
  int debit_sign;                /* 1 when a debit is money in, else -1 */
  int factors[CPT_N_BOOK_ROLES]; /* what turns a debit or a credit, as it is written, into a signed amount */
  char currency[4];
} CptBookSheet;

static inline gboolean
cpt_book_has (const CptBookSheet *self, CptBookRole role)
{
  return self->columns[role].column != CPT_NO_COLUMN;
}

/* Returns: "" too when no column has @role, or for the header of a table that has none. */
static inline const char *
cpt_book_cell (const CptBookSheet *self, guint row, CptBookRole role)
{
  return cpt_book_has (self, role) && row != G_MAXUINT
             ? cpt_table_get_text (self->table, row, self->columns[role].column)
             : "";
}

#define cpt_book_fail(self, row, role, ...)                                                                  \
  cpt_table_fail ((self)->table, row, cpt_book_role_hints[role], __VA_ARGS__)

/* cpt-book-table.c. Only the first few warnings are kept. @line: 0 for none. */
void cpt_book_warn (const CptBookSheet *self, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* cpt-book-table-columns.c */
CptColumnMatcher *cpt_book_matcher_new (void);
/* Whether @row names a date and an amount. */
gboolean cpt_book_is_header (CptColumnMatcher *matcher, CptTable *table, guint row);
gboolean cpt_book_find_columns (CptBookSheet *self, GError **error);

/* cpt-book-table-figures.c */
gboolean cpt_book_parse_amount (const CptBookSheet *self, guint row, CptBookRole role, CptCellAmount *amount);
/* @currency: for when neither the table nor the hints name one. */
gboolean cpt_book_survey (CptBookSheet *self, const char *currency, GError **error);
/* @may_net: a debit and a credit may stand side by side, as in a balance. */
gboolean cpt_book_read_amount (const CptBookSheet *self, guint row, gboolean may_net, gint64 *amount,
                               GError **error);

/* cpt-book-table-rows.c */
gboolean cpt_book_read_rows (const CptBookSheet *sheet, GError **error);

G_END_DECLS
