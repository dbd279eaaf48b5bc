#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core/cpt-wait.h"
#include "formats/cpt-file-io.h"
#include "support/cpt-test.h"

static gboolean
write_text (const char *path, const char *text, int mode, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_auto (CptWait) wait = { 0 };

  cpt_file_write_async (file, bytes, mode, NULL, cpt_wait_cb, &wait);
  return cpt_file_write_finish (cpt_wait (&wait), error);
}

static void
assert_file (const char *path, const char *expected, guint mode)
{
  g_autofree char *text = NULL;
  GStatBuf status;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpuint (status.st_mode & 0777, ==, mode);
}

static void
test_mode (void)
{
  g_autofree char *secret = cpt_test_scratch_path ("secret");
  g_autofree char *shared = cpt_test_scratch_path ("shared");

  umask (022);
  g_assert_true (write_text (secret, "first", 0600, NULL));
  assert_file (secret, "first", 0600);
  g_assert_true (write_text (shared, "", 0666, NULL));
  assert_file (shared, "", 0644);
  g_assert_true (write_text (secret, "second", 0666, NULL));
  assert_file (secret, "second", 0600);
}

static void
fail_for_want_of_room (const char *path)
{
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_true (signal (SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 4, usual.rlim_max }));
  write_text (path, "more than four bytes", 0600, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));
  g_assert_error (error, CPT_ERROR, CPT_ERROR_STORAGE);
}

static void
test_full_disk (void)
{
  g_autofree char *path = cpt_test_scratch_path ("statement");

  fail_for_want_of_room (path);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));

  g_assert_true (write_text (path, "older", 0600, NULL));
  fail_for_want_of_room (path);
  assert_file (path, "older", 0600);
}

static void
test_new_file_replaces_nothing (void)
{
  g_autofree char *taken = cpt_test_scratch_path ("a.txt");
  g_autofree char *link = cpt_test_scratch_path ("a (2).txt");
  g_autofree char *expected = cpt_test_scratch_path ("a (3).txt");
  g_autofree char *parent = g_path_get_dirname (taken);
  g_autoptr (GFile) folder = g_file_new_for_path (parent);
  g_autoptr (GBytes) bytes = g_bytes_new_static ("new", 3);

  g_assert_true (write_text (taken, "mine", 0600, NULL));
  g_assert_no_errno (symlink ("absent", link));

  g_autoptr (GFile) file = cpt_file_write_new (folder, "a.txt", bytes, NULL);
  g_assert_cmpstr (g_file_peek_path (file), ==, expected);
  assert_file (expected, "new", 0600);
  assert_file (taken, "mine", 0600);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/file-io/write/mode", test_mode);
  g_test_add_func ("/file-io/write/full-disk", test_full_disk);
  g_test_add_func ("/file-io/write-new/replaces-nothing", test_new_file_replaces_nothing);
  return g_test_run ();
}
