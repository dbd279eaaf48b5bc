/* How values are written for SQL, whatever the engine. */

#include "db/cpt-sql.h"

#include "core/cpt-text.h"

char *
cpt_sql_format_time (GDateTime *instant)
{
  g_autoptr (GDateTime) utc = g_date_time_to_utc (instant);
  g_autofree char *rest = g_date_time_format (utc, "%m-%dT%H:%M:%S");

  return g_strdup_printf ("%04d-%s.%03dZ", g_date_time_get_year (utc), rest,
                          g_date_time_get_microsecond (utc) / 1000);
}

char *
cpt_sql_format_day_start (CptDate day, int days_later)
{
  CptDate later = day != 0 ? cpt_date_add_days (day, days_later) : 0;
  g_autoptr (GDateTime) start = later != 0
                                    ? g_date_time_new_local (cpt_date_year (later), cpt_date_month (later),
                                                             cpt_date_day (later), 0, 0, 0)
                                    : NULL;
  g_autoptr (GDateTime) utc = start != NULL ? g_date_time_to_utc (start) : NULL;

  return utc != NULL ? cpt_sql_format_time (utc) : NULL;
}

char *
cpt_sql_fold_text (const char *text)
{
  g_autofree char *folded = text != NULL ? cpt_text_fold (text) : NULL;

  return folded != NULL ? cpt_text_compact (folded, "-'") : NULL;
}

char *
cpt_sql_fold_query (const char *query)
{
  return query != NULL ? g_strdelimit (cpt_text_fold (query), "-'", ' ') : NULL;
}
