#include "net/cpt-profile.h"

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "net/cpt-url.h"
#include "record/cpt-draft.h"

static const CptChoice services[] = {
  [CPT_SERVICE_USERS] = { "users", NULL, N_ ("Users") },
  [CPT_SERVICE_ACCOUNTS] = { "accounts", NULL, N_ ("Accounts") },
  [CPT_SERVICE_PAYMENTS] = { "payments", NULL, N_ ("Payments") },
  [CPT_SERVICE_STATEMENTS] = { "statements", NULL, N_ ("Statements") },
  [CPT_SERVICE_CARDHOLDERS] = { "cardholders", NULL, N_ ("Cardholders") },
};

const char *
cpt_service_get_name (CptServiceId service)
{
  return services[service].word;
}

CptServiceId
cpt_service_find (const char *name)
{
  CptServiceId service = 0;

  while (service < CPT_N_SERVICES && g_strcmp0 (name, services[service].word) != 0)
    service++;
  return service;
}

const char *
cpt_service_get_label (CptServiceId service)
{
  return cpt_translate (services[service].label);
}

static void
check_url (CptDraft *draft, const CptField *field)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GUri) uri =
      cpt_url_parse (cpt_record_get_text (cpt_draft_get_record (draft), field->name), &error);

  if (uri == NULL)
    cpt_draft_refuse (draft, field->name, "%s", error->message);
}

static void
check_number (CptDraft *draft, const CptField *field)
{
  guint most = g_str_has_suffix (field->name, "-port") ? G_MAXUINT16 : 3600;

  if (!g_ascii_string_to_unsigned (cpt_record_get_text (cpt_draft_get_record (draft), field->name), 10, 1,
                                   most, NULL, NULL))
    cpt_draft_refuse (draft, field->name, _ ("Type a whole number from 1 to %u."), most);
}

static const CptChoice environments[] = {
  { "test", NULL, CPT_NC_ ("environment", "Test"), CPT_TONE_PROGRESS },
  { "live", NULL, CPT_NC_ ("environment", "Live"), CPT_TONE_DANGER },
  { NULL },
};

static const CptChoice badges[] = {
  { "sandbox", NULL, CPT_NC_ ("environment", "Sandbox"), CPT_TONE_NEUTRAL },
  { "test", NULL, CPT_NC_ ("environment", "Test"), CPT_TONE_PROGRESS },
  { "live", NULL, CPT_NC_ ("environment", "Live"), CPT_TONE_DANGER },
  { NULL },
};

static const CptChoice dialects[] = { { "r17", "r17|v2", N_ ("R17 or version 2") },
                                      { "v4", NULL, N_ ("Version 4") },
                                      { NULL } };

static const CptChoice channels[] = { { "in", "IN", N_ ("Internet") },
                                      { "mo", "MO", N_ ("Mobile") },
                                      { NULL } };

static const CptChoice recipes[] = { { "none", NULL, N_ ("None: hashes are taken as given") },
                                     { "sha256", NULL, N_ ("SHA-256") },
                                     { "hmac-sha256", NULL, N_ ("HMAC-SHA-256") },
                                     { NULL } };

static char *
compute_badge (CptRecord *record)
{
  return g_strdup (cpt_record_get_boolean (record, "is-sandbox")
                       ? "sandbox"
                       : cpt_record_get_text (record, "environment"));
}

#define KEY(group, key) .name = group "-" key, .path = group "/" key, .flags = CPT_FIELD_WRITABLE

/* clang-format off */
#define TRANSPORT_KEYS(group) \
  { KEY (group, "ca-file"), .label = N_("Extra certificate authority (PEM file)") }, \
  { KEY (group, "client-certificate"), .label = N_("Client certificate and key (PEM file)") }, \
  { KEY (group, "timeout"), .label = N_("Timeout in seconds"), .rule = check_number }
/* clang-format on */

static const CptField fields[] = {
  { .name = "name",
    .path = "profile/name",
    .label = N_ ("Profile name"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .max_length = 60 },
  /* A journal of tests must never pass for a live one, so the environment is chosen once. */
  { .name = "environment",
    .path = "profile/environment",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Environment"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .choices = environments },
  { .name = "id", .path = "profile/id" },
  { .name = "is-sandbox", .kind = CPT_FIELD_BOOLEAN },
  { .name = "badge",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Environment"),
    .choices = badges,
    .compute = compute_badge },

  { KEY ("users", "url"), .label = N_ ("Service address"), .hint = N_ ("The part before /v1.1/"),
    .rule = check_url },
  { KEY ("users", "token-url"), .label = N_ ("Token server address"),
    .hint = N_ ("Leave empty to sign in with a fixed token"), .rule = check_url },
  { KEY ("users", "client-id"), .label = N_ ("Client id") },
  { KEY ("users", "agent-partner"), .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Agent partner (customers confirm changes)") },
  TRANSPORT_KEYS ("users"),

  { KEY ("accounts", "url"), .label = N_ ("Service address"), .hint = N_ ("The part before /billingAccount"),
    .rule = check_url },
  { KEY ("accounts", "dialect"), .kind = CPT_FIELD_CHOICE, .label = N_ ("API version"), .choices = dialects },
  { KEY ("accounts", "hub"), .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Live updates (takes a seat at the hub)") },
  { KEY ("accounts", "hub-path"), .label = N_ ("Hub path"), .hint = N_ ("/hub unless given") },
  TRANSPORT_KEYS ("accounts"),

  { KEY ("payments", "url"), .label = N_ ("Service address"), .hint = N_ ("The part before /p2p_payments"),
    .rule = check_url },
  { KEY ("payments", "channel"), .kind = CPT_FIELD_CHOICE, .label = N_ ("Acquisition channel"),
    .choices = channels },
  { KEY ("payments", "client-id"), .label = N_ ("Id of the calling application") },
  { KEY ("payments", "portal-code"), .label = N_ ("Portal code"), .max_length = 2 },
  { KEY ("payments", "user-id"), .label = N_ ("Default customer number") },
  { KEY ("payments", "proxy-hash"), .kind = CPT_FIELD_CHOICE, .label = N_ ("Recipe for proxy hashes"),
    .hint = N_ ("Unverified: the recipe is not public. Set it only if your bank gave it to you."),
    .choices = recipes },
  { KEY ("payments", "communication-technique"), .label = N_ ("Communication technique"),
    .hint = N_ ("Risk data, sent with each approval"), .max_length = 3 },
  { KEY ("payments", "customer-application"), .label = N_ ("Customer application"),
    .hint = N_ ("Risk data, sent with each approval"), .max_length = 4 },
  { KEY ("payments", "device-id"), .label = N_ ("Device id"),
    .hint = N_ ("Device data, sent with each new payment") },
  { KEY ("payments", "device-model"), .label = N_ ("Device model"),
    .hint = N_ ("Device data, sent with each new payment") },
  TRANSPORT_KEYS ("payments"),

  { KEY ("statements", "url"), .label = N_ ("Service address"), .rule = check_url },
  { KEY ("statements", "brand-login"), .label = N_ ("White-label login") },
  { KEY ("statements", "login"), .label = N_ ("User login") },
  { KEY ("statements", "sso"), .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Sign in with the site’s shared SSO key") },
  { KEY ("statements", "sso-zone"), .label = N_ ("Time zone of SSO tokens"),
    .hint = N_ ("Europe/Paris unless given") },
  TRANSPORT_KEYS ("statements"),

  { KEY ("cardholders", "url"), .label = N_ ("Service address"), .hint = N_ ("Ends with /user/v1"),
    .rule = check_url },
  { KEY ("cardholders", "user-context-id"), .label = N_ ("Default user context") },
  TRANSPORT_KEYS ("cardholders"),

  { KEY ("listener", "enabled"), .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Listen for callbacks") },
  { KEY ("listener", "address"), .label = N_ ("Address to listen on"),
    .hint = N_ ("127.0.0.1 unless given") },
  { KEY ("listener", "port"), .label = N_ ("Port"), .rule = check_number },
  { KEY ("listener", "public-url"), .label = N_ ("Address that the services call"), .rule = check_url },
};

CPT_DEFINE_RECORD (CptProfile, cpt_profile, fields)

const char *
cpt_profile_get (CptProfile *self, CptServiceId service, const char *key)
{
  g_autofree char *name = g_strjoin ("-", cpt_service_get_name (service), key, NULL);

  return cpt_record_type_find_field (CPT_TYPE_PROFILE, name) != NULL ? cpt_record_get_text (self, name)
                                                                     : NULL;
}

gboolean
cpt_profile_has_service (CptProfile *self, CptServiceId service)
{
  return cpt_profile_get (self, service, "url") != NULL;
}

gboolean
cpt_profile_is_sandbox (CptProfile *self)
{
  return cpt_record_get_boolean (self, "is-sandbox");
}

/* Readable, and with a digest so that no two texts share it. */
static char *
make_key (const char *text)
{
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);
  g_autofree char *slug = g_strcanon (cpt_text_fold (text), G_CSET_a_2_z G_CSET_DIGITS, '-');

  return g_strdup_printf ("p-%.40s-%.12s", slug, digest);
}

char *
cpt_profile_dup_key (CptProfile *self)
{
  const char *id = cpt_record_get_text (self, "id");

  /* No id gives this key. */
  if (cpt_profile_is_sandbox (self))
    return g_strdup ("_sandbox");
  /* A key is its own key, so a renamed profile keeps its data by taking its old key as id. */
  if (id != NULL)
    return g_regex_match_simple ("^[a-z0-9][a-z0-9_-]{0,79}$", id, G_REGEX_DOLLAR_ENDONLY, 0) ? g_strdup (id)
                                                                                              : make_key (id);

  g_autofree char *name = cpt_text_clean (cpt_record_get_text (self, "name"));
  g_autofree char *text = g_strjoin ("\n", name, cpt_record_get_text (self, "environment"), NULL);
  return make_key (text);
}

char *
cpt_profile_dup_data_folder (CptProfile *self)
{
  g_autofree char *key = cpt_profile_dup_key (self);

  return g_build_filename (g_get_user_data_dir (), "comptoir", key, NULL);
}
