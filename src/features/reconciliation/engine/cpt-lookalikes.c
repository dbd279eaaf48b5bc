#include "features/reconciliation/engine/cpt-lookalikes.h"

#include <string.h>

#include "formats/cpt-cell-date.h"

#define MAX_DATE_DIGITS 8
#define NEAR_YEARS 2

static gboolean
is_day_near (guint year, guint month, guint day, CptDate near)
{
  return cpt_date_make (year, month, day) != 0 && ABS ((int) year - (int) cpt_date_year (near)) <= NEAR_YEARS;
}

/* Most numbers of six digits would be a date of some year, and most are none. */
static gboolean
is_bare_date (const char *digits, guint length, CptDate near)
{
  guint n = g_ascii_strtoull (digits, NULL, 10), century = cpt_date_year (near) / 100 * 100;

  if (length == 8)
    return (n / 1000000 - 19 < 2 && cpt_date_is_valid (n)) ||
           (n % 10000 / 100 - 19 < 2 && cpt_date_make (n % 10000, n / 10000 % 100, n / 1000000) != 0);
  return length == 6 &&
         (is_day_near (century + n % 100, n / 100 % 100, n / 10000, near) ||
          is_day_near (century + n / 10000, n / 100 % 100, n % 100, near) ||
          is_day_near (n / 100, n % 100, 1, near) || is_day_near (n % 10000, n / 10000, 1, near));
}

static gboolean
is_written_date (const char *text)
{
  CptDateParts parts;
  guint seconds;

  if (!cpt_cell_date_split_with_time (text, &parts, &seconds))
    return FALSE;
  if (parts.has_short_year)
    parts.year += 2000;
  return parts.year / 100 - 19 < 2 && (cpt_date_make (parts.year, parts.second, parts.first) != 0 ||
                                       cpt_date_make (parts.year, parts.first, parts.second) != 0);
}

/* Spares most references the slow reading of dates in words. @key: letters and digits, in lower case. */
static gboolean
may_name_month (const char *key)
{
  static const char starts[] =
      "jan ene fev feb mar avr abr apr mai may jui jun jul aou ago aug sep set oct nov dec dic ";
  const char *letters = key + strspn (key, G_CSET_DIGITS);

  for (const char *start = starts; *start != '\0'; start += 4)
    if (strncmp (letters, start, 3) == 0 ||
        (letters > key && strncmp (letters + strspn (letters, "der"), start, 3) == 0))
      return TRUE;
  return FALSE;
}

gboolean
cpt_lookalike_is_date (const char *text, gsize size, const char *key, guint length, guint n_digits,
                       CptDate near)
{
  gboolean has_time = g_ascii_isdigit (*key) && memchr (text, ':', size) != NULL;

  if (n_digits == 0 || (n_digits > MAX_DATE_DIGITS && !has_time))
    return FALSE;
  if (n_digits == length && n_digits <= MAX_DATE_DIGITS && is_bare_date (key, length, near))
    return TRUE;
  if (!has_time && (n_digits == length ? size == length : !may_name_month (key)))
    return FALSE;

  /* "mars 2025" and "5 mars" are dates too. 2000 has every day. */
  g_autofree char *with_day = g_strdup_printf ("1 %.*s", (int) size, text);
  g_autofree char *with_year = g_strconcat (with_day + 2, " 2000", NULL);
  return is_written_date (with_day + 2) ||
         (n_digits < length && (is_written_date (with_day) || is_written_date (with_year)));
}

gboolean
cpt_lookalike_means_none (const char *key)
{
  static const char *const words[] = {
    "notprovided",   "nonref", "noref",   "nonfourni", "nonrenseigne", "sansref", "sansreference",
    "sinreferencia", "aucune", "ninguna", NULL
  };

  return key[strspn (key, "0")] == '\0' || (g_ascii_isalpha (*key) && g_strv_contains (words, key));
}

gboolean
cpt_lookalike_is_figure (const char *text, gsize size, guint length)
{
  if (size == length || strspn (text, G_CSET_DIGITS " ,./-") < size)
    return FALSE;
  if (text[size - 3] == ',' || (text[size - 3] == '.' && size == length + 1))
    return TRUE;

  g_autofree char *copy = length <= MAX_DATE_DIGITS ? g_strndup (text, size) : NULL;
  return copy != NULL && strchr (copy, ' ') == NULL && is_written_date (copy);
}
