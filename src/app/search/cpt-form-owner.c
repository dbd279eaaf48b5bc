#include "app/search/cpt-form-owner.h"

#include "features/customer/cpt-record-owner.h"

#define OWNER "found-owner"

const char *
cpt_form_get_found_owner (CptForm *form)
{
  return g_object_get_data (G_OBJECT (form), OWNER);
}

/* After a failure, an erasure still finds the draft by its first subject. */
static void
found_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  char *user_id = cpt_record_find_owner_finish (result, NULL);

  g_object_set_data_full (G_OBJECT (form), OWNER, user_id, g_free);
  if (user_id != NULL && gtk_widget_get_visible (GTK_WIDGET (form)))
    cpt_form_set_subject (form, user_id);
}

void
cpt_form_keep_input_about (CptForm *form, const char *key, gpointer record)
{
  CptDesk *desk = cpt_form_get_desk (form);
  g_autofree char *subject = cpt_record_dup_subject (record);

  cpt_form_keep_input (form, key, subject);
  cpt_record_find_owner_async (desk, record, cpt_desk_get_cancellable (desk), found_cb, g_object_ref (form));
}
