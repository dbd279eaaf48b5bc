#pragma once

#include "features/reconciliation/closing/cpt-period-report.h"
#include "features/reconciliation/closing/cpt-period-survey.h"
#include "store/library/cpt-account-days.h"

G_BEGIN_DECLS

struct _CptPeriodReport
{
  CptRecord parent_instance;
  char *account_key;
  GListModel *periods;
  CptPeriodLines *lines;
  guint n_lines[CPT_N_SIDES];
  CptAgeBand bands[CPT_N_SIDES][CPT_N_AGE_BANDS];
  char *basis;

  /* What a draft was made from. */
  CptBoard *board;
  guint32 account;
  CptAccountDays *days;
  char *seal;
  char *stamp; /* (nullable): of the shared store, before a new board was read */
};

/* Works out the rest from its lines and its two balances. */
gboolean cpt_period_report_add_up (CptPeriodReport *self, GError **error);

/* Both are in cpt-period-obstacles.c. */

/* Notes an obstacle unless the library still has what @period was closed on. */
void cpt_period_report_check_seal (CptPeriodReport *self, CptAccountPeriod *period);
void cpt_period_report_find_obstacles (CptPeriodReport *self, const CptSurvey *survey);

G_END_DECLS
