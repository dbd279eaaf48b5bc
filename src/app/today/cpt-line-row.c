#include "app/today/cpt-line-row.h"

#include <glib/gi18n.h>

#include "app/search/cpt-result-row.h"
#include "app/widgets/cpt-widgets.h"

void
cpt_label_describe_line (GtkWidget *label, const CptLine *line)
{
  g_autofree char *text = cpt_line_describe (line);

  cpt_label_show (label, text);
  cpt_widget_set_class (label, "error", line->is_overdue);
  cpt_widget_set_class (label, "personal",
                        line->state == CPT_LINE_DONE && cpt_record_has (line->mark, "note"));
}

static void
toggled_cb (GtkWidget *row)
{
  cpt_widget_set_class (row, "ticked", cpt_line_row_is_ticked (row));
  gtk_accessible_update_state (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_STATE_SELECTED,
                               cpt_line_row_is_ticked (row), -1);
}

GtkWidget *
cpt_line_row_new (CptLine *line, GCallback ticked, gpointer object)
{
  GtkWidget *row = cpt_result_row_new (line->result, NULL);
  /* For the pointer only. The row takes Space and tells that it is selected, so that a line is one stop. */
  GtkWidget *tick = g_object_new (GTK_TYPE_CHECK_BUTTON, "can-focus", FALSE, "accessible-role",
                                  GTK_ACCESSIBLE_ROLE_PRESENTATION, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *standing = cpt_label_new (NULL, "caption");

  gtk_widget_set_tooltip_text (tick, _ ("Select the line"));
  cpt_result_row_extend (row, tick, standing);
  g_object_set_data (G_OBJECT (row), "tick", tick);
  g_object_set_data (G_OBJECT (row), "standing", standing);
  g_signal_connect_swapped (tick, "toggled", G_CALLBACK (toggled_cb), row);
  g_signal_connect_object (tick, "toggled", ticked, object, G_CONNECT_SWAPPED);
  cpt_line_row_set_line (row, line);
  return row;
}

CptLine *
cpt_line_row_get_line (gpointer widget)
{
  return widget != NULL ? g_object_get_data (widget, "line") : NULL;
}

void
cpt_line_row_set_line (gpointer row, CptLine *line)
{
  GtkWidget *standing = g_object_get_data (row, "standing");

  if (line == cpt_line_row_get_line (row))
    return;
  g_object_set_data_full (row, "line", cpt_line_ref (line), (GDestroyNotify) cpt_line_unref);
  cpt_label_describe_line (standing, line);
  gtk_accessible_update_property (row, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  gtk_label_get_text (GTK_LABEL (standing)), -1);
}

gboolean
cpt_line_row_is_ticked (gpointer row)
{
  return gtk_check_button_get_active (g_object_get_data (row, "tick"));
}

void
cpt_line_row_set_ticked (gpointer row, gboolean is_ticked)
{
  gtk_check_button_set_active (g_object_get_data (row, "tick"), is_ticked);
}
