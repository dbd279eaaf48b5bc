#include "app/users/cpt-month-stepper.h"

/* As long as banks must keep statements. */
#define N_MONTHS 120

struct _CptMonthStepper
{
  GtkBox parent_instance;
  CptChooser *chooser;
  GtkWidget *previous;
  GtkWidget *next;
  CptDate latest;
  CptDate month;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptMonthStepper, cpt_month_stepper, GTK_TYPE_BOX)

static CptDate
first_day (CptDate day)
{
  return cpt_date_make (cpt_date_year (day), cpt_date_month (day), 1);
}

/* A window may stay open past the end of a month. */
static void
list_months (CptMonthStepper *self)
{
  if (self->latest == first_day (cpt_date_today ()))
    return;
  self->latest = first_day (cpt_date_today ());
  cpt_chooser_clear (self->chooser);
  for (int i = 0; i < N_MONTHS; i++)
    {
      g_autofree char *value = cpt_date_to_iso (cpt_date_add_months (self->latest, -i));
      g_autofree char *label = cpt_format_date_as (cpt_date_add_months (self->latest, -i), "LLLL y");

      cpt_chooser_add (self->chooser, value, label);
    }
}

static void
update (CptMonthStepper *self)
{
  g_autofree char *value = cpt_date_to_iso (self->month);

  list_months (self);
  cpt_chooser_set_value (self->chooser, value);
  gtk_widget_set_sensitive (self->previous, self->month > cpt_date_add_months (self->latest, 1 - N_MONTHS));
  gtk_widget_set_sensitive (self->next, self->month < self->latest);
}

CptDate
cpt_month_stepper_get_month (CptMonthStepper *self)
{
  return self->month;
}

void
cpt_month_stepper_set_month (CptMonthStepper *self, CptDate month)
{
  self->month = first_day (month);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    update (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
previous_cb (CptMonthStepper *self)
{
  cpt_month_stepper_set_month (self, cpt_date_add_months (self->month, -1));
}

static void
next_cb (CptMonthStepper *self)
{
  cpt_month_stepper_set_month (self, cpt_date_add_months (self->month, 1));
}

static void
chosen_cb (CptMonthStepper *self)
{
  cpt_month_stepper_set_month (self, cpt_date_from_iso (cpt_chooser_get_value (self->chooser)));
}

static void
cpt_month_stepper_class_init (CptMonthStepperClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  changed_signal = g_signal_new ("changed", CPT_TYPE_MONTH_STEPPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/month-stepper.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptMonthStepper, chooser);
  gtk_widget_class_bind_template_child (widget_class, CptMonthStepper, previous);
  gtk_widget_class_bind_template_child (widget_class, CptMonthStepper, next);
  gtk_widget_class_bind_template_callback (widget_class, previous_cb);
  gtk_widget_class_bind_template_callback (widget_class, next_cb);
  gtk_widget_class_bind_template_callback (widget_class, chosen_cb);
}

static void
cpt_month_stepper_init (CptMonthStepper *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->month = first_day (cpt_date_today ());
  g_signal_connect (self, "map", G_CALLBACK (update), NULL);
}
