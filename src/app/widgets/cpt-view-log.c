#include "app/widgets/cpt-view-log.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-user.h"
#include "store/shared/cpt-journal-views.h"

void
cpt_widget_set_export_customer (gpointer widget, const char *user_id)
{
  g_object_set_data_full (widget, "export-customer", g_strdup (user_id), g_free);
}

char *
cpt_widget_dup_export_customer (gpointer widget)
{
  for (GtkWidget *outer = widget; outer != NULL; outer = gtk_widget_get_parent (outer))
    {
      const char *user_id = g_object_get_data (G_OBJECT (outer), "export-customer");
      gpointer record = CPT_IS_DETAIL (outer) ? cpt_detail_get_record (CPT_DETAIL (outer)) : NULL;

      if (user_id != NULL)
        return g_strdup (user_id);
      if (CPT_IS_USER (record))
        return g_strdup (cpt_record_get_text (record, "id"));
    }
  return NULL;
}

static void
logged_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_journal_add_view_finish (result, &error))
    cpt_show_error (widget, _ ("The export was made, but is not in the journal"), error);
}

void
cpt_export_log (gpointer widget, CptDesk *desk, CptExportSubject subject, const char *user_id)
{
  if (desk != NULL)
    cpt_journal_add_view_async (cpt_desk_get_journal (desk), CPT_VIEW_EXPORT, user_id,
                                cpt_export_subjects[subject].word, logged_cb, g_object_ref (widget));
}
