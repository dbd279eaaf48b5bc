#include <glib/gi18n.h>

#include "app/widgets/cpt-undo-toast.h"
#include "app/widgets/cpt-widgets.h"

#define NOTICE_SECONDS 12
#define READ_PER_SECOND 10 /* characters */

/* A toast gets its widget only when its turn comes. */
static void
toasts_changed_cb (GListModel *children, guint position, guint removed, guint added, gpointer user_data)
{
  for (guint i = position; i < position + added; i++)
    {
      g_autoptr (GtkWidget) toast = g_list_model_get_item (children, i);

      cpt_name_close_buttons (toast, _ ("Close the message"));
    }
}

static AdwToastOverlay *
get_overlay (GtkWindow *window)
{
  GtkWidget *overlay = adw_application_window_get_content (ADW_APPLICATION_WINDOW (window));

  if (g_object_get_data (G_OBJECT (overlay), "children") == NULL)
    {
      GListModel *children = gtk_widget_observe_children (overlay);

      g_signal_connect (children, "items-changed", G_CALLBACK (toasts_changed_cb), NULL);
      g_object_set_data_full (G_OBJECT (overlay), "children", children, g_object_unref);
    }
  return ADW_TOAST_OVERLAY (overlay);
}

static void
lift_toasts (GtkWidget *widget)
{
  AdwToastOverlay *overlay = get_overlay (GTK_WINDOW (gtk_widget_get_root (widget)));
  graphene_rect_t box;
  int lift = gtk_widget_get_mapped (widget) && gtk_widget_compute_bounds (widget, GTK_WIDGET (overlay), &box)
                 ? gtk_widget_get_height (GTK_WIDGET (overlay)) - (int) box.origin.y
                 : 0;

  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (overlay)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (child != adw_toast_overlay_get_child (overlay))
      gtk_widget_set_margin_bottom (child, MAX (lift, 0));
}

static void
foot_mapped_cb (GtkWidget *widget)
{
  g_signal_connect_object (gtk_widget_get_frame_clock (widget), "after-paint", G_CALLBACK (lift_toasts),
                           widget, G_CONNECT_SWAPPED);
}

static void
foot_unmapped_cb (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_func (gtk_widget_get_frame_clock (widget), lift_toasts, widget);
  if (gtk_widget_get_mapped (GTK_WIDGET (gtk_widget_get_root (widget))))
    lift_toasts (widget);
}

void
cpt_toasts_keep_above (GtkWidget *widget)
{
  g_signal_connect (widget, "map", G_CALLBACK (foot_mapped_cb), NULL);
  g_signal_connect_after (widget, "unmap", G_CALLBACK (foot_unmapped_cb), NULL);
}

static void
add_toast (GtkWindow *window, const char *text, const char *location)
{
  if (window == NULL)
    return;

  g_autofree char *shown = cpt_mask_quotations (window, text);
  g_autofree char *markup = g_markup_escape_text (shown, -1);

  AdwToast *toast = adw_toast_new (markup);
  if (location != NULL)
    g_object_set (toast, "button-label", _ ("_Show"), "action-name", "win.open", "action-target",
                  g_variant_new_string (location), "timeout", NOTICE_SECONDS, NULL);
  else
    g_object_set (toast, "priority", ADW_TOAST_PRIORITY_HIGH, "timeout",
                  (guint) (2 + g_utf8_strlen (text, -1) / READ_PER_SECOND), NULL);
  adw_toast_overlay_add_toast (get_overlay (window), toast);
}

void
cpt_toast (gpointer widget, const char *text)
{
  add_toast (cpt_widget_get_main_window (widget), text, NULL);
}

AdwToast *
cpt_toast_undo (GtkWindow *window, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = g_object_new (ADW_TYPE_TOAST, "title", markup, "button-label", C_ ("toast", "Undo"),
                                  "priority", ADW_TOAST_PRIORITY_HIGH, "timeout", NOTICE_SECONDS, NULL);

  adw_toast_overlay_add_toast (get_overlay (window), g_object_ref (toast));
  return toast;
}

void
cpt_toast_saved (gpointer widget, GFile *file)
{
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base);
  g_autofree char *text = g_strdup_printf (_ ("“%s” was saved"), name);

  cpt_toast (widget, text);
}

static gboolean
is_in_front (GtkWindow *window)
{
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  for (guint i = 0; i < dialogs->len; i++)
    if (gtk_window_is_active (dialogs->pdata[i]) && cpt_widget_get_main_window (dialogs->pdata[i]) == window)
      return TRUE;
  return gtk_window_is_active (cpt_get_foremost_window (window));
}

void
cpt_notify (gpointer widget, const char *text, const char *location)
{
  GtkWindow *window = cpt_widget_get_main_window (widget);

  add_toast (window, text, location);
  if (window == NULL || is_in_front (window))
    return;

  g_autoptr (GNotification) notification = g_notification_new (text);
  if (location != NULL)
    g_notification_set_default_action_and_target (notification, "app.open", "s", location);
  g_application_send_notification (G_APPLICATION (gtk_window_get_application (window)), location,
                                   notification);
}

void
cpt_copy (gpointer widget, const char *text)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  cpt_toast (widget, _ ("Copied"));
}
