#include "app/search/cpt-palette.h"

#include <glib/gi18n.h>

#include "app/search/cpt-result-row.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "features/search/cpt-commands.h"
#include "features/search/cpt-search.h"

struct _CptPalette
{
  GtkPopover parent_instance;
  GtkEditable *entry;
  GtkWidget *kind, *nothing, *spinner, *progress;
  GtkListBox *list;
  GtkScrolledWindow *scroller;

  CptDesk *desk;
  CptSearch *search;
  GPtrArray *actions; /* of CptResult: those of the open record that the text matches */
  char *text;         /* that was last searched for */
  CptResult *chosen;  /* by the agent; until then the selection follows the first line */
  gboolean is_filling;
  gboolean opens_best; /* Enter was pressed before it was known */
  const char *opening; /* (nullable): the action that opens it apart */
};

G_DEFINE_FINAL_TYPE (CptPalette, cpt_palette, GTK_TYPE_POPOVER)

static void
follow (CptPalette *self, CptResult *result)
{
  g_autoptr (CptResult) kept = g_object_ref (result);
  const CptRecordAction *action = g_object_get_data (G_OBJECT (kept), "record-action");
  const char *opening = g_steal_pointer (&self->opening);

  gtk_popover_popdown (GTK_POPOVER (self));
  if (action != NULL)
    cpt_record_action_run (action);
  else if (opening == NULL || cpt_record_has (kept, "action") || !cpt_record_has (kept, "location"))
    cpt_result_follow (self, self->desk, kept);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), opening, "s", cpt_record_get_text (kept, "location"));
}

/* @heading: (nullable). Returns: (transfer none) */
static GtkWidget *
add_row (CptPalette *self, CptResult *result, const char *icon_name, const char *heading)
{
  GtkWidget *row = cpt_result_row_new (result, icon_name);

  g_object_set_data (G_OBJECT (row), "heading", (gpointer) heading);
  gtk_list_box_append (self->list, row);
  if (cpt_record_equal (result, self->chosen))
    gtk_list_box_select_row (self->list, GTK_LIST_BOX_ROW (row));
  return row;
}

static void
update_header_cb (GtkListBoxRow *row, GtkListBoxRow *before, gpointer user_data)
{
  const char *heading = g_object_get_data (G_OBJECT (row), "heading");

  if (heading != NULL && gtk_list_box_row_get_header (row) == NULL)
    gtk_list_box_row_set_header (row, cpt_label_new (heading, "group-title"));
}

static void
add_group (CptPalette *self, CptResultGroup *group)
{
  const GPtrArray *results = cpt_result_group_get_results (group);
  g_autoptr (CptResult) rest = cpt_search_dup_rest (self->search, group);

  for (guint i = 0; i < results->len; i++)
    {
      g_autofree char *icon_name =
          cpt_location_dup_icon_name (cpt_record_get_text (results->pdata[i], "location"));

      add_row (self, results->pdata[i], icon_name,
               i == 0 ? cpt_translate (cpt_result_group_get_source (group)->title) : NULL);
    }
  if (rest != NULL)
    add_row (self, rest, "view-more-horizontal-symbolic", NULL);
}

/* The line opens the group's own section, which can sign in and tell more. */
static void
add_failure (CptPalette *self, CptResultGroup *group, const char *heading)
{
  const CptResultSource *source = cpt_result_group_get_source (group);
  g_autoptr (CptResult) result =
      g_object_new (CPT_TYPE_RESULT, "title", cpt_translate (source->title), "subtitle",
                    cpt_result_group_get_error (group)->message, "location", source->location, NULL);

  add_row (self, result, "dialog-warning-symbolic", heading);
}

static void
clear_rows (CptPalette *self)
{
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->list)) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->list, 0)) != NULL;)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
}

static void
fill (CptPalette *self)
{
  const GPtrArray *groups = cpt_search_get_groups (self->search);
  const char *heading = _ ("Could not be searched");

  self->is_filling = TRUE;
  clear_rows (self);
  for (guint i = 0; i < self->actions->len; i++)
    add_row (self, self->actions->pdata[i], "go-next-symbolic", i == 0 ? _ ("This record") : NULL);
  for (guint i = 0; i < groups->len; i++)
    add_group (self, groups->pdata[i]);
  if (gtk_list_box_get_selected_row (self->list) == NULL)
    gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, 0));
  for (guint i = 0; i < groups->len; i++)
    if (cpt_result_group_get_error (groups->pdata[i]) != NULL)
      add_failure (self, groups->pdata[i], g_steal_pointer (&heading));
  self->is_filling = FALSE;
}

/* The footer stays in view when a failure is far down the list. */
static void
show_progress (CptPalette *self)
{
  const GPtrArray *groups = cpt_search_get_groups (self->search);
  gboolean is_loading = cpt_search_is_loading (self->search);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < groups->len; i++)
    if (is_loading ? cpt_result_group_is_loading (groups->pdata[i])
                   : cpt_result_group_get_error (groups->pdata[i]) != NULL)
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "",
                              cpt_translate (cpt_result_group_get_source (groups->pdata[i])->title));

  /* Translators: in these two, %s is a list such as “Users, Accounts” */
  g_autofree char *text =
      g_strdup_printf (is_loading ? _ ("Waiting for: %s") : _ ("No answer from: %s"), names->str);
  gtk_label_set_text (GTK_LABEL (self->progress), names->len > 0 ? text : "");
  gtk_widget_set_visible (self->spinner, is_loading);
  gtk_widget_set_visible (self->nothing,
                          !is_loading && gtk_list_box_get_row_at_index (self->list, 0) == NULL);
}

static void
search_changed_cb (CptPalette *self)
{
  CptResult *best = self->actions->len > 0 ? self->actions->pdata[0] : cpt_search_get_best (self->search);

  if (self->opens_best && best != NULL)
    {
      follow (self, best);
      return;
    }

  g_autofree char *kind = cpt_record_format (cpt_search_get_search_text (self->search), "kind");
  cpt_label_show (self->kind, kind);
  fill (self);
  show_progress (self);
}

static void
find_actions (CptPalette *self)
{
  g_autoptr (GPtrArray) all = cpt_record_actions_list (gtk_widget_get_root (GTK_WIDGET (self)));

  g_ptr_array_set_size (self->actions, 0);
  for (guint i = 0; i < all->len; i++)
    {
      CptRecordAction *action = all->pdata[i];

      if (!cpt_command_matches (action->label, self->text))
        continue;

      GObject *result = g_object_new (CPT_TYPE_RESULT, "title", action->label, NULL);
      g_object_set_data (result, "record-action", action);
      g_object_set_data_full (result, "record-actions", g_ptr_array_ref (all),
                              (GDestroyNotify) g_ptr_array_unref);
      g_ptr_array_add (self->actions, result);
    }
}

static void
text_changed_cb (CptPalette *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) ||
      !cpt_text_replace (&self->text, gtk_editable_get_text (self->entry)))
    return;
  g_clear_object (&self->chosen);
  self->opens_best = FALSE;
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  find_actions (self);
  cpt_search_start (self->search, self->text);
}

/* Enter may come before the entry has told of the last keys. */
static void
entry_activated_cb (CptPalette *self)
{
  text_changed_cb (self);
  self->opens_best = self->chosen == NULL;
  if (self->chosen != NULL)
    follow (self, self->chosen);
  else
    search_changed_cb (self);
}

static void
row_selected_cb (CptPalette *self, GtkListBoxRow *row)
{
  if (self->is_filling || row == NULL)
    return;
  g_set_object (&self->chosen, cpt_result_row_get_result (row));
  self->opens_best = FALSE;
}

static void
row_activated_cb (CptPalette *self, GtkListBoxRow *row)
{
  follow (self, cpt_result_row_get_result (row));
}

static void
scroll_to (CptPalette *self, GtkListBoxRow *row)
{
  GtkWidget *header = gtk_list_box_row_get_header (row);
  graphene_rect_t first, last;

  if (gtk_widget_compute_bounds (header != NULL ? header : GTK_WIDGET (row), GTK_WIDGET (self->list),
                                 &first) &&
      gtk_widget_compute_bounds (GTK_WIDGET (row), GTK_WIDGET (self->list), &last))
    gtk_adjustment_clamp_page (gtk_scrolled_window_get_vadjustment (self->scroller), first.origin.y,
                               last.origin.y + last.size.height);
}

/* The arrows move the selection and leave the focus in the entry. */
static gboolean
key_pressed_cb (CptPalette *self, guint key, guint code, GdkModifierType modifiers)
{
  self->opening = NULL;
  if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && (modifiers & GDK_CONTROL_MASK))
    {
      self->opening = modifiers & GDK_SHIFT_MASK ? "win.open-window" : "win.open-tab";
      entry_activated_cb (self);
      return GDK_EVENT_STOP;
    }

  int step = key == GDK_KEY_Down || key == GDK_KEY_KP_Down ? 1
             : key == GDK_KEY_Up || key == GDK_KEY_KP_Up   ? -1
                                                           : 0;

  if (step == 0)
    return GDK_EVENT_PROPAGATE;
  text_changed_cb (self);

  GtkListBoxRow *selected = gtk_list_box_get_selected_row (self->list);
  GtkListBoxRow *next = gtk_list_box_get_row_at_index (
      self->list, selected != NULL ? MAX (gtk_list_box_row_get_index (selected) + step, 0) : 0);
  if (next != NULL)
    {
      gtk_list_box_select_row (self->list, next);
      scroll_to (self, next);
    }
  return GDK_EVENT_STOP;
}

static void
cpt_palette_map (GtkWidget *widget)
{
  CptPalette *self = CPT_PALETTE (widget);

  GTK_WIDGET_CLASS (cpt_palette_parent_class)->map (widget);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  text_changed_cb (self);
}

static void
cpt_palette_unmap (GtkWidget *widget)
{
  CptPalette *self = CPT_PALETTE (widget);

  GTK_WIDGET_CLASS (cpt_palette_parent_class)->unmap (widget);
  cpt_search_stop (self->search);
  self->opening = NULL;
  g_ptr_array_set_size (self->actions, 0);
  g_clear_pointer (&self->text, g_free);
  gtk_editable_set_text (self->entry, "");
}

GtkWidget *
cpt_palette_new (CptDesk *desk)
{
  CptPalette *self = g_object_new (CPT_TYPE_PALETTE, NULL);

  self->desk = g_object_ref (desk);
  self->search = cpt_search_new (desk);
  g_signal_connect_object (self->search, "changed", G_CALLBACK (search_changed_cb), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
cpt_palette_finalize (GObject *object)
{
  CptPalette *self = CPT_PALETTE (object);

  g_clear_object (&self->search);
  g_clear_object (&self->desk);
  g_clear_object (&self->chosen);
  g_ptr_array_unref (self->actions);
  g_free (self->text);
  G_OBJECT_CLASS (cpt_palette_parent_class)->finalize (object);
}

static void
cpt_palette_class_init (CptPaletteClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_palette_finalize;
  widget_class->map = cpt_palette_map;
  widget_class->unmap = cpt_palette_unmap;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("search/palette.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPalette, entry);
  gtk_widget_class_bind_template_child (widget_class, CptPalette, kind);
  gtk_widget_class_bind_template_child (widget_class, CptPalette, nothing);
  gtk_widget_class_bind_template_child (widget_class, CptPalette, spinner);
  gtk_widget_class_bind_template_child (widget_class, CptPalette, progress);
  gtk_widget_class_bind_template_child (widget_class, CptPalette, list);
  gtk_widget_class_bind_template_child (widget_class, CptPalette, scroller);
  gtk_widget_class_bind_template_callback (widget_class, text_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, entry_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, gtk_popover_popdown);
}

static void
cpt_palette_init (CptPalette *self)
{
  self->actions = g_ptr_array_new_with_free_func (g_object_unref);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_set_header_func (self->list, update_header_cb, NULL, NULL);
  cpt_links_install (GTK_WIDGET (self));
  cpt_pill_set_tone (self->kind, CPT_TONE_PROGRESS);
}
