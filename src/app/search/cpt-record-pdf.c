#include "app/search/cpt-record-pdf.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-view-log.h"
#include "app/widgets/cpt-widgets.h"
#include "features/customer/cpt-record-owner.h"
#include "features/export/cpt-record-sheet.h"
#include "features/reconciliation/cpt-board-records.h"
#include "formats/cpt-file-io.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-cardholder.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user.h"
#include "store/library/cpt-bank-statement.h"
#include "store/library/cpt-library-records.h"
#include "store/shared/cases/cpt-case.h"

typedef struct
{
  GtkWidget *widget;
  CptDesk *desk; /* (nullable): held from the writing until the view is asked for */
  CptRecord *record;
  GBytes *pdf;
} Saving;

static void
saving_free (Saving *self)
{
  if (self->desk != NULL)
    cpt_desk_release (self->desk);
  g_clear_object (&self->desk);
  g_object_unref (self->widget);
  g_object_unref (self->record);
  g_bytes_unref (self->pdf);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Saving, saving_free)

static const char *
get_title (gpointer record)
{
  static const struct
  {
    GType (*get_type) (void);
    const char *title;
  } titles[] = {
    { cpt_user_get_type, N_ ("Customer") },
    { cpt_account_resource_get_type, N_ ("Account") },
    { cpt_payment_get_type, N_ ("Payment") },
    { cpt_movement_get_type, N_ ("Movement") },
    { cpt_bank_statement_get_type, N_ ("Account statement") },
    { cpt_library_account_get_type, N_ ("Bank account") },
    { cpt_cardholder_get_type, N_ ("Cardholder") },
    { cpt_case_get_type, N_ ("Case") },
    { cpt_journal_entry_get_type, N_ ("Journal entry") },
    { cpt_group_record_get_type, N_ ("Reconciliation") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (titles); i++)
    if (g_type_is_a (G_OBJECT_TYPE (record), titles[i].get_type ()))
      return _ (titles[i].title);
  return _ ("Details");
}

/* The export is recorded even when its customer cannot be told. */
static void
owner_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Saving) self = user_data;
  g_autofree char *user_id = cpt_record_find_owner_finish (result, NULL);

  cpt_export_log (self->widget, self->desk, CPT_EXPORTED_SHEET, user_id);
}

static void
written_cb (GObject *file, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Saving) self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_file_write_finish (result, &error))
    {
      cpt_show_error (self->widget, _ ("Nothing was exported"), error);
      return;
    }
  cpt_toast (self->widget, _ ("PDF saved"));

  CptDesk *desk = self->desk;
  CptRecord *record = self->record;
  if (desk != NULL)
    cpt_record_find_owner_async (desk, record, cpt_desk_get_cancellable (desk), owner_cb,
                                 g_steal_pointer (&self));
}

static void
chosen_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Saving) self = user_data;
  g_autoptr (GFile) file = cpt_choose_file_finish (result);
  GBytes *pdf = self->pdf;

  if (file == NULL || cpt_widget_is_dropped (widget))
    return;
  if (g_set_object (&self->desk, cpt_widget_get_desk (widget)))
    cpt_desk_hold (self->desk);
  cpt_file_write_async (file, pdf, 0600, NULL, written_cb, g_steal_pointer (&self));
}

void
cpt_record_pdf_save (gpointer widget, gpointer record, GListModel *parts)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *today = cpt_format_date (cpt_date_today ());
  g_autofree char *day = cpt_date_to_iso (cpt_date_today ());
  g_autofree char *name = g_strdup_printf ("%s %s.pdf", get_title (record), day);
  GBytes *pdf = cpt_record_sheet_make (get_title (record), record, parts, today, &error);

  if (pdf == NULL)
    {
      cpt_show_error (widget, _ ("Nothing was exported"), error);
      return;
    }

  const Saving saving = { g_object_ref (widget), NULL, cpt_record_copy (record), pdf };
  cpt_choose_file_async (widget, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the record as PDF"), name, chosen_cb,
                         g_memdup2 (&saving, sizeof saving));
}
