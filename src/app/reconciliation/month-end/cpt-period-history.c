#include <glib/gi18n.h>

#include "app/reconciliation/month-end/cpt-period-widgets.h"
#include "app/widgets/cpt-widgets.h"

static char *
describe (CptAccountPeriod *period)
{
  static const char *const names[] = { "bank-balance", "carried-count", "prepared-by", "reviewed-by",
                                       "reopened-by" };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (period, names[i]))
      {
        g_autofree char *value = cpt_record_format (period, names[i]);

        g_string_append (text, i > 0 ? " · " : "");
        g_string_append_printf (text, _ ("%s: %s"),
                                cpt_field_get_label (cpt_record_get_field (period, names[i])), value);
      }
  return g_string_free (text, FALSE);
}

static void
add_save_button (GtkWidget *line, CptAccountPeriod *period, const char *title, const char *format)
{
  g_autofree char *extension = g_ascii_strdown (format, -1),
                  *name = g_strdup_printf (_ ("%s: %s"), title, format);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", format, "valign", GTK_ALIGN_CENTER, NULL);

  cpt_widget_set_name (button, name);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "(xs)", cpt_record_get_int (period, "id"),
                                    extension);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "month-end.save-kept");
  gtk_box_append (GTK_BOX (line), button);
}

static GtkWidget *
make_line (CptAccountPeriod *period, gboolean may_reopen)
{
  g_autofree char *from = cpt_record_format (period, "from"), *to = cpt_record_format (period, "to");
  g_autofree char *title = g_strdup_printf ("%s – %s", from, to), *details = describe (period);
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "spacing", 6, "css-classes",
                                  (const char *[]){ "card", "report-table", NULL }, NULL);
  GtkWidget *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                                   "hexpand", TRUE, NULL);
  GtkWidget *head = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10), *state = cpt_value_new ("state");

  cpt_record_view_set_record (state, period);
  gtk_box_append (GTK_BOX (head), g_object_new (GTK_TYPE_LABEL, "label", title, "css-classes",
                                                (const char *[]){ "heading", NULL }, NULL));
  gtk_box_append (GTK_BOX (head), state);
  gtk_box_append (GTK_BOX (texts), head);
  gtk_box_append (GTK_BOX (texts), cpt_label_new (details, "dim-label"));
  if (cpt_record_has (period, "reason"))
    gtk_box_append (GTK_BOX (texts), cpt_label_new (cpt_record_get_text (period, "reason"), "personal"));
  gtk_box_append (GTK_BOX (line), texts);
  if (may_reopen)
    gtk_box_append (GTK_BOX (line),
                    g_object_new (GTK_TYPE_BUTTON, "label", C_ ("period", "Reopen…"), "valign",
                                  GTK_ALIGN_CENTER, "action-name", "month-end.reopen", NULL));
  add_save_button (line, period, title, "PDF");
  add_save_button (line, period, title, "XLSX");
  return line;
}

GtkWidget *
cpt_period_history_new (CptPeriodReport *report, gboolean may_reopen)
{
  g_autoptr (GPtrArray) periods = cpt_record_list_to_array (cpt_period_report_get_periods (report));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 10);

  if (periods->len == 0)
    gtk_box_append (GTK_BOX (box), cpt_label_new (_ ("This account has no closed period."), "dim-label"));
  for (guint i = 0; i < periods->len; i++)
    {
      gboolean is_latest =
          cpt_record_is (periods->pdata[i], "state", "closed") &&
          cpt_record_get_date (periods->pdata[i], "to") == cpt_record_get_date (report, "closed-to");

      gtk_box_append (GTK_BOX (box), make_line (periods->pdata[i], may_reopen && is_latest));
    }
  return box;
}
