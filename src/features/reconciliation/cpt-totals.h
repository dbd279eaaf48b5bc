/* Sums of items: an array of CptMoney, one for each currency. */

#pragma once

#include "features/reconciliation/engine/cpt-items.h"

G_BEGIN_DECLS

/* Returns: (transfer full): empty. */
GArray *cpt_totals_new (void);

/* @amount: with the decimals of @account. */
void cpt_totals_add (GArray *totals, const CptItems *items, guint32 account, gint64 amount);

/* Returns: (transfer full): each with its sign; empty when there is none. */
char *cpt_totals_format (const GArray *totals);

G_END_DECLS
