#include "services/accounts/cpt-account-parts.h"

#include "record/cpt-rules.h"
#include "services/accounts/cpt-account-private.h"
#include "services/accounts/cpt-contact-sheet.h"

#define DETAIL (CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL)
#define FLAT (DETAIL | CPT_FIELD_UNFOLDED)

static const CptChoice medium_types[] = {
  { "email", "Email|EmailAddress", N_ ("E-mail") },
  { "phone", "TelephoneNumber|Telephone|PhoneNumber", N_ ("Phone") },
  { "postal", "PostalAddress", N_ ("Postal address") },
  { "fax", "Fax|FaxNumber", N_ ("Fax") },
  { NULL },
};

static const CptChoice uses[] = {
  { "mobile", "mobile|mobile phone", CPT_NC_ ("contact medium", "Mobile") },
  { "home", NULL, CPT_NC_ ("contact medium", "Home") },
  { "work", NULL, CPT_NC_ ("contact medium", "Work") },
  { NULL },
};

/* What reaches the contact, on one line. */
static char *
join_address (CptRecord *record, gboolean for_screen)
{
  static const char *const names[] = { "email",     "phone", "fax",      "street", "street-2",
                                       "post-code", "city",  "province", "country" };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (record, names[i]))
      {
        g_autofree char *part = for_screen ? cpt_record_format_for_screen (record, names[i])
                                           : g_strdup (cpt_record_get_text (record, names[i]));

        g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", part);
      }
  return g_string_free (text, FALSE);
}

static char *
compute_address (CptRecord *record)
{
  return join_address (record, FALSE);
}

static char *
format_address (CptRecord *record)
{
  return join_address (record, TRUE);
}

static const CptField medium_fields[] = {
  { "name", .flags = CPT_FIELD_PERSONAL, .compute = compute_address },
  { "type", "type", "mediumType", CPT_FIELD_CHOICE, N_ ("Type"), .flags = SUGGESTED | CPT_FIELD_REQUIRED,
    .choices = medium_types },
  { "preferred", "preferred", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Preferred"),
    .flags = CPT_FIELD_WRITABLE },
  { "use", "characteristic/type", "characteristic/contactType", CPT_FIELD_CHOICE,
    CPT_NC_ ("contact medium", "Use"), .flags = SUGGESTED, .choices = uses },
  { "email", "characteristic/emailAddress", .kind = CPT_FIELD_EMAIL, .label = N_ ("E-mail"),
    .flags = DETAIL },
  { "phone", "characteristic/phoneNumber", .kind = CPT_FIELD_PHONE, .label = N_ ("Phone"), .flags = DETAIL,
    .rule = cpt_rule_phone },
  { "fax", "characteristic/faxNumber", .kind = CPT_FIELD_PHONE, .label = N_ ("Fax"), .flags = DETAIL,
    .rule = cpt_rule_phone },
  { "street", "characteristic/street1", .label = N_ ("Street"), .flags = DETAIL },
  { "street-2", "characteristic/street2", .label = N_ ("Street, second line"), .flags = DETAIL },
  { "post-code", "characteristic/postCode", .label = N_ ("Postcode"), .flags = DETAIL },
  { "city", "characteristic/city", .label = N_ ("City"), .flags = DETAIL },
  { "province", "characteristic/stateOrProvince", .label = N_ ("Region or province"), .flags = DETAIL },
  { "country", "characteristic/country", .kind = CPT_FIELD_COUNTRY, .label = N_ ("Country"),
    .flags = CPT_FIELD_WRITABLE },
  PERIOD_FIELDS (CPT_FIELD_WRITABLE),
};

/* The characteristic is an object in the schemas, and a list of names and values in the samples. */
static void
reshape_medium (JsonNode *object)
{
  JsonNode *list = cpt_json_get (object, "characteristic");

  if (list == NULL || !JSON_NODE_HOLDS_ARRAY (list))
    return;

  JsonNode *characteristic = cpt_json_new_object ();
  for (guint i = 0; i < cpt_json_get_length (list); i++)
    {
      JsonNode *pair = cpt_json_get_item (list, i);
      const char *name = cpt_json_get_string (pair, "name");

      if (name != NULL && cpt_json_get (pair, "value") != NULL)
        json_object_set_member (json_node_get_object (characteristic), name,
                                cpt_json_copy (cpt_json_get (pair, "value")));
    }
  cpt_json_remove (object, "characteristic");
  cpt_json_set (object, "characteristic", characteristic);
}

static void
check_medium (CptDraft *draft)
{
  static const char *const needs[][2] = {
    { "email", "email" }, { "phone", "phone" }, { "fax", "fax" }, { "postal", "street" }, { "postal", "city" }
  };
  CptRecord *medium = cpt_draft_get_record (draft);

  cpt_account_check_period (draft);
  for (guint i = 0; i < G_N_ELEMENTS (needs); i++)
    if (cpt_record_is (medium, "type", needs[i][0]) &&
        (cpt_draft_is_changed (draft, "type") || cpt_draft_is_changed (draft, needs[i][1])))
      cpt_draft_require (draft, needs[i][1]);
}

CPT_DEFINE_FINAL_RECORD (CptContactMedium, cpt_contact_medium, CptRecord, CPT_TYPE_RECORD)

static void
cpt_contact_medium_class_init (CptContactMediumClass *klass)
{
  cpt_account_install_dated_fields (klass, medium_fields, G_N_ELEMENTS (medium_fields));
  CPT_RECORD_CLASS (klass)->reshape = reshape_medium;
  CPT_RECORD_CLASS (klass)->check = check_medium;
  CPT_RECORD_CLASS (klass)->format_title = format_address;
}

static const CptChoice contact_types[] = {
  { "primary", NULL, CPT_NC_ ("contact", "Primary") },
  { "secondary", NULL, CPT_NC_ ("contact", "Secondary") },
  { NULL },
};

static const CptChoice main_types[] = {
  { "email", NULL, N_ ("E-mail") },
  { "phone", NULL, N_ ("Phone") },
  { "postal", NULL, N_ ("Postal address") },
  { NULL },
};

static const CptField contact_fields[] = {
  { "name", "contactName", .label = CPT_NC_ ("party", "Name"), .flags = DETAIL },
  { "type", "contactType", .kind = CPT_FIELD_CHOICE, .label = N_ ("Type"),
    .flags = SUGGESTED | CPT_FIELD_REQUIRED, .choices = contact_types },
  { "role", "partyRoleType", .label = N_ ("Role"), .flags = CPT_FIELD_WRITABLE },
  { "party", "relatedParty", .kind = CPT_FIELD_RECORD, .label = N_ ("Owner or other party"), .flags = DETAIL,
    .record_type = cpt_related_party_get_type },
  PERIOD_FIELDS (MANDATORY),
  { "media", "contactMedium", .kind = CPT_FIELD_LIST, .label = N_ ("Contact details"), .flags = DETAIL,
    .record_type = cpt_contact_medium_get_type },

  { "all-media", .kind = CPT_FIELD_LIST, .flags = CPT_FIELD_PERSONAL | CPT_FIELD_UNFOLDED,
    .record_type = cpt_contact_medium_get_type },
  { "email", .kind = CPT_FIELD_EMAIL, .label = N_ ("E-mail"), .flags = FLAT },
  { "phone", .kind = CPT_FIELD_PHONE, .label = N_ ("Phone"), .flags = FLAT, .rule = cpt_rule_phone },
  { "street", .label = N_ ("Street"), .flags = FLAT },
  { "street-2", .label = N_ ("Street, second line"), .flags = FLAT },
  { "post-code", .label = N_ ("Postcode"), .flags = FLAT },
  { "city", .label = N_ ("City"), .flags = FLAT },
  { "province", .label = N_ ("Region or province"), .flags = FLAT },
  { "country", .kind = CPT_FIELD_COUNTRY, .label = N_ ("Country"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_UNFOLDED },
  { "preferred", .kind = CPT_FIELD_CHOICE, .label = N_ ("Best reached by"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_UNFOLDED, .choices = main_types },
};

CPT_DEFINE_FINAL_RECORD (CptAccountContact, cpt_account_contact, CptRecord, CPT_TYPE_RECORD)

static void
fill_contact_defaults (CptDraft *draft)
{
  cpt_account_start_today (draft);
  cpt_record_set_text (cpt_draft_get_record (draft), "type", "primary");
}

static void
cpt_account_contact_class_init (CptAccountContactClass *klass)
{
  cpt_account_install_dated_fields (klass, contact_fields, G_N_ELEMENTS (contact_fields));
  CPT_RECORD_CLASS (klass)->fill_defaults = fill_contact_defaults;
  CPT_RECORD_CLASS (klass)->unfold = cpt_contact_unfold;
  CPT_RECORD_CLASS (klass)->fold = cpt_contact_fold;
  CPT_RECORD_CLASS (klass)->check = cpt_contact_check;
}
