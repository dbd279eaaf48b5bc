/* The sample month: what the bank and the books say of the institution's two accounts, from the first day of
 * the last whole month until yesterday. A later day of the same month only adds to it. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_SAMPLE_OPERATING,
  CPT_SAMPLE_SAFEGUARDING,
  CPT_N_SAMPLE_ACCOUNTS,
} CptSampleRole;

typedef struct
{
  const char *name, *file_stem, *ledger_account;
  char *iban;
  gint64 opening;      /* in cents, on both sides */
  GString *statements; /* CFONB 120, one for each week */
  GString *entries;    /* see cpt_book_entry_pack() */
  guint n_entries;
  CptDate first_entry, last_entry;
} CptSampleAccount;

typedef struct
{
  CptDate first, yesterday;
  CptSampleAccount accounts[CPT_N_SAMPLE_ACCOUNTS];
} CptSampleMonth;

/* Returns: (transfer full) */
CptSampleMonth *cpt_sample_month_new (CptDate today);
void cpt_sample_month_free (CptSampleMonth *self);

G_END_DECLS
