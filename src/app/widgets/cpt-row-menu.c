#include "app/widgets/cpt-row-menu.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/cpt-record-actions.h"
#include "app/widgets/cpt-widgets.h"

/* Ctrl+K has the rest. */
#define MOST_ACTIONS 8

static gboolean
add_text (GtkWidget *widget, gpointer texts)
{
  if (GTK_IS_LABEL (widget) && gtk_widget_get_mapped (widget) &&
      *gtk_label_get_text (GTK_LABEL (widget)) != '\0')
    g_ptr_array_add (texts, (gpointer) gtk_label_get_text (GTK_LABEL (widget)));
  return gtk_widget_get_mapped (widget);
}

static void
add_item (GMenu *menu, const char *label, const char *action, const char *target, const char *accelerator)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, action, "s", target);
  if (accelerator != NULL)
    g_menu_item_set_attribute (item, "accel", "s", accelerator);
  g_menu_append_item (menu, item);
}

/* The text is taken now, since a list may give the row to another record while the menu is open. */
static void
add_copy (GMenu *menu, const char *label, GtkWidget *part, const char *separator)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  cpt_widget_walk (part, add_text, texts);

  g_autofree char *text = g_strjoinv (separator, (char **) texts->pdata);
  if (*text != '\0')
    add_item (menu, label, "win.copy", text, NULL);
}

static GMenu *
make_menu (GtkWidget *row, const char *location, GtkWidget *cell)
{
  GMenu *menu = g_menu_new ();
  g_autoptr (GMenu) opening = g_menu_new (), copying = g_menu_new ();

  if (location != NULL)
    {
      add_item (opening, C_ ("row", "_Open"), "win.open", location, NULL);
      add_item (opening, _ ("Open in a new _tab"), "win.open-tab", location, "<Control>Return");
      add_item (opening, _ ("Open in a new _window"), "win.open-window", location, "<Control><Shift>Return");
    }
  if (cell != NULL)
    add_copy (copying, _ ("_Copy this value"), cell, " ");
  if (!GTK_IS_BUTTON (row))
    add_copy (copying, _ ("Copy the _row"), row, " · ");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (opening));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (copying));
  return menu;
}

static void
run_cb (GSimpleAction *action, GVariant *position, gpointer popover)
{
  const GPtrArray *actions = g_object_get_data (popover, "actions");

  cpt_record_action_run (actions->pdata[g_variant_get_uint32 (position)]);
}

/* Only the open record has been read, so only it knows what may be done to it. */
static void
offer_actions (GtkWidget *popover, GMenu *menu, CptSection *section, const char *location)
{
  static const GActionEntry entries[] = { { "run", run_cb, "u" } };
  const char *slash = location != NULL ? strchr (location, '/') : NULL;

  if (slash == NULL || g_strcmp0 (slash + 1, cpt_section_get_id (section)) != 0)
    return;

  GPtrArray *actions = cpt_record_actions_list (section);
  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();
  g_autoptr (GMenu) items = g_menu_new ();

  g_object_set_data_full (G_OBJECT (popover), "actions", actions, (GDestroyNotify) g_ptr_array_unref);
  g_action_map_add_action_entries (G_ACTION_MAP (group), entries, G_N_ELEMENTS (entries), popover);
  gtk_widget_insert_action_group (popover, "record", G_ACTION_GROUP (group));
  for (guint i = 0; i < MIN (actions->len, MOST_ACTIONS); i++)
    {
      g_autofree char *action = g_strdup_printf ("record.run(uint32 %u)", i);

      g_menu_append (items, ((const CptRecordAction *) actions->pdata[i])->label, action);
    }
  g_menu_append_section (menu, NULL, G_MENU_MODEL (items));
}

/* An item acts only after its menu has closed. */
static gboolean
remove_cb (gpointer popover)
{
  if (gtk_widget_get_parent (popover) != NULL)
    gtk_widget_unparent (popover);
  return G_SOURCE_REMOVE;
}

static void
closed_cb (GtkWidget *popover, GtkWidget *row)
{
  gtk_widget_remove_css_class (row, "has-open-popup");
  if (gtk_widget_get_mapped (row) && g_object_get_data (G_OBJECT (popover), "refocus") != NULL)
    gtk_widget_grab_focus (row);
  g_idle_add_full (G_PRIORITY_DEFAULT, remove_cb, g_object_ref (popover), g_object_unref);
}

void
cpt_row_menu_popup (GtkWidget *row, const char *location, GtkWidget *cell, const graphene_point_t *point)
{
  g_autoptr (GMenu) menu = make_menu (row, location, cell);
  GtkWidget *popover = gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
  /* Not the row, which may go at any time. A box shows the popovers that it holds. */
  GtkWidget *holder = gtk_widget_get_ancestor (row, CPT_TYPE_SECTION);
  graphene_point_t at;

  if (holder != NULL)
    offer_actions (popover, menu, CPT_SECTION (holder), location);
  else
    holder = gtk_widget_get_ancestor (row, GTK_TYPE_BOX);
  if (!gtk_widget_compute_point (GTK_WIDGET (gtk_widget_get_root (row)), holder, point, &at))
    at = *point;
  g_object_set (popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, "pointing-to",
                &(GdkRectangle){ (int) at.x, (int) at.y, 1, 1 }, NULL);
  g_object_set_data (G_OBJECT (popover), "refocus", gtk_widget_is_focus (row) ? row : NULL);
  gtk_widget_add_css_class (row, "has-open-popup");
  gtk_widget_set_parent (popover, holder);
  g_signal_connect_data (popover, "closed", G_CALLBACK (closed_cb), g_object_ref (row),
                         (GClosureNotify) (GCallback) g_object_unref, G_CONNECT_AFTER);
  g_signal_connect_object (holder, "unrealize", G_CALLBACK (remove_cb), popover, G_CONNECT_SWAPPED);
  gtk_popover_popup (GTK_POPOVER (popover));
}
