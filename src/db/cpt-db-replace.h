/* Replaces the content of two databases of a folder, both or neither, while others have them open.
 *
 * Each is overwritten in place, in one transaction of SQLite's. The leader's commit decides. Before it, the
 * follower's new content is put beside the follower as FILE.pending, and both are given one random stamp.
 * Whoever next uses the follower finishes the work if the leader bears that stamp, and drops the pending file
 * otherwise. All of it blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

#define CPT_DB_LEADER_FILE "desk.db"

/* Keeps other replacements out of a folder, so also held while its databases are copied. */
typedef struct _CptReplaceLock CptReplaceLock;

/* Waits for it, and finishes a replacement that was cut short. Returns: (transfer full) (nullable) */
CptReplaceLock *cpt_replace_lock_take (const char *follower, GCancellable *cancellable, GError **error);
void cpt_replace_lock_free (CptReplaceLock *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptReplaceLock, cpt_replace_lock_free)

/* The last word, while nobody else can read or write the leader. It may change the new leader's file.
 * @present: its statements fail if the leader is damaged. */
typedef gboolean (*CptReplaceCheck) (CptTxn *present, gpointer data, GError **error);

/* The two new files are in the same folder, and closed. On success the leader is replaced: then call
 * cpt_replace_lock_finish(). */
gboolean cpt_replace_lock_commit (CptReplaceLock *self, const char *new_leader, const char *new_follower,
                                  CptReplaceCheck check, gpointer data, GError **error);

/* Brings the follower in line with the leader. After a failure, its next job tries again. */
gboolean cpt_replace_lock_finish (CptReplaceLock *self, GError **error);

/* Before each job on the database at @path. It costs one look at the folder when nothing is pending. */
gboolean cpt_db_finish_replacement (const char *path, GError **error);

G_END_DECLS
