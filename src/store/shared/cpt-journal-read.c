#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-journal-private.h"
#include "store/shared/cpt-leases.h"

gint64
cpt_journal_parse_id (const char *text)
{
  gint64 id = 0;

  return text != NULL && g_ascii_string_to_signed (text, 10, 1, G_MAXINT32, &id, NULL) ? id : 0;
}

char *
cpt_journal_find_id (CptTxn *txn, const char *correlation_id, GError **error)
{
  g_autoptr (JsonNode) row =
      cpt_sql_query_row (txn, error, "SELECT id FROM journal WHERE correlation_id = $1", "s", correlation_id);

  return row != NULL ? cpt_json_dup_text (row, "id") : g_strdup ("0");
}

/* One statement serves all, since each costs a server a round trip. */
gboolean
cpt_journal_rows_add_changes (CptTxn *txn, JsonNode *rows, GError **error)
{
  g_autoptr (GHashTable) lists = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *list = cpt_json_new_array ();

      g_hash_table_insert (lists, cpt_json_dup_text (cpt_json_get_item (rows, i), "id"), list);
      cpt_json_set (cpt_json_get_item (rows, i), "changes", list);
    }
  if (g_hash_table_size (lists) == 0)
    return TRUE;

  g_autofree gpointer *ids = g_hash_table_get_keys_as_array (lists, NULL);
  g_autoptr (JsonNode) changes = cpt_sql_query (
      txn, error,
      "SELECT field, old_value, new_value, entry FROM journal_changes "
      "WHERE entry IN (SELECT CAST (value AS INTEGER) FROM json_each ($1)) ORDER BY entry, ordinal",
      "l", ids);
  for (guint i = 0; i < cpt_json_get_length (changes); i++)
    {
      JsonNode *change = cpt_json_get_item (changes, i);
      g_autofree char *id = cpt_json_dup_text (change, "entry");

      cpt_json_remove (change, "entry");
      cpt_json_add (g_hash_table_lookup (lists, id), json_node_ref (change));
    }
  return changes != NULL;
}

JsonNode *
cpt_journal_row_load (CptTxn *txn, gint64 id, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT * FROM journal WHERE id = $1", "i", id);

  if (rows == NULL || !cpt_journal_rows_add_changes (txn, rows, error))
    return NULL;
  if (cpt_json_get_length (rows) > 0)
    return json_node_ref (cpt_json_get_item (rows, 0));

  g_autofree char *text = g_strdup_printf ("%" G_GINT64_FORMAT, id);
  cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The journal has no entry %s."), text);
  return NULL;
}

CptJournalEntry *
cpt_journal_row_to_entry (GType type, JsonNode *row)
{
  const char *text = cpt_json_get_string (row, "evidence");
  JsonNode *evidence = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;

  if (evidence != NULL)
    cpt_json_set (row, "evidence", evidence);
  return row != NULL ? cpt_record_from_json (type, row, NULL) : NULL;
}

/* Some that are stored as sending are unknown. Returns: (transfer full) (nullable): NULL for any. */
static GStrv
list_stored_outcomes (guint outcomes)
{
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  if (outcomes & (1u << CPT_OUTCOME_UNKNOWN))
    outcomes |= 1u << CPT_OUTCOME_SENDING;
  for (guint outcome = 0; outcome <= CPT_OUTCOME_UNKNOWN; outcome++)
    if (outcomes & (1u << outcome))
      g_strv_builder_add (words, cpt_outcome_to_word (outcome));
  return outcomes != 0 ? g_strv_builder_end (words) : NULL;
}

#define IS_OUTCOME "outcome IN (SELECT value FROM json_each ($3))"
#define IS_TARGET "target = $5"
#define IS_CUSTOMER "lower (customer) = lower ($6)"
#define SELECT_ENTRIES(indexed)                                                                              \
  "SELECT *, (SELECT utc_now (0)) AS read_at FROM journal WHERE " indexed                                    \
  " AND id < $1 AND set_aside IS NULL AND (" IS_OUTCOME                                                      \
  " OR $3 IS NULL) AND (service = $4 OR $4 IS NULL) AND (" IS_TARGET " OR $5 IS NULL) AND (" IS_CUSTOMER     \
  " OR $6 IS NULL OR (customer IS NULL AND EXISTS (SELECT 1 FROM json_each ($7) "                            \
  "WHERE substr (service || '/' || target || '/', 1, length (value)) = value))) "                            \
  "AND (created_at >= $8 OR $8 IS NULL) AND (created_at < $9 OR $9 IS NULL) AND (id = $10 OR $10 IS NULL) "  \
  "AND (CAST ($11 AS TEXT) IS NULL OR id = $12 OR has_words (replace (lower (agent || ' ' || "               \
  "coalesce (target, '') || ' ' || coalesce (customer, '') || ' ' || coalesce (reference, '') || ' ' || "    \
  "coalesce (correlation_id, '')), '-', '') || ' ' || coalesce (folded_reasons, ''), $11)) "                 \
  "AND (customer IS NULL OR $13 = 0) ORDER BY id DESC LIMIT $2"

/* A customer's entries come from one index, and those that name nobody from another. */
#define SELECT_TIMELINE(unnamed)                                                                             \
  "SELECT * FROM (" SELECT_ENTRIES (IS_CUSTOMER) ") AS named UNION ALL "                                     \
                                                 "SELECT * FROM (" SELECT_ENTRIES (                          \
                                                     unnamed) ") AS unnamed ORDER BY id DESC LIMIT $2"

/* As find_unnamed () on a server. */
#define IS_UNNAMED_IN_FILE                                                                                   \
  "id IN (SELECT id FROM (SELECT substr (value, 1, instr (value, '/') - 1) AS of_service, "                  \
  "substr (rtrim (value, '/'), instr (value, '/') + 1) AS stem FROM json_each ($7)) CROSS JOIN journal "     \
  "WHERE customer IS NULL AND service = of_service AND target >= stem AND target < stem || '0')"

/* What a desk brought along is old, with a recent id. With a bare id, an engine would look for the least by
 * walking the journal. */
#define IS_RECENT "id >= (SELECT min (id + 0) FROM journal WHERE created_at >= $8)"

/* An engine cannot use an index for a condition that may be absent. */
static const char *
choose_statement (CptTxn *txn, const CptJournalFilter *filter)
{
  if (filter->id != NULL)
    return SELECT_ENTRIES ("id = $10");
  if (filter->target != NULL)
    return SELECT_ENTRIES (IS_TARGET);
  if (filter->customer != NULL && filter->customer_targets == NULL)
    return SELECT_ENTRIES (IS_CUSTOMER);
  if (filter->customer != NULL)
    return cpt_txn_is_on_server (txn) ? SELECT_TIMELINE ("id = ANY (ARRAY (SELECT find_unnamed ($7)))")
                                      : SELECT_TIMELINE (IS_UNNAMED_IN_FILE);
  if (filter->outcomes != 0 && (filter->outcomes & ~CPT_OUTCOMES_UNSETTLED) == 0)
    return SELECT_ENTRIES ("outcome IN ('sending', 'unknown', 'waiting')");
  if (filter->lacks_customer && filter->service != NULL)
    return SELECT_ENTRIES ("customer IS NULL AND service = $4");
  return filter->from != 0 ? SELECT_ENTRIES (IS_RECENT) : SELECT_ENTRIES ("TRUE");
}

static JsonNode *
select_rows (CptTxn *txn, const CptJournalFilter *filter, guint limit, const char *cursor, GError **error)
{
  g_auto (GStrv) outcomes = list_stored_outcomes (filter->outcomes);
  g_autofree char *from = cpt_sql_format_day_start (filter->from, 0);
  g_autofree char *until = cpt_sql_format_day_start (filter->to, 1);
  g_autofree char *words = cpt_sql_fold_query (filter->text);
  gint64 id = cpt_journal_parse_id (filter->id);

  return cpt_sql_query (txn, error, choose_statement (txn, filter), "iilssslssnsii",
                        cursor != NULL ? cpt_journal_parse_id (cursor) : G_MAXINT32, (gint64) limit, outcomes,
                        filter->service, filter->target, filter->customer, filter->customer_targets, from,
                        until, filter->id != NULL ? &id : NULL, words, cpt_journal_parse_id (filter->text),
                        (gint64) filter->lacks_customer);
}

GListModel *
cpt_journal_read (CptTxn *txn, GType type, const CptJournalFilter *filter, guint limit, char **cursor,
                  GError **error)
{
  g_autoptr (JsonNode) rows = select_rows (txn, filter, limit, cursor != NULL ? *cursor : NULL, error);
  g_autoptr (GListStore) entries = g_list_store_new (CPT_TYPE_JOURNAL_ENTRY);

  if (rows == NULL || !cpt_journal_rows_add_changes (txn, rows, error))
    return NULL;
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);

      if (g_strcmp0 (cpt_json_get_string (row, "outcome"), "sending") == 0 &&
          !cpt_lease_is_held (txn, cpt_json_get_string (row, "process"), error))
        cpt_json_set_string (row, "outcome", "unknown");

      g_autoptr (CptJournalEntry) entry = cpt_journal_row_to_entry (type, row);
      if (filter->outcomes == 0 || (filter->outcomes & (1u << cpt_journal_entry_get_outcome (entry))))
        g_list_store_append (entries, entry);
    }
  if (cursor != NULL)
    {
      g_free (*cursor);
      *cursor = cpt_json_dup_text (cpt_json_get_item (rows, limit - 1), "id");
    }
  return *error == NULL ? G_LIST_MODEL (g_steal_pointer (&entries)) : NULL;
}

gint64
cpt_journal_count_unsettled (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT count (*) AS n FROM journal WHERE outcome IN ('sending', 'unknown', 'waiting') AND set_aside IS NULL",
      "");

  return cpt_json_get_int (row, "n", -1);
}

gboolean
cpt_journal_has_reached (CptTxn *txn, const char *service, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT id FROM journal WHERE service = $1 AND outcome <> 'not-sent' AND set_aside IS NULL LIMIT 1",
      "s", service);

  return rows == NULL || cpt_json_get_length (rows) > 0;
}
