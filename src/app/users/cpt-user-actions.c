#include "app/users/cpt-user-actions.h"

#include <glib/gi18n.h>

#include "features/customer/cpt-user-change.h"
#include "services/users/cpt-user-decision.h"

G_DECLARE_FINAL_TYPE (CptUserActionForm, cpt_user_action_form, CPT, USER_ACTION_FORM, CptForm)

struct _CptUserActionForm
{
  CptForm parent_instance;
  CptDetail *who;
  GtkLabel *explanation;
  CptFormGroup *rows;
  CptUserAction action;
};

static const struct
{
  const char *title;
  const char *explanation;
  const char *verb;
  const char *done;
} wordings[] = {
  [CPT_USER_BLOCK] = { N_ ("Block the user"),
                       N_ ("The customer can no longer use the account until you unblock it."), N_ ("_Block"),
                       N_ ("User blocked") },
  [CPT_USER_UNBLOCK] = { N_ ("Unblock the user"), N_ ("The customer can use the account again at once."),
                         N_ ("_Unblock"), N_ ("User unblocked") },
  [CPT_USER_ACCEPT_TERMS] = { N_ ("Acceptance of the terms"),
                              N_ ("Tick each of the terms that the customer has accepted."), N_ ("_Save"),
                              N_ ("Acceptance recorded") },
};

G_DEFINE_FINAL_TYPE (CptUserActionForm, cpt_user_action_form, CPT_TYPE_FORM)

static void
acted_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserActionForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptUser) user = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_user_change_finish (result, &user, &error);

  cpt_form_finish (CPT_FORM (self), error);
  if (entry != NULL && cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_DONE)
    cpt_toast (self, _ (wordings[self->action].done));
}

static void
submit (CptForm *form)
{
  CptUserActionForm *self = CPT_USER_ACTION_FORM (form);
  CptRecord *answers = cpt_form_get_record (form);

  cpt_user_act_async (cpt_form_get_desk (self), cpt_record_get_text (cpt_detail_get_record (self->who), "id"),
                      self->action,
                      CPT_IS_USER_REASON (answers) ? cpt_record_get_text (answers, "reason") : NULL, acted_cb,
                      g_object_ref (self));
}

void
cpt_user_action_present (gpointer parent, CptUser *user, CptUserAction action)
{
  GType type = action == CPT_USER_ACCEPT_TERMS ? CPT_TYPE_USER_TERMS : CPT_TYPE_USER_REASON;
  g_autoptr (CptDraft) draft = cpt_draft_new (type);
  CptUserActionForm *self = g_object_new (cpt_user_action_form_get_type (), NULL);
  g_autofree char *key = g_strdup_printf ("user-action/%d/%s", action, cpt_record_get_text (user, "id"));

  self->action = action;
  g_object_set (self, "title", _ (wordings[action].title), "submit-label", _ (wordings[action].verb), NULL);
  gtk_label_set_text (self->explanation, _ (wordings[action].explanation));
  cpt_detail_set_record (self->who, user);
  CPT_FOR_EACH_FIELD (field, cpt_draft_get_record (draft))
    cpt_form_group_add (self->rows,
                        g_object_new (CPT_TYPE_FORM_ROW, "field", field->name, "wide", TRUE, NULL));
  cpt_form_present (CPT_FORM (self), parent, draft);
  cpt_form_claim (CPT_FORM (self), key);
}

static void
cpt_user_action_form_class_init (CptUserActionFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_FORM_CLASS (klass)->submit = submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/action-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserActionForm, who);
  gtk_widget_class_bind_template_child (widget_class, CptUserActionForm, explanation);
  gtk_widget_class_bind_template_child (widget_class, CptUserActionForm, rows);
}

static void
cpt_user_action_form_init (CptUserActionForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
