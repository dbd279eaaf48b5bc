#include "app/widgets/cpt-layout.h"

#define KEY "layout"

void
cpt_layout_init (GApplication *application, GSettings *settings)
{
  g_object_set_data_full (G_OBJECT (application), KEY, g_object_ref (settings), g_object_unref);
}

/* Returns: (transfer none) (nullable) */
static GSettings *
get_settings (void)
{
  GApplication *application = g_application_get_default ();

  return application != NULL ? g_object_get_data (G_OBJECT (application), KEY) : NULL;
}

int
cpt_layout_get (const char *owner, const char *name)
{
  if (owner == NULL || get_settings () == NULL)
    return 0;

  g_autoptr (GVariant) layout = g_settings_get_value (get_settings (), KEY);
  g_autofree char *path = g_strjoin ("/", owner, name, NULL);
  int value = 0;

  g_variant_lookup (layout, path, "i", &value);
  return value;
}

void
cpt_layout_set (const char *owner, const char *name, int value)
{
  if (owner == NULL || get_settings () == NULL || cpt_layout_get (owner, name) == value)
    return;

  g_autoptr (GVariant) layout = g_settings_get_value (get_settings (), KEY);
  g_autoptr (GVariantDict) changed = g_variant_dict_new (layout);
  g_autofree char *path = g_strjoin ("/", owner, name, NULL);

  if (value != 0)
    g_variant_dict_insert (changed, path, "i", value);
  else
    g_variant_dict_remove (changed, path);
  g_settings_set_value (get_settings (), KEY, g_variant_dict_end (changed));
}
