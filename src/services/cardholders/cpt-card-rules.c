#include "services/cardholders/cpt-card-rules.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "record/cpt-rules.h"

#define MAX_ID_LENGTH 36
#define MAX_TOKEN_LENGTH 40
#define MAX_YEARS_AHEAD 20

static guint
get_trim_length (const CptField *field)
{
  return field->rule == cpt_rule_trim_10   ? 10
         : field->rule == cpt_rule_trim_20 ? 20
         : field->rule == cpt_rule_trim_40 ? 40
                                           : 0;
}

static char *
normalize_text (gpointer record, const CptField *field)
{
  const char *text = cpt_record_get_text (record, field->name);
  guint most = get_trim_length (field);

  if (field->rule == cpt_rule_card_number)
    return cpt_text_compact (text, "-");
  if (field->rule == cpt_rule_token_40)
    {
      g_auto (GStrv) words = g_regex_split_simple (" +", text, 0, 0);

      return g_strstrip (g_strjoinv (" ", words));
    }
  return most > 0 && g_utf8_strlen (text, -1) > most ? g_utf8_substring (text, 0, most) : g_strdup (text);
}

void
cpt_rule_numeric_id (CptDraft *draft, const CptField *field)
{
  const char *id = cpt_record_get_text (cpt_draft_get_record (draft), field->name);

  if (!cpt_text_is_digits (id))
    cpt_draft_refuse (draft, field->name, "%s", _ ("This id is made of digits only."));
  else if (strlen (id) > MAX_ID_LENGTH || !g_ascii_string_to_signed (id, 10, 0, G_MAXINT64, NULL, NULL))
    cpt_draft_refuse (draft, field->name, "%s", _ ("This id has too many digits."));
}

void
cpt_rule_card_number (CptDraft *draft, const CptField *field)
{
  g_autofree char *number = normalize_text (cpt_draft_get_record (draft), field);

  if (!cpt_text_is_digits (number) || strlen (number) < 15 || strlen (number) > 16)
    cpt_draft_refuse (draft, field->name, "%s", _ ("A card number has 15 or 16 digits."));
  else if (!cpt_text_passes_luhn (number))
    cpt_draft_refuse (draft, field->name, "%s",
                      _ ("One of the digits is wrong. Check the number on the card."));
}

void
cpt_rule_security_code (CptDraft *draft, const CptField *field)
{
  const char *code = cpt_record_get_text (cpt_draft_get_record (draft), field->name);

  if (!cpt_text_is_digits (code) || strlen (code) < 3 || strlen (code) > 4)
    cpt_draft_refuse (draft, field->name, "%s", _ ("A security code has 3 or 4 digits."));
}

void
cpt_rule_expiry_month (CptDraft *draft, const CptField *field)
{
  gint64 month = cpt_record_get_int (cpt_draft_get_record (draft), field->name);

  if (month < 1 || month > 12)
    cpt_draft_refuse (draft, field->name, "%s", _ ("Type a month from 1 to 12."));
}

gint64
cpt_expiry_year_in_full (gint64 year)
{
  return year >= 0 && year < 100 ? 2000 + year : year;
}

void
cpt_rule_expiry_year (CptDraft *draft, const CptField *field)
{
  gint64 year = cpt_expiry_year_in_full (cpt_record_get_int (cpt_draft_get_record (draft), field->name));
  guint now = cpt_date_year (cpt_date_today ());

  if (year < now || year > now + MAX_YEARS_AHEAD)
    cpt_draft_refuse (draft, field->name, _ ("Type a year from %u to %u."), now, now + MAX_YEARS_AHEAD);
}

static void
warn_of_trimming (CptDraft *draft, const CptField *field, guint most)
{
  g_autofree char *kept = normalize_text (cpt_draft_get_record (draft), field);

  if (!cpt_record_is (cpt_draft_get_record (draft), field->name, kept))
    cpt_draft_warn (draft, field->name, kept,
                    ngettext ("The service keeps only the first %u character.",
                              "The service keeps only the first %u characters.", most),
                    most);
}

void
cpt_rule_trim_10 (CptDraft *draft, const CptField *field)
{
  warn_of_trimming (draft, field, 10);
}

void
cpt_rule_trim_20 (CptDraft *draft, const CptField *field)
{
  warn_of_trimming (draft, field, 20);
}

void
cpt_rule_trim_40 (CptDraft *draft, const CptField *field)
{
  warn_of_trimming (draft, field, 40);
}

void
cpt_rule_token_40 (CptDraft *draft, const CptField *field)
{
  g_autofree char *token = normalize_text (cpt_draft_get_record (draft), field);

  cpt_draft_check_length (draft, field->name, token, 0, MAX_TOKEN_LENGTH);
}

gboolean
cpt_is_us_state (const char *code)
{
  /* ISO 3166-2:US: the states, the federal district and the outlying areas. */
  static const char codes[] =
      "AK AL AR AS AZ CA CO CT DC DE FL GA GU HI IA ID IL IN KS KY LA MA MD ME MI MN MO MP MS "
      "MT NC ND NE NH NJ NM NV NY OH OK OR PA PR RI SC SD TN TX UM UT VA VI VT WA WI WV WY";

  return code != NULL && strlen (code) == 2 && strchr (code, ' ') == NULL && strcasestr (codes, code) != NULL;
}

gpointer
cpt_card_rules_normalize (gpointer record)
{
  CptRecord *copy = cpt_record_copy (record);

  CPT_FOR_EACH_FIELD (field, record)
    {
      if (field->rule == NULL || !cpt_record_has (record, field->name))
        continue;
      if (field->rule == cpt_rule_expiry_year)
        cpt_record_set_int (copy, field->name,
                            cpt_expiry_year_in_full (cpt_record_get_int (record, field->name)));
      else if (field->kind == CPT_FIELD_TEXT)
        {
          g_autofree char *text = normalize_text (record, field);

          cpt_record_set_text (copy, field->name, text);
        }
    }
  return copy;
}

char *
cpt_mask_card_numbers (const char *text)
{
  /* Account ids have up to twelve digits, and card numbers at least thirteen. */
  g_autoptr (GRegex) number =
      g_regex_new ("(?:[0-9](?:[ .+-]|%20)?){9,40}((?:[0-9][ .-]?){3}[0-9])", 0, 0, NULL);
  char *masked = g_regex_replace (number, text, -1, 0, "••••\\1", 0, NULL);

  return masked != NULL ? masked : g_strdup ("••••");
}
