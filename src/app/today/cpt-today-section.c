#include <glib/gi18n.h>
#include <string.h>

#include "app/approvals/cpt-approval-dialog.h"
#include "app/approvals/cpt-approval-watch.h"
#include "app/journal/cpt-customer-names.h"
#include "app/shell/cpt-sections.h"
#include "app/today/cpt-card-grid.h"
#include "app/today/cpt-line-actions.h"
#include "app/today/cpt-line-row.h"
#include "app/today/cpt-today-card.h"
#include "app/today/cpt-today-views.h"
#include "app/widgets/cpt-scrolling.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "features/inbox/cpt-line-queue.h"

G_DECLARE_FINAL_TYPE (CptTodaySection, cpt_today_section, CPT, TODAY_SECTION, CptSection)

struct _CptTodaySection
{
  CptSection parent_instance;
  GtkLabel *date, *target;
  GtkBox *views;
  CptLineActions *actions;
  CptErrorBar *problem;
  CptCardGrid *grid;
  GtkWidget *empty, *all_clear, *clear_sources;
  CptInbox *inbox; /* once the cards are built */

  char *current_key; /* (nullable): of the line that last had the focus */
  guint current_index;
  gboolean wants_focus, is_updating;
  gboolean is_shown; /* as the inbox was told */
  gboolean is_away;  /* until it is painted again */
};

G_DEFINE_FINAL_TYPE (CptTodaySection, cpt_today_section, CPT_TYPE_SECTION)

static void
show_date (CptTodaySection *self)
{
  CptDate today = cpt_date_today ();
  g_autofree char *weekday = cpt_format_date_as (today, "EEEE");
  g_autofree char *month = cpt_format_date_as (today, "MMMM");
  /* Translators: as in “Monday 21 December” */
  g_autofree char *date =
      g_strdup_printf (C_ ("weekday, day, month", "%s %u %s"), weekday, cpt_date_day (today), month);

  gtk_label_set_text (self->date, date);
}

/* Returns: (transfer container): the rows of the lines that show, card after card. */
static GPtrArray *
list_rows (CptTodaySection *self)
{
  GPtrArray *rows = g_ptr_array_new ();

  for (GtkWidget *card = gtk_widget_get_first_child (GTK_WIDGET (self->grid)); CPT_IS_TODAY_CARD (card);
       card = gtk_widget_get_next_sibling (card))
    cpt_today_card_list_rows (CPT_TODAY_CARD (card), rows);
  return rows;
}

/* A line that has left passes its turn to the one that took its place. Returns: (nullable) */
static GtkWidget *
find_current_row (CptTodaySection *self, const GPtrArray *rows)
{
  if (rows->len == 0 || self->current_key == NULL)
    return NULL;
  for (guint i = 0; i < rows->len; i++)
    if (g_str_equal (cpt_line_row_get_line (rows->pdata[i])->key, self->current_key))
      self->current_index = i;

  GtkWidget *row = rows->pdata[MIN (self->current_index, rows->len - 1)];
  /* The queue may have reached a line that is folded until the page is back. */
  if (!self->is_away)
    cpt_text_replace (&self->current_key, cpt_line_row_get_line (row)->key);
  return row;
}

/* The actions are for the ticked lines, or else for the current one. Returns: (nullable): its row. */
static GtkWidget *
update_target (CptTodaySection *self)
{
  g_autoptr (GPtrArray) rows = list_rows (self);
  g_autoptr (GPtrArray) lines = cpt_lines_new ();
  GtkWidget *current = find_current_row (self, rows);

  for (guint i = 0; i < rows->len; i++)
    {
      cpt_widget_set_class (rows->pdata[i], "current", rows->pdata[i] == current);
      if (cpt_line_row_is_ticked (rows->pdata[i]))
        g_ptr_array_add (lines, cpt_line_ref (cpt_line_row_get_line (rows->pdata[i])));
    }

  g_autofree char *count =
      g_strdup_printf (ngettext ("%u line selected", "%u lines selected", lines->len), lines->len);
  const char *text = lines->len > 0 ? count : "";
  if (lines->len == 0 && current != NULL)
    {
      g_ptr_array_add (lines, cpt_line_ref (cpt_line_row_get_line (current)));
      text = cpt_record_get_text (cpt_line_row_get_line (current)->result, "title");
    }
  gtk_label_set_text (self->target, text != NULL ? text : "");
  cpt_widget_set_class (self->target, "personal", text != count && lines->len > 0);
  cpt_line_actions_set_lines (self->actions, lines);
  return current;
}

static void
untick (CptTodaySection *self)
{
  g_autoptr (GPtrArray) rows = list_rows (self);

  self->is_updating = TRUE;
  for (guint i = 0; i < rows->len; i++)
    cpt_line_row_set_ticked (rows->pdata[i], FALSE);
  self->is_updating = FALSE;
  update_target (self);
}

/* The most urgent line becomes the current one once it is known. */
static void
choose_first_line (CptTodaySection *self)
{
  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);

  for (guint i = 0; self->current_key == NULL && i < cards->len && cpt_inbox_card_is_ready (cards->pdata[i]);
       i++)
    {
      g_autoptr (GPtrArray) lines =
          cpt_inbox_card_list (cards->pdata[i], cpt_today_views_get_view (self->views));

      if (lines->len > 0)
        self->current_key = g_strdup (((CptLine *) lines->pdata[0])->key);
    }
}

/* A source with no line is listed instead of its card, to say when it was checked. */
static void
update_all_clear (CptTodaySection *self, CptLineView view)
{
  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);
  GtkWidget *line = gtk_widget_get_first_child (self->clear_sources);
  gboolean has_clear_source = FALSE;

  for (guint i = 0; i < cards->len; i++, line = gtk_widget_get_next_sibling (line))
    {
      gboolean is_clear = view == CPT_LINES_ALL && cpt_inbox_card_count (cards->pdata[i], view) == 0 &&
                          !cpt_inbox_card_get_source (cards->pdata[i])->is_rare;
      g_autofree char *time = cpt_result_group_describe_time (cpt_inbox_card_get_group (cards->pdata[i]));

      gtk_widget_set_visible (line, is_clear);
      cpt_label_show (gtk_widget_get_last_child (line), time);
      has_clear_source |= is_clear;
    }
  gtk_widget_set_visible (self->all_clear, has_clear_source);
}

/* The cause is left to a card that has the same. */
static void
update_problem (CptTodaySection *self)
{
  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);
  const GError *error = cpt_inbox_get_error (self->inbox);
  const char *cause = error != NULL ? error->message : NULL;

  for (guint i = 0; error != NULL && i < cards->len; i++)
    {
      const GError *failure = cpt_result_group_get_error (cpt_inbox_card_get_group (cards->pdata[i]));

      if (failure != NULL && g_str_equal (failure->message, error->message))
        cause = NULL;
    }

  g_autofree char *text =
      g_strjoin (" ", _ ("Who has each line, and what is done or put off, could not be read."), cause, NULL);
  cpt_error_bar_show_warning (self->problem, error != NULL ? text : NULL);
}

static void
update (CptTodaySection *self)
{
  if (self->inbox == NULL || self->is_updating || cpt_widget_is_dropped (self))
    return;

  CptLineView view = cpt_today_views_get_view (self->views);
  gboolean had_focus =
      cpt_line_row_get_line (gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)))) != NULL;

  self->is_updating = TRUE;
  for (GtkWidget *card = gtk_widget_get_first_child (GTK_WIDGET (self->grid)); CPT_IS_TODAY_CARD (card);
       card = gtk_widget_get_next_sibling (card))
    cpt_today_card_update (CPT_TODAY_CARD (card), view);
  cpt_label_show (self->empty, cpt_today_views_update (self->views, self->inbox));
  update_all_clear (self, view);
  update_problem (self);
  show_date (self);
  choose_first_line (self);

  GtkWidget *current = update_target (self);
  if (current != NULL && (had_focus || self->wants_focus) && gtk_widget_get_mapped (GTK_WIDGET (self)))
    {
      if (self->wants_focus || !gtk_widget_is_focus (current))
        cpt_widget_scroll_into_view (current);
      self->wants_focus = !gtk_widget_is_focus (current) && !gtk_widget_grab_focus (current);
    }
  else if (had_focus && gtk_widget_get_mapped (GTK_WIDGET (self)))
    cpt_today_views_focus (self->views);
  self->is_updating = FALSE;
}

static void
view_chosen_cb (CptTodaySection *self)
{
  g_clear_pointer (&self->current_key, g_free);
  untick (self);
  update (self);
}

static void
focus_moved_cb (CptTodaySection *self, GParamSpec *pspec, GtkRoot *root)
{
  const CptLine *line = cpt_line_row_get_line (gtk_root_get_focus (root));

  /* On the way back, the stack gives the focus to the row that had it, wherever the queue has got to. */
  if (self->is_updating || self->is_away)
    return;
  self->wants_focus = FALSE;
  if (line == NULL || cpt_widget_is_dropped (self))
    return;
  cpt_text_replace (&self->current_key, line->key);
  update_target (self);
}

/* Coming back finds the line that the queue had reached. */
static void
queue_moved_cb (CptTodaySection *self, CptLineQueue *queue)
{
  if (cpt_line_queue_get_length (queue) > 0)
    cpt_text_replace (&self->current_key, cpt_line_queue_get_line (queue)->key);
}

static void
add_card (CptTodaySection *self, CptInboxCard *source)
{
  GtkWidget *card = cpt_today_card_new (self->inbox, source);
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *title =
      cpt_label_new (cpt_translate (cpt_inbox_card_get_source (source)->title), "item-subtitle");

  gtk_widget_add_css_class (line, "clear-source");
  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (GTK_BOX (line), title);
  gtk_box_append (GTK_BOX (line),
                  g_object_new (GTK_TYPE_LABEL, "css-classes",
                                (const char *[]){ "caption", "dim-label", "numeric", NULL }, NULL));
  gtk_box_append (GTK_BOX (self->clear_sources), line);
  cpt_card_grid_append (self->grid, card);
  g_signal_connect_object (card, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
}

static void
build_cards (CptTodaySection *self)
{
  CptDesk *desk = cpt_section_get_desk (self);

  self->inbox = g_object_ref (cpt_inbox_get (desk));

  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);
  for (guint i = 0; i < cards->len; i++)
    add_card (self, cards->pdata[i]);
  cpt_card_grid_append (self->grid, self->all_clear);
  cpt_line_actions_set_desk (self->actions, desk);
  g_signal_connect_object (self->inbox, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_line_queue_get (desk), "moved", G_CALLBACK (queue_moved_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_widget_get_root (GTK_WIDGET (self)), "notify::focus-widget",
                           G_CALLBACK (focus_moved_cb), self, G_CONNECT_SWAPPED);
}

static void
reveal_current_line (CptTodaySection *self)
{
  self->is_updating = TRUE;
  for (GtkWidget *card = gtk_widget_get_first_child (GTK_WIDGET (self->grid)); CPT_IS_TODAY_CARD (card);
       card = gtk_widget_get_next_sibling (card))
    cpt_today_card_reveal (CPT_TODAY_CARD (card), self->current_key);
  self->is_updating = FALSE;
}

static gboolean
painted_cb (gpointer user_data)
{
  CptTodaySection *self = user_data;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return G_SOURCE_REMOVE;
  if (self->inbox == NULL)
    build_cards (self);

  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  self->wants_focus = focus == NULL || !GTK_IS_POPOVER (gtk_widget_get_native (focus));
  self->is_away = FALSE;
  reveal_current_line (self);
  if (!self->is_shown)
    cpt_inbox_set_shown (self->inbox, TRUE);
  self->is_shown = TRUE;
  update (self);
  return G_SOURCE_REMOVE;
}

static gboolean
escape_cb (GtkWidget *self, GVariant *arguments, gpointer user_data)
{
  untick (CPT_TODAY_SECTION (self));
  return TRUE;
}

static void
cpt_today_section_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_today_section_parent_class)->map (widget);
  show_date (CPT_TODAY_SECTION (widget));
  /* The cards never delay the first frame. */
  cpt_widget_call_after_paint (widget, painted_cb, widget);
}

static void
cpt_today_section_unmap (GtkWidget *widget)
{
  CptTodaySection *self = CPT_TODAY_SECTION (widget);

  self->wants_focus = FALSE;
  self->is_away = TRUE;
  if (self->is_shown)
    cpt_inbox_set_shown (self->inbox, FALSE);
  self->is_shown = FALSE;
  GTK_WIDGET_CLASS (cpt_today_section_parent_class)->unmap (widget);
}

static void
refresh (CptSection *section)
{
  cpt_customer_names_forget (cpt_section_get_desk (section));
  if (CPT_TODAY_SECTION (section)->inbox != NULL)
    cpt_inbox_refresh (CPT_TODAY_SECTION (section)->inbox);
}

static void
open_request (CptSection *section, const char *id)
{
  if (g_str_has_prefix (id, "request/"))
    cpt_approval_dialog_present (section, id + strlen ("request/"));
}

static void
focus_filter (CptSection *section)
{
  gtk_widget_activate_action (GTK_WIDGET (section), "win.search", NULL);
}

static void
cpt_today_section_finalize (GObject *object)
{
  g_free (CPT_TODAY_SECTION (object)->current_key);
  g_clear_object (&CPT_TODAY_SECTION (object)->inbox);
  G_OBJECT_CLASS (cpt_today_section_parent_class)->finalize (object);
}

static void
cpt_today_section_class_init (CptTodaySectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_today_section_finalize;
  widget_class->map = cpt_today_section_map;
  widget_class->unmap = cpt_today_section_unmap;
  CPT_SECTION_CLASS (klass)->open = open_request;
  CPT_SECTION_CLASS (klass)->refresh = refresh;
  CPT_SECTION_CLASS (klass)->focus_filter = focus_filter;
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, escape_cb, NULL);
  g_type_ensure (CPT_TYPE_CARD_GRID);
  g_type_ensure (CPT_TYPE_LINE_ACTIONS);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("today/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, date);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, grid);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, all_clear);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, clear_sources);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, target);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, views);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, actions);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, problem);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, empty);
  gtk_widget_class_bind_template_callback (widget_class, untick);
}

static void
cpt_today_section_init (CptTodaySection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_today_views_fill (self->views, G_CALLBACK (view_chosen_cb), self);
}

static void
count_changed_cb (GtkWidget *window, CptInbox *inbox)
{
  gint64 count = cpt_inbox_count_urgent (inbox);

  cpt_section_set_badge (window, "today", (guint) MAX (count, 0));
}

static void
watch (GtkWidget *window, CptDesk *desk)
{
  g_signal_connect_object (cpt_inbox_get (desk), "changed", G_CALLBACK (count_changed_cb), window,
                           G_CONNECT_SWAPPED);
  cpt_approval_watch (window, desk);
}

const CptSectionInfo cpt_today_section_info = {
  .name = "today",
  .label = N_ ("Today"),
  .service = CPT_N_SERVICES,
  .get_type = cpt_today_section_get_type,
  .watch = watch,
};
