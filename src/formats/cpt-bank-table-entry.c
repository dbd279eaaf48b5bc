/* One row of a bank's table as a movement: its dates, its currency and its signed amount. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_BALANCES_ASKED 8

void
cpt_bank_get_default_currency (const CptBankSheet *sheet, const CptBankNotes *notes, char currency[4])
{
  const char *code = *sheet->currency != '\0' ? sheet->currency : notes->currency;

  if (*code == '\0' && cpt_record_has (sheet->hints, "currency"))
    code = cpt_record_get_text (sheet->hints, "currency");
  for (guint i = 0; *code == '\0' && i < MIN (notes->balances->len, MAX_BALANCES_ASKED); i++)
    code = g_array_index (notes->balances, CptStatedBalance, i).amount.currency;
  memcpy (currency, cpt_money_make (0, *code != '\0' ? code : "EUR").currency, 4);
}

static gboolean
read_currency (const CptBankSheet *sheet, const CptBankNotes *notes, guint row, const CptCellAmount *amounts,
               char currency[4], GError **error)
{
  const char *named = cpt_bank_cell (sheet, row, CPT_ROLE_CURRENCY);

  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_BALANCE; role++)
    {
      /* Many currencies are written "$". */
      if (*amounts[role].currency == '\0' || (role == CPT_ROLE_BALANCE && *named != '\0') ||
          (strchr (cpt_bank_cell (sheet, row, role), '$') != NULL &&
           (*named != '\0' || *sheet->currency != '\0' || *notes->currency != '\0' ||
            cpt_record_has (sheet->hints, "currency"))))
        continue;
      memcpy (currency, amounts[role].currency, 4);
      return TRUE;
    }
  /* Beside "Amount (EUR)", a currency is that of the purchase. */
  if (*named != '\0' && (*sheet->currency == '\0' || sheet->columns[CPT_ROLE_CURRENCY].is_chosen))
    return cpt_cell_currency_parse (named, strlen (named), currency) ||
           cpt_bank_fail (sheet, row, CPT_ROLE_CURRENCY, error,
                          _ ("“%s” is not a currency code, such as EUR."), named);
  return TRUE;
}

/* @minors: by role; 0 for an empty cell. */
static gboolean
read_figures (const CptBankSheet *sheet, const CptBankNotes *notes, guint row, gint64 *minors,
              char currency[4], GError **error)
{
  CptCellAmount amounts[CPT_ROLE_FEE + 1] = { 0 };

  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_FEE; role++)
    if (!cpt_cell_is_blank (cpt_bank_cell (sheet, row, role)) &&
        !cpt_bank_parse_amount (sheet, row, role, &amounts[role]))
      return cpt_bank_fail (sheet, row, role, error, _ ("“%s” is not an amount."),
                            cpt_bank_cell (sheet, row, role));
  if (!read_currency (sheet, notes, row, amounts, currency, error))
    return FALSE;

  guint decimals = cpt_currency_decimals (currency);
  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_FEE; role++)
    {
      gboolean is_exact =
          cpt_cell_amount_to_minor (&amounts[role], sheet->decimal_mark, decimals, &minors[role]);

      if (!is_exact && amounts[role].decimals > decimals)
        return cpt_bank_fail (sheet, row, role, error, _ ("“%s” has too many decimals for an amount in %s."),
                              cpt_bank_cell (sheet, row, role), currency);
      if (!is_exact || minors[role] > CPT_BANK_MAX_MINOR || minors[role] < -CPT_BANK_MAX_MINOR)
        return cpt_bank_fail (sheet, row, role, error, _ ("The amount “%s” is too large."),
                              cpt_bank_cell (sheet, row, role));
    }
  return TRUE;
}

static gboolean
sign_amount (const CptBankSheet *sheet, guint row, const gint64 *minors, gint64 *amount, GError **error)
{
  const char *word = cpt_bank_cell (sheet, row, CPT_ROLE_SIGN);
  int sign = cpt_bank_has (sheet, CPT_ROLE_SIGN) ? cpt_cell_read_side (word) : -1;

  if (minors[CPT_ROLE_DEBIT] != 0 && minors[CPT_ROLE_CREDIT] != 0)
    return cpt_bank_fail (sheet, row, CPT_ROLE_DEBIT, error, _ ("The row has both a debit and a credit."));
  if (sign == 0 && minors[CPT_ROLE_AMOUNT] != 0)
    return cpt_bank_fail (sheet, row, CPT_ROLE_SIGN, error, _ ("“%s” says neither debit nor credit."), word);
  *amount = minors[CPT_ROLE_CREDIT] + minors[CPT_ROLE_DEBIT] * sheet->debit_factor +
            minors[CPT_ROLE_AMOUNT] * (sign < 0 ? sheet->debit_factor : 1);
  return TRUE;
}

static gboolean
read_dates (const CptBankSheet *sheet, guint row, CptBankEntry *entry, GError **error)
{
  const char *booked = cpt_bank_cell (sheet, row, CPT_ROLE_DATE),
             *value = cpt_bank_cell (sheet, row, CPT_ROLE_VALUE_DATE);

  entry->date = cpt_bank_read_date (sheet, booked, &entry->seconds);
  entry->value_date = cpt_bank_read_date (sheet, value, NULL);
  if (entry->date != 0 && (entry->value_date != 0 || cpt_cell_is_blank (value)))
    return TRUE;
  if (*booked == '\0')
    return cpt_bank_fail (sheet, row, CPT_ROLE_DATE, error, _ ("The row has an amount but no date."));
  return cpt_bank_fail (sheet, row, entry->date == 0 ? CPT_ROLE_DATE : CPT_ROLE_VALUE_DATE, error,
                        _ ("“%s” is not a date."), entry->date == 0 ? booked : value);
}

gboolean
cpt_bank_read_entry (const CptBankSheet *sheet, const CptBankNotes *notes, guint row, CptBankEntry *entry,
                     char currency[4], GError **error)
{
  gint64 minors[CPT_ROLE_FEE + 1] = { 0 };

  *entry = (CptBankEntry){ .row = row,
                           .has_balance = !cpt_cell_is_blank (cpt_bank_cell (sheet, row, CPT_ROLE_BALANCE)) };
  if (sheet->spill_column != CPT_NO_COLUMN &&
      cpt_table_get_kind (sheet->table, row, sheet->spill_column) == CPT_CELL_TEXT &&
      cpt_cell_amount_parse (cpt_table_get_text (sheet->table, row, sheet->spill_column), CPT_CELL_TEXT,
                             &(CptCellAmount){ 0 }))
    return cpt_bank_fail (
        sheet, row, CPT_N_ROLES, error,
        _ ("The row has more cells than the header, so its amounts may be in the wrong columns."));
  if (!read_dates (sheet, row, entry, error) || !read_figures (sheet, notes, row, minors, currency, error) ||
      !sign_amount (sheet, row, minors, &entry->amount, error))
    return FALSE;
  entry->balance = minors[CPT_ROLE_BALANCE];
  entry->fee = ABS (minors[CPT_ROLE_FEE]);
  return TRUE;
}
