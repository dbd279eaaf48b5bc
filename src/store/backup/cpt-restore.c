#include "store/backup/cpt-restore.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "core/cpt-error.h"
#include "db/cpt-db-replace.h"
#include "db/cpt-db-snapshot.h"
#include "db/cpt-sqlite-file.h"
#include "formats/cpt-backup-file.h"
#include "record/cpt-record-json.h"
#include "store/backup/cpt-backup-private.h"

#define MAX_ATTEMPTS 3

struct _CptRestore
{
  GObject parent_instance;
  CptWorkspace *workspace;
  CptBackup *backup;
  CptBackup *owner;
  CptRestoreHook hook;
  gpointer hook_data;
  gboolean has_team;
  gboolean is_damaged; /* the present desk.db */
  gboolean is_committed;
};

/* The backup's desk.db beside the present one. */
typedef struct
{
  CptRestore *self;
  CptTxn *present;
  CptBackup *kept;
  gboolean has_passed; /* so the present data may have been written to */
} Comparison;

G_DEFINE_FINAL_TYPE (CptRestore, cpt_restore, G_TYPE_OBJECT)

static gboolean
run_on_saved (Comparison *comparison, CptDbFunc run, GError **error)
{
  const CptDbJob job = { CPT_DB_WRITE, run };
  g_autoptr (CptDb) saved = cpt_backup_part_open (
      CPT_PART_DESK, cpt_workspace_get_path (comparison->self->workspace, CPT_PART_DESK));

  cpt_db_run (saved, &job, comparison, error);
  return *error == NULL;
}

/* A damaged journal still guards and gives what can be read of it. */
static gboolean
run_on_both (Comparison *comparison, CptDbFunc run, GError **error)
{
  if (!run_on_saved (comparison, run, error) && comparison->self->is_damaged &&
      g_error_matches (*error, CPT_ERROR, CPT_ERROR_STORAGE))
    g_clear_error (error);
  return *error == NULL;
}

static gpointer
read_journal (CptTxn *saved, gpointer data, GError **error)
{
  cpt_backup_read_journal (((Comparison *) data)->self->backup, saved, error);
  return NULL;
}

static gpointer
compare (CptTxn *saved, gpointer data, GError **error)
{
  const Comparison *comparison = data;
  gint64 n_later =
      cpt_backup_compare_journals (comparison->present, saved, comparison->self->has_team, error);

  if (n_later >= 0)
    cpt_record_set_int (comparison->self->backup, "later-entries", n_later);
  return NULL;
}

static gpointer
carry_claims (CptTxn *saved, gpointer data, GError **error)
{
  cpt_backup_carry_claims (((Comparison *) data)->present, saved, error);
  return NULL;
}

static gpointer
run_hook (CptTxn *saved, gpointer data, GError **error)
{
  const Comparison *comparison = data;

  comparison->self->hook (comparison->present, saved, comparison->self->hook_data, error);
  return NULL;
}

/* An older release's part is migrated here. */
static gboolean
examine_saved (CptRestore *self, CptBackupPart part, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptDb) db = cpt_backup_part_open (part, cpt_workspace_get_path (self->workspace, part));
  CptDbHealth health = cpt_db_examine (db, cancellable, error);

  if (health != CPT_DB_DAMAGED && health != CPT_DB_NEWER)
    return health == CPT_DB_SOUND;
  g_clear_error (error);
  return health == CPT_DB_NEWER ? cpt_backup_file_fail_newer (error) : cpt_backup_file_fail_damaged (error);
}

static gboolean
unpack (CptRestore *self, const CptBackupContext *context, GFile *file, GError **error)
{
  const CptBackupMember *members = cpt_workspace_get_members (self->workspace);
  g_autofree char *name = g_file_get_parse_name (file);
  g_autoptr (JsonNode) manifest =
      cpt_backup_file_read (file, members, context->permille, context->cancellable, error);

  self->backup = manifest != NULL ? cpt_record_from_json (CPT_TYPE_BACKUP, manifest, error) : NULL;
  if (self->backup == NULL)
    return FALSE;
  cpt_record_set_text (self->backup, "file", name);
  return examine_saved (self, CPT_PART_DESK, context->cancellable, error) &&
         examine_saved (self, CPT_PART_LIBRARY, context->cancellable, error) &&
         run_on_saved (&(Comparison){ self }, read_journal, error);
}

static gboolean
examine_present (CptRestore *self, const CptBackupContext *context, GError **error)
{
  g_autofree char *path = cpt_backup_part_dup_path (CPT_PART_DESK, context->folder);
  g_autoptr (CptDb) db = cpt_backup_part_open (CPT_PART_DESK, path);

  self->is_damaged = cpt_db_examine (db, context->cancellable, error) == CPT_DB_DAMAGED;
  if (self->is_damaged)
    g_clear_error (error);

  g_autoptr (CptTxn) present = *error == NULL ? cpt_sqlite_open_file (path, NULL, error) : NULL;
  return present != NULL && run_on_both (&(Comparison){ self, present }, compare, error);
}

CptRestore *
cpt_restore_prepare (const CptBackupContext *context, GFile *file, GError **error)
{
  g_autoptr (CptRestore) self = g_object_new (CPT_TYPE_RESTORE, NULL);

  self->owner = g_object_ref (context->owner);
  self->has_team = context->has_team;
  self->workspace = cpt_workspace_new (context->folder, error);
  return self->workspace != NULL && unpack (self, context, file, error) &&
                 examine_present (self, context, error)
             ? g_steal_pointer (&self)
             : NULL;
}

static gboolean
check_all_is_kept (const Comparison *comparison, GError **error)
{
  g_autoptr (CptBackup) now = g_object_new (CPT_TYPE_BACKUP, NULL);

  return comparison->self->is_damaged ||
         (cpt_backup_read_journal (now, comparison->present, error) &&
          (cpt_record_field_equal (now, comparison->kept, "digest") ||
           cpt_fail (
               error, CPT_ERROR_CONFLICT,
               _ ("Another Comptoir window or command keeps adding to the journal. Try again when it has ended."))));
}

static gboolean
check_under_lock (CptTxn *present, gpointer data, GError **error)
{
  Comparison *comparison = data;

  comparison->present = present;
  comparison->has_passed =
      run_on_both (comparison, compare, error) && check_all_is_kept (comparison, error) &&
      run_on_both (comparison, carry_claims, error) && run_on_both (comparison, run_hook, error);
  return comparison->has_passed;
}

/* Keeping a large library takes long, so others go on working meanwhile. If they add to the journal, this
 * fails with CPT_ERROR_CONFLICT. */
static gboolean
keep_and_commit (CptRestore *self, const CptBackupContext *context, CptReplaceLock *lock, GError **error)
{
  g_autoptr (GFile) file = cpt_kept_backup_make_name (context->folder);

  self->is_damaged = FALSE;

  g_autoptr (CptBackup) kept = cpt_backup_write (context, file, &self->is_damaged, error);
  Comparison comparison = { .self = self, .kept = kept };
  if (kept == NULL)
    return FALSE;
  self->is_committed = !g_cancellable_set_error_if_cancelled (context->cancellable, error) &&
                       cpt_replace_lock_commit (lock, cpt_workspace_get_path (self->workspace, CPT_PART_DESK),
                                                cpt_workspace_get_path (self->workspace, CPT_PART_LIBRARY),
                                                check_under_lock, &comparison, error);
  if (self->is_committed)
    cpt_record_set_text (self->backup, "kept-file", cpt_record_get_text (kept, "file"));
  else if (!comparison.has_passed)
    g_file_delete (file, NULL, NULL);
  return self->is_committed;
}

gboolean
cpt_restore_apply (CptRestore *self, const CptBackupContext *context, CptRestoreHook hook, gpointer hook_data,
                   GError **error)
{
  g_return_val_if_fail (!self->is_committed, FALSE);

  g_autofree char *library = cpt_backup_part_dup_path (CPT_PART_LIBRARY, context->folder);
  g_autofree char *mark = g_build_filename (context->folder, CPT_RESTORE_MARK_FILE, NULL);
  g_autoptr (CptReplaceLock) lock = cpt_replace_lock_take (library, context->cancellable, error);

  if (lock == NULL)
    return FALSE;
  self->hook = hook;
  self->hook_data = hook_data;
  for (guint attempt = 1; !keep_and_commit (self, context, lock, error); attempt++)
    {
      if (attempt == MAX_ATTEMPTS || !g_error_matches (*error, CPT_ERROR, CPT_ERROR_CONFLICT))
        return FALSE;
      g_clear_error (error);
    }
  cpt_backup_log (self->backup, "backup-restore");
  g_file_set_contents_full (mark, cpt_record_get_text (self->backup, "digest"), -1, G_FILE_SET_CONTENTS_NONE,
                            0600, NULL);
  if (cpt_replace_lock_finish (lock, error))
    return TRUE;
  g_prefix_error (error, "%s ", _ ("The journal is restored, and the library will be when it is next used."));
  return FALSE;
}

gboolean
cpt_restore_is_committed (CptRestore *self)
{
  return self->is_committed;
}

CptBackup *
cpt_restore_get_backup (CptRestore *self)
{
  return self->backup;
}

char *
cpt_restore_describe (CptRestore *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  gint64 n_later = cpt_record_get_int (self->backup, "later-entries");
  g_autofree char *count = cpt_format_count (n_later);
  g_autofree char *later = g_strdup_printf (
      ngettext (
          "%s journal entry is not in this backup, and will go. Its change stays made at the service.",
          "%s journal entries are not in this backup, and will go. Their changes stay made at the services.",
          n_later),
      count);

  if (!cpt_record_field_equal (self->backup, self->owner, "environment"))
    g_strv_builder_add (builder, _ ("Warning: this backup is of another environment."));
  else if (!cpt_record_field_equal (self->backup, self->owner, "profile-key"))
    g_strv_builder_add (builder, _ ("Warning: this backup is of another profile."));
  if (self->is_damaged)
    g_strv_builder_add (
        builder,
        _ ("Warning: the present journal is damaged. Check with the services before repeating any change made since this backup."));
  if (n_later > 0)
    g_strv_builder_add (builder, later);
  g_strv_builder_add (
      builder,
      _ ("All of this profile’s local data is replaced. What it holds now is first kept as another backup."));
  if (self->has_team)
    g_strv_builder_add (
        builder,
        _ ("The team’s data is not restored. If this backup holds work done alone that the team lacks, that comes along."));

  g_auto (GStrv) paragraphs = g_strv_builder_end (builder);
  return g_strjoinv ("\n\n", paragraphs);
}

static void
cpt_restore_finalize (GObject *object)
{
  CptRestore *self = CPT_RESTORE (object);

  g_clear_pointer (&self->workspace, cpt_workspace_free);
  g_clear_object (&self->backup);
  g_clear_object (&self->owner);
  G_OBJECT_CLASS (cpt_restore_parent_class)->finalize (object);
}

static void
cpt_restore_class_init (CptRestoreClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_restore_finalize;
}

static void
cpt_restore_init (CptRestore *self)
{
}
