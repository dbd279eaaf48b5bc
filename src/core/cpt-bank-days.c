#include "core/cpt-bank-days.h"

#include "core/cpt-calendar.h"

#define MOST_COUNTED 260

CptDate
cpt_bank_days_add (CptDate date, guint n_days)
{
  return cpt_calendar_add_days (&(CptCalendar){ CPT_HOLIDAYS_TARGET }, date, n_days);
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
