#pragma once

#include "db/cpt-db.h"
#include "formats/cpt-backup-file.h"
#include "store/backup/cpt-backup.h"

G_BEGIN_DECLS

/* cpt-backup-workspace.c */

typedef enum
{
  CPT_PART_DESK,
  CPT_PART_LIBRARY,
  CPT_N_PARTS,
} CptBackupPart;

const char *cpt_backup_part_get_name (CptBackupPart part);

/* Both return (transfer full). The first is the profile's own file. */
char *cpt_backup_part_dup_path (CptBackupPart part, const char *folder);
CptDb *cpt_backup_part_open (CptBackupPart part, const char *path);

/* Working copies, in the profile's folder: it is private, has room, and is what Erase empties. */
typedef struct _CptWorkspace CptWorkspace;

/* Also deletes those of a process that was killed. Returns: (transfer full) (nullable) */
CptWorkspace *cpt_workspace_new (const char *folder, GError **error);
const char *cpt_workspace_get_path (const CptWorkspace *self, CptBackupPart part);
/* Returns: (transfer none): indexed by CptBackupPart. */
const CptBackupMember *cpt_workspace_get_members (const CptWorkspace *self);
void cpt_workspace_free (CptWorkspace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptWorkspace, cpt_workspace_free)

/* cpt-backup.c */

/* With the folder's CptReplaceLock held. @is_damaged: (out) (nullable): given, a damaged part goes in as it
 * is, and this says whether desk.db did. Returns: (transfer full) (nullable) */
CptBackup *cpt_backup_write (const CptBackupContext *context, GFile *file, gboolean *is_damaged,
                             GError **error);

/* For a site's own collector, as journal entries are. */
void cpt_backup_log (CptBackup *self, const char *action);

/* cpt-kept-backups.c */

/* Returns: (transfer full): where a restore keeps the data that it replaces. */
GFile *cpt_kept_backup_make_name (const char *folder);

/* cpt-backup-journal.c. @present and @saved are desk.db as it is, and as the backup has it. */

/* Sets the "entries" and "digest" of @backup. */
gboolean cpt_backup_read_journal (CptBackup *backup, CptTxn *txn, GError **error);

/* Fails with CPT_ERROR_RIVAL when an unsettled entry would be lost. Returns: how many entries would be; -1
 * with @error. With @has_team, those that it has are not lost. */
gint64 cpt_backup_compare_journals (CptTxn *present, CptTxn *saved, gboolean has_team, GError **error);

/* Lets the done entries that will be lost go on refusing a repeat. It adds nothing to the chain. */
gboolean cpt_backup_carry_claims (CptTxn *present, CptTxn *saved, GError **error);

G_END_DECLS
