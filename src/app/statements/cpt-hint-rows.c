#include "app/statements/cpt-hint-rows.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

#define CHOOSER_WIDTH 190
#define LABEL_CHARACTERS 16
#define CELL_CHARACTERS 28

struct _CptHintRows
{
  GtkBox parent_instance;
  GPtrArray *choosers; /* each has its "field" */
  GtkSizeGroup *widths;
};

static guint answered_signal;

G_DEFINE_FINAL_TYPE (CptHintRows, cpt_hint_rows, GTK_TYPE_BOX)

gboolean
cpt_hint_is_column (const CptField *field)
{
  return g_str_has_suffix (field->name, "-column");
}

static const CptField *
get_field (CptChooser *chooser)
{
  return g_object_get_data (G_OBJECT (chooser), "field");
}

static void
chosen_cb (CptHintRows *self, CptChooser *chooser)
{
  g_autofree char *value = g_strdup (cpt_chooser_get_value (chooser));

  g_signal_emit (self, answered_signal, 0, get_field (chooser)->name, value);
}

/* Each row is a box: GTK 4.24 finds no consistent size for a grid of labels that wrap. */
void
cpt_hint_rows_add (CptHintRows *self, const CptField *field)
{
  static const char *const currencies[] = { "EUR", "USD", "GBP", "CHF" };
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "spacing", 12, NULL);
  GtkWidget *label = cpt_label_new (cpt_field_get_label (field), NULL);
  CptChooser *chooser = g_object_new (CPT_TYPE_CHOOSER, "title", cpt_field_get_label (field), "width-request",
                                      CHOOSER_WIDTH, "valign", GTK_ALIGN_CENTER, NULL);

  g_object_set (label, "hexpand", TRUE, "max-width-chars", LABEL_CHARACTERS, "valign", GTK_ALIGN_CENTER,
                NULL);
  if (field->choices != NULL)
    cpt_chooser_add_choices (chooser, field->choices);
  else if (g_str_equal (field->name, "currency"))
    {
      g_object_set (chooser, "open", TRUE, NULL);
      for (guint i = 0; i < G_N_ELEMENTS (currencies); i++)
        cpt_chooser_add (chooser, currencies[i], currencies[i]);
    }
  g_signal_connect_swapped (chooser, "chosen", G_CALLBACK (chosen_cb), self);
  g_object_set_data (G_OBJECT (chooser), "field", (gpointer) field);
  gtk_size_group_add_widget (self->widths, GTK_WIDGET (chooser));
  gtk_box_append (row, label);
  gtk_box_append (row, GTK_WIDGET (chooser));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (row));
  g_ptr_array_add (self->choosers, chooser);
}

void
cpt_hint_rows_show (CptHintRows *self, gpointer hints, const CptTableOutline *outline, const char *asked)
{
  for (guint row = 0; row < self->choosers->len; row++)
    {
      CptChooser *chooser = self->choosers->pdata[row];
      const CptField *field = get_field (chooser);
      const char *value = cpt_record_get_text (hints, field->name);
      gboolean is_asked = g_strcmp0 (asked, field->name) == 0;

      if (g_str_equal (field->name, "sheet"))
        {
          cpt_chooser_clear (chooser);
          for (guint i = 0; i < outline->sheets->len; i++)
            cpt_chooser_add (chooser, outline->sheets->pdata[i], outline->sheets->pdata[i]);
        }
      else if (cpt_hint_is_column (field))
        {
          value = g_hash_table_lookup (outline->roles, field->name);
          value = value != NULL ? value : CPT_HINT_NO_COLUMN;
          cpt_chooser_clear (chooser);
          cpt_chooser_add (chooser, CPT_HINT_NO_COLUMN, C_ ("column", "None"));
          for (guint i = 0; i < outline->letters->len; i++)
            cpt_chooser_add (chooser, g_ptr_array_index (outline->letters, i),
                             g_ptr_array_index (outline->names, i));
        }
      else if (!is_asked)
        g_object_set (chooser, "none-label", _ ("As the table shows"), NULL);
      g_object_set (chooser, "placeholder", is_asked ? _ ("Choose…") : _ ("As the table shows"), NULL);
      cpt_chooser_set_value (chooser, is_asked ? NULL : value);
    }
}

void
cpt_hint_rows_ask (CptHintRows *self, gpointer hints, const CptTableOutline *outline, const char *asked,
                   GtkWidget *next)
{
  gboolean was_answering = cpt_widget_holds_focus (self);

  if (was_answering)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  g_ptr_array_set_size (self->choosers, 0);
  cpt_box_clear (self);
  if (asked != NULL)
    cpt_hint_rows_add (self, cpt_record_get_field (hints, asked));
  gtk_widget_set_visible (GTK_WIDGET (self), asked != NULL);
  cpt_hint_rows_show (self, hints, outline, asked);
  if (was_answering)
    gtk_widget_child_focus (asked != NULL ? GTK_WIDGET (self) : next, GTK_DIR_TAB_FORWARD);
}

static void
add_cell (GtkGrid *grid, guint column, guint row, const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

  if (g_utf8_strlen (text, -1) > CELL_CHARACTERS)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", CELL_CHARACTERS, "max-width-chars",
                  CELL_CHARACTERS, NULL);
  cpt_widget_set_class (label, css_class, *text != '\0');
  gtk_grid_attach (grid, label, column, row, 1, 1);
}

void
cpt_grid_show_outline (GtkGrid *grid, const CptTableOutline *outline)
{
  while (gtk_widget_get_first_child (GTK_WIDGET (grid)) != NULL)
    gtk_grid_remove_row (grid, 0);
  for (guint column = 0; column < outline->names->len; column++)
    {
      add_cell (grid, column, 0, g_ptr_array_index (outline->names, column), "heading");
      for (guint row = 0; row < outline->rows->len; row++)
        add_cell (grid, column, row + 1, ((GStrv) g_ptr_array_index (outline->rows, row))[column],
                  "personal");
    }
}

static void
cpt_hint_rows_finalize (GObject *object)
{
  g_ptr_array_unref (CPT_HINT_ROWS (object)->choosers);
  g_object_unref (CPT_HINT_ROWS (object)->widths);
  G_OBJECT_CLASS (cpt_hint_rows_parent_class)->finalize (object);
}

static void
cpt_hint_rows_class_init (CptHintRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_hint_rows_finalize;
  answered_signal = g_signal_new ("answered", CPT_TYPE_HINT_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void
cpt_hint_rows_init (CptHintRows *self)
{
  self->choosers = g_ptr_array_new ();
  self->widths = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
}
