/* Business days: those on which an institution is open, or on which banks settle. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_HOLIDAYS_TARGET, /* of settlement in euros */
  CPT_HOLIDAYS_FRANCE, /* of mainland France, without those of Alsace-Moselle */
  CPT_HOLIDAYS_SPAIN,  /* those that every region has */
} CptHolidays;

typedef struct
{
  CptHolidays holidays;
  gboolean opens_saturdays;
  GArray *closed_days; /* (nullable) (element-type CptDate): beyond weekends and holidays */
} CptCalendar;

void cpt_calendar_clear (CptCalendar *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CptCalendar, cpt_calendar_clear)

/* Returns: the @n_days-th business day after @date; 0 past the year 9999, and for no date. */
CptDate cpt_calendar_add_days (const CptCalendar *self, CptDate date, guint n_days);

G_END_DECLS
