#include <glib/gi18n.h>

#include "app/cases/cpt-work-questions.h"
#include "app/widgets/cpt-widgets.h"
#include "features/cases/cpt-case-input.h"

#define CPT_TYPE_DAY_QUESTION (cpt_day_question_get_type ())
G_DECLARE_FINAL_TYPE (CptDayQuestion, cpt_day_question, CPT, DAY_QUESTION, CptForm)

struct _CptDayQuestion
{
  CptForm parent_instance;
  GtkBox *days;
  GtkShortcutController *keys;
  GtkWidget *limit;

  GTask *task;
  CptDate day;
};

G_DEFINE_FINAL_TYPE (CptDayQuestion, cpt_day_question, CPT_TYPE_FORM)

static void
answer (CptDayQuestion *self, CptDate day)
{
  self->day = day;
  cpt_form_finish (CPT_FORM (self), NULL);
}

static void
cpt_day_question_submit (CptForm *form)
{
  answer (CPT_DAY_QUESTION (form), cpt_record_get_date (cpt_form_get_record (form), "day"));
}

static void
day_action (GtkWidget *widget, const char *name, GVariant *day)
{
  answer (CPT_DAY_QUESTION (widget), g_variant_get_uint32 (day));
}

/* A typed day has no letter, so the mnemonic of @title works without Alt too. */
static void
offer_day (CptDayQuestion *self, const char *title, CptDate day, CptDate latest)
{
  GtkBox *line = g_object_new (GTK_TYPE_BOX, "spacing", 10, NULL);
  GtkLabel *name = GTK_LABEL (gtk_label_new_with_mnemonic (title));
  guint key = gtk_label_get_mnemonic_keyval (name);
  g_autofree char *key_name = gtk_accelerator_get_label (key, 0);
  g_autofree char *date = cpt_format_date_as (day, "EEE d MMM");
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", line, NULL);

  gtk_box_append (line, GTK_WIDGET (name));
  gtk_box_append (line, g_object_new (GTK_TYPE_LABEL, "label", date, "hexpand", TRUE, "xalign", 1.0F,
                                      "css-classes", (const char *[]){ "dim-label", "body", NULL }, NULL));
  gtk_box_append (line,
                  g_object_new (GTK_TYPE_LABEL, "label", key_name, "width-chars", 2, "valign",
                                GTK_ALIGN_CENTER, "css-classes", (const char *[]){ "key-hint", NULL }, NULL));
  cpt_widget_set_name (button, gtk_label_get_text (name));
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, date, -1);
  gtk_box_append (self->days, button);
  if (latest != 0 && day > latest)
    {
      gtk_widget_set_sensitive (button, FALSE);
      return;
    }

  GtkShortcut *shortcut =
      gtk_shortcut_new (gtk_keyval_trigger_new (key, 0), gtk_named_action_new ("question.day"));
  gtk_shortcut_set_arguments (shortcut, g_variant_new_uint32 (day));
  gtk_shortcut_controller_add_shortcut (self->keys, shortcut);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", day);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "question.day");
}

void
cpt_ask_day_async (gpointer widget, CptDate latest, GAsyncReadyCallback callback, gpointer user_data)
{
  CptDayQuestion *self = g_object_new (CPT_TYPE_DAY_QUESTION, NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_LATER_DAY);
  g_autofree char *deadline = latest != 0 ? cpt_format_date (latest) : NULL;
  g_autofree char *limit =
      latest != 0 ? g_strdup_printf (_ ("The deadline still runs: %s at the latest."), deadline) : NULL;
  CptDate today = cpt_date_today ();

  self->task = g_task_new (widget, NULL, callback, user_data);
  g_task_set_source_tag (self->task, cpt_ask_day_async);
  /* Translators: each of these three needs a mnemonic of its own, which is also its key */
  offer_day (self, C_ ("put off to", "_Tomorrow"), cpt_date_add_days (today, 1), latest);
  offer_day (self, C_ ("put off to", "_Friday"), cpt_later_day_find (today, G_DATE_FRIDAY), latest);
  offer_day (self, C_ ("put off to", "Next _Monday"), cpt_later_day_find (today, G_DATE_MONDAY), latest);
  cpt_label_show (self->limit, limit);
  cpt_record_set_date (cpt_draft_get_record (draft), "latest", latest);
  cpt_draft_mark_pristine (draft);
  cpt_form_present (CPT_FORM (self), widget, draft);
}

CptDate
cpt_ask_day_finish (GAsyncResult *result)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_ask_day_async), 0);
  return (CptDate) g_task_propagate_int (G_TASK (result), NULL);
}

/* Half a date is not worth a question. */
static gboolean
cpt_day_question_close_request (GtkWindow *window)
{
  return GDK_EVENT_PROPAGATE;
}

static void
cpt_day_question_unrealize (GtkWidget *widget)
{
  g_autoptr (GTask) task = g_steal_pointer (&CPT_DAY_QUESTION (widget)->task);

  GTK_WIDGET_CLASS (cpt_day_question_parent_class)->unrealize (widget);
  g_task_return_int (task, CPT_DAY_QUESTION (widget)->day);
}

static void
cpt_day_question_class_init (CptDayQuestionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unrealize = cpt_day_question_unrealize;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_day_question_close_request;
  CPT_FORM_CLASS (klass)->submit = cpt_day_question_submit;
  gtk_widget_class_install_action (widget_class, "question.day", "u", day_action);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/day-question.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptDayQuestion, days);
  gtk_widget_class_bind_template_child (widget_class, CptDayQuestion, keys);
  gtk_widget_class_bind_template_child (widget_class, CptDayQuestion, limit);
}

static void
cpt_day_question_init (CptDayQuestion *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
