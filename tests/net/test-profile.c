#include "net/cpt-profile-file.h"
#include "net/cpt-url.h"
#include "services/cpt-services.h"
#include "support/cpt-test.h"

#define HEAD "[profile]\nname=Recette\nenvironment=test\n"

static CptProfile *
parse (const char *text, GError **error)
{
  return cpt_profile_parse (CPT_TYPE_SERVICES_PROFILE, text, strlen (text), "/etc/site", error);
}

static void
test_reads_as_saved (void)
{
  g_autoptr (CptProfile) profile = parse (
      "\xEF\xBB\xBF# note\r\n[profile]\r\nname = Prépro \r\nenvironment=Live\r\n\r\n[payments]\r\nurl=https://p.example\r\n"
      "portal-code=08\r\nchannel=MO\r\nca-file=ca.pem\r\nheader.X-Key=a=b\r\n[statements]\r\nlogin=SITE\\agent\r\n",
      NULL);
  g_auto (GStrv) headers = cpt_profile_dup_headers (profile, CPT_SERVICE_PAYMENTS);

  g_assert_cmpstr (cpt_record_get_text (profile, "name"), ==, "Prépro");
  g_assert_cmpstr (cpt_record_get_text (profile, "badge"), ==, "live");
  g_assert_cmpstr (cpt_profile_get (profile, CPT_SERVICE_PAYMENTS, "portal-code"), ==, "08");
  g_assert_cmpstr (cpt_profile_get (profile, CPT_SERVICE_PAYMENTS, "ca-file"), ==, "/etc/site/ca.pem");
  g_assert_cmpstr (cpt_profile_get (profile, CPT_SERVICE_STATEMENTS, "login"), ==, "SITE\\agent");
  g_assert_cmpstrv (headers, ((const char *[]){ "X-Key", "a=b", NULL }));
  g_assert_false (cpt_profile_has_service (profile, CPT_SERVICE_USERS));
}

static void
test_refuses_what_is_wrong (void)
{
  static const char *const cases[][2] = {
    { "name=x", "not a profile" },
    { "[profile]\nname=Pr\xE9pro\nenvironment=test", "UTF-8" },
    { "[profile]\nname=x", "environment" },
    { "[profile]\nname=x\nenvironment=prod", "prod" },
    { HEAD "[accounts]\ndialect=v5", "accounts/dialect" },
    { HEAD "[users]\nagent-partner=maybe", "users/agent-partner" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (cases[i][0], &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static void
test_keeps_unknown_keys (void)
{
  g_autoptr (CptProfile) profile = parse (
      HEAD "[users]\nurl=https://u.example\nheader.X-Site=7\nagent-partner=true\n[later]\nkey=value\n", NULL);
  g_autofree char *printed = cpt_profile_print (profile);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  g_assert_true (g_key_file_load_from_data (file, printed, -1, G_KEY_FILE_NONE, NULL));
  cpt_assert_text (g_key_file_get_string (file, "later", "key", NULL), "value");
  cpt_assert_text (g_key_file_get_string (file, "users", "header.X-Site", NULL), "7");
  g_assert_true (g_key_file_get_boolean (file, "users", "agent-partner", NULL));
}

static void
test_keeps_the_institution (void)
{
  g_autoptr (CptProfile) read = parse (
      HEAD
      "[institution]\ncountry=es\naddress=Calle Mayor, 1\\n28013 Madrid\nclosed-days=2027-05-07;2027-12-24\n"
      "case-retention-years=0\nopen-saturdays=true\n",
      NULL);
  g_autofree char *printed = cpt_profile_print (read);
  g_autoptr (CptProfile) again = parse (printed, NULL);

  g_assert_cmpstr (cpt_record_get_text (again, "institution-address"), ==, "Calle Mayor, 1\n28013 Madrid");
  g_assert_nonnull (strstr (printed, "country=ES\n"));
  g_assert_nonnull (strstr (printed, "closed-days=2027-05-07;2027-12-24\n"));
  g_assert_nonnull (strstr (printed, "case-retention-years=0\n"));
  g_assert_true (cpt_record_get_boolean (again, "institution-open-saturdays"));
}

static void
test_renaming_keeps_the_data (void)
{
  g_autoptr (CptProfile) profile = parse (HEAD, NULL);
  g_autoptr (CptProfile) live = parse ("[profile]\nname=Recette\nenvironment=live", NULL);
  g_autoptr (CptProfile) climbing = parse (HEAD "id=../../x", NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new_for (profile);
  g_autofree char *key = cpt_profile_dup_key (profile);
  g_autofree char *live_key = cpt_profile_dup_key (live);
  g_autofree char *climbing_key = cpt_profile_dup_key (climbing);

  g_assert_cmpstr (key, !=, live_key);
  g_assert_null (strpbrk (climbing_key, "./"));
  g_assert_true (cpt_profiles_add (profile, FALSE, NULL));
  g_assert_false (cpt_profiles_add (profile, FALSE, NULL));
  cpt_draft_set_text (draft, "name", "Qualif");
  g_assert_true (cpt_profiles_save_draft (draft, NULL));

  g_autoptr (CptProfile) renamed = cpt_profiles_find (CPT_TYPE_SERVICES_PROFILE, "Qualif", NULL);
  cpt_assert_text (cpt_profile_dup_key (renamed), key);
  g_assert_null (cpt_profiles_find (CPT_TYPE_SERVICES_PROFILE, "Recette", NULL));
}

static void
test_addresses (void)
{
  static const char *const allowed[] = { "https://users.example/api", "http://127.0.0.1:8080",
                                         "http://localhost/x", "http://[::1]:1/" };
  static const char *const refused[] = { "http://users.example", "http://127.0.0.1.example",
                                         "ftp://users.example", "https://a:b@users.example",
                                         "users.example" };

  for (guint i = 0; i < G_N_ELEMENTS (allowed); i++)
    {
      g_autoptr (GUri) uri = cpt_url_parse (allowed[i], NULL);

      g_assert_nonnull (uri);
    }
  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_null (cpt_url_parse (refused[i], NULL));
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/profile/reads-as-saved", test_reads_as_saved);
  g_test_add_func ("/profile/refuses-what-is-wrong", test_refuses_what_is_wrong);
  g_test_add_func ("/profile/keeps-unknown-keys", test_keeps_unknown_keys);
  g_test_add_func ("/profile/keeps-the-institution", test_keeps_the_institution);
  g_test_add_func ("/profile/renaming-keeps-the-data", test_renaming_keeps_the_data);
  g_test_add_func ("/profile/addresses", test_addresses);
  return g_test_run ();
}
