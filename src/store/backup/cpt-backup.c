#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "config.h"
#include "core/cpt-error.h"
#include "db/cpt-db-replace.h"
#include "db/cpt-db-snapshot.h"
#include "formats/cpt-backup-file.h"
#include "record/cpt-record-json.h"
#include "store/backup/cpt-backup-private.h"

static const CptChoice environments[] = {
  { "sandbox", NULL, CPT_NC_ ("environment", "Sandbox"), CPT_TONE_NEUTRAL },
  { "test", NULL, CPT_NC_ ("environment", "Test"), CPT_TONE_PROGRESS },
  { "live", NULL, CPT_NC_ ("environment", "Live"), CPT_TONE_DANGER },
  { NULL },
};

/* Those with a path are the manifest. */
static const CptField fields[] = {
  { .name = "file", .label = N_ ("Backup file") },
  { .name = "profile", .path = "profile", .label = N_ ("Profile") },
  { .name = "profile-key", .path = "profile-key" },
  { .name = "environment",
    .path = "environment",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Environment"),
    .choices = environments },
  { .name = "saved-at", .path = "saved-at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Saved on") },
  { .name = "agent", .path = "agent", .label = N_ ("Saved by") },
  { .name = "release", .path = "release" },
  { .name = "entries", .path = "entries", .kind = CPT_FIELD_INTEGER, .label = N_ ("Journal entries") },
  { .name = "digest", .path = "digest", .label = N_ ("Digest"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "later-entries", .kind = CPT_FIELD_INTEGER, .label = N_ ("Later entries removed") },
  { .name = "kept-file", .label = N_ ("Replaced data kept in"), .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_RECORD (CptBackup, cpt_backup, fields)

void
cpt_backup_log (CptBackup *self, const char *action)
{
  g_autofree char *message = g_strconcat (action, ": done", NULL);
  const GLogField entry[] = {
    { "MESSAGE", message, -1 },
    { "PRIORITY", "6", -1 },
    { "SYSLOG_IDENTIFIER", "comptoir", -1 },
    { "COMPTOIR_AGENT", g_get_user_name (), -1 },
    { "COMPTOIR_SERVICE", "desk", -1 },
    { "COMPTOIR_ACTION", action, -1 },
    { "COMPTOIR_OUTCOME", "done", -1 },
    { "COMPTOIR_DIGEST", cpt_record_get_text (self, "digest"), -1 },
  };

  g_log_writer_journald (G_LOG_LEVEL_INFO, entry, G_N_ELEMENTS (entry), NULL);
}

static gpointer
read_journal (CptTxn *txn, gpointer backup, GError **error)
{
  cpt_backup_read_journal (backup, txn, error);
  return NULL;
}

static gboolean
describe_journal (CptBackup *backup, const char *path, GError **error)
{
  static const CptDbJob job = { CPT_DB_READ, read_journal };
  g_autoptr (CptDb) db = cpt_backup_part_open (CPT_PART_DESK, path);

  cpt_db_run (db, &job, backup, error);
  return *error == NULL;
}

/* It is checked first, so that a backup which was saved can be restored. @is_damaged: (nullable) */
static gboolean
copy_part (const CptBackupContext *context, CptBackupPart part, const char *copy, gboolean *is_damaged,
           GError **error)
{
  g_autofree char *path = cpt_backup_part_dup_path (part, context->folder);
  g_autoptr (CptDb) db = cpt_backup_part_open (part, path);
  CptDbHealth health = cpt_db_examine (db, context->cancellable, error);

  if (health == CPT_DB_SOUND)
    return cpt_db_snapshot (db, copy, context->cancellable, error);
  if (health != CPT_DB_DAMAGED || is_damaged == NULL)
    return FALSE;
  g_clear_error (error);
  *is_damaged = part == CPT_PART_DESK;
  return cpt_db_copy_damaged (db, copy, context->cancellable, error);
}

CptBackup *
cpt_backup_write (const CptBackupContext *context, GFile *file, gboolean *is_damaged, GError **error)
{
  g_autoptr (CptWorkspace) workspace = cpt_workspace_new (context->folder, error);
  g_autoptr (CptBackup) self = cpt_record_copy (context->owner);

  if (workspace == NULL)
    return NULL;

  const CptBackupMember *members = cpt_workspace_get_members (workspace);
  /* The library is the long one, and the journal should be as recent as it can. */
  for (int part = CPT_N_PARTS - 1; part >= 0; part--)
    if (!copy_part (context, part, members[part].path, is_damaged, error))
      return NULL;
  if ((is_damaged == NULL || !*is_damaged) && !describe_journal (self, members[CPT_PART_DESK].path, error))
    return NULL;

  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *name = g_file_get_parse_name (file);
  g_object_set (self, "saved-at", now, "agent", g_get_user_name (), "release", CPT_VERSION, "file", name,
                NULL);

  g_autoptr (JsonNode) manifest = cpt_record_to_wire (self, CPT_DIALECT_MAIN);
  return cpt_backup_file_write (file, manifest, members, context->permille, context->cancellable, error)
             ? g_steal_pointer (&self)
             : NULL;
}

/* In the profile's folder, it could replace the data itself, and would be erased with it. */
static gboolean
check_destination (const char *folder, GFile *file, GError **error)
{
  const char *path = g_file_peek_path (file);
  g_autofree char *parent = path != NULL ? g_path_get_dirname (path) : NULL;
  GStatBuf own, chosen;

  if (path == NULL)
    return cpt_fail (error, CPT_ERROR_STORAGE, _ ("Choose a folder on this computer."));
  if (g_stat (path, &chosen) == 0 && !S_ISREG (chosen.st_mode))
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("A backup is saved as an ordinary file. Choose another name."));
  if (g_stat (folder, &own) == 0 && g_stat (parent, &chosen) == 0 && own.st_dev == chosen.st_dev &&
      own.st_ino == chosen.st_ino)
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("This folder holds the profile’s own data. Save the backup somewhere else."));
  return TRUE;
}

CptBackup *
cpt_backup_save (const CptBackupContext *context, GFile *file, GError **error)
{
  g_autofree char *library = cpt_backup_part_dup_path (CPT_PART_LIBRARY, context->folder);

  g_mkdir_with_parents (context->folder, 0700);
  if (!check_destination (context->folder, file, error))
    return NULL;

  g_autoptr (CptReplaceLock) lock = cpt_replace_lock_take (library, context->cancellable, error);
  CptBackup *self = lock != NULL ? cpt_backup_write (context, file, NULL, error) : NULL;
  if (self != NULL)
    cpt_backup_log (self, "backup-save");
  return self;
}

gboolean
cpt_backup_is_current (CptBackup *self, const char *folder)
{
  g_autofree char *path = cpt_backup_part_dup_path (CPT_PART_DESK, folder);
  g_autoptr (GFile) file = g_file_parse_name (cpt_record_get_text (self, "file"));
  g_autoptr (CptBackup) now = g_object_new (CPT_TYPE_BACKUP, NULL);
  g_autoptr (GError) error = NULL;

  return g_file_query_exists (file, NULL) && describe_journal (now, path, &error) &&
         cpt_record_field_equal (self, now, "digest");
}
