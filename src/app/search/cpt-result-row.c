#include "app/search/cpt-result-row.h"

#include "app/journal/cpt-customer-names.h"
#include "app/widgets/cpt-widgets.h"
#include "features/search/cpt-recent.h"

#define SPACING 10

/* Returns: (transfer none) */
static GtkWidget *
add_label (GtkWidget *box, CptResult *result, const char *field, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "valign", GTK_ALIGN_CENTER, NULL);

  cpt_label_show (label, cpt_record_get_text (result, field));
  if (css_class != NULL)
    gtk_widget_add_css_class (label, css_class);
  gtk_box_append (GTK_BOX (box), label);
  return label;
}

static void
set_accessible_name (GtkWidget *row, GParamSpec *pspec, GtkLabel *title)
{
  static const char *const fields[] = { "subtitle", "status", "figure" };
  CptResult *result = cpt_result_row_get_result (row);
  g_autoptr (GString) name = g_string_new (gtk_label_get_text (title));

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (cpt_record_has (result, fields[i]))
      g_string_append_printf (name, "%s%s", name->len > 0 ? ", " : "",
                              cpt_record_get_text (result, fields[i]));
  cpt_widget_set_name (row, name->str);
}

/* Returns: (transfer none): its label. */
static GtkWidget *
add_title (GtkWidget *box, CptResult *result)
{
  if (!cpt_record_has (result, "customer"))
    return add_label (box, result, "title",
                      cpt_record_get_boolean (result, "personal-title") ? "personal" : NULL);

  GtkWidget *name =
      cpt_customer_name_new (cpt_record_get_text (result, "customer"), cpt_record_get_text (result, "title"));
  gtk_box_append (GTK_BOX (box), name);
  return adw_bin_get_child (ADW_BIN (name));
}

static GtkWidget *
make_texts (GtkWidget *row, CptResult *result)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                                 "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *title = add_title (box, result);
  GtkWidget *subtitle = add_label (box, result, "subtitle", "item-subtitle");

  g_object_set (title, "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, "max-width-chars", 1,
                NULL);
  g_object_set (subtitle, "ellipsize", PANGO_ELLIPSIZE_END, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                "lines", 2, "max-width-chars", 1, NULL);
  cpt_widget_set_class (subtitle, "personal", cpt_record_get_boolean (result, "personal-subtitle"));
  g_object_set_data (G_OBJECT (row), "subtitle", subtitle);
  g_object_set_data (G_OBJECT (row), "title", title);
  g_signal_connect_object (title, "notify::label", G_CALLBACK (set_accessible_name), row, G_CONNECT_SWAPPED);
  return box;
}

static void
show_status (GtkWidget *row)
{
  CptResult *result = cpt_result_row_get_result (row);
  GtkWidget *pill = g_object_get_data (G_OBJECT (row), "status");

  cpt_label_show (pill, cpt_record_get_text (result, "status"));
  cpt_pill_set_tone (pill, (CptTone) cpt_record_get_int (result, "tone"));
  set_accessible_name (row, NULL, g_object_get_data (G_OBJECT (row), "title"));
}

GtkWidget *
cpt_result_row_new (CptResult *result, const char *icon_name)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  g_object_set_data_full (G_OBJECT (row), "result", g_object_ref (result), g_object_unref);
  if (!cpt_record_has (result, "action"))
    cpt_link_set_location (row, cpt_record_get_text (result, "location"));
  if (icon_name != NULL)
    gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_IMAGE, "icon-name", icon_name, "opacity", 0.7,
                                                 "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (box), make_texts (row, result));
  g_object_set_data (G_OBJECT (row), "status", add_label (box, result, "status", NULL));
  show_status (row);
  /* A movement's state comes after the movement. */
  g_signal_connect_object (result, "notify::status", G_CALLBACK (show_status), row, G_CONNECT_SWAPPED);
  g_signal_connect_object (result, "notify::tone", G_CALLBACK (show_status), row, G_CONNECT_SWAPPED);
  add_label (box, result, "figure", "numeric");
  gtk_widget_add_css_class (row, "result");
  return row;
}

void
cpt_result_row_extend (GtkWidget *row, GtkWidget *prefix, GtkWidget *footer)
{
  GtkWidget *subtitle = g_object_get_data (G_OBJECT (row), "subtitle");

  g_object_set (subtitle, "ellipsize", PANGO_ELLIPSIZE_NONE, "lines", -1, NULL);
  gtk_box_append (GTK_BOX (gtk_widget_get_parent (subtitle)), footer);
  gtk_box_prepend (GTK_BOX (gtk_list_box_row_get_child (GTK_LIST_BOX_ROW (row))), prefix);
}

CptResult *
cpt_result_row_get_result (gpointer row)
{
  return g_object_get_data (row, "result");
}

void
cpt_result_follow (gpointer widget, CptDesk *desk, CptResult *result)
{
  g_autoptr (CptResult) kept = g_object_ref (result);
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (widget));

  cpt_recent_add (desk, kept);
  if (cpt_record_has (kept, "location"))
    cpt_open (window, cpt_record_get_text (kept, "location"), NULL);
  if (cpt_record_has (kept, "action"))
    gtk_widget_activate_action (window, cpt_record_get_text (kept, "action"), NULL);
}
