#include "app/shell/cpt-forms-bar.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-open-forms.h"
#include "app/widgets/cpt-widgets.h"

struct _CptFormsBar
{
  GtkBox parent_instance;
  GListModel *forms; /* (nullable) */
};

G_DEFINE_FINAL_TYPE (CptFormsBar, cpt_forms_bar, GTK_TYPE_BOX)

static GtkWidget *
make_button (GtkWindow *form)
{
  g_autofree char *title = cpt_mask_quotations (form, gtk_window_get_title (form));
  /* Translators: %s is the title of a form, such as “New user” */
  g_autofree char *text = g_strdup_printf (_ ("Back to the form: %s"), title);
  GtkWidget *button = gtk_button_new_with_label (text);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), PANGO_ELLIPSIZE_END);
  g_signal_connect_object (button, "clicked", G_CALLBACK (cpt_open_form_return_to), form, G_CONNECT_SWAPPED);
  return button;
}

static void
update (CptFormsBar *self)
{
  gboolean has_any = FALSE;

  cpt_box_clear (self);
  for (guint i = 0; self->forms != NULL && i < g_list_model_get_n_items (self->forms); i++)
    {
      g_autoptr (GtkWindow) form = g_list_model_get_item (self->forms, i);

      g_signal_handlers_disconnect_by_func (form, update, self);
      g_signal_connect_object (form, "notify::transient-for", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
      if (!cpt_open_form_is_aside (form) || !gtk_widget_get_visible (GTK_WIDGET (form)))
        continue;
      gtk_box_append (GTK_BOX (self), make_button (form));
      has_any = TRUE;
    }
  if (has_any)
    gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_LABEL, "label", "F4", "valign", GTK_ALIGN_CENTER,
                                                  "css-classes", (const char *[]){ "key-hint", NULL }, NULL));
  gtk_widget_set_visible (GTK_WIDGET (self), has_any);
}

static void
cpt_forms_bar_root (GtkWidget *widget)
{
  CptFormsBar *self = CPT_FORMS_BAR (widget);

  GTK_WIDGET_CLASS (cpt_forms_bar_parent_class)->root (widget);
  self->forms = cpt_open_forms_list (GTK_WINDOW (gtk_widget_get_root (widget)));
  g_signal_connect_object (self->forms, "items-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
}

static void
cpt_forms_bar_unroot (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_data (g_steal_pointer (&CPT_FORMS_BAR (widget)->forms), widget);
  GTK_WIDGET_CLASS (cpt_forms_bar_parent_class)->unroot (widget);
}

static void
cpt_forms_bar_class_init (CptFormsBarClass *klass)
{
  GTK_WIDGET_CLASS (klass)->root = cpt_forms_bar_root;
  GTK_WIDGET_CLASS (klass)->unroot = cpt_forms_bar_unroot;
}

static void
cpt_forms_bar_init (CptFormsBar *self)
{
  g_object_set (self, "visible", FALSE, "css-classes", (const char *[]){ "line-bar", "queue", NULL }, NULL);
}
