#include <glib/gi18n.h>
#include <string.h>

#include "app/approvals/cpt-approval-dialog.h"
#include "app/approvals/cpt-approval-watch.h"
#include "app/journal/cpt-customer-names.h"
#include "app/shell/cpt-sections.h"
#include "app/today/cpt-card-grid.h"
#include "app/today/cpt-today-card.h"
#include "app/widgets/cpt-widgets.h"
#include "features/inbox/cpt-inbox.h"

G_DECLARE_FINAL_TYPE (CptTodaySection, cpt_today_section, CPT, TODAY_SECTION, CptSection)

struct _CptTodaySection
{
  CptSection parent_instance;
  GtkLabel *date;
  CptCardGrid *grid;
  GtkWidget *all_clear, *clear_sources;
  CptInbox *inbox; /* once the cards are built */

  gboolean wants_focus;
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

static gboolean
is_clear (CptResultGroup *group)
{
  return cpt_result_group_get_count (group) == 0 && !cpt_result_group_get_source (group)->is_rare;
}

static void
update_clear_source (GtkWidget *line, CptResultGroup *group)
{
  g_autofree char *time = cpt_result_group_describe_time (group);

  gtk_widget_set_visible (line, is_clear (group));
  cpt_label_show (gtk_widget_get_last_child (line), time);
}

/* The most urgent line takes the focus once it is known, unless the agent has moved it meanwhile. */
static void
offer_focus (CptTodaySection *self)
{
  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);
  GtkWidget *card = gtk_widget_get_first_child (GTK_WIDGET (self->grid));

  for (guint i = 0;
       self->wants_focus && i < cards->len && cpt_result_group_get_time (cards->pdata[i]) != NULL; i++)
    {
      if (cpt_today_card_focus_first_line (CPT_TODAY_CARD (card)))
        self->wants_focus = FALSE;
      card = gtk_widget_get_next_sibling (card);
    }
}

static void
focus_moved_cb (CptTodaySection *self)
{
  self->wants_focus = FALSE;
}

static void
card_changed_cb (CptTodaySection *self)
{
  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);
  gboolean has_clear_source = FALSE;

  for (guint i = 0; i < cards->len; i++)
    has_clear_source |= is_clear (cards->pdata[i]);
  gtk_widget_set_visible (self->all_clear, has_clear_source);
  show_date (self);
  offer_focus (self);
}

/* A source with no result shows as a line instead of a card, to say when it was checked. */
static void
add_source (CptTodaySection *self, CptResultGroup *group)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *title =
      cpt_label_new (cpt_translate (cpt_result_group_get_source (group)->title), "item-subtitle");

  gtk_widget_add_css_class (line, "clear-source");
  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (GTK_BOX (line), title);
  gtk_box_append (GTK_BOX (line),
                  g_object_new (GTK_TYPE_LABEL, "css-classes",
                                (const char *[]){ "caption", "dim-label", "numeric", NULL }, NULL));
  gtk_box_append (GTK_BOX (self->clear_sources), line);
  update_clear_source (line, group);
  cpt_card_grid_append (self->grid, cpt_today_card_new (group));
  g_signal_connect_object (group, "changed", G_CALLBACK (update_clear_source), line, G_CONNECT_SWAPPED);
  g_signal_connect_object (group, "changed", G_CALLBACK (card_changed_cb), self, G_CONNECT_SWAPPED);
}

static void
build_cards (CptTodaySection *self)
{
  self->inbox = g_object_ref (cpt_inbox_get (cpt_section_get_desk (self)));

  const GPtrArray *cards = cpt_inbox_get_cards (self->inbox);
  for (guint i = 0; i < cards->len; i++)
    add_source (self, cards->pdata[i]);
  cpt_card_grid_append (self->grid, self->all_clear);
  card_changed_cb (self);
  g_signal_connect_object (gtk_widget_get_root (GTK_WIDGET (self)), "notify::focus-widget",
                           G_CALLBACK (focus_moved_cb), self, G_CONNECT_SWAPPED);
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
  self->wants_focus = focus == NULL || (!gtk_widget_is_ancestor (focus, GTK_WIDGET (self)) &&
                                        !GTK_IS_POPOVER (gtk_widget_get_native (focus)));
  cpt_inbox_set_shown (self->inbox, TRUE);
  offer_focus (self);
  return G_SOURCE_REMOVE;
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

  if (self->inbox != NULL)
    cpt_inbox_set_shown (self->inbox, FALSE);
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
  g_type_ensure (CPT_TYPE_CARD_GRID);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("today/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, date);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, grid);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, all_clear);
  gtk_widget_class_bind_template_child (widget_class, CptTodaySection, clear_sources);
}

static void
cpt_today_section_init (CptTodaySection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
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
