#include "app/cases/cpt-outcome-row.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "features/cases/cpt-case-input.h"

struct _CptOutcomeRow
{
  GtkBox parent_instance;
  GtkWidget *buttons; /* each is named by its outcome's word */
  GtkWidget *problem;
  CptDraft *draft;
};

static void draft_view_init (CptDraftViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptOutcomeRow, cpt_outcome_row, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_DRAFT_VIEW, draft_view_init))

static void
update (CptOutcomeRow *self)
{
  for (GtkWidget *button = gtk_widget_get_first_child (self->buttons); button != NULL;
       button = gtk_widget_get_next_sibling (button))
    if (cpt_record_is (cpt_draft_get_record (self->draft), "outcome", gtk_widget_get_name (button)))
      gtk_check_button_set_active (GTK_CHECK_BUTTON (button), TRUE);
  gtk_widget_set_visible (self->problem, cpt_draft_get_problem (self->draft, "outcome") != NULL);
}

static void
toggled_cb (CptOutcomeRow *self, GtkWidget *button)
{
  if (gtk_check_button_get_active (GTK_CHECK_BUTTON (button)))
    cpt_draft_set_text (self->draft, "outcome", gtk_widget_get_name (button));
}

static void
set_draft (CptDraftView *view, CptDraft *draft)
{
  CPT_OUTCOME_ROW (view)->draft = g_object_ref (draft);
  g_signal_connect_object (draft, "changed::outcome", G_CALLBACK (update), view, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, "problem-changed::outcome", G_CALLBACK (update), view, G_CONNECT_SWAPPED);
  update (CPT_OUTCOME_ROW (view));
}

static const char *
get_field (CptDraftView *view)
{
  return "outcome";
}

static void
draft_view_init (CptDraftViewInterface *iface)
{
  iface->set_draft = set_draft;
  iface->get_field = get_field;
}

GtkWidget *
cpt_outcome_row_new (gpointer closed)
{
  CptOutcomeRow *self =
      g_object_new (CPT_TYPE_OUTCOME_ROW, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  for (const CptChoice *outcome = cpt_case_outcomes; outcome->word != NULL; outcome++)
    if (cpt_case_suits_outcome (closed, outcome->word))
      {
        GtkWidget *button =
            g_object_new (GTK_TYPE_CHECK_BUTTON, "label", cpt_translate (outcome->label), "name",
                          outcome->word, "group", gtk_widget_get_first_child (self->buttons), NULL);

        g_signal_connect_swapped (button, "toggled", G_CALLBACK (toggled_cb), self);
        gtk_box_append (GTK_BOX (self->buttons), button);
      }
  return GTK_WIDGET (self);
}

static gboolean
cpt_outcome_row_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (gtk_widget_get_first_child (CPT_OUTCOME_ROW (widget)->buttons));
}

static void
cpt_outcome_row_finalize (GObject *object)
{
  g_clear_object (&CPT_OUTCOME_ROW (object)->draft);
  G_OBJECT_CLASS (cpt_outcome_row_parent_class)->finalize (object);
}

static void
cpt_outcome_row_class_init (CptOutcomeRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_outcome_row_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = cpt_outcome_row_grab_focus;
}

static void
cpt_outcome_row_init (CptOutcomeRow *self)
{
  self->buttons = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  self->problem = cpt_label_new (_ ("Choose the outcome."), "error");
  gtk_widget_add_css_class (self->problem, "caption");
  gtk_box_append (GTK_BOX (self), cpt_label_new (C_ ("case", "Outcome"), "form-label"));
  gtk_box_append (GTK_BOX (self), self->buttons);
  gtk_box_append (GTK_BOX (self), self->problem);
}
