#include "net/cpt-institution.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-draft.h"

#define USUAL_CASE_YEARS 6

/* @text: (nullable). Returns: (transfer full) (nullable) (element-type CptDate) */
static GArray *
parse_days (const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (text != NULL ? text : "", ";, \n", -1);
  g_autoptr (GArray) days = g_array_new (FALSE, FALSE, sizeof (CptDate));

  for (char **part = parts; *part != NULL; part++)
    {
      CptDate day = **part != '\0' ? cpt_date_parse (*part, NULL) : 0;

      if (day != 0)
        g_array_append_val (days, day);
      else if (**part != '\0')
        {
          cpt_fail (error, CPT_ERROR_INVALID,
                    _ ("“%s” is not a date. Write the closed days like 2027-05-07;2027-12-24."), *part);
          return NULL;
        }
    }
  return g_steal_pointer (&days);
}

static void
check_closed_days (CptDraft *draft, const CptField *field)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) days =
      parse_days (cpt_record_get_text (cpt_draft_get_record (draft), field->name), &error);

  if (days == NULL)
    cpt_draft_refuse (draft, field->name, "%s", error->message);
}

const CptField cpt_institution_keys[] = {
  { .name = "name", .label = N_ ("Name of the institution"), .max_length = 120 },
  { .name = "country",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Country"),
    .hint = N_ ("Its law and its holidays give the deadlines. Without one, the language in use decides."),
    .choices = cpt_countries },
  { .name = "closed-days",
    .label = N_ ("Closed days"),
    .hint = N_ ("Beyond weekends and national holidays, like 2027-05-07;2027-12-24"),
    .rule = check_closed_days },
  { .name = "open-saturdays", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Open on Saturdays") },
  { .name = "case-retention-years",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Years to keep closed cases"),
    .hint = N_ ("Six unless given; with 0, they are kept for good. In a team, its policy decides."),
    .rule = cpt_rule_case_years },
  { .name = "address", .label = N_ ("Postal address"), .flags = CPT_FIELD_MULTILINE, .max_length = 400 },
  { .name = "contact",
    .label = N_ ("Contact for customers"),
    .hint = N_ ("A phone number, an email address or both, for letters"),
    .max_length = 200 },
  { .name = "mediator",
    .label = N_ ("Mediator"),
    .hint = N_ ("The name and address that a final reply gives, in France"),
    .flags = CPT_FIELD_MULTILINE,
    .max_length = 600 },
  { .name = "banco-de-espana",
    .label = N_ ("How to reach the Banco de España"),
    .hint = N_ ("The address that a final reply adds to its name, in Spain"),
    .flags = CPT_FIELD_MULTILINE,
    .max_length = 600 },
  { .name = "logo", .label = N_ ("Logo for letters (PNG file)") },
  { .name = "letter-templates",
    .label = N_ ("Folder of letter templates"),
    .hint = N_ ("Its files replace the built-in texts of the same name.") },
  { NULL },
};

CptCountry
cpt_institution_get_country (CptProfile *profile)
{
  g_autofree char *language = cpt_locale_get_language ();

  if (cpt_record_has (profile, "institution-country"))
    return cpt_record_is (profile, "institution-country", "es") ? CPT_COUNTRY_SPAIN : CPT_COUNTRY_FRANCE;
  return g_str_equal (language, "es") || g_str_has_prefix (language, "es_") ? CPT_COUNTRY_SPAIN
                                                                            : CPT_COUNTRY_FRANCE;
}

gboolean
cpt_institution_read_calendar (CptProfile *profile, CptCountry country, CptCalendar *calendar, GError **error)
{
  *calendar = (CptCalendar){ country == CPT_COUNTRY_SPAIN ? CPT_HOLIDAYS_SPAIN : CPT_HOLIDAYS_FRANCE,
                             cpt_record_get_boolean (profile, "institution-open-saturdays"),
                             parse_days (cpt_record_get_text (profile, "institution-closed-days"), error) };
  if (calendar->closed_days == NULL)
    g_prefix_error (error, _ ("%s: %s"), "institution/closed-days", "");
  return calendar->closed_days != NULL;
}

guint
cpt_institution_get_case_years (CptProfile *profile)
{
  gint64 years = cpt_record_get_int (profile, "institution-case-retention-years");

  if (!cpt_record_has (profile, "institution-case-retention-years"))
    return USUAL_CASE_YEARS;
  /* A slip must delete nothing. */
  return years > 0 && years <= CPT_MOST_CASE_YEARS ? years : 0;
}
