#include "formats/cpt-cell-date.h"

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-table-private.h"

#define MAX_DATE_LENGTH 64
#define FIRST_YEAR 1970
#define LAST_YEAR 2099
/* A date cell that lost its format shows its number of days: these are from 2000 to 2064. */
#define FIRST_DAY_NUMBER 36526
#define LAST_DAY_NUMBER 60000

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

static guint
read_digits (const char **cursor, guint *number)
{
  const char *start = *cursor;

  for (*number = 0; g_ascii_isdigit (**cursor) && *cursor - start < 9; ++*cursor)
    *number = *number * 10 + (**cursor - '0');
  return *cursor - start;
}

/* 19850929, 29091985, or 5031985 once its zero is dropped. */
static gboolean
split_digits (guint number, guint length, CptDateParts *parts)
{
  if (length != 7 && length != 8)
    return FALSE;
  if (number % 10000 < 1900)
    *parts = (CptDateParts){ number % 100, number / 100 % 100, number / 10000, TRUE };
  else
    *parts = (CptDateParts){ number / 1000000, number / 10000 % 100, number % 10000 };
  return parts->year >= 1900;
}

/* @month: 0 when it is among the numbers. */
static gboolean
arrange (const guint *numbers, const guint *lengths, guint count, guint month, CptDateParts *parts)
{
  if (count == 1 && month == 0)
    return split_digits (numbers[0], lengths[0], parts);
  if (count != (month != 0 ? 2 : 3))
    return FALSE;

  gboolean is_year_first = lengths[0] == 4;
  guint year = is_year_first ? 0 : count - 1, day = is_year_first ? count - 1 : 0;
  *parts = (CptDateParts){ numbers[day], month != 0 ? month : numbers[1], numbers[year],
                           is_year_first || month != 0, lengths[year] == 2 };
  return (lengths[year] == 2 || (lengths[year] == 4 && parts->year != 0)) && lengths[day] <= 2 &&
         (month != 0 || lengths[1] <= 2);
}

/* Returns: (transfer full): the words of @text, folded. A month may touch its numbers, as in "03MAR2026". */
static GStrv
list_words (const char *text)
{
  static GRegex *month;
  g_autofree char *folded = cpt_text_fold (text);
  g_autofree char *spaced =
      g_regex_replace (cpt_regex_keep (&month, "(?<=\\d)[a-z]{3,}(?=\\d)"), folded, -1, 0, " \\0 ", 0, NULL);

  return g_strsplit_set (spaced, " /-.,", -1);
}

static gboolean
split_words (const char *text, CptDateParts *parts)
{
  static const char *const fillers[] = {
    "",         "de",       "del",     "le",       "of",      "lundi",     "mardi",     "mercredi",
    "jeudi",    "vendredi", "samedi",  "dimanche", "lunes",   "martes",    "miercoles", "jueves",
    "viernes",  "sabado",   "domingo", "monday",   "tuesday", "wednesday", "thursday",  "friday",
    "saturday", "sunday",   "mon",     "tue",      "wed",     "thu",       "fri",       "sat",
    "sun",      "a",        "at",      "las",      "|",       NULL
  };
  static const char *const endings[] = { "", "er", "st", "nd", "rd", "th", NULL };
  g_auto (GStrv) words = list_words (text);
  guint numbers[3], lengths[3], count = 0, month = 0;

  for (char **word = words; *word != NULL; word++)
    {
      const char *rest = *word;
      guint number, length = read_digits (&rest, &number);

      if (length > 0 && g_strv_contains (endings, rest) && count < G_N_ELEMENTS (numbers))
        {
          numbers[count] = number;
          lengths[count++] = length;
        }
      else if (!g_strv_contains (fillers, *word) && (month != 0 || (month = find_month (*word)) == 0))
        return FALSE;
    }
  return arrange (numbers, lengths, count, month, parts);
}

gboolean
cpt_cell_date_split (const char *text, CptDateParts *parts)
{
  guint numbers[3], lengths[3], count = 0;
  const char *p = text;

  /* Most dates are three numbers, and a table may have millions. */
  while (count < G_N_ELEMENTS (numbers) && (lengths[count] = read_digits (&p, &numbers[count])) > 0)
    {
      count++;
      if (*p == '\0')
        return arrange (numbers, lengths, count, 0, parts);
      if (*p != '/' && *p != '-' && *p != '.')
        break;
      p++;
    }
  return strpbrk (text, G_CSET_DIGITS) != NULL && strlen (text) < MAX_DATE_LENGTH &&
         split_words (text, parts);
}

/* Returns: (nullable): what follows the hours of a time: a colon, or the "h" of "10h15". */
static const char *
find_time_mark (const char *text)
{
  for (const char *p = text; (p = strpbrk (p, ":hH")) != NULL; p++)
    if (*p == ':' || (p > text && g_ascii_isdigit (p[-1])))
      return p;
  return NULL;
}

gboolean
cpt_cell_date_split_with_time (const char *text, CptDateParts *parts, guint *seconds)
{
  const char *colon = find_time_mark (text), *p = colon;
  guint hours = 0, minutes = 0;
  char day[MAX_DATE_LENGTH];

  *seconds = 0;
  if (colon == NULL)
    return cpt_cell_date_split (text, parts);
  while (p > text && g_ascii_isdigit (p[-1]))
    p--;
  if (p == text || p == colon || colon - p > 2 || p - text > MAX_DATE_LENGTH || !g_ascii_isdigit (colon[1]))
    return FALSE;
  /* What parts the day from the time is a space or a T. */
  g_strlcpy (day, text, p - text);
  if (p[-1] != ' ' && g_ascii_toupper (p[-1]) != 'T')
    return FALSE;
  read_digits (&p, &hours);
  p++;
  read_digits (&p, &minutes);
  if (*p == ':')
    {
      p++;
      read_digits (&p, seconds);
    }
  p += *p == ' ';
  if (g_ascii_strncasecmp (p, "am", 2) == 0 || g_ascii_strncasecmp (p, "pm", 2) == 0)
    hours = hours % 12 + (g_ascii_tolower (*p) == 'p' ? 12 : 0);
  *seconds += (hours * 60 + minutes) * 60;
  return cpt_cell_date_split (day, parts);
}

/* A number of days, in which a time is a fraction. */
static gboolean
is_day_number (const char *text)
{
  return strspn (text, G_CSET_DIGITS) == 5 &&
         (text[5] == '\0' || ((text[5] == '.' || text[5] == ',') && cpt_text_is_digits (text + 6)));
}

gboolean
cpt_cell_day_split (const char *text, CptDateParts *parts, guint *seconds)
{
  if (is_day_number (text))
    {
      int days = g_ascii_strtoull (text, NULL, 10);
      CptDate date = cpt_date_add_days (CPT_SPREADSHEET_EPOCH, days);

      *parts = (CptDateParts){ cpt_date_day (date), cpt_date_month (date), cpt_date_year (date), TRUE };
      *seconds = 0;
      return days >= FIRST_DAY_NUMBER && days <= LAST_DAY_NUMBER;
    }
  if (!cpt_cell_date_split_with_time (text, parts, seconds))
    return FALSE;
  if (parts->has_short_year)
    parts->year += parts->year + 1900 >= FIRST_YEAR ? 1900 : 2000;
  return TRUE;
}

CptDate
cpt_cell_day_read (const char *text, gboolean is_month_first, guint *seconds)
{
  CptDateParts parts;
  guint unused;

  if (!cpt_cell_day_split (text, &parts, seconds != NULL ? seconds : &unused) || parts.year < FIRST_YEAR ||
      parts.year > LAST_YEAR)
    return 0;
  return is_month_first && !parts.is_certain ? cpt_date_make (parts.year, parts.first, parts.second)
                                             : cpt_date_make (parts.year, parts.second, parts.first);
}

gboolean
cpt_cell_is_day (const char *text)
{
  return cpt_cell_day_split (text, &(CptDateParts){ 0 }, &(guint){ 0 });
}
