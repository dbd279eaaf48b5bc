#pragma once

#include "formats/cpt-statement-codes.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Which of its two balances the bank gave. These numbers are stored. */
typedef enum
{
  CPT_BALANCES_BOTH,
  CPT_BALANCES_ONE,  /* the other is worked out, so nothing is checked */
  CPT_BALANCES_NONE, /* both are zeros that only carry the currency: never show them */
} CptBalances;

/* One account over one period. Texts are empty when absent, never NULL. */
typedef struct
{
  CptStatementFormat format;
  const char *id; /* the IBAN, else the account's numbers; with the currency, it names the account. A table
                     may name none */
  const char *iban;
  const char *bank;
  const char *branch;
  const char *account;
  const char *holder;
  CptDate
      opening_date; /* as stated: CFONB gives the day before the period, Norma 43 and tables its first day */
  CptDate closing_date;
  CptMoney opening; /* its currency is the statement's */
  CptMoney closing; /* in another currency only if the statement does not balance */
  CptMoney credits;
  CptMoney debits; /* not positive */
  gboolean is_balanced;
  guint first_movement; /* among those of the file */
  guint n_movements;
  guint line;
  CptBalances balances;
  /* The bank says that more of that day may come before or after: an intraday report, or a page. */
  gboolean opens_within_day;
  gboolean closes_within_day;
} CptStatementData;

extern const CptChoice cpt_statement_checks[];

/* Returns: a word of cpt_statement_checks. */
const char *cpt_statement_data_get_check (const CptStatementData *data);

#define CPT_TYPE_STATEMENT (cpt_statement_get_type ())
CPT_DECLARE_RECORD (CptStatement, cpt_statement, STATEMENT)

/* Returns: (transfer full) */
CptStatement *cpt_statement_new (const CptStatementData *data);

G_END_DECLS
