#include "record/cpt-record-text.h"

#include "core/cpt-iban.h"
#include "core/cpt-language.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "record/cpt-record-summary.h"

#define USUAL_CURRENCY "EUR"

static char *
money_to_text (const CptMoney *money)
{
  g_autofree char *decimal = cpt_money_to_decimal (money);

  return g_strjoin (" ", decimal, g_str_equal (money->currency, USUAL_CURRENCY) ? NULL : money->currency,
                    NULL);
}

char *
cpt_record_dup_property_text (gpointer self, const char *name)
{
  const CptField *field = cpt_record_get_field (self, name);

  if (field->flags & CPT_FIELD_SECRET)
    return NULL;
  if (!cpt_record_has (self, name))
    return g_strdup (cpt_record_get_unreadable (self, name));
  if (field->record_type != NULL)
    return cpt_record_spell_out (self, name);
  if (field->kind == CPT_FIELD_MONEY)
    return money_to_text (cpt_record_get_money (self, name));
  if (field->kind == CPT_FIELD_BOOLEAN)
    return g_strdup (cpt_record_get_boolean (self, name) ? "true" : "false");

  g_autoptr (JsonNode) printed = cpt_record_to_public (self);
  return cpt_json_dup_text (printed, name);
}

/* Returns: (nullable) */
static char *
format_money (const char *text)
{
  g_auto (GStrv) parts = g_strsplit (text, " ", 2);
  CptMoney money;

  return parts[0] != NULL &&
                 cpt_money_from_decimal (parts[0], parts[1] != NULL ? parts[1] : USUAL_CURRENCY, &money, NULL)
             ? cpt_format_money (&money)
             : NULL;
}

/* Returns: (nullable) */
static char *
format_instant (const char *text)
{
  g_autoptr (GDateTime) instant = cpt_instant_from_iso (text);

  return instant != NULL ? cpt_format_instant (instant) : NULL;
}

/* Returns: (nullable): NULL when @text needs no formatting, or is no value of its kind. */
static char *
format_by_kind (const CptField *field, const char *text)
{
  switch (field->kind)
    {
    case CPT_FIELD_PHONE:
      return cpt_text_group_phone (text);
    case CPT_FIELD_IBAN:
      return cpt_iban_format (text);
    case CPT_FIELD_COUNTRY:
      return cpt_country_name (text);
    case CPT_FIELD_CHOICE:
      return cpt_choice_format (field->choices, text);
    case CPT_FIELD_BOOLEAN:
      return g_strdup (g_str_equal (text, "true")    ? _ ("Yes")
                       : g_str_equal (text, "false") ? _ ("No")
                                                     : NULL);
    case CPT_FIELD_MONEY:
      return format_money (text);
    case CPT_FIELD_DATE:
      return cpt_date_from_iso (text) != 0 ? cpt_format_date (cpt_date_from_iso (text)) : NULL;
    case CPT_FIELD_INSTANT:
      return format_instant (text);
    default:
      return NULL;
    }
}

char *
cpt_field_format_property_text (const CptField *field, const char *text)
{
  char *formatted = format_by_kind (field, text);

  return formatted != NULL ? formatted : g_strdup (text);
}

char *
cpt_compute_period (CptRecord *record)
{
  g_autofree char *from = cpt_record_format (record, "from");
  g_autofree char *to = cpt_record_format (record, "to");

  if (*to == '\0')
    return NULL;
  return *from == '\0' || g_str_equal (from, to) ? g_steal_pointer (&to)
                                                 : g_strdup_printf ("%s – %s", from, to);
}
