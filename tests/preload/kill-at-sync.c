/* Kills the program as it makes its Nth sync to the disk, N being COMPTOIR_TEST_KILL_AT_SYNC. Each step that
 * must survive a crash ends with one. */

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* What was written outlives a kill without being synced. */
static int
count_sync (void)
{
  static atomic_long n_syncs;
  const char *last = getenv ("COMPTOIR_TEST_KILL_AT_SYNC");

  if (last != NULL && ++n_syncs == strtol (last, NULL, 10))
    raise (SIGKILL);
  return 0;
}

int
fsync (int fd)
{
  return count_sync ();
}

int
fdatasync (int fildes)
{
  return count_sync ();
}
