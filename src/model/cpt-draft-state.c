/* A draft from and to storage. */

#include "model/cpt-draft-private.h"
#include "model/cpt-record-json.h"
#include "model/cpt-record-private.h"

JsonNode *
cpt_draft_save (CptDraft *self)
{
  CptRecord *record = cpt_draft_get_record (self);
  g_autoptr (CptRecord) changes = g_object_new (G_OBJECT_TYPE (record), NULL);
  JsonNode *saved = cpt_json_new_object (), *typed = cpt_json_new_object ();

  FOR_EACH_FIELD (field, record)
    {
      if (!cpt_draft_is_writable (self, field->name) || (field->flags & CPT_FIELD_SECRET) ||
          !cpt_draft_is_changed (self, field->name))
        continue;
      /* Null stands for a value that was chosen rather than typed. */
      cpt_json_set_string (typed, field->name, cpt_draft_peek_typed (self, field->name));
      cpt_record_set_value (changes, field->name, cpt_record_get_value (record, field->name));
    }
  cpt_json_set (saved, "typed", typed);
  cpt_json_set (saved, "values", cpt_record_save (changes));
  return saved;
}

void
cpt_draft_restore (CptDraft *self, JsonNode *saved)
{
  CptRecord *record = cpt_draft_get_record (self);
  g_autoptr (CptRecord) changes = cpt_record_restore (G_OBJECT_TYPE (record), cpt_json_get (saved, "values"));
  JsonNode *typed = cpt_json_get (saved, "typed");

  if (typed == NULL || !JSON_NODE_HOLDS_OBJECT (typed))
    return;
  FOR_EACH_FIELD (field, record)
    {
      const char *text = cpt_json_get_string (typed, field->name);

      if (text != NULL)
        cpt_draft_set_text (self, field->name, text);
      else if (json_object_has_member (json_node_get_object (typed), field->name))
        cpt_record_set_value (record, field->name, cpt_record_get_value (changes, field->name));
    }
}
