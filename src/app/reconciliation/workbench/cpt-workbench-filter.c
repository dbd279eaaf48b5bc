#include "app/reconciliation/workbench/cpt-workbench-filter.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"

struct _CptWorkbenchFilter
{
  GtkBox parent_instance;
  GtkLabel *heading;
  GtkEditable *words, *least, *most;
  GtkToggleButton *more;
  CptExportButton *export_button;
  CptChooser *direction, *age;
  CptPeriodChooser *period;
  GtkLabel *problem;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptWorkbenchFilter, cpt_workbench_filter, GTK_TYPE_BOX)

/* It bounds the amounts of every currency, so any that has cents will do to read it. */
static void
check_amount (GtkEditable *entry, GError **error)
{
  const char *text = gtk_editable_get_text (entry);
  CptMoney money;

  cpt_widget_set_class (
      entry, "error", *text != '\0' && !cpt_money_parse (text, "EUR", &money, *error == NULL ? error : NULL));
}

static void
changed_cb (CptWorkbenchFilter *self)
{
  g_autoptr (GError) error = NULL;

  check_amount (self->least, &error);
  check_amount (self->most, &error);
  cpt_label_show (self->problem, error != NULL ? error->message : NULL);
  g_signal_emit (self, changed_signal, 0);
}

CptListingFilter
cpt_workbench_filter_read (CptWorkbenchFilter *self)
{
  CptListingFilter filter = { cpt_text_clean (gtk_editable_get_text (self->words)) };
  const char *direction = cpt_chooser_get_value (self->direction), *age = cpt_chooser_get_value (self->age);

  /* A filter that is out of sight would only puzzle. */
  if (!gtk_toggle_button_get_active (self->more))
    return filter;
  filter.least = g_strdup (gtk_editable_get_text (self->least));
  filter.most = g_strdup (gtk_editable_get_text (self->most));
  filter.sign = direction == NULL ? 0 : g_str_equal (direction, "credit") ? 1 : -1;
  cpt_period_chooser_get_days (self->period, &filter.from, &filter.to);
  if (age != NULL)
    {
      CptDate last = cpt_date_add_days (cpt_date_today (), -1 - (int) g_ascii_strtoll (age, NULL, 10));

      filter.to = filter.to != 0 ? MIN (filter.to, last) : last;
    }
  return filter;
}

void
cpt_workbench_filter_reset (CptWorkbenchFilter *self)
{
  gtk_editable_set_text (self->words, "");
  gtk_toggle_button_set_active (self->more, FALSE);
}

void
cpt_workbench_filter_offer_export (CptWorkbenchFilter *self, const CptListing *listing)
{
  cpt_export_button_add_field (self->export_button, g_list_model_get_item_type (listing->exported),
                               "currency");
  cpt_export_button_set_rows (self->export_button, listing->items->len > 0 ? listing->exported : NULL,
                              gtk_label_get_text (self->heading));
}

static void
name_control (gpointer control, const char *title, const char *name)
{
  g_autofree char *both = g_strdup_printf (_ ("%s: %s"), name, title);

  cpt_widget_set_name (control, both);
}

CptWorkbenchFilter *
cpt_workbench_filter_new (const char *title)
{
  CptWorkbenchFilter *self = g_object_new (CPT_TYPE_WORKBENCH_FILTER, NULL);

  gtk_label_set_text (self->heading, title);
  name_control (self->words, title, _ ("Filter the list"));
  name_control (self->more, title, _ ("More criteria"));
  name_control (gtk_widget_get_first_child (GTK_WIDGET (self->export_button)), title, _ ("Export"));
  return self;
}

static gboolean
cpt_workbench_filter_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (CPT_WORKBENCH_FILTER (widget)->words));
}

static void
cpt_workbench_filter_class_init (CptWorkbenchFilterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->grab_focus = cpt_workbench_filter_grab_focus;
  changed_signal = g_signal_new ("changed", CPT_TYPE_WORKBENCH_FILTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("reconciliation/workbench-filter.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, heading);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, words);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, more);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, export_button);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, direction);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, period);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, age);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, least);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, most);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchFilter, problem);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
}

static void
cpt_workbench_filter_init (CptWorkbenchFilter *self)
{
  static const guint ages[] = { 7, 30, 60, 90 };

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add (self->direction, "credit", _ ("Credits"));
  cpt_chooser_add (self->direction, "debit", _ ("Debits"));
  for (guint i = 0; i < G_N_ELEMENTS (ages); i++)
    {
      g_autofree char *days = g_strdup_printf ("%u", ages[i]);
      g_autofree char *label = g_strdup_printf (ngettext ("Over %u day", "Over %u days", ages[i]), ages[i]);

      cpt_chooser_add (self->age, days, label);
    }
}
