/* Preloaded: every folder seems to be on the file system COMPTOIR_TEST_FILE_SYSTEM. */

#undef _FILE_OFFSET_BITS

#include <dlfcn.h>
#include <stdlib.h>
#include <sys/vfs.h>

int
statfs64 (const char *path, struct statfs64 *system)
{
  int (*real) (const char *, struct statfs64 *) = dlsym (RTLD_NEXT, "statfs64");
  const char *magic = getenv ("COMPTOIR_TEST_FILE_SYSTEM");
  int status = real (path, system);

  if (magic != NULL)
    system->f_type = strtol (magic, NULL, 0);
  return status;
}
