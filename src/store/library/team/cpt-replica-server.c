/* Changes and bytes, to and from the server. A file travels in chunks, each known by its digest. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "store/library/team/cpt-replica.h"
#include "store/library/team/cpt-team-library.h"

#define CHUNK_SIZE ((gsize) 1 << 20)
#define FETCH_SIZE (4 * CHUNK_SIZE)
#define BATCH_SIZE (16 * CHUNK_SIZE)
#define BATCH_CHANGES 2000

typedef struct
{
  const char *sql;
  JsonNode *request;
} Call;

static gpointer
run_call (CptTxn *txn, gpointer data, GError **error)
{
  const Call *call = data;
  g_autofree char *request = cpt_json_print (call->request);

  return cpt_sql_query (txn, error, call->sql, "s", request);
}

JsonNode *
cpt_replica_publish (CptReplica *self, CptReplicaDoor door, JsonNode *request, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, run_call, NULL, (GDestroyNotify) json_node_unref };
  static const char *const doors[] = {
    [CPT_DOOR_ADD] = "SELECT * FROM library_add ($1::JSON)",
    [CPT_DOOR_REMOVE] = "SELECT library_remove ($1::JSON)",
    [CPT_DOOR_CHOOSE] = "SELECT * FROM library_choose ($1::JSON)",
    [CPT_DOOR_NAME] = "SELECT library_name ($1::JSON)",
  };

  return cpt_replica_run (self, self->server, &job, &(Call){ doors[door], request }, error);
}

/* @chunks: (nullable): gets the GBytes of each, by its digest. Returns: (transfer full): their digests. */
static JsonNode *
cut (GBytes *bytes, GHashTable *chunks)
{
  JsonNode *digests = cpt_json_new_array ();

  for (gsize done = 0, size = g_bytes_get_size (bytes); done < size; done += CHUNK_SIZE)
    {
      g_autoptr (GBytes) chunk = g_bytes_new_from_bytes (bytes, done, MIN (CHUNK_SIZE, size - done));
      g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, chunk);

      cpt_json_add (digests, cpt_json_new_string (digest));
      if (chunks != NULL)
        g_hash_table_insert (chunks, g_steal_pointer (&digest), g_steal_pointer (&chunk));
    }
  return digests;
}

struct _CptUpload
{
  JsonNode *request;
  GHashTable *chunks;
  gsize size;
};

CptUpload *
cpt_upload_new (void)
{
  CptUpload *self = g_new0 (CptUpload, 1);

  self->request = cpt_json_new_object ();
  self->chunks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
  cpt_json_set (self->request, "files", cpt_json_new_array ());
  return self;
}

void
cpt_upload_free (CptUpload *self)
{
  json_node_unref (self->request);
  g_hash_table_unref (self->chunks);
  g_free (self);
}

static JsonNode *
describe_original (CptUpload *self, CptAttachment *original)
{
  JsonNode *described = cpt_json_new_object ();
  g_autofree char *hints = cpt_attachment_print_hints (original);

  self->size += g_bytes_get_size (cpt_attachment_get_bytes (original));
  cpt_json_set_string (described, "name", cpt_record_get_text (original, "name"));
  cpt_json_set_string (described, "hints", hints);
  cpt_json_set (described, "chunks", cut (cpt_attachment_get_bytes (original), self->chunks));
  return described;
}

JsonNode *
cpt_upload_add (CptUpload *self, CptAttachment *original, GListModel *companions)
{
  JsonNode *file = describe_original (self, original), *described = cpt_json_new_array ();

  for (guint i = 0; companions != NULL && i < g_list_model_get_n_items (companions); i++)
    {
      g_autoptr (CptAttachment) companion = g_list_model_get_item (companions, i);

      cpt_json_add (described, describe_original (self, companion));
    }
  cpt_json_set (file, "companions", described);
  cpt_json_set (file, "downloads", cpt_json_new_array ());
  cpt_json_add (cpt_json_get (self->request, "files"), file);
  return file;
}

gboolean
cpt_upload_is_full (const CptUpload *self)
{
  return self->size >= BATCH_SIZE ||
         cpt_json_get_length (cpt_json_get (self->request, "files")) >= CPT_TEAM_LIBRARY_BATCH_FILES;
}

static gpointer
find_missing_chunks (CptTxn *txn, gpointer chunks, GError **error)
{
  g_autofree gpointer *digests = g_hash_table_get_keys_as_array (chunks, NULL);

  return cpt_sql_query (
      txn, error,
      "SELECT value FROM json_each ($1) WHERE NOT EXISTS (SELECT FROM library_chunks WHERE digest = value)",
      "l", digests);
}

static gpointer
store_chunks (CptTxn *txn, gpointer encoded, GError **error)
{
  return cpt_sql_query_and_commit (txn, TRUE, error, "SELECT library_upload ($1::JSON)", "s", encoded);
}

/* A transaction for each megabyte, since whoever wants the team's turn waits for the one under way. */
static gboolean
send_chunks (CptUpload *self, CptReplica *replica, GError **error)
{
  static const CptDbJob finding = { CPT_DB_READ_CONCURRENT, find_missing_chunks, NULL,
                                    (GDestroyNotify) json_node_unref };
  static const CptDbJob storing = { CPT_DB_WRITE_CONCURRENT, store_chunks, NULL,
                                    (GDestroyNotify) json_node_unref };
  g_autoptr (JsonNode) missing = cpt_replica_run (replica, replica->server, &finding, self->chunks, error);
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0, n_missing = cpt_json_get_length (missing); *error == NULL && i < n_missing; i++)
    {
      GBytes *chunk =
          g_hash_table_lookup (self->chunks, cpt_json_get_string (cpt_json_get_item (missing, i), "value"));
      g_autofree char *encoded = g_base64_encode (g_bytes_get_data (chunk, NULL), g_bytes_get_size (chunk));

      g_string_append_printf (list, "%c\"%s\"", list->len == 0 ? '[' : ',', encoded);
      if (list->len < CHUNK_SIZE && i + 1 < n_missing)
        continue;

      G_GNUC_UNUSED g_autoptr (JsonNode) stored =
          cpt_replica_run (replica, replica->server, &storing, g_string_append_c (list, ']')->str, error);
      g_string_truncate (list, 0);
    }
  return *error == NULL;
}

JsonNode *
cpt_upload_publish (CptUpload *self, CptReplica *replica, const char *origin, GError **error)
{
  cpt_json_set_string (self->request, "origin", origin);
  return send_chunks (self, replica, error)
             ? cpt_replica_publish (replica, CPT_DOOR_ADD, self->request, error)
             : NULL;
}

static void
change_clear (gpointer data)
{
  CptReplicaChange *self = data;

  json_node_unref (self->row);
  g_clear_object (&self->original);
  g_clear_object (&self->file);
  g_free (self->failure);
}

void
cpt_replica_news_free (CptReplicaNews *self)
{
  g_array_unref (self->changes);
  g_free (self);
}

/* Reads the chunks of a run of changes in their order, some megabytes at a time. */
typedef struct
{
  CptTxn *txn;
  const char *const *changes;
  JsonNode *rows; /* (nullable) */
  guint next;
  gint64 change, ordinal; /* of the last one that was taken */
} ChunkReader;

/* Returns: (transfer none) (nullable): the next chunk, if it is of @change. */
static JsonNode *
take_chunk (ChunkReader *self, gint64 change, GError **error)
{
  if (self->rows == NULL || (self->next > 0 && self->next == cpt_json_get_length (self->rows)))
    {
      g_clear_pointer (&self->rows, json_node_unref);
      self->next = 0;
      self->rows = cpt_sql_query (
          self->txn, error,
          "SELECT change, ordinal, encode (data, 'base64') AS data FROM (SELECT change, ordinal, data, "
          "sum (length (data)) OVER (ORDER BY change, ordinal) AS total FROM library_parts JOIN library_chunks ON digest = chunk "
          "WHERE change = ANY (ARRAY (SELECT value::INTEGER FROM json_each ($1))) AND (change, ordinal) > ($2, $3)) AS parts "
          "WHERE total <= $4 ORDER BY change, ordinal",
          "liii", self->changes, self->change, self->ordinal, (gint64) FETCH_SIZE);
    }

  JsonNode *row = cpt_json_get_item (self->rows, self->next);
  if (cpt_json_get_int (row, "change", 0) != change)
    return NULL;
  self->next++;
  self->change = change;
  self->ordinal = cpt_json_get_int (row, "ordinal", 0);
  return row;
}

static gboolean
has_digest (GBytes *bytes, const char *expected)
{
  g_autoptr (JsonNode) digests = cut (bytes, NULL);
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);

  for (guint i = 0; i < cpt_json_get_length (digests); i++)
    g_checksum_update (checksum, (const guchar *) cpt_json_get_string (cpt_json_get_item (digests, i), NULL),
                       -1);
  return g_str_equal (g_checksum_get_string (checksum), expected);
}

static void
download (ChunkReader *reader, CptReplicaChange *change, GError **error)
{
  g_autoptr (GByteArray) content = g_byte_array_new ();
  g_autoptr (GError) failure = NULL;

  for (JsonNode *row; (row = take_chunk (reader, cpt_json_get_int (change->row, "id", 0), error)) != NULL;)
    {
      gsize size;
      g_autofree guchar *chunk = g_base64_decode (cpt_json_get_string (row, "data"), &size);

      g_byte_array_append (content, chunk, size);
    }

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (g_steal_pointer (&content));
  if (has_digest (bytes, cpt_json_get_string (change->row, "digest")))
    change->original = cpt_attachment_restore (cpt_json_get_string (change->row, "subject"), bytes,
                                               cpt_json_get_string (change->row, "terms"), &failure);
  else
    cpt_fail (&failure, CPT_ERROR_UNREADABLE,
              _ ("The copy on the team’s server is damaged. Take the file out, then add it again."));
  change->failure = failure != NULL ? g_strdup (failure->message) : NULL;
}

static gboolean
lacks_bytes (const CptReplicaChange *change)
{
  return change->original == NULL && cpt_json_get_string (change->row, "digest") != NULL &&
         !cpt_json_get_int (change->row, "is_removed", 0);
}

static gboolean
read_changes (CptTxn *txn, const CptReplica *replica, GArray *changes, GError **error)
{
  g_autoptr (GStrvBuilder) wanted = g_strv_builder_new ();
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT * FROM (SELECT *, sum (coalesce (size, 0) * (NOT is_removed)::INTEGER + coalesce (octet_length (terms), 0)) "
      "OVER (ORDER BY id ROWS UNBOUNDED PRECEDING EXCLUDE CURRENT ROW) AS before "
      "FROM library_changes WHERE id > $1 AND id <= $1 + $2) AS next WHERE coalesce (before, 0) < $3 ORDER BY id",
      "iii", replica->position.change, (gint64) BATCH_CHANGES, (gint64) BATCH_SIZE);

  if (cpt_json_get_length (rows) == 0)
    return rows != NULL && cpt_sql_fail_damaged (txn, error);
  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      CptReplicaChange change = { json_node_ref (cpt_json_get_item (rows, i)) };
      g_autofree char *id = cpt_json_dup_text (change.row, "id");
      const CptLibraryImport *own =
          replica->own != NULL
              ? g_hash_table_lookup (replica->own, GSIZE_TO_POINTER (cpt_json_get_int (change.row, "id", 0)))
              : NULL;

      if (own != NULL)
        {
          change.original = g_object_ref (own->original);
          change.file = g_object_ref (own->file);
        }
      if (lacks_bytes (&change))
        g_strv_builder_add (wanted, id);
      g_array_append_val (changes, change);
    }

  g_auto (GStrv) ids = g_strv_builder_end (wanted);
  ChunkReader reader = { txn, (const char *const *) ids };
  for (guint i = 0; *error == NULL && i < changes->len; i++)
    if (lacks_bytes (&g_array_index (changes, CptReplicaChange, i)))
      download (&reader, &g_array_index (changes, CptReplicaChange, i), error);
  g_clear_pointer (&reader.rows, json_node_unref);
  return *error == NULL;
}

/* One snapshot, so no file loses its bytes on the way. */
static gpointer
fetch (CptTxn *txn, gpointer data, GError **error)
{
  const CptReplica *replica = data;
  g_autoptr (JsonNode) head = cpt_sql_query_row (
      txn, error,
      "SELECT (SELECT max (id) FROM library_changes) AS last, "
      "$1 = 0 OR EXISTS (SELECT FROM library_changes WHERE id = $1 AND token = $2) AS is_known, "
      "EXISTS (SELECT FROM members WHERE login = session_user::TEXT AND role <> 'auditor') AS may_write",
      "is", replica->position.change, replica->position.token);
  g_autoptr (CptReplicaNews) news = g_new (CptReplicaNews, 1);

  *news = (CptReplicaNews){ !cpt_json_get_int (head, "is_known", 0),
                            cpt_json_get_int (head, "may_write", 0) != 0, cpt_json_get_int (head, "last", 0),
                            g_array_new (FALSE, FALSE, sizeof (CptReplicaChange)) };
  g_array_set_clear_func (news->changes, change_clear);
  if (!news->is_foreign && !replica->position.must_rebuild && news->last > replica->position.change)
    read_changes (txn, replica, news->changes, error);
  return *error == NULL ? g_steal_pointer (&news) : NULL;
}

CptReplicaNews *
cpt_replica_fetch (CptReplica *self, GError **error)
{
  static const CptDbJob job = { CPT_DB_READ_CONCURRENT, fetch, NULL, (GDestroyNotify) cpt_replica_news_free };

  return cpt_replica_run (self, self->server, &job, self, error);
}
