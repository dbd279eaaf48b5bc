#include "services/users/cpt-user-private.h"

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "services/users/cpt-user-holdings.h"

#define ID_LETTERS 4
#define ALIAS_LETTERS 12

static const CptChoice civilities[] = {
  { "mr", "0|M|Monsieur|Sr|Senor", CPT_NC_ ("civility", "Mr") },
  { "mrs", "1|2|Miss|Ms|Mme|Mlle|Madame|Mademoiselle|Sra|Srta|Senora", CPT_NC_ ("civility", "Mrs") },
  { NULL },
};

/* clang-format off */
#define STATUSES \
  [CPT_USER_STATUS_ACTIVE] = { "active", "1|Ok", CPT_NC_("user status", "Active"), CPT_TONE_SUCCESS }, \
  [CPT_USER_STATUS_BLOCKED] = { "blocked", "7|Opposition", CPT_NC_("user status", "Blocked"), CPT_TONE_ALERT }, \
  [CPT_USER_STATUS_CLOSED] = { "closed", "5", CPT_NC_("user status", "Closed"), CPT_TONE_NEUTRAL }, \
  [CPT_USER_STATUS_UNCONFIRMED] = { "unconfirmed", "0", CPT_NC_("user status", "Unconfirmed"), CPT_TONE_WARNING }, \
  [CPT_USER_STATUS_FROZEN] = { "frozen", "2", CPT_NC_("user status", "Frozen"), CPT_TONE_ALERT }, \
  [CPT_USER_STATUS_ON_THE_FLY] = { "on-the-fly", "3", CPT_NC_("user status", "Provisional"), CPT_TONE_NEUTRAL }, \
  [CPT_USER_STATUS_CLOSING] = { "closing", "4|PendingClosing", CPT_NC_("user status", "Being closed"), CPT_TONE_WARNING }, \
  [CPT_USER_STATUS_WAITING_KYC] = { "waiting-kyc", "6", CPT_NC_("user status", "Awaiting KYC"), CPT_TONE_PROGRESS }, \
  [CPT_USER_STATUS_UNKNOWN] = { "unknown", "-1", CPT_NC_("user status", "Unknown"), CPT_TONE_NEUTRAL }

#define KYC_STATUSES \
  { "initialized", "5", CPT_NC_("KYC", "KYC started"), CPT_TONE_NEUTRAL }, \
  { "incomplete", "0", CPT_NC_("KYC", "KYC incomplete"), CPT_TONE_WARNING }, \
  { "complete", "6", CPT_NC_("KYC", "KYC complete"), CPT_TONE_PROGRESS }, \
  { "pending", "1|Waiting", CPT_NC_("KYC", "KYC pending"), CPT_TONE_PROGRESS }, \
  { "awaiting-expertise", "7", CPT_NC_("KYC", "KYC in review"), CPT_TONE_PROGRESS }, \
  { "accepted", "3", CPT_NC_("KYC", "KYC accepted"), CPT_TONE_SUCCESS }, \
  { "non-compliant", "4|NomConforme|NonConforme", CPT_NC_("KYC", "KYC not compliant"), CPT_TONE_WARNING }, \
  { "refused", "2", CPT_NC_("KYC", "KYC refused"), CPT_TONE_DANGER }, \
  { "rejected", "9", CPT_NC_("KYC", "KYC rejected"), CPT_TONE_DANGER }, \
  { "fraud-suspicion", "8", CPT_NC_("KYC", "Suspected fraud"), CPT_TONE_ALERT }
/* clang-format on */

static const CptChoice statuses[] = { STATUSES, { NULL } };
const CptChoice cpt_user_kyc_statuses[] = { KYC_STATUSES, { NULL } };
static const CptChoice standings[] = { STATUSES, KYC_STATUSES, { NULL } };

static const CptChoice roles[] = {
  { "declarative", "1|Client", N_ ("Customer (own declaration)") },
  { "identity", "2", N_ ("Extended customer (identity proven)") },
  { "residence", "3", N_ ("Extended customer (residence proven)") },
  { "income", "4", N_ ("Extended customer (income proven)") },
  { "unknown", "-1", N_ ("No role") },
  { NULL },
};

static const CptChoice types[] = {
  { "individual", "1", CPT_NC_ ("user type", "Individual") },
  { "professional", "2", CPT_NC_ ("user type", "Professional") },
  { "none", "0", CPT_NC_ ("user type", "Not specified") },
  { NULL },
};

static char *
compute_id (CptRecord *self)
{
  return g_strdup (cpt_record_get_text (self, "app-user-id"));
}

/* A closed user has lost the name, and goes by the id. */
static char *
compute_name (CptRecord *self)
{
  const char *first = cpt_record_get_text (self, "first-name"),
             *last = cpt_record_get_text (self, "last-name");

  if (first != NULL && last != NULL)
    return g_strjoin (" ", first, last, NULL);
  return first != NULL || last != NULL ? g_strdup (last != NULL ? last : first) : compute_id (self);
}

/* What an agent should know first: the status, or the KYC of a user who is active. */
static char *
compute_standing (CptRecord *self)
{
  const CptChoice *status = cpt_choice_find (statuses, cpt_record_get_text (self, "status"));
  const CptChoice *kyc = cpt_choice_find (cpt_user_kyc_statuses, cpt_record_get_text (self, "kyc-status"));

  return status != NULL
             ? g_strdup (kyc != NULL && g_str_equal (status->word, "active") ? kyc->word : status->word)
             : NULL;
}

static char *
compute_address (CptRecord *self)
{
  g_autofree char *street = cpt_record_format (self, "street");
  g_autofree char *postcode = cpt_record_format (self, "zip-code");
  g_autofree char *city = cpt_record_format (self, "city");
  g_autofree char *town = g_strstrip (g_strjoin (" ", postcode, city, NULL));

  return *street != '\0' || *town != '\0'
             ? g_strjoin (*street != '\0' && *town != '\0' ? ", " : "", street, town, NULL)
             : NULL;
}

#define DETAIL (CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED | CPT_FIELD_PERSONAL)
#define ADDRESS (DETAIL | CPT_FIELD_WITH_SIBLINGS)

static const CptField fields[] = {
  { .name = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER, .compute = compute_id },
  { .name = "name", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL, .compute = compute_name },
  { .name = "civility",
    .path = "Profile/Civility",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Civility"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED | CPT_FIELD_WIRE_NUMBER,
    .choices = civilities },
  { .name = "first-name",
    .path = "Profile/FirstName",
    .label = N_ ("First name"),
    .flags = DETAIL,
    .max_length = 140,
    .rule = cpt_user_check_name },
  { .name = "last-name",
    .path = "Profile/LastName",
    .label = N_ ("Last name"),
    .flags = DETAIL,
    .max_length = 140,
    .rule = cpt_user_check_name },
  { .name = "birth-name",
    .path = "Profile/BirthName|Profile/MaidenName",
    .label = N_ ("Birth name"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL,
    .max_length = 140 },
  { .name = "birth-date",
    .path = "Profile/Birthdate",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Date of birth"),
    .flags = DETAIL | CPT_FIELD_WIRE_MIDNIGHT,
    .rule = cpt_user_check_birth_date },
  { .name = "birth-city",
    .path = "Profile/BirthCity",
    .label = N_ ("City of birth"),
    .flags = DETAIL,
    .max_length = 255 },
  { .name = "birth-country",
    .path = "Profile/BirthCountry",
    .kind = CPT_FIELD_COUNTRY,
    .label = N_ ("Country of birth"),
    .flags = DETAIL,
    .rule = cpt_user_check_birth_country },
  { .name = "economic-activity",
    .path = "Profile/EconomicActivity",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Economic activity"),
    .flags = DETAIL | CPT_FIELD_WIRE_NUMBER | CPT_FIELD_NAMED,
    .choices = cpt_user_occupations },
  { .name = "email",
    .path = "Profile/Email",
    .kind = CPT_FIELD_EMAIL,
    .label = N_ ("E-mail"),
    .flags = DETAIL | CPT_FIELD_IDENTIFIER,
    .max_length = 255 },
  { .name = "phone",
    .path = "Profile/Phonenumber",
    .kind = CPT_FIELD_PHONE,
    .label = N_ ("Mobile phone"),
    .flags = DETAIL | CPT_FIELD_IDENTIFIER },
  { .name = "street",
    .path = "Profile/Address/Street",
    .label = N_ ("Number and street"),
    .flags = ADDRESS,
    .max_length = 255 },
  { .name = "zip-code",
    .path = "Profile/Address/ZipCode",
    .label = N_ ("Postcode"),
    .flags = ADDRESS,
    .max_length = 10 },
  { .name = "city",
    .path = "Profile/Address/City",
    .label = N_ ("City"),
    .flags = ADDRESS,
    .max_length = 140 },
  { .name = "address",
    .label = N_ ("Address"),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_IDENTIFIER,
    .compute = compute_address },
  { .name = "country",
    .path = "Profile/Address/Country",
    .kind = CPT_FIELD_COUNTRY,
    .label = N_ ("Country of residence"),
    .flags = ADDRESS,
    .rule = cpt_user_check_residence },
  { .name = "app-user-id",
    .path = "AppUserId",
    .label = N_ ("User id"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_IDENTIFIER,
    .min_length = CPT_USER_ID_LENGTH,
    .max_length = CPT_USER_ID_LENGTH,
    .rule = cpt_user_check_id },
  { .name = "alias",
    .path = "Profile/Alias",
    .label = N_ ("Alias"),
    .flags = DETAIL,
    .min_length = 2,
    .max_length = 32,
    .rule = cpt_user_check_alias },
  { .name = "country-code",
    .path = "CountryCode",
    .kind = CPT_FIELD_COUNTRY,
    .label = N_ ("Country of the contract"),
    .hint = N_ ("The country of residence, unless you choose another."),
    .flags = CPT_FIELD_CREATE },
  { .name = "smoney-id", .path = "Id", .label = N_ ("Number at the service"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "status",
    .path = "Status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .flags = CPT_FIELD_WIRE_NUMBER,
    .choices = statuses },
  { .name = "kyc-status",
    .path = "KycStatus",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("KYC"),
    .flags = CPT_FIELD_WIRE_NUMBER,
    .choices = cpt_user_kyc_statuses },
  { .name = "standing",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Standing"),
    .choices = standings,
    .compute = compute_standing },
  { .name = "role",
    .path = "Role",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Role"),
    .flags = CPT_FIELD_WIRE_NUMBER,
    .choices = roles },
  { .name = "type",
    .path = "Type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Type"),
    .flags = CPT_FIELD_WIRE_NUMBER,
    .choices = types },
  { .name = "onboarding-date",
    .path = "OnBoardingDate",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Customer since") },
  { .name = "company-name", .path = "Company/Name", .label = N_ ("Company"), .flags = CPT_FIELD_PERSONAL },
  { .name = "company-siret",
    .path = "Company/Siret",
    .label = N_ ("SIRET or RNA"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "photo-url",
    .path = "Profile/Picture/Href|Profile/Photo/Href",
    .label = N_ ("Address of the photo"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  CPT_BALANCE_FIELDS,
  CPT_DEBT_FIELD,
  { .name = "sub-accounts",
    .path = "SubAccounts",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Sub-accounts"),
    .record_type = cpt_sub_account_get_type },
  { .name = "bank-accounts",
    .path = "BankAccounts",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Bank accounts"),
    .record_type = cpt_user_bank_account_get_type },
  { .name = "cards",
    .path = "CBCards",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Cards"),
    .record_type = cpt_user_card_get_type },
};

CPT_DEFINE_FINAL_RECORD (CptUser, cpt_user, CptRecord, CPT_TYPE_RECORD)

CptUserStatus
cpt_user_get_status (CptUser *self)
{
  return cpt_record_get_choice (self, "status");
}

gboolean
cpt_user_is_closed (CptUser *self)
{
  return cpt_user_get_status (self) == CPT_USER_STATUS_CLOSED ||
         cpt_user_get_status (self) == CPT_USER_STATUS_CLOSING;
}

void
cpt_user_forget (CptUser *self)
{
  g_autoptr (CptUser) remains =
      g_object_new (CPT_TYPE_USER, "app-user-id", cpt_record_get_text (self, "app-user-id"), "smoney-id",
                    cpt_record_get_text (self, "smoney-id"), "status", "closed", NULL);

  cpt_record_update (self, remains);
}

CptUser *
cpt_user_draft_complete (CptDraft *draft)
{
  CptUser *user = cpt_record_copy (cpt_draft_get_record (draft));
  gboolean is_new = cpt_draft_get_original (draft) == NULL;
  g_autofree char *postcode = cpt_text_compact (cpt_record_get_text (user, "zip-code"), NULL);

  if (is_new && !cpt_record_has (user, "country-code"))
    cpt_record_set_text (user, "country-code", cpt_record_get_text (user, "country"));
  if (cpt_user_has_numeric_postcode (user) && (is_new || cpt_draft_is_changed (draft, "zip-code")))
    cpt_record_set_text (user, "zip-code", postcode);
  return user;
}

static void
append_letters (GString *id, const char *name, gsize until)
{
  g_autofree char *key = cpt_text_key (name);

  for (const char *p = key; *p != '\0' && id->len < until; p++)
    if (g_ascii_isalpha (*p))
      g_string_append_c (id, *p);
}

static GString *
start_id (CptUser *self)
{
  GString *id = g_string_new (NULL);

  append_letters (id, cpt_record_get_text (self, "first-name"), 1);
  append_letters (id, cpt_record_get_text (self, "last-name"), ID_LETTERS);
  /* A spreadsheet would take an id of digits alone for a number. */
  return id->len == 0 ? g_string_append_c (id, 'u') : id;
}

/* Imports that were already made rest on this: another recipe would create their users again. */
static char *
append_mark (GString *text, CptUser *self, gsize until)
{
  static const char signs[] = "0123456789abcdefghjkmnpqrstvwxyz";
  g_autofree char *first = cpt_text_key (cpt_record_get_text (self, "first-name"));
  g_autofree char *last = cpt_text_key (cpt_record_get_text (self, "last-name"));
  g_autofree char *person =
      g_strdup_printf ("%s/%s/%u", first, last, (guint) cpt_record_get_date (self, "birth-date"));
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, person, -1);

  for (const char *p = digest; text->len < until; p += 2)
    g_string_append_c (text, signs[g_ascii_xdigit_value (p[0]) % 2 * 16 + g_ascii_xdigit_value (p[1])]);
  return g_string_free (text, FALSE);
}

char *
cpt_user_derive_id (CptUser *self)
{
  return append_mark (start_id (self), self, CPT_USER_ID_LENGTH);
}

char *
cpt_user_derive_alias (CptUser *self)
{
  GString *alias = g_string_new (NULL);

  append_letters (alias, cpt_record_get_text (self, "first-name"), ALIAS_LETTERS);
  g_string_append (alias, alias->len > 0 ? "." : "u.");
  append_letters (alias, cpt_record_get_text (self, "last-name"), alias->len + ALIAS_LETTERS);
  g_string_append_c (alias, '-');
  return append_mark (alias, self, alias->len + CPT_USER_ID_LENGTH - ID_LETTERS);
}

char *
cpt_user_invent_id (CptUser *self)
{
  GString *id = start_id (self);

  while (id->len < CPT_USER_ID_LENGTH)
    g_string_append_c (id, (char) g_random_int_range ('0', '9' + 1));
  return g_string_free (id, FALSE);
}

static void
loaded (CptRecord *self, JsonNode *object)
{
  /* Users older than the catalogue have the activity 0. */
  if (cpt_record_is (self, "economic-activity", "0"))
    cpt_record_set_text (self, "economic-activity", NULL);
}

static void
cpt_user_class_init (CptUserClass *klass)
{
  CptRecordClass *record_class = CPT_RECORD_CLASS (klass);

  cpt_record_class_install_fields (record_class, fields, G_N_ELEMENTS (fields));
  record_class->loaded = loaded;
  record_class->check = cpt_user_check_address;
  record_class->get_lock_reason = cpt_user_get_lock_reason;
}
