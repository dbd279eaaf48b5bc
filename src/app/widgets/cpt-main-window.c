#include "app/widgets/cpt-main-window.h"

#include "app/widgets/cpt-open-forms.h"

GtkWindow *
cpt_widget_get_main_window (gpointer widget)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));
  GApplication *application = g_application_get_default ();

  while (window != NULL && !GTK_IS_APPLICATION_WINDOW (window))
    window = cpt_open_form_get_owner (window) != NULL ? cpt_open_form_get_owner (window)
                                                      : gtk_window_get_transient_for (window);
  return window == NULL && application != NULL
             ? gtk_application_get_active_window (GTK_APPLICATION (application))
             : window;
}

GtkWindow *
cpt_get_foremost_window (GtkWindow *window)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = g_list_model_get_n_items (windows); window != NULL && i > 0; i--)
    {
      g_autoptr (GtkWindow) other = g_list_model_get_item (windows, i - 1);

      if (gtk_window_get_transient_for (other) == window && gtk_window_get_modal (other) &&
          gtk_widget_get_visible (GTK_WIDGET (other)))
        return cpt_get_foremost_window (other);
    }
  return window;
}

GtkWindow *
cpt_widget_get_dialog_parent (gpointer widget)
{
  GtkWindow *form = cpt_open_forms_find (widget);

  return cpt_get_foremost_window (form != NULL ? form : cpt_widget_get_main_window (widget));
}

char *
cpt_mask_quotations (gpointer widget, const char *text)
{
  GtkWindow *window = cpt_widget_get_main_window (widget);

  if (window == NULL || !gtk_widget_has_css_class (GTK_WIDGET (window), "privacy"))
    return g_strdup (text);

  g_autoptr (GRegex) quotation = g_regex_new ("([“«]\\s?).*?(\\s?[”»])(?!.*[”»])", G_REGEX_DOTALL, 0, NULL);
  return g_regex_replace (quotation, text, -1, 0, "\\1•••\\2", 0, NULL);
}

void
cpt_open (gpointer widget, const char *section, const char *id)
{
  g_autofree char *location = g_strjoin ("/", section, id, NULL);
  GtkWindow *window = cpt_widget_get_main_window (widget);

  if (window != NULL)
    gtk_widget_activate_action (GTK_WIDGET (window), "win.open", "s", location);
}
