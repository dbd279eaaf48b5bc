#include "app/statements/cpt-bank-table-button.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-bank-table-dialog.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "formats/cpt-bank-table.h"

struct _CptBankTableButton
{
  GtkButton parent_instance;
  GFile *source;
  CptStatementHints *hints;
  GCancellable *cancellable;
};

static guint answered_signal;

G_DEFINE_FINAL_TYPE (CptBankTableButton, cpt_bank_table_button, GTK_TYPE_BUTTON)

static void
answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptStatementHints) hints = cpt_bank_table_dialog_ask_finish (result, NULL);
  CptBankTableButton *self = CPT_BANK_TABLE_BUTTON (source);

  if (hints == NULL)
    return;
  g_set_object (&self->hints, hints);
  g_signal_emit (self, answered_signal, 0);
}

static void
ask (GtkButton *button)
{
  CptBankTableButton *self = CPT_BANK_TABLE_BUTTON (button);

  cpt_bank_table_dialog_ask_async (GTK_WIDGET (self), self->source, self->hints, FALSE,
                                   cpt_cancellable_renew (&self->cancellable), answered_cb, NULL);
}

void
cpt_bank_table_button_update (CptBankTableButton *self, GFile *source, CptStatementFile *file,
                              const GError *error)
{
  g_set_object (&self->source, source);
  gtk_widget_set_visible (
      GTK_WIDGET (self), file != NULL ? cpt_statement_file_get_statement (file, 0)->format == CPT_FORMAT_TABLE
                                      : cpt_bank_table_error_is_mendable (error));
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_AMBIGUOUS))
    ask (GTK_BUTTON (self));
}

CptStatementHints *
cpt_bank_table_button_get_hints (CptBankTableButton *self)
{
  return self->hints;
}

/* The dialog goes with the file's tab. */
static void
unroot (GtkWidget *widget)
{
  cpt_cancellable_clear (&CPT_BANK_TABLE_BUTTON (widget)->cancellable);
  GTK_WIDGET_CLASS (cpt_bank_table_button_parent_class)->unroot (widget);
}

static void
cpt_bank_table_button_dispose (GObject *object)
{
  CptBankTableButton *self = CPT_BANK_TABLE_BUTTON (object);

  cpt_cancellable_clear (&self->cancellable);
  g_clear_object (&self->source);
  g_clear_object (&self->hints);
  G_OBJECT_CLASS (cpt_bank_table_button_parent_class)->dispose (object);
}

static void
cpt_bank_table_button_class_init (CptBankTableButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_bank_table_button_dispose;
  GTK_WIDGET_CLASS (klass)->unroot = unroot;
  GTK_BUTTON_CLASS (klass)->clicked = ask;
  answered_signal = g_signal_new ("answered", CPT_TYPE_BANK_TABLE_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
cpt_bank_table_button_init (CptBankTableButton *self)
{
  g_object_set (self, "label", _ ("Correct the columns…"), "valign", GTK_ALIGN_CENTER, "visible", FALSE,
                NULL);
}
