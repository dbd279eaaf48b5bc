/* A backup that was unpacked and checked, and can take the place of a profile's local data.
 * desk/cpt-desk-backup.h runs the calls that block. */

#pragma once

#include "db/cpt-db.h"
#include "store/backup/cpt-backup.h"

G_BEGIN_DECLS

/* In the profile's folder. Each restore writes it, so that a window can notice. */
#define CPT_RESTORE_MARK_FILE "last-restore"

#define CPT_TYPE_RESTORE (cpt_restore_get_type ())
G_DECLARE_FINAL_TYPE (CptRestore, cpt_restore, CPT, RESTORE, GObject)

/* Replaces nothing. It fails on all that can be known before the agent is asked.
 * Returns: (transfer full) (nullable) */
CptRestore *cpt_restore_prepare (const CptBackupContext *context, GFile *file, GError **error);

/* Returns: (transfer none) */
CptBackup *cpt_restore_get_backup (CptRestore *self);

/* What the agent must know before confirming. Returns: (transfer full): translated paragraphs. */
char *cpt_restore_describe (CptRestore *self);

/* Brings into @saved, the backup's desk.db, what must outlast @present. Nothing else can write either. */
typedef gboolean (*CptRestoreHook) (CptTxn *present, CptTxn *saved, gpointer data, GError **error);

/* Once only. It keeps the present data as a backup in its folder, then replaces it. */
gboolean cpt_restore_apply (CptRestore *self, const CptBackupContext *context, CptRestoreHook hook,
                            gpointer hook_data, GError **error);

/* Whether the data was replaced, which it can be after a failure: the library then follows at its next use.
 */
gboolean cpt_restore_is_committed (CptRestore *self);

/* Runs @hook on each backup that a restore kept in the folder, and saves it again, if a customer was erased
 * since the last time. */
gboolean cpt_kept_backups_erase (const CptBackupContext *context, CptRestoreHook hook, gpointer hook_data,
                                 GError **error);

G_END_DECLS
