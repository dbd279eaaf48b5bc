#include "app/accounts/cpt-cycle-preview.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "services/accounts/cpt-billing-cycle.h"

#define N_PERIODS 3

struct _CptCyclePreview
{
  GtkBox parent_instance;
  AdwBin *table;
  GtkWidget *note;
  CptBillingCycle *cycle;
};

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptCyclePreview, cpt_cycle_preview, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static GtkWidget *
make_table (GListModel *periods)
{
  static const char *const names[] = { "billing", "mailing", "due" };
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "css-classes",
                                (const char *[]){ "card", "figures", NULL }, NULL);

  for (int column = 0; column < (int) G_N_ELEMENTS (names); column++)
    {
      gtk_grid_attach (grid,
                       cpt_label_new (cpt_field_get_label (
                                          cpt_record_type_find_field (CPT_TYPE_BILLING_DATES, names[column])),
                                      "dim-label"),
                       column, 0, 1, 1);
      for (guint i = 0; i < g_list_model_get_n_items (periods); i++)
        {
          g_autoptr (CptRecord) dates = g_list_model_get_item (periods, i);
          g_autofree char *day = cpt_record_format (dates, names[column]);

          gtk_grid_attach (grid, cpt_label_new (*day != '\0' ? day : "—", "numeric"), column, (int) i + 1, 1,
                           1);
        }
    }
  return GTK_WIDGET (grid);
}

static void
update (CptCyclePreview *self)
{
  g_autoptr (GListModel) periods =
      self->cycle != NULL ? cpt_billing_cycle_preview (self->cycle, cpt_date_today (), N_PERIODS) : NULL;
  gboolean has_dates = periods != NULL && g_list_model_get_n_items (periods) > 0;

  adw_bin_set_child (self->table, has_dates ? make_table (periods) : NULL);
  cpt_label_show (self->note,
                  has_dates ? _ ("Days are counted from the start of each calendar period.")
                            : _ ("No date to show: the frequency is not known, or the cycle has ended."));
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  CptCyclePreview *self = CPT_CYCLE_PREVIEW (view);

  if (self->cycle != NULL)
    g_signal_handlers_disconnect_by_data (self->cycle, self);
  g_set_object (&self->cycle, CPT_BILLING_CYCLE (record));
  if (record != NULL)
    g_signal_connect_object (record, "notify", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static void
cpt_cycle_preview_dispose (GObject *object)
{
  CptCyclePreview *self = CPT_CYCLE_PREVIEW (object);

  if (self->cycle != NULL)
    set_record (CPT_RECORD_VIEW (self), NULL);
  G_OBJECT_CLASS (cpt_cycle_preview_parent_class)->dispose (object);
}

static void
cpt_cycle_preview_class_init (CptCyclePreviewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_cycle_preview_dispose;
}

static void
cpt_cycle_preview_init (CptCyclePreview *self)
{
  self->table = ADW_BIN (adw_bin_new ());
  self->note = cpt_label_new (NULL, "item-subtitle");
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_box_append (GTK_BOX (self), cpt_label_new (_ ("Next dates"), "heading"));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->table));
  gtk_box_append (GTK_BOX (self), self->note);
}
