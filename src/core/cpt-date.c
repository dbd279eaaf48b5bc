#include "core/cpt-date.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

#define LAST_JULIAN_DAY 3652059 /* 9999-12-31 */

CptDate
cpt_date_make (guint year, guint month, guint day)
{
  if (year > 9999 || month > 12 || day > 31 || !g_date_valid_dmy (day, month, year))
    return 0;
  return year * 10000 + month * 100 + day;
}

gboolean
cpt_date_is_valid (CptDate date)
{
  return cpt_date_make (cpt_date_year (date), cpt_date_month (date), cpt_date_day (date)) != 0;
}

int
cpt_date_count_days (CptDate date)
{
  GDate day;

  g_date_clear (&day, 1);
  g_date_set_dmy (&day, cpt_date_day (date), cpt_date_month (date), cpt_date_year (date));
  return g_date_get_julian (&day);
}

CptDate
cpt_date_today (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  return cpt_instant_get_date (now, NULL);
}

CptDate
cpt_date_add_days (CptDate date, int days)
{
  gint64 julian = date != 0 ? (gint64) cpt_date_count_days (date) + days : 0;
  GDate day;

  if (julian < 1 || julian > LAST_JULIAN_DAY)
    return 0;
  g_date_clear (&day, 1);
  g_date_set_julian (&day, julian);
  return cpt_date_make (g_date_get_year (&day), g_date_get_month (&day), g_date_get_day (&day));
}

CptDate
cpt_date_add_months (CptDate date, int months)
{
  gint64 count = (gint64) cpt_date_year (date) * 12 + cpt_date_month (date) - 1 + months;

  if (date == 0 || count < 12 || count >= 120000)
    return 0;

  guint year = count / 12, month = count % 12 + 1;
  return cpt_date_make (year, month, MIN (cpt_date_day (date), g_date_get_days_in_month (month, year)));
}

int
cpt_date_days_between (CptDate from, CptDate to)
{
  return from != 0 && to != 0 ? cpt_date_count_days (to) - cpt_date_count_days (from) : 0;
}

int
cpt_date_age (CptDate birth, CptDate today)
{
  return ((int) today - (int) birth) / 10000;
}

static guint
read_digits (const char *text, guint count)
{
  guint value = 0;

  for (guint i = 0; i < count; i++)
    {
      if (!g_ascii_isdigit (text[i]))
        return G_MAXUINT;
      value = value * 10 + (text[i] - '0');
    }
  return value;
}

CptDate
cpt_date_from_iso (const char *text)
{
  if (text == NULL || strnlen (text, 10) < 10 || text[4] != '-' || text[7] != '-' ||
      strchr ("T Z+-", text[10]) == NULL)
    return 0;
  return cpt_date_make (read_digits (text, 4), read_digits (text + 5, 2), read_digits (text + 8, 2));
}

char *
cpt_date_to_iso (CptDate date)
{
  return g_strdup_printf ("%04u-%02u-%02u", cpt_date_year (date), cpt_date_month (date), cpt_date_day (date));
}

char *
cpt_date_to_typed (CptDate date)
{
  return g_strdup_printf ("%02u/%02u/%04u", cpt_date_day (date), cpt_date_month (date), cpt_date_year (date));
}

static CptDate
read_parts (const char *day, const char *month, const char *year, const char *typed, GError **error)
{
  guint d = read_digits (day, strlen (day)), m = read_digits (month, strlen (month));
  CptDate date = cpt_date_make (read_digits (year, strlen (year)), m, d);

  if (strlen (year) != 4)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Write the year of “%s” with four digits."), typed);
  if (date == 0 && m > 12 && d <= 12)
    cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not a date: the day comes before the month."), typed);
  else if (date == 0)
    cpt_fail (error, CPT_ERROR_INVALID, _ ("There is no such day as “%s”."), typed);
  return date;
}

CptDate
cpt_date_parse (const char *text, GError **error)
{
  /* Spreadsheets add midnight to a date. */
  static const char pattern[] =
      "^(?|([0-9]{1,4}) ?[-/. ] ?([0-9]{1,2}) ?[-/. ] ?([0-9]{1,4})|([0-9]{2})([0-9]{2})([0-9]{4}))"
      "(?:[T ]0?0:00(?::00(?:\\.0+)?)?Z?)?$";
  static GRegex *shape;
  g_autofree char *typed = cpt_text_clean (text);
  g_autoptr (GMatchInfo) match = NULL;

  if (!g_regex_match (cpt_regex_keep (&shape, pattern), typed, 0, &match))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not a date. Type it like 29/09/1985."), typed);

  g_auto (GStrv) parts = g_match_info_fetch_all (match);
  if (strlen (parts[1]) == 4)
    return read_parts (parts[3], parts[2], parts[1], typed, error);
  return read_parts (parts[1], parts[2], parts[3], typed, error);
}

GTimeZone *
cpt_time_zone_paris (void)
{
  /* The rule spelled out, for a system without the zone database. */
  GTimeZone *zone = g_time_zone_new_identifier ("Europe/Paris");

  return zone != NULL ? zone : g_time_zone_new_identifier ("CET-1CEST,M3.5.0,M10.5.0/3");
}

GDateTime *
cpt_instant_from_iso (const char *text)
{
  if (cpt_date_from_iso (text) == 0)
    return NULL;

  g_autoptr (GString) full = g_string_new (text);
  if (full->str[10] != 'T' && full->str[10] != ' ')
    g_string_insert (full, 10, "T00:00:00");
  else if (full->len >= 16 && full->str[13] == ':' && full->str[16] != ':')
    g_string_insert (full, 16, ":00");

  /* Loading the zone costs more than the parsing, and most instants bring their own. */
  GDateTime *instant = g_date_time_new_from_iso8601 (full->str, NULL);
  if (instant != NULL)
    return instant;

  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  return g_date_time_new_from_iso8601 (full->str, paris);
}

char *
cpt_instant_to_iso (GDateTime *instant)
{
  /* RFC 3339 has no seconds in an offset, which zones had before 1911. */
  g_autoptr (GDateTime) shown = g_date_time_get_utc_offset (instant) % G_TIME_SPAN_MINUTE == 0
                                    ? g_date_time_ref (instant)
                                    : g_date_time_to_utc (instant);

  if (shown == NULL)
    shown = g_date_time_ref (instant);

  g_autofree char *day = cpt_date_to_iso (cpt_instant_get_date (shown, NULL));
  g_autofree char *time =
      g_date_time_format (shown, g_date_time_get_microsecond (shown) != 0 ? "T%H:%M:%S.%f" : "T%H:%M:%S");
  g_autofree char *zone = g_date_time_format (shown, g_date_time_get_utc_offset (shown) != 0 ? "%:z" : "Z");
  return g_strconcat (day, time, zone, NULL);
}

CptDate
cpt_instant_get_date (GDateTime *instant, GTimeZone *zone)
{
  g_autoptr (GDateTime) there = zone != NULL ? g_date_time_to_timezone (instant, zone) : NULL;
  int year, month, day;

  g_date_time_get_ymd (there != NULL ? there : instant, &year, &month, &day);
  return cpt_date_make (year, month, day);
}
