/* What only the whole table can tell: whether the day comes first, the decimal mark, and how a debit is
 * written. What nothing decides is asked. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>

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
          "\\b(dd|jj)\\W?mm|\\b(libelle|intitule|montant|solde|valeur|devise|compta|date ?op|date de|sens\\b|euros|fecha|importe\\b|concepto|saldo|debe\\b|cargo|descripcion|operacion)",
          header) &&
      !(self->header != CPT_NO_ROW &&
        cpt_bank_matches (&accent, "[éÉ]", cpt_bank_cell (self, self->header, CPT_ROLE_DEBIT))))
    return cpt_bank_ask (
        "date-order", error,
        _ ("Line %u: the date “%s” can be read in two ways. Does the day or the month come first?"),
        cpt_bank_line (self, survey->doubtful_date_row), survey->doubtful_date);
  return TRUE;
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

/* A debit whose sign goes against the others is a reversal, and a running balance will bear that out. */
static gboolean
decide_signs (CptBankSheet *self, const Survey *survey, GError **error)
{
  self->is_signed =
      survey->has_sign || !cpt_bank_has (self, CPT_ROLE_AMOUNT) || cpt_bank_has (self, CPT_ROLE_SIGN);
  if (cpt_record_has (self->hints, "debits"))
    self->debit_factor = cpt_record_is (self->hints, "debits", "positive") ? -1 : 1;
  else if (survey->n_negative_debits > 0 && survey->n_positive_debits > 0 &&
           !cpt_bank_has (self, CPT_ROLE_BALANCE))
    return cpt_bank_ask (
        "debits", error,
        _ ("Some debits have a minus sign and some have none, so one kind must be refunds. How is money out written?"));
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
  return decide_dates (self, &survey, error) && decide_decimal_mark (self, &survey, error) &&
         decide_signs (self, &survey, error);
}
