/* One field from and to JSON: read generously, sent strictly. */

#include <string.h>

#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "record/cpt-record-private.h"

static gboolean
read_money (const CptField *field, CptRecord *record, JsonNode *node)
{
  const char *currency = cpt_record_get_currency (record, field);
  JsonNode *value = cpt_json_get (node, "value");
  g_autofree char *text = cpt_json_dup_text (value != NULL ? value : node, NULL);
  CptMoney money;

  if (!cpt_text_is_empty (cpt_json_get_string (node, "unit")))
    currency = cpt_json_get_string (node, "unit");
  if (text == NULL || strlen (currency) != 3)
    return FALSE;
  money = cpt_money_make (0, currency);
  if (field->flags & CPT_FIELD_WIRE_CENTS
          ? !cpt_json_read_int (node, NULL, &money.minor)
          : !cpt_money_from_decimal (g_strstrip (text), currency, &money, NULL))
    return FALSE;
  cpt_record_set_money (record, field->name, &money);
  return TRUE;
}

static void
read_list (const CptField *field, CptRecord *record, JsonNode *node)
{
  g_autoptr (GListModel) items = cpt_record_list_from_json (field->record_type (), node);

  cpt_record_set_list (record, field->name, items);
}

static gboolean
read_scalar (const CptField *field, CptRecord *record, JsonNode *node, const char *text)
{
  g_autoptr (GDateTime) instant = NULL;
  const CptChoice *choice;
  gboolean truth;
  gint64 number;

  switch (field->kind)
    {
    case CPT_FIELD_INTEGER:
      if (cpt_json_read_int (node, NULL, &number))
        cpt_record_set_int (record, field->name, number);
      break;
    case CPT_FIELD_BOOLEAN:
      if (cpt_json_read_boolean (node, NULL, &truth))
        cpt_record_set_boolean (record, field->name, truth);
      break;
    case CPT_FIELD_DATE:
      cpt_record_set_date (record, field->name, cpt_date_from_iso (text));
      break;
    case CPT_FIELD_INSTANT:
      instant = cpt_instant_from_iso (text);
      cpt_record_set_instant (record, field->name, instant);
      break;
    case CPT_FIELD_CHOICE:
      choice = cpt_choice_find (field->choices, text);
      cpt_record_set_text (record, field->name, choice != NULL ? choice->word : text);
      break;
    default:
      cpt_record_set_text (record, field->name, text);
    }
  return cpt_record_has (record, field->name);
}

static gboolean
read_value (const CptField *field, CptRecord *record, JsonNode *node, const char *text)
{
  if (field->kind == CPT_FIELD_MONEY)
    return read_money (field, record, node);
  if (field->kind == CPT_FIELD_LIST)
    {
      read_list (field, record, node);
      return TRUE;
    }
  if (field->kind != CPT_FIELD_RECORD)
    return text != NULL && read_scalar (field, record, node, text);

  g_autoptr (CptRecord) child = cpt_record_from_json (field->record_type (), node, NULL);
  cpt_record_set_record (record, field->name, child);
  return child != NULL;
}

void
cpt_field_read (const CptField *field, CptRecord *record, JsonNode *node)
{
  g_autofree char *text = cpt_json_dup_text (node, NULL);

  if (node == NULL || (text != NULL && *text == '\0') || read_value (field, record, node, text))
    return;
  if (text == NULL)
    text = cpt_json_dup_text (node, "value");
  /* An object or array where a value belongs has nothing that could be shown. */
  cpt_record_set_unreadable (record, field, text != NULL ? text : "…");
}

static JsonNode *
write_money (const CptField *field, const CptMoney *money)
{
  if (field->flags & CPT_FIELD_WIRE_CENTS)
    return cpt_json_new_int (money->minor);

  g_autofree char *decimal = cpt_money_to_decimal (money);
  if (!(field->flags & CPT_FIELD_WIRE_OBJECT))
    return cpt_json_new_decimal (decimal);

  JsonNode *object = cpt_json_new_object ();
  cpt_json_set_string (object, "unit", money->currency);
  cpt_json_set (object, "value", cpt_json_new_decimal (decimal));
  return object;
}

static JsonNode *
write_list (GListModel *list, CptDialect dialect)
{
  JsonNode *array = cpt_json_new_array ();

  for (guint i = 0; i < g_list_model_get_n_items (list); i++)
    {
      g_autoptr (CptRecord) item = g_list_model_get_item (list, i);

      cpt_json_add (array, cpt_record_to_wire (item, dialect));
    }
  return array;
}

static char *
write_text (const CptField *field, CptRecord *record)
{
  if (field->kind == CPT_FIELD_INSTANT)
    return cpt_instant_to_iso (cpt_record_get_instant (record, field->name));
  if (field->kind == CPT_FIELD_CHOICE)
    return cpt_choice_to_wire (field->choices, cpt_record_get_text (record, field->name));
  if (field->kind != CPT_FIELD_DATE)
    return g_strdup (cpt_record_get_text (record, field->name));

  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (record, field->name));
  return g_strconcat (day, field->flags & CPT_FIELD_WIRE_MIDNIGHT ? "T00:00:00" : "", NULL);
}

JsonNode *
cpt_field_write (const CptField *field, CptRecord *record, CptDialect dialect)
{
  const char *name = field->name;
  gint64 number;

  if (field->kind == CPT_FIELD_LIST)
    return write_list (cpt_record_get_list (record, name), dialect);
  if (!cpt_record_has (record, name))
    return cpt_json_new_null ();
  if (field->kind == CPT_FIELD_INTEGER)
    return cpt_json_new_int (cpt_record_get_int (record, name));
  if (field->kind == CPT_FIELD_BOOLEAN)
    return cpt_json_new_boolean (cpt_record_get_boolean (record, name));
  if (field->kind == CPT_FIELD_MONEY)
    return write_money (field, cpt_record_get_money (record, name));
  if (field->kind == CPT_FIELD_RECORD)
    return cpt_record_to_wire (cpt_record_get_record (record, name), dialect);

  g_autofree char *text = write_text (field, record);
  if ((field->flags & CPT_FIELD_WIRE_NUMBER) &&
      g_ascii_string_to_signed (text, 10, G_MININT64, G_MAXINT64, &number, NULL))
    return cpt_json_new_int (number);
  return cpt_json_new_string (text);
}
