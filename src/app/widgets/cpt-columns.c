#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/cpt-column-fit.h"
#include "app/widgets/cpt-layout.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"

#define LEAST_WIDTH 56
#define SAVE_DELAY_MS 300

typedef struct
{
  GtkColumnView *view;
  GSimpleActionGroup *actions;
  char *key; /* (nullable) */
  int width;
  double character_width;
  gboolean is_fitting;
  guint save_id;
} Columns;

static Columns *
get_columns (GtkColumnView *view)
{
  return g_object_get_data (G_OBJECT (view), "columns");
}

static CptColumnPlan *
get_plan (GtkColumnViewColumn *column)
{
  return g_object_get_data (G_OBJECT (column), "plan");
}

/* Returns: (transfer container) (element-type CptColumnPlan) */
static GPtrArray *
list_plans (const Columns *self)
{
  GListModel *columns = gtk_column_view_get_columns (self->view);
  GPtrArray *plans = g_ptr_array_new ();

  for (guint i = 0; i < g_list_model_get_n_items (columns); i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);

      if (get_plan (column) != NULL)
        g_ptr_array_add (plans, get_plan (column));
    }
  return plans;
}

static gboolean
has_pills (const CptField *field)
{
  return field->kind == CPT_FIELD_CHOICE && field->choices[0].tone != CPT_TONE_NONE;
}

/* While there is room, a pill's column does not jump as rows scroll by. Returns: -1 for one that goes by its
 * cells. */
static int
get_fixed_width (const Columns *self, const CptColumnPlan *plan, gboolean has_room)
{
  /* GTK 4.8 keeps the room of a fixed column even while it is hidden. */
  if (!plan->is_shown)
    return 0;
  if (plan->width > 0)
    return plan->width;
  return has_pills (plan->field) && has_room && !plan->expands
             ? cpt_column_get_need (plan, self->character_width)
             : -1;
}

static void
fit (Columns *self)
{
  g_autoptr (GPtrArray) plans = list_plans (self);
  gboolean follows_new_column = FALSE;
  gboolean has_room = cpt_columns_pick (plans, self->width, self->character_width);

  self->is_fitting = TRUE;
  for (guint i = 0; i < plans->len; i++)
    {
      const CptColumnPlan *plan = plans->pdata[i];

      /* GTK adds a column's cells at the end of each row, where a screen reader then finds them. */
      if (follows_new_column)
        gtk_column_view_column_set_visible (plan->column, FALSE);
      follows_new_column |= plan->is_shown && !gtk_column_view_column_get_visible (plan->column);
      gtk_column_view_column_set_visible (plan->column, plan->is_shown);
      gtk_column_view_column_set_expand (plan->column, plan->expands && plan->width == 0);
      gtk_column_view_column_set_fixed_width (plan->column, get_fixed_width (self, plan, has_room));
    }
  self->is_fitting = FALSE;
}

static void
fit_around (GtkColumnViewColumn *column)
{
  fit (get_columns (gtk_column_view_column_get_column_view (column)));
}

void
cpt_columns_fit (GtkColumnView *view, int width)
{
  g_autoptr (PangoLayout) sample = gtk_widget_create_pango_layout (GTK_WIDGET (view), "Martin 2026,50");
  int sample_width;

  pango_layout_get_pixel_size (sample, &sample_width, NULL);
  get_columns (view)->character_width = (double) sample_width / pango_layout_get_character_count (sample);
  get_columns (view)->width = width;
  fit (get_columns (view));
}

GtkColumnViewColumn *
cpt_column_set_rank (GtkColumnViewColumn *column, guint rank, guint characters)
{
  get_plan (column)->rank = rank;
  if (characters > 0)
    get_plan (column)->characters = characters;
  fit_around (column);
  return column;
}

void
cpt_column_set_applies (GtkColumnViewColumn *column, gboolean applies)
{
  get_plan (column)->applies = applies;
  fit_around (column);
}

void
cpt_column_stand_in_for (GtkColumnViewColumn *column, GtkColumnViewColumn *other)
{
  get_plan (column)->stands_in_for = get_plan (other);
  fit_around (column);
}

static void
save (Columns *self)
{
  g_autoptr (GPtrArray) plans = list_plans (self);

  g_clear_handle_id (&self->save_id, g_source_remove);
  for (guint i = 0; i < plans->len && self->key != NULL; i++)
    {
      const CptColumnPlan *plan = plans->pdata[i];
      g_autofree char *owner = g_strjoin ("/", self->key, plan->field->name, NULL);

      cpt_layout_set (owner, "wish", plan->wish);
      cpt_layout_set (owner, "width", plan->width);
    }
}

static void
unmapped_cb (Columns *self)
{
  if (self->save_id != 0)
    save (self);
}

static gboolean
save_cb (gpointer self)
{
  ((Columns *) self)->save_id = 0;
  save (self);
  return G_SOURCE_REMOVE;
}

static void
resized_cb (GtkColumnViewColumn *column, GParamSpec *pspec, Columns *self)
{
  CptColumnPlan *plan = get_plan (column);
  gboolean is_figure = plan->field->kind == CPT_FIELD_MONEY || plan->field->kind == CPT_FIELD_DATE ||
                       plan->field->kind == CPT_FIELD_INSTANT;

  if (self->is_fitting)
    return;
  /* Part of a figure would read as another. */
  plan->width = MAX (gtk_column_view_column_get_fixed_width (column),
                     is_figure ? cpt_column_get_need (plan, self->character_width) : LEAST_WIDTH);
  fit (self);
  g_clear_handle_id (&self->save_id, g_source_remove);
  self->save_id = g_timeout_add (SAVE_DELAY_MS, save_cb, self);
}

void
cpt_columns_adopt (GtkColumnViewColumn *column, const CptField *field)
{
  Columns *self = get_columns (gtk_column_view_column_get_column_view (column));
  g_autofree char *owner = self->key != NULL ? g_strjoin ("/", self->key, field->name, NULL) : NULL;
  gboolean expands = gtk_column_view_column_get_expand (column);
  guint title_length = g_utf8_strlen (gtk_column_view_column_get_title (column), -1);
  const CptColumnPlan plan = {
    column,
    field,
    CPT_RANK_ALWAYS,
    MAX (cpt_column_guess_characters (field, expands), has_pills (field) ? title_length : 0),
    .applies = TRUE,
    .expands = expands,
    .wish =
        (CptColumnWish) CLAMP (cpt_layout_get (owner, "wish"), CPT_COLUMN_AS_ROOM_ALLOWS, CPT_COLUMN_REFUSED),
    .width = MAX (cpt_layout_get (owner, "width"), 0),
  };

  g_object_set_data_full (G_OBJECT (column), "plan", g_memdup2 (&plan, sizeof plan), g_free);
  gtk_column_view_column_set_resizable (column, TRUE);
  fit (self);
  g_signal_connect (column, "notify::fixed-width", G_CALLBACK (resized_cb), self);
}

static void
toggle_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  CptColumnPlan *plan = get_plan (g_object_get_data (G_OBJECT (action), "column"));

  plan->wish = plan->is_shown ? CPT_COLUMN_REFUSED : CPT_COLUMN_CHOSEN;
  fit (self);
  save (self);
}

static void
reset_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GPtrArray) plans = list_plans (self);

  for (guint i = 0; i < plans->len; i++)
    {
      ((CptColumnPlan *) plans->pdata[i])->wish = CPT_COLUMN_AS_ROOM_ALLOWS;
      ((CptColumnPlan *) plans->pdata[i])->width = 0;
    }
  fit (self);
  save (self);
}

static void
offer (Columns *self, GMenu *menu, const CptColumnPlan *plan, gboolean is_last_shown)
{
  g_autofree char *name = g_strconcat ("layout.show-", plan->field->name, NULL);
  g_autoptr (GSimpleAction) action =
      g_simple_action_new_stateful (name + strlen ("layout."), NULL, g_variant_new_boolean (plan->is_shown));

  g_simple_action_set_enabled (action, !is_last_shown);
  g_object_set_data_full (G_OBJECT (action), "column", g_object_ref (plan->column), g_object_unref);
  g_signal_connect (action, "activate", G_CALLBACK (toggle_cb), self);
  g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
  g_menu_append (menu, gtk_column_view_column_get_title (plan->column), name);
}

static void
fill_menu_cb (GtkMenuButton *button, gpointer self)
{
  g_autoptr (GPtrArray) plans = list_plans (self);
  g_autoptr (GMenu) menu = g_menu_new (), last = g_menu_new ();
  guint n_shown = 0;

  for (guint i = 0; i < plans->len; i++)
    n_shown += ((CptColumnPlan *) plans->pdata[i])->is_shown;
  for (guint i = 0; i < plans->len; i++)
    {
      const CptColumnPlan *plan = plans->pdata[i];

      if (plan->applies && (plan->stands_in_for == NULL || !plan->stands_in_for->is_shown) &&
          !cpt_text_is_empty (gtk_column_view_column_get_title (plan->column)))
        offer (self, menu, plan, plan->is_shown && n_shown == 1);
    }
  g_menu_append (last, _ ("_Reset the columns"), "layout.reset");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (last));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
columns_free (gpointer data)
{
  Columns *self = data;

  g_clear_handle_id (&self->save_id, g_source_remove);
  g_object_unref (self->actions);
  g_free (self->key);
  g_free (self);
}

void
cpt_columns_set_key (GtkColumnView *view, const char *key)
{
  cpt_text_replace (&get_columns (view)->key, key);
}

void
cpt_columns_install (GtkColumnView *view, GtkMenuButton *button)
{
  static const GActionEntry entries[] = { { "reset", reset_cb } };
  Columns *self = g_new (Columns, 1);

  *self = (Columns){ view, g_simple_action_group_new (), .character_width = 1 };
  g_object_set_data_full (G_OBJECT (view), "columns", self, columns_free);
  g_signal_connect_swapped (view, "unmap", G_CALLBACK (unmapped_cb), self);
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (GTK_WIDGET (button), "layout", G_ACTION_GROUP (self->actions));
  gtk_menu_button_set_create_popup_func (button, fill_menu_cb, self, NULL);
}
