/* Kills the program just before its Nth step. With COMPTOIR_TEST_KILL_AT=N, a step is a script of SQL, a
 * write, a sync or an unlink. With COMPTOIR_TEST_KILL_AT_SYNC=N, it is only a sync. */

#undef _FILE_OFFSET_BITS

#include <dlfcn.h>
#include <signal.h>
#include <sqlite3.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static void
count (atomic_long *n_steps, const char *variable)
{
  const char *fatal = getenv (variable);

  if (fatal != NULL && ++*n_steps == strtol (fatal, NULL, 10))
    kill (getpid (), SIGKILL);
}

/* Returns the function that @name stands in for. */
static void *
count_step (const char *name)
{
  static atomic_long n_steps;

  count (&n_steps, "COMPTOIR_TEST_KILL_AT");
  return dlsym (RTLD_NEXT, name);
}

/* What was written outlives a kill without being synced. */
static int
count_sync (void)
{
  static atomic_long n_syncs;

  count_step ("fsync");
  count (&n_syncs, "COMPTOIR_TEST_KILL_AT_SYNC");
  return 0;
}

int
sqlite3_exec (sqlite3 *db, const char *sql, int (*callback) (void *, int, char **, char **), void *data,
              char **errmsg)
{
  __typeof__ (sqlite3_exec) *real = count_step ("sqlite3_exec");

  return real (db, sql, callback, data, errmsg);
}

ssize_t
pwrite64 (int fd, const void *buf, size_t n, off64_t offset)
{
  __typeof__ (pwrite64) *real = count_step ("pwrite64");

  return real (fd, buf, n, offset);
}

int
fdatasync (int fildes)
{
  return count_sync ();
}

int
fsync (int fd)
{
  return count_sync ();
}

int
unlink (const char *name)
{
  __typeof__ (unlink) *real = count_step ("unlink");

  return real (name);
}
