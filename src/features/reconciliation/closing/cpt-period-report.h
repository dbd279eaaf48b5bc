/* The reconciliation statement of one account at the end of one day. docs/month-end.md has its formula. It
 * never changes once it is loaded. */

#pragma once

#include "features/reconciliation/closing/cpt-period-lines.h"
#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* What keeps a day from being closed, or puts a closed one in doubt. */
typedef enum
{
  CPT_OBSTACLE_ALTERED, /* the library no longer has what was closed */
  CPT_OBSTACLE_NOT_ENDED,
  CPT_OBSTACLE_NO_BALANCE,
  CPT_OBSTACLE_GAP,
  CPT_OBSTACLE_UNBALANCED,
  CPT_OBSTACLE_CONFLICT,
  CPT_OBSTACLE_DIFFERENCE,
} CptObstacleKind;

/* A "kind" and a "message". Its "start" is a first day of reconciliation that would remove it. */
#define CPT_TYPE_PERIOD_OBSTACLE (cpt_period_obstacle_get_type ())
CPT_DECLARE_RECORD (CptPeriodObstacle, cpt_period_obstacle, PERIOD_OBSTACLE)

/* It has no "bank-balance", and so no "difference", when the statements do not prove one. */
#define CPT_TYPE_PERIOD_REPORT (cpt_period_report_get_type ())
CPT_DECLARE_RECORD (CptPeriodReport, cpt_period_report, PERIOD_REPORT)

/* The fields of each side's column: its balance, what the other side adds, and their sum. */
extern const char *const cpt_period_columns[CPT_N_SIDES][3];

typedef struct
{
  CptBoard *board; /* (nullable): NULL catches up with the team, and reads a whole new one */
  const char *account_key;
  CptDate day;
  gint64 period; /* instead of all those: the statement that this period was closed with */
} CptReportQuery;

/* A day that is closed comes from what was stored then. */
void cpt_period_report_load_async (CptDesk *desk, const CptReportQuery *query, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptPeriodReport *cpt_period_report_load_finish (GAsyncResult *result, GError **error);

const char *cpt_period_report_get_account_key (CptPeriodReport *self);

/* Returns: (transfer none): the same on every desk, for as long as its figures and its items are. */
const char *cpt_period_report_get_basis (CptPeriodReport *self);

/* Returns: (transfer none): of CptAccountPeriod: all those of its account, the latest closing first. */
GListModel *cpt_period_report_get_periods (CptPeriodReport *self);

/* Returns: (transfer none): oldest first. */
const CptPeriodLine *cpt_period_report_get_lines (CptPeriodReport *self, CptSide side, guint *n_lines);

/* Returns: (transfer full): the same, as CptLineRecord that are made when they are asked for. */
GListModel *cpt_period_report_list_lines (CptPeriodReport *self, CptSide side);

#define CPT_N_AGE_BANDS 4

typedef struct
{
  guint n_lines;
  CptMoney total;
} CptAgeBand;

/* Returns: (transfer none): CPT_N_AGE_BANDS of them, in the order of the lines. */
const CptAgeBand *cpt_period_report_get_bands (CptPeriodReport *self, CptSide side);

const char *cpt_age_band_get_title (guint band);
const char *cpt_side_get_title (CptSide side);

/* Fails with CPT_ERROR_INVALID, and all that stands in the way. */
gboolean cpt_period_report_check_closable (CptPeriodReport *self, GError **error);

G_END_DECLS
