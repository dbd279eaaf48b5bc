/* The tree that a screen reader gets, read in one go. Over the bus that takes several calls for each widget,
 * so this notes the handlers that GTK registers there, and calls them itself. */

#include <dlfcn.h>

#include "inspector.h"

#define ACCESSIBLE "org.a11y.atspi.Accessible"
#define ROOT_PATH "/org/a11y/atspi/accessible/root"
/* Of a long list, only these and the rows on screen are read. */
#define FIRST_ROWS 30

typedef struct
{
  char *path;
  const GDBusInterfaceVTable *vtable;
  gpointer user_data; /* a GtkATContext, but for the root */
  guint role;         /* once it has been read */
} Object;

static GHashTable *objects_by_path, *objects_by_id;
static GDBusMethodInvocation *own_call;
static GVariant *own_reply;

static void
object_free (gpointer data)
{
  Object *object = data;

  if (g_hash_table_lookup (objects_by_path, object->path) == object)
    g_hash_table_remove (objects_by_path, object->path);
  g_free (object->path);
  g_free (object);
}

guint
g_dbus_connection_register_object (GDBusConnection *connection, const char *object_path,
                                   GDBusInterfaceInfo *interface_info, const GDBusInterfaceVTable *vtable,
                                   gpointer user_data, GDestroyNotify user_data_free_func, GError **error)
{
  static typeof (&g_dbus_connection_register_object) real;

  if (real == NULL)
    real = dlsym (RTLD_NEXT, __func__);

  guint id = real (connection, object_path, interface_info, vtable, user_data, user_data_free_func, error);
  if (id == 0 || !g_str_equal (interface_info->name, ACCESSIBLE))
    return id;
  if (objects_by_path == NULL)
    {
      objects_by_path = g_hash_table_new (g_str_hash, g_str_equal);
      objects_by_id = g_hash_table_new_full (NULL, NULL, NULL, object_free);
    }

  Object *object = g_memdup2 (&(Object){ g_strdup (object_path), vtable, user_data }, sizeof (Object));
  g_hash_table_insert (objects_by_id, GUINT_TO_POINTER (id), object);
  g_hash_table_replace (objects_by_path, object->path, object);
  if (g_str_equal (object_path, ROOT_PATH))
    return id;
  g_object_set_data_full (G_OBJECT (gtk_at_context_get_accessible (user_data)), "inspector-path",
                          g_strdup (object_path), g_free);
  /* The root cannot be read before its first window is registered. */
  if (own_call == NULL)
    {
      own_call = g_object_new (G_TYPE_DBUS_METHOD_INVOCATION, NULL);
      inspector_start (g_dbus_connection_get_unique_name (connection));
    }
  return id;
}

gboolean
g_dbus_connection_unregister_object (GDBusConnection *connection, guint registration_id)
{
  static typeof (&g_dbus_connection_unregister_object) real;

  if (real == NULL)
    real = dlsym (RTLD_NEXT, __func__);
  if (objects_by_id != NULL)
    g_hash_table_remove (objects_by_id, GUINT_TO_POINTER (registration_id));
  return real (connection, registration_id);
}

void
g_dbus_method_invocation_return_value (GDBusMethodInvocation *invocation, GVariant *parameters)
{
  if (invocation == own_call)
    own_reply = g_variant_ref_sink (parameters);
  else
    ((typeof (&g_dbus_method_invocation_return_value)) dlsym (RTLD_NEXT, __func__)) (invocation, parameters);
}

void
g_dbus_method_invocation_return_error (GDBusMethodInvocation *invocation, GQuark domain, int code,
                                       const char *format, ...)
{
  va_list arguments;

  if (invocation == own_call)
    return;
  va_start (arguments, format);
  g_dbus_method_invocation_return_error_valist (invocation, domain, code, format, arguments);
  va_end (arguments);
}

static gboolean
is_about_focus (const char *signal_name, GVariant *parameters)
{
  g_autoptr (GVariant) state =
      g_str_equal (signal_name, "StateChanged") ? g_variant_get_child_value (parameters, 0) : NULL;

  return state != NULL && g_str_equal (g_variant_get_string (state, NULL), "focused");
}

/* The tests listen for the focus alone. The bus would spend a tenth of their time on the rest. */
gboolean
g_dbus_connection_emit_signal (GDBusConnection *connection, const char *destination_bus_name,
                               const char *object_path, const char *interface_name, const char *signal_name,
                               GVariant *parameters, GError **error)
{
  static typeof (&g_dbus_connection_emit_signal) real;
  g_autoptr (GVariant) held = parameters != NULL ? g_variant_ref_sink (parameters) : NULL;

  if (real == NULL)
    real = dlsym (RTLD_NEXT, __func__);
  if (g_str_has_prefix (interface_name, "org.a11y.atspi.") && !is_about_focus (signal_name, held))
    return TRUE;
  return real (connection, destination_bus_name, object_path, interface_name, signal_name, held, error);
}

const char *
inspector_get_path (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "inspector-path");
}

/* Returns: (transfer full) (nullable): the first member of the reply. */
static GVariant *
call (const Object *object, const char *method, GVariant *parameters)
{
  object->vtable->method_call (NULL, NULL, object->path, ACCESSIBLE, method, parameters, own_call,
                               object->user_data);

  g_autoptr (GVariant) reply = g_steal_pointer (&own_reply);
  return reply != NULL ? g_variant_get_child_value (reply, 0) : NULL;
}

/* Returns: (transfer full) */
static GVariant *
get_property (const Object *object, const char *name)
{
  return g_variant_take_ref (
      object->vtable->get_property (NULL, NULL, object->path, ACCESSIBLE, name, NULL, object->user_data));
}

/* Returns: (nullable) */
static Object *
get_child (const Object *object, int index)
{
  g_autoptr (GVariant) parameters = g_variant_ref_sink (g_variant_new ("(i)", index));
  g_autoptr (GVariant) reference = call (object, "GetChildAtIndex", parameters);
  g_autoptr (GVariant) path = reference != NULL ? g_variant_get_child_value (reference, 1) : NULL;

  return path != NULL ? g_hash_table_lookup (objects_by_path, g_variant_get_string (path, NULL)) : NULL;
}

static guint
get_role (Object *object)
{
  if (object->role == 0)
    {
      g_autoptr (GVariant) role = call (object, "GetRole", NULL);

      object->role = g_variant_get_uint32 (role);
    }
  return object->role;
}

static guint64
get_states (const Object *object)
{
  g_autoptr (GVariant) states = call (object, "GetState", NULL);
  g_autoptr (GVariant) low = g_variant_get_child_value (states, 0);
  g_autoptr (GVariant) high = g_variant_get_child_value (states, 1);

  return g_variant_get_uint32 (low) | (guint64) g_variant_get_uint32 (high) << 32;
}

static gboolean
is_on_screen (GtkWidget *widget)
{
  return gtk_widget_get_mapped (widget) &&
         gdk_surface_get_mapped (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

/* Returns: 0 under Wayland. */
static gulong
get_x_window (GtkWidget *widget)
{
  if (!GTK_IS_WINDOW (widget) || !gtk_widget_get_realized (widget))
    return 0;

  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (widget));
  gulong (*get_xid) (GdkSurface *) = dlsym (RTLD_DEFAULT, "gdk_x11_surface_get_xid");
  return g_str_has_prefix (G_OBJECT_TYPE_NAME (surface), "GdkX11") ? get_xid (surface) : 0;
}

/* What AT-SPI does not tell, or not alike on each GTK. */
static void
append_widget (GString *answer, GtkWidget *widget)
{
  g_string_append_printf (answer, "%s%s%s%s%s" FIELD_END "%d" FIELD_END "%lu",
                          is_on_screen (widget) ? "m" : "", gtk_widget_has_default (widget) ? "d" : "",
                          GTK_IS_BUTTON (widget) ? "b" : "",
                          gtk_widget_has_css_class (widget, "keyboard-activating") ? "p" : "",
                          GTK_IS_WINDOW (widget) && gtk_window_is_active (GTK_WINDOW (widget)) ? "k" : "",
                          gtk_widget_get_width (widget), get_x_window (widget));
}

static void
append_object (GString *answer, Object *object, GtkAccessible *accessible, guint depth)
{
  g_autoptr (GVariant) name = get_property (object, "Name");

  g_string_append_printf (answer,
                          "%s" FIELD_END "%u" FIELD_END "%u" FIELD_END "%s" FIELD_END "%s" FIELD_END
                          "%" G_GUINT64_FORMAT FIELD_END,
                          object->path, depth, get_role (object), G_OBJECT_TYPE_NAME (accessible),
                          g_variant_get_string (name, NULL),
                          GTK_IS_LABEL (accessible) ? 0 : get_states (object));
  if (GTK_IS_WIDGET (accessible))
    append_widget (answer, GTK_WIDGET (accessible));
  else
    g_string_append (answer, FIELD_END "0" FIELD_END "0");
  g_string_append (answer, RECORD_END);
}

static gboolean
is_left_out (GtkAccessible *accessible, int index)
{
  return GTK_IS_SCROLLBAR (accessible) ||
         (index >= FIRST_ROWS && gtk_accessible_get_accessible_role (accessible) == GTK_ACCESSIBLE_ROLE_ROW &&
          !gtk_widget_get_mapped (GTK_WIDGET (accessible)));
}

static void
append_children (GString *answer, const Object *parent, guint depth)
{
  g_autoptr (GVariant) count = get_property (parent, "ChildCount");

  for (int i = 0; i < g_variant_get_int32 (count); i++)
    {
      Object *child = get_child (parent, i);
      GtkAccessible *accessible = child != NULL ? gtk_at_context_get_accessible (child->user_data) : NULL;

      if (accessible == NULL || is_left_out (accessible, i))
        continue;
      append_object (answer, child, accessible, depth);
      append_children (answer, child, depth + 1);
    }
}

void
inspector_append_tree (GString *answer)
{
  append_children (answer, g_hash_table_lookup (objects_by_path, ROOT_PATH), 0);
}

/* The extents that GTK 4.24 gives a screen reader leave out the padding of the ancestors. */
void
inspector_append_bounds (GString *answer, const char *path)
{
  const Object *object = g_hash_table_lookup (objects_by_path, path);
  GtkWidget *widget = object != NULL ? GTK_WIDGET (gtk_at_context_get_accessible (object->user_data)) : NULL;
  GtkWidget *window = widget != NULL ? GTK_WIDGET (gtk_widget_get_root (widget)) : NULL;
  graphene_rect_t own, frame;

  if (window != NULL && gtk_widget_compute_bounds (widget, window, &own) &&
      gtk_widget_compute_bounds (window, window, &frame))
    g_string_append_printf (answer, "%.0f %.0f %.0f %.0f", own.origin.x - frame.origin.x,
                            own.origin.y - frame.origin.y, own.size.width, own.size.height);
}
