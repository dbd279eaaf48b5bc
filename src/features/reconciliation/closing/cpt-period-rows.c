/* The lines of one side of a report, as a list model. */

#include "features/reconciliation/closing/cpt-period-report.h"
#include "record/cpt-lazy-list.h"

typedef struct
{
  CptPeriodReport *report;
  const CptPeriodLine *lines;
} Rows;

static void
rows_free (gpointer data)
{
  g_object_unref (((Rows *) data)->report);
  g_free (data);
}

static gpointer
make_row (gpointer data, guint position)
{
  const Rows *self = data;

  return cpt_line_record_new (&self->lines[position], cpt_record_get_date (self->report, "to"));
}

GListModel *
cpt_period_report_list_lines (CptPeriodReport *self, CptSide side)
{
  guint n_lines;
  const Rows rows = { g_object_ref (self), cpt_period_report_get_lines (self, side, &n_lines) };

  return cpt_lazy_list_new (CPT_TYPE_LINE_RECORD, n_lines, make_row, g_memdup2 (&rows, sizeof rows),
                            rows_free);
}
