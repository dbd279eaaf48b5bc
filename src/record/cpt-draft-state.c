/* A draft from and to storage. */

#include "record/cpt-draft-private.h"
#include "record/cpt-record-json.h"

gboolean
cpt_draft_has_input (CptDraft *self)
{
  for (CptDraft *draft = self; draft != NULL; draft = cpt_draft_get_part (draft))
    if (cpt_draft_is_modified (draft))
      return TRUE;
  return FALSE;
}

static JsonNode *
save_part (CptDraft *self)
{
  CptDraft *part = cpt_draft_get_part (self);
  JsonNode *saved = cpt_draft_save (part);

  cpt_json_set_string (saved, "field", cpt_draft_get_part_name (self));
  if (cpt_draft_get_original (part) != NULL)
    cpt_json_set (saved, "item", cpt_record_save (cpt_draft_get_original (part)));
  return saved;
}

static void
restore_part (CptDraft *self, const CptField *field, JsonNode *saved)
{
  JsonNode *original = cpt_json_get (saved, "item");
  g_autoptr (CptRecord) item = original != NULL ? cpt_record_restore (field->record_type (), original) : NULL;

  cpt_draft_open_part (self, field->name, item);
  cpt_draft_restore (cpt_draft_get_part (self), saved);
}

JsonNode *
cpt_draft_save (CptDraft *self)
{
  CptRecord *record = cpt_draft_get_record (self);
  g_autoptr (CptRecord) changes = g_object_new (G_OBJECT_TYPE (record), NULL);
  JsonNode *saved = cpt_json_new_object (), *typed = cpt_json_new_object ();

  CPT_FOR_EACH_FIELD (field, record)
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
  if (cpt_draft_has_input (cpt_draft_get_part (self)))
    cpt_json_set (saved, "part", save_part (self));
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
  CPT_FOR_EACH_FIELD (field, record)
    {
      const char *text = cpt_json_get_string (typed, field->name);

      if (text != NULL)
        cpt_draft_set_text (self, field->name, text);
      else if (json_object_has_member (json_node_get_object (typed), field->name))
        cpt_record_set_value (record, field->name, cpt_record_get_value (changes, field->name));
      if (field->record_type != NULL && cpt_draft_get_part (self) == NULL &&
          g_strcmp0 (cpt_json_get_string (saved, "part/field"), field->name) == 0)
        restore_part (self, field, cpt_json_get (saved, "part"));
    }
}
