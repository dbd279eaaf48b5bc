/* What one cell of a bank's table says. */

#include "formats/cpt-bank-table-private.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"

CptDate
cpt_bank_read_date (const CptBankSheet *self, const char *text, guint *seconds)
{
  return cpt_cell_day_read (text, self->is_month_first, seconds);
}

gboolean
cpt_bank_is_dated (const CptBankSheet *self, guint row)
{
  return cpt_cell_is_day (cpt_bank_cell (self, row, CPT_ROLE_DATE));
}

gboolean
cpt_bank_parse_amount (const CptBankSheet *self, guint row, CptBankRole role, CptCellAmount *amount)
{
  guint column = cpt_bank_column (self, row, role);
  const char *text = cpt_bank_cell (self, row, role);

  if (*text == '\0' || !cpt_cell_amount_parse (text, cpt_table_get_kind (self->table, row, column), amount))
    return FALSE;
  if (role == CPT_ROLE_BALANCE &&
      (column == self->overdraft_column ||
       (self->balance_sign_column != CPT_NO_COLUMN &&
        cpt_cell_read_side (cpt_table_get_text (self->table, row, self->balance_sign_column)) < 0)))
    amount->digits = -ABS (amount->digits);
  if (self->is_in_cents[role])
    cpt_cell_amount_take_as_cents (amount);
  return TRUE;
}

char *
cpt_bank_read_account (const char *text)
{
  static GRegex *number;
  char *iban = cpt_iban_parse (text, NULL);
  g_autofree char *compact = cpt_text_compact (text, "-.'");

  /* A number with part of it hidden by stars or Xs names no account. A mistyped IBAN is kept as a number,
   * so that no other account takes its place unnoticed. */
  if (iban != NULL ||
      !cpt_cell_matches (
          &number, "(?i)^(?!.*xx)(?=(\\D*\\d){6})(\\d[0-9a-z]{5,33}|[a-z]{2}\\d{6}[0-9a-z]{8,26})$", compact))
    return iban;

  g_autofree char *upper = g_ascii_strup (compact, -1);
  iban = cpt_iban_from_domestic (upper, text, "");
  return iban != NULL ? iban : g_steal_pointer (&upper);
}
