/* What a restore does to the journal. It must never let a change leave twice. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "db/cpt-sqlite.h"
#include "store/backup/cpt-backup-private.h"
#include "store/shared/cpt-leases.h"
#include "store/shared/cpt-team-standing.h"

#define IS_UNSETTLED "outcome IN ('sending', 'unknown', 'waiting') AND set_aside IS NULL"

gboolean
cpt_backup_read_journal (CptBackup *backup, CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT digest, (SELECT count (*) FROM journal WHERE set_aside IS NULL) AS n FROM journal_head", "");

  if (row == NULL)
    return *error == NULL && cpt_sql_fail_damaged (txn, error);
  cpt_record_set_text (backup, "digest", cpt_json_get_string (row, "digest"));
  cpt_record_set_int (backup, "entries", cpt_json_get_int (row, "n", 0));
  return TRUE;
}

/* Returns: (transfer full) (nullable): the digest of the chain when entry @id began. */
static char *
dup_first_digest (CptTxn *txn, gint64 id, GError **error)
{
  g_autoptr (JsonNode) row =
      *error == NULL
          ? cpt_sql_query_row (
                txn, error, "SELECT digest FROM journal_events WHERE entry = $1 ORDER BY id LIMIT 1", "i", id)
          : NULL;

  return cpt_json_dup_text (row, "digest");
}

/* Ids are given again after a restore, so only the chain tells where two journals part. Returns: the last
 * entry that both have, or 0. */
static gint64
find_last_shared (CptTxn *present, CptTxn *saved, GError **error)
{
  g_autoptr (JsonNode) head = cpt_sql_query_row (saved, error, "SELECT last_entry FROM journal_head", "");
  gint64 shared = 0, highest = cpt_json_get_int (head, "last_entry", 0);

  while (*error == NULL && shared < highest)
    {
      gint64 middle = highest - (highest - shared) / 2;
      g_autofree char *here = dup_first_digest (present, middle, error);
      g_autofree char *there = dup_first_digest (saved, middle, error);

      if (here != NULL && g_strcmp0 (here, there) == 0)
        shared = middle;
      else
        highest = middle - 1;
    }
  return shared;
}

static gboolean
check_stays_unsettled (CptTxn *saved, gint64 id, gint64 last_shared, GError **error)
{
  g_autoptr (JsonNode) kept =
      cpt_sql_query_row (saved, error, "SELECT id FROM journal WHERE id = $1 AND id <= $2 AND " IS_UNSETTLED,
                         "ii", id, last_shared);
  g_autofree char *text = g_strdup_printf ("%" G_GINT64_FORMAT, id);

  if (kept != NULL || *error != NULL)
    return kept != NULL;
  cpt_fail (
      error, CPT_ERROR_RIVAL,
      _ ("Journal entry %s is not settled, and is all that keeps its change from being sent twice. This backup would lose it: settle it first."),
      text);
  cpt_error_set_detail (*error, CPT_DETAIL_JOURNAL_ENTRY, text);
  return FALSE;
}

/* A process that is still sending must find its entry, to give it an outcome. */
static gboolean
is_left_to_team (CptTxn *present, JsonNode *entry, GError **error)
{
  return cpt_json_get_boolean (entry, "was_brought", FALSE) &&
         (g_strcmp0 (cpt_json_get_string (entry, "outcome"), "sending") != 0 ||
          !cpt_lease_is_held (present, cpt_json_get_string (entry, "process"), error));
}

gint64
cpt_backup_compare_journals (CptTxn *present, CptTxn *saved, gboolean has_team, GError **error)
{
  gint64 last_shared = find_last_shared (present, saved, error);
  g_autoptr (JsonNode) unsettled =
      *error == NULL ? cpt_sql_query (present, error,
                                      "SELECT id, outcome, process, $1 AND " CPT_ENTRY_WAS_BROUGHT
                                      " AS was_brought FROM journal WHERE " IS_UNSETTLED " ORDER BY id",
                                      "i", (gint64) has_team)
                     : NULL;

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (unsettled); i++)
    {
      JsonNode *entry = cpt_json_get_item (unsettled, i);

      if (!is_left_to_team (present, entry, error) && *error == NULL)
        check_stays_unsettled (saved, cpt_json_get_int (entry, "id", 0), last_shared, error);
    }

  g_autoptr (JsonNode) later =
      *error == NULL
          ? cpt_sql_query_row (present, error,
                               "SELECT count (*) AS n FROM journal WHERE id > $1 AND set_aside IS NULL "
                               "AND NOT ($2 AND " CPT_ENTRY_WAS_BROUGHT ")",
                               "ii", last_shared, (gint64) has_team)
          : NULL;
  return cpt_json_get_int (later, "n", -1);
}

static const char *
get_text (sqlite3_stmt *row, int column)
{
  return (const char *) sqlite3_column_text (row, column);
}

gboolean
cpt_backup_carry_claims (CptTxn *present, CptTxn *saved, GError **error)
{
  g_autoptr (sqlite3_stmt) claims = cpt_sqlite_prepare (
      present,
      "SELECT claim, service, created_at FROM journal_claims JOIN journal ON id = entry "
      "WHERE outcome = 'done' AND set_aside IS NULL UNION ALL SELECT claim, service, created_at FROM carried_claims",
      error);
  int status = SQLITE_DONE;

  while (*error == NULL && (status = sqlite3_step (claims)) == SQLITE_ROW)
    cpt_sql_run (
        saved, error,
        "INSERT INTO carried_claims (claim, service, created_at) SELECT $1, $2, $3 WHERE NOT EXISTS ("
        "SELECT 1 FROM journal_claims JOIN journal ON id = entry WHERE claim = $1 AND outcome = 'done' "
        "AND set_aside IS NULL AND created_at >= $3) "
        "ON CONFLICT (claim) DO UPDATE SET created_at = max (created_at, excluded.created_at)",
        "sss", get_text (claims, 0), get_text (claims, 1), get_text (claims, 2));
  return *error == NULL &&
         (status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (present), error));
}
