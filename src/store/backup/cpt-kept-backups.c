/* The backups that restores leave in the profile's folder, and the erasure of customers from them. */

#include <glib/gi18n.h>

#include "db/cpt-db-replace.h"
#include "db/cpt-sqlite-file.h"
#include "formats/cpt-backup-file.h"
#include "record/cpt-record-json.h"
#include "store/backup/cpt-backup-private.h"
#include "store/backup/cpt-restore.h"
#include "store/shared/cpt-closure-tables.h"

#define PREFIX "before-restore-"

/* Holds a checksum of the customers who are erased from every kept backup. */
#define MARK_FILE "kept-backups-erased"

typedef struct
{
  const CptBackupContext *context;
  CptRestoreHook hook;
  gpointer hook_data;
  CptTxn *present;
  CptBackup *backup; /* the one that is unpacked */
} Erasing;

GFile *
cpt_kept_backup_make_name (const char *folder)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *moment = g_date_time_format (now, "%Y%m%d-%H%M%S");
  g_autofree char *name = g_strdup_printf (PREFIX "%s-%08x" CPT_BACKUP_EXTENSION, moment, g_random_int ());

  return g_file_new_build_filename (folder, name, NULL);
}

/* Returns: (transfer full) (element-type GFile) */
static GPtrArray *
list_files (const char *folder)
{
  g_autoptr (GDir) names = g_dir_open (folder, 0, NULL);
  GPtrArray *files = g_ptr_array_new_with_free_func (g_object_unref);

  for (const char *name; names != NULL && (name = g_dir_read_name (names)) != NULL;)
    if (g_str_has_prefix (name, PREFIX) && g_str_has_suffix (name, CPT_BACKUP_EXTENSION))
      g_ptr_array_add (files, g_file_new_build_filename (folder, name, NULL));
  return files;
}

static gpointer
erase_in_copy (CptTxn *saved, gpointer data, GError **error)
{
  const Erasing *erasing = data;

  if (erasing->hook (erasing->present, saved, erasing->hook_data, error))
    cpt_backup_read_journal (erasing->backup, saved, error);
  return NULL;
}

static gboolean
erase_in_unpacked (Erasing *erasing, const char *path, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, erase_in_copy };
  g_autoptr (CptDb) db = cpt_backup_part_open (CPT_PART_DESK, path);

  cpt_db_run (db, &job, erasing, error);
  return *error == NULL;
}

static gboolean
erase_in_file (Erasing *erasing, GFile *file, GError **error)
{
  GCancellable *cancellable = erasing->context->cancellable;
  g_autoptr (CptWorkspace) workspace = cpt_workspace_new (erasing->context->folder, error);

  if (workspace == NULL)
    return FALSE;

  const CptBackupMember *members = cpt_workspace_get_members (workspace);
  g_autoptr (JsonNode) manifest = cpt_backup_file_read (file, members, NULL, cancellable, error);
  g_autoptr (CptBackup) backup =
      manifest != NULL ? cpt_record_from_json (CPT_TYPE_BACKUP, manifest, error) : NULL;
  erasing->backup = backup;
  if (backup == NULL || !erase_in_unpacked (erasing, members[CPT_PART_DESK].path, error))
    return FALSE;

  g_autoptr (JsonNode) amended = cpt_record_to_wire (backup, CPT_DIALECT_MAIN);
  return cpt_backup_file_write (file, amended, members, NULL, cancellable, error);
}

/* One that fails does not keep the others from being erased. */
static gboolean
erase_in_all (Erasing *erasing, GError **error)
{
  const CptBackupContext *context = erasing->context;
  g_autofree char *library = cpt_backup_part_dup_path (CPT_PART_LIBRARY, context->folder);
  g_autoptr (CptReplaceLock) lock = cpt_replace_lock_take (library, context->cancellable, error);
  g_autoptr (GPtrArray) files = list_files (context->folder);

  for (guint i = 0; lock != NULL && i < files->len; i++)
    {
      g_autofree char *name = g_file_get_parse_name (files->pdata[i]);
      g_autoptr (GError) failure = NULL;

      if (!erase_in_file (erasing, files->pdata[i], &failure) && *error == NULL)
        g_propagate_prefixed_error (
            error, g_steal_pointer (&failure),
            /* Translators: a whole sentence that gives the cause comes after this one */
            _ ("Closed users could not be erased from “%s”. Delete it, or move it elsewhere. "), name);
    }
  return *error == NULL;
}

/* Returns: (transfer full) (nullable): what the mark should hold; NULL when it does, or with @error. */
static char *
dup_due_mark (CptTxn *present, const char *mark_path, GError **error)
{
  g_auto (GStrv) erased = cpt_erased_customers_list (present, error);
  g_autofree char *last = NULL;

  if (erased == NULL || erased[0] == NULL)
    return NULL;

  g_autofree char *lines = g_strjoinv ("\n", erased);
  g_autofree char *mark = g_compute_checksum_for_string (G_CHECKSUM_SHA256, lines, -1);
  g_file_get_contents (mark_path, &last, NULL, NULL);
  return g_strcmp0 (mark, last) != 0 ? g_steal_pointer (&mark) : NULL;
}

gboolean
cpt_kept_backups_erase (const CptBackupContext *context, CptRestoreHook hook, gpointer hook_data,
                        GError **error)
{
  g_autoptr (GPtrArray) files = list_files (context->folder);

  if (files->len == 0)
    return TRUE;

  g_autofree char *path = cpt_backup_part_dup_path (CPT_PART_DESK, context->folder);
  g_autofree char *mark_path = g_build_filename (context->folder, MARK_FILE, NULL);
  g_autoptr (CptTxn) present = cpt_sqlite_open_file (path, NULL, error);
  g_autofree char *mark = present != NULL ? dup_due_mark (present, mark_path, error) : NULL;
  if (mark == NULL)
    return *error == NULL;
  return erase_in_all (&(Erasing){ context, hook, hook_data, present }, error) &&
         g_file_set_contents_full (mark_path, mark, -1, G_FILE_SET_CONTENTS_NONE, 0600, error);
}
