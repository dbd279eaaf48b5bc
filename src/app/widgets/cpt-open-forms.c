#include "app/widgets/cpt-open-forms.h"

#include "app/widgets/cpt-widgets.h"

#define OWNER "form-owner"
#define SECTION "form-section"

GListModel *
cpt_open_forms_list (GtkWindow *window)
{
  if (g_object_get_data (G_OBJECT (window), "open-forms") == NULL)
    g_object_set_data_full (G_OBJECT (window), "open-forms", g_list_store_new (GTK_TYPE_WINDOW),
                            g_object_unref);
  return g_object_get_data (G_OBJECT (window), "open-forms");
}

GtkWindow *
cpt_open_form_get_owner (GtkWindow *form)
{
  return g_object_get_data (G_OBJECT (form), OWNER);
}

GtkWindow *
cpt_open_forms_find (gpointer widget)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));

  while (window != NULL && cpt_open_form_get_owner (window) == NULL)
    window = gtk_window_get_transient_for (window);
  return window;
}

GtkWindow *
cpt_open_forms_find_from (GtkWidget *container)
{
  GListModel *forms = cpt_open_forms_list (GTK_WINDOW (gtk_widget_get_root (container)));

  for (guint i = 0; i < g_list_model_get_n_items (forms); i++)
    {
      g_autoptr (GtkWindow) form = g_list_model_get_item (forms, i);

      if (gtk_widget_is_ancestor (g_object_get_data (G_OBJECT (form), SECTION), container))
        return form;
    }
  return NULL;
}

gboolean
cpt_open_form_is_aside (GtkWindow *form)
{
  return gtk_window_get_transient_for (form) == NULL;
}

/* The desktop keeps a window in front of its parent, so it has none meanwhile. */
void
cpt_open_form_set_aside (GtkWindow *form)
{
  gtk_window_set_transient_for (form, NULL);
  gtk_window_present (cpt_open_form_get_owner (form));
}

/* A window joins its parent's group, where each question would block both. */
static void
stand_over_owner (GtkWindow *form)
{
  g_autoptr (GtkWindowGroup) group = g_object_ref (gtk_window_get_group (form));

  gtk_window_set_transient_for (form, cpt_open_form_get_owner (form));
  if (gtk_window_get_group (form) != group)
    gtk_window_group_add_window (group, form);
}

void
cpt_open_form_return_to (GtkWindow *form)
{
  stand_over_owner (form);
  gtk_window_present (form);
  gtk_window_present (cpt_get_foremost_window (form));
}

static void
closed_cb (GtkWindow *form)
{
  GtkWindow *owner = g_object_steal_data (G_OBJECT (form), OWNER);
  guint position;

  g_object_set_data (G_OBJECT (form), SECTION, NULL);
  if (owner != NULL && g_list_store_find (G_LIST_STORE (cpt_open_forms_list (owner)), form, &position))
    g_list_store_remove (G_LIST_STORE (cpt_open_forms_list (owner)), position);
}

/* The agent may also come back through the desktop's own list of windows. */
static void
activated_cb (GtkWindow *form)
{
  if (gtk_window_is_active (form) && cpt_open_form_get_owner (form) != NULL && cpt_open_form_is_aside (form))
    stand_over_owner (form);
}

void
cpt_open_forms_present (GtkWindow *form, GtkWidget *origin)
{
  GtkWindow *owner = cpt_widget_get_main_window (origin);
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  g_object_set_data (G_OBJECT (form), OWNER, owner);
  g_object_set_data_full (G_OBJECT (form), SECTION,
                          g_object_ref (gtk_widget_get_ancestor (origin, CPT_TYPE_SECTION)), g_object_unref);
  g_signal_connect (form, "unrealize", G_CALLBACK (closed_cb), NULL);
  g_signal_connect (form, "notify::is-active", G_CALLBACK (activated_cb), NULL);
  cpt_dialog_prepare (form, owner);
  gtk_window_group_add_window (group, form);
  stand_over_owner (form);
  g_list_store_append (G_LIST_STORE (cpt_open_forms_list (owner)), form);
  gtk_window_present (form);
}

void
cpt_open_forms_close_all (void)
{
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  for (guint i = 0; i < dialogs->len; i++)
    if (cpt_open_forms_find (dialogs->pdata[i]) != NULL)
      gtk_window_destroy (dialogs->pdata[i]);
}
