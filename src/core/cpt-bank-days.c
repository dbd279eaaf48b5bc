#include "core/cpt-bank-days.h"

#define MOST_COUNTED 260

/* Gauss's rule, in Lichtenberg's form. */
static CptDate
find_easter (int year)
{
  int century = year / 100, cycle = year % 19;
  int leap_shift = (3 * century + 3) / 4;
  int moon = (19 * cycle + 15 + leap_shift - (8 * century + 13) / 25) % 30;
  int full_moon = 21 + moon - (moon + cycle / 11) / 29;
  int first_sunday = 7 - (year + year / 4 + 2 - leap_shift) % 7;

  return cpt_date_add_days (cpt_date_make (year, 3, 1), full_moon + 6 - (full_moon - first_sunday) % 7);
}

static gboolean
is_bank_day (CptDate date)
{
  int since_easter = cpt_date_days_between (find_easter (cpt_date_year (date)), date);
  int weekday = (since_easter % 7 + 7) % 7; /* from Sunday */
  guint month_and_day = date % 10000;

  return weekday != 0 && weekday != 6 && since_easter != -2 && since_easter != 1 && month_and_day != 101 &&
         month_and_day != 501 && month_and_day != 1225 && month_and_day != 1226;
}

CptDate
cpt_bank_days_add (CptDate date, guint n_days)
{
  while (n_days > 0 && date != 0)
    {
      date = cpt_date_add_days (date, 1);
      n_days -= date != 0 && is_bank_day (date);
    }
  return date;
}

int
cpt_bank_days_between (CptDate from, CptDate to)
{
  int n_days = 0;

  for (CptDate day = cpt_bank_days_add (from, 1); day != 0 && day <= to && n_days < MOST_COUNTED;
       day = cpt_bank_days_add (day, 1))
    n_days++;
  return n_days;
}
