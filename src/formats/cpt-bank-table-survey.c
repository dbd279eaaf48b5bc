/* What only the whole table can tell: whether the day comes first, the decimal mark, and how a debit is
 * written. What nothing decides is asked. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>

#define SAMPLE_ROWS 200

typedef struct
{
  guint n_day_first, n_month_first;
  const char *doubtful_date;
  guint doubtful_date_row;
  gboolean has_comma, has_point;
  const char *doubtful_amount;
  guint doubtful_amount_row;
  gboolean has_sign;
  guint n_negative_debits, n_positive_debits;
} Survey;

/* Returns: whether @text could be read both ways. */
static gboolean
survey_date (Survey *survey, const char *text)
{
  CptDateParts parts;

  if (!cpt_bank_split_date (text, &parts, &(guint){ 0 }) || parts.is_certain)
    return FALSE;
  survey->n_day_first += parts.first > 12 && parts.second <= 12;
  survey->n_month_first += parts.second > 12 && parts.first <= 12;
  return parts.first <= 12 && parts.second <= 12 && parts.first != parts.second;
}

static void
survey_amount (const CptBankSheet *self, Survey *survey, guint row, CptBankRole role)
{
  CptCellAmount amount;

  if (!cpt_bank_parse_amount (self, row, role, &amount))
    return;
  survey->has_comma = survey->has_comma || amount.decimal_mark == ',';
  survey->has_point = survey->has_point || amount.decimal_mark == '.';
  if (amount.doubtful_mark != '\0' && survey->doubtful_amount == NULL)
    {
      survey->doubtful_amount = cpt_bank_cell (self, row, role);
      survey->doubtful_amount_row = row;
    }
  if ((role != CPT_ROLE_DEBIT && role != CPT_ROLE_AMOUNT) || !cpt_bank_is_dated (self, row) ||
      cpt_bank_judge_label (cpt_bank_cell (self, row, CPT_ROLE_LABEL)) == CPT_SUMMARY_SURE)
    return;
  survey->has_sign = survey->has_sign || amount.has_sign;
  if (role == CPT_ROLE_DEBIT || (cpt_bank_has (self, CPT_ROLE_SIGN) &&
                                 cpt_bank_read_sign (cpt_bank_cell (self, row, CPT_ROLE_SIGN)) < 0))
    {
      survey->n_negative_debits += amount.digits < 0;
      survey->n_positive_debits += amount.digits > 0;
    }
}

static void
survey_row (const CptBankSheet *self, Survey *survey, guint row)
{
  for (CptBankRole role = CPT_ROLE_DATE; role <= CPT_ROLE_VALUE_DATE; role++)
    if (survey_date (survey, cpt_bank_cell (self, row, role)) && survey->doubtful_date == NULL)
      {
        survey->doubtful_date = cpt_bank_cell (self, row, role);
        survey->doubtful_date_row = row;
      }
  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_FEE; role++)
    survey_amount (self, survey, row, role);
}

static void
survey_heading (const CptBankSheet *self, Survey *survey)
{
  for (guint row = 0; row < self->first_row; row++)
    {
      g_autofree char *text = cpt_bank_join_row (self, row);
      g_autoptr (GPtrArray) dates = cpt_bank_find_dates (text);

      for (guint i = 0; i < dates->len; i++)
        survey_date (survey, g_ptr_array_index (dates, i));
    }
}

/* French and Spanish headers put the day first, and so does our own export in English. */
static gboolean
decide_dates (CptBankSheet *self, Survey *survey, GError **error)
{
  static GRegex *month_first, *day_first, *accent;
  g_autofree char *header =
      self->header != CPT_NO_ROW ? cpt_bank_join_row (self, self->header) : g_strdup ("");

  if (survey->n_day_first + survey->n_month_first == 0)
    survey_heading (self, survey);
  if (cpt_record_has (self->hints, "date-order"))
    self->is_month_first = cpt_record_is (self->hints, "date-order", "month-first");
  /* A date that goes against the others is then refused, by its line. */
  else if (survey->n_day_first + survey->n_month_first > 0)
    self->is_month_first = survey->n_month_first > survey->n_day_first;
  else if (cpt_bank_matches (&month_first, "\\bmm\\W?(dd|jj)\\W?(yy|aa)", header))
    self->is_month_first = TRUE;
  else if (
      survey->doubtful_date != NULL &&
      !cpt_bank_matches (
          &day_first,
          "\\b(dd|jj)\\W?mm|\\b(libelle|intitule|montant|solde|valeur|devise|compta|date ?op|date de|sens\\b|euros|fecha|importe\\b|concepto|saldo|debe\\b|cargo|descripcion|operacion|entry number;reject code)",
          header) &&
      !(self->header != CPT_NO_ROW &&
        cpt_bank_matches (&accent, "[éÉ]", cpt_bank_cell (self, self->header, CPT_ROLE_DEBIT))))
    return cpt_bank_ask (
        "date-order", error,
        _ ("Line %u: the date “%s” can be read in two ways. Does the day or the month come first?"),
        cpt_bank_line (self, survey->doubtful_date_row), survey->doubtful_date);
  return TRUE;
}

/* A spreadsheet set for the other order makes date cells of the dates that it can misread, and leaves the
 * rest as text. */
static void
check_swapped_dates (const CptBankSheet *self, const Survey *survey)
{
  guint swapped = CPT_NO_ROW;

  if (survey->n_day_first + survey->n_month_first == 0)
    return;
  for (guint row = self->first_row; row < cpt_table_get_n_rows (self->table); row++)
    {
      if (cpt_table_get_kind (self->table, row, self->columns[CPT_ROLE_DATE].column) != CPT_CELL_DATE)
        continue;

      CptDate date = cpt_bank_read_date (self, cpt_bank_cell (self, row, CPT_ROLE_DATE), NULL);
      if (cpt_date_day (date) > 12)
        return;
      if (cpt_date_day (date) != cpt_date_month (date))
        swapped = MIN (swapped, row);
    }
  if (swapped != CPT_NO_ROW)
    cpt_statement_file_warn (
        self->file, "doubtful-date", cpt_bank_line (self, swapped), "%s",
        _ ("Some dates are date cells and others are text, so a spreadsheet may have swapped days and months. Use the file as the bank gave it."));
}

/* In "26/03/04", a first number that stays while the years go by is the year. */
static gboolean
check_short_years (const CptBankSheet *self, GError **error)
{
  guint low_day = G_MAXUINT, high_day = 0, low_year = G_MAXUINT, high_year = 0, last = 0;
  CptDateParts parts;

  if (cpt_record_has (self->hints, "date-order"))
    return TRUE;
  for (guint row = self->first_row; row < cpt_table_get_n_rows (self->table); row++)
    if (cpt_bank_split_date (cpt_bank_cell (self, row, CPT_ROLE_DATE), &parts, &(guint){ 0 }))
      {
        low_day = MIN (low_day, parts.first);
        high_day = MAX (high_day, parts.first);
        low_year = MIN (low_year, parts.year);
        high_year = MAX (high_year, parts.year);
        last = row;
        if (!parts.has_short_year || parts.is_certain || high_day > low_day + 1)
          return TRUE;
      }
  return high_year == 0 || high_year <= low_year + 1 || low_day <= 12 ||
         cpt_bank_fail (self, last, CPT_ROLE_DATE, error,
                        _ ("The date “%s” may start with its year. Write the years with four digits."),
                        cpt_bank_cell (self, last, CPT_ROLE_DATE));
}

static gboolean
decide_decimal_mark (CptBankSheet *self, const Survey *survey, GError **error)
{
  if (cpt_record_has (self->hints, "decimal-mark"))
    self->decimal_mark = cpt_record_is (self->hints, "decimal-mark", "comma") ? ',' : '.';
  else if (survey->has_comma != survey->has_point)
    self->decimal_mark = survey->has_comma ? ',' : '.';
  else if (survey->doubtful_amount != NULL)
    return cpt_bank_ask (
        "decimal-mark", error,
        _ ("Line %u: the amount “%s” can be read in two ways. Is the decimal mark a comma or a point?"),
        cpt_bank_line (self, survey->doubtful_amount_row), survey->doubtful_amount);
  return TRUE;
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
        cpt_bank_matches (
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
    return cpt_bank_ask (
        "debits", error,
        _ ("Some debits have a minus sign and some have none, so one kind must be refunds. How is money out written?"));
  else if (receipt != CPT_NO_ROW)
    return cpt_bank_ask (
        "debits", error,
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
  return check_short_years (self, error) && decide_dates (self, &survey, error) &&
         decide_decimal_mark (self, &survey, error) && decide_signs (self, &survey, error);
}
