/* One field from and to what an agent types. */

#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-language.h"
#include "core/cpt-text.h"
#include "record/cpt-record-private.h"

static const CptChoice *
find_typed_choice (const CptChoice *choices, const char *text)
{
  const CptChoice *found = cpt_choice_find (choices, text);
  g_autofree char *key = cpt_text_key (text);

  for (const CptChoice *choice = choices; found == NULL && choice->word != NULL; choice++)
    {
      g_autofree char *translated = cpt_text_key (cpt_translate (choice->label));
      g_autofree char *english = cpt_text_key (cpt_untranslated (choice->label));

      if (g_str_equal (key, translated) || g_str_equal (key, english))
        found = choice;
    }
  /* Other spellings are listed without accents or dots: "Sra." is found as "sra". */
  return found != NULL || *text == '-' ? found : cpt_choice_find (choices, key);
}

static char *
parse_choice (const CptField *field, const char *text, GError **error)
{
  const CptChoice *choice = find_typed_choice (field->choices, text);
  g_autoptr (GString) words = g_string_new (NULL);

  if (choice != NULL || (field->flags & CPT_FIELD_OPEN))
    return g_strdup (choice != NULL ? choice->word : text);
  for (choice = field->choices; choice->word != NULL; choice++)
    g_string_append_printf (words, "%s%s", words->len > 0 ? ", " : "", choice->word);
  cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not one of these: %s."), text, words->str);
  return NULL;
}

static char *
parse_string (const CptField *field, const char *text, GError **error)
{
  char *parsed;

  switch (field->kind)
    {
    case CPT_FIELD_IBAN:
      return cpt_iban_parse (text, error);
    case CPT_FIELD_CHOICE:
      return parse_choice (field, text, error);
    case CPT_FIELD_EMAIL:
      parsed = cpt_text_is_email (text) ? g_strdup (text) : NULL;
      if (parsed == NULL)
        cpt_fail (error, CPT_ERROR_INVALID, _ ("Type an e-mail address, such as name@example.org."));
      return parsed;
    case CPT_FIELD_PHONE:
      parsed = cpt_text_parse_phone (text);
      if (parsed == NULL)
        cpt_fail (error, CPT_ERROR_INVALID,
                  _ ("Type a phone number, such as 06 12 34 56 78 or +34 612 345 678."));
      return parsed;
    case CPT_FIELD_COUNTRY:
      parsed = g_strdup (cpt_country_parse (text));
      if (parsed == NULL)
        cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not a country name or code."), text);
      return parsed;
    default:
      return field->flags & CPT_FIELD_MULTILINE ? g_strdup (text) : g_strdelimit (g_strdup (text), "\n", ' ');
    }
}

static gboolean
parse_money (const CptField *field, CptRecord *record, const char *text, GError **error)
{
  const char *currency = cpt_record_get_currency (record, field);
  CptMoney money;

  if (!cpt_money_parse (text, currency, &money, error))
    return FALSE;
  if (!(field->flags & CPT_FIELD_WIRE_OBJECT) && g_ascii_strcasecmp (money.currency, currency) != 0)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This amount must be in %s."), currency);
  if (money.minor < 0 && !(field->flags & CPT_FIELD_SIGNED))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This amount cannot be negative."));
  cpt_record_set_money (record, field->name, &money);
  return TRUE;
}

static gboolean
parse_integer (const CptField *field, CptRecord *record, const char *text, GError **error)
{
  g_autofree char *digits = cpt_text_compact (text, NULL);
  gint64 number;

  if (!g_ascii_string_to_signed (digits, 10, G_MININT64, G_MAXINT64, &number, NULL))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Type a whole number."));
  cpt_record_set_int (record, field->name, number);
  return TRUE;
}

static gboolean
parse_boolean (const CptField *field, CptRecord *record, const char *text, GError **error)
{
  static const char *const yes[] = { "true", "yes", "1", "oui", "vrai", "si", "verdadero", NULL };
  static const char *const no[] = { "false", "no", "0", "non", "faux", "falso", NULL };
  g_autofree char *word = cpt_text_fold (text);

  if (!g_strv_contains (yes, word) && !g_strv_contains (no, word))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Answer yes or no."));
  cpt_record_set_boolean (record, field->name, g_strv_contains (yes, word));
  return TRUE;
}

/* A day, in the desk's zone, that a time may follow; or ISO 8601 with its own zone. */
static gboolean
parse_instant (const CptField *field, CptRecord *record, const char *text, GError **error)
{
  g_autoptr (GDateTime) instant = strchr (text, 'T') != NULL ? cpt_instant_from_iso (text) : NULL;
  g_auto (GStrv) parts = g_regex_split_simple (",? +([01]?[0-9]|2[0-3])[:h]([0-5][0-9])$", text, 0, 0);

  if (instant == NULL)
    {
      gboolean has_time = g_strv_length (parts) >= 3;
      CptDate day = cpt_date_parse (parts[0], error);

      if (day == 0)
        return FALSE;
      instant = g_date_time_new_local (cpt_date_year (day), cpt_date_month (day), cpt_date_day (day),
                                       has_time ? g_ascii_strtoull (parts[1], NULL, 10) : 0,
                                       has_time ? g_ascii_strtoull (parts[2], NULL, 10) : 0, 0);
    }
  cpt_record_set_instant (record, field->name, instant);
  return TRUE;
}

gboolean
cpt_field_parse (const CptField *field, CptRecord *record, const char *text, GError **error)
{
  g_autofree char *parsed = NULL;

  switch (field->kind)
    {
    case CPT_FIELD_INTEGER:
      return parse_integer (field, record, text, error);
    case CPT_FIELD_BOOLEAN:
      return parse_boolean (field, record, text, error);
    case CPT_FIELD_MONEY:
      return parse_money (field, record, text, error);
    case CPT_FIELD_INSTANT:
      return parse_instant (field, record, text, error);
    case CPT_FIELD_DATE:
      cpt_record_set_date (record, field->name, cpt_date_parse (text, error));
      break;
    case CPT_FIELD_RECORD:
    case CPT_FIELD_LIST:
      return cpt_fail (error, CPT_ERROR_INVALID, _ ("This field cannot be typed as text."));
    default:
      parsed = parse_string (field, text, error);
      cpt_record_set_text (record, field->name, parsed);
    }
  return cpt_record_has (record, field->name);
}

static char *
money_to_typed (const CptField *field, CptRecord *record)
{
  const CptMoney *money = cpt_record_get_money (record, field->name);
  g_autofree char *number = cpt_format_typed_money (money);

  if (g_ascii_strcasecmp (money->currency, cpt_record_get_currency (record, field)) == 0)
    return g_steal_pointer (&number);
  return g_strjoin (" ", number, money->currency, NULL);
}

static char *
instant_to_typed (GDateTime *instant)
{
  g_autoptr (GDateTime) local = g_date_time_to_local (instant);

  if (local == NULL)
    return cpt_instant_to_iso (instant);
  return g_date_time_format (local, g_date_time_get_hour (local) + g_date_time_get_minute (local) > 0
                                        ? "%d/%m/%Y %H:%M"
                                        : "%d/%m/%Y");
}

char *
cpt_field_to_typed (const CptField *field, CptRecord *record)
{
  const char *name = field->name;

  if (!cpt_record_has (record, name))
    return g_strdup (
        cpt_record_get_unreadable (record, name) != NULL ? cpt_record_get_unreadable (record, name) : "");

  switch (field->kind)
    {
    case CPT_FIELD_INTEGER:
      return g_strdup_printf ("%" G_GINT64_FORMAT, cpt_record_get_int (record, name));
    case CPT_FIELD_BOOLEAN:
      return g_strdup (cpt_record_get_boolean (record, name) ? "true" : "false");
    case CPT_FIELD_MONEY:
      return money_to_typed (field, record);
    case CPT_FIELD_DATE:
      return cpt_date_to_typed (cpt_record_get_date (record, name));
    case CPT_FIELD_INSTANT:
      return instant_to_typed (cpt_record_get_instant (record, name));
    case CPT_FIELD_IBAN:
      return cpt_iban_format (cpt_record_get_text (record, name));
    case CPT_FIELD_RECORD:
    case CPT_FIELD_LIST:
      return cpt_record_format (record, name);
    default:
      return g_strdup (cpt_record_get_text (record, name));
    }
}
