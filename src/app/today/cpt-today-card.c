#include "app/today/cpt-today-card.h"

#include <glib/gi18n.h>

#include "app/search/cpt-result-row.h"
#include "app/widgets/cpt-retry.h"
#include "app/widgets/cpt-widgets.h"

#define FOLDED_ROWS 3

struct _CptTodayCard
{
  GtkBox parent_instance;
  GtkWidget *icon, *title, *count, *time, *spinner, *failure, *cause, *retry;
  GtkToggleButton *unfold;
  GtkListBox *list;

  CptResultGroup *group;
  GPtrArray *shown; /* the results that the rows stand for */
};

G_DEFINE_FINAL_TYPE (CptTodayCard, cpt_today_card, GTK_TYPE_BOX)

char *
cpt_result_group_describe_time (CptResultGroup *group)
{
  GDateTime *time = cpt_result_group_get_time (group);

  if (time == NULL)
    return NULL;
  if (cpt_instant_get_date (time, NULL) != cpt_date_today ())
    return cpt_format_instant (time);

  g_autofree char *clock = g_date_time_format (time, "%H:%M");
  /* Translators: when a card of the home page was read; %s is a time such as 14:05 */
  return g_strdup_printf (C_ ("freshness", "at %s"), clock);
}

static void
fill (CptTodayCard *self)
{
  const CptResultSource *source = cpt_result_group_get_source (self->group);
  GtkWidget *focus = gtk_widget_get_focus_child (GTK_WIDGET (self->list));
  gboolean is_unfolded = gtk_toggle_button_get_active (self->unfold);
  guint n_rows = is_unfolded ? self->shown->len : MIN (self->shown->len, FOLDED_ROWS);
  int focus_index =
      focus != NULL ? MIN (gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (focus)), (int) n_rows - 1) : -1;

  cpt_box_clear (self->list);
  for (guint i = 0; i < n_rows; i++)
    gtk_list_box_append (self->list, cpt_result_row_new (self->shown->pdata[i], NULL));
  if (is_unfolded && n_rows > 0 && cpt_result_group_get_count (self->group) != n_rows)
    {
      g_autoptr (CptResult) rest =
          g_object_new (CPT_TYPE_RESULT, "title", _ ("Show all"), "location", source->location, NULL);

      gtk_list_box_append (self->list, cpt_result_row_new (rest, "view-more-horizontal-symbolic"));
    }
  gtk_button_set_icon_name (GTK_BUTTON (self->unfold), is_unfolded ? "pan-up-symbolic" : "pan-down-symbolic");
  if (focus_index >= 0)
    gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, focus_index)));
}

static void
update (CptTodayCard *self)
{
  GPtrArray *results = cpt_result_group_get_results (self->group);
  const GError *error = cpt_result_group_get_error (self->group);
  gint64 count = cpt_result_group_get_count (self->group);
  g_autofree char *count_text = count > 0 ? cpt_format_count (count) : NULL;
  g_autofree char *time = cpt_result_group_describe_time (self->group);
  gboolean is_loading = cpt_result_group_is_loading (self->group);

  gtk_widget_set_visible (GTK_WIDGET (self), count != 0);
  cpt_label_show (self->count, count_text);
  cpt_label_show (self->time, time);
  /* This desk's own data is read again too often, and too quickly, for a spinner. */
  gtk_widget_set_visible (
      self->spinner, is_loading && (time == NULL || cpt_result_group_get_source (self->group)->is_remote));
  gtk_widget_set_visible (GTK_WIDGET (self->unfold), results->len > FOLDED_ROWS);
  gtk_widget_set_visible (self->failure, error != NULL);
  gtk_label_set_text (GTK_LABEL (self->cause), error != NULL ? error->message : "");
  cpt_retry_button_offer (self->retry, error);
  gtk_widget_set_sensitive (self->retry, !is_loading);
  if (results == self->shown)
    return;
  g_clear_pointer (&self->shown, g_ptr_array_unref);
  self->shown = g_ptr_array_ref (results);
  fill (self);
}

gboolean
cpt_today_card_focus_first_line (CptTodayCard *self)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->list, 0);

  return row != NULL && gtk_widget_grab_focus (GTK_WIDGET (row));
}

static void
retry_cb (CptTodayCard *self)
{
  cpt_result_group_load (self->group, NULL, CPT_ASKING_OPENLY);
}

static void
row_activated_cb (CptTodayCard *self, GtkListBoxRow *row)
{
  cpt_result_follow (self, cpt_widget_get_desk (self), cpt_result_row_get_result (row));
}

/* The arrows go on into the next card. */
static gboolean
keynav_failed_cb (CptTodayCard *self, GtkDirectionType direction)
{
  return gtk_widget_child_focus (gtk_widget_get_parent (GTK_WIDGET (self)), direction);
}

GtkWidget *
cpt_today_card_new (CptResultGroup *group)
{
  CptTodayCard *self = g_object_new (CPT_TYPE_TODAY_CARD, NULL);
  const CptResultSource *source = cpt_result_group_get_source (group);
  g_autofree char *icon_name = cpt_location_dup_icon_name (source->location);

  self->group = g_object_ref (group);
  gtk_image_set_from_icon_name (GTK_IMAGE (self->icon), icon_name);
  gtk_label_set_text (GTK_LABEL (self->title), cpt_translate (source->title));
  cpt_widget_set_name (self, cpt_translate (source->title));
  cpt_widget_set_name (self->list, cpt_translate (source->title));
  cpt_pill_set_tone (self->count, MAX (source->tone, CPT_TONE_NEUTRAL));
  g_signal_connect_object (group, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}

static void
cpt_today_card_finalize (GObject *object)
{
  g_ptr_array_unref (CPT_TODAY_CARD (object)->shown);
  g_object_unref (CPT_TODAY_CARD (object)->group);
  G_OBJECT_CLASS (cpt_today_card_parent_class)->finalize (object);
}

static void
cpt_today_card_class_init (CptTodayCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_today_card_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("today/card.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, icon);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, title);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, count);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, time);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, spinner);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, failure);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, cause);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, retry);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, unfold);
  gtk_widget_class_bind_template_child (widget_class, CptTodayCard, list);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, retry_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, keynav_failed_cb);
}

static void
cpt_today_card_init (CptTodayCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
