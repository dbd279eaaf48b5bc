/* A dossier for a program to read. Its records are as --json prints them. */

#include "features/dossier/cpt-dossier-private.h"

#include "record/cpt-record-json.h"
#include "record/cpt-record-summary.h"

#define VERSION 1

/* Brings @object, the public form of @record, to what the person gets. */
static void
adjust (CptDossier *self, JsonNode *object, gpointer record)
{
  JsonObject *members = json_node_get_object (object);

  CPT_FOR_EACH_FIELD (field, record)
    {
      if (cpt_dossier_get_use (record, field) == CPT_MEMBER_DROPPED)
        json_object_remove_member (members, field->name);
      else if (field->record_type != NULL)
        {
          g_autoptr (GListModel) list = cpt_record_dup_children (record, field->name);
          g_autoptr (GPtrArray) children = cpt_record_list_to_array (list);

          for (guint i = 0; i < children->len; i++)
            adjust (self, cpt_json_get_item (json_object_get_member (members, field->name), i),
                    children->pdata[i]);
        }
    }
  if (cpt_dossier_get_path (self, record) != NULL)
    cpt_json_set_string (object, "file", cpt_dossier_get_path (self, record));
  if (cpt_dossier_get_extras (record) != NULL)
    cpt_json_set (object, "other", cpt_json_copy (cpt_dossier_get_extras (record)));
}

static void
add_notice (const char *id, const char *heading, const char *text, gpointer notice)
{
  cpt_json_set_string (notice, id, text);
}

static JsonNode *
make_head (CptDossier *self)
{
  JsonNode *head = cpt_json_new_object (), *notice = cpt_json_new_object ();
  JsonNode *sources = cpt_json_new_array (), *unasked = cpt_json_new_array ();
  g_autofree char *made_at = cpt_instant_to_iso (self->made_at);

  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    {
      g_autoptr (CptDossierSource) source = cpt_dossier_describe_part (self, part);

      cpt_json_add (sources, cpt_record_to_public (source));
    }
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    if (!cpt_profile_has_service (self->profile, service))
      cpt_json_add (unasked, cpt_json_new_string (cpt_service_get_name (service)));
  cpt_dossier_tell_notice (self, add_notice, notice);
  cpt_json_set_int (head, "version", VERSION);
  cpt_json_set_string (head, "user-id", self->person->id);
  cpt_json_set_string (head, "name", self->person->name);
  cpt_json_set_string (head, "institution", cpt_record_get_text (self->profile, "institution-name"));
  cpt_json_set_string (head, "made-at", made_at);
  cpt_json_set (head, "complete", cpt_json_new_boolean (cpt_dossier_check_complete (self, NULL)));
  cpt_json_set (head, "without-notes", cpt_json_new_boolean (self->without_notes));
  cpt_json_set (head, "erased", cpt_json_new_boolean (self->is_erased));
  cpt_json_set (head, "not-set-up", unasked);
  cpt_json_set (head, "notice", notice);
  cpt_json_set (head, "sources", sources);
  return head;
}

/* A record at a time and a line for each, so that a long history is never one tree. */
GBytes *
cpt_dossier_make_json (CptDossier *self, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (JsonNode) head = make_head (self);

  cpt_json_append (text, head);
  g_string_truncate (text, text->len - 1);
  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    {
      const GPtrArray *records = self->findings[part].records;

      g_string_append_printf (text, ",\n\"%s\":[", cpt_dossier_parts[part].id);
      for (guint i = 0; i < records->len; i++)
        {
          g_autoptr (JsonNode) object = cpt_record_to_public (records->pdata[i]);

          if (g_cancellable_set_error_if_cancelled (cpt_dossier_get_cancellable (self), error))
            return NULL;
          adjust (self, object, records->pdata[i]);
          g_string_append (text, i > 0 ? ",\n" : "\n");
          cpt_json_append (text, object);
        }
      g_string_append_c (text, ']');
    }
  g_string_append (text, "}\n");
  return g_string_free_to_bytes (g_steal_pointer (&text));
}
