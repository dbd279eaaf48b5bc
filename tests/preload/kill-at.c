/* Preloaded: kills the process just before its COMPTOIR_TEST_KILL_AT-th script of SQL, write, sync or unlink.
 */

#undef _FILE_OFFSET_BITS

#include <dlfcn.h>
#include <signal.h>
#include <sqlite3.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* Returns the function that @name stands in for. */
static void *
count_step (const char *name)
{
  static atomic_long n_steps;
  const char *fatal = getenv ("COMPTOIR_TEST_KILL_AT");

  if (fatal != NULL && ++n_steps == strtol (fatal, NULL, 10))
    kill (getpid (), SIGKILL);
  return dlsym (RTLD_NEXT, name);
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
  __typeof__ (fdatasync) *real = count_step ("fdatasync");

  return real (fildes);
}

int
fsync (int fd)
{
  __typeof__ (fsync) *real = count_step ("fsync");

  return real (fd);
}

int
unlink (const char *name)
{
  __typeof__ (unlink) *real = count_step ("unlink");

  return real (name);
}
