/* Checks and copies a database that others may be writing. All of it blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_DB_SOUND,
  CPT_DB_DAMAGED,
  CPT_DB_NEWER,
  CPT_DB_UNAVAILABLE, /* busy, not permitted, or the check was cancelled */
} CptDbHealth;

/* Creates or migrates the file as any job does, then checks all of it. Sets @error unless it is sound. */
CptDbHealth cpt_db_examine (CptDb *self, GCancellable *cancellable, GError **error);

/* Writes to @path, for its owner alone, what one transaction sees. Deleted rows leave no trace in it. */
gboolean cpt_db_snapshot (CptDb *self, const char *path, GCancellable *cancellable, GError **error);

/* For a file that SQLite cannot read: its bytes, for whoever tries to mend it. */
gboolean cpt_db_copy_damaged (CptDb *self, const char *path, GCancellable *cancellable, GError **error);

G_END_DECLS
