#include "services/cardholders/cpt-cardholder.h"

#include <glib/gi18n.h>

#include "services/cardholders/cpt-card-rules.h"

const CptChoice cpt_activity_choices[] = {
  [CPT_ACTIVITY_ACTIVE] = { "active", "ACTIVE", CPT_NC_ ("card or association", "Active"), CPT_TONE_SUCCESS },
  [CPT_ACTIVITY_INACTIVE] = { "inactive", "INACTIVE", CPT_NC_ ("card or association", "Inactive"),
                              CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptChoice locales[] = {
  { "en-us", "en_US", N_ ("English (United States)") },
  { "es-mx", "es_MX", N_ ("Spanish (Mexico)") },
  { NULL },
};

char *
cpt_cardholder_compute_name (CptRecord *record)
{
  const char *given = cpt_record_get_text (record, "given-name"),
             *family = cpt_record_get_text (record, "family-name");

  return given != NULL ? g_strjoin (" ", given, family, NULL) : g_strdup (family);
}

static const CptField issuer_fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Issuer id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .path = "name", .label = N_ ("Issuer") },
  { .name = "locale",
    .path = "localeId",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Language"),
    .choices = locales },
  { .name = "time-zone", .path = "timezone/id", .label = N_ ("Time zone") },
  { .name = "utc-offset", .path = "timezone/currentUtcOffset", .label = N_ ("Offset from UTC") },
};

CPT_DEFINE_RECORD (CptIssuer, cpt_issuer, issuer_fields)

static char *
compute_accent (CptRecord *record)
{
  const char *code = cpt_record_get_text (record, "accent-code");

  if (code == NULL ||
      !g_regex_match_simple ("^#?([0-9a-f]{3}){1,2}$", code, G_REGEX_CASELESS | G_REGEX_DOLLAR_ENDONLY, 0))
    return NULL;
  return g_strconcat (*code == '#' ? "" : "#", code, NULL);
}

static const CptField assets_fields[] = {
  { .name = "id", .path = "id" },
  { .name = "logo-url", .path = "logoUrl" },
  { .name = "accent-code", .path = "accentHexColorCode|accestHexColorCode" },
  { .name = "accent", .label = N_ ("Accent colour"), .compute = compute_accent },
};

CPT_DEFINE_RECORD (CptIssuerAssets, cpt_issuer_assets, assets_fields)

static const CptField holder_fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Cardholder id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "given-name", .path = "givenName", .label = N_ ("First name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "family-name", .path = "familyName", .label = N_ ("Last name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "name",
    .label = N_ ("Cardholder"),
    .flags = CPT_FIELD_PERSONAL,
    .compute = cpt_cardholder_compute_name },
  { .name = "phone",
    .path = "phoneNumber",
    .kind = CPT_FIELD_PHONE,
    .label = N_ ("Phone"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "email",
    .path = "emailAddress",
    .kind = CPT_FIELD_EMAIL,
    .label = N_ ("E-mail"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "issuer",
    .path = "issuer",
    .kind = CPT_FIELD_RECORD,
    .label = N_ ("Issuer"),
    .record_type = cpt_issuer_get_type },
};

CPT_DEFINE_RECORD (CptCardholder, cpt_cardholder, holder_fields)

static const CptField user_fields[] = {
  { .name = "email",
    .path = "emailAddress",
    .kind = CPT_FIELD_EMAIL,
    .label = N_ ("E-mail"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "given-name",
    .path = "givenName|givenNane",
    .label = N_ ("First name"),
    .flags = CPT_FIELD_UPDATE | CPT_FIELD_PERSONAL,
    .rule = cpt_rule_trim_40 },
  { .name = "family-name",
    .path = "familyName",
    .label = N_ ("Last name"),
    .flags = CPT_FIELD_UPDATE | CPT_FIELD_PERSONAL,
    .rule = cpt_rule_trim_40 },
  { .name = "locale",
    .path = "localeId",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Language"),
    .flags = CPT_FIELD_UPDATE,
    .choices = locales },
  { .name = "name",
    .label = N_ ("Name"),
    .flags = CPT_FIELD_PERSONAL,
    .compute = cpt_cardholder_compute_name },
};

CPT_DEFINE_RECORD (CptSignedOnUser, cpt_signed_on_user, user_fields)

static const CptField photo_fields[] = {
  { .name = "id", .path = "id" },
  { .name = "status", .path = "status", .kind = CPT_FIELD_CHOICE, .choices = cpt_activity_choices },
  { .name = "image-url", .path = "imageUrl" },
  { .name = "profile-url", .path = "profileUrl" },
  { .name = "thumbnail-url", .path = "thumbnailUrl" },
};

CPT_DEFINE_RECORD (CptPhoto, cpt_photo, photo_fields)

CptPhoto *
cpt_photo_pick (GListModel *photos)
{
  for (guint i = 0; i < g_list_model_get_n_items (photos); i++)
    {
      g_autoptr (CptPhoto) photo = g_list_model_get_item (photos, i);

      if (cpt_record_get_choice (photo, "status") != CPT_ACTIVITY_INACTIVE)
        return g_steal_pointer (&photo);
    }
  return NULL;
}

const char *
cpt_photo_get_url (CptPhoto *self)
{
  return cpt_record_get_text (self, cpt_record_has (self, "profile-url") ? "profile-url" : "image-url");
}
