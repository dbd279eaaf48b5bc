/* Dates, in the many ways that a table writes them, in English, French or Spanish. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

/* Whatever is not year-first or spelled out has its day and month in the order of the file. */
typedef struct
{
  guint first;
  guint second;
  guint year;
  gboolean is_certain;     /* that @first is the day */
  gboolean has_short_year; /* two digits, whose century only the caller can tell */
} CptDateParts;

/* Returns: whether @text has the shape of a date. The day may still not exist. */
gboolean cpt_cell_date_split (const char *text, CptDateParts *parts);

/* The same when a time may follow. @seconds: (out): since midnight, in the zone that the text has. */
gboolean cpt_cell_date_split_with_time (const char *text, CptDateParts *parts, guint *seconds);

/* The same for the day of a movement or an entry, whose year is near: it may be a spreadsheet's number. */
gboolean cpt_cell_day_split (const char *text, CptDateParts *parts, guint *seconds);
gboolean cpt_cell_is_day (const char *text);

/* Returns: 0 when @text is no such day. @seconds: (out) (optional) */
CptDate cpt_cell_day_read (const char *text, gboolean is_month_first, guint *seconds);

G_END_DECLS
