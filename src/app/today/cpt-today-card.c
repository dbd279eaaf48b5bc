#include "app/today/cpt-today-card.h"

#include <glib/gi18n.h>

#include "app/search/cpt-result-row.h"
#include "app/today/cpt-line-row.h"
#include "app/widgets/cpt-retry.h"
#include "app/widgets/cpt-widgets.h"
#include "features/inbox/cpt-line-queue.h"

#define FOLDED_ROWS 3
#define MORE_ROWS 20

/* The row after its lines. */
typedef enum
{
  ENDING_NONE,
  ENDING_MORE, /* of its own lines */
  ENDING_ALL,  /* in the section that has them */
} Ending;

struct _CptTodayCard
{
  GtkBox parent_instance;
  GtkWidget *icon, *title, *count, *time, *spinner, *failure, *cause, *retry;
  GtkToggleButton *unfold;
  GtkListBox *list;

  CptInbox *inbox;
  CptInboxCard *card;
  CptLineView view;
  guint n_wanted;
  Ending ending;
  gboolean is_filling;
};

static guint changed_signal;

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
tell_change (CptTodayCard *self)
{
  if (!self->is_filling)
    g_signal_emit (self, changed_signal, 0);
}

void
cpt_today_card_list_rows (CptTodayCard *self, GPtrArray *rows)
{
  GtkListBoxRow *row;

  for (int i = 0; cpt_line_row_get_line (row = gtk_list_box_get_row_at_index (self->list, i)) != NULL; i++)
    g_ptr_array_add (rows, row);
}

/* Returns: FALSE unless @rows stand for the same results. */
static gboolean
freshen (const GPtrArray *rows, const GPtrArray *lines)
{
  for (guint i = 0; rows->len == lines->len && i < rows->len; i++)
    {
      CptLine *line = lines->pdata[i];

      if (!cpt_record_equal (cpt_line_row_get_line (rows->pdata[i])->result, line->result))
        return FALSE;
      cpt_line_row_set_line (rows->pdata[i], line);
    }
  return rows->len == lines->len;
}

static void
fill (CptTodayCard *self, const GPtrArray *lines, Ending ending)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();
  g_autoptr (GHashTable) ticked = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  cpt_today_card_list_rows (self, rows);
  if (freshen (rows, lines) && ending == self->ending)
    return;
  for (guint i = 0; i < rows->len; i++)
    if (cpt_line_row_is_ticked (rows->pdata[i]))
      g_hash_table_add (ticked, g_strdup (cpt_line_row_get_line (rows->pdata[i])->key));
  self->is_filling = TRUE;
  self->ending = ending;
  cpt_box_clear (self->list);
  for (guint i = 0; i < lines->len; i++)
    {
      CptLine *line = lines->pdata[i];
      GtkWidget *row = cpt_line_row_new (line, G_CALLBACK (tell_change), self);

      cpt_line_row_set_ticked (row, g_hash_table_contains (ticked, line->key));
      gtk_list_box_append (self->list, row);
    }
  if (ending != ENDING_NONE)
    {
      g_autoptr (CptResult) rest = g_object_new (
          CPT_TYPE_RESULT, "title", ending == ENDING_MORE ? _ ("Show more") : _ ("Show all"), NULL);

      gtk_list_box_append (self->list, cpt_result_row_new (rest, "view-more-horizontal-symbolic"));
    }
  self->is_filling = FALSE;
}

static const GError *
get_error (CptInboxCard *card)
{
  return cpt_result_group_get_error (cpt_inbox_card_get_group (card));
}

/* Returns: (transfer container) (element-type CptInboxCard): those that failed as it did, itself included. */
static GPtrArray *
list_failed_alike (CptTodayCard *self)
{
  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);
  const GError *error = get_error (self->card);
  GPtrArray *alike = g_ptr_array_new ();

  for (guint i = 0; error != NULL && i < cards->len; i++)
    if (get_error (cards->pdata[i]) != NULL &&
        g_str_equal (get_error (cards->pdata[i])->message, error->message))
      g_ptr_array_add (alike, cards->pdata[i]);
  return alike;
}

/* Returns: whether it has one to show. */
static gboolean
show_failure (CptTodayCard *self, gboolean has_lines)
{
  const GError *error = get_error (self->card);
  g_autoptr (GPtrArray) alike = list_failed_alike (self);
  g_autoptr (GString) cause = g_string_new (error != NULL ? error->message : NULL);
  g_autoptr (GString) others = g_string_new (NULL);
  gboolean is_first = alike->len > 0 && alike->pdata[0] == self->card;
  gboolean is_shown = is_first || (error != NULL && has_lines);

  for (guint i = 1; is_first && i < alike->len; i++)
    g_string_append_printf (others, "%s%s", i > 1 ? " · " : "",
                            cpt_translate (cpt_inbox_card_get_source (alike->pdata[i])->title));
  if (others->len > 0)
    {
      g_string_append (cause, "\n");
      /* Translators: %s lists the titles of cards of Today */
      g_string_append_printf (cause, _ ("Not read either: %s"), others->str);
    }
  gtk_widget_set_visible (self->failure, is_shown);
  gtk_label_set_text (GTK_LABEL (self->cause), is_shown ? cause->str : "");
  cpt_retry_button_offer (self->retry, error);
  return is_shown;
}

static Ending
choose_ending (CptTodayCard *self, guint n_lines)
{
  if (n_lines > self->n_wanted)
    return self->n_wanted > FOLDED_ROWS ? ENDING_MORE : ENDING_NONE;
  return cpt_inbox_card_has_more (self->card) ? ENDING_ALL : ENDING_NONE;
}

void
cpt_today_card_update (CptTodayCard *self, CptLineView view)
{
  CptResultGroup *group = cpt_inbox_card_get_group (self->card);
  const CptResultSource *source = cpt_inbox_card_get_source (self->card);
  g_autoptr (GPtrArray) lines = cpt_inbox_card_list (self->card, view);
  gint64 count = cpt_inbox_card_count (self->card, view);
  g_autofree char *count_text = count > 0 ? cpt_format_count (count) : NULL;
  g_autofree char *time = cpt_result_group_describe_time (group);
  gboolean is_loading = cpt_result_group_is_loading (group), is_ready = cpt_inbox_card_is_ready (self->card);
  Ending ending = choose_ending (self, lines->len);
  gboolean has_failure = show_failure (self, lines->len > 0);

  self->view = view;
  gtk_widget_set_visible (GTK_WIDGET (self),
                          lines->len > 0 || !is_ready || has_failure || ending != ENDING_NONE);
  cpt_label_show (self->count, count_text);
  cpt_pill_set_tone (self->count,
                     view < CPT_LINES_PUT_OFF ? MAX (source->tone, CPT_TONE_NEUTRAL) : CPT_TONE_NEUTRAL);
  cpt_label_show (self->time, time);
  /* This desk's own data is read again too often, and too quickly, for a spinner. */
  gtk_widget_set_visible (self->spinner, !is_ready || (is_loading && source->is_remote));
  gtk_widget_set_visible (GTK_WIDGET (self->unfold), lines->len > FOLDED_ROWS);
  gtk_widget_set_sensitive (self->retry, !is_loading);
  g_ptr_array_set_size (lines, (int) MIN (lines->len, self->n_wanted));
  fill (self, lines, ending);
}

static void
show_rows (CptTodayCard *self, guint n_wanted)
{
  self->n_wanted = n_wanted;
  gtk_button_set_icon_name (GTK_BUTTON (self->unfold),
                            n_wanted > FOLDED_ROWS ? "pan-up-symbolic" : "pan-down-symbolic");
  tell_change (self);
}

static void
unfold_cb (CptTodayCard *self)
{
  show_rows (self, gtk_toggle_button_get_active (self->unfold) ? MORE_ROWS : FOLDED_ROWS);
}

void
cpt_today_card_reveal (CptTodayCard *self, const char *key)
{
  g_autoptr (GPtrArray) lines = cpt_inbox_card_list (self->card, self->view);

  for (guint i = self->n_wanted; i < lines->len; i++)
    if (g_strcmp0 (((CptLine *) lines->pdata[i])->key, key) == 0)
      {
        gtk_toggle_button_set_active (self->unfold, TRUE);
        show_rows (self, (i / MORE_ROWS + 1) * MORE_ROWS);
      }
}

static void
retry_cb (CptTodayCard *self)
{
  g_autoptr (GPtrArray) alike = list_failed_alike (self);

  if (cpt_inbox_get_error (self->inbox) != NULL)
    cpt_inbox_catch_up (self->inbox);
  for (guint i = 0; i < alike->len; i++)
    cpt_inbox_card_load (alike->pdata[i], CPT_ASKING_OPENLY);
}

static void
row_activated_cb (CptTodayCard *self, GtkListBoxRow *row)
{
  int index = gtk_list_box_row_get_index (row);

  if (cpt_line_row_get_line (row) != NULL)
    {
      g_autoptr (CptLine) line = cpt_line_ref (cpt_line_row_get_line (row));

      cpt_line_queue_start (cpt_line_queue_get (cpt_widget_get_desk (self)), self->view, line->key);
    }
  else if (self->ending == ENDING_ALL)
    cpt_open (self, cpt_inbox_card_get_source (self->card)->location, NULL);
  else
    {
      show_rows (self, self->n_wanted + MORE_ROWS);
      gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, index)));
    }
}

static void
tick_all (CptTodayCard *self)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();

  gtk_toggle_button_set_active (self->unfold, TRUE);
  cpt_today_card_list_rows (self, rows);
  self->is_filling = TRUE;
  for (guint i = 0; i < rows->len; i++)
    cpt_line_row_set_ticked (rows->pdata[i], TRUE);
  self->is_filling = FALSE;
  tell_change (self);
}

/* The list would take Space for Enter. */
static gboolean
key_pressed_cb (CptTodayCard *self, guint key, guint code, GdkModifierType state)
{
  GtkWidget *row = gtk_widget_get_focus_child (GTK_WIDGET (self->list));

  if (cpt_line_row_get_line (row) == NULL)
    return FALSE;
  if (key == GDK_KEY_space)
    cpt_line_row_set_ticked (row, !cpt_line_row_is_ticked (row));
  else if (gdk_keyval_to_lower (key) == GDK_KEY_a && (state & GDK_CONTROL_MASK))
    tick_all (self);
  else
    return FALSE;
  return TRUE;
}

/* The arrows go on into the next card. */
static gboolean
keynav_failed_cb (CptTodayCard *self, GtkDirectionType direction)
{
  return gtk_widget_child_focus (gtk_widget_get_parent (GTK_WIDGET (self)), direction);
}

GtkWidget *
cpt_today_card_new (CptInbox *inbox, CptInboxCard *card)
{
  CptTodayCard *self = g_object_new (CPT_TYPE_TODAY_CARD, NULL);
  const CptResultSource *source = cpt_inbox_card_get_source (card);
  g_autofree char *icon_name = cpt_location_dup_icon_name (source->location);

  self->inbox = g_object_ref (inbox);
  self->card = card;
  gtk_image_set_from_icon_name (GTK_IMAGE (self->icon), icon_name);
  gtk_label_set_text (GTK_LABEL (self->title), cpt_translate (source->title));
  cpt_widget_set_name (self, cpt_translate (source->title));
  cpt_widget_set_name (self->list, cpt_translate (source->title));
  gtk_button_set_icon_name (GTK_BUTTON (self->unfold), "pan-down-symbolic");
  return GTK_WIDGET (self);
}

static void
cpt_today_card_finalize (GObject *object)
{
  g_object_unref (CPT_TODAY_CARD (object)->inbox);
  G_OBJECT_CLASS (cpt_today_card_parent_class)->finalize (object);
}

static void
cpt_today_card_class_init (CptTodayCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_today_card_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_TODAY_CARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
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
  gtk_widget_class_bind_template_callback (widget_class, unfold_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, retry_cb);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, keynav_failed_cb);
}

static void
cpt_today_card_init (CptTodayCard *self)
{
  self->n_wanted = FOLDED_ROWS;
  gtk_widget_init_template (GTK_WIDGET (self));
}
