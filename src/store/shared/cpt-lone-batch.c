#include "store/shared/cpt-lone-batch.h"

#include "store/shared/cpt-journal-private.h"
#include "store/shared/cpt-leases.h"
#include "store/shared/cpt-shared-rows.h"

/* Of events or rows. The team's other writers wait for each batch. */
#define BATCH_SIZE 200
/* Each has a mebibyte. */
#define FILE_PARTS_IN_BATCH 4

#define TABLE(name)                                                                                          \
  {                                                                                                          \
    name, "SELECT rowid AS place, * FROM " name " WHERE rowid > $1 ORDER BY rowid LIMIT $2"                  \
  }

/* Each has all its items, so a batch ends early once it has 5,000 of those. */
#define SELECT_DECISIONS                                                                                     \
  "SELECT *, (SELECT json_group_array (json_object ('name', name, 'source', source, 'item', item, "          \
  "'account_key', account_key, 'day', day, 'amount', amount, 'currency', currency)) "                        \
  "FROM decided_items WHERE decision = id) AS items "                                                        \
  "FROM (SELECT *, sum (n_items) OVER (ORDER BY place) - n_items AS n_before "                               \
  "FROM (SELECT rowid AS place, *, (SELECT count (*) FROM decided_items WHERE decision = id) AS n_items "    \
  "FROM reconciliation_decisions WHERE rowid > $1 ORDER BY rowid LIMIT $2)) WHERE n_before < 5000 ORDER BY place"

static const struct
{
  const char *name;
  const char *select;
} tables[CPT_LONE_NOTHING] = {
  [CPT_LONE_CARRIED_CLAIMS] = TABLE ("carried_claims"),
  [CPT_LONE_PENDING_CLOSURES] = TABLE ("pending_closures"),
  [CPT_LONE_ERASED_CUSTOMERS] = TABLE ("erased_customers"),
  [CPT_LONE_ERASED_FOLLOWED] = TABLE ("erased_payments"),
  [CPT_LONE_FOLLOWED] = TABLE ("followed_payments"),
  [CPT_LONE_CALLBACKS] = TABLE ("user_events"),
  [CPT_LONE_ARCHIVES] = TABLE ("user_archives"),
  [CPT_LONE_ACCOUNT_SETTINGS] = TABLE ("account_settings"),
  [CPT_LONE_CATEGORIES] = TABLE ("categories"),
  [CPT_LONE_SITE_RULES] = { "site_rules",
                            "SELECT * FROM site_rules WHERE removed_at IS NULL AND place > $1 ORDER BY place LIMIT $2" },
  [CPT_LONE_BOOK_PARTS] = { "book_parts",
                            "SELECT rowid AS cursor, * FROM book_parts WHERE rowid > $1 ORDER BY rowid LIMIT $2" },
  [CPT_LONE_BOOK_FILES] = TABLE ("book_files"),
  [CPT_LONE_NOTES] = TABLE ("notes"),
  [CPT_LONE_LINKS] = TABLE ("cardholder_links"),
  [CPT_LONE_ITEM_NOTES] = TABLE ("item_notes"),
  [CPT_LONE_DECISIONS] = { "reconciliation_decisions", SELECT_DECISIONS },
  [CPT_LONE_MARKS] = TABLE ("line_marks"),
  [CPT_LONE_CASES] = TABLE ("cases"),
  [CPT_LONE_CASE_EVENTS] = TABLE ("case_events"),
  [CPT_LONE_CASE_LINKS] = TABLE ("case_links"),
  [CPT_LONE_CASE_FILES] = TABLE ("case_files"),
  [CPT_LONE_CASE_FILE_PARTS] = TABLE ("case_file_parts"),
  /* One at a time, and whole. */
  [CPT_LONE_PERIODS] = { "periods",
                         "SELECT id AS place, *, (SELECT json_group_array (json_object ('is_cleared', is_cleared, 'place', place,"
                         " 'lines', lines)) FROM period_lines WHERE period = id) AS lines, (SELECT json_group_array (json_object ("
                         "'source', source, 'item', item, 'day', day, 'amount', amount, 'currency', currency)) FROM carried_items"
                         " WHERE period = id) AS carried FROM periods WHERE id > $1 ORDER BY id LIMIT min ($2, 1)" },
};

void
cpt_lone_batch_clear (CptLoneBatch *self)
{
  g_clear_pointer (&self->rows, json_node_unref);
  g_clear_pointer (&self->mark, g_free);
}

gboolean
cpt_lone_batch_read_entries (CptLoneBatch *self, CptTxn *desk, const CptDeskStanding *standing,
                             GError **error)
{
  g_autoptr (JsonNode) end = cpt_sql_query_row (
      desk, error,
      "SELECT id, digest FROM journal_events WHERE id > $1 AND id <= $2 ORDER BY id DESC LIMIT 1", "ii",
      standing->last_event, standing->last_event + BATCH_SIZE);

  cpt_lone_batch_clear (self);
  *self = (CptLoneBatch){ CPT_LONE_ENTRIES, NULL, cpt_json_get_int (end, "id", 0),
                          cpt_json_dup_text (end, "digest") };
  if (end == NULL)
    return *error == NULL &&
           (standing->last_event >= standing->newest_event || cpt_sql_fail_damaged (desk, error));

  self->rows = cpt_sql_query (
      desk, error,
      "SELECT *, (SELECT json_group_array (claim) FROM journal_claims WHERE entry = journal.id) AS claims "
      "FROM journal WHERE id IN (SELECT entry FROM journal_events WHERE id > $1 AND id <= $2) "
      "AND set_aside IS NULL ORDER BY id",
      "ii", standing->last_event, self->last);
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (self->rows); i++)
    {
      JsonNode *row = cpt_json_get_item (self->rows, i);

      if (g_strcmp0 (cpt_json_get_string (row, "outcome"), "sending") == 0 &&
          !cpt_lease_is_held (desk, cpt_json_get_string (row, "process"), error))
        cpt_json_set_string (row, "outcome", "unknown");
    }
  return *error == NULL && cpt_journal_rows_add_changes (desk, self->rows, error);
}

gboolean
cpt_lone_batch_read_rows (CptLoneBatch *self, CptTxn *desk, CptLoneKind kind, gint64 last, const char *stamp,
                          GError **error)
{
  g_return_val_if_fail (kind != CPT_LONE_ENTRIES, FALSE);

  cpt_lone_batch_clear (self);
  for (; kind < CPT_LONE_NOTHING; kind++, last = 0)
    {
      g_autoptr (JsonNode) rows = cpt_sql_query (
          desk, error, tables[kind].select, "ii", last,
          (gint64) (kind == CPT_LONE_CASE_FILE_PARTS || kind == CPT_LONE_BOOK_PARTS ? FILE_PARTS_IN_BATCH
                                                                                    : BATCH_SIZE));
      guint n_rows = cpt_json_get_length (rows);

      if (rows == NULL)
        return FALSE;
      if (n_rows > 0)
        {
          *self = (CptLoneBatch){ kind, json_node_ref (rows),
                                  cpt_json_get_int (cpt_json_get_item (rows, n_rows - 1),
                                                    kind == CPT_LONE_BOOK_PARTS ? "cursor" : "place", 0) };
          return TRUE;
        }
    }
  *self = (CptLoneBatch){ CPT_LONE_NOTHING, .mark = g_strdup (stamp) };
  return TRUE;
}

char *
cpt_lone_rows_stamp (CptTxn *desk, GError **error)
{
  g_autofree char *fresh = g_uuid_string_random ();
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      desk, error,
      "INSERT INTO lone_stamp VALUES (1, $1) ON CONFLICT (id) DO UPDATE SET id = 1 RETURNING stamp", "s",
      fresh);

  return cpt_json_dup_text (row, "stamp");
}

GStrv
cpt_lone_batch_bring (const CptLoneBatch *self, CptTxn *server, GError **error)
{
  if (self->mark != NULL && !cpt_sql_run (server, error, "SELECT arrival_mark ($1)", "s", self->mark))
    return NULL;
  if (self->kind == CPT_LONE_NOTHING)
    return g_new0 (char *, 1);

  g_autofree char *rows = cpt_json_print (self->rows);
  g_autofree char *computer = cpt_lease_dup_computer (server);
  return cpt_sql_rows_take_column (
      self->kind == CPT_LONE_ENTRIES
          ? cpt_sql_query (server, error, "SELECT CAST (journal_bring ($1, $2, $3) AS TEXT) AS id", "sss",
                           rows, g_get_host_name (), computer)
          : cpt_sql_query (server, error, "SELECT bring_rows ($1, $2, $3, $4) AS id", "ssss",
                           tables[self->kind].name, rows, g_get_user_name (), g_get_host_name ()),
      "id");
}

/* Meanwhile, another process may have gone further, or restored a backup with another chain. */
gboolean
cpt_lone_batch_note_entries (const CptLoneBatch *self, CptTxn *desk, const CptDeskStanding *standing,
                             GError **error)
{
  return cpt_sql_run (
      desk, error,
      "UPDATE team_standing SET last_event = $1, mark = $2 WHERE team = $3 AND last_event = $4 "
      "AND EXISTS (SELECT 1 FROM journal_events WHERE id = $1 AND digest = $2)",
      "issi", self->last, self->mark, standing->team, standing->last_event);
}
