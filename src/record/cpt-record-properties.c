/* Records as JSON by property name: what --json prints, and what this desk stores. */

#include "record/cpt-record-json.h"
#include "record/cpt-record-private.h"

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

  /* cpt_json_set() would search all the members for another spelling of each name. */
  CPT_FOR_EACH_FIELD (field, self)
    if (!(field->flags & (CPT_FIELD_SECRET | CPT_FIELD_UNFOLDED)))
      json_object_set_member (json_node_get_object (object), field->name,
                              write_property (self, field, cpt_record_to_public));
  CPT_FOR_EACH_FIELD (field, self)
    if (!(field->flags & (CPT_FIELD_SECRET | CPT_FIELD_UNFOLDED)))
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

  CPT_FOR_EACH_FIELD (field, self)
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
  CPT_FOR_EACH_FIELD (field, self)
    if (field->compute == NULL)
      restore_field (self, field, saved);
  cpt_record_end_changes (self);
  return self;
}
