#include "core/cpt-calendar.h"

#define SUNDAY 0
#define SATURDAY 6
#define GOOD_FRIDAY (-2)
#define EASTER_MONDAY 1
#define ASCENSION 39
#define WHIT_MONDAY 50

/* Both lists end with 0. */
static const struct
{
  guint fixed[10]; /* as MMDD */
  int since_easter[4];
} holidays[] = {
  [CPT_HOLIDAYS_TARGET] = { { 101, 501, 1225, 1226 }, { GOOD_FRIDAY, EASTER_MONDAY } },
  [CPT_HOLIDAYS_FRANCE] = { { 101, 501, 508, 714, 815, 1101, 1111, 1225 },
                            { EASTER_MONDAY, ASCENSION, WHIT_MONDAY } },
  [CPT_HOLIDAYS_SPAIN] = { { 101, 106, 501, 815, 1012, 1101, 1206, 1208, 1225 }, { GOOD_FRIDAY } },
};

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
is_business_day (const CptCalendar *self, CptDate date)
{
  int since_easter = cpt_date_days_between (find_easter (cpt_date_year (date)), date);
  int weekday = (since_easter % 7 + 7) % 7;
  gboolean is_open = weekday != SUNDAY && (weekday != SATURDAY || self->opens_saturdays);

  for (const guint *day = holidays[self->holidays].fixed; is_open && *day != 0; day++)
    is_open = *day != date % 10000;
  for (const int *day = holidays[self->holidays].since_easter; is_open && *day != 0; day++)
    is_open = *day != since_easter;
  for (guint i = 0; is_open && self->closed_days != NULL && i < self->closed_days->len; i++)
    is_open = g_array_index (self->closed_days, CptDate, i) != date;
  return is_open;
}

CptDate
cpt_calendar_add_days (const CptCalendar *self, CptDate date, guint n_days)
{
  while (n_days > 0 && date != 0)
    {
      date = cpt_date_add_days (date, 1);
      n_days -= date != 0 && is_business_day (self, date);
    }
  return date;
}

void
cpt_calendar_clear (CptCalendar *self)
{
  g_clear_pointer (&self->closed_days, g_array_unref);
}
