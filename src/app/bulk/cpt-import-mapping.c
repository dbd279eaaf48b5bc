#include <glib/gi18n.h>

#include "app/bulk/cpt-import-views.h"

#define N_SAMPLES 3
#define SAMPLE_REACH 50

struct _CptImportMapping
{
  AdwBin parent_instance;
  GtkListBox *list;
  CptChooser *date_order;
  GtkCheckButton *make_ids;

  CptImport *import;
  GPtrArray *choosers; /* one for each column */
};

G_DEFINE_FINAL_TYPE (CptImportMapping, cpt_import_mapping, ADW_TYPE_BIN)

static void
column_chosen_cb (CptImportMapping *self, CptChooser *chooser)
{
  guint column;

  if (g_ptr_array_find (self->choosers, chooser, &column))
    cpt_import_choose_column (self->import, column, cpt_import_field_find (cpt_chooser_get_value (chooser)));
  g_signal_emit_by_name (self, "chosen");
}

static void
order_chosen_cb (CptImportMapping *self)
{
  cpt_import_choose_date_order (self->import, cpt_chooser_get_value (self->date_order));
  g_signal_emit_by_name (self, "chosen");
}

static void
make_ids_toggled_cb (CptImportMapping *self)
{
  if (gtk_check_button_get_active (self->make_ids) == cpt_import_makes_ids (self->import))
    return;
  cpt_import_choose_making_ids (self->import, gtk_check_button_get_active (self->make_ids));
  g_signal_emit_by_name (self, "chosen");
}

static char *
describe_samples (CptTable *table, guint header, guint column)
{
  GString *samples = g_string_new (NULL);
  guint n_samples = 0;

  for (guint row = header + 1;
       row < MIN (cpt_table_get_n_rows (table), header + SAMPLE_REACH) && n_samples < N_SAMPLES; row++)
    if (*cpt_table_get_text (table, row, column) != '\0')
      g_string_append_printf (samples, "%s%s", n_samples++ > 0 ? " · " : "",
                              cpt_table_get_text (table, row, column));
  return g_string_free (samples, FALSE);
}

static GtkWidget *
make_line (const char *text, const char *const *css_classes)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                       "single-line-mode", TRUE, "css-classes", css_classes, NULL);
}

static void
add_column (CptImportMapping *self, CptTable *table, guint column)
{
  guint header = cpt_import_get_header (self->import);
  g_autofree char *letter = cpt_table_get_column_name (table, column);
  g_autofree char *samples = describe_samples (table, header, column);
  g_autofree char *name = g_strdup_printf (_ ("Column %s"), letter);
  const char *title = cpt_table_get_text (table, header, column);
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "spacing", 12, NULL);
  GtkBox *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  CptChooser *chooser = g_object_new (CPT_TYPE_CHOOSER, "title", name, "none-label", _ ("Ignore this column"),
                                      "width-request", 240, "valign", GTK_ALIGN_CENTER, NULL);

  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    cpt_chooser_add (chooser, cpt_import_field_get (field)->name,
                     cpt_field_get_label (cpt_import_field_get (field)));
  g_signal_connect_swapped (chooser, "chosen", G_CALLBACK (column_chosen_cb), self);
  g_ptr_array_add (self->choosers, chooser);
  gtk_box_append (texts, make_line (*title != '\0' ? title : name, (const char *[]){ NULL }));
  gtk_box_append (texts, make_line (samples, (const char *[]){ "item-subtitle", "personal", NULL }));
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", letter, "width-chars", 2, "css-classes",
                                     (const char *[]){ "dim-label", NULL }, NULL));
  gtk_box_append (box, GTK_WIDGET (texts));
  gtk_box_append (box, GTK_WIDGET (chooser));
  gtk_list_box_append (self->list, g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE,
                                                 "focusable", FALSE, NULL));
}

void
cpt_import_mapping_show (CptImportMapping *self, CptImport *import)
{
  CptTable *table = cpt_import_get_table (import);
  gboolean is_same = self->import != NULL && cpt_import_get_table (self->import) == table;

  g_set_object (&self->import, import);
  while (!is_same && self->choosers->len > 0)
    {
      g_ptr_array_remove_index_fast (self->choosers, 0);
      gtk_list_box_remove (self->list, GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, 0)));
    }
  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    {
      CptImportField field = cpt_import_get_column (import, column);

      if (!is_same)
        add_column (self, table, column);
      cpt_chooser_set_value (self->choosers->pdata[column],
                             field != CPT_IMPORT_NONE ? cpt_import_field_get (field)->name : NULL);
    }

  const char *order = cpt_json_get_string (cpt_import_get_choices (import), "date-order");
  cpt_chooser_set_value (self->date_order, order != NULL || cpt_import_doubts_dates (import) ? order : "day");
  gtk_check_button_set_active (self->make_ids, cpt_import_makes_ids (import));
}

static void
cpt_import_mapping_finalize (GObject *object)
{
  g_clear_object (&CPT_IMPORT_MAPPING (object)->import);
  g_ptr_array_unref (CPT_IMPORT_MAPPING (object)->choosers);
  G_OBJECT_CLASS (cpt_import_mapping_parent_class)->finalize (object);
}

static void
cpt_import_mapping_class_init (CptImportMappingClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_import_mapping_finalize;
  g_signal_new ("chosen", CPT_TYPE_IMPORT_MAPPING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name (widget_class, "importmapping");
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("bulk/import-mapping.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptImportMapping, list);
  gtk_widget_class_bind_template_child (widget_class, CptImportMapping, date_order);
  gtk_widget_class_bind_template_child (widget_class, CptImportMapping, make_ids);
  gtk_widget_class_bind_template_callback (widget_class, make_ids_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, order_chosen_cb);
}

static void
cpt_import_mapping_init (CptImportMapping *self)
{
  self->choosers = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->date_order, cpt_date_orders);
}
