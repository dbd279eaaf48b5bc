/* What keeps a day from being closed, and the likely cause of a difference. */

#include <glib/gi18n.h>

#include "features/reconciliation/closing/cpt-period-report-private.h"

/* Of the statements' faults. A library may have thousands. */
#define MAX_FAULTS_TOLD 10

static const CptChoice kinds[] = {
  [CPT_OBSTACLE_ALTERED] = { "altered", NULL, CPT_NC_ ("period", "Changed since closing"), CPT_TONE_DANGER },
  [CPT_OBSTACLE_NOT_ENDED] = { "not-ended", NULL, N_ ("Too early"), CPT_TONE_WARNING },
  [CPT_OBSTACLE_NO_BALANCE] = { "no-balance", NULL, N_ ("No bank balance"), CPT_TONE_WARNING },
  [CPT_OBSTACLE_GAP] = { "gap", NULL, CPT_NC_ ("notice", "Gap"), CPT_TONE_WARNING },
  [CPT_OBSTACLE_UNBALANCED] = { "unbalanced", NULL, CPT_NC_ ("statement", "Does not balance"),
                                CPT_TONE_DANGER },
  [CPT_OBSTACLE_CONFLICT] = { "conflict", NULL, CPT_NC_ ("notice", "Conflict"), CPT_TONE_DANGER },
  [CPT_OBSTACLE_DIFFERENCE] = { "difference", NULL, N_ ("Difference"), CPT_TONE_WARNING },
  { NULL },
};

static const CptField fields[] = {
  { .name = "kind", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = kinds },
  { .name = "message", .label = N_ ("Message") },
  { .name = "start", .kind = CPT_FIELD_DATE },
};

CPT_DEFINE_RECORD (CptPeriodObstacle, cpt_period_obstacle, fields)

/* @message: (transfer full). Returns: (transfer none) */
static CptPeriodObstacle *
add (CptPeriodReport *self, CptObstacleKind kind, char *message)
{
  g_autoptr (CptPeriodObstacle) obstacle = g_object_new (CPT_TYPE_PERIOD_OBSTACLE, NULL);

  cpt_record_set_text (obstacle, "kind", kinds[kind].word);
  cpt_record_set_text (obstacle, "message", message);
  cpt_record_append (self, "obstacles", obstacle);
  if (!cpt_record_is (self, "standing", "altered"))
    cpt_record_set_text (self, "standing", kind == CPT_OBSTACLE_ALTERED ? "altered" : "not-ready");
  g_free (message);
  return obstacle;
}

void
cpt_period_report_check_seal (CptPeriodReport *self, CptAccountPeriod *period)
{
  g_autofree char *day = cpt_record_format (period, "to");

  if (!cpt_account_days_keep_seal (self->days, period))
    add (
        self, CPT_OBSTACLE_ALTERED,
        g_strdup_printf (
            _ ("The library no longer has the movements or the balance on which this account was closed up to %s. Put the statements back as they were, or reopen that period."),
            day));
}

static void
add_fault (CptPeriodReport *self, const CptStatementFault *fault)
{
  g_autofree char *from = cpt_format_date (fault->from), *to = cpt_format_date (fault->to);

  if (fault->kind == CPT_FAULT_GAP)
    add (self, CPT_OBSTACLE_GAP,
         g_strdup_printf (_ ("A statement is missing between %s and %s. Add it to the library."), from, to));
  else if (fault->kind == CPT_FAULT_UNBALANCED)
    add (self, CPT_OBSTACLE_UNBALANCED,
         g_strdup_printf (_ ("The statement that ends on %s does not balance. Ask the bank for a sound one."),
                          to));
  else
    add (self, CPT_OBSTACLE_CONFLICT,
         g_strdup_printf (_ ("Two statements contradict each other on %s. Choose which to believe."), from));
}

/* What lies wholly before @start is in the books' opening balance. Returns: how many there are. */
static guint
add_faults (CptPeriodReport *self, CptDate start)
{
  const GArray *faults = cpt_account_days_get_faults (self->days);
  guint n_found = 0;

  for (guint i = 0; i < faults->len && n_found < MAX_FAULTS_TOLD; i++)
    {
      const CptStatementFault *fault = &g_array_index (faults, CptStatementFault, i);

      if (fault->from > cpt_record_get_date (self, "to") || fault->to < start)
        continue;
      add_fault (self, fault);
      n_found++;
    }
  return n_found;
}

static char *
explain_no_balance (CptPeriodReport *self)
{
  CptDate day = cpt_record_get_date (self, "to"), first = cpt_account_days_get_first (self->days),
          last = cpt_account_days_get_last (self->days);
  g_autofree char *shown = cpt_format_date (last != 0 && day < first  ? first
                                            : last != 0 && day > last ? last
                                                                      : day);

  if (last == 0)
    return g_strdup (
        _ ("The bank’s balance is not known: the library has no statement with a balance for this account."));
  if (day < first)
    return g_strdup_printf (_ ("The bank’s balance is not known: the statements begin only on %s."), shown);
  if (day > last)
    return g_strdup_printf (
        _ ("The bank’s balance is not known: the statements end on %s. Add the next one."), shown);
  return g_strdup_printf (_ ("The bank’s balance is not known: no statement proves it for the end of %s."),
                          shown);
}

static CptMoney
make_money (CptPeriodReport *self, gint64 amount)
{
  return cpt_items_make_money (cpt_board_get_items (self->board), self->account, amount);
}

/* Returns: (transfer full) (nullable): on the first file that states an opening which the entries before it
 * do not lead to. */
static char *
find_broken_opening (CptPeriodReport *self, const CptSurvey *survey)
{
  g_autoptr (GPtrArray) files = cpt_survey_list_openings (self->board, self->account);

  for (guint i = 1;
       i < files->len && cpt_record_get_date (files->pdata[i], "from") <= cpt_record_get_date (self, "to");
       i++)
    {
      CptDate eve = cpt_date_add_days (cpt_record_get_date (files->pdata[i], "from"), -1);
      const CptMoney reached = make_money (self, survey->opening + cpt_survey_sum (survey->imported, eve));
      g_autofree char *stated = cpt_record_format (files->pdata[i], "opening-balance"),
                      *shown = cpt_format_money (&reached);

      if (!cpt_money_equal (&reached, cpt_record_get_money (files->pdata[i], "opening-balance")))
        /* Translators: a file's name, then two amounts */
        return g_strdup_printf (
            _ ("“%s” opens at %s, but the entries before it lead to %s. Some may be missing."),
            cpt_record_get_text (files->pdata[i], "name"), stated, shown);
    }
  return NULL;
}

/* Returns: the first day of books that open at the bank's balance later than the statements do, or 0. */
static CptDate
find_late_start (CptPeriodReport *self, const CptSurvey *survey, CptDate start)
{
  CptDate first = survey->opening_file != NULL ? cpt_record_get_date (survey->opening_file, "from") : 0;
  CptMoney bank;

  return first > MAX (start, cpt_account_days_get_first (self->days)) &&
                 !cpt_record_has (self, "closed-to") &&
                 cpt_account_days_find_balance (self->days, cpt_date_add_days (first, -1), &bank) &&
                 cpt_money_equal (&bank, cpt_record_get_money (survey->opening_file, "opening-balance"))
             ? first
             : 0;
}

static char *
explain_opening (CptPeriodReport *self, const CptSurvey *survey)
{
  CptBookFile *file = survey->opening_file;
  CptMoney agreeing = *cpt_record_get_money (self, "difference");

  if (file != NULL)
    cpt_money_add (&agreeing, cpt_record_get_money (file, "opening-balance"), NULL);

  g_autofree char *shown = cpt_format_money (&agreeing),
                  *stated = file != NULL ? cpt_record_format (file, "opening-balance") : NULL;
  if (file == NULL)
    return g_strdup_printf (_ ("The books have no opening balance. One of %s would agree with the bank."),
                            shown);
  /* Translators: a file's name, then two amounts */
  return g_strdup_printf (_ ("“%s” opens at %s. An opening balance of %s would agree with the bank."),
                          cpt_record_get_text (file, "name"), stated, shown);
}

static void
add_difference (CptPeriodReport *self, const CptSurvey *survey, CptDate start, gboolean has_faults)
{
  g_autofree char *amount = cpt_record_format (self, "difference");
  CptDate late_start = has_faults ? 0 : find_late_start (self, survey, start);
  g_autofree char *day = late_start != 0 ? cpt_format_date (late_start) : NULL;
  g_autofree char *cause =
      has_faults ? g_strdup (_ ("Mend the statements first."))
      : day != NULL
          ? g_strdup_printf (
                _ ("The books open on %s at the bank’s balance, but the statements begin earlier. Reconcile this account from that day."),
                day)
          : find_broken_opening (self, survey);

  if (cause == NULL)
    cause = explain_opening (self, survey);
  cpt_record_set_date (add (self, CPT_OBSTACLE_DIFFERENCE,
                            /* Translators: an amount, then a sentence on its cause */
                            g_strdup_printf (_ ("The corrected balances differ by %s. %s"), amount, cause)),
                       "start", late_start);
}

void
cpt_period_report_find_obstacles (CptPeriodReport *self, const CptSurvey *survey)
{
  g_autoptr (CptAccountSettings) settings =
      cpt_terms_dup_settings (cpt_board_get_terms (self->board),
                              cpt_items_get_account (cpt_board_get_items (self->board), self->account));
  g_autofree char *day = cpt_record_format (self, "to");

  if (cpt_record_get_date (self, "to") >= cpt_date_today ())
    add (self, CPT_OBSTACLE_NOT_ENDED, g_strdup_printf (_ ("The day %s has not ended yet."), day));

  guint n_faults = add_faults (self, cpt_record_get_date (settings, "start"));
  if (!cpt_record_has (self, "difference"))
    add (self, CPT_OBSTACLE_NO_BALANCE, explain_no_balance (self));
  else if (cpt_record_get_money (self, "difference")->minor != 0)
    add_difference (self, survey, cpt_record_get_date (settings, "start"),
                    n_faults > 0 || cpt_record_is (self, "standing", "altered"));
}
