/* A desk's library as a copy of its team's. All of it blocks, and no @error is NULL. The server's side is
 * schema/team-1-library.sql. */

#pragma once

#include "db/cpt-db-worker.h"
#include "store/library/cpt-library-private.h"

G_BEGIN_DECLS

typedef struct
{
  gint64 change; /* the last one that was replayed; -1 for a library that has worked alone */
  char token[40];
  gboolean must_rebuild; /* another release may read a file that the last one could not */
} CptReplicaPosition;

/* For the time of one call. */
typedef struct
{
  CptDb *local, *server;
  GCancellable *cancellable;   /* (nullable) */
  GHashTable *own;             /* (nullable): the CptLibraryImport of files that were just published, by id */
  CptReplicaPosition position; /* as last seen */
  gboolean has_started_over;   /* so an earlier id may now be another file's */
  GPtrArray *warnings;         /* a sentence for each file that could not be read */
} CptReplica;

static inline gpointer
cpt_replica_run (CptReplica *self, CptDb *db, const CptDbJob *job, gpointer data, GError **error)
{
  return cpt_db_run_cancellable (db, job, data, self->cancellable, error);
}

/* cpt-replica.c */

/* Brings along what the library had alone, and replays what it lacks. */
gboolean cpt_replica_catch_up (CptReplica *self, GError **error);

gboolean cpt_replica_read_position (CptTxn *txn, CptReplicaPosition *position, GError **error);

/* Whether the library is still at @position. Another process of this desk may have moved it. */
gboolean cpt_replica_is_at (CptTxn *txn, const CptReplicaPosition *position, GError **error);

/* cpt-replica-server.c */

typedef enum
{
  CPT_DOOR_ADD,
  CPT_DOOR_REMOVE,
  CPT_DOOR_CHOOSE,
  CPT_DOOR_NAME,
} CptReplicaDoor;

/* Makes a change on the server, in the team's write turn. Returns: (transfer full) (nullable): its rows. */
JsonNode *cpt_replica_publish (CptReplica *self, CptReplicaDoor door, JsonNode *request, GError **error);

/* Files on their way to CPT_DOOR_ADD. */
typedef struct _CptUpload CptUpload;

CptUpload *cpt_upload_new (void);
void cpt_upload_free (CptUpload *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptUpload, cpt_upload_free)

/* @companions: (nullable): of CptAttachment. Returns: (transfer none): its part of the request. */
JsonNode *cpt_upload_add (CptUpload *self, CptAttachment *original, GListModel *companions);

/* Whether more would take too much memory, or hold the team's turn for too long. */
gboolean cpt_upload_is_full (const CptUpload *self);

/* Sends the bytes that the server lacks, then publishes all the files or none. @origin: (nullable)
 * Returns: (transfer full) (nullable): a row for each. */
JsonNode *cpt_upload_publish (CptUpload *self, CptReplica *replica, const char *origin, GError **error);

/* One row of library_changes, ready to be replayed. */
typedef struct
{
  JsonNode *row;
  CptAttachment *original; /* (nullable): of a file or a companion, unless its bytes are damaged */
  CptStatementFile *file;  /* (nullable) */
  char *failure;           /* (nullable): why it cannot be replayed */
} CptReplicaChange;

typedef struct
{
  gboolean is_foreign; /* the position is not in this server's history */
  gboolean may_write;
  gint64 last;
  GArray *changes; /* of CptReplicaChange: the next few, of which no file is parsed yet but the desk's own */
} CptReplicaNews;

/* Returns: (transfer full) (nullable): what follows the position of @self. */
CptReplicaNews *cpt_replica_fetch (CptReplica *self, GError **error);
void cpt_replica_news_free (CptReplicaNews *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptReplicaNews, cpt_replica_news_free)

/* cpt-replica-replay.c */

/* In one transaction. It does nothing if the library has left the position of @self, which it then moves. */
gboolean cpt_replica_replay (CptReplica *self, const CptReplicaChange *changes, guint n_changes,
                             GError **error);

/* Empties the library and puts it before the team's first change, on the same condition.
 * @copy_folder: (nullable): where a library that is not empty is first copied. */
gboolean cpt_replica_start_over (CptReplica *self, const char *copy_folder, GError **error);

/* cpt-replica-arrival.c */

/* Publishes what @source holds, as this desk's own. Doing so again adds nothing. It stops, without an error,
 * if @source leaves @position. */
gboolean cpt_replica_bring (CptReplica *replica, CptDb *source, const CptReplicaPosition *position,
                            GError **error);

/* cpt-replica-choices.c. A pair is a row of "preferences", with each statement as its file and its place
 * there, which are the same on every desk. */

/* Returns: (transfer full) (nullable): an array, oldest first. */
JsonNode *cpt_replica_read_pairs (CptTxn *txn, GError **error);

/* Works out which pairs @choice would drop and add, and changes nothing.
 * Returns: (transfer full) (nullable): a request for CPT_DOOR_CHOOSE. */
JsonNode *cpt_replica_draft_choice (CptReplica *self, CptLibraryChoice choice, gint64 id, GError **error);

G_END_DECLS
