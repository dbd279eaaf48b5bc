#include "app/shell/cpt-saved-windows.h"

#include "app/shell/cpt-second-window.h"
#include "app/shell/cpt-workspace.h"

#define KEY "windows"
#define DELAY_SECONDS 1

static CptTabs *
get_tabs (gpointer window)
{
  return cpt_workspace_get_tabs (cpt_workspace_get_for (window));
}

GVariant *
cpt_saved_windows_take (CptWindow *window)
{
  GVariantBuilder saved = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" CPT_TABS_STATE));
  g_autoptr (GPtrArray) others = cpt_second_windows_list ();

  if (cpt_window_get_desk (window) != NULL)
    g_variant_builder_add_value (&saved, cpt_tabs_save (get_tabs (window)));
  for (guint i = 0; i < others->len; i++)
    g_variant_builder_add_value (&saved, cpt_tabs_save (get_tabs (others->pdata[i])));
  return g_variant_ref_sink (g_variant_builder_end (&saved));
}

GVariant *
cpt_saved_windows_load (GSettings *settings)
{
  return g_settings_get_value (settings, KEY);
}

void
cpt_saved_windows_store (CptWindow *window)
{
  g_autoptr (GVariant) now = cpt_saved_windows_take (window);
  g_autoptr (GVariant) before = cpt_saved_windows_load (cpt_window_get_settings (window));

  if (!g_variant_equal (now, before))
    g_settings_set_value (cpt_window_get_settings (window), KEY, now);
}

static gboolean
store_cb (gpointer window)
{
  g_object_set_data (window, "is-storing", NULL);
  /* With no desk, one may be starting, or the window has closed. */
  if (cpt_window_get_desk (window) != NULL)
    cpt_saved_windows_store (window);
  return G_SOURCE_REMOVE;
}

void
cpt_saved_windows_store_soon (CptWindow *window)
{
  if (g_object_get_data (G_OBJECT (window), "is-storing") != NULL)
    return;

  g_autoptr (GSource) timer = g_timeout_source_new_seconds (DELAY_SECONDS);
  g_object_set_data (G_OBJECT (window), "is-storing", window);
  g_source_set_closure (timer, g_cclosure_new_object (G_CALLBACK (store_cb), G_OBJECT (window)));
  g_source_attach (timer, NULL);
}

void
cpt_saved_windows_restore (CptWindow *window, GVariant *saved, const char *location)
{
  for (gsize i = 0; i < g_variant_n_children (saved); i++)
    {
      g_autoptr (GVariant) tabs = g_variant_get_child_value (saved, i);

      if (i == 0)
        cpt_tabs_restore (get_tabs (window), tabs, location);
      else
        cpt_second_window_present (window, tabs);
    }
}
