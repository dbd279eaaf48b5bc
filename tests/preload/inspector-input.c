/* A log of the input that reached the window, by which a gesture knows that it took effect. */

#include "inspector.h"

static GString *records;
static GWeakRef hovered_surface;
static double pointer_x, pointer_y;

/* A record with the paths of the widget under the pointer and of its ancestors. */
static void
log_pointer (const char *kind)
{
  g_autoptr (GdkSurface) surface = g_weak_ref_get (&hovered_surface);
  GtkNative *native = surface != NULL ? gtk_native_get_for_surface (surface) : NULL;
  GtkWidget *widget = NULL;
  double left, top;

  if (native != NULL)
    {
      gtk_native_get_surface_transform (native, &left, &top);
      widget = gtk_widget_pick (GTK_WIDGET (native), pointer_x - left, pointer_y - top, GTK_PICK_DEFAULT);
    }
  g_string_append (records, kind);
  for (; widget != NULL; widget = gtk_widget_get_parent (widget))
    if (inspector_get_path (widget) != NULL)
      g_string_append_printf (records, FIELD_END "%s", inspector_get_path (widget));
  g_string_append (records, RECORD_END);
}

static gboolean
event_cb (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer user_data)
{
  GdkEvent *event = g_value_peek_pointer (&values[1]);
  GdkEventType type = gdk_event_get_event_type (event);

  if (type == GDK_KEY_PRESS && !gdk_key_event_is_modifier (event))
    g_string_append (records, "key" RECORD_END);
  if (type == GDK_ENTER_NOTIFY || type == GDK_MOTION_NOTIFY || type == GDK_BUTTON_PRESS)
    {
      g_weak_ref_set (&hovered_surface, gdk_event_get_surface (event));
      gdk_event_get_position (event, &pointer_x, &pointer_y);
    }
  if (type == GDK_BUTTON_PRESS)
    log_pointer ("press");
  return TRUE;
}

static gboolean
clicked_cb (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer user_data)
{
  const char *path = inspector_get_path (g_value_get_object (values));

  if (path != NULL)
    g_string_append_printf (records, "click" FIELD_END "%s" RECORD_END, path);
  return TRUE;
}

static void
watch (GType type, const char *signal, GSignalEmissionHook hook)
{
  g_autoptr (GTypeClass) type_class = g_type_class_ref (type);

  g_signal_add_emission_hook (g_signal_lookup (signal, type), 0, hook, NULL, NULL);
}

void
inspector_watch_input (void)
{
  records = g_string_new (NULL);
  watch (GDK_TYPE_SURFACE, "event", event_cb);
  watch (GTK_TYPE_BUTTON, "clicked", clicked_cb);
}

void
inspector_append_input (GString *answer)
{
  log_pointer ("hover");
  g_string_append (answer, records->str);
  g_string_truncate (records, 0);
}
