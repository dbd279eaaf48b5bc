#include "net/cpt-profile.h"

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "db/cpt-server-address.h"
#include "net/cpt-institution.h"
#include "net/cpt-url.h"
#include "record/cpt-draft.h"

G_DEFINE_ABSTRACT_TYPE (CptProfile, cpt_profile, CPT_TYPE_RECORD)

void
cpt_profile_check_url (CptDraft *draft, const CptField *field)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GUri) uri =
      cpt_url_parse (cpt_record_get_text (cpt_draft_get_record (draft), field->name), &error);

  if (uri == NULL)
    cpt_draft_refuse (draft, field->name, "%s", error->message);
}

static void
check_team_url (CptDraft *draft, const CptField *field)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptServerAddress) address =
      cpt_server_address_parse (cpt_record_get_text (cpt_draft_get_record (draft), field->name), &error);

  if (address == NULL)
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

static char *
compute_badge (CptRecord *record)
{
  return g_strdup (cpt_record_get_boolean (record, "is-sandbox")
                       ? "sandbox"
                       : cpt_record_get_text (record, "environment"));
}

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
};

static const CptField transport_keys[] = {
  { .name = "ca-file", .label = N_ ("Extra certificate authority (PEM file)") },
  { .name = "client-certificate", .label = N_ ("Client certificate and key (PEM file)") },
  { .name = "timeout", .label = N_ ("Timeout in seconds"), .rule = check_number },
  { NULL },
};

static const CptField team_keys[] = {
  { .name = "url",
    .label = N_ ("Address of the team’s database"),
    .hint = N_ ("postgresql://SERVER:5432/DATABASE. Without one, this desk works alone."),
    .rule = check_team_url },
  { NULL },
};

static const CptField listener_keys[] = {
  { .name = "enabled", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Listen for callbacks") },
  { .name = "address", .label = N_ ("Address to listen on"), .hint = N_ ("127.0.0.1 unless given") },
  { .name = "port", .label = N_ ("Port"), .rule = check_number },
  { .name = "public-url", .label = N_ ("Address that the services call"), .rule = cpt_profile_check_url },
  { NULL },
};

/* @keys: (nullable) */
static void
add_keys (GArray *all, const char *group, const CptField *keys)
{
  for (const CptField *key = keys; key != NULL && key->name != NULL; key++)
    {
      g_autofree char *name = g_strconcat (group, "-", key->name, NULL);
      g_autofree char *path = g_strconcat (group, "/", key->name, NULL);
      CptField field = *key;

      field.name = g_intern_string (name);
      field.path = g_intern_string (path);
      field.flags |= CPT_FIELD_WRITABLE;
      g_array_append_val (all, field);
    }
}

void
cpt_profile_class_install_keys (CptProfileClass *klass)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (CptField));

  for (CptServiceId id = 0; id < CPT_N_SERVICES; id++)
    {
      const CptServiceInfo *service = klass->services[id];
      const CptField url_key[] = {
        { .name = "url",
          .label = N_ ("Service address"),
          .hint = service->url_hint,
          .rule = cpt_profile_check_url },
        { NULL },
      };

      add_keys (all, service->name, url_key);
      add_keys (all, service->name, service->keys);
      add_keys (all, service->name, transport_keys);
    }
  add_keys (all, "institution", cpt_institution_keys);
  add_keys (all, "team", team_keys);
  add_keys (all, "team", transport_keys);
  add_keys (all, "listener", listener_keys);
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), &g_array_index (all, CptField, 0), all->len);
}

const CptServiceInfo *
cpt_profile_get_service (CptProfile *self, CptServiceId service)
{
  g_return_val_if_fail (service < CPT_N_SERVICES, NULL);
  return CPT_PROFILE_GET_CLASS (self)->services[service];
}

CptServiceId
cpt_profile_find_service (CptProfile *self, const char *name)
{
  CptServiceId service = 0;

  while (service < CPT_N_SERVICES && g_strcmp0 (name, cpt_profile_get_service (self, service)->name) != 0)
    service++;
  return service;
}

const char *
cpt_profile_get (CptProfile *self, CptServiceId service, const char *key)
{
  g_autofree char *name = g_strjoin ("-", cpt_profile_get_service (self, service)->name, key, NULL);

  return cpt_record_type_find_field (G_OBJECT_TYPE (self), name) != NULL ? cpt_record_get_text (self, name)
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

static void
cpt_profile_class_init (CptProfileClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
cpt_profile_init (CptProfile *self)
{
}
