/* Preloaded: every folder seems to be on the file system COMPTOIR_TEST_FILE_SYSTEM. */

#undef _FILE_OFFSET_BITS

#include <dlfcn.h>
#include <stdlib.h>
#include <sys/vfs.h>

int
statfs64 (const char *file, struct statfs64 *buf)
{
  int (*real) (const char *, struct statfs64 *) = dlsym (RTLD_NEXT, "statfs64");
  const char *magic = getenv ("COMPTOIR_TEST_FILE_SYSTEM");
  int status = real (file, buf);

  if (magic != NULL)
    buf->f_type = strtol (magic, NULL, 0);
  return status;
}
