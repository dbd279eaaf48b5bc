#include "app/journal/cpt-journal-verify-dialog.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "store/shared/cpt-journal-verify.h"

#define CPT_TYPE_JOURNAL_VERIFY_DIALOG (cpt_journal_verify_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptJournalVerifyDialog, cpt_journal_verify_dialog, CPT, JOURNAL_VERIFY_DIALOG,
                      AdwWindow)

struct _CptJournalVerifyDialog
{
  AdwWindow parent_instance;
  CptErrorBar *verdict;
  CptDetail *seal;
  GtkEditable *earlier;

  CptJournal *journal;
  gboolean has_earlier;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptJournalVerifyDialog, cpt_journal_verify_dialog, ADW_TYPE_WINDOW)

static void
verified_cb (GObject *journal, GAsyncResult *result, gpointer user_data)
{
  CptJournalVerifyDialog *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalSeal) seal = cpt_journal_verify_finish (CPT_JOURNAL (journal), result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  cpt_detail_set_record (self->seal, seal);
  gtk_widget_set_visible (GTK_WIDGET (self->seal), seal != NULL);
  if (seal == NULL)
    cpt_error_bar_show_error (self->verdict, error);
  else if (self->has_earlier)
    cpt_error_bar_show_note (
        self->verdict,
        _ ("History is whole, and holds that digest: nothing recorded until then was changed or removed."));
  else
    cpt_error_bar_show_note (self->verdict,
                             _ ("History is whole: each record follows from the one before it."));
}

static void
verify (CptJournalVerifyDialog *self)
{
  const char *typed = gtk_editable_get_text (self->earlier);

  self->has_earlier = !cpt_text_is_empty (typed);
  cpt_error_bar_show_note (self->verdict, _ ("Verifying…"));
  cpt_journal_verify_async (self->journal, self->has_earlier ? typed : NULL,
                            cpt_cancellable_renew (&self->cancellable), verified_cb, self);
}

void
cpt_journal_verify_dialog_present (gpointer parent, CptJournal *journal)
{
  CptJournalVerifyDialog *self = g_object_new (CPT_TYPE_JOURNAL_VERIFY_DIALOG, NULL);

  self->journal = g_object_ref (journal);
  verify (self);
  cpt_present_dialog (self, parent);
  gtk_widget_grab_focus (GTK_WIDGET (self->earlier));
}

static void
cpt_journal_verify_dialog_dispose (GObject *object)
{
  CptJournalVerifyDialog *self = CPT_JOURNAL_VERIFY_DIALOG (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->journal);
  G_OBJECT_CLASS (cpt_journal_verify_dialog_parent_class)->dispose (object);
}

static void
cpt_journal_verify_dialog_class_init (CptJournalVerifyDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_journal_verify_dialog_dispose;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("journal/verify-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptJournalVerifyDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, CptJournalVerifyDialog, seal);
  gtk_widget_class_bind_template_child (widget_class, CptJournalVerifyDialog, earlier);
  gtk_widget_class_bind_template_callback (widget_class, verify);
}

static void
cpt_journal_verify_dialog_init (CptJournalVerifyDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
