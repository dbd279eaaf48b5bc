#include "services/cpt-basis.h"

#include "record/cpt-record-json.h"

char *
cpt_basis_new (gpointer record, const char *const *names)
{
  g_autoptr (CptRecord) part = g_object_new (G_OBJECT_TYPE (record), NULL);

  for (; *names != NULL; names++)
    if (cpt_record_has (record, *names))
      cpt_record_set_value (part, *names, cpt_record_get_value (record, *names));

  g_autoptr (JsonNode) saved = cpt_record_save (part);
  return cpt_json_print (saved);
}
