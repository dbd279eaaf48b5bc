#include "app/users/cpt-month-stepper.h"
#include "app/users/cpt-sheet.h"
#include "app/users/cpt-user-tab.h"
#include "core/cpt-error.h"
#include "services/users/cpt-user-activity.h"

G_DECLARE_FINAL_TYPE (CptUserActivityTab, cpt_user_activity_tab, CPT, USER_ACTIVITY_TAB, CptUserTab)

struct _CptUserActivityTab
{
  CptUserTab parent_instance;
  CptMonthStepper *month;
  CptPanel *panel;
  CptDetail *activity;
  CptErrorBar *note;
  GtkWidget *totals;
};

G_DEFINE_FINAL_TYPE (CptUserActivityTab, cpt_user_activity_tab, CPT_TYPE_USER_TAB)

static void
loaded_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptUserActivityTab *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUserActivity) activity = cpt_user_activity_load_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (activity == NULL)
    {
      cpt_panel_show_error (self->panel, error);
      return;
    }
  cpt_detail_set_record (self->activity, activity);
  cpt_error_bar_show_note (self->note, cpt_record_get_text (activity, "note"));
  gtk_widget_set_visible (self->totals,
                          cpt_record_has (activity, "money-in") &&
                              g_list_model_get_n_items (cpt_record_get_list (activity, "operations")) > 0);
  cpt_panel_show_content (self->panel);
}

static void
load (CptUserTab *tab, CptDesk *desk, CptUser *user, GCancellable *cancellable)
{
  CptUserActivityTab *self = CPT_USER_ACTIVITY_TAB (tab);

  cpt_panel_show_loading (self->panel);
  cpt_user_activity_load_async (desk, cpt_record_get_text (user, "id"),
                                cpt_month_stepper_get_month (self->month), cancellable, loaded_cb, self);
}

static void
cpt_user_activity_tab_class_init (CptUserActivityTabClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_USER_TAB_CLASS (klass)->load = load;
  g_type_ensure (CPT_TYPE_MONTH_STEPPER);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/activity-tab.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserActivityTab, month);
  gtk_widget_class_bind_template_child (widget_class, CptUserActivityTab, panel);
  gtk_widget_class_bind_template_child (widget_class, CptUserActivityTab, activity);
  gtk_widget_class_bind_template_child (widget_class, CptUserActivityTab, note);
  gtk_widget_class_bind_template_child (widget_class, CptUserActivityTab, totals);
  gtk_widget_class_bind_template_callback (widget_class, cpt_user_tab_reload);
  gtk_widget_class_bind_template_callback (widget_class, cpt_sheet_present_record);
}

static void
cpt_user_activity_tab_init (CptUserActivityTab *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
