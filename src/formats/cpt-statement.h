#pragma once

#include "formats/cpt-statement-codes.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* One account over one period. Texts are empty when absent, never NULL. */
typedef struct
{
  CptStatementFormat format;
  const char *id; /* the IBAN, else the account's numbers; with the currency, it names the account */
  const char *iban;
  const char *bank;
  const char *branch;
  const char *account;
  const char *holder;
  CptDate opening_date; /* as stated: CFONB gives the day before the period, Norma 43 its first day */
  CptDate closing_date;
  CptMoney opening; /* its currency is the statement's */
  CptMoney closing; /* in another currency only if the statement does not balance */
  CptMoney credits;
  CptMoney debits; /* not positive */
  gboolean is_balanced;
  guint first_movement; /* among those of the file */
  guint n_movements;
  guint line;
} CptStatementData;

#define CPT_TYPE_STATEMENT (cpt_statement_get_type ())
CPT_DECLARE_RECORD (CptStatement, cpt_statement, STATEMENT)

/* Returns: (transfer full) */
CptStatement *cpt_statement_new (const CptStatementData *data);

G_END_DECLS
