/* Each store that has opened its file holds a shared lock on the folder, so that the folder is never emptied
 * under another process. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

typedef struct _CptFolderLock CptFolderLock;

/* Holds nothing yet. The calls on a lock may come from any thread. */
CptFolderLock *cpt_folder_lock_new (const char *folder);
void cpt_folder_lock_free (CptFolderLock *self);

/* Makes the folder if need be, and waits for an erasure to end. Fails once this lock has served one. */
gboolean cpt_folder_lock_share (CptFolderLock *self, GError **error);

/* Until it is next shared. */
void cpt_folder_lock_release (CptFolderLock *self);

/* Returns: (transfer none) */
CptFolderLock *cpt_db_get_folder_lock (CptDb *self);

/* Empties the folder of @stores (element-type CptDb), whose later jobs all fail. It blocks. While any
 * other store uses the folder, it fails with CPT_ERROR_CONFLICT and touches nothing. */
gboolean cpt_dbs_erase_folder (GPtrArray *stores, GError **error);

/* Deletes the files of @folder, whoever uses them. */
gboolean cpt_folder_empty (const char *folder, GError **error);

/* From a job: copies its database, as it was when the job began, under the same name into @folder, which is
 * made if need be. Returns: (transfer full) (nullable): the path of the copy. */
char *cpt_db_copy_into (CptTxn *txn, const char *folder, GError **error);

G_END_DECLS
