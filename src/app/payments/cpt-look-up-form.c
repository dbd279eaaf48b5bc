/* The form stays open while it works, so that closing it stops the work and what is left can be mended. */

#include <glib/gi18n.h>

#include "app/payments/cpt-payment-dialogs.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment-forms.h"
#include "services/payments/cpt-payment-reading.h"

#define CPT_TYPE_LOOK_UP_FORM (cpt_look_up_form_get_type ())
G_DECLARE_FINAL_TYPE (CptLookUpForm, cpt_look_up_form, CPT, LOOK_UP_FORM, CptForm)

struct _CptLookUpForm
{
  CptForm parent_instance;
  GtkWidget *group;
  GtkProgressBar *progress;

  GCancellable *cancellable;
  GStrv ids;
  guint n_tried;
  guint n_found;
  GString *missed;
  GError *refusal; /* the first */
};

G_DEFINE_FINAL_TYPE (CptLookUpForm, cpt_look_up_form, CPT_TYPE_FORM)

static void
set_working (CptLookUpForm *self, gboolean working)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.submit", !working);
  gtk_widget_set_sensitive (self->group, !working);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), working);
  gtk_progress_bar_set_fraction (self->progress, 0);
}

static void
progress_cb (const char *id, CptPayment *payment, const GError *error, gpointer user_data)
{
  CptLookUpForm *self = user_data;

  gtk_progress_bar_set_fraction (self->progress, (double) ++self->n_tried / g_strv_length (self->ids));
  if (payment != NULL)
    {
      if (self->n_found++ == 0)
        cpt_open (self, "payments", id);
      return;
    }
  g_string_append_printf (self->missed, "%s\n", id);
  if (self->refusal == NULL)
    self->refusal = g_error_copy (error);
}

static void
looked_up_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;

  if (!cpt_payments_look_up_finish (result, &error) && cpt_error_is_cancelled (error))
    return;

  CptLookUpForm *self = user_data;
  GError *problem = error != NULL ? error : self->refusal;
  g_autofree char *found = g_strdup_printf (
      ngettext ("%u payment was found.", "%u payments were found.", self->n_found), self->n_found);

  set_working (self, FALSE);
  if (problem == NULL && self->n_found > 1)
    cpt_toast (self, found);
  else if (problem != NULL && self->n_found > 0)
    {
      /* Translators: two whole sentences: how many payments were found, then why another was not */
      char *message = g_strdup_printf (_ ("%s The other ids remain below. %s"), found, problem->message);

      g_free (problem->message);
      problem->message = message;
      for (char **id = self->ids + self->n_tried; *id != NULL; id++)
        g_string_append_printf (self->missed, "%s\n", *id);
      cpt_draft_set_text (cpt_form_get_draft (CPT_FORM (self)), "ids", self->missed->str);
    }
  cpt_form_finish (CPT_FORM (self), problem);
}

static void
cpt_look_up_form_submit (CptForm *form)
{
  CptLookUpForm *self = CPT_LOOK_UP_FORM (form);
  CptPaymentLookup *lookup = cpt_form_get_record (form);

  g_strfreev (self->ids);
  self->ids = cpt_payment_find_ids (cpt_record_get_text (lookup, "ids"));
  self->n_tried = self->n_found = 0;
  g_string_truncate (self->missed, 0);
  g_clear_error (&self->refusal);
  cpt_form_hand_back (form);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  set_working (self, TRUE);
  cpt_payments_look_up_async (cpt_form_get_desk (self), (const char *const *) self->ids,
                              cpt_record_get_text (lookup, "user-id"), progress_cb,
                              cpt_cancellable_renew (&self->cancellable), looked_up_cb, self);
}

void
cpt_look_up_form_present (gpointer parent, const char *id)
{
  CptDesk *desk = cpt_widget_get_desk (parent);
  CptLookUpForm *self = g_object_new (CPT_TYPE_LOOK_UP_FORM, NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_PAYMENT_LOOKUP);

  g_object_set (cpt_draft_get_record (draft), "ids", id, "user-id",
                cpt_profile_get (cpt_desk_get_profile (desk), CPT_SERVICE_PAYMENTS, "user-id"), NULL);
  cpt_draft_mark_pristine (draft);
  cpt_form_present (CPT_FORM (self), parent, draft);
}

static void
cpt_look_up_form_unrealize (GtkWidget *widget)
{
  cpt_cancellable_clear (&CPT_LOOK_UP_FORM (widget)->cancellable);
  GTK_WIDGET_CLASS (cpt_look_up_form_parent_class)->unrealize (widget);
}

static void
cpt_look_up_form_finalize (GObject *object)
{
  CptLookUpForm *self = CPT_LOOK_UP_FORM (object);

  g_strfreev (self->ids);
  g_string_free (self->missed, TRUE);
  g_clear_error (&self->refusal);
  G_OBJECT_CLASS (cpt_look_up_form_parent_class)->finalize (object);
}

static void
cpt_look_up_form_class_init (CptLookUpFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_look_up_form_finalize;
  widget_class->unrealize = cpt_look_up_form_unrealize;
  CPT_FORM_CLASS (klass)->submit = cpt_look_up_form_submit;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("payments/look-up-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLookUpForm, group);
  gtk_widget_class_bind_template_child (widget_class, CptLookUpForm, progress);
}

static void
cpt_look_up_form_init (CptLookUpForm *self)
{
  self->missed = g_string_new (NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}
