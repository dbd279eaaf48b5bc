/* Backing up and restoring the open profile. Each call needs the window to have a desk. */

#pragma once

#include "app/shell/cpt-window.h"
#include "store/backup/cpt-backup.h"

G_BEGIN_DECLS

typedef void (*CptBackupSavedFunc) (CptWindow *window, CptBackup *backup);

/* Asks where. @then: (nullable): called once it is saved, if the same profile is still open. */
void cpt_backup_actions_save (CptWindow *window, CptBackupSavedFunc then);

/* Asks for the file, then for a confirmation. */
void cpt_backup_actions_restore (CptWindow *window);

/* For a desk that has just opened: opens it anew if another process restores its data. */
void cpt_backup_actions_watch (CptWindow *window);

G_END_DECLS
