#include "app/accounts/cpt-method-picker.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-search-list.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/cpt-services.h"

/* It lives as long as its list. */
typedef struct
{
  CptSearchList *search;
  char *customer; /* (nullable) */
  GListStore *methods;
  GCancellable *reading; /* (nullable): while the other accounts are read */
} Picking;

static void
picking_free (gpointer data)
{
  Picking *picking = data;

  cpt_cancellable_clear (&picking->reading);
  g_object_unref (picking->methods);
  g_free (picking->customer);
  g_free (picking);
}

static void
search_cb (Picking *picking, const char *text)
{
  g_autoptr (GPtrArray) methods = cpt_record_list_to_array (G_LIST_MODEL (picking->methods));
  g_autoptr (GListStore) rows = g_list_store_new (CPT_TYPE_ACCOUNT_REFERENCE);

  for (guint i = 0; i < methods->len; i++)
    {
      g_autofree char *words = g_strjoin (" ", cpt_record_get_text (methods->pdata[i], "id"),
                                          cpt_record_get_text (methods->pdata[i], "name"), NULL);

      if (cpt_text_matches (words, text))
        g_list_store_append (rows, methods->pdata[i]);
    }
  cpt_search_list_set_rows (picking->search, picking->reading == NULL ? G_LIST_MODEL (rows) : NULL);
}

static void
found_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) found = cpt_accounts_find_by_party_finish (result, &error);
  g_autoptr (GPtrArray) accounts = cpt_record_list_to_array (found);

  if (cpt_error_is_cancelled (error))
    return;

  Picking *picking = user_data;
  CptRecordList *list = cpt_search_list_get_list (picking->search);
  g_clear_object (&picking->reading);
  for (guint i = 0; i < accounts->len; i++)
    cpt_account_collect_methods (accounts->pdata[i], picking->customer, picking->methods);
  if (error != NULL)
    {
      g_object_set (list, "empty-title", _ ("The owner’s other accounts could not be read."),
                    "empty-description", error->message, NULL);
      cpt_record_list_set_note (list, _ ("The owner’s other accounts could not be read."));
    }
  cpt_search_list_search (picking->search);
}

static gboolean
open_form_cb (gpointer row)
{
  if (gtk_widget_get_mapped (row))
    cpt_subrecord_row_open_form (row);
  return G_SOURCE_REMOVE;
}

/* A form that opened at once would be the picker's, and go with it. */
static void
picked_cb (CptSubrecordRow *row, CptRecord *method)
{
  if (cpt_record_has (method, "id"))
    cpt_subrecord_row_add (row, method);
  else
    g_idle_add_full (G_PRIORITY_DEFAULT, open_form_cb, g_object_ref (row), g_object_unref);
}

/* A reference is not personal by itself, but a mandate's is. */
static gboolean
mask_rows (GtkWidget *widget, gpointer user_data)
{
  if (GTK_IS_LIST_VIEW (widget))
    gtk_widget_add_css_class (widget, "personal");
  return TRUE;
}

void
cpt_method_picker_present (CptSubrecordRow *row, CptAccount *account)
{
  CptSearchList *search = cpt_search_list_new (_ ("Name or id"));
  CptRecordList *list = cpt_search_list_get_list (search);
  g_autoptr (CptRecord) other = g_object_new (CPT_TYPE_ACCOUNT_REFERENCE, NULL);
  Picking *picking = g_new (Picking, 1);

  *picking = (Picking){ search, g_strdup (cpt_account_get_customer (account)),
                        g_list_store_new (CPT_TYPE_ACCOUNT_REFERENCE) };
  cpt_account_collect_methods (account, picking->customer, picking->methods);
  if (picking->customer != NULL)
    cpt_accounts_find_by_party_async (cpt_widget_get_client (row, CPT_SERVICE_ACCOUNTS), picking->customer,
                                      cpt_cancellable_renew (&picking->reading), found_cb, picking);
  g_object_set (list, "title", _ ("Payment method"), "empty-title", _ ("No known payment method"),
                "empty-description", _ ("Those of the owner’s accounts are listed here."), NULL);
  cpt_record_list_add_column (list, CPT_TYPE_ACCOUNT_REFERENCE, "name", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (list, CPT_TYPE_ACCOUNT_REFERENCE, "id", NULL, CPT_COLUMN_EXPAND);
  cpt_widget_walk (GTK_WIDGET (list), mask_rows, NULL);
  cpt_search_list_set_fallback (search, _ ("Type another…"), other);
  cpt_search_list_keep_fallback (search);
  g_signal_connect_swapped (search, "search", G_CALLBACK (search_cb), picking);
  g_signal_connect_swapped (search, "destroy", G_CALLBACK (picking_free), picking);
  cpt_search_list_search (search);
  g_signal_connect_object (cpt_record_picker_present (row, _ ("Payment method"), GTK_WIDGET (search)),
                           "picked", G_CALLBACK (picked_cb), row, G_CONNECT_SWAPPED);
}
