/* What one row of a printed statement says. */

#pragma once

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ROW_MOVEMENT,
  CPT_ROW_PART,   /* small and grey, since its batch has counted it already */
  CPT_ROW_FIGURE, /* a balance or a total */
} CptStatementRowKind;

/* It owns its texts, and each is (nullable). */
typedef struct
{
  CptStatementRowKind kind;
  char *booked, *valued; /* a part has its rank in their place */
  char *title, *note;
  char *debit, *credit, *balance;
  gboolean has_rule; /* under it: a batch and its payments have one for all */
} CptStatementRow;

void cpt_statement_row_clear (CptStatementRow *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CptStatementRow, cpt_statement_row_clear)

/* @date: or 0. @balance: (nullable) */
CptStatementRow cpt_statement_row_for_balance (CptDate date, const char *title, const CptMoney *balance);
CptStatementRow cpt_statement_row_for_totals (const char *title, const CptMoney *debits,
                                              const CptMoney *credits);
CptStatementRow cpt_statement_row_for_opening (const CptStatementData *statement);
CptStatementRow cpt_statement_row_for_closing (const CptStatementData *statement);

/* @n_parts: the payments that follow it. @balance: (nullable): after it. */
CptStatementRow cpt_statement_row_for_movement (const CptMovementData *movement, guint n_parts,
                                                const CptMoney *balance);

/* For the one of @parts (element-type CptPartData) that has @parts_left after it. */
CptStatementRow cpt_statement_row_for_part (const GArray *parts, guint parts_left, const char *currency);

G_END_DECLS
