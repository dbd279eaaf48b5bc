/* Records as the services spell them. */

#include "record/cpt-record-json.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "record/cpt-record-private.h"

static JsonNode *
find_spelling (JsonNode *object, const char *spellings)
{
  if (spellings == NULL || strchr (spellings, '|') == NULL)
    return spellings != NULL ? cpt_json_get (object, spellings) : NULL;

  g_auto (GStrv) paths = g_strsplit (spellings, "|", -1);
  for (guint i = 0; paths[i] != NULL; i++)
    {
      JsonNode *node = cpt_json_get (object, paths[i]);

      if (node != NULL)
        return node;
    }
  return NULL;
}

static JsonNode *
find_field (JsonNode *object, const CptField *field)
{
  JsonNode *node = find_spelling (object, field->path);

  return node != NULL ? node : find_spelling (object, field->alternate_path);
}

static void
remove_spellings (JsonNode *object, const char *spellings)
{
  g_auto (GStrv) paths = g_strsplit (spellings != NULL ? spellings : "", "|", -1);

  for (guint i = 0; paths[i] != NULL; i++)
    cpt_json_remove (object, paths[i]);
}

gboolean
cpt_record_mentions (gpointer self, const CptField *field)
{
  JsonNode *source = cpt_record_get_source (self);

  if (source == NULL || find_field (source, field) != NULL)
    return source != NULL;

  /* Reading takes a null for an absence, but removing does not. */
  g_autoptr (JsonNode) rest = cpt_json_copy (source);
  remove_spellings (rest, field->path);
  remove_spellings (rest, field->alternate_path);
  return !cpt_json_equal (rest, source);
}

gpointer
cpt_record_from_json (GType type, JsonNode *node, GError **error)
{
  JsonNode *object = cpt_json_get_length (node) == 1 ? cpt_json_get_item (node, 0) : NULL;

  if (object == NULL || !JSON_NODE_HOLDS_OBJECT (object))
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The reply does not hold the expected record."));
      return NULL;
    }

  CptRecord *self = g_object_new (type, NULL);
  const CptRecordClass *klass = CPT_RECORD_GET_CLASS (self);
  g_autoptr (JsonNode) source = klass->reshape != NULL ? cpt_json_copy (object) : json_node_ref (object);

  if (klass->reshape != NULL)
    klass->reshape (source);
  cpt_record_begin_changes (self);
  cpt_record_set_source (self, source);
  CPT_FOR_EACH_FIELD (field, self)
    if (field->compute == NULL)
      cpt_field_read (field, self, find_field (source, field));
  if (klass->loaded != NULL)
    klass->loaded (self, source);
  cpt_record_end_changes (self);
  return self;
}

GListModel *
cpt_record_list_from_json (GType type, JsonNode *node)
{
  GListStore *store = g_list_store_new (type);

  for (guint i = 0; i < cpt_json_get_length (node); i++)
    {
      g_autoptr (CptRecord) item = cpt_record_from_json (type, cpt_json_get_item (node, i), NULL);

      if (item != NULL)
        g_list_store_append (store, item);
    }
  return G_LIST_MODEL (store);
}

static void
put_field (JsonNode *object, CptRecord *self, const CptField *field, CptDialect dialect)
{
  g_autofree char *path = cpt_field_dup_path (field, dialect);

  if (path != NULL && cpt_record_has (self, field->name))
    cpt_json_set (object, path, cpt_field_write (field, self, dialect));
}

/* The object that held a cleared field goes too, once nothing is left in it. */
static void
prune_parent (JsonNode *object, const char *path)
{
  g_autofree char *parent = path != NULL && strchr (path, '/') != NULL ? g_path_get_dirname (path) : NULL;
  JsonNode *node = parent != NULL ? cpt_json_get (object, parent) : NULL;

  if (node != NULL && JSON_NODE_HOLDS_OBJECT (node) &&
      json_object_get_size (json_node_get_object (node)) == 0)
    cpt_json_remove (object, parent);
}

/* An open choice that was not changed goes back as the service spelled it. */
static void
keep_spelling (JsonNode *object, CptRecord *self, const CptField *field, const char *path)
{
  const char *received = cpt_json_get_string (find_field (cpt_record_get_source (self), field), NULL);
  const CptChoice *choice = (field->flags & CPT_FIELD_OPEN) && !(field->flags & CPT_FIELD_WIRE_NUMBER)
                                ? cpt_choice_find (field->choices, received)
                                : NULL;

  if (path != NULL && choice != NULL && cpt_record_is (self, field->name, choice->word))
    cpt_json_set_string (object, path, received);
}

JsonNode *
cpt_record_to_wire (gpointer self, CptDialect dialect)
{
  JsonNode *source = cpt_record_get_source (self);
  JsonNode *object = source != NULL ? cpt_json_copy (source) : cpt_json_new_object ();

  CPT_FOR_EACH_FIELD (field, self)
    if (cpt_record_get_unreadable (self, field->name) == NULL)
      {
        g_autofree char *path = cpt_field_dup_path (field, dialect);

        remove_spellings (object, field->path);
        remove_spellings (object, field->alternate_path);
        put_field (object, self, field, dialect);
        keep_spelling (object, self, field, path);
        prune_parent (object, path);
      }
  return object;
}

JsonNode *
cpt_record_to_body (gpointer self, CptFieldFlags when, CptDialect dialect)
{
  JsonNode *object = cpt_json_new_object ();

  CPT_FOR_EACH_FIELD (field, self)
    if (field->flags & when)
      put_field (object, self, field, dialect);
  return object;
}

/* A merge patch merges objects, so replacing one takes a null for each member that it loses. */
static void
clear_lost_members (JsonNode *replacement, JsonNode *earlier)
{
  JsonObjectIter iter;
  const char *name;
  JsonNode *value;

  if (!JSON_NODE_HOLDS_OBJECT (replacement) || !JSON_NODE_HOLDS_OBJECT (earlier))
    return;
  json_object_iter_init_ordered (&iter, json_node_get_object (earlier));
  while (json_object_iter_next_ordered (&iter, &name, &value))
    {
      JsonNode *kept = json_object_get_member (json_node_get_object (replacement), name);

      if (kept != NULL)
        clear_lost_members (kept, value);
      else
        json_object_set_null_member (json_node_get_object (replacement), name);
    }
}

static void
put_siblings (JsonNode *patch, CptRecord *self, const char *path, CptDialect dialect)
{
  gsize parent_length = strrchr (path, '/') - path + 1;

  CPT_FOR_EACH_FIELD (field, self)
    {
      g_autofree char *other = cpt_field_dup_path (field, dialect);

      if ((field->flags & CPT_FIELD_WITH_SIBLINGS) && other != NULL &&
          strncmp (other, path, parent_length) == 0)
        put_field (patch, self, field, dialect);
    }
}

JsonNode *
cpt_record_to_patch (gpointer self, gpointer original, CptDialect dialect)
{
  JsonNode *patch = cpt_json_new_object ();

  CPT_FOR_EACH_FIELD (field, self)
    {
      g_autofree char *path = cpt_field_dup_path (field, dialect);

      if (path == NULL || !(field->flags & CPT_FIELD_UPDATE) ||
          cpt_record_field_equal (self, original, field->name))
        continue;

      g_autoptr (JsonNode) earlier = cpt_field_write (field, original, dialect);
      JsonNode *value = cpt_field_write (field, self, dialect);
      clear_lost_members (value, earlier);
      cpt_json_set (patch, path, value);
      if (field->flags & CPT_FIELD_WITH_SIBLINGS)
        put_siblings (patch, self, path, dialect);
    }
  return patch;
}
