#include "app/reconciliation/rules/cpt-site-form.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "features/reconciliation/cpt-site-change.h"
#include "record/cpt-edit.h"

static void
saved_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptRecord) saved = cpt_site_change_finish (result, &error);

  if (cpt_form_finish (form, error))
    cpt_toast (form, CPT_IS_SITE_RULE (saved)  ? _ ("Rule saved")
                     : CPT_IS_CATEGORY (saved) ? _ ("Category saved")
                                               : _ ("Settings saved"));
}

/* Returns: (transfer none) (nullable): the latest version of @record that the window has read. */
static gpointer
find_present (CptDesk *desk, gpointer record)
{
  CptBoard *board = cpt_reconciler_get_board (cpt_reconciler_get (desk));
  const CptTerms *terms = board != NULL ? cpt_board_get_terms (board) : NULL;

  if (terms == NULL)
    return NULL;
  return cpt_site_records_find (CPT_IS_SITE_RULE (record)  ? terms->site_rules
                                : CPT_IS_CATEGORY (record) ? terms->categories
                                                           : terms->settings,
                                record);
}

/* An edit goes onto the record as it now is, so that it undoes nothing of a colleague's. */
static void
submit_cb (CptForm *form)
{
  CptRecord *record = cpt_form_get_record (form);
  gpointer present = find_present (cpt_form_get_desk (form), record);
  g_autoptr (CptEdit) edit = present != NULL ? cpt_edit_new (cpt_form_get_draft (form), record) : NULL;
  g_autoptr (GError) error = NULL;

  if (edit != NULL && !cpt_edit_rebase (edit, present, &error))
    cpt_form_finish (form, error);
  else
    cpt_site_change_async (cpt_form_get_desk (form), CPT_SITE_SAVE,
                           edit != NULL ? cpt_edit_get_wanted (edit) : record, saved_cb, g_object_ref (form));
}

void
cpt_site_form_present (CptForm *form, gpointer parent, CptDraft *draft, const char *key)
{
  g_signal_connect (form, "submit", G_CALLBACK (submit_cb), NULL);
  cpt_form_present (form, parent, draft);
  cpt_form_keep_input (form, key, NULL);
}

void
cpt_settings_form_open (gpointer parent, CptBoard *board, guint32 account)
{
  const CptBankAccount *bank_account = cpt_items_get_account (cpt_board_get_items (board), account);
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("reconciliation/settings-form.ui"));
  g_autoptr (CptAccountSettings) settings =
      cpt_terms_dup_settings (cpt_board_get_terms (board), bank_account);
  g_autoptr (CptDraft) draft = cpt_draft_new_for (settings);
  g_autofree char *name = cpt_bank_account_dup_title (bank_account);
  g_autofree char *title = g_strdup_printf (_ ("%s: %s"), _ ("Settings"), name);
  g_autofree char *key = g_strconcat ("account-settings/", bank_account->key, NULL);

  gtk_window_set_title (GTK_WINDOW (form), title);
  cpt_site_form_present (form, parent, draft, key);
}

void
cpt_category_form_open (gpointer parent, CptCategory *category)
{
  CptForm *form = cpt_form_new_from_resource (CPT_RESOURCE ("reconciliation/category-form.ui"));
  g_autoptr (CptCategory) named = category != NULL ? cpt_record_copy (category) : NULL;
  g_autofree char *key =
      g_strconcat ("category/", named != NULL ? cpt_record_get_text (named, "id") : "", NULL);

  /* A standard one has no title to show. It stays unchanged, so it is not saved. */
  if (named != NULL)
    {
      cpt_record_set_text (named, "title", cpt_record_get_text (category, "name"));
      gtk_window_set_title (GTK_WINDOW (form), _ ("Edit the category"));
    }

  g_autoptr (CptDraft) draft = named != NULL ? cpt_draft_new_for (named) : cpt_draft_new (CPT_TYPE_CATEGORY);
  cpt_site_form_present (form, parent, draft, key);
}
