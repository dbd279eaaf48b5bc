#include "app/shell/cpt-shortcuts.h"

#include "app/search/cpt-record-keys.h"
#include "app/shell/cpt-workspace.h"
#include "app/widgets/cpt-widgets.h"

void
cpt_shortcuts_install (GtkWidgetClass *widget_class)
{
  static const struct
  {
    guint key;
    GdkModifierType modifiers;
    const char *action;
  } shortcuts[] = {
    { GDK_KEY_Left, GDK_ALT_MASK, "win.back" },
    { GDK_KEY_k, GDK_CONTROL_MASK, "win.search" },
    { GDK_KEY_F5, 0, "win.refresh" },
    { GDK_KEY_n, GDK_CONTROL_MASK, "win.new" },
    { GDK_KEY_f, GDK_CONTROL_MASK, "win.filter" },
    { GDK_KEY_m, GDK_CONTROL_MASK, "win.note" },
    { GDK_KEY_p, GDK_CONTROL_MASK, "win.print" },
    { GDK_KEY_o, GDK_CONTROL_MASK, "win.open-file" },
    { GDK_KEY_comma, GDK_CONTROL_MASK, "win.preferences" },
    { GDK_KEY_question, GDK_CONTROL_MASK, "win.shortcuts" },
    { GDK_KEY_q, GDK_CONTROL_MASK, "win.quit" },
    { GDK_KEY_t, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "win.new-tab" },
    { GDK_KEY_w, GDK_CONTROL_MASK, "win.close-tab" },
    { GDK_KEY_F4, 0, "win.form" },
    { GDK_KEY_F8, 0, "win.resize-list" },
    { GDK_KEY_F9, 0, "win.list" },
    { GDK_KEY_h, GDK_CONTROL_MASK | GDK_SHIFT_MASK, "win.privacy" },
  };
  /* As in shortcuts.ui. A new section takes no digit from these. */
  static const char *const numbered[] = { "today",          "users",      "accounts",
                                          "payments",       "statements", "cardholders",
                                          "reconciliation", "journal",    "cases" };
  /* A French keyboard has these where the digits are. */
  static const guint azerty[] = { GDK_KEY_ampersand,  GDK_KEY_eacute,     GDK_KEY_quotedbl,
                                  GDK_KEY_apostrophe, GDK_KEY_parenleft,  GDK_KEY_minus,
                                  GDK_KEY_egrave,     GDK_KEY_underscore, GDK_KEY_ccedilla };

  cpt_record_keys_install (widget_class);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_widget_class_add_binding_action (widget_class, shortcuts[i].key, shortcuts[i].modifiers,
                                         shortcuts[i].action, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (azerty); i++)
    {
      gtk_widget_class_add_binding_action (widget_class, GDK_KEY_1 + i, GDK_ALT_MASK, "win.open", "s",
                                           numbered[i]);
      gtk_widget_class_add_binding_action (widget_class, azerty[i], GDK_ALT_MASK, "win.open", "s",
                                           numbered[i]);
    }
}

/* With one tab, Ctrl+Tab still leaves a text or a list. */
static gboolean
step_tab_cb (GtkWidget *window, GVariant *arguments, gpointer step)
{
  CptTabs *tabs = cpt_workspace_get_tabs (cpt_workspace_get_for (window));

  cpt_tabs_step (tabs, GPOINTER_TO_INT (step));
  return cpt_tabs_count (tabs) > 1;
}

void
cpt_shortcuts_add_tab_keys (GtkWidget *window)
{
  static const char *const triggers[] = { "<Control>Page_Up|<Control><Shift>Tab",
                                          "<Control>Page_Down|<Control>Tab" };
  GtkEventController *keys =
      g_object_new (GTK_TYPE_SHORTCUT_CONTROLLER, "propagation-phase", GTK_PHASE_CAPTURE, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (triggers); i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (keys),
        gtk_shortcut_new (gtk_shortcut_trigger_parse_string (triggers[i]),
                          gtk_callback_action_new (step_tab_cb, GINT_TO_POINTER (i == 0 ? -1 : 1), NULL)));
  gtk_widget_add_controller (window, keys);
}

void
cpt_shortcuts_present (gpointer widget)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (CPT_RESOURCE ("shell/shortcuts.ui"));

  cpt_present_dialog (gtk_builder_get_object (builder, "shortcuts"), widget);
}
