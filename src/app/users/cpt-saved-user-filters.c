#include "app/users/cpt-saved-user-filters.h"

#include <glib/gi18n.h>

#include "app/users/cpt-popover-row.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/users/cpt-user-filters.h"

struct _CptSavedUserFilters
{
  AdwBin parent_instance;
  GtkPopover *popover;
  GtkBox *rows;
  CptErrorBar *error_bar;
  GtkEditable *name;
  GtkWidget *save_button;
  CptUserQuery *current;
  GCancellable *cancellable;
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE (CptSavedUserFilters, cpt_saved_user_filters, ADW_TYPE_BIN)

static void load (CptSavedUserFilters *self);

static void
update_button (CptSavedUserFilters *self)
{
  g_autofree char *name = cpt_text_clean (gtk_editable_get_text (self->name));

  gtk_widget_set_sensitive (self->save_button, *name != '\0' && !cpt_user_query_is_empty (self->current));
}

void
cpt_saved_user_filters_set_current (CptSavedUserFilters *self, CptUserQuery *query)
{
  g_set_object (&self->current, query);
  update_button (self);
}

static void
stored_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptSavedUserFilters) self = user_data;
  g_autoptr (GError) error = NULL;

  cpt_user_filters_put_finish (result, &error);
  cpt_error_bar_show_error (self->error_bar, error);
  if (error == NULL && cpt_widget_get_desk (self) != NULL)
    load (self);
}

static void
save_cb (CptSavedUserFilters *self)
{
  if (!gtk_widget_get_sensitive (self->save_button))
    return;
  cpt_user_filters_put_async (cpt_widget_get_desk (self), gtk_editable_get_text (self->name), self->current,
                              stored_cb, g_object_ref (self));
  gtk_editable_set_text (self->name, "");
}

static void
chosen_cb (CptSavedUserFilters *self, GtkWidget *button)
{
  g_autoptr (CptUserQuery) query = cpt_popover_row_dup_item (button);

  gtk_popover_popdown (self->popover);
  g_signal_emit (self, chosen_signal, 0, query);
}

static void
delete_cb (CptSavedUserFilters *self, GtkWidget *button)
{
  g_autoptr (CptUserQuery) query = cpt_popover_row_dup_item (button);

  gtk_widget_grab_focus (GTK_WIDGET (self->name));
  cpt_user_filters_put_async (cpt_widget_get_desk (self), cpt_record_get_text (query, "name"), NULL,
                              stored_cb, g_object_ref (self));
}

static void
listed_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  CptSavedUserFilters *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) filters = cpt_user_filters_list_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  cpt_error_bar_show_error (self->error_bar, error);
  cpt_box_clear (self->rows);
  for (guint i = 0; filters != NULL && i < g_list_model_get_n_items (filters); i++)
    {
      g_autoptr (CptUserQuery) query = g_list_model_get_item (filters, i);
      const char *name = cpt_record_get_text (query, "name");
      g_autofree char *delete = g_strdup_printf (_ ("Delete the filter “%s”"), name);

      gtk_box_append (self->rows,
                      cpt_popover_row_new (&(CptPopoverRow){
                          self, query, cpt_label_new (name, "personal"), name, G_CALLBACK (chosen_cb),
                          "user-trash-symbolic", delete, G_CALLBACK (delete_cb) }));
    }
  if (gtk_widget_get_first_child (GTK_WIDGET (self->rows)) == NULL)
    gtk_box_append (self->rows,
                    g_object_new (GTK_TYPE_LABEL, "label", _ ("Filter the list, then save the filters here."),
                                  "xalign", 0.0F, "margin-start", 6, "css-classes",
                                  (const char *[]){ "dim-label", NULL }, NULL));
}

static void
load (CptSavedUserFilters *self)
{
  cpt_user_filters_list_async (cpt_widget_get_desk (self), cpt_cancellable_renew (&self->cancellable),
                               listed_cb, self);
}

static void
cpt_saved_user_filters_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_SAVED_USER_FILTERS (object)->cancellable);
  g_clear_object (&CPT_SAVED_USER_FILTERS (object)->current);
  G_OBJECT_CLASS (cpt_saved_user_filters_parent_class)->dispose (object);
}

static void
cpt_saved_user_filters_class_init (CptSavedUserFiltersClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_saved_user_filters_dispose;
  chosen_signal = g_signal_new ("chosen", CPT_TYPE_SAVED_USER_FILTERS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, CPT_TYPE_USER_QUERY);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/saved-filters.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSavedUserFilters, popover);
  gtk_widget_class_bind_template_child (widget_class, CptSavedUserFilters, rows);
  gtk_widget_class_bind_template_child (widget_class, CptSavedUserFilters, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptSavedUserFilters, name);
  gtk_widget_class_bind_template_child (widget_class, CptSavedUserFilters, save_button);
  gtk_widget_class_bind_template_callback (widget_class, load);
  gtk_widget_class_bind_template_callback (widget_class, update_button);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
}

static void
cpt_saved_user_filters_init (CptSavedUserFilters *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
