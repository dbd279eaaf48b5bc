/* Replays the seeds, which must be accepted, and each case that the fuzzer once found. */

#include "fuzz/cpt-fuzz-targets.h"
#include "support/cpt-test.h"

static void
test_replay (gconstpointer data)
{
  const CptFuzzTarget *target = data;
  g_autofree char *cases = cpt_test_source_path ("fuzz/data");
  g_autofree char *folder = g_build_filename (cases, target->name, NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  guint n_cases = 0;

  for (const char *name; (name = g_dir_read_name (dir)) != NULL; n_cases++)
    {
      g_autoptr (GFile) file = g_file_new_build_filename (folder, name, NULL);
      g_autoptr (GBytes) input = g_file_load_bytes (file, NULL, NULL, NULL);

      if (!cpt_fuzz_target_run (target, input) && g_str_has_prefix (name, "seed"))
        g_test_fail_printf ("%s was refused", name);
    }
  g_assert_cmpuint (n_cases, >, 0);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  for (const CptFuzzTarget *target = cpt_fuzz_targets; target->name != NULL; target++)
    {
      g_autofree char *path = g_strconcat ("/fuzz/", target->name, NULL);

      g_test_add_data_func (path, target, test_replay);
    }
  return g_test_run ();
}
