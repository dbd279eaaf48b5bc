#include "app/reconciliation/workbench/cpt-workbench-bar.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "features/reconciliation/cpt-totals.h"

struct _CptWorkbenchBar
{
  GtkBox parent_instance;
  GtkLabel *hint;
  GtkWidget *figures;
  GtkLabel *movement_count, *movement_total, *entry_count, *entry_total, *difference;
  GtkWidget *match, *explain, *set_aside, *confirm, *reject, *undo;
  GtkMenuButton *more;
  GMenuModel *menu;
};

G_DEFINE_FINAL_TYPE (CptWorkbenchBar, cpt_workbench_bar, GTK_TYPE_BOX)

static void
show_totals (GtkLabel *label, const GArray *totals)
{
  g_autofree char *text = cpt_totals_format (totals);

  gtk_label_set_text (label, totals->len > 0 ? text : "–");
}

static void
show_figures (CptWorkbenchBar *self, const CptPick *pick)
{
  guint n_movements = pick->movements.count, n_entries = pick->entries.count;
  g_autofree char *some = cpt_format_count (n_movements), *others = cpt_format_count (n_entries);
  g_autofree char *movements = g_strdup_printf (ngettext ("%s movement", "%s movements", n_movements), some);
  g_autofree char *entries =
      g_strdup_printf (ngettext ("%s entry of the books", "%s entries of the books", n_entries), others);
  gboolean differs = FALSE;

  gtk_label_set_text (self->movement_count, movements);
  gtk_label_set_text (self->entry_count, entries);
  show_totals (self->movement_total, pick->movements.totals);
  show_totals (self->entry_total, pick->entries.totals);
  show_totals (self->difference, pick->differences);
  for (guint i = 0; i < pick->differences->len; i++)
    differs |= g_array_index (pick->differences, CptMoney, i).minor != 0;
  cpt_widget_set_class (self->difference, "differs", differs);
  cpt_widget_set_class (self->difference, "credit", !differs);
}

void
cpt_workbench_bar_show (CptWorkbenchBar *self, CptWorkbenchView view, const CptPick *pick, gboolean is_narrow)
{
  static const char *const hints[] = {
    [CPT_VIEW_OPEN] = N_ ("Select the movements and the entries that go together."),
    [CPT_VIEW_PROPOSALS] = N_ ("Select proposals to confirm or reject them."),
    [CPT_VIEW_DONE] = N_ ("Select a group to see who decided it, and why."),
  };
  gboolean has_items = pick != NULL && pick->items->len > 0;

  cpt_label_show (self->hint, has_items ? NULL : _ (hints[view]));
  gtk_widget_set_visible (self->figures, has_items);
  if (has_items)
    show_figures (self, pick);
  gtk_widget_set_visible (self->match, view == CPT_VIEW_OPEN);
  gtk_widget_set_visible (self->explain, view == CPT_VIEW_OPEN && !is_narrow);
  gtk_widget_set_visible (self->set_aside, view == CPT_VIEW_OPEN && !is_narrow);
  gtk_widget_set_visible (self->confirm, view == CPT_VIEW_PROPOSALS);
  gtk_widget_set_visible (self->reject, view == CPT_VIEW_PROPOSALS);
  gtk_widget_set_visible (self->undo, view == CPT_VIEW_DONE);
}

static void
cpt_workbench_bar_class_init (CptWorkbenchBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("reconciliation/workbench-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, hint);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, figures);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, movement_count);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, movement_total);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, entry_count);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, entry_total);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, difference);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, match);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, explain);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, set_aside);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, confirm);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, reject);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, undo);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, more);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchBar, menu);
}

static void
cpt_workbench_bar_init (CptWorkbenchBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_menu_button_defer (self->more, self->menu);
}
