#include "app/freeze/cpt-freeze-form.h"

#include <glib/gi18n.h>

#include "app/freeze/cpt-freeze-result.h"
#include "app/freeze/cpt-holding-list.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"

G_DECLARE_FINAL_TYPE (CptFreezeForm, cpt_freeze_form, CPT, FREEZE_FORM, CptForm)

struct _CptFreezeForm
{
  CptForm parent_instance;
  CptDetail *who;
  CptDetail *profile;
  GtkWidget *case_row;
  CptPanel *panel;
  GtkLabel *frozen_for;
  CptErrorBar *warnings;
  GtkListBox *items;
  GtkLabel *remark;

  char *user_id;
  CptFreezeDirection direction;
  CptFreeze *review; /* (nullable) */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptFreezeForm, cpt_freeze_form, CPT_TYPE_FORM)

static void
show_review (CptFreezeForm *self)
{
  g_autofree char *warnings = cpt_freeze_dup_warnings (self->review);
  g_autofree char *noted = cpt_record_has (self->review, "case")
                               ? g_strdup_printf (_ ("The result is noted on the case %s."),
                                                  cpt_record_get_text (self->review, "case"))
                               : NULL;
  g_autofree char *remark = g_strjoin (
      " ",
      self->direction == CPT_FREEZING
          ? _ ("Unfreezing restores what is blocked here, and nothing else.")
          : _ ("What was blocked before the freeze stays so, and rejected payments stay rejected."),
      noted, NULL);
  const char *reason = cpt_record_get_text (cpt_record_get_record (self->review, "standing"), "reason");
  g_autofree char *frozen_for =
      reason != NULL ? g_strdup_printf (_ ("Reason for the freeze: %s"), reason) : NULL;

  cpt_label_show (self->frozen_for, self->direction == CPT_UNFREEZING ? frozen_for : NULL);
  cpt_detail_set_record (self->who, self->review);
  cpt_error_bar_show_warning (self->warnings, warnings);
  cpt_holding_list_show (self->items, self->review);
  gtk_label_set_text (self->remark, remark);
  if (cpt_freeze_is_needless (self->review))
    cpt_panel_show_message (self->panel, NULL, cpt_freeze_summarize (self->review), NULL);
  else
    cpt_panel_show_content (self->panel);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", !cpt_freeze_is_needless (self->review));
}

static void
reviewed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptFreezeForm *self = user_data;
  g_autoptr (GError) error = NULL;
  CptFreeze *review = cpt_freeze_review_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  self->review = review;
  if (review != NULL)
    show_review (self);
  else
    cpt_panel_show_error (self->panel, error);
}

static void
load (CptFreezeForm *self)
{
  g_clear_object (&self->review);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", FALSE);
  cpt_panel_show_loading (self->panel);
  cpt_freeze_review_async (cpt_form_get_desk (self), self->user_id, self->direction,
                           cpt_cancellable_renew (&self->cancellable), reviewed_cb, self);
}

static void
ran_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFreeze) outcome = cpt_freeze_run_finish (result, &error);
  gboolean is_showing = gtk_widget_get_visible (GTK_WIDGET (form));

  cpt_form_finish (form, error);
  if (outcome != NULL && is_showing)
    cpt_freeze_result_present (form, CPT_DESK (desk), outcome, cpt_form_get_record (form));
  else if (outcome != NULL)
    cpt_toast (form, cpt_freeze_summarize (outcome));
  else if (is_showing && g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT))
    load (CPT_FREEZE_FORM (form));
}

static void
cpt_freeze_form_submit (CptForm *form)
{
  CptFreezeForm *self = CPT_FREEZE_FORM (form);

  cpt_freeze_run_async (cpt_form_get_desk (form), cpt_record_get_text (self->review, "id"), self->direction,
                        cpt_form_get_record (form), self->review, ran_cb, g_object_ref (form));
}

static void
present (gpointer parent, const char *user_id, CptFreezeDirection direction, const char *reason,
         gboolean offers_case)
{
  CptFreezeForm *self = g_object_new (cpt_freeze_form_get_type (), NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_FREEZE_ORDER);
  g_autoptr (CptFreeze) unread = g_object_new (CPT_TYPE_FREEZE, "id", user_id, NULL);
  g_autofree char *key = g_strjoin ("/", direction == CPT_FREEZING ? "freeze" : "unfreeze", user_id, NULL);

  self->user_id = g_strdup (user_id);
  self->direction = direction;
  if (direction == CPT_UNFREEZING)
    g_object_set (self, "title", _ ("Unfreeze the customer"), "submit-label", _ ("_Unfreeze"), NULL);
  cpt_draft_set_text (draft, "reason", reason);
  cpt_draft_mark_pristine (draft);
  cpt_detail_set_record (self->who, unread);
  cpt_detail_set_record (self->profile, cpt_desk_get_profile (cpt_widget_get_desk (parent)));
  gtk_widget_set_visible (self->case_row, offers_case);
  cpt_form_present (CPT_FORM (self), parent, draft);
  cpt_form_keep_input (CPT_FORM (self), key, user_id);
  load (self);
}

void
cpt_freeze_form_present (gpointer parent, const char *user_id, CptFreezeDirection direction,
                         const char *reason)
{
  present (parent, user_id, direction, reason, direction == CPT_FREEZING);
}

void
cpt_freeze_form_present_for_case (gpointer parent, gpointer a_case)
{
  g_autofree char *kind = cpt_record_format (a_case, "kind");
  /* Translators: a kind of case, then its reference */
  g_autofree char *reason = g_strdup_printf (_ ("%s, case %s"), kind, cpt_record_get_text (a_case, "id"));

  present (parent, cpt_record_get_text (a_case, "user-id"), CPT_FREEZING, reason, FALSE);
}

static void
cpt_freeze_form_dispose (GObject *object)
{
  CptFreezeForm *self = CPT_FREEZE_FORM (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->review);
  g_clear_pointer (&self->user_id, g_free);
  G_OBJECT_CLASS (cpt_freeze_form_parent_class)->dispose (object);
}

static void
cpt_freeze_form_class_init (CptFreezeFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_freeze_form_dispose;
  CPT_FORM_CLASS (klass)->submit = cpt_freeze_form_submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("freeze/form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, who);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, profile);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, case_row);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, panel);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, frozen_for);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, warnings);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, items);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeForm, remark);
  gtk_widget_class_bind_template_callback (widget_class, load);
}

static void
cpt_freeze_form_init (CptFreezeForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  /* It may reject payments, so Enter does not confirm. */
  gtk_window_set_default_widget (GTK_WINDOW (self), NULL);
}
