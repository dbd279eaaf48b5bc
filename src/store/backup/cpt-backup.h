/* All of a profile's local data in one file. desk/cpt-desk-backup.h runs these calls, which block. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_BACKUP_EXTENSION ".comptoir-backup"

/* What a backup says of itself: "profile", "profile-key", "environment", "saved-at", "agent", "release", and
 * the journal's "entries" and "digest". Then its "file"; and once it is restored, "later-entries", which
 * went, and "kept-file", which has them. */
#define CPT_TYPE_BACKUP (cpt_backup_get_type ())
CPT_DECLARE_RECORD (CptBackup, cpt_backup, BACKUP)

typedef struct
{
  const char *folder;
  CptBackup *owner;          /* only its "profile", "profile-key" and "environment" */
  int *permille;             /* (nullable): atomic: of the present step, or -1 when that is not known */
  GCancellable *cancellable; /* (nullable) */
  gboolean has_team;
} CptBackupContext;

/* Returns: (transfer full) (nullable) */
CptBackup *cpt_backup_save (const CptBackupContext *context, GFile *file, GError **error);

/* Whether the file of @self is still there, and the journal in @folder has not changed since. */
gboolean cpt_backup_is_current (CptBackup *self, const char *folder);

G_END_DECLS
