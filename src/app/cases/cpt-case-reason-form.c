#include "app/cases/cpt-case-reason-form.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-outcome-row.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/cases/cpt-case-input.h"
#include "features/cases/cpt-cases.h"

#define CPT_TYPE_CASE_REASON_FORM (cpt_case_reason_form_get_type ())
G_DECLARE_FINAL_TYPE (CptCaseReasonForm, cpt_case_reason_form, CPT, CASE_REASON_FORM, CptForm)

struct _CptCaseReasonForm
{
  CptForm parent_instance;
  CptDetail *summary;
  CptErrorBar *notice;
  GtkBox *fields;

  CptCaseAction action;
  gint64 version;
};

G_DEFINE_FINAL_TYPE (CptCaseReasonForm, cpt_case_reason_form, CPT_TYPE_FORM)

static const struct
{
  const char *title, *verb, *done;
} words[] = {
  [CPT_CASE_EXTEND] = { N_ ("Extend the deadline"), N_ ("_Extend"),
                        CPT_NC_ ("case history", "Deadline extended") },
  [CPT_CASE_CLOSE] = { N_ ("Close the case"), CPT_NC_ ("a case", "C_lose"), N_ ("Case closed") },
  [CPT_CASE_REOPEN] = { N_ ("Reopen the case"), N_ ("_Reopen"), N_ ("Case reopened") },
};

static const char *
get_id (CptCaseReasonForm *self)
{
  return cpt_record_get_text (cpt_detail_get_record (self->summary), "id");
}

/* The form hides the history, so it says what was done. The next try is on the case as it now is. */
static void
overtaken_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptCaseReasonForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) present = cpt_cases_get_finish (result, &error);

  if (present != NULL)
    {
      g_autoptr (CptCaseEvent) event = g_list_model_get_item (cpt_record_get_list (present, "history"), 0);
      g_autofree char *action = cpt_record_format (event, "action");

      self->version = cpt_record_get_int (present, "version");
      /* Translators: a login, then a line of the history, such as “Note” */
      cpt_fail (
          &error, CPT_ERROR_CONFLICT,
          _ ("%s has changed this case meanwhile (%s), so nothing was saved. If what you typed still holds, try again."),
          cpt_record_get_text (event, "agent"), action);
    }
  cpt_form_finish (CPT_FORM (self), error);
}

static void
changed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptCaseReasonForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) changed = cpt_cases_change_finish (result, &error);

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT))
    cpt_cases_get_async (CPT_DESK (desk), get_id (self), NULL, overtaken_cb, g_object_ref (self));
  else if (cpt_form_finish (CPT_FORM (self), error) && changed != NULL)
    cpt_toast (self, cpt_translate (words[self->action].done));
}

static void
cpt_case_reason_form_submit (CptForm *form)
{
  CptCaseReasonForm *self = CPT_CASE_REASON_FORM (form);
  CptRecord *typed = cpt_form_get_record (form);
  const CptCaseChange change = { self->action, self->version,
                                 CPT_IS_CASE_CLOSING (typed) ? cpt_record_get_text (typed, "outcome") : NULL,
                                 cpt_record_get_text (typed, "text") };

  cpt_cases_change_async (cpt_form_get_desk (form), get_id (self), &change, changed_cb, g_object_ref (self));
}

static void
explain_extension (CptCaseReasonForm *self, gpointer shown, CptProfile *profile)
{
  g_autoptr (CptCase) extended = cpt_record_copy (shown);
  g_autoptr (GError) error = NULL;

  cpt_record_set_boolean (extended, "extended", TRUE);
  if (!cpt_case_set_deadlines (extended, profile, &error))
    {
      cpt_error_bar_show_error (self->notice, error);
      return;
    }

  g_autofree char *first = cpt_record_format (shown, "due");
  g_autofree char *second = cpt_record_format (extended, "due");
  g_autofree char *text = g_strdup_printf (
      cpt_record_get_date (shown, "due") < cpt_date_today ()
          /* Translators: the new deadline, then the first one */
          ? _ ("The deadline becomes %s. The customer had to be told of it, with the reason, by %s: write to them now.")
          /* Translators: the new deadline, then the first one */
          : _ ("The deadline becomes %s. The customer must be told of it, with the reason, by %s."),
      second, first);
  cpt_error_bar_show_warning (self->notice, text);
}

CptForm *
cpt_case_reason_form_present (gpointer parent, gpointer shown, CptCaseAction action)
{
  CptCaseReasonForm *self = g_object_new (CPT_TYPE_CASE_REASON_FORM, NULL);
  g_autoptr (CptDraft) draft =
      cpt_draft_new (action == CPT_CASE_CLOSE ? CPT_TYPE_CASE_CLOSING : CPT_TYPE_CASE_REASON);
  g_autofree char *key =
      g_strdup_printf ("case-%s/%s", cpt_case_actions[action].word, cpt_record_get_text (shown, "id"));

  self->action = action;
  self->version = cpt_record_get_int (shown, "version");
  g_object_set (self, "title", cpt_translate (words[action].title), "submit-label",
                cpt_translate (words[action].verb), NULL);
  cpt_detail_set_record (self->summary, shown);
  if (action == CPT_CASE_CLOSE)
    gtk_box_prepend (self->fields, cpt_outcome_row_new (shown));
  else if (action == CPT_CASE_EXTEND)
    explain_extension (self, shown, cpt_desk_get_profile (cpt_widget_get_desk (parent)));
  cpt_form_present (CPT_FORM (self), parent, draft);
  cpt_form_keep_input (CPT_FORM (self), key, cpt_record_get_text (shown, "user-id"));
  return CPT_FORM (self);
}

static void
cpt_case_reason_form_class_init (CptCaseReasonFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_FORM_CLASS (klass)->submit = cpt_case_reason_form_submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/reason-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCaseReasonForm, summary);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReasonForm, notice);
  gtk_widget_class_bind_template_child (widget_class, CptCaseReasonForm, fields);
}

static void
cpt_case_reason_form_init (CptCaseReasonForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
