/* The ways out of the form. Each puts the copy on the case first. */

#include "app/cases/cpt-case-reason-form.h"
#include "app/letters/cpt-letter-form-private.h"
#include "app/widgets/cpt-view-log.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/letters/cpt-letter-issue.h"
#include "formats/cpt-file-io.h"

static void
log_export (CptLetterForm *self)
{
  cpt_export_log (self->opener, cpt_form_get_desk (self), CPT_EXPORTED_LETTER, self->facts->user_id);
}

static void
written_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLetterForm) self = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_file_write_finish (result, &error))
    log_export (self);
  if (cpt_form_finish (CPT_FORM (self), error))
    cpt_toast_saved (self, self->file);
}

/* The form stays, since the agent may want the PDF too, and the mail program may fail to open. */
static void
hand_text_over (CptLetterForm *self, CptLetter *issued)
{
  cpt_form_hand_back (CPT_FORM (self));
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  if (self->way == CPT_LETTER_AS_COPY)
    gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)),
                            cpt_record_get_text (issued, "message"));
  else
    cpt_launch_uri (self, cpt_record_get_text (issued, "mailto"));
  log_export (self);
  if (cpt_record_has (issued, "case"))
    cpt_letter_form_mark_kept (self);
  cpt_error_bar_show_note (
      self->notice,
      self->way == CPT_LETTER_AS_COPY
          ? _ ("The text is copied. Paste it into your message.")
          : _ ("The mail program was asked to open it. Check that the text is whole before you send it."));
}

static void
issued_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLetterForm) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) pdf = NULL;
  g_autoptr (CptLetter) issued = cpt_letter_issue_finish (result, &pdf, &error);

  if (issued == NULL)
    {
      cpt_form_finish (CPT_FORM (self), error);
      /* A colleague has changed the case, perhaps its deadline. */
      if (g_error_matches (error, CPT_ERROR, CPT_ERROR_INVALID) && gtk_widget_get_visible (GTK_WIDGET (self)))
        cpt_letter_form_load (self);
      return;
    }
  if (cpt_letter_get_kind (issued) == CPT_LETTER_FINAL_REPLY)
    cpt_text_replace (&self->outcome, cpt_record_get_text (issued, "variant"));
  if (self->way == CPT_LETTER_AS_PDF)
    cpt_file_write_async (self->file, pdf, 0600, NULL, written_cb, g_object_ref (self));
  else
    hand_text_over (self, issued);
}

static void
issue (CptLetterForm *self)
{
  cpt_letter_issue_async (cpt_form_get_desk (self), self->facts, cpt_form_get_record (self), issued_cb,
                          g_object_ref (self));
}

static void
file_chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptLetterForm *self = CPT_LETTER_FORM (source);

  g_clear_object (&self->file);
  self->file = cpt_choose_file_finish (result);
  if (self->file != NULL)
    issue (self);
  else
    cpt_form_hand_back (CPT_FORM (self));
}

static void
submit (CptForm *form)
{
  CptLetterForm *self = CPT_LETTER_FORM (form);
  g_autoptr (GError) error = NULL;

  self->way = self->asked_way;
  if (!cpt_letter_check_words (cpt_form_get_record (self), self->facts, self->facts->file, &error))
    cpt_form_finish (form, error);
  else if (self->way != CPT_LETTER_AS_PDF)
    issue (self);
  else
    {
      g_autofree char *name = cpt_letter_dup_file_name (cpt_form_get_record (self), self->facts);

      cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the letter"), name, file_chosen_cb,
                             NULL);
    }
}

static void
submit_as_text (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptLetterForm *self = CPT_LETTER_FORM (widget);

  self->asked_way = g_str_equal (name, "letter.copy") ? CPT_LETTER_AS_COPY : CPT_LETTER_AS_MAIL;
  gtk_widget_activate_action (widget, "form.submit", NULL);
  self->asked_way = CPT_LETTER_AS_PDF;
}

static void
closing_cb (GObject *opener, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLetterForm) self = user_data;
  g_autoptr (CptCase) answered = cpt_record_copy (self->facts->file);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || cpt_widget_is_dropped (opener))
    return;
  /* The letter itself has changed its version. */
  cpt_record_set_int (answered, "version", 0);

  CptDraft *closing = cpt_form_get_draft (cpt_case_reason_form_present (opener, answered, CPT_CASE_CLOSE));
  cpt_draft_set_text (closing, "outcome", self->outcome);
  cpt_draft_mark_pristine (closing);
}

static void
ask_to_close (gpointer user_data)
{
  g_autoptr (CptLetterForm) self = user_data;
  const CptQuestion question = {
    .heading = _ ("Close the case too?"),
    .body = _ ("The final reply is on the case. Close it once you have sent that reply to the customer."),
    .accept = _ ("Close the _case…"),
    .enter_accepts = TRUE,
  };

  if (!cpt_widget_is_dropped (self->opener))
    cpt_ask_async (self->opener, &question, closing_cb, g_object_ref (self));
}

void
cpt_letter_form_offer_closing (CptLetterForm *self)
{
  /* Not over this form, which is about to go. */
  if (self->outcome != NULL && !cpt_case_is_closed (self->facts->file))
    g_idle_add_once (ask_to_close, g_object_ref (self));
}

static void
templates_written_cb (GObject *folder, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLetterForm) self = user_data;
  g_autoptr (GError) error = NULL;
  gssize count = cpt_templates_write_finish (result, &error);

  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  if (count < 0)
    cpt_error_bar_show_error (self->notice, error);
  else
    cpt_error_bar_show_note (
        self->notice,
        _ ("The templates are in that folder. Adapt them, then name it on the profile’s Institution page."));
}

static void
folder_chosen_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GFile) folder = cpt_choose_file_finish (result);

  if (folder != NULL)
    cpt_templates_write_async (folder, NULL, templates_written_cb, g_object_ref (self));
}

static void
write_templates (GtkWidget *self, const char *name, GVariant *parameter)
{
  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _ ("Folder of letter templates"), NULL,
                         folder_chosen_cb, NULL);
}

void
cpt_letter_form_install_issuing (CptFormClass *klass)
{
  klass->submit = submit;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "letter.copy", NULL, submit_as_text);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "letter.mail", NULL, submit_as_text);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "letter.templates", NULL, write_templates);
}
