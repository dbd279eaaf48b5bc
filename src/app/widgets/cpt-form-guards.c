/* What keeps an open form from being doubled, or from losing its page. See cpt-form.h. */

#include <glib/gi18n.h>

#include "app/widgets/cpt-open-forms.h"
#include "app/widgets/cpt-widgets.h"

#define CLAIM "form-claim"

/* Returns: (transfer none) (nullable) */
static GtkWindow *
find_keeper (const char *key)
{
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  for (guint i = 0; i < dialogs->len; i++)
    if (CPT_IS_FORM (dialogs->pdata[i]) && gtk_widget_get_visible (dialogs->pdata[i]) &&
        g_strcmp0 (g_object_get_data (dialogs->pdata[i], CLAIM), key) == 0)
      return dialogs->pdata[i];
  return NULL;
}

static gboolean
give_way_cb (gpointer self)
{
  gtk_window_destroy (self);
  return G_SOURCE_REMOVE;
}

gboolean
cpt_form_claim (CptForm *self, const char *key)
{
  GtkWindow *keeper = find_keeper (key);

  if (keeper == NULL || keeper == GTK_WINDOW (self))
    {
      g_object_set_data_full (G_OBJECT (self), CLAIM, g_strdup (key), g_free);
      return TRUE;
    }
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  g_idle_add_full (G_PRIORITY_HIGH, give_way_cb, g_object_ref (self), g_object_unref);
  cpt_form_call_back (keeper, _ ("This form was already open. Finish or cancel it before starting another."));
  return FALSE;
}

gboolean
cpt_form_hold_back_closing (GtkWidget *container)
{
  GtkWindow *form = cpt_open_forms_find_from (container);

  if (form != NULL)
    cpt_form_call_back (form, _ ("Finish or cancel this form before closing the page that it came from."));
  return form != NULL;
}

CptForm *
cpt_form_find_unsent (void)
{
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  for (guint i = 0; i < dialogs->len; i++)
    if (CPT_IS_FORM (dialogs->pdata[i]) && gtk_widget_get_visible (dialogs->pdata[i]) &&
        cpt_form_has_unsent_input (dialogs->pdata[i]))
      return dialogs->pdata[i];
  return NULL;
}
