/* The columns that qualify a figure: its sign, its currency and its unit. */

#include "formats/cpt-bank-table-private.h"

#define SAMPLE_ROWS 1000
#define FOREIGN_AMOUNT                                                                                       \
  "(?i)^(?=.*(montant|importe|amount)).*(origin|origen|local|foreign|tranger|extranjer|en devise|en divisa)"

/* Returns: the first column from @first whose header has @pattern, or CPT_NO_COLUMN. */
static guint
find_header (const CptBankSheet *self, GRegex **slot, const char *pattern, guint first)
{
  for (guint column = first; column < cpt_table_get_n_columns (self->table); column++)
    if (cpt_cell_matches (slot, pattern, cpt_table_get_text (self->table, self->header, column)))
      return column;
  return CPT_NO_COLUMN;
}

/* A balance may have a column for each side, as the amount may. */
static void
find_overdraft (CptBankSheet *self)
{
  static GRegex *in_credit, *in_debit;
  guint credit = find_header (self, &in_credit, "(?i)^(solde|saldo|balance)\\W*(\\+|cr[eé]dit|acreedor)", 0);
  guint debit = find_header (self, &in_debit, "(?i)^(solde|saldo|balance)\\W*(-\\)?$|d[eé]bit|deudor)", 0);

  if (credit == CPT_NO_COLUMN || debit == CPT_NO_COLUMN || self->columns[CPT_ROLE_BALANCE].is_chosen)
    return;
  self->columns[CPT_ROLE_BALANCE] = (CptColumnMatch){ credit, CPT_NO_COLUMN };
  self->overdraft_column = debit;
}

/* Whether @column says debit or credit for each movement. @needs_both: else it could be a constant. */
static gboolean
holds_signs (const CptBankSheet *self, guint column, gboolean needs_both)
{
  gboolean has_debit = FALSE, has_credit = FALSE;

  for (guint row = self->first_row; row < cpt_table_get_n_rows (self->table); row++)
    {
      if (cpt_cell_is_blank (cpt_bank_cell (self, row, CPT_ROLE_AMOUNT)) || !cpt_bank_is_dated (self, row))
        continue;

      int sign = cpt_cell_read_side (cpt_table_get_text (self->table, row, column));
      if (sign == 0 && cpt_judge_label (cpt_bank_cell (self, row, CPT_ROLE_LABEL)) != CPT_SUMMARY_SURE)
        return FALSE;
      has_debit = has_debit || sign < 0;
      has_credit = has_credit || sign > 0;
    }
  return needs_both ? has_debit && has_credit : has_debit || has_credit;
}

static gboolean
has_signed_amount (const CptBankSheet *self)
{
  CptCellAmount amount;

  for (guint row = self->first_row; row < cpt_table_get_n_rows (self->table); row++)
    if (cpt_bank_parse_amount (self, row, CPT_ROLE_AMOUNT, &amount) && amount.has_sign)
      return TRUE;
  return FALSE;
}

/* Banks head the column of D and C in any way, or not at all. One that follows the balance is the balance's,
 * if the amount has its own. */
static void
find_signs (CptBankSheet *self)
{
  CptColumnMatch *sign = &self->columns[CPT_ROLE_SIGN];
  guint n_columns = cpt_table_get_n_columns (self->table);
  guint after_balance =
      cpt_bank_has (self, CPT_ROLE_BALANCE) ? self->columns[CPT_ROLE_BALANCE].column + 1 : n_columns;

  if (!cpt_bank_has (self, CPT_ROLE_AMOUNT))
    return;
  if (!cpt_bank_has (self, CPT_ROLE_SIGN) && !sign->is_chosen && !has_signed_amount (self))
    for (guint column = 0; column < n_columns && !cpt_bank_has (self, CPT_ROLE_SIGN); column++)
      if (column != after_balance && !cpt_bank_is_taken (self, column) && holds_signs (self, column, TRUE))
        *sign = (CptColumnMatch){ column, CPT_NO_COLUMN };
  if (!cpt_bank_has (self, CPT_ROLE_SIGN) || after_balance == n_columns ||
      cpt_bank_is_taken (self, after_balance) || !holds_signs (self, after_balance, FALSE))
    return;
  self->balance_sign_column = after_balance;
  if (sign->rival == after_balance)
    sign->rival = CPT_NO_COLUMN;
}

/* Whether some purchase has another figure in @column than its amount, and does not say in what currency. */
static gboolean
needs_currency (const CptBankSheet *self, guint column)
{
  for (guint row = self->first_row; row < MIN (cpt_table_get_n_rows (self->table), SAMPLE_ROWS); row++)
    {
      CptCellAmount foreign, own = { 0 };

      if (!cpt_cell_amount_parse (cpt_table_get_text (self->table, row, column),
                                  cpt_table_get_kind (self->table, row, column), &foreign))
        continue;
      for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_CREDIT && own.digits == 0; role++)
        cpt_bank_parse_amount (self, row, role, &own);
      if (*foreign.currency == '\0' && foreign.digits != 0 && ABS (foreign.digits) != ABS (own.digits))
        return TRUE;
    }
  return FALSE;
}

/* The currency of a purchase abroad is not that of the account. */
static void
find_currency (CptBankSheet *self)
{
  static GRegex *foreign_amount, *named;
  const char *pattern = "(?i)^(?!.*(montant|importe|amount)).*(devise|monnaie|divisa|moneda|currency|ccy)";
  CptColumnMatch *currency = &self->columns[CPT_ROLE_CURRENCY];

  if (!cpt_bank_has (self, CPT_ROLE_CURRENCY) || currency->is_chosen || currency->rank == 0)
    return;

  guint foreign = find_header (self, &foreign_amount, FOREIGN_AMOUNT, 0);
  if (foreign == CPT_NO_COLUMN || cpt_bank_is_taken (self, foreign))
    return;

  guint first = find_header (self, &named, pattern, 0);
  if (currency->rival != CPT_NO_COLUMN && currency->column == foreign + 1)
    currency->column = currency->rival;
  else if (first == currency->column && find_header (self, &named, pattern, first + 1) == CPT_NO_COLUMN &&
           needs_currency (self, foreign))
    currency->column = CPT_NO_COLUMN;
}

static void
find_cents (CptBankSheet *self)
{
  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_FEE; role++)
    self->is_in_cents[role] = cpt_header_counts_cents (cpt_bank_get_header (self, role));
}

void
cpt_bank_find_qualifiers (CptBankSheet *self)
{
  if (self->header != CPT_NO_ROW)
    {
      find_overdraft (self);
      find_currency (self);
      find_cents (self);
    }
  find_signs (self);
}
