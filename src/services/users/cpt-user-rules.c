/* What the service would refuse in a user, said before anything is sent. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "record/cpt-rules.h"
#include "services/users/cpt-user-private.h"

#define ADULT_AGE 18
#define AGE_LIMIT 100

static const char *
get_text (CptDraft *draft, const char *name)
{
  return cpt_record_get_text (cpt_draft_get_record (draft), name);
}

static gboolean
matches (GRegex **slot, const char *pattern, const char *text)
{
  return g_regex_match (cpt_regex_keep (slot, pattern), text, 0, NULL);
}

/* @codes: two-letter codes between spaces. */
static gboolean
is_among (const char *code, const char *codes)
{
  return code != NULL && strlen (code) == 2 && strstr (codes, code) != NULL;
}

gboolean
cpt_user_has_id_characters (const char *text)
{
  static GRegex *shape;

  return matches (&shape, "^[0-9a-zA-Z_.!§()-]+$", text);
}

void
cpt_user_check_id (CptDraft *draft, const CptField *field)
{
  if (!cpt_user_has_id_characters (get_text (draft, field->name)))
    cpt_draft_refuse (draft, field->name, _ ("Use only letters without accents, digits and these signs: %s"),
                      "_ - . ! § ( )");
}

/* Returns: (transfer full) (nullable): NULL for a name in another script. */
static char *
spell_plainly (const char *name)
{
  g_autofree char *ascii = g_str_to_ascii (name, "C");
  g_autoptr (GString) plain = g_string_new (NULL);

  if (strchr (ascii, '?') != NULL)
    return NULL;
  for (const char *p = ascii; *p != '\0'; p++)
    {
      if (g_ascii_isalnum (*p))
        g_string_append_c (plain, *p);
      else if (strchr (" -", *p) != NULL && plain->len > 0 && !g_str_has_suffix (plain->str, "-"))
        g_string_append_c (plain, '-');
    }
  return plain->len > 0 ? g_strndup (plain->str, plain->len - g_str_has_suffix (plain->str, "-")) : NULL;
}

void
cpt_user_check_name (CptDraft *draft, const CptField *field)
{
  static GRegex *shape;
  const char *name = get_text (draft, field->name);
  gboolean is_plain = matches (&shape, "^[0-9a-zA-Z-]+$", name);
  g_autofree char *plain = is_plain ? NULL : spell_plainly (name);

  if (!is_plain)
    cpt_draft_warn (
        draft, field->name, plain,
        _ ("A card can carry only plain letters, digits and hyphens. You may keep this spelling."));
}

void
cpt_user_check_alias (CptDraft *draft, const CptField *field)
{
  static GRegex *shape;

  if (!matches (&shape, "^[a-zA-Z][a-zA-Z0-9_.# -]+$", get_text (draft, field->name)))
    cpt_draft_refuse (
        draft, field->name,
        _ ("Start with a letter, and use only letters without accents, digits, spaces and these signs: %s"),
        "_ - . #");
}

void
cpt_user_check_birth_date (CptDraft *draft, const CptField *field)
{
  CptDate birth = cpt_record_get_date (cpt_draft_get_record (draft), field->name), today = cpt_date_today ();

  if (birth > today)
    cpt_draft_refuse (draft, field->name, _ ("The date of birth cannot be in the future."));
  else if (cpt_date_age (birth, today) < ADULT_AGE)
    cpt_draft_refuse (draft, field->name, _ ("The customer must be at least 18 years old."));
  else if (cpt_date_age (birth, today) >= AGE_LIMIT)
    cpt_draft_refuse (draft, field->name, _ ("The customer must be under 100 years old."));
}

void
cpt_user_check_birth_country (CptDraft *draft, const CptField *field)
{
  const char *country = get_text (draft, field->name);

  if (g_str_equal (country, "US"))
    cpt_draft_refuse (
        draft, field->name,
        _ ("The service does not accept people born in the United States or of American nationality."));
  else if (is_among (country, "AS GU MP PR UM VI"))
    cpt_draft_warn (draft, field->name, NULL,
                    _ ("This is a territory of the United States, so the service may refuse the customer."));
}

void
cpt_user_check_residence (CptDraft *draft, const CptField *field)
{
  const char *country = get_text (draft, field->name);

  if (is_among (country, "GF GP MF MQ RE YT"))
    cpt_draft_refuse (draft, field->name, _ ("For an overseas department, choose France."));
  else if (!is_among (country,
                      "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK"))
    cpt_draft_refuse (draft, field->name, _ ("The customer must live in the European Union."));
}

gboolean
cpt_user_has_numeric_postcode (gpointer user)
{
  return is_among (cpt_record_get_text (user, "country"), "FR ES");
}

static void
check_postcode (CptDraft *draft)
{
  static GRegex *french, *spanish, *other;
  g_autofree char *code = cpt_text_compact (get_text (draft, "zip-code"), NULL);
  const char *country = get_text (draft, "country");

  if (g_strcmp0 (country, "FR") == 0 && !matches (&french, "^(?!00)[0-9]{5}$", code))
    cpt_draft_refuse (draft, "zip-code", _ ("Type a French postcode of five digits, such as 75011."));
  else if (g_strcmp0 (country, "ES") == 0 &&
           !matches (&spanish, "^(0[1-9]|[1-4][0-9]|5[0-2])[0-9]{3}$", code))
    cpt_draft_refuse (draft, "zip-code", _ ("Type a Spanish postcode of five digits, such as 08001."));
  else if (!matches (&other, "^[0-9a-zA-Z-]{3,}$", code))
    cpt_draft_refuse (draft, "zip-code", _ ("Type a postcode of at least three letters or digits."));
}

void
cpt_user_check_address (CptDraft *draft)
{
  static const char *const parts[] = { "street", "zip-code", "city", "country" };
  gboolean is_new = cpt_draft_get_original (draft) == NULL, is_sent = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    is_sent |= cpt_draft_is_changed (draft, parts[i]);
  for (guint i = 0; is_sent && i < G_N_ELEMENTS (parts); i++)
    if (get_text (draft, parts[i]) == NULL)
      cpt_draft_refuse (draft, parts[i], _ ("An address is sent whole, so fill this in too."));
  if (get_text (draft, "zip-code") != NULL &&
      (is_new || cpt_draft_is_changed (draft, "zip-code") || cpt_draft_is_changed (draft, "country")))
    check_postcode (draft);
  /* Like the postcode, a phone number is read by the country. */
  if (cpt_draft_is_changed (draft, "phone"))
    cpt_rule_phone (draft, cpt_record_get_field (cpt_draft_get_record (draft), "phone"));
}

const char *
cpt_user_get_lock_reason (CptRecord *user, const CptField *field)
{
  static const char *const open_after_kyc[] = { "civility", "first-name", "last-name", "street", "zip-code",
                                                "city",     "country",    "phone",     "email",  NULL };

  if (cpt_user_is_closed (CPT_USER (user)))
    return _ ("A closed user cannot be changed.");
  if (cpt_record_is (user, "kyc-status", "accepted") && !g_strv_contains (open_after_kyc, field->name))
    return _ ("This cannot be changed once the KYC is accepted.");
  return NULL;
}
