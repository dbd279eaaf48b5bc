/* The lines of one side of a report, as a list model. */

#include "features/reconciliation/closing/cpt-period-report.h"

G_DECLARE_FINAL_TYPE (CptPeriodRows, cpt_period_rows, CPT, PERIOD_ROWS, GObject)

struct _CptPeriodRows
{
  GObject parent_instance;
  CptPeriodReport *report;
  const CptPeriodLine *lines;
  guint n_lines;
};

static GType
get_item_type (GListModel *model)
{
  return CPT_TYPE_LINE_RECORD;
}

static guint
get_n_items (GListModel *model)
{
  return CPT_PERIOD_ROWS (model)->n_lines;
}

static gpointer
get_item (GListModel *model, guint position)
{
  CptPeriodRows *self = CPT_PERIOD_ROWS (model);

  return position < self->n_lines
             ? cpt_line_record_new (&self->lines[position], cpt_record_get_date (self->report, "to"))
             : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (CptPeriodRows, cpt_period_rows, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
cpt_period_rows_finalize (GObject *object)
{
  g_object_unref (CPT_PERIOD_ROWS (object)->report);
  G_OBJECT_CLASS (cpt_period_rows_parent_class)->finalize (object);
}

static void
cpt_period_rows_class_init (CptPeriodRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_period_rows_finalize;
}

static void
cpt_period_rows_init (CptPeriodRows *self)
{
}

GListModel *
cpt_period_report_list_lines (CptPeriodReport *self, CptSide side)
{
  CptPeriodRows *rows = g_object_new (cpt_period_rows_get_type (), NULL);

  rows->report = g_object_ref (self);
  rows->lines = cpt_period_report_get_lines (self, side, &rows->n_lines);
  return G_LIST_MODEL (rows);
}
