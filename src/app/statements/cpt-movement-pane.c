#include "app/statements/cpt-movement-pane.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-related-cases.h"
#include "app/statements/cpt-part-list.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "formats/cpt-detail-words.h"
#include "formats/cpt-movement.h"
#include "store/library/cpt-library-records.h"

/* A camt batch can hold thousands of payments. */
#define MAX_DETAILS 200

struct _CptMovementPane
{
  CptDetail parent_instance;
  CptErrorBar *rejection;
  CptDetail *standing;
  GtkBox *details;
  CptPartList *parts;
  GtkExpander *expander;
  GtkBox *batch_details;
  char *words;
};

static guint close_signal;

G_DEFINE_FINAL_TYPE (CptMovementPane, cpt_movement_pane, CPT_TYPE_DETAIL)

static void
add_detail (GtkBox *box, const char *title, const char *text)
{
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkWidget *caption = cpt_label_new (title, "dim-label"), *value = cpt_label_new (text, "personal");

  gtk_widget_add_css_class (caption, "caption");
  gtk_label_set_selectable (GTK_LABEL (value), TRUE);
  gtk_box_append (row, caption);
  gtk_box_append (row, value);
  gtk_box_append (box, GTK_WIDGET (row));
}

static void
add_details (GtkBox *box, CptMovement *movement)
{
  g_autoptr (GPtrArray) details = cpt_movement_dup_details (movement, MAX_DETAILS + 1);
  const char *remittance = cpt_record_get_text (movement, "remittance");

  /* The remittance text is shown whole, instead of in its pieces. */
  if (remittance != NULL)
    add_detail (box, cpt_field_get_label (cpt_record_get_field (movement, "remittance")), remittance);
  for (guint i = 0; i < MIN (details->len, MAX_DETAILS); i++)
    {
      CptMovementDetail *detail = details->pdata[i];
      const char *qualifier = cpt_record_get_text (detail, "qualifier");
      g_autofree char *title = cpt_movement_detail_name (qualifier);
      g_autofree char *text = cpt_movement_detail_describe (qualifier, cpt_record_get_text (detail, "text"),
                                                            cpt_record_get_text (detail, "complement"));
      gboolean is_piece = cpt_record_is (detail, "kind", "lcc") || cpt_record_is (detail, "kind", "lc2");

      if (*text != '\0' && !(is_piece && remittance != NULL))
        add_detail (box, title, text);
    }
  if (details->len > MAX_DETAILS)
    gtk_box_append (box,
                    cpt_label_new (_ ("There are more details. Export the movement as CSV to see them all."),
                                   "dim-label"));
}

/* The details of a batch run through all its payments, so they wait to be asked for. */
static void
expanded_cb (CptMovementPane *self)
{
  CptMovement *movement = cpt_detail_get_record (CPT_DETAIL (self));

  cpt_box_clear (self->batch_details);
  if (movement != NULL && gtk_expander_get_expanded (self->expander))
    add_details (self->batch_details, movement);
}

static void
record_changed_cb (CptMovementPane *self)
{
  CptMovement *movement = cpt_detail_get_record (CPT_DETAIL (self));
  gboolean is_batch = movement != NULL && cpt_record_has (movement, "part-count");
  g_autoptr (GPtrArray) folded = is_batch ? cpt_movement_dup_details (movement, 1) : NULL;
  g_autofree char *rejection = NULL;
  gboolean is_held = CPT_IS_LIBRARY_MOVEMENT (movement) && cpt_record_has (movement, "key");

  cpt_detail_set_record (self->standing, is_held ? movement : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->standing), is_held);
  cpt_part_list_show (self->parts, is_batch ? movement : NULL, self->words);
  gtk_expander_set_expanded (self->expander, FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self->expander), folded != NULL && folded->len > 0);
  cpt_box_clear (self->details);
  if (movement != NULL && !is_batch)
    add_details (self->details, movement);
  if (movement != NULL && cpt_record_has (movement, "reject-code"))
    {
      g_autofree char *reason = cpt_record_format (movement, "reject-reason");

      rejection = g_strdup_printf (_ ("Reject reason: %s (code %s)"), reason,
                                   cpt_record_get_text (movement, "reject-code"));
    }
  cpt_error_bar_show_warning (self->rejection, rejection);
  gtk_widget_set_visible (GTK_WIDGET (self->details),
                          gtk_widget_get_first_child (GTK_WIDGET (self->details)) != NULL);
}

void
cpt_movement_pane_set_words (CptMovementPane *self, const char *words)
{
  cpt_text_replace (&self->words, words);
}

static void
cpt_movement_pane_finalize (GObject *object)
{
  g_free (CPT_MOVEMENT_PANE (object)->words);
  G_OBJECT_CLASS (cpt_movement_pane_parent_class)->finalize (object);
}

static void
reconcile_cb (CptMovementPane *self)
{
  g_autofree char *id =
      g_strconcat ("movement/", cpt_record_get_text (cpt_detail_get_record (self->standing), "key"), NULL);

  cpt_open (self, "reconciliation", id);
}

static void
close_cb (CptMovementPane *self)
{
  g_signal_emit (self, close_signal, 0);
}

static void
cpt_movement_pane_class_init (CptMovementPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_movement_pane_finalize;
  g_type_ensure (CPT_TYPE_PART_LIST);
  close_signal =
      g_signal_new ("close", CPT_TYPE_MOVEMENT_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (CPT_TYPE_RELATED_CASES);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/movement-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptMovementPane, rejection);
  gtk_widget_class_bind_template_child (widget_class, CptMovementPane, standing);
  gtk_widget_class_bind_template_child (widget_class, CptMovementPane, details);
  gtk_widget_class_bind_template_child (widget_class, CptMovementPane, parts);
  gtk_widget_class_bind_template_child (widget_class, CptMovementPane, expander);
  gtk_widget_class_bind_template_child (widget_class, CptMovementPane, batch_details);
  gtk_widget_class_bind_template_callback (widget_class, expanded_cb);
  gtk_widget_class_bind_template_callback (widget_class, close_cb);
  gtk_widget_class_bind_template_callback (widget_class, reconcile_cb);
}

static void
cpt_movement_pane_init (CptMovementPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_expander_hide_folded (self->expander);
  cpt_record_page_declare (self, CPT_DETAIL (self), NULL, NULL);
  g_signal_connect (self, "notify::record", G_CALLBACK (record_changed_cb), NULL);
}
