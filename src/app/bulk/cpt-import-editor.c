#include <glib/gi18n.h>

#include "app/bulk/cpt-import-views.h"

typedef struct
{
  GtkWidget *box;
  GtkEditable *entry;
  GtkWidget *problem;
} Cell;

struct _CptImportEditor
{
  GtkBox parent_instance;
  GtkLabel *heading;
  CptErrorBar *failure;
  CptErrorBar *warning;
  GtkScrolledWindow *scroller;
  GtkBox *fields;

  Cell cells[CPT_IMPORT_NONE];
  CptImport *import;
  CptImportRow *row;
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE (CptImportEditor, cpt_import_editor, GTK_TYPE_BOX)

static void
update (CptImportEditor *self)
{
  g_auto (GStrv) warnings = cpt_import_row_dup_warnings (self->row);
  g_autofree char *warning = *warnings != NULL ? g_strjoinv ("\n", warnings) : NULL;

  cpt_error_bar_show_error (self->failure, cpt_import_row_get_failure (self->row));
  cpt_error_bar_show_warning (self->warning, warning);
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    {
      const Cell *cell = &self->cells[field];
      const CptProblem *problem = cpt_import_row_get_problem (self->row, field);

      cpt_label_show (cell->problem, problem != NULL ? problem->message : NULL);
      gtk_accessible_update_property (GTK_ACCESSIBLE (cell->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                      problem != NULL ? problem->message : "", -1);
      cpt_widget_set_class (cell->box, "refused", cpt_import_row_has_error (self->row, field));
      gtk_widget_set_sensitive (GTK_WIDGET (cell->entry), cpt_import_row_is_open (self->row));
    }
}

static void
typed_cb (CptImportEditor *self, GtkEditable *entry)
{
  if (self->is_filling || self->row == NULL || !cpt_import_row_is_open (self->row))
    return;
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    if (self->cells[field].entry == entry)
      cpt_import_correct (self->import, self->row, field, gtk_editable_get_text (entry));
  g_signal_emit_by_name (self, "mended");
}

static void
fill (CptImportEditor *self)
{
  GtkWidget *previous = NULL;

  self->is_filling = TRUE;
  for (guint pass = 0; pass < 2; pass++)
    for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
      if (cpt_import_row_has_error (self->row, field) == (pass == 0))
        {
          g_autofree char *text = cpt_import_dup_text (self->import, self->row, field);

          gtk_editable_set_text (self->cells[field].entry, g_strdelimit (text, "\n", ' '));
          g_object_set (self->cells[field].entry, "placeholder-text",
                        cpt_import_makes_ids (self->import) &&
                                (field == CPT_IMPORT_ID || field == CPT_IMPORT_ALIAS)
                            ? _ ("Made automatically")
                            : NULL,
                        NULL);
          gtk_box_reorder_child_after (self->fields, self->cells[field].box, previous);
          previous = self->cells[field].box;
        }
  self->is_filling = FALSE;
}

void
cpt_import_editor_show (CptImportEditor *self, CptImport *import, CptImportRow *row)
{
  if (self->row != NULL)
    g_signal_handlers_disconnect_by_data (self->row, self);
  g_set_object (&self->import, import);
  g_set_object (&self->row, row);
  gtk_widget_set_visible (GTK_WIDGET (self), row != NULL);
  if (row == NULL)
    return;

  g_autofree char *heading = g_strdup_printf (_ ("Line %u"), cpt_import_row_get_line (row));
  gtk_label_set_text (self->heading, heading);
  g_signal_connect_object (row, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  fill (self);
  update (self);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static gboolean
cpt_import_editor_grab_focus (GtkWidget *widget)
{
  CptImportEditor *self = CPT_IMPORT_EDITOR (widget);
  gboolean has_focus = FALSE;

  for (const Cell *cell = self->cells; cell < self->cells + CPT_IMPORT_NONE; cell++)
    if (gtk_widget_get_prev_sibling (cell->box) == NULL)
      has_focus = gtk_widget_grab_focus (GTK_WIDGET (cell->entry));
  /* The focus scrolls to where the field was before it came first. */
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  return has_focus;
}

static void
activated_cb (GtkWidget *self)
{
  gtk_widget_activate_action (self, "import.next", NULL);
}

static void
cpt_import_editor_finalize (GObject *object)
{
  g_clear_object (&CPT_IMPORT_EDITOR (object)->row);
  g_clear_object (&CPT_IMPORT_EDITOR (object)->import);
  G_OBJECT_CLASS (cpt_import_editor_parent_class)->finalize (object);
}

static void
cpt_import_editor_class_init (CptImportEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_import_editor_finalize;
  widget_class->grab_focus = cpt_import_editor_grab_focus;
  g_signal_new ("mended", CPT_TYPE_IMPORT_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name (widget_class, "importeditor");
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("bulk/import-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptImportEditor, heading);
  gtk_widget_class_bind_template_child (widget_class, CptImportEditor, failure);
  gtk_widget_class_bind_template_child (widget_class, CptImportEditor, warning);
  gtk_widget_class_bind_template_child (widget_class, CptImportEditor, scroller);
  gtk_widget_class_bind_template_child (widget_class, CptImportEditor, fields);
}

static void
cpt_import_editor_init (CptImportEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (CptImportField field = 0; field < CPT_IMPORT_NONE; field++)
    {
      const char *label = cpt_field_get_label (cpt_import_field_get (field));
      Cell *cell = &self->cells[field];

      *cell = (Cell){ gtk_box_new (GTK_ORIENTATION_VERTICAL, 3), GTK_EDITABLE (gtk_entry_new ()),
                      cpt_label_new (NULL, "problem") };
      cpt_widget_set_name (cell->entry, label);
      cpt_widget_set_class (cell->entry, "personal", TRUE);
      g_signal_connect_swapped (cell->entry, "changed", G_CALLBACK (typed_cb), self);
      g_signal_connect_swapped (cell->entry, "activate", G_CALLBACK (activated_cb), self);
      gtk_box_append (GTK_BOX (cell->box), cpt_label_new (label, "form-label"));
      gtk_box_append (GTK_BOX (cell->box), GTK_WIDGET (cell->entry));
      gtk_box_append (GTK_BOX (cell->box), cell->problem);
      gtk_box_append (self->fields, cell->box);
    }
}
