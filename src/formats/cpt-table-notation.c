#include "formats/cpt-table-notation.h"

#include <glib/gi18n.h>

#include "formats/cpt-cell-date.h"

void
cpt_notation_see_date (CptNotation *self, const char *text, guint line)
{
  CptDateParts parts;

  if (!cpt_cell_day_split (text, &parts, &(guint){ 0 }) || parts.is_certain)
    return;
  self->n_day_first += parts.first > 12 && parts.second <= 12;
  self->n_month_first += parts.second > 12 && parts.first <= 12;
  if (line != 0 && self->doubtful_date == NULL && parts.first <= 12 && parts.second <= 12 &&
      parts.first != parts.second)
    {
      self->doubtful_date = text;
      self->doubtful_date_line = line;
    }
}

void
cpt_notation_see_amount (CptNotation *self, const CptCellAmount *amount, const char *text, guint line)
{
  self->has_comma = self->has_comma || amount->decimal_mark == ',';
  self->has_point = self->has_point || amount->decimal_mark == '.';
  if (amount->doubtful_mark != '\0' && self->doubtful_amount == NULL)
    {
      self->doubtful_amount = text;
      self->doubtful_amount_line = line;
    }
}

/* French and Spanish headers put the day first, and so does our own export in English. */
gboolean
cpt_notation_decide_order (const CptNotation *self, gpointer hints, const char *header,
                           gboolean *is_month_first, GError **error)
{
  static GRegex *month_first, *day_first;

  *is_month_first = FALSE;
  if (cpt_record_has (hints, "date-order"))
    *is_month_first = cpt_record_is (hints, "date-order", "month-first");
  /* A date that goes against the others is then refused, by its line. */
  else if (cpt_notation_proves_order (self))
    *is_month_first = self->n_month_first > self->n_day_first;
  else if (cpt_cell_matches (&month_first, "\\bmm\\W?(dd|jj)\\W?(yy|aa)", header))
    *is_month_first = TRUE;
  else if (
      self->doubtful_date != NULL && !self->is_european &&
      !cpt_cell_matches (
          &day_first,
          "\\b(dd|jj)\\W?mm|\\b(libelle|intitule|montant|solde|valeur|devise|compta|date ?op|date de|sens\\b|euros|fecha|importe\\b|concepto|saldo|debe\\b|cargo|descripcion|operacion|entry number;reject code)",
          header))
    return cpt_hints_ask (
        hints, "date-order", error,
        _ ("Line %u: the date “%s” can be read in two ways. Does the day or the month come first?"),
        self->doubtful_date_line, self->doubtful_date);
  return TRUE;
}

gboolean
cpt_notation_decide_mark (const CptNotation *self, gpointer hints, char *mark, GError **error)
{
  *mark = '\0';
  if (cpt_record_has (hints, "decimal-mark"))
    *mark = cpt_record_is (hints, "decimal-mark", "comma") ? ',' : '.';
  else if (self->has_comma != self->has_point)
    *mark = self->has_comma ? ',' : '.';
  else if (self->doubtful_amount != NULL)
    return cpt_hints_ask (
        hints, "decimal-mark", error,
        _ ("Line %u: the amount “%s” can be read in two ways. Is the decimal mark a comma or a point?"),
        self->doubtful_amount_line, self->doubtful_amount);
  return TRUE;
}

/* In "26/03/04", a first number that stays while the years go by is the year. */
gboolean
cpt_notation_check_years (gpointer hints, CptTable *table, guint first_row, guint column, GError **error)
{
  guint low_day = G_MAXUINT, high_day = 0, low_year = G_MAXUINT, high_year = 0, last = 0;
  CptDateParts parts;

  if (cpt_record_has (hints, "date-order"))
    return TRUE;
  for (guint row = first_row; row < cpt_table_get_n_rows (table); row++)
    if (cpt_cell_day_split (cpt_table_get_text (table, row, column), &parts, &(guint){ 0 }))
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
         cpt_table_fail (table, last, "date-column", error,
                         _ ("The date “%s” may start with its year. Write the years with four digits."),
                         cpt_table_get_text (table, last, column));
}

guint
cpt_notation_find_swapped_date (const CptNotation *self, CptTable *table, guint first_row, guint column)
{
  guint swapped = 0;

  for (guint row = first_row; cpt_notation_proves_order (self) && row < cpt_table_get_n_rows (table); row++)
    {
      if (cpt_table_get_kind (table, row, column) != CPT_CELL_DATE)
        continue;

      CptDate date = cpt_cell_day_read (cpt_table_get_text (table, row, column), FALSE, NULL);
      if (cpt_date_day (date) > 12)
        return 0;
      if (swapped == 0 && cpt_date_day (date) != cpt_date_month (date))
        swapped = cpt_table_get_line (table, row);
    }
  return swapped;
}
