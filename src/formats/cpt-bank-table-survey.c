/* What only the whole table can tell: whether the day comes first, the decimal mark, and how a debit is
 * written. What nothing decides is asked. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>

#include "formats/cpt-table-notation.h"

#define SAMPLE_ROWS 200

typedef struct
{
  CptNotation notation;
  gboolean has_sign;
  guint n_negative_debits, n_positive_debits;
} Survey;

static void
survey_amount (const CptBankSheet *self, Survey *survey, guint row, CptBankRole role)
{
  CptCellAmount amount;

  if (!cpt_bank_parse_amount (self, row, role, &amount))
    return;
  cpt_notation_see_amount (&survey->notation, &amount, cpt_bank_cell (self, row, role),
                           cpt_bank_line (self, row));
  if ((role != CPT_ROLE_DEBIT && role != CPT_ROLE_AMOUNT) || !cpt_bank_is_dated (self, row) ||
      cpt_judge_label (cpt_bank_cell (self, row, CPT_ROLE_LABEL)) == CPT_SUMMARY_SURE)
    return;
  survey->has_sign = survey->has_sign || amount.has_sign;
  if (role == CPT_ROLE_DEBIT || (cpt_bank_has (self, CPT_ROLE_SIGN) &&
                                 cpt_cell_read_side (cpt_bank_cell (self, row, CPT_ROLE_SIGN)) < 0))
    {
      survey->n_negative_debits += amount.digits < 0;
      survey->n_positive_debits += amount.digits > 0;
    }
}

static void
survey_row (const CptBankSheet *self, Survey *survey, guint row)
{
  for (CptBankRole role = CPT_ROLE_DATE; role <= CPT_ROLE_VALUE_DATE; role++)
    cpt_notation_see_date (&survey->notation, cpt_bank_cell (self, row, role), cpt_bank_line (self, row));
  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_FEE; role++)
    survey_amount (self, survey, row, role);
}

static void
survey_heading (const CptBankSheet *self, Survey *survey)
{
  for (guint row = 0; row < self->first_row; row++)
    {
      g_autofree char *text = cpt_table_join_row (self->table, row);
      g_autoptr (GPtrArray) dates = cpt_find_dates (text);

      for (guint i = 0; i < dates->len; i++)
        cpt_notation_see_date (&survey->notation, g_ptr_array_index (dates, i), 0);
    }
}

static gboolean
decide_dates (CptBankSheet *self, Survey *survey, GError **error)
{
  static GRegex *accent;
  g_autofree char *header =
      self->header != CPT_NO_ROW ? cpt_table_join_row (self->table, self->header) : g_strdup ("");

  if (!cpt_notation_proves_order (&survey->notation))
    survey_heading (self, survey);
  survey->notation.is_european =
      self->header != CPT_NO_ROW &&
      cpt_cell_matches (&accent, "[éÉ]", cpt_bank_cell (self, self->header, CPT_ROLE_DEBIT));
  return cpt_notation_decide_order (&survey->notation, self->hints, header, &self->is_month_first, error);
}

static void
check_swapped_dates (const CptBankSheet *self, const Survey *survey)
{
  guint swapped = cpt_notation_find_swapped_date (&survey->notation, self->table, self->first_row,
                                                  self->columns[CPT_ROLE_DATE].column);

  if (swapped != 0)
    cpt_statement_file_warn (
        self->file, "doubtful-date", swapped, "%s",
        _ ("Some dates are date cells and others are text, so a spreadsheet may have swapped days and months. Use the file as the bank gave it."));
}

/* A card issuer writes what is owed: purchases are positive, and a payment received is negative.
 * Returns: the row of such a payment, or CPT_NO_ROW. */
static guint
find_negative_receipt (const CptBankSheet *self)
{
  static GRegex *receipt;
  guint found = CPT_NO_ROW;
  CptCellAmount amount;

  if (cpt_bank_has (self, CPT_ROLE_SIGN) || cpt_bank_has (self, CPT_ROLE_BALANCE))
    return CPT_NO_ROW;
  for (guint row = self->first_row; row < MIN (cpt_table_get_n_rows (self->table), SAMPLE_ROWS); row++)
    if (cpt_bank_parse_amount (self, row, CPT_ROLE_AMOUNT, &amount) &&
        cpt_cell_matches (
            &receipt,
            "(?i)^(payment received|(vir(ement)?|paiement)( sepa)? re[cç]u|(pago|transferencia) recibid|(payment|pr[eé]l[eè]vement automatique enregistr\\w+)\\W+(thank you|merci))",
            cpt_bank_cell (self, row, CPT_ROLE_LABEL)))
      {
        if (amount.digits > 0)
          return CPT_NO_ROW;
        found = amount.digits < 0 ? MIN (found, row) : found;
      }
  return found;
}

/* A debit whose sign goes against the others is a reversal, and a running balance will bear that out. */
static gboolean
decide_signs (CptBankSheet *self, const Survey *survey, GError **error)
{
  guint receipt = find_negative_receipt (self);

  self->is_signed =
      survey->has_sign || !cpt_bank_has (self, CPT_ROLE_AMOUNT) || cpt_bank_has (self, CPT_ROLE_SIGN);
  if (cpt_record_has (self->hints, "debits"))
    self->debit_factor = cpt_record_is (self->hints, "debits", "positive") ? -1 : 1;
  else if (survey->n_negative_debits > 0 && survey->n_positive_debits > 0 &&
           !cpt_bank_has (self, CPT_ROLE_BALANCE))
    return cpt_hints_ask (
        self->hints, "debits", error,
        _ ("Some debits have a minus sign and some have none, so one kind must be refunds. How is money out written?"));
  else if (receipt != CPT_NO_ROW)
    return cpt_hints_ask (
        self->hints, "debits", error,
        _ ("Line %u: “%s” has a minus sign, but seems to be money in. How is money out written?"),
        cpt_bank_line (self, receipt), cpt_bank_cell (self, receipt, CPT_ROLE_LABEL));
  else
    self->debit_factor = survey->n_positive_debits >= MAX (survey->n_negative_debits, 1) ? -1 : 1;
  return TRUE;
}

gboolean
cpt_bank_survey (CptBankSheet *self, GError **error)
{
  Survey survey = { 0 };

  for (guint row = self->first_row; row < cpt_table_get_n_rows (self->table); row++)
    {
      if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
        return FALSE;
      survey_row (self, &survey, row);
    }
  check_swapped_dates (self, &survey);
  return cpt_notation_check_years (self->hints, self->table, self->first_row,
                                   self->columns[CPT_ROLE_DATE].column, error) &&
         decide_dates (self, &survey, error) &&
         cpt_notation_decide_mark (&survey.notation, self->hints, &self->decimal_mark, error) &&
         decide_signs (self, &survey, error);
}
