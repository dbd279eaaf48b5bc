/* Dates of birth, in the many ways that a spreadsheet writes them. */

#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-cell-date.h"

#define EXCEL_EPOCH 18991230
/* A month-first date among this many that can only be day-first is taken for a slip. */
#define SLIP_RATIO 20

/* A time of midnight is set aside. Every customer is under a hundred, so two digits name one year. */
static gboolean
split (const char *text, CptDateParts *parts)
{
  guint seconds;

  if (!cpt_cell_date_split_with_time (text, parts, &seconds) || seconds != 0)
    return FALSE;
  if (parts->has_short_year)
    {
      guint now = cpt_date_year (cpt_date_today ());

      parts->year = now - (now - parts->year) % 100;
    }
  return TRUE;
}

static gboolean
is_only_month_first (const CptDateParts *parts)
{
  return !parts->is_certain && parts->second > 12 &&
         cpt_date_make (parts->year, parts->first, parts->second) != 0;
}

static char *
doubt_header (CptImport *self)
{
  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    {
      const char *header = cpt_table_get_text (self->table, self->header, column);
      g_autofree char *key = cpt_text_key (header);

      if (self->columns[column].field == CPT_IMPORT_BIRTH_DATE &&
          g_regex_match_simple ("mm(dd|jj)(yy|aa)", key, 0, 0))
        return g_strdup_printf (_ ("The header “%s” puts the month before the day."), header);
    }
  return NULL;
}

void
cpt_import_survey_dates (CptImport *self)
{
  g_autofree char *example = NULL;
  guint n_day_first = 0, n_month_first = 0;

  if (cpt_json_get (self->choices, "date-order") != NULL)
    return;
  for (guint row = self->header + 1; row < cpt_table_get_n_rows (self->table); row++)
    for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
      {
        CptDateParts parts;

        if (self->columns[column].field != CPT_IMPORT_BIRTH_DATE ||
            !split (cpt_table_get_text (self->table, row, column), &parts) || parts.is_certain)
          continue;
        n_day_first += parts.first > 12;
        if (is_only_month_first (&parts) && n_month_first++ == 0)
          example = g_strdup_printf (
              _ ("This column seems to put the month before the day, as line %u has “%s”."),
              cpt_table_get_line (self->table, row), cpt_table_get_text (self->table, row, column));
      }
  if (n_month_first > 0 && n_month_first * SLIP_RATIO > n_day_first)
    self->date_doubt = g_steal_pointer (&example);
  else if (n_day_first == 0)
    self->date_doubt = doubt_header (self);
}

/* A date cell that lost its format shows its number of days. */
static CptDate
read_day_number (CptImportCell *cell)
{
  CptDate date = cpt_date_add_days (EXCEL_EPOCH, (int) g_ascii_strtoull (cell->text, NULL, 10));
  g_autofree char *typed = cpt_date_to_typed (date);

  cell->problem.message =
      g_strdup_printf (_ ("“%s” was read as a spreadsheet’s day number: %s."), cell->text, typed);
  return date;
}

static const char *
get_month_first_advice (CptImport *self)
{
  return cpt_json_get_boolean (self->choices, "names-options", FALSE)
             ? _ ("If the whole file puts the month first, add --date-order month.")
             : _ ("If the whole file puts the month first, choose “Month first” under Columns, Order of the dates.");
}

/* @cause: (transfer full) */
static void
refuse_order (CptImport *self, CptImportCell *cell, char *cause)
{
  cell->problem = (CptProblem){ TRUE, g_strjoin (" ", cause, get_month_first_advice (self), NULL) };
  g_free (cause);
}

static CptDate
read_written (CptImport *self, CptImportCell *cell)
{
  CptDateParts parts;

  if (!split (cell->text, &parts))
    return 0;
  if (parts.is_certain || cell->is_corrected)
    return cpt_date_make (parts.year, parts.second, parts.first);
  if (g_strcmp0 (cpt_json_get_string (self->choices, "date-order"), "month") == 0)
    {
      if (parts.first > 12)
        cell->problem =
            (CptProblem){ TRUE, g_strdup_printf (_ ("“%s” does not start with a month."), cell->text) };
      return cpt_date_make (parts.year, parts.first, parts.second);
    }
  if (self->date_doubt != NULL && parts.first <= 12 && parts.second <= 12 && parts.first != parts.second)
    refuse_order (self, cell,
                  g_strdup_printf (_ ("“%s” can be read in two ways. %s"), cell->text, self->date_doubt));
  else if (is_only_month_first (&parts))
    refuse_order (self, cell, g_strdup_printf (_ ("“%s” has the month before the day."), cell->text));
  return cpt_date_make (parts.year, parts.second, parts.first);
}

/* What is no date stays as it is, for the draft to say why. */
void
cpt_import_read_date (CptImport *self, CptImportCell *cell)
{
  CptDate date = cell->kind == CPT_CELL_DATE ? cpt_date_from_iso (cell->text)
                 : cpt_text_is_digits (cell->text) && strlen (cell->text) == 5 ? read_day_number (cell)
                                                                               : read_written (self, cell);

  if (date == 0 || cell->problem.blocks)
    return;
  g_free (cell->text);
  cell->text = cpt_date_to_typed (date);
}
