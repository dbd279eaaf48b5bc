/* A live profile's data is erased only once a backup holds its journal, whatever asks. */

#include "desk/cpt-desk-backup.h"
#include "services/cpt-services.h"
#include "store/shared/cpt-journal-views.h"
#include "support/cpt-test-desk.h"

static CptDesk *
open_desk (const char *name, const char *environment)
{
  g_autoptr (CptProfile) profile =
      g_object_new (CPT_TYPE_SERVICES_PROFILE, "name", name, "environment", environment, NULL);

  return cpt_desk_new (profile);
}

static void
add_to_journal (CptDesk *desk)
{
  g_auto (CptWait) wait = { 0 };

  cpt_journal_add_view_async (cpt_desk_get_journal (desk), CPT_VIEW_OPEN, "hdur00112", NULL, cpt_wait_cb,
                              &wait);
  g_assert_true (cpt_journal_add_view_finish (cpt_wait (&wait), NULL));
}

static CptBackup *
save (CptDesk *desk, GFile *file)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;

  cpt_desk_save_backup_async (desk, file, NULL, NULL, cpt_wait_cb, &wait);

  CptBackup *backup = cpt_desk_save_backup_finish (cpt_wait (&wait), &error);
  g_assert_no_error (error);
  return backup;
}

/* @saved: (nullable) */
static gboolean
is_erased_with (CptDesk *desk, CptBackup *saved)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_build_filename (cpt_desk_get_folder (desk), "desk.db", NULL);

  cpt_desk_erase_async (desk, saved, cpt_wait_cb, &wait);

  gboolean is_erased = cpt_desk_erase_finish (cpt_wait (&wait), &error);
  if (!is_erased)
    g_assert_error (error, CPT_ERROR, CPT_ERROR_UNCONFIRMED);
  g_assert_cmpint (g_file_test (path, G_FILE_TEST_EXISTS), ==, !is_erased);
  return is_erased;
}

static void
test_live (void)
{
  CptDesk *desk = open_desk ("Paris", "live"), *other = open_desk ("Madrid", "live");
  g_autofree char *path = cpt_test_scratch_path ("backup");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (CptBackup) outdated = save (desk, file);
  g_autoptr (CptBackup) foreign = save (other, file);

  g_assert_false (is_erased_with (desk, NULL));
  g_assert_false (is_erased_with (desk, foreign));
  add_to_journal (desk);
  g_assert_false (is_erased_with (desk, outdated));

  g_autoptr (CptBackup) deleted = save (desk, file);
  g_assert_true (g_file_delete (file, NULL, NULL));
  g_assert_false (is_erased_with (desk, deleted));

  g_autoptr (CptBackup) current = save (desk, file);
  g_assert_true (is_erased_with (desk, current));
  cpt_test_close_desk (desk);
  cpt_test_close_desk (other);
}

static void
test_not_live (void)
{
  CptDesk *desk = open_desk ("Paris", "test");

  add_to_journal (desk);
  g_assert_true (is_erased_with (desk, NULL));
  cpt_test_close_desk (desk);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/live-erasure/live", test_live);
  g_test_add_func ("/live-erasure/not-live", test_not_live);
  return g_test_run ();
}
