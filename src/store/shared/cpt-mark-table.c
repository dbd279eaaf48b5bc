#include "store/shared/cpt-mark-table.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-journal-entry.h"
#include "store/shared/cpt-shared-rows.h"

static const CptChoice outcomes[] = {
  { "case", NULL, CPT_NC_ ("outcome of a line", "Made into a case") },
  { "dealt-with", NULL, CPT_NC_ ("outcome of a line", "Dealt with") },
  { "customer-told", NULL, CPT_NC_ ("outcome of a line", "Customer informed") },
  { "needless", NULL, CPT_NC_ ("outcome of a line", "No action needed") },
  { NULL },
};

const CptChoice *const cpt_mark_outcomes = &outcomes[1];

static const CptField fields[] = {
  { .name = "key", .path = "key" },
  { .name = "card", .path = "card" },
  { .name = "service", .path = "service" },
  { .name = "stamp", .path = "stamp" },
  { .name = "first-seen-at", .path = "first_seen_at", .kind = CPT_FIELD_INSTANT },
  { .name = "seen-at", .path = "seen_at", .kind = CPT_FIELD_INSTANT },
  { .name = "fact", .path = "fact" },
  { .name = "fact-day", .path = "fact_day", .kind = CPT_FIELD_DATE },
  { .name = "user-id", .path = "user_id" },
  { .name = "owner", .path = "owner" },
  { .name = "put-off-until", .path = "put_off_until", .kind = CPT_FIELD_DATE },
  { .name = "outcome",
    .path = "outcome",
    .kind = CPT_FIELD_CHOICE,
    .label = CPT_NC_ ("case", "Outcome"),
    .choices = outcomes },
  { .name = "note", .path = "note", .flags = CPT_FIELD_PERSONAL },
  { .name = "done-by", .path = "done_by" },
  { .name = "done-at", .path = "done_at", .kind = CPT_FIELD_INSTANT },
};

CPT_DEFINE_RECORD (CptMark, cpt_mark, fields)

gboolean
cpt_mark_is_subject_of (gpointer entry)
{
  return cpt_journal_entry_is_of_family (entry, "line-");
}

/* @row: (transfer full) (nullable) */
static CptMark *
take_mark (JsonNode *row)
{
  g_autoptr (JsonNode) taken = row;

  return taken != NULL ? cpt_record_from_json (CPT_TYPE_MARK, taken, NULL) : NULL;
}

GListModel *
cpt_mark_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT * FROM line_marks", "");

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_MARK, rows) : NULL;
}

CptMark *
cpt_mark_table_find (CptTxn *txn, const char *key, GError **error)
{
  return take_mark (cpt_sql_query_row (txn, error, "SELECT * FROM line_marks WHERE key = $1", "s", key));
}

static char *
format_day (CptMark *mark, const char *field)
{
  return cpt_record_has (mark, field) ? cpt_date_to_iso (cpt_record_get_date (mark, field)) : NULL;
}

static char *
format_time (CptMark *mark, const char *field)
{
  return cpt_record_has (mark, field) ? cpt_sql_format_time (cpt_record_get_instant (mark, field)) : NULL;
}

#define UNLESS_ERASED(value)                                                                                 \
  "(SELECT " value " WHERE NOT EXISTS (SELECT 1 FROM erased_customers WHERE user_id = lower ($8)))"

CptMark *
cpt_mark_table_put (CptTxn *txn, CptMark *mark, GError **error)
{
  g_autofree char *stamp = g_uuid_string_random ();
  g_autofree char *first_seen = format_time (mark, "first-seen-at");
  g_autofree char *fact_day = format_day (mark, "fact-day");
  g_autofree char *until = format_day (mark, "put-off-until");
  g_autofree char *note = cpt_card_mask_text (cpt_record_get_text (mark, "note"));
  g_autofree char *done_at = format_time (mark, "done-at");
  const char *outcome = cpt_record_get_text (mark, "outcome");
  const char *done_by = cpt_record_get_text (mark, "done-by");

  /* clang-format off */
  return take_mark (cpt_sql_query_row (
      txn, error,
      "INSERT INTO line_marks VALUES ($1, $2, $3, $4, coalesce ($5, utc_now (0)), utc_now (0), $6, $7, "
      UNLESS_ERASED ("CAST ($8 AS TEXT)") ", $9, $10, $11, " UNLESS_ERASED ("CAST ($12 AS TEXT)") ", $13, "
      "CASE WHEN CAST ($11 AS TEXT) IS NOT NULL THEN coalesce ($14, utc_now (0)) END) "
      "ON CONFLICT (key) DO UPDATE SET stamp = $4, first_seen_at = excluded.first_seen_at, seen_at = excluded.seen_at, "
      "fact = $6, fact_day = $7, user_id = excluded.user_id, owner = $9, put_off_until = $10, outcome = $11, "
      "note = excluded.note, done_by = $13, done_at = excluded.done_at RETURNING *",
      "ssssssssssssss", cpt_record_get_text (mark, "key"), cpt_record_get_text (mark, "card"),
      cpt_record_get_text (mark, "service"), stamp, first_seen, cpt_record_get_text (mark, "fact"), fact_day,
      cpt_record_get_text (mark, "user-id"), cpt_record_get_text (mark, "owner"), until, outcome, note,
      outcome != NULL && done_by == NULL ? cpt_txn_get_agent (txn) : done_by, done_at));
  /* clang-format on */
}

gboolean
cpt_mark_table_delete (CptTxn *txn, const char *key, GError **error)
{
  return cpt_sql_run (txn, error, "DELETE FROM line_marks WHERE key = $1", "s", key);
}

#define IS_NAMED "stamp || key IN (SELECT value FROM json_each ($1))"

gboolean
cpt_mark_table_note_sightings (CptTxn *txn, const CptSightings *sightings, GError **error)
{
  g_autofree char *stamp = g_uuid_string_random ();

  return cpt_sql_run (txn, error, "DELETE FROM line_marks WHERE " IS_NAMED, "l", sightings->gone) &&
         cpt_sql_run (txn, error,
                      "UPDATE line_marks SET stamp = $2, put_off_until = NULL, outcome = NULL, note = NULL, "
                      "done_by = NULL, done_at = NULL, first_seen_at = utc_now (0) WHERE " IS_NAMED,
                      "ls", sightings->changed, stamp) &&
         cpt_sql_run (txn, error,
                      "INSERT INTO line_marks (key, card, service, stamp, first_seen_at, seen_at) "
                      "SELECT value, $2, $3, $4, utc_now (0), utc_now (0) FROM json_each ($1) WHERE TRUE "
                      "ON CONFLICT (key) DO UPDATE SET seen_at = excluded.seen_at",
                      "lsss", sightings->seen, sightings->card, sightings->service, stamp);
}

gboolean
cpt_mark_table_erase_customer (CptTxn *txn, const char *user_id, GError **error)
{
  return cpt_sql_run (
             txn, error,
             "DELETE FROM line_marks WHERE service = 'users' AND lower (key) = card || '/' || lower ($1)",
             "s", user_id) &&
         cpt_sql_run (txn, error,
                      "UPDATE line_marks SET user_id = NULL, note = NULL WHERE lower (user_id) = lower ($1)",
                      "s", user_id);
}
