#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* A calendar day as the number YYYYMMDD, so that it sorts as it is and knows no time zone. 0 is none. */
typedef guint32 CptDate;

/* Returns: 0 when there is no such day. */
CptDate cpt_date_make (guint year, guint month, guint day);

static inline guint
cpt_date_year (CptDate date)
{
  return date / 10000;
}

static inline guint
cpt_date_month (CptDate date)
{
  return date / 100 % 100;
}

static inline guint
cpt_date_day (CptDate date)
{
  return date % 100;
}

/* FALSE for 0 too. */
gboolean cpt_date_is_valid (CptDate date);

CptDate cpt_date_today (void);

/* Returns: 0 outside the years 1 to 9999. A month without that day gives its last. */
CptDate cpt_date_add_days (CptDate date, int days);
CptDate cpt_date_add_months (CptDate date, int months);

/* Days since the year 1 began, for a valid @date: only differences mean anything. */
int cpt_date_count_days (CptDate date);

/* Returns: 0 when either is none. */
int cpt_date_days_between (CptDate from, CptDate to);

/* Whole years; someone born on 29 February turns older on 1 March. */
int cpt_date_age (CptDate birth, CptDate today);

/* Reads "1985-09-29" and ignores any time and zone after it. Returns: 0 when it is not a date. */
CptDate cpt_date_from_iso (const char *text);

/* Returns: (transfer full) */
char *cpt_date_to_iso (CptDate date);

/* Reads what a person typed: day first, or year first. Returns: 0 with @error set. */
CptDate cpt_date_parse (const char *text, GError **error);

/* Returns: (transfer full): "29/09/1985", which cpt_date_parse() reads back. */
char *cpt_date_to_typed (CptDate date);

/* Returns: (transfer full): Europe/Paris, the zone of the services and of French banking days. */
GTimeZone *cpt_time_zone_paris (void);

/* Reads ISO 8601 loosely: seconds, time and zone may be missing. No zone means Paris.
 * Returns: (transfer full) (nullable) */
GDateTime *cpt_instant_from_iso (const char *text);

/* Returns: (transfer full): RFC 3339, with the offset that @instant has. */
char *cpt_instant_to_iso (GDateTime *instant);

/* The day of @instant in @zone; (nullable) for the zone that it has. */
CptDate cpt_instant_get_date (GDateTime *instant, GTimeZone *zone);

G_END_DECLS
