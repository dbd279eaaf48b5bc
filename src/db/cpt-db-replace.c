#include "db/cpt-db-replace.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "core/cpt-error.h"
#include "db/cpt-sqlite-file.h"

#define PENDING_SUFFIX ".pending"
#define POLL_MICROSECONDS 20000

struct _CptReplaceLock
{
  int fd;
  char *folder;
  char *leader;
  char *follower;
  char *pending;
};

static gboolean
fail_on_file (const char *path, GError **error)
{
  return cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot create %s: %s"), path, g_strerror (errno));
}

static gboolean
sync_path (const char *path, GError **error)
{
  int fd = g_open (path, O_RDONLY | O_CLOEXEC, 0);
  gboolean is_synced = (fd >= 0 && (g_fsync (fd) == 0 || errno == EINVAL)) || fail_on_file (path, error);

  if (fd >= 0)
    g_close (fd, NULL);
  return is_synced;
}

/* A file that is missing or damaged has the stamp 0. */
static gboolean
read_stamp (const char *path, gint64 *stamp, GError **error)
{
  g_autoptr (GError) failure = NULL;

  *stamp = 0;
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autoptr (CptTxn) txn = cpt_sqlite_open_file (path, NULL, &failure);
  if (txn != NULL &&
      (cpt_sqlite_read_pragma (txn, "application_id", stamp, &failure) || cpt_sqlite_met_damage (txn)))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static gboolean
write_stamp (const char *path, int stamp, GError **error)
{
  g_autofree char *sql = g_strdup_printf ("PRAGMA application_id = %d", stamp);
  g_autoptr (CptTxn) txn = cpt_sqlite_open_file (path, NULL, error);

  return txn != NULL && cpt_sql_exec (txn, sql, error);
}

static int
copy_pages (sqlite3 *target, sqlite3 *source)
{
  sqlite3_backup *backup = sqlite3_backup_init (target, "main", source, "main");

  if (backup == NULL)
    return SQLITE_ERROR;

  int status = sqlite3_backup_step (backup, -1);
  sqlite3_backup_finish (backup);
  return status;
}

static gboolean
overwrite (CptTxn *target, const char *source_path, GError **error)
{
  g_autoptr (CptTxn) source = cpt_sqlite_open_file (source_path, NULL, error);
  sqlite3 *handle = cpt_sqlite_get_handle (target);
  gint64 version = 0;

  /* SQLite knows the size of the source's pages only once it has read one. */
  if (source == NULL || !cpt_sqlite_read_pragma (source, "user_version", &version, error))
    return FALSE;
  sqlite3_exec (handle, "PRAGMA synchronous = EXTRA", NULL, NULL, NULL);

  int status = copy_pages (handle, cpt_sqlite_get_handle (source));
  if (status == SQLITE_CORRUPT || status == SQLITE_NOTADB)
    {
      sqlite3_db_config (handle, SQLITE_DBCONFIG_RESET_DATABASE, 1, NULL);
      status = copy_pages (handle, cpt_sqlite_get_handle (source));
    }
  return status == SQLITE_DONE || cpt_sqlite_fail (handle, error);
}

static gboolean
overwrite_follower (CptReplaceLock *self, GError **error)
{
  if (!g_file_test (self->follower, G_FILE_TEST_EXISTS) &&
      !g_file_set_contents_full (self->follower, "", 0, G_FILE_SET_CONTENTS_NONE, 0600, error))
    return FALSE;

  g_autoptr (CptTxn) follower = cpt_sqlite_open_file (self->follower, NULL, error);
  if (follower == NULL || !overwrite (follower, self->pending, error))
    return FALSE;
  /* The log is now as large as the database. A reader only puts this off. */
  sqlite3_busy_timeout (cpt_sqlite_get_handle (follower), 0);
  sqlite3_wal_checkpoint_v2 (cpt_sqlite_get_handle (follower), "main", SQLITE_CHECKPOINT_TRUNCATE, NULL,
                             NULL);
  return TRUE;
}

gboolean
cpt_replace_lock_finish (CptReplaceLock *self, GError **error)
{
  gint64 pending = 0, leader = 0, follower = 0;

  if (!g_file_test (self->pending, G_FILE_TEST_EXISTS))
    return TRUE;
  if (!read_stamp (self->pending, &pending, error) || !read_stamp (self->leader, &leader, error) ||
      !read_stamp (self->follower, &follower, error))
    return FALSE;
  if (pending != 0 && leader == pending && follower != pending && !overwrite_follower (self, error))
    return FALSE;
  return g_unlink (self->pending) == 0 ||
         cpt_fail (error, CPT_ERROR_STORAGE, _ ("Comptoir cannot delete %s: %s"), self->pending,
                   g_strerror (errno));
}

/* SQLite's backup cannot run within a transaction, so the lock is made to outlast one. */
static gboolean
lock_leader (CptTxn *leader, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (cpt_sql_exec (leader, "BEGIN EXCLUSIVE; PRAGMA locking_mode = EXCLUSIVE; COMMIT", &failure) ||
      cpt_sqlite_met_damage (leader))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

gboolean
cpt_replace_lock_commit (CptReplaceLock *self, const char *new_leader, const char *new_follower,
                         CptReplaceCheck check, gpointer data, GError **error)
{
  int stamp = g_random_int_range (1, G_MAXINT32);

  if (!write_stamp (new_leader, stamp, error) || !write_stamp (new_follower, stamp, error) ||
      !sync_path (new_follower, error))
    return FALSE;

  g_autoptr (CptTxn) leader = cpt_sqlite_open_file (self->leader, NULL, error);
  if (leader == NULL || !lock_leader (leader, error) || !check (leader, data, error))
    return FALSE;
  if (g_rename (new_follower, self->pending) != 0)
    return fail_on_file (self->pending, error);
  return sync_path (self->folder, error) && overwrite (leader, new_leader, error);
}

CptReplaceLock *
cpt_replace_lock_take (const char *follower, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptReplaceLock) self = g_new (CptReplaceLock, 1);
  char *folder = g_path_get_dirname (follower);
  g_autofree char *path = g_build_filename (folder, "restore.lock", NULL);

  *self = (CptReplaceLock){ -1, folder, g_build_filename (folder, CPT_DB_LEADER_FILE, NULL),
                            g_strdup (follower), g_strconcat (follower, PENDING_SUFFIX, NULL) };
  self->fd = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  while (self->fd < 0 || flock (self->fd, LOCK_EX | LOCK_NB) != 0)
    {
      if (self->fd < 0 || errno != EWOULDBLOCK)
        {
          fail_on_file (path, error);
          return NULL;
        }
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      g_usleep (POLL_MICROSECONDS);
    }
  return cpt_replace_lock_finish (self, error) ? g_steal_pointer (&self) : NULL;
}

void
cpt_replace_lock_free (CptReplaceLock *self)
{
  if (self->fd >= 0)
    g_close (self->fd, NULL);
  g_free (self->folder);
  g_free (self->leader);
  g_free (self->follower);
  g_free (self->pending);
  g_free (self);
}

gboolean
cpt_db_finish_replacement (const char *path, GError **error)
{
  g_autofree char *pending = g_strconcat (path, PENDING_SUFFIX, NULL);

  if (!g_file_test (pending, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autoptr (CptReplaceLock) lock = cpt_replace_lock_take (path, NULL, error);
  return lock != NULL;
}
