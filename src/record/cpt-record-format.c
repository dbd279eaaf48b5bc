/* A record's fields as an agent reads them and sorts by them. */

#include <string.h>

#include "core/cpt-language.h"
#include "core/cpt-text.h"
#include "record/cpt-record-private.h"

/* A sub-record is known by its "name" field, or else by its first. */
static char *
format_record (CptRecord *record)
{
  gboolean is_named =
      cpt_record_type_find_field (G_OBJECT_TYPE (record), "name") != NULL && cpt_record_has (record, "name");

  return cpt_record_format (record, is_named ? "name" : CPT_RECORD_GET_CLASS (record)->fields[0].name);
}

static char *
format_list (GListModel *list)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (list); i++)
    {
      g_autoptr (CptRecord) item = g_list_model_get_item (list, i);
      g_autofree char *name = format_record (item);

      g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", name);
    }
  return g_string_free (text, FALSE);
}

char *
cpt_record_format (gpointer self, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), g_strdup (""));

  const CptField *field = cpt_record_get_field (self, name);
  const char *unreadable = cpt_record_get_unreadable (self, name);

  if (field->flags & CPT_FIELD_SECRET)
    return g_strdup (cpt_record_has (self, name) ? "••••" : "");
  if (unreadable != NULL)
    return g_strdup_printf (_ ("Unreadable: “%s”"), unreadable);
  if (!cpt_record_has (self, name))
    return g_strdup ("");

  switch (field->kind)
    {
    case CPT_FIELD_COUNTRY:
      return cpt_country_name (cpt_record_get_text (self, name));
    case CPT_FIELD_CHOICE:
      return cpt_choice_format (field->choices, cpt_record_get_text (self, name));
    case CPT_FIELD_INTEGER:
      return field->flags & CPT_FIELD_IDENTIFIER ? cpt_field_to_typed (field, self)
                                                 : cpt_format_count (cpt_record_get_int (self, name));
    case CPT_FIELD_BOOLEAN:
      return g_strdup (cpt_record_get_boolean (self, name) ? _ ("Yes") : _ ("No"));
    case CPT_FIELD_MONEY:
      if (CPT_RECORD_GET_CLASS (self)->format_money != NULL)
        return CPT_RECORD_GET_CLASS (self)->format_money (self, field);
      return (field->flags & CPT_FIELD_SIGNED ? cpt_format_signed_money
                                              : cpt_format_money) (cpt_record_get_money (self, name));
    case CPT_FIELD_DATE:
      return cpt_format_date (cpt_record_get_date (self, name));
    case CPT_FIELD_INSTANT:
      return cpt_format_instant (cpt_record_get_instant (self, name));
    case CPT_FIELD_RECORD:
      return format_record (cpt_record_get_record (self, name));
    case CPT_FIELD_LIST:
      return format_list (cpt_record_get_list (self, name));
    default:
      return cpt_field_to_typed (field, self);
    }
}

char *
cpt_record_format_for_screen (gpointer self, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (self), g_strdup (""));

  g_autofree char *text = cpt_record_format (self, name);

  return cpt_record_get_field (self, name)->kind == CPT_FIELD_PHONE ? cpt_text_group_phone (text)
                                                                    : g_steal_pointer (&text);
}

static int
compare_numbers (gint64 a, gint64 b)
{
  return (a > b) - (a < b);
}

/* By currency, then by value: a statement file may state other decimals than the currency's. */
static int
compare_money (const CptMoney *a, const CptMoney *b)
{
  gint64 scale = 1;

  if (!g_str_equal (a->currency, b->currency))
    return compare_numbers (strcmp (a->currency, b->currency), 0);
  if (a->decimals < b->decimals)
    return -compare_money (b, a);
  for (guint i = b->decimals; i < a->decimals; i++)
    scale *= 10;
  return a->minor / scale != b->minor ? compare_numbers (a->minor / scale, b->minor)
                                      : compare_numbers (a->minor % scale, 0);
}

int
cpt_record_compare (gpointer a, gpointer b, const char *name)
{
  g_return_val_if_fail (CPT_IS_RECORD (a), 0);
  g_return_val_if_fail (CPT_IS_RECORD (b), 0);

  CptFieldKind kind = cpt_record_get_field (a, name)->kind;

  if (!cpt_record_has (a, name) || !cpt_record_has (b, name))
    return cpt_record_has (a, name) - cpt_record_has (b, name);
  if (kind == CPT_FIELD_INTEGER)
    return compare_numbers (cpt_record_get_int (a, name), cpt_record_get_int (b, name));
  if (kind == CPT_FIELD_DATE)
    return compare_numbers (cpt_record_get_date (a, name), cpt_record_get_date (b, name));
  if (kind == CPT_FIELD_INSTANT)
    return g_date_time_compare (cpt_record_get_instant (a, name), cpt_record_get_instant (b, name));
  if (kind == CPT_FIELD_MONEY)
    return compare_money (cpt_record_get_money (a, name), cpt_record_get_money (b, name));

  g_autofree char *left = cpt_record_format (a, name);
  g_autofree char *right = cpt_record_format (b, name);
  return cpt_collate (left, right);
}
