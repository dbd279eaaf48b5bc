#include "db/cpt-db-folder.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "core/cpt-error.h"
#include "db/cpt-sqlite.h"

struct _CptFolderLock
{
  GMutex mutex;
  char *folder;
  int fd;
  gboolean is_erased;
};

CptFolderLock *
cpt_folder_lock_new (const char *folder)
{
  CptFolderLock *self = g_new (CptFolderLock, 1);

  *self = (CptFolderLock){ .folder = g_strdup (folder), .fd = -1 };
  g_mutex_init (&self->mutex);
  return self;
}

static void
let_go (CptFolderLock *self)
{
  if (self->fd >= 0)
    g_close (self->fd, NULL);
  self->fd = -1;
}

/* Where a folder cannot be made, the store says so; where it cannot be locked, work goes on.
 * Returns: FALSE only when someone else holds it. */
static gboolean
take (CptFolderLock *self, int operation)
{
  g_mkdir_with_parents (self->folder, 0700);
  if (self->fd < 0)
    self->fd = g_open (self->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  return flock (self->fd, operation) == 0 || errno != EWOULDBLOCK;
}

void
cpt_folder_lock_free (CptFolderLock *self)
{
  let_go (self);
  g_mutex_clear (&self->mutex);
  g_free (self->folder);
  g_free (self);
}

gboolean
cpt_folder_lock_share (CptFolderLock *self, GError **error)
{
  g_mutex_lock (&self->mutex);

  gboolean is_erased = self->is_erased;
  if (!is_erased && self->fd < 0)
    take (self, LOCK_SH);
  g_mutex_unlock (&self->mutex);
  return !is_erased ||
         cpt_fail (error, CPT_ERROR_STORAGE, "%s", _ ("This profile’s local data has just been erased."));
}

void
cpt_folder_lock_release (CptFolderLock *self)
{
  g_mutex_lock (&self->mutex);
  let_go (self);
  g_mutex_unlock (&self->mutex);
}

gboolean
cpt_folder_empty (const char *folder, GError **error)
{
  g_autoptr (GDir) files = g_dir_open (folder, 0, error);

  for (const char *name; files != NULL && (name = g_dir_read_name (files)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_remove (path) != 0 && errno != ENOENT)
        return cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot delete %s: %s"), path,
                         g_strerror (errno));
    }
  return files != NULL;
}

gboolean
cpt_dbs_erase_folder (GPtrArray *stores, GError **error)
{
  CptFolderLock *first = cpt_db_get_folder_lock (stores->pdata[0]);

  for (guint i = 0; i < stores->len; i++)
    {
      g_mutex_lock (&cpt_db_get_folder_lock (stores->pdata[i])->mutex);
      let_go (cpt_db_get_folder_lock (stores->pdata[i]));
    }

  gboolean is_alone = take (first, LOCK_EX | LOCK_NB);
  gboolean is_empty = is_alone && cpt_folder_empty (first->folder, error);
  for (guint i = 0; i < stores->len; i++)
    {
      CptFolderLock *lock = cpt_db_get_folder_lock (stores->pdata[i]);

      lock->is_erased = is_alone;
      if (is_alone)
        let_go (lock);
      else
        take (lock, LOCK_SH);
      g_mutex_unlock (&lock->mutex);
    }
  return is_alone
             ? is_empty
             : cpt_fail (
                   error, CPT_ERROR_CONFLICT, "%s",
                   _ ("Another Comptoir window or command is using this profile. Try again when it has ended."));
}

/* VACUUM cannot run within a transaction, hence a second connection. It takes a file that is empty. */
char *
cpt_db_copy_into (CptTxn *txn, const char *folder, GError **error)
{
  const char *source = sqlite3_db_filename (cpt_sqlite_get_handle (txn), "main");
  g_autofree char *name = g_path_get_basename (source);
  g_autofree char *path = g_build_filename (folder, name, NULL);

  g_mkdir_with_parents (folder, 0700);
  if (!g_file_set_contents_full (path, "", 0, G_FILE_SET_CONTENTS_NONE, 0600, error))
    return NULL;

  g_autoptr (CptTxn) reader = cpt_sqlite_open (source, SQLITE_OPEN_READONLY, error);
  return reader != NULL && cpt_sql_run (reader, error, "VACUUM INTO ?", "s", path) ? g_steal_pointer (&path)
                                                                                   : NULL;
}
