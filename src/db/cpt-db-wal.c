#include "db/cpt-db-wal.h"

#include <linux/magic.h>
#include <sys/vfs.h>

#include "db/cpt-sqlite.h"

/* The kernel's header lacks these. */
#define ZFS_MAGIC 0x2fc12fc1
#define BCACHEFS_MAGIC 0xca451a4e

gboolean
cpt_db_can_use_wal (const char *path)
{
  /* The local ones are listed, since a mistake here only costs speed. */
  static const guint32 local[] = { EXT4_SUPER_MAGIC, XFS_SUPER_MAGIC, BTRFS_SUPER_MAGIC,     F2FS_SUPER_MAGIC,
                                   ZFS_MAGIC,        BCACHEFS_MAGIC,  OVERLAYFS_SUPER_MAGIC, TMPFS_MAGIC };
  g_autofree char *folder = g_path_get_dirname (path);
  struct statfs system;

  if (statfs (path, &system) != 0 && statfs (folder, &system) != 0)
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (local); i++)
    if ((guint32) system.f_type == local[i])
      return TRUE;
  return FALSE;
}

/* In exclusive mode, SQLite keeps the log's index in its own memory. */
static gboolean
switch_journal (CptTxn *txn, guint newest, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_exec (txn, "PRAGMA locking_mode = EXCLUSIVE", error)
                                  ? cpt_sql_query (txn, error, "PRAGMA user_version", "")
                                  : NULL;

  return rows != NULL && (cpt_json_get_int (cpt_json_get_item (rows, 0), "user_version", 0) > newest ||
                          cpt_sql_exec (txn, "PRAGMA journal_mode = DELETE", error));
}

gboolean
cpt_db_leave_wal (const char *path, guint newest, guint timeout_ms, GError **error)
{
  /* An exclusive connection keeps what locks it got, so it is closed before each wait. */
  for (guint waited = 0;; waited += sqlite3_sleep (g_random_int_range (10, 50)))
    {
      g_autoptr (GError) failure = NULL;
      g_autoptr (CptTxn) txn = cpt_sqlite_open (path, SQLITE_OPEN_READWRITE, &failure);
      gboolean is_done = txn != NULL && switch_journal (txn, newest, &failure);
      gboolean is_busy =
          txn != NULL && !is_done && sqlite3_errcode (cpt_sqlite_get_handle (txn)) == SQLITE_BUSY;

      g_clear_pointer (&txn, cpt_sqlite_close);
      if (is_busy && waited < timeout_ms)
        continue;
      if (!is_done)
        g_propagate_error (error, g_steal_pointer (&failure));
      return is_done;
    }
}
