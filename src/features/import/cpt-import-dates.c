/* Dates of birth, in the many ways that a spreadsheet writes them. */

#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"

#define EXCEL_EPOCH 18991230
/* A month-first date among this many that can only be day-first is taken for a slip. */
#define SLIP_RATIO 20

/* Whatever is not year-first or spelled out has its day and month in the order of the file. */
typedef struct
{
  guint first;
  guint second;
  guint year;
  gboolean is_certain; /* that @first is the day */
} Parts;

/* Returns: 1 to 12 for a word that starts the names of just one month; else 0. */
static guint
find_month (const char *word)
{
  static const char *const names[] = { " janvier enero january",
                                       " fevrier febrero february",
                                       " mars marzo march",
                                       " avril abril april",
                                       " mai mayo",
                                       " juin junio june",
                                       " juillet julio july",
                                       " aout agosto august",
                                       " septembre septiembre setiembre september",
                                       " octobre octubre october",
                                       " novembre noviembre november",
                                       " decembre diciembre december" };
  g_autofree char *start = g_strconcat (" ", word, NULL);
  guint month = 0;

  for (guint i = 0; strlen (word) >= 3 && i < G_N_ELEMENTS (names); i++)
    if (strstr (names[i], start) != NULL)
      {
        if (month != 0)
          return 0;
        month = i + 1;
      }
  return month;
}

/* Every customer is under a hundred, so two digits name one year. */
static guint
read_year (const char *digits)
{
  guint year = g_ascii_strtoull (digits, NULL, 10);

  if (strlen (digits) != 2)
    return strlen (digits) == 4 ? year : 0;

  guint now = cpt_date_year (cpt_date_today ());
  return now - (now - year) % 100;
}

static guint
read_small (const char *digits)
{
  return strlen (digits) <= 2 ? g_ascii_strtoull (digits, NULL, 10) : 0;
}

/* 19850929, 29091985, or 5031985 once its zero is dropped. */
static gboolean
split_digits (const char *digits, Parts *parts)
{
  guint number = g_ascii_strtoull (digits, NULL, 10);

  if (strlen (digits) != 7 && strlen (digits) != 8)
    return FALSE;
  if (number % 10000 < 1900)
    *parts = (Parts){ number % 100, number / 100 % 100, number / 10000, TRUE };
  else
    *parts = (Parts){ number / 1000000, number / 10000 % 100, number % 10000 };
  return parts->year >= 1900;
}

/* Returns: (transfer full): the words and numbers of @text, up to a time of midnight. */
static GStrv
split_words (const char *text)
{
  static GRegex *midnight;
  g_autofree char *folded = cpt_text_fold (text);
  g_autofree char *day = NULL;

  cpt_regex_keep (&midnight, "[t ](0?0:00(:00([.,]0+)?)? ?(z|[+-][0-9]{2}:?[0-9]{2})?|12:00(:00)? am)$");
  day = strchr (folded, ':') != NULL ? g_regex_replace_literal (midnight, folded, -1, 0, "", 0, NULL)
                                     : g_steal_pointer (&folded);
  return g_strsplit_set (day, " /-.,", -1);
}

static gboolean
split (const char *text, Parts *parts)
{
  static const char *const fillers[] = { "",       "de",       "del",      "le",      "of",
                                         "lundi",  "mardi",    "mercredi", "jeudi",   "vendredi",
                                         "samedi", "dimanche", "lunes",    "martes",  "miercoles",
                                         "jueves", "viernes",  "sabado",   "domingo", NULL };
  g_auto (GStrv) words = split_words (text);
  const char *numbers[3];
  guint n_numbers = 0, month = 0;

  for (char **word = words; *word != NULL; word++)
    {
      gboolean is_number = cpt_text_is_digits (*word) || g_str_equal (*word, "1er");

      if (is_number && n_numbers < G_N_ELEMENTS (numbers))
        numbers[n_numbers++] = g_str_equal (*word, "1er") ? "1" : *word;
      else if (!g_strv_contains (fillers, *word) && (month != 0 || (month = find_month (*word)) == 0))
        return FALSE;
    }
  if (n_numbers == 1 && month == 0)
    return split_digits (numbers[0], parts);
  if (n_numbers != (month != 0 ? 2 : 3))
    return FALSE;

  gboolean is_year_first = strlen (numbers[0]) == 4;
  *parts = (Parts){ read_small (numbers[is_year_first ? n_numbers - 1 : 0]),
                    month != 0 ? month : read_small (numbers[1]),
                    read_year (numbers[is_year_first ? 0 : n_numbers - 1]), is_year_first || month != 0 };
  return parts->year != 0;
}

static gboolean
is_only_month_first (const Parts *parts)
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
        Parts parts;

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

static CptDate
read_written (CptImport *self, CptImportCell *cell)
{
  Parts parts;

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
    cell->problem = (CptProblem){ TRUE, g_strdup_printf (_ ("“%s” can be read in two ways. %s"), cell->text,
                                                         self->date_doubt) };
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
