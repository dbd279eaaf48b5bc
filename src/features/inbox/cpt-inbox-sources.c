#include "features/inbox/cpt-inbox-sources.h"

#include <glib/gi18n.h>

#include "desk/results/cpt-journal-results.h"
#include "features/cases/cpt-cases.h"

static void
ask_unknown (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_result_load_read_journal (load, &(CptJournalFilter){ .outcomes = 1U << CPT_OUTCOME_UNKNOWN });
}

static void
read_cases (CptResultLoad *load, CptDesk *desk, const char *view)
{
  g_autoptr (CptCaseQuery) query = g_object_new (CPT_TYPE_CASE_QUERY, "view", view, NULL);

  cpt_result_load_read (load, cpt_cases_list (desk, query));
}

static void
ask_due_cases (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  read_cases (load, desk, "due");
}

/* The last two are whole even where the first is too long to be read. */
static void
ask_open_cases (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  read_cases (load, desk, "open");
  read_cases (load, desk, "mine");
  read_cases (load, desk, "unowned");
}

static gboolean
has_time_left (gpointer record, CptSearchText *search_text)
{
  return !cpt_record_is (record, "standing", "overdue") && !cpt_record_is (record, "standing", "due-soon");
}

static void
describe_case (CptResult *result, gpointer record)
{
  gboolean has_customer = cpt_record_has (record, "customer");
  CptDate day = cpt_record_get_date (record, "next-day");
  g_autofree char *date = day != 0 ? cpt_format_date_as (day, "d MMM") : NULL;
  /* Translators: a case's deadline, such as “by 4 Jan” */
  g_autofree char *deadline = day != 0 ? g_strdup_printf (C_ ("deadline", "by %s"), date) : NULL;

  cpt_result_set_title (result, record, "customer", "title");
  cpt_result_set_subtitle (result, record, "kind", has_customer ? "title" : NULL, NULL);
  cpt_record_set_text (result, "figure", deadline);
  cpt_result_set_location (result, "cases/", cpt_record_get_text (record, "id"));
}

static CptFact *
identify_case (gpointer record)
{
  CptFact *fact = cpt_fact_new (cpt_record_get_text (record, "id"), record, NULL);

  cpt_fact_set_since (fact, record, "received");
  cpt_record_set_date (fact, "deadline", cpt_record_get_date (record, "next-day"));
  cpt_record_set_date (fact, "put-off-until", cpt_record_get_date (record, "put-off-until"));
  g_object_set (fact, "case-kind", cpt_record_get_text (record, "kind"), "owner",
                cpt_record_get_text (record, "owner"), "is-overdue",
                cpt_record_is (record, "standing", "overdue"), NULL);
  return fact;
}

gboolean
cpt_result_source_has_cases (const CptResultSource *source)
{
  return source->identify == identify_case;
}

const CptResultSource cpt_desk_inbox_sources[] = {
  { "due-cases", N_ ("Cases due soon or overdue"), "cases", CPT_N_SERVICES, .rank = 5, .ask = ask_due_cases,
    .describe = describe_case, .identify = identify_case, .tone = CPT_TONE_DANGER, .is_urgent = TRUE,
    .watch = cpt_cases_follow },
  { "unknown", N_ ("Unknown outcomes"), "journal", CPT_N_SERVICES, .rank = 10, .ask = ask_unknown,
    .describe = cpt_result_describe_entry, .identify = cpt_fact_new_for_entry, .tone = CPT_TONE_DANGER,
    .is_urgent = TRUE, .hides_status = TRUE },
  { "cases", N_ ("Other open cases"), "cases", CPT_N_SERVICES, .rank = 35, .ask = ask_open_cases,
    .keep = has_time_left, .describe = describe_case, .identify = identify_case },
  { NULL },
};
