/* The SQLite file behind a CptDb: it is created, migrated and checked around each job. It blocks. */

#pragma once

#include "db/cpt-db-folder.h"

G_BEGIN_DECLS

typedef struct
{
  char *path;
  const CptSchema *schema;
  CptFolderLock *folder_lock;
  GMutex creating;
  GMutex turn; /* held by each job that needs a WAL and has none */
} CptDbFile;

/* Returns: (transfer full) */
CptDbFile *cpt_db_file_new (const char *path, const CptSchema *schema);
void cpt_db_file_free (CptDbFile *self);

guint cpt_db_file_get_newest_version (CptDbFile *self);

/* It takes a connection from @idle_connections, or opens one, and leaves it there. */
gpointer cpt_db_file_run (CptDbFile *self, GAsyncQueue *idle_connections, const CptDbJob *job, gpointer data,
                          GCancellable *cancellable, GError **error);

G_END_DECLS
