#include "app/search/cpt-search-button.h"

#include "app/search/cpt-palette.h"
#include "app/widgets/cpt-widgets.h"

#define WIDTH 360

struct _CptSearchButton
{
  AdwBin parent_instance;
  GtkMenuButton *button;
  GtkWidget *box, *label;
  CptDesk *desk;
  GWeakRef earlier_focus;
};

G_DEFINE_FINAL_TYPE (CptSearchButton, cpt_search_button, ADW_TYPE_BIN)

static void
closed_cb (CptSearchButton *self)
{
  g_autoptr (GtkWidget) focus = g_weak_ref_get (&self->earlier_focus);

  g_weak_ref_set (&self->earlier_focus, NULL);
  if (focus != NULL && gtk_widget_get_mapped (focus))
    gtk_widget_grab_focus (focus);
}

static void
create_palette_cb (GtkMenuButton *button, gpointer user_data)
{
  CptSearchButton *self = user_data;

  if (self->desk == NULL || gtk_menu_button_get_popover (button) != NULL)
    return;

  GtkWidget *palette = cpt_palette_new (self->desk);
  g_signal_connect_object (palette, "closed", G_CALLBACK (closed_cb), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_menu_button_set_popover (button, palette);
}

void
cpt_search_button_set_desk (CptSearchButton *self, CptDesk *desk)
{
  gtk_menu_button_set_popover (self->button, NULL);
  g_set_object (&self->desk, desk);
  gtk_widget_set_visible (GTK_WIDGET (self->button), desk != NULL);
}

void
cpt_search_button_set_compact (CptSearchButton *self, gboolean is_compact)
{
  gtk_widget_set_size_request (self->box, is_compact ? -1 : WIDTH, -1);
  gtk_widget_set_visible (self->label, !is_compact);
}

void
cpt_search_button_popup (CptSearchButton *self)
{
  if (self->desk == NULL)
    return;

  if (!cpt_widget_holds_focus (self))
    g_weak_ref_set (&self->earlier_focus, gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self))));
  gtk_menu_button_popup (self->button);
}

static void
cpt_search_button_finalize (GObject *object)
{
  g_clear_object (&CPT_SEARCH_BUTTON (object)->desk);
  g_weak_ref_clear (&CPT_SEARCH_BUTTON (object)->earlier_focus);
  G_OBJECT_CLASS (cpt_search_button_parent_class)->finalize (object);
}

static void
cpt_search_button_class_init (CptSearchButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_search_button_finalize;
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (klass), CPT_RESOURCE ("search/button.ui"));
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (klass), CptSearchButton, button);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (klass), CptSearchButton, box);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (klass), CptSearchButton, label);
}

static void
cpt_search_button_init (CptSearchButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->button, create_palette_cb, self, NULL);
  cpt_search_button_set_compact (self, FALSE);
}
