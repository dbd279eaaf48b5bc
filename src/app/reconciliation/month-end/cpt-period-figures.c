#include <glib/gi18n.h>

#include "app/reconciliation/month-end/cpt-period-widgets.h"
#include "app/widgets/cpt-widgets.h"

static void
add_figure (GtkWidget *card, CptPeriodReport *report, const char *name, gboolean is_total)
{
  g_autofree char *text = cpt_record_has (report, name) ? cpt_record_format_for_screen (report, name)
                                                        : g_strdup (C_ ("amount", "Not known"));
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *title =
      g_object_new (GTK_TYPE_LABEL, "label", cpt_field_get_label (cpt_record_get_field (report, name)),
                    "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE, NULL);
  GtkWidget *amount = gtk_label_new (text);

  cpt_widget_set_class (title, "heading", is_total);
  gtk_widget_add_css_class (amount, "numeric");
  cpt_widget_set_class (amount, "heading", is_total);
  gtk_box_append (GTK_BOX (line), title);
  gtk_box_append (GTK_BOX (line), amount);
  gtk_box_append (GTK_BOX (card), line);
}

static GtkWidget *
add_card (GtkWidget *parent)
{
  GtkWidget *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                                  "css-classes", (const char *[]){ "card", "report-table", NULL }, NULL);

  gtk_box_append (GTK_BOX (parent), card);
  return card;
}

GtkWidget *
cpt_period_figures_new (CptPeriodReport *report, GtkOrientation orientation)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *sides =
      g_object_new (GTK_TYPE_BOX, "orientation", orientation, "spacing", 12, "homogeneous", TRUE, NULL);

  gtk_box_append (GTK_BOX (box), sides);
  for (CptSide side = 0; side < CPT_N_SIDES; side++)
    {
      GtkWidget *card = add_card (sides);

      add_figure (card, report, cpt_period_columns[side][0], FALSE);
      add_figure (card, report, cpt_period_columns[side][1], FALSE);
      gtk_box_append (GTK_BOX (card), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
      add_figure (card, report, cpt_period_columns[side][2], TRUE);
    }
  add_figure (add_card (box), report, "difference", TRUE);
  return box;
}

GtkWidget *
cpt_period_summary_new (CptPeriodReport *report)
{
  return cpt_summary_new (report, (const char *const[]){ "title", "to", "bank-balance", "books-only",
                                                         "books-balance", "bank-only", "difference",
                                                         "carried-count", "open-count", NULL });
}

static void
save_draft_cb (GtkWidget *button, CptPeriodReport *report)
{
  cpt_period_ask_to_save (button, report, "pdf");
}

GtkWidget *
cpt_period_review_new (CptPeriodReport *report)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkWidget *button = gtk_button_new_with_label (_ ("Save the draft statement…"));

  gtk_box_append (
      GTK_BOX (box),
      cpt_summary_new (report, (const char *const[]){ "title", "to", "carried-count", "open-count", NULL }));
  gtk_box_append (GTK_BOX (box), cpt_period_figures_new (report, GTK_ORIENTATION_VERTICAL));
  gtk_widget_set_halign (button, GTK_ALIGN_START);
  g_object_set_data_full (G_OBJECT (button), "report", g_object_ref (report), g_object_unref);
  g_signal_connect (button, "clicked", G_CALLBACK (save_draft_cb), report);
  gtk_box_append (GTK_BOX (box), button);
  return box;
}
