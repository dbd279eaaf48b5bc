#include "store/shared/cases/cpt-case-table.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "record/cpt-record-json.h"
#include "store/shared/cases/cpt-case-deadline.h"
#include "store/shared/cpt-shared-rows.h"

#define NO_DAY 99991231

/* Returns: (transfer none) (nullable): @text (transfer full), which @texts now owns. */
static const char *
keep (GPtrArray *texts, char *text)
{
  g_ptr_array_add (texts, text);
  return text;
}

static const char *
keep_masked (GPtrArray *texts, gpointer record, const char *name)
{
  return keep (texts, cpt_card_mask_text (cpt_record_get_text (record, name)));
}

static const char *
keep_day (GPtrArray *texts, gpointer self, const char *name)
{
  return cpt_record_has (self, name) ? keep (texts, cpt_date_to_iso (cpt_record_get_date (self, name)))
                                     : NULL;
}

static char *
fold_words (gpointer self)
{
  static const char *const names[] = { "id", "title", "description", "user-id", "customer-name", "owner" };
  g_autoptr (GString) words = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *masked = cpt_card_mask_text (cpt_record_get_text (self, names[i]));

      /* Folding drops spaces, and a word must not be found across two fields. */
      g_string_append_printf (words, "%s|", masked != NULL ? masked : "");
    }
  return cpt_sql_fold_text (words->str);
}

#define COLUMNS                                                                                               \
  "kind, state, title, description, user_id, customer_name, owner, received, due, extended, acknowledge_by, " \
  "next_day, put_off_until, checked, outcome, closing_reason, closed_on, words"
#define VALUES "$2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19"

/* @sql takes the uid, then VALUES, then the reference, the country, the version and the agent. */
static JsonNode *
write_row (CptTxn *txn, gpointer self, const char *sql, GError **error)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  CptDate next = cpt_case_find_next_day (self);

  return cpt_sql_query (
      txn, error, sql, "ssssssssssissssssssssis", cpt_record_get_text (self, "uid"),
      cpt_record_get_text (self, "kind"), cpt_record_get_text (self, "state"),
      keep_masked (texts, self, "title"), keep_masked (texts, self, "description"),
      cpt_record_get_text (self, "user-id"), keep_masked (texts, self, "customer-name"),
      cpt_record_get_text (self, "owner"), keep_day (texts, self, "received"), keep_day (texts, self, "due"),
      (gint64) cpt_record_get_boolean (self, "extended"), keep_day (texts, self, "acknowledge-by"),
      keep (texts, cpt_date_to_iso (next != 0 ? next : NO_DAY)), keep_day (texts, self, "put-off-until"),
      cpt_record_get_text (self, "checked"), cpt_record_get_text (self, "outcome"),
      keep_masked (texts, self, "closing-reason"), keep_day (texts, self, "closed-on"),
      keep (texts, fold_words (self)), cpt_record_get_text (self, "id"),
      cpt_record_get_text (self, "country"), cpt_record_get_int (self, "version"), cpt_txn_get_agent (txn));
}

gboolean
cpt_case_table_add (CptTxn *txn, gpointer self, GError **error)
{
  cpt_record_set_int (self, "version", 1);
  do
    {
      g_autofree char *reference = cpt_case_draw_reference (cpt_date_today ());

      cpt_record_set_text (self, "id", reference);
    }
  while (!cpt_sql_rows_take_any (write_row (
      txn, self,
      "INSERT INTO cases (uid, " COLUMNS ", id, country, version, agent, created_at) "
      "VALUES ($1, " VALUES ", $20, $21, $22, $23, utc_now (0)) ON CONFLICT (id) DO NOTHING RETURNING 1",
      error)));
  return *error == NULL;
}

gboolean
cpt_case_table_save (CptTxn *txn, gpointer self, GError **error)
{
  return cpt_sql_rows_check_written (
      write_row (txn, self,
                 "UPDATE cases SET (" COLUMNS ") = (" VALUES "), version = version + 1, "
                 "closed_at = CASE WHEN $3 = 'closed' THEN coalesce (closed_at, utc_now (0)) END "
                 "WHERE uid = $1 AND id = $20 AND country = $21 AND version = $22 "
                 "AND CAST ($23 AS TEXT) IS NOT NULL RETURNING 1",
                 error),
      error);
}

static JsonNode *
find_row (CptTxn *txn, const char *id, GError **error)
{
  return cpt_sql_query_row (txn, error, "SELECT * FROM cases WHERE id = $1 OR uid = $1", "s", id);
}

CptCase *
cpt_case_table_find (CptTxn *txn, const char *id, GError **error)
{
  g_autoptr (JsonNode) row = find_row (txn, id, error);

  return row != NULL ? cpt_record_from_json (CPT_TYPE_CASE, row, error) : NULL;
}

static gboolean
read_part (CptTxn *txn, JsonNode *row, const char *name, const char *sql, GError **error)
{
  JsonNode *rows = cpt_sql_query (txn, error, sql, "s", cpt_json_get_string (row, "uid"));

  if (rows != NULL)
    cpt_json_set (row, name, rows);
  return rows != NULL;
}

CptFullCase *
cpt_case_table_find_full (CptTxn *txn, const char *id, GError **error)
{
  g_autoptr (JsonNode) row = find_row (txn, id, error);

  if (row == NULL ||
      !read_part (txn, row, "links", "SELECT * FROM case_links WHERE case_uid = $1 ORDER BY kind DESC, label",
                  error) ||
      !read_part (txn, row, "files", "SELECT * FROM case_files WHERE case_uid = $1 ORDER BY created_at, name",
                  error) ||
      !read_part (txn, row, "history",
                  "SELECT * FROM case_events WHERE case_uid = $1 ORDER BY ordinal DESC, created_at DESC",
                  error))
    return NULL;
  return cpt_record_from_json (CPT_TYPE_FULL_CASE, row, error);
}

gboolean
cpt_case_table_add_event (CptTxn *txn, gpointer self, CptCaseAction action, const char *value,
                          const char *text, GError **error)
{
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *masked_value = cpt_card_mask_text (value);
  g_autofree char *masked = cpt_card_mask_text (text);
  g_autofree char *words = action == CPT_CASE_NOTE ? cpt_sql_fold_text (masked) : NULL;

  return cpt_sql_run (
      txn, error,
      "INSERT INTO case_events (id, case_uid, ordinal, action, value, body, words, agent, created_at) VALUES ($1, $2, "
      "(SELECT coalesce (max (ordinal), 0) + 1 FROM case_events WHERE case_uid = $2), $3, $4, $5, $6, $7, utc_now (0))",
      "sssssss", id, cpt_record_get_text (self, "uid"), cpt_case_actions[action].word, masked_value, masked,
      words, cpt_txn_get_agent (txn));
}

gboolean
cpt_case_table_add_link (CptTxn *txn, gpointer self, CptCaseLink *link, GError **error)
{
  g_autofree char *label = cpt_card_mask_text (cpt_record_get_text (link, "label"));

  return cpt_sql_rows_take_any (cpt_sql_query (
             txn, error, "INSERT INTO case_links VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING RETURNING 1",
             "ssss", cpt_record_get_text (self, "uid"), cpt_record_get_text (link, "location"),
             cpt_record_get_text (link, "kind"), label)) &&
         *error == NULL;
}

char *
cpt_case_table_remove_link (CptTxn *txn, gpointer self, const char *location, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "DELETE FROM case_links WHERE case_uid = $1 AND location = $2 RETURNING label", "ss",
      cpt_record_get_text (self, "uid"), location);

  return cpt_json_dup_text (row, "label");
}

gboolean
cpt_case_table_check_no_complaint (CptTxn *txn, const char *user_id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT id FROM cases WHERE lower (user_id) = lower ($1) AND state <> 'closed' "
      "AND kind IN ('payment-complaint', 'complaint', 'unauthorised-payment') ORDER BY received, id LIMIT 1",
      "s", user_id);

  if (row == NULL)
    return *error == NULL;
  return cpt_fail (
      error, CPT_ERROR_INVALID,
      _ ("This customer cannot be closed while their complaint %s is open. Answer it and close it first."),
      cpt_json_get_string (row, "id"));
}

/* Returns: (transfer full) (nullable): NULL, before which nothing was closed, for 0 years. */
static char *
find_oldest_kept (guint years)
{
  return years > 0 ? cpt_sql_format_day_start (cpt_date_add_months (cpt_date_today (), -12 * (int) years), 0)
                   : NULL;
}

gboolean
cpt_case_table_has_expired (CptTxn *txn, guint years, GError **error)
{
  g_autofree char *since = find_oldest_kept (years);

  return cpt_sql_rows_take_any (
      cpt_sql_query (txn, error, "SELECT 1 FROM cases WHERE closed_at < $1 LIMIT 1", "s", since));
}

gboolean
cpt_case_table_expire (CptTxn *txn, guint years, GError **error)
{
  g_autofree char *since = find_oldest_kept (years);

  return cpt_sql_run (txn, error, "DELETE FROM cases WHERE closed_at < $1", "s", since);
}

gboolean
cpt_case_table_expire_on_server (CptTxn *txn, GError **error)
{
  return cpt_sql_run (txn, error, "SELECT expire_cases ()", "");
}
