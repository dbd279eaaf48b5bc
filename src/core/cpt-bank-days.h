/* The days on which banks settle in euros: the TARGET calendar. A country's own holidays are not known. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

/* Returns: the @n_days-th bank day after @date; 0 past the year 9999, and for no date. */
CptDate cpt_bank_days_add (CptDate date, guint n_days);

/* Counts those after @from, up to and including @to. It stops at a year's worth. */
int cpt_bank_days_between (CptDate from, CptDate to);

G_END_DECLS
