#include "app/today/cpt-line-actions.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-case-form.h"
#include "app/cases/cpt-work-questions.h"
#include "app/today/cpt-done-question.h"
#include "app/today/cpt-line-undo.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "features/inbox/cpt-line-case.h"

struct _CptLineActions
{
  GtkBox parent_instance;
  GtkWidget *take, *hand_over, *put_off, *finish, *make_case, *bring_back;
  GtkShortcutController *case_keys, *filter_keys;

  CptDesk *desk; /* (nullable) */
  CptLineUndo *undo;
  GPtrArray *lines;
};

/* An action under way. It keeps the lines that it was asked for: the page behind may move on. */
typedef struct
{
  CptLineActions *self;
  CptDesk *desk;
  CptLineAction action;
  GPtrArray *lines;
} Call;

static const char *const names[] = {
  [CPT_LINE_TAKE] = "line.take",           [CPT_LINE_HAND_OVER] = "line.hand-over",
  [CPT_LINE_POSTPONE] = "line.put-off",    [CPT_LINE_FINISH] = "line.finish",
  [CPT_LINE_MAKE_CASE] = "line.make-case", [CPT_LINE_BRING_BACK] = "line.bring-back",
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptLineActions, cpt_line_actions, GTK_TYPE_BOX)

static Call *
call_new (CptLineActions *self, CptLineAction action, GPtrArray *lines)
{
  const Call call = { g_object_ref (self), g_object_ref (self->desk), action, g_ptr_array_ref (lines) };

  return g_memdup2 (&call, sizeof call);
}

static void
call_free (Call *call)
{
  g_object_unref (call->self);
  g_object_unref (call->desk);
  g_ptr_array_unref (call->lines);
  g_free (call);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Call, call_free)

static gboolean
is_dropped (const Call *call)
{
  return call->self->desk != call->desk || cpt_widget_is_dropped (call->self);
}

static const char *
get_first_key (const Call *call)
{
  return ((CptLine *) call->lines->pdata[0])->key;
}

static void
changed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Call) call = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptLineReport) report = cpt_lines_change_finish (result, &error);

  if (is_dropped (call))
    return;
  if (report != NULL && cpt_line_report_count_changed (report) > 0)
    {
      cpt_keep_reason (call->self, get_first_key (call), NULL);
      g_signal_emit (call->self, changed_signal, 0, call->action, call->lines);
    }
  cpt_line_undo_tell (call->self->undo, cpt_widget_get_main_window (call->self), call->action, report, error);
}

/* @value, @text: (nullable) */
static void
change (const Call *call, const char *value, const char *text, CptDate day)
{
  if (!is_dropped (call))
    cpt_lines_change_async (call->desk, call->lines, &(CptLineChange){ call->action, value, text, day },
                            changed_cb, call_new (call->self, call->action, call->lines));
}

static void
owner_chosen_cb (GObject *section, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Call) call = user_data;
  g_autofree char *login = NULL;

  if (cpt_ask_owner_finish (result, &login))
    change (call, login, NULL, 0);
}

static void
day_chosen_cb (GObject *section, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Call) call = user_data;
  CptDate day = cpt_ask_day_finish (result);

  if (day != 0)
    change (call, NULL, NULL, day);
}

static void
outcome_chosen_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Call) call = user_data;
  g_autofree char *note = NULL;
  const char *outcome = cpt_ask_outcome_finish (result, &note);

  if (outcome == NULL)
    return;
  cpt_keep_reason (call->self, get_first_key (call), note);
  change (call, outcome, note, 0);
}

/* A line that must be settled stays, beside its case. */
static void
case_opened_cb (GtkWidget *form, CptFullCase *opened, const Call *call)
{
  g_autoptr (GPtrArray) leaving = cpt_lines_new ();

  for (guint i = 0; i < call->lines->len; i++)
    if (cpt_line_check_action (call->lines->pdata[i], CPT_LINE_MAKE_CASE, NULL))
      g_ptr_array_add (leaving, cpt_line_ref (call->lines->pdata[i]));
  if (leaving->len > 0)
    change (&(Call){ call->self, call->desk, call->action, leaving }, NULL,
            cpt_record_get_text (opened, "id"), 0);
}

static void
drop_call (gpointer call, GClosure *closure)
{
  call_free (call);
}

/* @call: (transfer full) */
static void
open_case (Call *call)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) proposed = cpt_lines_propose_case (call->lines, &error);

  if (proposed == NULL)
    {
      cpt_show_error (call->self, _ ("No case was opened"), error);
      call_free (call);
      return;
    }

  g_autoptr (GPtrArray) links = cpt_record_list_to_array (cpt_record_get_list (proposed, "links"));
  const CptCaseStart start = { cpt_record_get_text (proposed, "kind"),
                               cpt_record_get_text (proposed, "user-id"),
                               cpt_record_get_text (proposed, "customer-name"),
                               cpt_record_get_text (proposed, "title"), .links = links };
  g_signal_connect_data (cpt_case_form_present (call->self, &start), "opened", G_CALLBACK (case_opened_cb),
                         call, drop_call, 0);
}

static gboolean
find_section (GtkWidget *widget, gpointer found)
{
  if (CPT_IS_SECTION (widget))
    *(GtkWidget **) found = widget;
  return *(GtkWidget **) found == NULL;
}

static void
act (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptLineActions *self = CPT_LINE_ACTIONS (widget);
  CptLineAction action = 0;
  GtkWidget *section = NULL;

  while (!g_str_equal (name, names[action]))
    action++;
  /* A question takes its desk from a section, and the queue's bar is in none. */
  cpt_widget_walk (GTK_WIDGET (gtk_widget_get_root (widget)), find_section, &section);

  Call *call = call_new (self, action, self->lines);
  if (action == CPT_LINE_HAND_OVER)
    cpt_ask_owner_async (section, owner_chosen_cb, call);
  else if (action == CPT_LINE_POSTPONE)
    cpt_ask_day_async (section, cpt_lines_find_deadline (call->lines), day_chosen_cb, call);
  else if (action == CPT_LINE_FINISH)
    cpt_ask_outcome_async (self, call->lines, cpt_get_kept_reason (self, get_first_key (call)),
                           outcome_chosen_cb, call);
  else if (action == CPT_LINE_MAKE_CASE)
    open_case (call);
  else
    {
      change (call, NULL, NULL, 0);
      call_free (call);
    }
}

static void
undo_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  cpt_line_undo_run (CPT_LINE_ACTIONS (widget)->undo);
}

/* A section gives the focus to its filter, which would keep Ctrl+Z even with nothing typed. */
static gboolean
undo_from_filter_cb (GtkWidget *self, GVariant *arguments, gpointer user_data)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (self));

  return GTK_IS_TEXT (focus) && GTK_IS_SEARCH_ENTRY (gtk_widget_get_parent (focus)) &&
         gtk_text_get_text_length (GTK_TEXT (focus)) == 0 &&
         cpt_line_undo_is_possible (CPT_LINE_ACTIONS (self)->undo) &&
         gtk_widget_activate_action (self, "line.undo", NULL);
}

static gboolean
is_offered (CptLineActions *self, CptLineAction action)
{
  for (guint i = 0; self->desk != NULL && i < self->lines->len; i++)
    if (cpt_line_offers (self->lines->pdata[i], action))
      return TRUE;
  return FALSE;
}

static void
update (CptLineActions *self)
{
  GtkWidget *for_open_lines[] = { self->take, self->hand_over, self->put_off, self->finish, self->make_case };
  CptLineState state = self->lines->len > 0 ? ((CptLine *) self->lines->pdata[0])->state : CPT_LINE_OPEN;

  for (CptLineAction action = 0; action < CPT_N_LINE_ACTIONS; action++)
    cpt_change_set_enabled (GTK_WIDGET (self), names[action], is_offered (self, action));
  cpt_change_set_enabled (GTK_WIDGET (self), "line.undo",
                          self->desk != NULL && cpt_line_undo_is_possible (self->undo));
  for (guint i = 0; i < G_N_ELEMENTS (for_open_lines); i++)
    gtk_widget_set_visible (for_open_lines[i], state != CPT_LINE_DONE);
  /* The bar has no room for all six. */
  gtk_widget_set_visible (self->take, state == CPT_LINE_OPEN);
  gtk_widget_set_visible (self->bring_back, state != CPT_LINE_OPEN);
}

void
cpt_line_actions_set_desk (CptLineActions *self, CptDesk *desk)
{
  CptLineUndo *undo = desk != NULL ? cpt_line_undo_get (desk) : NULL;

  if (self->undo != NULL)
    g_signal_handlers_disconnect_by_data (self->undo, self);
  g_set_object (&self->desk, desk);
  g_set_object (&self->undo, undo);
  if (desk != NULL)
    g_signal_connect_object (self->undo, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

void
cpt_line_actions_set_lines (CptLineActions *self, GPtrArray *lines)
{
  g_ptr_array_unref (self->lines);
  self->lines = g_ptr_array_ref (lines);
  update (self);
}

void
cpt_line_actions_yield_case_keys (CptLineActions *self, gboolean yields)
{
  gtk_shortcut_controller_set_scope (self->case_keys,
                                     yields ? GTK_SHORTCUT_SCOPE_LOCAL : GTK_SHORTCUT_SCOPE_GLOBAL);
}

static void
cpt_line_actions_finalize (GObject *object)
{
  CptLineActions *self = CPT_LINE_ACTIONS (object);

  g_ptr_array_unref (self->lines);
  g_clear_object (&self->undo);
  g_clear_object (&self->desk);
  G_OBJECT_CLASS (cpt_line_actions_parent_class)->finalize (object);
}

static void
cpt_line_actions_class_init (CptLineActionsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_line_actions_finalize;
  changed_signal = g_signal_new ("changed", CPT_TYPE_LINE_ACTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_PTR_ARRAY);
  for (CptLineAction action = 0; action < CPT_N_LINE_ACTIONS; action++)
    {
      gtk_widget_class_install_action (widget_class, names[action], NULL, act);
      cpt_class_mark_changes (widget_class, names[action], NULL);
    }
  gtk_widget_class_install_action (widget_class, "line.undo", NULL, undo_action);
  cpt_class_mark_changes (widget_class, "line.undo", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("today/line-actions.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, take);
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, hand_over);
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, put_off);
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, finish);
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, make_case);
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, bring_back);
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, case_keys);
  gtk_widget_class_bind_template_child (widget_class, CptLineActions, filter_keys);
}

static void
cpt_line_actions_init (CptLineActions *self)
{
  self->lines = cpt_lines_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_shortcut_controller_add_shortcut (
      self->filter_keys, gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_z, GDK_CONTROL_MASK),
                                           gtk_callback_action_new (undo_from_filter_cb, NULL, NULL)));
  update (self);
}
