#include "app/widgets/cpt-row-menu.h"
#include "app/widgets/cpt-widgets.h"

#define LOCATION "cpt-location"
#define MENU_INDENT 48

typedef struct
{
  GtkWidget *row;  /* or the link */
  GtkWidget *cell; /* (nullable) */
  char *location;  /* (nullable) */
} Target;

static void
target_clear (Target *target)
{
  g_free (target->location);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Target, target_clear)

void
cpt_link_set_location (gpointer widget, const char *location)
{
  g_object_set_data_full (widget, LOCATION, g_strdup (location), g_free);
}

/* Returns: (transfer none) (nullable) */
static const char *
get_location (GtkWidget *widget)
{
  if (GTK_IS_ACTIONABLE (widget) && gtk_widget_is_sensitive (widget) &&
      g_strcmp0 (gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)), "win.open") == 0)
    return g_variant_get_string (gtk_actionable_get_action_target_value (GTK_ACTIONABLE (widget)), NULL);
  return g_object_get_data (G_OBJECT (widget), LOCATION);
}

/* Returns: whether @widget (nullable) is in a link or in a row. */
static gboolean
find_target (GtkWidget *widget, Target *target)
{
  for (GtkWidget *inner = NULL; widget != NULL && !GTK_IS_NATIVE (widget) && !GTK_IS_EDITABLE (widget);
       inner = widget, widget = gtk_widget_get_parent (widget))
    {
      GtkWidget *list = GTK_IS_LIST_VIEW (gtk_widget_get_parent (widget))
                            ? gtk_widget_get_ancestor (widget, CPT_TYPE_RECORD_LIST)
                            : NULL;

      if (list != NULL)
        *target = (Target){ widget, inner, cpt_record_list_locate_row (CPT_RECORD_LIST (list), widget) };
      else if (get_location (widget) != NULL)
        *target = (Target){ widget, NULL, g_strdup (get_location (widget)) };
      if (target->row != NULL)
        return TRUE;
    }
  return FALSE;
}

static gboolean
open_apart (GtkWidget *container, const Target *target, gboolean in_window)
{
  if (target->location == NULL)
    return FALSE;
  if (GTK_IS_POPOVER (container))
    gtk_popover_popdown (GTK_POPOVER (container));
  gtk_widget_activate_action (container, in_window ? "win.open-window" : "win.open-tab", "s",
                              target->location);
  return TRUE;
}

static void
pressed_cb (GtkGestureSingle *click, int n_presses, double x, double y, GtkWidget *container)
{
  GdkEvent *event = gtk_event_controller_get_current_event (GTK_EVENT_CONTROLLER (click));
  gboolean is_middle = gtk_gesture_single_get_current_button (click) == GDK_BUTTON_MIDDLE;
  gboolean wants_menu = gdk_event_triggers_context_menu (event) && GTK_IS_WINDOW (container);
  g_auto (Target) target = { NULL };
  gboolean is_found =
      (is_middle || wants_menu) && find_target (gtk_widget_pick (container, x, y, GTK_PICK_DEFAULT), &target);

  gtk_gesture_set_state (GTK_GESTURE (click),
                         is_found ? GTK_EVENT_SEQUENCE_CLAIMED : GTK_EVENT_SEQUENCE_DENIED);
  if (is_found && wants_menu)
    cpt_row_menu_popup (target.row, target.location, target.cell,
                        &GRAPHENE_POINT_INIT ((float) x, (float) y));
  else if (is_found)
    open_apart (container, &target, (gdk_event_get_modifier_state (event) & GDK_SHIFT_MASK) != 0);
}

static gboolean
find_focused (GtkWidget *container, Target *target)
{
  return find_target (gtk_root_get_focus (gtk_widget_get_root (container)), target);
}

static gboolean
open_cb (GtkWidget *container, GVariant *arguments, gpointer in_window)
{
  g_auto (Target) target = { NULL };

  return find_focused (container, &target) && open_apart (container, &target, GPOINTER_TO_INT (in_window));
}

static gboolean
menu_cb (GtkWidget *container, GVariant *arguments, gpointer user_data)
{
  g_auto (Target) target = { NULL };
  graphene_rect_t box;

  if (!GTK_IS_WINDOW (container) || !find_focused (container, &target) ||
      !gtk_widget_compute_bounds (target.row, container, &box))
    return FALSE;
  cpt_row_menu_popup (target.row, target.location, NULL,
                      &GRAPHENE_POINT_INIT (box.origin.x + MIN (MENU_INDENT, box.size.width),
                                            box.origin.y + box.size.height));
  return TRUE;
}

static void
add_key (GtkEventController *keys, const char *trigger, GtkShortcutFunc callback, gboolean argument)
{
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string (trigger),
                        gtk_callback_action_new (callback, GINT_TO_POINTER (argument), NULL)));
}

void
cpt_links_install (GtkWidget *container)
{
  GtkEventController *click =
      g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
  GtkEventController *keys =
      g_object_new (GTK_TYPE_SHORTCUT_CONTROLLER, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  g_signal_connect (click, "pressed", G_CALLBACK (pressed_cb), container);
  add_key (keys, "<Control>Return|<Control>KP_Enter", open_cb, FALSE);
  add_key (keys, "<Control><Shift>Return|<Control><Shift>KP_Enter", open_cb, TRUE);
  add_key (keys, "Menu|<Shift>F10", menu_cb, FALSE);
  gtk_widget_add_controller (container, click);
  gtk_widget_add_controller (container, keys);
}
