/* A record type's table, and the GObject properties that come from it. */

#include "record/cpt-record.h"

/* Record classes are never unloaded, so the first reference is kept. */
static CptRecordClass *
get_class (GType type)
{
  CptRecordClass *klass = g_type_class_peek (type);

  return klass != NULL ? klass : g_type_class_ref (type);
}

const CptField *
cpt_record_type_get_fields (GType type, guint *n_fields)
{
  *n_fields = get_class (type)->n_fields;
  return get_class (type)->fields;
}

const CptField *
cpt_record_type_find_field (GType type, const char *name)
{
  return g_hash_table_lookup (get_class (type)->fields_by_name, name);
}

const CptField *
cpt_record_get_field (gpointer self, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), NULL);

  const CptField *field = g_hash_table_lookup (CPT_RECORD_GET_CLASS (self)->fields_by_name, name);
  if (field == NULL)
    g_error ("%s has no field '%s'", G_OBJECT_TYPE_NAME (self), name);
  return field;
}

static void
cpt_record_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const GValue *held = cpt_record_get_value (object, pspec->name);

  if (cpt_record_get_field (object, pspec->name)->kind == CPT_FIELD_LIST)
    g_value_set_object (value, cpt_record_get_list (object, pspec->name));
  else if (held != NULL)
    g_value_copy (held, value);
}

static void
cpt_record_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  cpt_record_set_value (object, pspec->name, value);
}

static GParamSpec *
make_property (const CptField *field)
{
  GParamFlags flags = (field->compute != NULL ? G_PARAM_READABLE : G_PARAM_READWRITE) |
                      G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  GType type = cpt_field_get_value_type (field);

  if (type == G_TYPE_STRING)
    return g_param_spec_string (field->name, NULL, NULL, NULL, flags);
  if (type == G_TYPE_INT64)
    return g_param_spec_int64 (field->name, NULL, NULL, G_MININT64, G_MAXINT64, 0, flags);
  if (type == G_TYPE_BOOLEAN)
    return g_param_spec_boolean (field->name, NULL, NULL, FALSE, flags);
  if (type == G_TYPE_UINT)
    return g_param_spec_uint (field->name, NULL, NULL, 0, 99991231, 0, flags);
  if (G_TYPE_IS_BOXED (type))
    return g_param_spec_boxed (field->name, NULL, NULL, type, flags);
  return g_param_spec_object (field->name, NULL, NULL, type, flags);
}

void
cpt_record_class_install_fields (CptRecordClass *klass, const CptField *fields, guint n_fields)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  guint inherited = klass->n_fields, total = inherited + n_fields;
  CptField *all = g_new (CptField, total);
  GParamSpec **properties = g_new (GParamSpec *, total);

  object_class->get_property = cpt_record_get_property;
  object_class->set_property = cpt_record_set_property;
  klass->fields_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < total; i++)
    {
      all[i] = i < inherited ? klass->fields[i] : fields[i - inherited];
      properties[i] = i < inherited ? klass->properties[i] : make_property (&all[i]);
      if (i >= inherited)
        g_object_class_install_property (object_class, i + 1, properties[i]);
      g_hash_table_insert (klass->fields_by_name, (gpointer) all[i].name, &all[i]);
    }
  klass->fields = all;
  klass->properties = properties;
  klass->n_fields = total;
}
