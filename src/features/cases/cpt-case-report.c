#include "features/cases/cpt-case-report.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/shared/cases/cpt-case-tally.h"

#define MISTAKE "mistake"

typedef enum
{
  GROUP_TOTAL,
  GROUP_KIND,
  GROUP_OUTCOME,
  GROUP_TIME,
  GROUP_LEFT_OUT,
} Group;

static const CptChoice groups[] = {
  [GROUP_TOTAL] = { "total", NULL, N_ ("Total") },
  [GROUP_KIND] = { "kind", NULL, N_ ("By kind") },
  [GROUP_OUTCOME] = { "outcome", NULL, N_ ("By outcome") },
  [GROUP_TIME] = { "time", NULL, N_ ("By time to answer") },
  [GROUP_LEFT_OUT] = { "left-out", NULL, CPT_NC_ ("cases", "Left out") },
  { NULL },
};

static const CptChoice everything = { "all", NULL, N_ ("All cases") };

static const struct
{
  CptChoice choice;
  guint last_day;
} bands[] = {
  { { "0-1", NULL, N_ ("The same day or the next") }, 1 },
  { { "2-7", NULL, N_ ("2 to 7 days") }, 7 },
  { { "8-15", NULL, N_ ("8 to 15 days") }, 15 },
  { { "16-30", NULL, N_ ("16 to 30 days") }, 30 },
  { { "31-60", NULL, N_ ("31 to 60 days") }, 60 },
  { { "over-60", NULL, N_ ("More than 60 days") }, G_MAXUINT },
};

#define FIGURE(field, title)                                                                                 \
  {                                                                                                          \
    .name = field, .kind = CPT_FIELD_INTEGER, .label = title                                                 \
  }

static const CptField fields[] = {
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("First day") },
  { .name = "to", .kind = CPT_FIELD_DATE, .label = N_ ("Last day") },
  { .name = "group", .kind = CPT_FIELD_CHOICE, .label = N_ ("Breakdown"), .choices = groups },
  { .name = "name" },
  { .name = "label", .label = N_ ("Cases") },
  FIGURE ("received", CPT_NC_ ("cases", "Received")),
  FIGURE ("closed", CPT_NC_ ("cases", "Closed")),
  FIGURE ("open", CPT_NC_ ("cases", "Still open")),
  FIGURE ("overdue", CPT_NC_ ("cases", "Open and overdue")),
  FIGURE ("in-time", CPT_NC_ ("cases", "Answered in time")),
  FIGURE ("late", CPT_NC_ ("cases", "Answered late")),
  FIGURE ("extended", CPT_NC_ ("cases", "Extended")),
  FIGURE ("median-days", N_ ("Median, in days")),
  FIGURE ("longest-days", N_ ("Longest, in days")),
};

CPT_DEFINE_RECORD (CptCaseReportLine, cpt_case_report_line, fields)

typedef struct
{
  CptDate from, to;
} Period;

static const CptChoice *
find_band (guint days)
{
  guint i = 0;

  while (days > bands[i].last_day)
    i++;
  return &bands[i].choice;
}

static gboolean
counts_in (const CptCaseTally *tally, Group group, const CptChoice *choice)
{
  if (tally->outcome != NULL && g_str_equal (tally->outcome->word, MISTAKE))
    return group == GROUP_LEFT_OUT;
  if (group == GROUP_TIME)
    return tally->outcome != NULL && find_band (tally->days) == choice;
  return group == GROUP_TOTAL || choice == (group == GROUP_KIND ? tally->kind : tally->outcome);
}

static void
add_to (CptCaseReportLine *line, const char *figure, const CptCaseTally *tally, gboolean counts)
{
  cpt_record_set_int (line, figure, cpt_record_get_int (line, figure) + (counts ? tally->n_cases : 0));
}

static void
add_tally (CptCaseReportLine *line, const CptCaseTally *tally)
{
  gboolean is_closed = tally->outcome != NULL;

  add_to (line, "received", tally, TRUE);
  add_to (line, "closed", tally, is_closed);
  add_to (line, "open", tally, !is_closed);
  add_to (line, "overdue", tally, !is_closed && tally->is_late);
  add_to (line, "in-time", tally, is_closed && tally->has_deadline && !tally->is_late);
  add_to (line, "late", tally, is_closed && tally->is_late);
  add_to (line, "extended", tally, tally->is_extended);
}

static void
add_line (GListStore *lines, const Period *period, const GArray *tallies, Group group,
          const CptChoice *choice)
{
  g_autoptr (CptCaseReportLine) line =
      g_object_new (CPT_TYPE_CASE_REPORT_LINE, "from", period->from, "to", period->to, "group",
                    groups[group].word, "name", choice->word, "label", cpt_translate (choice->label), NULL);
  const CptCaseTally *all = (const CptCaseTally *) (const void *) tallies->data;
  gint64 n_quicker = 0;

  /* So that a line with no case has its zeros. */
  add_tally (line, &(CptCaseTally){ 0 });
  for (guint i = 0; i < tallies->len; i++)
    if (counts_in (&all[i], group, choice))
      add_tally (line, &all[i]);
  for (guint i = 0; i < tallies->len; i++)
    if (all[i].outcome != NULL && counts_in (&all[i], group, choice))
      {
        if (2 * n_quicker < cpt_record_get_int (line, "closed"))
          cpt_record_set_int (line, "median-days", all[i].days);
        cpt_record_set_int (line, "longest-days", all[i].days);
        n_quicker += all[i].n_cases;
      }
  g_list_store_append (lines, line);
}

static gpointer
make_report (CptTxn *txn, gpointer data, GError **error)
{
  const Period *period = data;

  if (period->to != 0 && period->to < period->from)
    {
      cpt_fail (error, CPT_ERROR_INVALID, _ ("The period cannot end before it starts."));
      return NULL;
    }

  g_autoptr (GArray) tallies = cpt_case_tally_read (txn, period->from, period->to, error);
  if (tallies == NULL)
    return NULL;

  GListStore *lines = g_list_store_new (CPT_TYPE_CASE_REPORT_LINE);
  add_line (lines, period, tallies, GROUP_TOTAL, &everything);
  for (const CptChoice *kind = cpt_case_kinds; kind->word != NULL; kind++)
    add_line (lines, period, tallies, GROUP_KIND, kind);
  for (const CptChoice *outcome = cpt_case_outcomes; outcome->word != NULL; outcome++)
    if (!g_str_equal (outcome->word, MISTAKE))
      add_line (lines, period, tallies, GROUP_OUTCOME, outcome);
  for (guint i = 0; i < G_N_ELEMENTS (bands); i++)
    add_line (lines, period, tallies, GROUP_TIME, &bands[i].choice);
  add_line (lines, period, tallies, GROUP_LEFT_OUT, cpt_choice_find (cpt_case_outcomes, MISTAKE));
  return lines;
}

static const CptDbJob report_job = { CPT_DB_READ, make_report, g_free, g_object_unref };

void
cpt_case_report_async (CptDesk *desk, CptDate from, CptDate to, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  const Period period = { from, to };

  cpt_db_run_async (cpt_desk_get_shared_db (desk), &report_job, g_memdup2 (&period, sizeof period),
                    cancellable, callback, user_data);
}

GListModel *
cpt_case_report_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&report_job, result, error);
}
