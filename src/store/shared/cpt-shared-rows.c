#include "store/shared/cpt-shared-rows.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

gboolean
cpt_sql_rows_take_any (JsonNode *rows)
{
  g_autoptr (JsonNode) taken = rows;

  return taken == NULL || cpt_json_get_length (taken) > 0;
}

GStrv
cpt_sql_rows_take_column (JsonNode *rows, const char *column)
{
  g_autoptr (JsonNode) taken = rows;
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

  for (guint i = 0; i < cpt_json_get_length (taken); i++)
    g_strv_builder_add (texts, cpt_json_get_string (cpt_json_get_item (taken, i), column));
  return taken != NULL ? g_strv_builder_end (texts) : NULL;
}

gboolean
cpt_sql_rows_check_written (JsonNode *rows, GError **error)
{
  g_autoptr (JsonNode) taken = rows;

  return taken != NULL &&
         (cpt_json_get_length (taken) > 0 ||
          cpt_fail (
              error, CPT_ERROR_CONFLICT,
              _ ("This was changed elsewhere in the meantime, so nothing was saved. Look at it again.")));
}
