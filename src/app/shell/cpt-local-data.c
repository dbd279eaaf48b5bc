#include "app/shell/cpt-local-data.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-erasure.h"

static void
expired_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_erasure_finish (result, &error))
    cpt_show_error (window, _ ("Old personal data was not erased"), error);
}

void
cpt_local_data_apply_retention (CptWindow *window, GSettings *settings)
{
  guint days = g_settings_get_uint (settings, "retention-days");

  if (days > 0 && cpt_window_get_desk (window) != NULL)
    cpt_erasure_expire_async (cpt_window_get_desk (window), days, expired_cb, g_object_ref (window));
}

static void
reopen_desk (CptWindow *window)
{
  if (cpt_desk_get_sandbox (cpt_window_get_desk (window)) == NULL)
    {
      cpt_window_reopen_desk (window, FALSE);
      return;
    }
  cpt_window_set_desk (window, NULL, "");
  cpt_window_switch_profile (window, CPT_SOURCE_SANDBOX);
}

static void
erased_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;
  gboolean is_erased = cpt_erasure_finish (result, &error);
  gboolean is_refused = g_error_matches (error, CPT_ERROR, CPT_ERROR_RIVAL) ||
                        g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT);
  CptDesk *desk = cpt_window_get_desk (window);

  if (desk == NULL)
    return;
  if (!is_refused && cpt_desk_get_db (desk) == CPT_DB (store))
    reopen_desk (window);
  if (is_erased)
    cpt_toast (window, _ ("Local data erased"));
  else
    cpt_show_error (window, is_refused ? _ ("Nothing was erased") : _ ("Not everything was erased"), error);
}

static void
erasure_answered_cb (GObject *preferences, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDesk) desk = user_data;
  GtkWindow *window = gtk_window_get_transient_for (GTK_WINDOW (preferences));

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || window == NULL)
    return;
  cpt_erasure_erase_all_async (desk, erased_cb, g_object_ref (window));
  gtk_window_destroy (GTK_WINDOW (preferences));
}

void
cpt_local_data_ask_to_erase (GtkWidget *button, CptDesk *desk)
{
  const CptQuestion question = {
    .heading = _ ("Erase this profile’s local data?"),
    .body = _ (
        "The journal, the statement library, followed payments and their reconciliation, notes, links to cardholders, drafts, saved filters and recent records are deleted from this computer for good. Export what you must keep first.\n\nThe profile, its secrets and all that the services hold are kept."),
    .accept = _ ("_Erase"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (desk),
    .to_type = cpt_record_get_text (cpt_desk_get_profile (desk), "name"),
  };

  cpt_ask_async (gtk_widget_get_root (button), &question, erasure_answered_cb, g_object_ref (desk));
}
