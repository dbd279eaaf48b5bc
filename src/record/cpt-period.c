#include "record/cpt-period.h"

#include <glib/gi18n.h>

#include "record/cpt-rules.h"

enum
{
  TODAY,
  YESTERDAY,
  WEEK,
  THIS_MONTH,
  LAST_MONTH,
  THIS_YEAR,
  LAST_YEAR
};

const CptChoice cpt_period_names[] = {
  { "today", NULL, N_ ("Today") },           { "yesterday", NULL, N_ ("Yesterday") },
  { "week", NULL, N_ ("Last 7 days") },      { "this-month", NULL, N_ ("This month") },
  { "last-month", NULL, N_ ("Last month") }, { "this-year", NULL, N_ ("This year") },
  { "last-year", NULL, N_ ("Last year") },   { NULL },
};

static const CptField fields[] = {
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("First day"), .flags = CPT_FIELD_WRITABLE },
  { .name = "to",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Last day"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_last_day },
};

CPT_DEFINE_RECORD (CptPeriod, cpt_period, fields)

gboolean
cpt_period_resolve (const char *name, CptDate today, CptDate *from, CptDate *to)
{
  const CptChoice *choice = cpt_choice_find (cpt_period_names, name);
  CptDate first = cpt_date_make (cpt_date_year (today), cpt_date_month (today), 1);
  CptDate new_year = cpt_date_make (cpt_date_year (today), 1, 1);
  const CptDate days[][2] = {
    [TODAY] = { today, today },
    [YESTERDAY] = { cpt_date_add_days (today, -1), cpt_date_add_days (today, -1) },
    [WEEK] = { cpt_date_add_days (today, -6), today },
    [THIS_MONTH] = { first, today },
    [LAST_MONTH] = { cpt_date_add_months (first, -1), cpt_date_add_days (first, -1) },
    [THIS_YEAR] = { new_year, today },
    [LAST_YEAR] = { cpt_date_add_months (new_year, -12), cpt_date_add_days (new_year, -1) },
  };

  if (choice == NULL)
    return FALSE;
  *from = days[choice - cpt_period_names][0];
  *to = days[choice - cpt_period_names][1];
  return TRUE;
}

char *
cpt_period_format (CptPeriod *self)
{
  g_autofree char *from = cpt_record_format (self, "from");
  g_autofree char *to = cpt_record_format (self, "to");

  if (*from == '\0' && *to == '\0')
    return NULL;
  return g_strdup_printf ("%s – %s", *from != '\0' ? from : "…", *to != '\0' ? to : "…");
}
