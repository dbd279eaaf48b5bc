#include "app/today/cpt-queue-bar.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/approvals/cpt-approval-dialog.h"
#include "app/search/cpt-result-row.h"
#include "app/today/cpt-line-actions.h"
#include "app/today/cpt-line-row.h"
#include "app/widgets/cpt-widgets.h"
#include "features/inbox/cpt-inbox.h"
#include "features/inbox/cpt-line-queue.h"

#define REQUEST "today/request/"

struct _CptQueueBar
{
  GtkBox parent_instance;
  GtkWidget *position, *title, *standing;
  CptLineActions *actions;

  CptDesk *desk; /* (nullable); the window has it, and these two */
  CptLineQueue *queue;
  CptTabs *tabs;
  const CptSectionInfo *section; /* (nullable): the one in view */
};

G_DEFINE_FINAL_TYPE (CptQueueBar, cpt_queue_bar, GTK_TYPE_BOX)

static gboolean
has_started (CptQueueBar *self)
{
  return self->desk != NULL && cpt_line_queue_get_length (self->queue) > 0;
}

/* The record's page does not always tell why it is on Today. */
static void
show_standing (CptQueueBar *self, const CptLine *line)
{
  cpt_label_describe_line (self->standing, line);

  g_autofree char *text = g_strjoin (" · ", gtk_label_get_text (GTK_LABEL (self->standing)),
                                     cpt_translate (line->source->title), NULL);
  cpt_label_show (self->standing, text);
}

static void
show_line (CptQueueBar *self, CptLine *live)
{
  const CptLine *line = cpt_line_queue_get_line (self->queue);
  /* Translators: a place in the queue of Today, as in “3 of 12” */
  g_autofree char *position =
      g_strdup_printf (C_ ("place in a queue", "%u of %u"), cpt_line_queue_get_position (self->queue) + 1,
                       cpt_line_queue_get_length (self->queue));

  cpt_label_show (self->position, position);
  /* Its customer may have been erased. */
  cpt_label_show (self->title, live != NULL ? cpt_record_get_text (live->result, "title")
                                            : cpt_translate (line->source->title));
  gtk_widget_set_tooltip_text (self->position, cpt_translate (line->source->title));
  if (live != NULL)
    show_standing (self, live);
  else
    g_object_set (self->standing, "label", _ ("No longer on Today"), "css-classes",
                  (const char *[]){ "caption", NULL }, NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "queue.next", cpt_line_queue_can_move (self->queue, 1));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "queue.previous",
                                 cpt_line_queue_can_move (self->queue, -1));
}

static void
update (CptQueueBar *self)
{
  g_autoptr (GPtrArray) lines = cpt_lines_new ();
  CptLine *live = has_started (self) ? cpt_line_queue_get_live_line (self->queue) : NULL;

  if (live != NULL)
    g_ptr_array_add (lines, cpt_line_ref (live));
  if (has_started (self))
    show_line (self, live);
  else
    cpt_label_show (self->title, NULL);
  cpt_line_actions_set_lines (self->actions, lines);
  gtk_widget_set_visible (GTK_WIDGET (self), has_started (self));
}

/* A request has no page, so it opens over the record that it is about. */
static void
moved_cb (CptQueueBar *self)
{
  update (self);
  if (!has_started (self))
    return;

  g_autoptr (CptLine) line = cpt_line_ref (cpt_line_queue_get_line (self->queue));
  const char *location = cpt_record_get_text (line->result, "location");
  GtkWindow *window = cpt_widget_get_main_window (self);

  /* Today may be in a second window, and only this one has the queue. */
  if (window != gtk_application_get_active_window (gtk_window_get_application (window)))
    gtk_window_present (window);
  if (location == NULL || !g_str_has_prefix (location, REQUEST))
    {
      cpt_result_follow (self, self->desk, line->result);
      return;
    }
  cpt_open (self, cpt_record_get_text (line->fact, "record"), NULL);

  CptSection *section = cpt_tab_get_section (cpt_tabs_get_current (self->tabs));
  if (section != NULL)
    cpt_approval_dialog_present (GTK_WIDGET (section), location + strlen (REQUEST));
  else
    cpt_open (self, location, NULL);
}

static void
section_changed_cb (CptQueueBar *self)
{
  const CptSectionInfo *section = cpt_tab_get_section_info (cpt_tabs_get_current (self->tabs));
  const char *name = section != NULL ? section->name : NULL;

  if (section == self->section)
    return;
  self->section = section;
  cpt_line_actions_yield_case_keys (self->actions, g_strcmp0 (name, "cases") == 0);
  if (g_strcmp0 (name, "today") == 0)
    cpt_line_queue_end (self->queue);
}

/* A new case has its page, where the work goes on. */
static void
lines_changed_cb (CptQueueBar *self, CptLineAction action, GPtrArray *lines)
{
  gboolean is_rid_of_it =
      action == CPT_LINE_FINISH || action == CPT_LINE_POSTPONE || action == CPT_LINE_HAND_OVER;

  if (is_rid_of_it && has_started (self) &&
      g_str_equal (((CptLine *) lines->pdata[0])->key, cpt_line_queue_get_line (self->queue)->key) &&
      !cpt_line_queue_move (self->queue, 1))
    cpt_open (self, "today", NULL);
}

static void
queue_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptQueueBar *self = CPT_QUEUE_BAR (widget);

  if (!has_started (self))
    return;
  if (g_str_equal (name, "queue.back"))
    cpt_open (self, "today", NULL);
  else if (g_str_equal (name, "queue.end"))
    cpt_line_queue_end (self->queue);
  else
    cpt_line_queue_move (self->queue, g_str_equal (name, "queue.next") ? 1 : -1);
}

void
cpt_queue_bar_set_desk (CptQueueBar *self, CptDesk *desk, CptTabs *tabs)
{
  if (self->desk != NULL)
    {
      g_signal_handlers_disconnect_by_data (cpt_inbox_get (self->desk), self);
      g_signal_handlers_disconnect_by_data (self->queue, self);
      g_signal_handlers_disconnect_by_data (self->tabs, self);
    }
  self->desk = desk;
  self->tabs = tabs;
  self->section = cpt_tab_get_section_info (cpt_tabs_get_current (tabs));
  self->queue = desk != NULL ? cpt_line_queue_get (desk) : NULL;
  cpt_line_actions_set_desk (self->actions, desk);
  update (self);
  if (desk == NULL)
    return;
  g_signal_connect_object (cpt_inbox_get (desk), "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->queue, "moved", G_CALLBACK (moved_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (tabs, "changed", G_CALLBACK (section_changed_cb), self, G_CONNECT_SWAPPED);
}

static void
cpt_queue_bar_class_init (CptQueueBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_install_action (widget_class, "queue.back", NULL, queue_action);
  gtk_widget_class_install_action (widget_class, "queue.previous", NULL, queue_action);
  gtk_widget_class_install_action (widget_class, "queue.next", NULL, queue_action);
  gtk_widget_class_install_action (widget_class, "queue.end", NULL, queue_action);
  g_type_ensure (CPT_TYPE_LINE_ACTIONS);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("today/queue-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptQueueBar, position);
  gtk_widget_class_bind_template_child (widget_class, CptQueueBar, title);
  gtk_widget_class_bind_template_child (widget_class, CptQueueBar, standing);
  gtk_widget_class_bind_template_child (widget_class, CptQueueBar, actions);
  gtk_widget_class_bind_template_callback (widget_class, lines_changed_cb);
}

static void
cpt_queue_bar_init (CptQueueBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
