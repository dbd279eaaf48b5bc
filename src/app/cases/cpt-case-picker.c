#include "app/cases/cpt-case-picker.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-search-list.h"
#include "features/cases/cpt-cases.h"

static void
search_cb (CptSearchList *list, const char *text, gpointer start)
{
  g_autoptr (CptCaseQuery) query =
      g_object_new (CPT_TYPE_CASE_QUERY, "text", text, "user-id",
                    *text == '\0' ? cpt_record_get_text (start, "user-id") : NULL, NULL);
  g_autoptr (CptPagedList) cases = cpt_cases_list (cpt_widget_get_desk (list), query);

  cpt_search_list_set_rows (list, G_LIST_MODEL (cases));
}

static void
linked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWindow) window = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) changed = cpt_cases_change_finish (result, &error);

  if (changed == NULL)
    {
      cpt_show_error (window, _ ("The link is not confirmed"), error);
      return;
    }

  g_autofree char *text = g_strdup_printf (_ ("Added to case %s"), cpt_record_get_text (changed, "id"));
  cpt_toast (window, text);
}

static void
picked_cb (CptRecordPicker *picker, CptRecord *picked, gpointer start)
{
  g_autoptr (CptCaseLink) link = g_list_model_get_item (cpt_record_get_list (start, "links"), 0);

  cpt_cases_change_async (cpt_widget_get_desk (picker), cpt_record_get_text (picked, "id"),
                          &(CptCaseChange){ CPT_CASE_ADD_LINK, .record = link }, linked_cb,
                          g_object_ref (cpt_widget_get_main_window (picker)));
}

void
cpt_case_picker_present (gpointer parent, CptFullCase *start)
{
  CptSearchList *list = cpt_search_list_new (_ ("Reference, subject or customer"));
  CptRecordList *rows = cpt_search_list_get_list (list);

  g_object_set (rows, "title", _ ("Cases"), "empty-icon", "comptoir-cases-symbolic", "empty-title",
                _ ("No open case"), NULL);
  if (cpt_record_has (start, "user-id"))
    g_object_set (rows, "empty-title", _ ("This customer has no open case"), "empty-description",
                  _ ("Type to search among all the open cases."), NULL);
  cpt_record_list_add_column (rows, CPT_TYPE_CASE, "title", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (rows, CPT_TYPE_CASE, "customer", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (rows, CPT_TYPE_CASE, "id", NULL, CPT_COLUMN_PLAIN);

  CptRecordPicker *picker = cpt_record_picker_present (parent, _ ("Add to a case"), GTK_WIDGET (list));
  cpt_dialog_set_desk (picker, cpt_widget_get_desk (parent));
  g_object_set_data_full (G_OBJECT (picker), "start", g_object_ref (start), g_object_unref);
  g_signal_connect_object (list, "search", G_CALLBACK (search_cb), start, 0);
  g_signal_connect (picker, "picked", G_CALLBACK (picked_cb), start);
  cpt_search_list_search (list);
}
