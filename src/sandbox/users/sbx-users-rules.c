/* What the service accepts in a user's profile. */

#include "sandbox/users/sbx-users-private.h"

#define ADULT_AGE 18
#define LATE_ADULT_AGE 21
#define AGE_LIMIT 100

#define EU "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK"
#define LATE_MAJORITY "AE BH CM GA HN KW LS MG SG SZ"
#define ACTIVITIES                                                                                           \
  "11 12 13 21 22 23 31 33 34 35 37 38 42 43 44 45 46 47 48 52 53 54 55 56 62 63 64 65 67 68 69 "            \
  "71 72 74 75 77 78 81 83 84 85 86"
#define COUNTRIES                                                                                            \
  EU " AD AE AF AG AI AL AM AO AQ AR AS AU AW AX AZ BA BB BD BF BH BI BJ BL BM BN BO BQ BR BS"               \
     " BT BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX DJ DM DO DZ EC EG EH ER ET FJ FK"   \
     " FM FO GA GB GD GE GF GG GH GI GL GM GN GP GQ GS GT GU GW GY HK HM HN HT ID IL IM IN IO IQ IR IS JE"   \
     " JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LY MA MC MD ME MF MG MH MK ML MM MN"   \
     " MO MP MQ MR MS MU MV MW MX MY MZ NA NC NE NF NG NI NO NP NR NU NZ OM PA PE PF PG PH PK PM PN PR PS"   \
     " PW PY QA RE RS RU RW SA SB SC SD SG SH SJ SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL"   \
     " TM TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW"

typedef enum
{
  OPTIONAL = 1 << 0,
  NUMBER = 1 << 1,
  UNIQUE = 1 << 2,
  FIXED_BY_KYC = 1 << 3,
  IN_ADDRESS = 1 << 4, /* an address comes whole */
} Traits;

typedef struct
{
  const char *path;
  glong max_length;
  SbxUsersCode code;
  Traits traits;
  const char *pattern;
  SbxUsersCode (*check) (const char *text, JsonNode *user);
} Field;

static gboolean
is_among (const char *code, const char *codes)
{
  return code != NULL && strlen (code) == 2 && strchr (code, ' ') == NULL && strstr (codes, code) != NULL;
}

static SbxUsersCode
check_birth_country (const char *text, JsonNode *user)
{
  if (!is_among (text, COUNTRIES))
    return SBX_USERS_UNKNOWN_COUNTRY;
  return g_str_equal (text, "US") ? SBX_USERS_AMERICAN : SBX_USERS_OK;
}

static SbxUsersCode
check_birth_date (const char *text, JsonNode *user)
{
  CptDate birth = cpt_date_from_iso (text), today = cpt_date_today ();
  int age;

  if (birth == 0 || birth > today)
    return SBX_USERS_BAD_BIRTH_DATE;
  age = cpt_date_age (birth, today);
  if (age < ADULT_AGE)
    return SBX_USERS_MINOR;
  if (age < LATE_ADULT_AGE && is_among (cpt_json_get_string (user, "Profile/BirthCountry"), LATE_MAJORITY))
    return SBX_USERS_MINOR_AT_HOME;
  return age >= AGE_LIMIT ? SBX_USERS_TOO_OLD : SBX_USERS_OK;
}

static SbxUsersCode
check_activity (const char *text, JsonNode *user)
{
  return is_among (text, ACTIVITIES) ? SBX_USERS_OK : SBX_USERS_BAD_ACTIVITY;
}

static SbxUsersCode
check_residence (const char *text, JsonNode *user)
{
  if (!is_among (text, COUNTRIES))
    return SBX_USERS_UNKNOWN_COUNTRY;
  return is_among (text, EU) ? SBX_USERS_OK : SBX_USERS_OUTSIDE_EU;
}

static SbxUsersCode
check_zip_code (const char *text, JsonNode *user)
{
  if (!is_among (cpt_json_get_string (user, "Profile/Address/Country"), "FR ES"))
    return SBX_USERS_OK;
  return strlen (text) == 5 && cpt_text_is_digits (text) && !g_str_has_prefix (text, "00")
             ? SBX_USERS_OK
             : SBX_USERS_BAD_ADDRESS;
}

/* A field comes after those that its check reads. */
static const Field fields[] = {
  { "Profile/Civility", 1, SBX_USERS_BAD_VALUE, NUMBER, "^[0-2]$" },
  { "Profile/FirstName", 140, SBX_USERS_BAD_VALUE },
  { "Profile/LastName", 140, SBX_USERS_BAD_VALUE },
  { "Profile/BirthName", 140, SBX_USERS_BAD_VALUE, OPTIONAL | FIXED_BY_KYC },
  { "Profile/BirthCountry", 2, SBX_USERS_UNKNOWN_COUNTRY, FIXED_BY_KYC, NULL, check_birth_country },
  { "Profile/Birthdate", 19, SBX_USERS_BAD_BIRTH_DATE, FIXED_BY_KYC, "^[0-9-]{10}T[0-9:]{8}$",
    check_birth_date },
  { "Profile/Birthcity", 255, SBX_USERS_BAD_BIRTH_CITY, FIXED_BY_KYC, "\\pL" },
  { "Profile/EconomicActivity", 2, SBX_USERS_BAD_ACTIVITY, NUMBER | FIXED_BY_KYC, NULL, check_activity },
  { "Profile/Address/Country", 2, SBX_USERS_UNKNOWN_COUNTRY, IN_ADDRESS, NULL, check_residence },
  { "Profile/Address/Street", 255, SBX_USERS_BAD_ADDRESS, IN_ADDRESS, "\\pL" },
  { "Profile/Address/ZipCode", 10, SBX_USERS_BAD_ADDRESS, IN_ADDRESS, NULL, check_zip_code },
  { "Profile/Address/City", 140, SBX_USERS_BAD_ADDRESS, IN_ADDRESS, "\\pL" },
  { "Profile/Email", 255, SBX_USERS_BAD_EMAIL, UNIQUE, "^[^@\\s]+@[^@\\s]+\\.[^@\\s]+$" },
  { "Profile/PhoneNumber", 100, SBX_USERS_BAD_PHONE, UNIQUE, "^\\+?[0-9]{8,17}$" },
  { "Profile/Alias", 32, SBX_USERS_BAD_ALIAS, UNIQUE | FIXED_BY_KYC, "^[a-zA-Z][a-zA-Z0-9_.#\\s-]+$" },
};

static SbxUsersCode
check_value (SbxSandbox *sandbox, const Field *field, const char *text, JsonNode *user, gboolean is_new)
{
  gboolean is_email = field->code == SBX_USERS_BAD_EMAIL;
  SbxUsersCode wrong = is_email && !is_new ? SBX_USERS_BAD_NEW_EMAIL : field->code;

  if (g_utf8_strlen (text, -1) > field->max_length ||
      (field->pattern != NULL && !g_regex_match_simple (field->pattern, text, G_REGEX_DOLLAR_ENDONLY, 0)))
    return wrong;
  if (field->traits & UNIQUE &&
      sbx_user_is_taken (sandbox, cpt_json_get_string (user, "AppUserId"), field->path, text))
    return is_email && is_new ? SBX_USERS_EMAIL_TAKEN : wrong;
  return field->check != NULL ? field->check (text, user) : SBX_USERS_OK;
}

static SbxUsersCode
apply_field (SbxSandbox *sandbox, const Field *field, JsonNode *user, JsonNode *body, gboolean is_new)
{
  JsonNode *value = cpt_json_get (body, field->path);
  g_autofree char *text = cpt_json_dup_text (value, NULL);
  g_autofree char *old = cpt_json_dup_text (user, field->path);
  gboolean is_expected = is_new || value != NULL ||
                         (field->traits & IN_ADDRESS && cpt_json_get (body, "Profile/Address") != NULL);
  SbxUsersCode code;

  if (value != NULL &&
      (text == NULL || (sbx_json_get_string (value, NULL) == NULL) != ((field->traits & NUMBER) != 0)))
    return SBX_USERS_BAD_VALUE;
  if (cpt_text_is_empty (text) && is_expected && !(field->traits & OPTIONAL))
    return SBX_USERS_MISSING;
  if (text == NULL || g_strcmp0 (text, old) == 0)
    return SBX_USERS_OK;
  if (field->traits & FIXED_BY_KYC && cpt_json_get_int (user, "KycStatus", 0) == SBX_KYC_STATUS_ACCEPTED)
    return SBX_USERS_NOT_ALLOWED;
  code = check_value (sandbox, field, text, user, is_new);
  cpt_json_set (user, field->path, cpt_json_copy (value));
  return code;
}

SbxUsersCode
sbx_user_apply_profile (SbxSandbox *sandbox, JsonNode *user, JsonNode *body, gboolean is_new)
{
  SbxUsersCode code = SBX_USERS_OK;

  for (guint i = 0; code == SBX_USERS_OK && i < G_N_ELEMENTS (fields); i++)
    code = apply_field (sandbox, &fields[i], user, body, is_new);
  return code;
}

SbxUsersCode
sbx_users_check_identity (SbxSandbox *sandbox, JsonNode *body)
{
  const char *id = cpt_json_get_string (body, "AppUserId");
  const char *country = cpt_json_get_string (body, "CountryCode");
  g_autoptr (JsonNode) rival = NULL;

  if (cpt_text_is_empty (id) || cpt_text_is_empty (country))
    return SBX_USERS_MISSING;
  if (!g_regex_match_simple ("^[0-9a-zA-Z_.!§()-]{9}$", id, G_REGEX_DOLLAR_ENDONLY, 0))
    return SBX_USERS_BAD_VALUE;
  if (!is_among (country, COUNTRIES))
    return SBX_USERS_UNKNOWN_COUNTRY;
  rival = sbx_user_load (sandbox, id);
  return rival != NULL ? SBX_USERS_ID_TAKEN : SBX_USERS_OK;
}
