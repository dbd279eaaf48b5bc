#include "features/reconciliation/safeguarding/cpt-safeguarding-sources.h"

#include <glib/gi18n.h>

#include "features/reconciliation/safeguarding/cpt-held-balances.h"
#include "features/reconciliation/safeguarding/cpt-safeguarding.h"

#define LOCATION "reconciliation/safeguarding"
/* How far back the beginning of a shortfall is looked for. */
#define N_CHECKS 100

/* One line for as long as checks go on falling short, so that it keeps its owner and its age. */
static gpointer
finish_shortfall (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (GListModel) listed = cpt_safeguarding_list_finish (answer, error);
  g_autoptr (GPtrArray) checks = cpt_record_list_to_array (listed);
  guint n_short = 0;

  while (n_short < checks->len && cpt_safeguarding_check_is_short (checks->pdata[n_short]))
    n_short++;
  if (n_short == 0)
    return NULL;

  CptSafeguardingCheck *latest = checks->pdata[0];
  g_autoptr (CptFact) fact = cpt_fact_new ("shortfall", latest, NULL);
  CptResult *line = g_object_new (CPT_TYPE_RESULT, "title", _ ("Customers’ money is not covered"), "location",
                                  LOCATION, NULL);

  cpt_result_set_subtitle (line, latest, "checked-at", NULL);
  cpt_result_set_figure (line, latest, "difference");
  cpt_fact_set_since (fact, checks->pdata[n_short - 1], "checked-at");
  cpt_record_set_boolean (fact, "must-settle", TRUE);
  cpt_record_set_record (line, "fact", fact);
  return line;
}

static void
ask_shortfall (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_safeguarding_list_async (desk, N_CHECKS, cpt_result_load_get_cancellable (load),
                               cpt_result_load_answered_cb, cpt_result_load_expect (load, finish_shortfall));
}

static gpointer
finish_balances (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_held_balances_list_finish (answer, error);
}

static void
ask_balances (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_held_balances_list_async (desk, NULL, cpt_result_load_get_cancellable (load),
                                cpt_result_load_answered_cb, cpt_result_load_expect (load, finish_balances));
}

static gboolean
is_overdue (gpointer balance, CptSearchText *search_text)
{
  return cpt_record_has (balance, "delay");
}

static void
describe_balance (CptResult *result, gpointer balance)
{
  g_autofree char *day = cpt_record_format (balance, "balance-date");
  g_autofree char *text = g_strdup_printf (_ ("Last balance on %s"), day);

  cpt_result_set_title (result, balance, "title", "account");
  cpt_record_set_text (result, "subtitle", *day != '\0' ? text : _ ("No statement gives its balance"));
  cpt_result_set_location (result, LOCATION, NULL);
}

static CptFact *
identify_balance (gpointer balance)
{
  g_autofree char *name = g_strjoin (" ", cpt_record_get_text (balance, "currency"),
                                     cpt_record_get_text (balance, "account"), NULL);
  g_autofree char *key = cpt_fact_digest (name);
  CptFact *fact = cpt_fact_new (key, balance, "balance-date", NULL);

  cpt_fact_set_since (fact, balance, "balance-date");
  return fact;
}

/* Both are rare: a site that never checks must not read that there is no shortfall. */
const CptResultSource cpt_safeguarding_inbox_sources[] = {
  { "shortfall", N_ ("Safeguarding shortfall"), LOCATION, CPT_N_SERVICES, .rank = 7, .ask = ask_shortfall,
    .can_return = TRUE, .tone = CPT_TONE_DANGER, .is_urgent = TRUE, .is_rare = TRUE },
  { "stale-balances", N_ ("Safeguarding statements overdue"), LOCATION, CPT_N_SERVICES, .rank = 85,
    .ask = ask_balances, .keep = is_overdue, .describe = describe_balance, .identify = identify_balance,
    .can_return = TRUE, .tone = CPT_TONE_WARNING, .is_rare = TRUE },
  { NULL },
};
