#include "store/shared/cases/cpt-case-deadline.h"

#include "core/cpt-language.h"

/* From the day of receipt. One of the two is set, or neither. */
typedef struct
{
  guint business_days;
  guint months;
} Term;

typedef struct
{
  const char *article;
  Term answer, extended, acknowledgement;
} Duty;

static const Duty duties[][CPT_N_CASE_KINDS] = {
  [CPT_COUNTRY_FRANCE] = {
    [CPT_CASE_PAYMENT_COMPLAINT] = { "Code monétaire et financier, article L133-45", { 15 }, { 35 } },
    [CPT_CASE_COMPLAINT] = { "Recommandation ACPR 2022-R-01", { .months = 2 }, .acknowledgement = { 10 } },
    [CPT_CASE_UNAUTHORISED_PAYMENT] = { "Code monétaire et financier, article L133-18", { 1 } },
    [CPT_CASE_DATA_ACCESS] = { "RGPD, article 12(3)", { .months = 1 }, { .months = 3 } },
  },
  [CPT_COUNTRY_SPAIN] = {
    [CPT_CASE_PAYMENT_COMPLAINT] = { "Real Decreto-ley 19/2018, artículo 69", { 15 }, { .months = 1 } },
    [CPT_CASE_COMPLAINT] = { "Ley 44/2002, artículos 29 bis y 29 septies", { .months = 1 } },
    [CPT_CASE_UNAUTHORISED_PAYMENT] = { "Real Decreto-ley 19/2018, artículo 45", { 1 } },
    [CPT_CASE_DATA_ACCESS] = { "RGPD, artículo 12(3)", { .months = 1 }, { .months = 3 } },
  },
};

static const Duty *
get_duty (CptCase *self)
{
  return &duties[cpt_case_get_country (self)][cpt_case_get_kind (self)];
}

/* A month is not moved past a closed day: that could only make the answer late. */
static CptDate
count (CptCase *self, const Term *term, const CptCalendar *calendar)
{
  CptDate received = cpt_record_get_date (self, "received");

  if (term->months > 0)
    return cpt_date_add_months (received, (int) term->months);
  return term->business_days > 0 ? cpt_calendar_add_days (calendar, received, term->business_days) : 0;
}

CptDate
cpt_case_count_due (CptCase *self, const CptCalendar *calendar, gboolean is_extended)
{
  return count (self, is_extended ? &get_duty (self)->extended : &get_duty (self)->answer, calendar);
}

CptDate
cpt_case_count_acknowledgement (CptCase *self, const CptCalendar *calendar)
{
  return count (self, &get_duty (self)->acknowledgement, calendar);
}

gboolean
cpt_case_has_extension (CptCase *self)
{
  return get_duty (self)->extended.business_days + get_duty (self)->extended.months > 0;
}

CptDate
cpt_case_find_next_day (CptCase *self)
{
  CptDate due = cpt_record_get_date (self, "due"), first = cpt_record_get_date (self, "acknowledge-by");

  return first != 0 ? MIN (first, due) : due;
}

const char *
cpt_case_get_article (CptCase *self)
{
  return get_duty (self)->article;
}

char *
cpt_case_describe_time_limit (CptCase *self)
{
  gboolean is_extended = cpt_record_get_boolean (self, "extended");
  const Term *term = is_extended ? &get_duty (self)->extended : &get_duty (self)->answer;

  if (term->months + term->business_days == 0)
    return NULL;

  g_autofree char *length =
      term->months > 0
          ? g_strdup_printf (ngettext ("%u month", "%u months", term->months), term->months)
          : g_strdup_printf (ngettext ("%u business day", "%u business days", term->business_days),
                             term->business_days);
  /* Translators: %s is a time limit, such as "35 business days" */
  return is_extended ? g_strdup_printf (_ ("Extended to %s"), length) : g_steal_pointer (&length);
}
