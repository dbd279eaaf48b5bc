#include "support/cpt-test.h"

#include <dlfcn.h>
#include <locale.h>

void
cpt_test_init (int *argc, char ***argv)
{
  g_unsetenv ("LANGUAGE");
  setlocale (LC_ALL, "C.UTF-8");
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

void
cpt_test_let_pass (guint seconds)
{
  gint64 *passed = dlsym (RTLD_DEFAULT, "timers_passed_ms");

  g_assert_nonnull (passed);
  *passed += seconds * 1000;
}

GRand *
cpt_test_rand (void)
{
  const char *seed = g_getenv ("COMPTOIR_TEST_SEED");

  return g_rand_new_with_seed (seed != NULL ? g_ascii_strtoull (seed, NULL, 10) : 120);
}

char *
cpt_test_source_path (const char *relative)
{
  return g_build_filename (g_getenv ("COMPTOIR_SOURCE"), "tests", relative, NULL);
}

char *
cpt_test_scratch_path (const char *name)
{
  g_assert_cmpint (g_mkdir_with_parents (g_get_user_cache_dir (), 0700), ==, 0);
  return g_build_filename (g_get_user_cache_dir (), name, NULL);
}

JsonNode *
cpt_test_json (const char *text)
{
  g_autofree char *quoted = g_strdelimit (g_strdup (text), "'", '"');
  g_autoptr (GError) error = NULL;
  JsonNode *node = cpt_json_parse (quoted, -1, &error);

  g_assert_no_error (error);
  return node;
}

void
cpt_test_assert_json (JsonNode *node, const char *expected, const char *where)
{
  g_autoptr (JsonNode) wanted = cpt_test_json (expected);
  g_autofree char *printed = cpt_json_print (node);

  if (!cpt_json_equal (node, wanted))
    g_error ("%s: got %s instead of %s", where, printed, expected);
}
