#include "app/accounts/cpt-account-form.h"

#include <glib/gi18n.h>

#include "app/accounts/cpt-account-list.h"
#include "app/accounts/cpt-cycle-preview.h"
#include "app/accounts/cpt-method-picker.h"
#include "app/cases/cpt-customer-row.h"
#include "app/widgets/cpt-widgets.h"
#include "services/cpt-services.h"

typedef struct
{
  CptForm *form;
  GtkWidget *widget;
} Submission;

static void
saved_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autofree Submission *submission = user_data;
  g_autoptr (CptForm) form = submission->form;
  g_autoptr (GtkWidget) widget = submission->widget;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountResource) resource =
      cpt_accounts_service_save_finish (CPT_ACCOUNTS_SERVICE (service), result, &error);
  CptAccountSaved saved = g_object_get_data (G_OBJECT (form), "saved");
  gboolean is_whole = cpt_form_finish (form, error);

  if (resource == NULL || cpt_widget_is_dropped (widget))
    return;

  g_autofree char *name = cpt_record_format (resource, "name");
  g_autofree char *text = g_strdup_printf (_ ("“%s” saved"), name);
  if (is_whole)
    cpt_toast (widget, text);
  saved (widget, CPT_RECORD (resource));
}

static void
submit_cb (gpointer widget, CptForm *form)
{
  Submission *submission = g_new (Submission, 1);

  *submission = (Submission){ g_object_ref (form), g_object_ref (widget) };
  cpt_accounts_service_save_async (cpt_widget_get_client (widget, CPT_SERVICE_ACCOUNTS),
                                   cpt_form_get_draft (form), CPT_ACCOUNT_SAVE_REREAD, NULL, saved_cb,
                                   submission);
}

static void
picked_cb (CptSubrecordRow *row, CptRecord *resource)
{
  g_autoptr (CptAccountReference) reference = cpt_account_reference_new (resource);

  cpt_subrecord_row_add (row, reference);
}

/* @source: a kind, "account" for any of the four, or "method". */
static void
pick (CptSubrecordRow *row, const char *source, gpointer draft)
{
  if (g_str_equal (source, "method"))
    {
      cpt_method_picker_present (row, cpt_draft_get_record (draft));
      return;
    }

  CptAccountsService *service = cpt_widget_get_client (row, CPT_SERVICE_ACCOUNTS);
  const CptAccountKind *kind = cpt_account_kind_find (source);
  CptAccountList *list = g_object_new (CPT_TYPE_ACCOUNT_LIST, NULL);

  cpt_account_list_set_up (list, service, kind != NULL ? kind->id : CPT_ACCOUNT_PARTY,
                           kind != NULL ? kind->id : CPT_ACCOUNT_FINANCIAL);
  cpt_account_list_set_kind (list, kind != NULL ? kind : cpt_account_kind_get (CPT_ACCOUNT_BILLING));

  CptRecordPicker *picker = cpt_record_picker_present (
      row, kind != NULL ? cpt_translate (kind->plural) : _ ("Accounts"), GTK_WIDGET (list));
  g_signal_connect_object (picker, "picked", G_CALLBACK (picked_cb), row, G_CONNECT_SWAPPED);
}

static CptForm *
build_form (const CptAccountKind *kind, CptDraft *draft)
{
  g_type_ensure (CPT_TYPE_CUSTOMER_ROW);
  g_type_ensure (CPT_TYPE_CYCLE_PREVIEW);

  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (
      cpt_account_kind_is_account (kind) ? CPT_RESOURCE ("accounts/account-form.ui")
      : kind->id == CPT_ACCOUNT_CYCLE    ? CPT_RESOURCE ("accounts/cycle-form.ui")
                                         : CPT_RESOURCE ("accounts/setting-form.ui"));

  if (kind->id == CPT_ACCOUNT_CYCLE)
    cpt_record_view_set_record (gtk_builder_get_object (builder, "preview"), cpt_draft_get_record (draft));
  if (kind->id == CPT_ACCOUNT_FINANCIAL)
    gtk_stack_remove (GTK_STACK (gtk_builder_get_object (builder, "pages")),
                      GTK_WIDGET (gtk_builder_get_object (builder, "billing_page")));
  /* Afterwards the state changes by named actions. */
  if (cpt_account_kind_is_account (kind))
    gtk_widget_set_visible (GTK_WIDGET (gtk_builder_get_object (builder, "state_row")),
                            cpt_draft_get_original (draft) == NULL);
  return CPT_FORM (gtk_builder_get_object (builder, "form"));
}

void
cpt_account_form_present (gpointer widget, CptDraft *draft, CptAccountSaved saved)
{
  const CptAccountKind *kind = cpt_account_resource_get_kind (cpt_draft_get_record (draft));
  CptRecord *original = cpt_draft_get_original (draft);
  CptForm *form = build_form (kind, draft);
  g_autofree char *title = original != NULL ? cpt_record_format (original, "kind")
                                            : g_strdup (cpt_translate (kind->creation_title));
  const char *owner = cpt_account_kind_is_account (kind)
                          ? cpt_record_get_text (cpt_draft_get_record (draft), "owner-id")
                          : NULL;
  /* A creation that starts from one customer must not bring back what was typed for another. */
  g_autofree char *key =
      original != NULL ? g_strjoin ("/", "accounts", kind->word, cpt_record_get_text (original, "id"), NULL)
                       : g_strjoin ("/", "new-account", kind->word, owner, NULL);

  gtk_window_set_title (GTK_WINDOW (form), title);
  if (original == NULL)
    g_object_set (form, "submit-label", _ ("C_reate"), NULL);
  g_object_set_data (G_OBJECT (form), "saved", saved);
  g_signal_connect_object (form, "submit", G_CALLBACK (submit_cb), widget, G_CONNECT_SWAPPED);
  cpt_subrecord_rows_set_picker (form, pick, draft);
  cpt_form_present (form, widget, draft);
  cpt_form_keep_input (form, key, owner);
}
