#include "model/cpt-record-json.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "model/cpt-record-private.h"

#define FOR_EACH_FIELD(field, record)                                                                        \
  for (const CptField *field = CPT_RECORD_GET_CLASS (record)->fields,                                        \
                      *end_ = field + CPT_RECORD_GET_CLASS (record)->n_fields;                               \
       field < end_; field++)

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

/* Returns: (transfer full) (nullable) */
static char *
get_sent_path (const CptField *field, CptDialect dialect)
{
  const char *spellings =
      dialect == CPT_DIALECT_ALTERNATE && field->alternate_path != NULL ? field->alternate_path : field->path;

  return spellings != NULL ? g_strndup (spellings, strcspn (spellings, "|")) : NULL;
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
  FOR_EACH_FIELD (field, self)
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
  g_autofree char *path = get_sent_path (field, dialect);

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

  FOR_EACH_FIELD (field, self)
    if (cpt_record_get_unreadable (self, field->name) == NULL)
      {
        g_autofree char *path = get_sent_path (field, dialect);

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

  FOR_EACH_FIELD (field, self)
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

  FOR_EACH_FIELD (field, self)
    {
      g_autofree char *other = get_sent_path (field, dialect);

      if ((field->flags & CPT_FIELD_WITH_SIBLINGS) && other != NULL &&
          strncmp (other, path, parent_length) == 0)
        put_field (patch, self, field, dialect);
    }
}

JsonNode *
cpt_record_to_patch (gpointer self, gpointer original, CptDialect dialect)
{
  JsonNode *patch = cpt_json_new_object ();

  FOR_EACH_FIELD (field, self)
    {
      g_autofree char *path = get_sent_path (field, dialect);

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

typedef JsonNode *(*RecordWriter) (gpointer record);

/* A field by its property's type rather than as the wire has it. */
static JsonNode *
write_property (CptRecord *self, const CptField *field, RecordWriter write_child)
{
  const CptField plain = { .name = field->name,
                           .kind = cpt_field_holds_string (field) ? CPT_FIELD_TEXT : field->kind };

  if (field->kind == CPT_FIELD_LIST)
    {
      GListModel *list = cpt_record_get_list (self, field->name);
      JsonNode *array = cpt_json_new_array ();

      for (guint i = 0; i < g_list_model_get_n_items (list); i++)
        {
          g_autoptr (CptRecord) item = g_list_model_get_item (list, i);

          cpt_json_add (array, write_child (item));
        }
      return array;
    }
  if (!cpt_record_has (self, field->name))
    return cpt_json_new_null ();
  if (field->kind == CPT_FIELD_RECORD)
    return write_child (cpt_record_get_record (self, field->name));
  if (field->kind != CPT_FIELD_MONEY)
    return cpt_field_write (&plain, self, CPT_DIALECT_MAIN);

  g_autofree char *decimal = cpt_money_to_decimal (cpt_record_get_money (self, field->name));
  return cpt_json_new_string (decimal);
}

static void
put_companion (JsonNode *object, const CptField *field, const char *suffix, const char *text)
{
  g_autofree char *name = g_strconcat (field->name, suffix, NULL);

  cpt_json_set_string (object, name, text);
}

static void
put_companions (JsonNode *object, CptRecord *self, const CptField *field)
{
  const CptMoney *money = field->kind == CPT_FIELD_MONEY ? cpt_record_get_money (self, field->name) : NULL;
  const char *unreadable = cpt_record_get_unreadable (self, field->name);

  if (unreadable != NULL)
    put_companion (object, field, "-unreadable", unreadable);
  if (money != NULL && cpt_json_get (object, "currency") == NULL)
    cpt_json_set_string (object, "currency", money->currency);
  if (money != NULL && ((field->flags & CPT_FIELD_WIRE_OBJECT) ||
                        g_strcmp0 (cpt_json_get_string (object, "currency"), money->currency) != 0))
    put_companion (object, field, "-currency", money->currency);
  if (field->flags & CPT_FIELD_NAMED)
    {
      g_autofree char *label = cpt_record_format (self, field->name);

      put_companion (object, field, "-name", *label != '\0' ? label : NULL);
    }
}

JsonNode *
cpt_record_to_public (gpointer self)
{
  JsonNode *object = cpt_json_new_object ();

  FOR_EACH_FIELD (field, self)
    if (!(field->flags & CPT_FIELD_SECRET))
      cpt_json_set (object, field->name, write_property (self, field, cpt_record_to_public));
  FOR_EACH_FIELD (field, self)
    if (!(field->flags & CPT_FIELD_SECRET))
      put_companions (object, self, field);
  return object;
}

static gboolean
holds_secret (GType type)
{
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (type, &n_fields);

  for (guint i = 0; i < n_fields; i++)
    if ((fields[i].flags & CPT_FIELD_SECRET) ||
        (fields[i].record_type != NULL && fields[i].record_type () != type &&
         holds_secret (fields[i].record_type ())))
      return TRUE;
  return FALSE;
}

JsonNode *
cpt_record_save (gpointer self)
{
  JsonNode *object = cpt_json_new_object ();

  FOR_EACH_FIELD (field, self)
    {
      if ((field->flags & CPT_FIELD_SECRET) || field->compute != NULL)
        continue;
      if (cpt_record_get_unreadable (self, field->name) != NULL)
        put_companion (object, field, "-unreadable", cpt_record_get_unreadable (self, field->name));
      if (!cpt_record_has (self, field->name))
        continue;
      cpt_json_set (object, field->name, write_property (self, field, cpt_record_save));
      if (field->kind == CPT_FIELD_MONEY)
        put_companion (object, field, "-currency", cpt_record_get_money (self, field->name)->currency);
    }
  if (cpt_record_get_source (self) != NULL && !holds_secret (G_OBJECT_TYPE (self)))
    cpt_json_set (object, "#source", cpt_json_copy (cpt_record_get_source (self)));
  return object;
}

static const char *
get_companion (JsonNode *object, const CptField *field, const char *suffix)
{
  g_autofree char *name = g_strconcat (field->name, suffix, NULL);

  return cpt_json_get_string (object, name);
}

static void
restore_field (CptRecord *self, const CptField *field, JsonNode *saved)
{
  JsonNode *node = cpt_json_get (saved, field->name);
  const char *currency =
      node != NULL && field->kind == CPT_FIELD_MONEY ? get_companion (saved, field, "-currency") : NULL;
  const char *unreadable = node == NULL ? get_companion (saved, field, "-unreadable") : NULL;
  CptMoney money;

  if (unreadable != NULL)
    cpt_record_set_unreadable (self, field, unreadable);
  else if (currency != NULL && cpt_json_get_string (node, NULL) != NULL &&
           cpt_money_from_decimal (cpt_json_get_string (node, NULL), currency, &money, NULL))
    cpt_record_set_money (self, field->name, &money);
  else if (field->record_type == NULL)
    cpt_field_read (field, self, node);
  else
    for (guint i = 0; i < cpt_json_get_length (node); i++)
      {
        g_autoptr (CptRecord) child = cpt_record_restore (field->record_type (), cpt_json_get_item (node, i));

        (field->kind == CPT_FIELD_LIST ? cpt_record_append : cpt_record_set_record) (self, field->name,
                                                                                     child);
      }
}

gpointer
cpt_record_restore (GType type, JsonNode *saved)
{
  CptRecord *self = g_object_new (type, NULL);

  cpt_record_begin_changes (self);
  cpt_record_set_source (self, cpt_json_get (saved, "#source"));
  FOR_EACH_FIELD (field, self)
    if (field->compute == NULL)
      restore_field (self, field, saved);
  cpt_record_end_changes (self);
  return self;
}
