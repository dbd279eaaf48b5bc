#include "app/widgets/cpt-widgets.h"

#include "core/cpt-text.h"

/* GTK clicks a button up to 250 ms after a key or a screen reader pressed it, even if it was hidden
 * meanwhile, and its record gone. Unrealizing the button is what drops that click. */
static gboolean
follow_press_cb (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer is_pending)
{
  GtkWidget *button = g_value_get_object (values);

  g_signal_handlers_disconnect_by_func (button, gtk_widget_unrealize, NULL);
  if (GPOINTER_TO_INT (is_pending))
    g_signal_connect_after (button, "unmap", G_CALLBACK (gtk_widget_unrealize), NULL);
  return TRUE;
}

void
cpt_widgets_init (void)
{
  g_autoptr (GTypeClass) button_class = g_type_class_ref (GTK_TYPE_BUTTON);

  g_signal_add_emission_hook (g_signal_lookup ("activate", GTK_TYPE_BUTTON), 0, follow_press_cb,
                              GINT_TO_POINTER (TRUE), NULL);
  g_signal_add_emission_hook (g_signal_lookup ("clicked", GTK_TYPE_BUTTON), 0, follow_press_cb,
                              GINT_TO_POINTER (FALSE), NULL);
  g_type_ensure (CPT_TYPE_ADAPTIVE);
  g_type_ensure (CPT_TYPE_CHOOSER);
  g_type_ensure (CPT_TYPE_DETAIL);
  g_type_ensure (CPT_TYPE_ERROR_BAR);
  g_type_ensure (CPT_TYPE_EXPORT_BUTTON);
  g_type_ensure (CPT_TYPE_FIELD_ROW);
  g_type_ensure (CPT_TYPE_FORM_GROUP);
  g_type_ensure (CPT_TYPE_FORM_ROW);
  g_type_ensure (CPT_TYPE_ITEM_LIST);
  g_type_ensure (CPT_TYPE_PANEL);
  g_type_ensure (CPT_TYPE_PERIOD_CHOOSER);
  g_type_ensure (CPT_TYPE_RECORD_LIST);
  g_type_ensure (CPT_TYPE_SPLIT);
  g_type_ensure (CPT_TYPE_SUBRECORD_LIST);
  g_type_ensure (CPT_TYPE_SUBRECORD_ROW);
  g_type_ensure (CPT_TYPE_VALUE);
  g_type_ensure (CPT_TYPE_WRAP_BOX);
}

void
cpt_widget_walk (GtkWidget *root, CptWidgetVisitor visit, gpointer user_data)
{
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (visit (child, user_data))
      cpt_widget_walk (child, visit, user_data);
}

void
cpt_widget_set_class (gpointer widget, const char *css_class, gboolean present)
{
  (present ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, css_class);
}

gboolean
cpt_widget_holds_focus (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  return focus != NULL && gtk_widget_is_ancestor (focus, widget);
}

void
cpt_widget_pass_focus (gpointer widget, GtkDirectionType direction)
{
  if (!cpt_widget_holds_focus (widget))
    return;
  gtk_widget_set_can_focus (widget, FALSE);
  g_signal_emit_by_name (gtk_widget_get_root (widget), "move-focus", direction);
  gtk_widget_set_can_focus (widget, TRUE);
}

void
cpt_widget_turn_to (GtkWidget *widget)
{
  for (; widget != NULL; widget = gtk_widget_get_parent (widget))
    if (GTK_IS_STACK (gtk_widget_get_parent (widget)))
      gtk_stack_set_visible_child (GTK_STACK (gtk_widget_get_parent (widget)), widget);
    else if (CPT_IS_SPLIT (gtk_widget_get_parent (widget)))
      cpt_split_turn_to (CPT_SPLIT (gtk_widget_get_parent (widget)), widget);
}

void
cpt_widget_set_name (gpointer widget, const char *name)
{
  /* On GTK 4.24 a button or a tab is labelled by what it holds, and that would win. */
  if (GTK_IS_BUTTON (widget) || gtk_accessible_get_accessible_role (widget) == GTK_ACCESSIBLE_ROLE_TAB)
    gtk_accessible_reset_relation (widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static gboolean
name_close_button (GtkWidget *widget, gpointer name)
{
  if (GTK_IS_BUTTON (widget) &&
      g_strcmp0 (gtk_button_get_icon_name (GTK_BUTTON (widget)), "window-close-symbolic") == 0)
    cpt_widget_set_name (widget, name);
  return TRUE;
}

void
cpt_name_close_buttons (GtkWidget *root, const char *name)
{
  cpt_widget_walk (root, name_close_button, (gpointer) name);
}

GtkWidget *
cpt_label_new (const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, NULL);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  /* A hyphen at the end of a line would pass for part of a file's name. */
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  gtk_label_set_attributes (GTK_LABEL (label), attributes);
  if (css_class != NULL)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

void
cpt_label_show (gpointer label, const char *text)
{
  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (label, !cpt_text_is_empty (text));
}

GtkWidget *
cpt_icon_button_new (const char *icon_name, const char *name)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon_name, "tooltip-text", name, "valign",
                                    GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  cpt_widget_set_name (button, name);
  return button;
}

GtkWidget *
cpt_inline_button_new (const char *icon_name, const char *name)
{
  GtkWidget *button = cpt_icon_button_new (icon_name, name);

  gtk_widget_add_css_class (button, "inline-button");
  return button;
}

GtkWidget *
cpt_expander_hide_folded (gpointer expander)
{
  g_object_bind_property (expander, "expanded", gtk_expander_get_child (expander), "visible",
                          G_BINDING_SYNC_CREATE);
  return expander;
}

static void
open_menu_cb (GtkMenuButton *button, gpointer menu)
{
  if (gtk_menu_button_get_menu_model (button) == NULL)
    gtk_menu_button_set_menu_model (button, menu);
}

void
cpt_menu_button_defer (gpointer button, GMenuModel *menu)
{
  gtk_menu_button_set_create_popup_func (button, open_menu_cb, g_object_ref (menu), g_object_unref);
  g_object_set_data (button, "deferred-menu", menu);
}

GMenuModel *
cpt_menu_button_get_menu (gpointer button)
{
  GMenuModel *menu = gtk_menu_button_get_menu_model (button);

  return menu != NULL ? menu : g_object_get_data (button, "deferred-menu");
}

void
cpt_widget_save_on_ctrl_enter (gpointer widget, const char *action)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string ("<Control>Return|<Control>KP_Enter"),
                        gtk_named_action_new (action)));
  gtk_widget_add_controller (widget, keys);
}

void
cpt_box_clear (gpointer box)
{
  for (GtkWidget *child; (child = gtk_widget_get_last_child (box)) != NULL;)
    if (GTK_IS_LIST_BOX (box))
      gtk_list_box_remove (box, child);
    else
      gtk_box_remove (box, child);
}

/* The frame is painted right after its tick, before any idle. */
static gboolean
tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer closure)
{
  g_autoptr (GSource) idle = g_idle_source_new ();

  if (!((GClosure *) closure)->is_invalid)
    {
      g_source_set_closure (idle, closure);
      g_source_attach (idle, NULL);
    }
  return G_SOURCE_REMOVE;
}

void
cpt_widget_call_after_paint (gpointer widget, GSourceFunc callback, gpointer object)
{
  GClosure *closure = g_closure_ref (g_cclosure_new_object (G_CALLBACK (callback), object));

  g_closure_sink (closure);
  gtk_widget_add_tick_callback (widget, tick_cb, closure, (GDestroyNotify) g_closure_unref);
}

void
cpt_cancellable_clear (GCancellable **cancellable)
{
  g_autoptr (GCancellable) earlier = g_steal_pointer (cancellable);

  g_cancellable_cancel (earlier);
}

GCancellable *
cpt_cancellable_renew (GCancellable **cancellable)
{
  cpt_cancellable_clear (cancellable);
  return *cancellable = g_cancellable_new ();
}

void
cpt_class_add_text_settings (GObjectClass *klass, guint first_id, ...)
{
  va_list args;

  va_start (args, first_id);
  for (const char *name; (name = va_arg (args, const char *)) != NULL; first_id++)
    g_object_class_install_property (klass, first_id,
                                     g_param_spec_string (name, NULL, NULL, NULL, CPT_PARAM_SETTING));
  va_end (args);
}

void
cpt_stack_show (GtkStack *stack, const char *name)
{
  GtkWidget *shown = gtk_stack_get_child_by_name (stack, name);

  gtk_widget_set_visible (shown, TRUE);
  gtk_stack_set_visible_child (stack, shown);
  for (GtkWidget *page = gtk_widget_get_first_child (GTK_WIDGET (stack)); page != NULL;
       page = gtk_widget_get_next_sibling (page))
    gtk_widget_set_visible (page, page == shown);
}
