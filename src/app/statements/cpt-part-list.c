#include "app/statements/cpt-part-list.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "formats/cpt-movement-selection.h"

#define FILTER_FROM 6
#define ROWS_AT_A_TIME 20

struct _CptPartList
{
  GtkBox parent_instance;
  GtkLabel *heading, *count;
  GtkEditable *filter;
  GtkListBox *rows;
  GtkWidget *more;
  char *parts; /* (nullable): as in CptMovementData */
  char *currency;
  char *words;  /* that the rows were found with */
  char *found;  /* the parts that hold them */
  char *cursor; /* in those, at the first that has no row */
  guint n_found, n_rows;
};

G_DEFINE_FINAL_TYPE (CptPartList, cpt_part_list, GTK_TYPE_BOX)

static GtkWidget *
make_value (CptMovementPart *part, const char *field, gboolean wraps)
{
  GtkWidget *value = g_object_new (CPT_TYPE_VALUE, "field", field, "wrap", wraps, "hexpand", wraps, "valign",
                                   GTK_ALIGN_START, NULL);

  cpt_record_view_set_record (value, part);
  return value;
}

/* The first text that the payment has stands beside its amount, and the others go underneath. */
static GtkWidget *
make_row (CptMovementPart *part)
{
  static const char *const fields[] = { "counterparty", "remittance", "reference", "account" };
  GtkBox *lines = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkBox *first = g_object_new (GTK_TYPE_BOX, "spacing", 8, NULL);
  GtkWidget *row =
      g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", lines, "activatable", FALSE, "focusable", FALSE, NULL);
  g_autofree char *amount = cpt_record_format (part, "amount");
  const char *title = NULL;

  gtk_box_append (lines, GTK_WIDGET (first));
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (cpt_record_has (part, fields[i]))
      {
        GtkWidget *value = make_value (part, fields[i], TRUE);

        cpt_widget_set_class (value, "item-subtitle", title != NULL);
        gtk_box_append (title != NULL ? lines : first, value);
        if (title == NULL)
          title = cpt_record_get_text (part, fields[i]);
      }
  gtk_box_append (first, make_value (part, "amount", FALSE));
  gtk_widget_set_halign (GTK_WIDGET (first), title != NULL ? GTK_ALIGN_FILL : GTK_ALIGN_END);
  cpt_widget_set_name (row, title != NULL ? title : amount);
  return row;
}

static void
add_rows (CptPartList *self)
{
  CptPartData data;

  for (guint i = 0; i < ROWS_AT_A_TIME && cpt_movement_parts_next (&self->cursor, &data); i++, self->n_rows++)
    {
      g_autoptr (CptMovementPart) part = cpt_movement_part_new (&data, self->currency);

      gtk_list_box_append (self->rows, make_row (part));
    }

  g_autofree char *shown = cpt_format_count (self->n_rows);
  g_autofree char *all = cpt_format_count (self->n_found);
  g_autofree char *count =
      g_strdup_printf (ngettext ("%s row loaded of %s", "%s rows loaded of %s", self->n_rows), shown, all);
  gboolean has_more = self->n_rows < self->n_found;

  cpt_label_show (self->count, self->n_found == 0 ? _ ("No match") : has_more ? count : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->rows), self->n_rows > 0);
  if (!has_more)
    cpt_widget_pass_focus (self->more, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible (self->more, has_more);
}

static void
find (CptPartList *self, const char *words)
{
  cpt_text_replace (&self->words, words);
  g_free (self->found);
  self->cursor = self->found = cpt_movement_parts_select (self->parts, self->currency, words);
  self->n_found = cpt_movement_parts_count (self->found);
  self->n_rows = 0;
  cpt_box_clear (self->rows);
}

static void
filter_changed_cb (CptPartList *self)
{
  if (self->parts == NULL || g_str_equal (self->words, gtk_editable_get_text (self->filter)))
    return;
  find (self, gtk_editable_get_text (self->filter));
  add_rows (self);
}

void
cpt_part_list_show (CptPartList *self, CptMovement *batch, const char *words)
{
  g_autofree char *parts = batch != NULL ? cpt_movement_dup_parts (batch) : NULL;

  cpt_part_list_show_parts (self, parts, batch != NULL ? cpt_record_get_text (batch, "currency") : NULL,
                            words);
}

void
cpt_part_list_show_parts (CptPartList *self, const char *parts, const char *currency, const char *words)
{
  cpt_text_replace (&self->parts, parts);
  cpt_box_clear (self->rows);
  gtk_widget_set_visible (GTK_WIDGET (self), parts != NULL);
  if (parts == NULL)
    return;

  guint n_parts = cpt_movement_parts_count (parts);
  g_autofree char *heading = cpt_format_batch (n_parts);

  cpt_text_replace (&self->currency, currency);
  find (self, n_parts >= FILTER_FROM && words != NULL ? words : "");
  if (self->n_found == 0)
    find (self, "");
  gtk_label_set_text (self->heading, heading);
  gtk_editable_set_text (self->filter, self->words);
  gtk_widget_set_visible (GTK_WIDGET (self->filter), n_parts >= FILTER_FROM);
  add_rows (self);
}

static void
cpt_part_list_finalize (GObject *object)
{
  CptPartList *self = CPT_PART_LIST (object);

  g_free (self->parts);
  g_free (self->currency);
  g_free (self->words);
  g_free (self->found);
  G_OBJECT_CLASS (cpt_part_list_parent_class)->finalize (object);
}

static void
cpt_part_list_class_init (CptPartListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_part_list_finalize;
  gtk_widget_class_set_css_name (widget_class, "itemlist");
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/part-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPartList, heading);
  gtk_widget_class_bind_template_child (widget_class, CptPartList, count);
  gtk_widget_class_bind_template_child (widget_class, CptPartList, filter);
  gtk_widget_class_bind_template_child (widget_class, CptPartList, rows);
  gtk_widget_class_bind_template_child (widget_class, CptPartList, more);
  gtk_widget_class_bind_template_callback (widget_class, filter_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, add_rows);
}

static void
cpt_part_list_init (CptPartList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
