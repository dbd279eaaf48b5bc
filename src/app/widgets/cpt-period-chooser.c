#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "record/cpt-period.h"

#define TYPED "typed"

struct _CptPeriodChooser
{
  AdwBin parent_instance;
  CptChooser *chooser;
  char *value; /* in force: the name of a period, or typed days as they are shown */
  CptDate from;
  CptDate to;
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE (CptPeriodChooser, cpt_period_chooser, ADW_TYPE_BIN)

gboolean
cpt_period_chooser_get_days (CptPeriodChooser *self, CptDate *from, CptDate *to)
{
  *from = self->from;
  *to = self->to;
  cpt_period_resolve (self->value, cpt_date_today (), from, to);
  return self->value != NULL;
}

static void
apply (CptPeriodChooser *self, const char *value, CptDate from, CptDate to)
{
  cpt_text_replace (&self->value, value);
  self->from = from;
  self->to = to;
  cpt_chooser_set_value (self->chooser, self->value);
  g_signal_emit (self, chosen_signal, 0);
}

void
cpt_period_chooser_set_days (CptPeriodChooser *self, CptDate from, CptDate to)
{
  g_autoptr (CptPeriod) period = g_object_new (CPT_TYPE_PERIOD, "from", from, "to", to, NULL);
  g_autofree char *label = cpt_period_format (period);

  apply (self, label, from, to);
}

static void
clear_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  apply (CPT_PERIOD_CHOOSER (widget), NULL, 0, 0);
}

static void
typed_cb (CptPeriodChooser *self, CptForm *form)
{
  CptPeriod *period = cpt_form_get_record (form);

  cpt_period_chooser_set_days (self, cpt_record_get_date (period, "from"),
                               cpt_record_get_date (period, "to"));
  cpt_form_finish (form, NULL);
}

static void
chosen_cb (CptPeriodChooser *self)
{
  if (g_strcmp0 (cpt_chooser_get_value (self->chooser), TYPED) != 0)
    {
      apply (self, cpt_chooser_get_value (self->chooser), 0, 0);
      return;
    }

  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("widgets/period-form.ui"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_PERIOD);

  cpt_chooser_set_value (self->chooser, self->value);
  g_object_set (cpt_draft_get_record (draft), "from", self->from, "to", self->to, NULL);
  cpt_draft_mark_pristine (draft);
  g_signal_connect_object (form, "submit", G_CALLBACK (typed_cb), self, G_CONNECT_SWAPPED);
  cpt_form_present (form, self, draft);
}

static void
cpt_period_chooser_finalize (GObject *object)
{
  g_free (CPT_PERIOD_CHOOSER (object)->value);
  G_OBJECT_CLASS (cpt_period_chooser_parent_class)->finalize (object);
}

static void
cpt_period_chooser_class_init (CptPeriodChooserClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_period_chooser_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "period.clear", NULL, clear_action);
  chosen_signal = g_signal_new ("chosen", CPT_TYPE_PERIOD_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void
cpt_period_chooser_init (CptPeriodChooser *self)
{
  self->chooser = g_object_new (CPT_TYPE_CHOOSER, "title", _ ("Period"), "placeholder", _ ("Period"),
                                "none-label", _ ("Any date"), NULL);
  cpt_chooser_add_choices (self->chooser, cpt_period_names);
  cpt_chooser_add (self->chooser, TYPED, _ ("Between two dates…"));
  g_signal_connect_swapped (self->chooser, "chosen", G_CALLBACK (chosen_cb), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->chooser));
}
