#include "app/widgets/cpt-change-lock.h"

#include "app/widgets/cpt-widgets.h"

/* Where a control's own sensitivity is kept, as an action's is under its name. */
#define OWN_STATE "change-sensitive"

typedef struct
{
  char *reason;
  gulong hook;
} Lock;

#define CHANGES (g_quark_from_static_string ("cpt-changes"))

void
cpt_class_mark_changes (GtkWidgetClass *klass, ...)
{
  GSList *names = g_type_get_qdata (G_TYPE_FROM_CLASS (klass), CHANGES);
  va_list args;

  va_start (args, klass);
  for (char *name; (name = va_arg (args, char *)) != NULL;)
    names = g_slist_prepend (names, name);
  va_end (args);
  g_type_set_qdata (G_TYPE_FROM_CLASS (klass), CHANGES, names);
}

static GSList *
get_changes (GtkWidget *widget)
{
  return g_type_get_qdata (G_OBJECT_TYPE (widget), CHANGES);
}

const char *
cpt_change_lock_get_reason (gpointer widget)
{
  GApplication *application = g_application_get_default ();
  const Lock *lock = application != NULL ? g_object_get_data (G_OBJECT (application), "change-lock") : NULL;

  return lock != NULL ? lock->reason : NULL;
}

static gboolean
is_on (gpointer widget, const char *name)
{
  return g_object_get_data (widget, name) == NULL && cpt_change_lock_get_reason (widget) == NULL;
}

void
cpt_change_set_enabled (GtkWidget *widget, const char *action, gboolean enabled)
{
  g_object_set_data (G_OBJECT (widget), action, GINT_TO_POINTER (!enabled));
  gtk_widget_action_set_enabled (widget, action, is_on (widget, action));
}

void
cpt_change_set_sensitive (gpointer control, gboolean sensitive)
{
  g_object_set_data (control, OWN_STATE, GINT_TO_POINTER (!sensitive));
  gtk_widget_set_sensitive (control, is_on (control, OWN_STATE));
}

static gboolean
activates_change (GtkWidget *widget)
{
  const char *action =
      GTK_IS_BUTTON (widget) ? gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)) : NULL;

  for (GtkWidget *outer = widget; action != NULL && outer != NULL; outer = gtk_widget_get_parent (outer))
    if (g_slist_find_custom (get_changes (outer), action, (GCompareFunc) g_strcmp0) != NULL)
      return TRUE;
  return FALSE;
}

/* @reason: (nullable): NULL gives @control its own tooltip back. */
static void
explain (GtkWidget *control, const char *reason)
{
  const char *own = g_object_get_data (G_OBJECT (control), "own-tooltip");
  const char *shown = gtk_widget_get_tooltip_text (control);

  if (reason != NULL)
    {
      if (own == NULL)
        g_object_set_data_full (G_OBJECT (control), "own-tooltip", g_strdup (shown != NULL ? shown : ""),
                                g_free);
      gtk_widget_set_tooltip_text (control, reason);
      gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, reason,
                                      -1);
    }
  else if (own != NULL)
    {
      gtk_widget_set_tooltip_text (control, *own != '\0' ? own : NULL);
      gtk_accessible_reset_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
      g_object_set_data (G_OBJECT (control), "own-tooltip", NULL);
    }
}

static gboolean
apply (GtkWidget *widget, gpointer user_data)
{
  gboolean is_marked = gtk_widget_has_css_class (widget, "change");

  for (const GSList *action = get_changes (widget); action != NULL; action = action->next)
    gtk_widget_action_set_enabled (widget, action->data, is_on (widget, action->data));
  if (is_marked)
    gtk_widget_set_sensitive (widget, is_on (widget, OWN_STATE));
  if (is_marked || activates_change (widget))
    explain (widget, cpt_change_lock_get_reason (widget));
  return TRUE;
}

static gboolean
mapped_cb (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer user_data)
{
  return apply (g_value_get_object (values), NULL);
}

static void
lock_free (gpointer data)
{
  Lock *lock = data;

  g_signal_remove_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), lock->hook);
  g_free (lock->reason);
  g_free (lock);
}

/* Widgets are watched only while it lasts, so it costs the other roles nothing. */
static Lock *
lock_new (const char *reason)
{
  Lock *lock = g_new (Lock, 1);

  lock->reason = g_strdup (reason);
  lock->hook =
      g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, mapped_cb, NULL, NULL);
  return lock;
}

void
cpt_change_lock_set (GtkWindow *window, const char *reason)
{
  if (g_strcmp0 (reason, cpt_change_lock_get_reason (window)) == 0)
    return;

  GListModel *windows = gtk_window_get_toplevels ();

  g_object_set_data_full (G_OBJECT (g_application_get_default ()), "change-lock",
                          reason != NULL ? lock_new (reason) : NULL, reason != NULL ? lock_free : NULL);
  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWidget) each = g_list_model_get_item (windows, i);

      apply (each, NULL);
      cpt_widget_walk (each, apply, NULL);
    }
}
