/* How the books write their dates and amounts, and the amount of a row. */

#include <glib/gi18n.h>
#include <string.h>

#include "formats/cpt-book-table-private.h"
#include "formats/cpt-table-notation.h"

typedef struct
{
  CptNotation notation;
  gboolean has_side; /* an amount ends with D or C */
  guint n_negative[CPT_N_BOOK_ROLES], n_positive[CPT_N_BOOK_ROLES];
} Survey;

gboolean
cpt_book_parse_amount (const CptBookSheet *self, guint row, CptBookRole role, CptCellAmount *amount)
{
  const char *text = cpt_book_cell (self, row, role);

  if (*text == '\0' || !cpt_cell_amount_parse (
                           text, cpt_table_get_kind (self->table, row, self->columns[role].column), amount))
    return FALSE;
  if (self->is_in_cents[role])
    cpt_cell_amount_take_as_cents (amount);
  return TRUE;
}

static void
survey_row (CptBookSheet *self, Survey *survey, guint row)
{
  const char *currency = cpt_book_cell (self, row, CPT_BOOK_CURRENCY);
  guint line = cpt_table_get_line (self->table, row);
  CptCellAmount amount;

  cpt_notation_see_date (&survey->notation, cpt_book_cell (self, row, CPT_BOOK_DATE), line);
  if (*self->currency == '\0' && *currency != '\0')
    cpt_cell_currency_parse (currency, strlen (currency), self->currency);
  for (CptBookRole role = CPT_BOOK_AMOUNT; role <= CPT_BOOK_CREDIT; role++)
    if (cpt_book_parse_amount (self, row, role, &amount))
      {
        cpt_notation_see_amount (&survey->notation, &amount, cpt_book_cell (self, row, role), line);
        if (!cpt_book_has (self, CPT_BOOK_AMOUNT) &&
            cpt_cell_is_day (cpt_book_cell (self, row, CPT_BOOK_DATE)))
          {
            survey->n_negative[role] += amount.digits < 0;
            survey->n_positive[role] += amount.digits > 0;
          }
        survey->has_side = survey->has_side || amount.has_side;
        if (*self->currency == '\0' && !(strchr (cpt_book_cell (self, row, role), '$') != NULL &&
                                         cpt_record_has (self->hints, "currency")))
          memcpy (self->currency, amount.currency, sizeof self->currency);
      }
}

static gboolean
decide_dates (CptBookSheet *self, CptNotation *notation, GError **error)
{
  g_autofree char *header =
      self->header != G_MAXUINT ? cpt_table_join_row (self->table, self->header) : g_strdup ("");
  guint column = self->columns[CPT_BOOK_DATE].column;
  guint swapped = cpt_notation_find_swapped_date (notation, self->table, self->header + 1, column);

  /* No country writes both a decimal comma and the month first. */
  notation->is_european = (notation->has_comma && !notation->has_point) ||
                          strstr (cpt_book_cell (self, self->header, CPT_BOOK_DEBIT), "é") != NULL;
  if (!cpt_notation_check_years (self->hints, self->table, self->header + 1, column, error) ||
      !cpt_notation_decide_order (notation, self->hints, header, &self->is_month_first, error))
    return FALSE;
  if (self->is_month_first && !cpt_record_has (self->hints, "date-order"))
    cpt_book_warn (self, 0, "%s", _ ("The dates are read with the month first."));
  if (swapped != 0)
    cpt_book_warn (
        self, swapped, "%s",
        _ ("Some dates are date cells and others are text, so a spreadsheet may have swapped days and months."));
  return TRUE;
}

static gboolean
decide_sides (CptBookSheet *self, const Survey *survey, GError **error)
{
  gboolean has_sides =
      survey->has_side || !cpt_book_has (self, CPT_BOOK_AMOUNT) || cpt_book_has (self, CPT_BOOK_SIGN);

  self->debit_sign =
      !self->names_directions && cpt_record_is (self->hints, "debit-means", "money-in") ? 1 : -1;
  self->factors[CPT_BOOK_DEBIT] = self->debit_sign;
  self->factors[CPT_BOOK_CREDIT] = -self->debit_sign;

  /* Money out may be written with its minus throughout. Among positive ones, a minus is a reversal. */
  CptBookRole out = self->debit_sign < 0 ? CPT_BOOK_DEBIT : CPT_BOOK_CREDIT;
  if (survey->n_negative[out] > survey->n_positive[out])
    self->factors[out] = 1;
  if (survey->n_negative[out] > 0 && survey->n_positive[out] > 0)
    cpt_book_warn (
        self, 0, "%s",
        _ ("Some of the money out has a minus sign and some has none. The rarer kind is read as money that came back."));
  return !has_sides || self->names_directions || cpt_record_has (self->hints, "debit-means") ||
         cpt_hints_ask (
             self->hints, "debit-means", error,
             _ ("The table has debits and credits. Is a debit money in, as in the ledger of a bank account, or money out, as on the bank’s statement?"));
}

static void
decide_currency (CptBookSheet *self, const char *fallback)
{
  g_autofree char *given = g_ascii_strup (
      cpt_record_has (self->hints, "currency") ? cpt_record_get_text (self->hints, "currency") : fallback,
      -1);

  if (*self->currency == '\0')
    g_strlcpy (self->currency, given, sizeof self->currency);
  else if (cpt_record_has (self->hints, "currency") && !g_str_equal (self->currency, given))
    cpt_book_warn (self, 0, _ ("The table is in %s, which is kept instead of %s."), self->currency, given);
}

gboolean
cpt_book_survey (CptBookSheet *self, const char *currency, GError **error)
{
  Survey survey = { 0 };

  for (CptBookRole role = CPT_BOOK_AMOUNT; role <= CPT_BOOK_CREDIT && *self->currency == '\0'; role++)
    cpt_header_get_currency (cpt_book_cell (self, self->header, role), self->currency);
  /* Beside "Amount (EUR)", a currency is that of the invoice. */
  if (*self->currency != '\0' && !self->columns[CPT_BOOK_CURRENCY].is_chosen)
    self->columns[CPT_BOOK_CURRENCY].column = CPT_NO_COLUMN;
  for (guint row = self->header + 1; row < cpt_table_get_n_rows (self->table); row++)
    {
      if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
        return FALSE;
      survey_row (self, &survey, row);
    }
  decide_currency (self, currency);
  return decide_sides (self, &survey, error) && decide_dates (self, &survey.notation, error) &&
         cpt_notation_decide_mark (&survey.notation, self->hints, &self->decimal_mark, error);
}

static gboolean
check_currency (const CptBookSheet *self, guint row, const char *named, GError **error)
{
  char code[4];

  if (*named == '\0' || g_str_equal (named, self->currency))
    return TRUE;
  if (!cpt_cell_currency_parse (named, strlen (named), code))
    return cpt_book_fail (self, row, CPT_BOOK_CURRENCY, error,
                          _ ("“%s” is not a currency code, such as EUR."), named);
  return g_str_equal (code, self->currency) ||
         cpt_book_fail (
             self, row, CPT_BOOK_CURRENCY, error,
             _ ("This entry is in %s, and the table in %s. Save each currency as a file of its own."), code,
             self->currency);
}

/* @minor: (out): 0 for an empty cell. */
static gboolean
read_figure (const CptBookSheet *self, guint row, CptBookRole role, gint64 *minor, gboolean *has_side,
             GError **error)
{
  const char *text = cpt_book_cell (self, row, role);
  guint decimals = self->result->money_in.decimals;
  CptCellAmount amount;

  *minor = 0;
  if (*text == '\0' || cpt_cell_is_blank (text))
    return TRUE;
  if (!cpt_book_parse_amount (self, row, role, &amount) || (amount.has_side && role != CPT_BOOK_AMOUNT))
    return cpt_book_fail (self, row, role, error, _ ("“%s” is not an amount."), text);
  /* Many currencies are written "$". */
  if (!(strchr (text, '$') != NULL && g_str_has_suffix (self->currency, "D")) &&
      !check_currency (self, row, amount.currency, error))
    return FALSE;

  gboolean is_exact = cpt_cell_amount_to_minor (&amount, self->decimal_mark, decimals, minor);
  if (!is_exact && amount.decimals > decimals)
    return cpt_book_fail (self, row, role, error, _ ("“%s” has too many decimals for an amount in %s."), text,
                          self->currency);
  if (!is_exact || *minor > CPT_BOOKS_MAX_TURNOVER || *minor < -CPT_BOOKS_MAX_TURNOVER)
    return cpt_book_fail (self, row, role, error, _ ("The amount “%s” is too large."), text);
  *has_side = amount.has_side;
  return TRUE;
}

gboolean
cpt_book_read_amount (const CptBookSheet *self, guint row, gboolean may_net, gint64 *amount, GError **error)
{
  const char *word = cpt_book_cell (self, row, CPT_BOOK_SIGN);
  gint64 minors[CPT_BOOK_CREDIT + 1];
  gboolean has_side = FALSE;

  for (CptBookRole role = CPT_BOOK_AMOUNT; role <= CPT_BOOK_CREDIT; role++)
    if (!read_figure (self, row, role, &minors[role], &has_side, error))
      return FALSE;
  if (!check_currency (self, row, cpt_book_cell (self, row, CPT_BOOK_CURRENCY), error))
    return FALSE;
  if (minors[CPT_BOOK_DEBIT] != 0 && minors[CPT_BOOK_CREDIT] != 0 && !may_net)
    return cpt_book_fail (self, row, CPT_BOOK_DEBIT, error, _ ("The row has both a debit and a credit."));

  if (!cpt_book_has (self, CPT_BOOK_AMOUNT))
    *amount = minors[CPT_BOOK_DEBIT] * self->factors[CPT_BOOK_DEBIT] +
              minors[CPT_BOOK_CREDIT] * self->factors[CPT_BOOK_CREDIT];
  else if (has_side)
    *amount = -minors[CPT_BOOK_AMOUNT] * self->debit_sign;
  else if (cpt_book_has (self, CPT_BOOK_SIGN))
    *amount = -minors[CPT_BOOK_AMOUNT] * cpt_cell_read_side (word) * self->debit_sign;
  else
    *amount = minors[CPT_BOOK_AMOUNT];
  return *amount != 0 || minors[CPT_BOOK_AMOUNT] == 0 ||
         cpt_book_fail (self, row, CPT_BOOK_SIGN, error, _ ("“%s” says neither debit nor credit."), word);
}
