#include "app/cases/cpt-case-attachments.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-view-log.h"
#include "core/cpt-error.h"
#include "features/cases/cpt-case-input.h"
#include "features/cases/cpt-cases.h"
#include "formats/cpt-file-io.h"

#define PRIVATE_MODE 0600

/* It keeps its own case and desk, since the page may move on. */
typedef struct
{
  CptCasePage *page;
  CptDesk *desk;
  CptFullCase *owner;
  GPtrArray *files; /* still to attach; or the one to save to */
  char *file_id;    /* to save */
  guint n_attached;
  GString *refusals;
} Transfer;

static Transfer *
transfer_new (gpointer page)
{
  const Transfer transfer = { g_object_ref (page), g_object_ref (cpt_widget_get_desk (page)),
                              g_object_ref (cpt_detail_get_record (page)),
                              g_ptr_array_new_with_free_func (g_object_unref),
                              .refusals = g_string_new (NULL) };

  cpt_desk_hold (transfer.desk);
  return g_memdup2 (&transfer, sizeof transfer);
}

static void
transfer_free (Transfer *transfer)
{
  cpt_desk_release (transfer->desk);
  g_object_unref (transfer->page);
  g_object_unref (transfer->desk);
  g_object_unref (transfer->owner);
  g_ptr_array_unref (transfer->files);
  g_free (transfer->file_id);
  g_string_free (transfer->refusals, TRUE);
  g_free (transfer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Transfer, transfer_free)

static void
report (const Transfer *transfer)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = g_strdup_printf (
      ngettext ("%u file attached", "%u files attached", transfer->n_attached), transfer->n_attached);

  if (transfer->n_attached > 0)
    cpt_toast (transfer->page, text);
  if (transfer->refusals->len == 0)
    return;
  cpt_fail (&error, CPT_ERROR_INVALID, "%s", g_strchomp (transfer->refusals->str));
  cpt_show_error (transfer->page,
                  transfer->n_attached > 0 ? _ ("Some files were not attached") : _ ("Nothing was attached"),
                  error);
}

static void attach_next (Transfer *transfer);

static void
attached_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Transfer *transfer = user_data;
  g_autoptr (GFile) file = g_ptr_array_steal_index (transfer->files, 0);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) changed = cpt_cases_change_finish (result, &error);
  g_autofree char *path = g_file_get_parse_name (file);
  g_autofree char *name = g_filename_display_basename (path);

  if (changed != NULL)
    {
      transfer->n_attached++;
      cpt_case_page_update (transfer->page, changed);
    }
  else
    {
      /* Translators: a file's name, then why it was refused */
      g_string_append_printf (transfer->refusals, _ ("“%s”: %s"), name, error->message);
      g_string_append_c (transfer->refusals, '\n');
    }
  attach_next (transfer);
}

static void
attach_next (Transfer *transfer)
{
  if (transfer->files->len > 0)
    {
      cpt_cases_attach_async (transfer->desk, cpt_record_get_text (transfer->owner, "id"),
                              transfer->files->pdata[0], attached_cb, transfer);
      return;
    }
  report (transfer);
  transfer_free (transfer);
}

static void
attach (Transfer *transfer, GPtrArray *files)
{
  for (guint i = 0; i < files->len; i++)
    g_ptr_array_add (transfer->files, g_object_ref (files->pdata[i]));
  attach_next (transfer);
}

void
cpt_case_attachments_add (CptCasePage *page, GPtrArray *files)
{
  attach (transfer_new (page), files);
}

static void
files_chosen_cb (GObject *page, GAsyncResult *result, gpointer transfer)
{
  g_autoptr (GPtrArray) files = cpt_choose_files_finish (result);

  attach (transfer, files);
}

static void
attach_action (GtkWidget *page, const char *name, GVariant *parameter)
{
  cpt_choose_files_async (page, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Attach files"), files_chosen_cb,
                          transfer_new (page));
}

static void
written_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Transfer) transfer = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_file_write_finish (result, &error))
    {
      cpt_show_error (transfer->page, _ ("The file was not saved"), error);
      return;
    }
  cpt_export_log (transfer->page, transfer->desk, CPT_EXPORTED_CASE_FILE,
                  cpt_record_get_text (transfer->owner, "user-id"));
  cpt_toast_saved (transfer->page, transfer->files->pdata[0]);
}

static void
read_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Transfer *transfer = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) content = cpt_cases_read_file_finish (result, &error);

  if (content != NULL)
    {
      cpt_file_write_async (transfer->files->pdata[0], content, PRIVATE_MODE, NULL, written_cb, transfer);
      return;
    }
  cpt_show_error (transfer->page, _ ("The file was not saved"), error);
  transfer_free (transfer);
}

static void
destination_chosen_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  Transfer *transfer = user_data;
  GFile *file = cpt_choose_file_finish (result);

  if (file == NULL)
    {
      transfer_free (transfer);
      return;
    }
  g_ptr_array_add (transfer->files, file);
  cpt_cases_read_file_async (transfer->desk, transfer->file_id, NULL, read_cb, transfer);
}

static void
save_action (GtkWidget *page, const char *action, GVariant *parameter)
{
  Transfer *transfer = transfer_new (page);
  const char *name;

  g_variant_get (parameter, "(s&s)", &transfer->file_id, &name);

  g_autofree char *safe_name = cpt_case_make_file_name (name);
  cpt_choose_file_async (page, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save a copy"), safe_name,
                         destination_chosen_cb, transfer);
}

void
cpt_case_attachments_install (GtkWidgetClass *page_class)
{
  gtk_widget_class_install_action (page_class, "case.attach", NULL, attach_action);
  gtk_widget_class_install_action (page_class, "case.save-file", "(ss)", save_action);
}
