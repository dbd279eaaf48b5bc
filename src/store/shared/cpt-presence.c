#include "store/shared/cpt-presence.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "core/cpt-error.h"

struct _CptPresence
{
  char *name;
  char *path;
  int fd;
};

static char *
get_path (const char *folder, const char *name)
{
  return g_strdup_printf ("%s/%s.lock", folder, name);
}

CptPresence *
cpt_presence_new (const char *folder, GError **error)
{
  CptPresence *self = g_new (CptPresence, 1);

  g_mkdir_with_parents (folder, 0700);
  self->name = g_uuid_string_random ();
  self->path = get_path (folder, self->name);
  self->fd = g_open (self->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (self->fd >= 0 && flock (self->fd, LOCK_EX) == 0)
    return self;

  cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot create %s: %s"), self->path, g_strerror (errno));
  cpt_presence_free (self);
  return NULL;
}

void
cpt_presence_free (CptPresence *self)
{
  if (self->fd >= 0)
    {
      g_unlink (self->path);
      g_close (self->fd, NULL);
    }
  g_free (self->name);
  g_free (self->path);
  g_free (self);
}

const char *
cpt_presence_get_name (const CptPresence *self)
{
  return self->name;
}

gboolean
cpt_presence_is_alive (const char *folder, const char *name)
{
  if (name == NULL || !g_uuid_string_is_valid (name))
    return FALSE;

  g_autofree char *path = get_path (folder, name);
  int fd = g_open (path, O_RDONLY | O_CLOEXEC, 0);
  if (fd < 0)
    return errno != ENOENT;

  gboolean alive = flock (fd, LOCK_SH | LOCK_NB) != 0;
  if (!alive)
    g_unlink (path);
  g_close (fd, NULL);
  return alive;
}
