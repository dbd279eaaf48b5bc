/* Catching up with the team. */

#include "store/library/team/cpt-replica.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "config.h"
#include "core/cpt-error.h"
#include "store/library/cpt-library-sources.h"

/* Beside the library. It has a folder for each one that an auditor had alone, and could not bring along. */
#define WAITING_FOLDER "library-alone"

gboolean
cpt_replica_read_position (CptTxn *txn, CptReplicaPosition *position, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT change, ifnull (token, '') AS token, CASE WHEN release <> ? THEN"
      " EXISTS (SELECT 1 FROM team_files WHERE failure IS NOT NULL) END AS must_rebuild FROM team_position",
      "s", CPT_VERSION);

  *position = (CptReplicaPosition){ cpt_json_get_int (row, "change", -1),
                                    .must_rebuild = cpt_json_get_int (row, "must_rebuild", 0) != 0 };
  if (row != NULL)
    g_strlcpy (position->token, cpt_json_get_string (row, "token"), sizeof position->token);
  return *error == NULL;
}

gboolean
cpt_replica_is_at (CptTxn *txn, const CptReplicaPosition *position, GError **error)
{
  CptReplicaPosition present;

  return cpt_replica_read_position (txn, &present, error) && present.change == position->change &&
         g_str_equal (present.token, position->token);
}

static gpointer
read_position (CptTxn *txn, gpointer position, GError **error)
{
  cpt_replica_read_position (txn, position, error);
  return NULL;
}

static void
parse (CptReplica *self, CptReplicaChange *change)
{
  g_autoptr (GError) error = NULL;

  if (change->original == NULL || change->file != NULL ||
      g_strcmp0 (cpt_json_get_string (change->row, "kind"), "file") != 0)
    return;

  g_autoptr (CptStatementFile) file = cpt_statement_file_parse (
      cpt_attachment_get_bytes (change->original),
      cpt_record_has (change->original, "hints") ? cpt_record_get_record (change->original, "hints") : NULL,
      self->cancellable, &error);
  if (file != NULL && cpt_library_check_accounts_named (file, &error))
    change->file = g_steal_pointer (&file);
  else
    change->failure = g_strdup (error->message);
}

/* Not of this desk, such as a full disk, which must stop the catching up and spoil nothing. */
static gboolean
is_fault_of_change (const GError *error)
{
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_TOO_LARGE) ||
         g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREADABLE);
}

/* Halves what fails until the change at fault is alone, and passes over that one. */
static gboolean
replay (CptReplica *self, CptReplicaChange *changes, guint n_changes, GError **error)
{
  guint half = n_changes / 2;

  if (cpt_replica_replay (self, changes, n_changes, error))
    return TRUE;
  if (!is_fault_of_change (*error) || (half == 0 && changes->failure != NULL))
    return FALSE;
  if (half == 0)
    changes->failure = g_strdup ((*error)->message);
  g_clear_error (error);
  return (half == 0 || replay (self, changes, half, error)) &&
         replay (self, changes + half, n_changes - half, error);
}

static gboolean
take_in (CptReplica *self, GArray *array, GError **error)
{
  CptReplicaChange *changes = (void *) array->data;

  for (guint i = 0; i < array->len; i++)
    parse (self, &changes[i]);
  if (g_cancellable_set_error_if_cancelled (self->cancellable, error) ||
      !replay (self, changes, array->len, error))
    return FALSE;
  for (guint i = 0; i < array->len; i++)
    if (changes[i].failure != NULL && cpt_json_get_string (changes[i].row, "digest") != NULL)
      g_ptr_array_add (self->warnings,
                       /* Translators: a file's name, a login, and a sentence that says why */
                       g_strdup_printf (_ ("“%s”, added by %s, is left out of this desk’s library. %s"),
                                        cpt_json_get_string (changes[i].row, "subject"),
                                        cpt_json_get_string (changes[i].row, "agent"), changes[i].failure));
  return TRUE;
}

static char *
dup_waiting_folder (CptReplica *self)
{
  g_autofree char *folder = g_path_get_dirname (cpt_db_get_path (self->local));

  return g_build_filename (folder, WAITING_FOLDER, NULL);
}

static gboolean
bring_copy (CptReplica *self, const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename (folder, CPT_LIBRARY_FILE, NULL);
  g_autoptr (CptLibrary) library = cpt_library_new (path);

  if (!cpt_replica_bring (self, cpt_library_get_db (library), &(CptReplicaPosition){ -1 }, error))
    return FALSE;
  g_clear_object (&library);

  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);
  for (const char *name; files != NULL && (name = g_dir_read_name (files)) != NULL;)
    {
      g_autofree char *file = g_build_filename (folder, name, NULL);

      g_unlink (file);
    }
  g_rmdir (folder);
  return TRUE;
}

/* Returns: whether there were any, and they came along. */
static gboolean
bring_waiting_copies (CptReplica *self, GError **error)
{
  g_autofree char *waiting = dup_waiting_folder (self);
  g_autoptr (GDir) folders = g_dir_open (waiting, 0, NULL);

  for (const char *name; *error == NULL && folders != NULL && (name = g_dir_read_name (folders)) != NULL;)
    {
      g_autofree char *folder = g_build_filename (waiting, name, NULL);

      if (g_uuid_string_is_valid (name))
        bring_copy (self, folder, error);
    }
  return folders != NULL && *error == NULL && g_rmdir (waiting) == 0;
}

/* Nothing is let go of before the server has it. */
static gboolean
arrive (CptReplica *self, gboolean may_write, GError **error)
{
  g_autofree char *waiting = dup_waiting_folder (self);
  g_autofree char *name = g_uuid_string_random ();
  g_autofree char *copy_folder =
      !may_write && self->position.change < 0 ? g_build_filename (waiting, name, NULL) : NULL;

  return (!may_write || cpt_replica_bring (self, self->local, &self->position, error)) &&
         cpt_replica_start_over (self, copy_folder, error);
}

gboolean
cpt_replica_catch_up (CptReplica *self, GError **error)
{
  static const CptDbJob reading = { CPT_DB_READ_CONCURRENT, read_position };

  for (gboolean is_done = FALSE; !is_done && *error == NULL;)
    {
      cpt_replica_run (self, self->local, &reading, &self->position, error);

      g_autoptr (CptReplicaNews) news = *error == NULL ? cpt_replica_fetch (self, error) : NULL;
      if (news == NULL)
        return FALSE;
      if (news->is_foreign)
        arrive (self, news->may_write, error);
      else if (self->position.must_rebuild)
        cpt_replica_start_over (self, NULL, error);
      else if (news->changes->len == 0 || take_in (self, news->changes, error))
        is_done =
            self->position.change >= news->last && !(news->may_write && bring_waiting_copies (self, error));
    }
  return *error == NULL;
}
