#include "app/cases/cpt-case-report-dialog.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/cases/cpt-case-report.h"
#include "record/cpt-period.h"

#define FIGURE_CHARS 7

#define CPT_TYPE_CASE_REPORT_DIALOG (cpt_case_report_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptCaseReportDialog, cpt_case_report_dialog, CPT, CASE_REPORT_DIALOG, AdwWindow)

struct _CptCaseReportDialog
{
  AdwWindow parent_instance;
  CptPeriodChooser *period;
  CptExportButton *export_button;
  CptPanel *panel;
  CptDetail *total;
  GtkBox *tables;
  GtkLabel *days, *left_out;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptCaseReportDialog, cpt_case_report_dialog, ADW_TYPE_WINDOW)

/* Those of an outcome or of a time are all closed. */
static const char *const kind_columns[] = { "received", "closed",   "open",        "overdue",      "in-time",
                                            "late",     "extended", "median-days", "longest-days", NULL };
static const char *const closed_columns[] = { "closed",      "in-time",      "late", "extended",
                                              "median-days", "longest-days", NULL };

static void
add_cell (GtkGrid *grid, const char *text, int column, int row, const char *css_class)
{
  GtkWidget *cell = cpt_label_new (text, css_class);

  g_object_set (cell, "wrap", column > 0, "wrap-mode", PANGO_WRAP_WORD, "valign", GTK_ALIGN_END, "hexpand",
                column == 0, NULL);
  if (column > 0)
    g_object_set (cell, "xalign", 1.0F, "justify", GTK_JUSTIFY_RIGHT, "width-chars", FIGURE_CHARS,
                  "max-width-chars", FIGURE_CHARS, NULL);
  gtk_grid_attach (grid, cell, column, row, 1, 1);
}

static GtkGrid *
add_table (CptCaseReportDialog *self, CptCaseReportLine *line, const char *const *columns)
{
  g_autofree char *title = cpt_record_format (line, "group");
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 8, "css-classes",
                                (const char *[]){ "card", "report-table", NULL }, NULL);

  add_cell (grid, title, 0, 0, "heading");
  for (int i = 0; columns[i] != NULL; i++)
    add_cell (grid, cpt_field_get_label (cpt_record_get_field (line, columns[i])), i + 1, 0, "item-subtitle");
  gtk_box_append (self->tables, GTK_WIDGET (grid));
  return grid;
}

static void
add_line (GtkGrid *grid, int row, CptCaseReportLine *line, const char *const *columns)
{
  add_cell (grid, cpt_record_get_text (line, "label"), 0, row, NULL);
  for (int i = 0; columns[i] != NULL; i++)
    {
      g_autofree char *figure = cpt_record_format (line, columns[i]);

      add_cell (grid, *figure != '\0' ? figure : "—", i + 1, row, "numeric");
      cpt_widget_set_class (gtk_grid_get_child_at (grid, i + 1, row), "dim-label",
                            cpt_record_get_int (line, columns[i]) == 0);
    }
}

static void
show_left_out (CptCaseReportDialog *self, guint n_cases)
{
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u case that was opened twice or by mistake is left out.",
                                 "%u cases that were opened twice or by mistake are left out.", n_cases),
                       n_cases);

  cpt_label_show (self->left_out, n_cases > 0 ? text : NULL);
}

static void
show_lines (CptCaseReportDialog *self, GListModel *report)
{
  g_autoptr (GPtrArray) lines = cpt_record_list_to_array (report);
  GtkGrid *grid = NULL;
  int row = 0;

  cpt_box_clear (self->tables);
  cpt_detail_set_record (self->total, lines->pdata[0]);
  for (guint i = 1; i < lines->len; i++)
    {
      CptCaseReportLine *line = lines->pdata[i];
      const char *const *columns = cpt_record_is (line, "group", "kind") ? kind_columns : closed_columns;

      if (cpt_record_is (line, "group", "left-out"))
        {
          show_left_out (self, cpt_record_get_int (line, "received"));
          continue;
        }
      if (!cpt_record_field_equal (line, lines->pdata[i - 1], "group"))
        {
          grid = add_table (self, line, columns);
          row = 0;
        }
      add_line (grid, ++row, line, columns);
    }
  cpt_panel_show_content (self->panel);
}

static void
loaded_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  CptCaseReportDialog *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) report = cpt_case_report_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  cpt_export_button_offer (self->export_button, report, _ ("Report on cases"));
  if (report != NULL)
    show_lines (self, report);
  else
    cpt_panel_show_error (self->panel, error);
}

static void
load (CptCaseReportDialog *self)
{
  CptDate from, to;

  cpt_period_chooser_get_days (self->period, &from, &to);

  g_autoptr (CptPeriod) period = g_object_new (CPT_TYPE_PERIOD, "from", from, "to", to, NULL);
  g_autofree char *days = cpt_period_format (period);
  gtk_label_set_text (self->days, days != NULL ? days : _ ("Any date"));
  cpt_export_button_set_rows (self->export_button, NULL, NULL);
  cpt_panel_show_loading (self->panel);
  cpt_case_report_async (cpt_widget_get_desk (self), from, to, cpt_cancellable_renew (&self->cancellable),
                         loaded_cb, self);
}

void
cpt_case_report_dialog_present (gpointer section)
{
  CptCaseReportDialog *self = g_object_new (CPT_TYPE_CASE_REPORT_DIALOG, NULL);

  cpt_dialog_set_desk (self, cpt_widget_get_desk (section));
  load (self);
  cpt_present_large_dialog (self, section);
}

static void
cpt_case_report_dialog_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_CASE_REPORT_DIALOG (object)->cancellable);
  G_OBJECT_CLASS (cpt_case_report_dialog_parent_class)->dispose (object);
}

static void
cpt_case_report_dialog_class_init (CptCaseReportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_case_report_dialog_dispose;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/report.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCaseReportDialog, period);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReportDialog, export_button);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReportDialog, panel);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReportDialog, total);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReportDialog, tables);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReportDialog, left_out);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReportDialog, days);
  gtk_widget_class_bind_template_callback (widget_class, load);
}

static void
cpt_case_report_dialog_init (CptCaseReportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
