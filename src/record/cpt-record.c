#include "record/cpt-record-private.h"

#include "core/cpt-text.h"

typedef struct
{
  GValue value; /* of no type until it is set */
  char *unreadable;
} Slot;

typedef struct
{
  Slot *slots;
  JsonNode *source;
  guint changing;
} CptRecordPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CptRecord, cpt_record, G_TYPE_OBJECT)

static CptRecordPrivate *
get_private (gpointer self)
{
  return cpt_record_get_instance_private (self);
}

static guint
get_index (gpointer self, const CptField *field)
{
  return field - CPT_RECORD_GET_CLASS (self)->fields;
}

static Slot *
get_slot (gpointer self, const CptField *field)
{
  CptRecordPrivate *priv = get_private (self);

  if (priv->slots == NULL)
    priv->slots = g_new0 (Slot, CPT_RECORD_GET_CLASS (self)->n_fields);
  return &priv->slots[get_index (self, field)];
}

GListModel *
cpt_record_get_list (gpointer self, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), NULL);

  const CptField *field = cpt_record_get_field (self, name);
  GValue *value = &get_slot (self, field)->value;

  if (!G_IS_VALUE (value))
    g_value_take_object (g_value_init (value, G_TYPE_LIST_MODEL), g_list_store_new (field->record_type ()));
  return g_value_get_object (value);
}

const GValue *
cpt_record_get_value (gpointer self, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), NULL);

  const CptField *field = cpt_record_get_field (self, name);
  const GValue *value = &get_slot (self, field)->value;

  if (G_VALUE_TYPE (value) == G_TYPE_INVALID)
    return NULL;
  return field->kind != CPT_FIELD_LIST || g_list_model_get_n_items (g_value_get_object (value)) > 0 ? value
                                                                                                    : NULL;
}

gboolean
cpt_record_has (gpointer self, const char *name)
{
  return cpt_record_get_value (self, name) != NULL;
}

const char *
cpt_record_get_text (gpointer self, const char *name)
{
  const GValue *value = cpt_record_get_value (self, name);

  return value != NULL ? g_value_get_string (value) : NULL;
}

gint64
cpt_record_get_int (gpointer self, const char *name)
{
  const GValue *value = cpt_record_get_value (self, name);

  return value != NULL ? g_value_get_int64 (value) : 0;
}

gboolean
cpt_record_get_boolean (gpointer self, const char *name)
{
  const GValue *value = cpt_record_get_value (self, name);

  return value != NULL && g_value_get_boolean (value);
}

CptDate
cpt_record_get_date (gpointer self, const char *name)
{
  const GValue *value = cpt_record_get_value (self, name);

  return value != NULL ? g_value_get_uint (value) : 0;
}

static gpointer
get_pointer (gpointer self, const char *name, CptFieldKind kind)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), NULL);

  const GValue *value = cpt_record_get_value (self, name);

  g_return_val_if_fail (cpt_record_get_field (self, name)->kind == kind, NULL);
  return value != NULL ? g_value_peek_pointer (value) : NULL;
}

const CptMoney *
cpt_record_get_money (gpointer self, const char *name)
{
  return get_pointer (self, name, CPT_FIELD_MONEY);
}

GDateTime *
cpt_record_get_instant (gpointer self, const char *name)
{
  return get_pointer (self, name, CPT_FIELD_INSTANT);
}

gpointer
cpt_record_get_record (gpointer self, const char *name)
{
  return get_pointer (self, name, CPT_FIELD_RECORD);
}

gboolean
cpt_record_is (gpointer self, const char *name, const char *text)
{
  return g_strcmp0 (cpt_record_get_text (self, name), text) == 0;
}

guint
cpt_record_get_choice (gpointer self, const char *name)
{
  const CptChoice *choices = cpt_record_get_field (self, name)->choices;
  const char *word = cpt_record_get_text (self, name);
  guint index = 0;

  while (choices[index].word != NULL && g_strcmp0 (choices[index].word, word) != 0)
    index++;
  return word != NULL ? index : index + 1;
}

const char *
cpt_record_get_unreadable (gpointer self, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), NULL);

  return get_slot (self, cpt_record_get_field (self, name))->unreadable;
}

JsonNode *
cpt_record_get_source (gpointer self)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), NULL);

  return get_private (self)->source;
}

const char *
cpt_record_get_currency (CptRecord *self, const CptField *field)
{
  const char *named =
      field->currency_field != NULL ? cpt_record_get_text (self, field->currency_field) : NULL;

  return named != NULL ? named : "EUR";
}

static gboolean
lists_equal (GListModel *a, GListModel *b)
{
  guint n_items = g_list_model_get_n_items (a);

  if (n_items != g_list_model_get_n_items (b))
    return FALSE;
  for (guint i = 0; i < n_items; i++)
    {
      g_autoptr (CptRecord) left = g_list_model_get_item (a, i);
      g_autoptr (CptRecord) right = g_list_model_get_item (b, i);

      if (!cpt_record_equal (left, right))
        return FALSE;
    }
  return TRUE;
}

static gboolean
values_equal (const CptField *field, const GValue *a, const GValue *b)
{
  if (a == NULL || b == NULL)
    return a == b;

  switch (field->kind)
    {
    case CPT_FIELD_INTEGER:
      return g_value_get_int64 (a) == g_value_get_int64 (b);
    case CPT_FIELD_BOOLEAN:
      return g_value_get_boolean (a) == g_value_get_boolean (b);
    case CPT_FIELD_MONEY:
      return cpt_money_equal (g_value_get_boxed (a), g_value_get_boxed (b));
    case CPT_FIELD_DATE:
      return g_value_get_uint (a) == g_value_get_uint (b);
    case CPT_FIELD_INSTANT:
      return g_date_time_equal (g_value_get_boxed (a), g_value_get_boxed (b));
    case CPT_FIELD_RECORD:
      return cpt_record_equal (g_value_get_object (a), g_value_get_object (b));
    case CPT_FIELD_LIST:
      return lists_equal (g_value_get_object (a), g_value_get_object (b));
    default:
      return g_str_equal (g_value_get_string (a), g_value_get_string (b));
    }
}

static gboolean
means_unset (const CptField *field, const GValue *value)
{
  if (value == NULL)
    return TRUE;
  if (cpt_field_holds_string (field))
    return cpt_text_is_empty (g_value_get_string (value));
  if (field->kind == CPT_FIELD_DATE)
    return g_value_get_uint (value) == 0;
  if (!g_value_fits_pointer (value))
    return FALSE;
  return g_value_peek_pointer (value) == NULL ||
         (field->kind == CPT_FIELD_LIST && g_list_model_get_n_items (g_value_get_object (value)) == 0);
}

GPtrArray *
cpt_record_list_to_array (GListModel *items)
{
  guint n_items = items != NULL ? g_list_model_get_n_items (items) : 0;
  GPtrArray *records = g_ptr_array_new_full (n_items, g_object_unref);

  for (guint i = 0; i < n_items; i++)
    g_ptr_array_add (records, g_list_model_get_item (items, i));
  return records;
}

static void
replace_items (GListModel *list, GListModel *items)
{
  g_autoptr (GPtrArray) taken = cpt_record_list_to_array (items);

  g_list_store_splice (G_LIST_STORE (list), 0, g_list_model_get_n_items (list), taken->pdata, taken->len);
}

static void
notify_field (CptRecord *self, const CptField *field)
{
  g_object_notify_by_pspec (G_OBJECT (self),
                            CPT_RECORD_GET_CLASS (self)->properties[get_index (self, field)]);
}

void
cpt_record_begin_changes (CptRecord *self)
{
  if (get_private (self)->changing++ == 0)
    g_object_freeze_notify (G_OBJECT (self));
}

void
cpt_record_end_changes (CptRecord *self)
{
  const CptRecordClass *klass = CPT_RECORD_GET_CLASS (self);
  CptRecordPrivate *priv = get_private (self);

  for (guint i = 0; priv->changing == 1 && i < klass->n_fields; i++)
    if (klass->fields[i].compute != NULL)
      {
        g_autofree char *text = klass->fields[i].compute (self);

        cpt_record_set_text (self, klass->fields[i].name, text);
      }
  if (--priv->changing == 0)
    g_object_thaw_notify (G_OBJECT (self));
}

void
cpt_record_set_value (gpointer self, const char *name, const GValue *value)
{
  g_return_if_fail (CPT_IS_RECORD (self));

  const CptField *field = cpt_record_get_field (self, name);
  Slot *slot = get_slot (self, field);
  gboolean was_unreadable = slot->unreadable != NULL;

  if (means_unset (field, value))
    value = NULL;
  g_clear_pointer (&slot->unreadable, g_free);

  /* An equal sub-record may still differ in its unknown members, so it is taken all the same. */
  gboolean changed = was_unreadable || !values_equal (field, cpt_record_get_value (self, name), value);
  if (!changed && (value == NULL || field->kind != CPT_FIELD_RECORD))
    return;

  cpt_record_begin_changes (self);
  if (field->kind == CPT_FIELD_LIST)
    replace_items (cpt_record_get_list (self, name), value != NULL ? g_value_get_object (value) : NULL);
  else if (value != &slot->value)
    {
      g_value_unset (&slot->value);
      if (value != NULL)
        g_value_copy (value, g_value_init (&slot->value, cpt_field_get_value_type (field)));
    }
  if (changed)
    notify_field (self, field);
  cpt_record_end_changes (self);
}

void
cpt_record_set_text (gpointer self, const char *name, const char *text)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_set_string (g_value_init (&value, G_TYPE_STRING), text);
  cpt_record_set_value (self, name, &value);
}

void
cpt_record_set_int (gpointer self, const char *name, gint64 number)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_set_int64 (g_value_init (&value, G_TYPE_INT64), number);
  cpt_record_set_value (self, name, &value);
}

void
cpt_record_set_boolean (gpointer self, const char *name, gboolean truth)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_set_boolean (g_value_init (&value, G_TYPE_BOOLEAN), truth);
  cpt_record_set_value (self, name, &value);
}

void
cpt_record_set_money (gpointer self, const char *name, const CptMoney *money)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_set_boxed (g_value_init (&value, CPT_TYPE_MONEY), money);
  cpt_record_set_value (self, name, &value);
}

void
cpt_record_set_date (gpointer self, const char *name, CptDate date)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_set_uint (g_value_init (&value, G_TYPE_UINT), date);
  cpt_record_set_value (self, name, &value);
}

void
cpt_record_set_instant (gpointer self, const char *name, GDateTime *instant)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_set_boxed (g_value_init (&value, G_TYPE_DATE_TIME), instant);
  cpt_record_set_value (self, name, &value);
}

static void
set_object (gpointer self, const char *name, gpointer object)
{
  g_return_if_fail (CPT_IS_RECORD (self));

  g_auto (GValue) value = G_VALUE_INIT;

  g_value_set_object (g_value_init (&value, cpt_field_get_value_type (cpt_record_get_field (self, name))),
                      object);
  cpt_record_set_value (self, name, &value);
}

void
cpt_record_set_record (gpointer self, const char *name, gpointer record)
{
  set_object (self, name, record);
}

void
cpt_record_set_list (gpointer self, const char *name, GListModel *items)
{
  set_object (self, name, items);
}

void
cpt_record_append (gpointer self, const char *name, gpointer item)
{
  g_return_if_fail (CPT_IS_RECORD (self));

  cpt_record_begin_changes (self);
  g_list_store_append (G_LIST_STORE (cpt_record_get_list (self, name)), item);
  notify_field (self, cpt_record_get_field (self, name));
  cpt_record_end_changes (self);
}

void
cpt_record_set_unreadable (CptRecord *self, const CptField *field, const char *text)
{
  if (g_strcmp0 (get_slot (self, field)->unreadable, text) == 0)
    return;
  cpt_record_begin_changes (self);
  cpt_record_set_value (self, field->name, NULL);
  get_slot (self, field)->unreadable = g_strdup (text);
  notify_field (self, field);
  cpt_record_end_changes (self);
}

void
cpt_record_set_source (CptRecord *self, JsonNode *source)
{
  g_autoptr (JsonNode) earlier = g_steal_pointer (&get_private (self)->source);

  get_private (self)->source = source != NULL ? json_node_ref (source) : NULL;
}

void
cpt_record_copy_field (gpointer self, gpointer other, const CptField *field)
{
  const char *unreadable = get_slot (other, field)->unreadable;

  if (unreadable != NULL)
    cpt_record_set_unreadable (self, field, unreadable);
  else
    cpt_record_set_value (self, field->name, cpt_record_get_value (other, field->name));
}

void
cpt_record_update (gpointer self, gpointer other)
{
  g_return_if_fail (CPT_IS_RECORD (self));
  g_return_if_fail (CPT_IS_RECORD (other));
  g_return_if_fail (G_OBJECT_TYPE (self) == G_OBJECT_TYPE (other));

  cpt_record_begin_changes (self);
  cpt_record_set_source (self, cpt_record_get_source (other));
  CPT_FOR_EACH_FIELD (field, self)
    cpt_record_copy_field (self, other, field);
  cpt_record_end_changes (self);
}

gpointer
cpt_record_copy (gpointer self)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), NULL);

  CptRecord *copy = g_object_new (G_OBJECT_TYPE (self), NULL);

  cpt_record_update (copy, self);
  return copy;
}

gboolean
cpt_record_field_equal (gpointer a, gpointer b, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (a), FALSE);
  g_return_val_if_fail (CPT_IS_RECORD (b), FALSE);

  return values_equal (cpt_record_get_field (a, name), cpt_record_get_value (a, name),
                       cpt_record_get_value (b, name)) &&
         g_strcmp0 (cpt_record_get_unreadable (a, name), cpt_record_get_unreadable (b, name)) == 0;
}

gboolean
cpt_record_equal (gpointer a, gpointer b)
{
  if (a == b || a == NULL || b == NULL || G_OBJECT_TYPE (a) != G_OBJECT_TYPE (b))
    return a == b;

  CPT_FOR_EACH_FIELD (field, a)
    if (!cpt_record_field_equal (a, b, field->name))
      return FALSE;
  return TRUE;
}

static void
cpt_record_finalize (GObject *object)
{
  CptRecordPrivate *priv = get_private (object);

  for (guint i = 0; priv->slots != NULL && i < CPT_RECORD_GET_CLASS (object)->n_fields; i++)
    {
      g_value_unset (&priv->slots[i].value);
      g_free (priv->slots[i].unreadable);
    }
  g_free (priv->slots);
  g_clear_pointer (&priv->source, json_node_unref);
  G_OBJECT_CLASS (cpt_record_parent_class)->finalize (object);
}

static void
cpt_record_class_init (CptRecordClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_record_finalize;
}

static void
cpt_record_init (CptRecord *self)
{
}
