#include "store/shared/cpt-note-table.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "record/cpt-record-json.h"
#include "record/cpt-rules.h"
#include "store/shared/cpt-link-table.h"
#include "store/shared/cpt-shared-rows.h"

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "user-id", .path = "user_id", .label = N_ ("User id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "agent", .path = "agent", .label = N_ ("Agent") },
  { .name = "origin", .path = "origin", .label = N_ ("Made before joining the team, by") },
  { .name = "at", .path = "created_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
  { .name = "text",
    .path = "body",
    .label = N_ ("Note"),
    .hint = N_ (
        "Sent to no service; in a team, your colleagues see it. Card numbers are masked; never write a password here."),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_PERSONAL | CPT_FIELD_MULTILINE,
    .max_length = 4000,
    .rule = cpt_rule_stored_text },
  { .name = "location", .path = "location", .label = N_ ("Record"), .flags = CPT_FIELD_PERSONAL },
  { .name = "about", .path = "about" },
};

CPT_DEFINE_RECORD (CptCustomerNote, cpt_customer_note, fields)

/* @row: (transfer full) (nullable) */
static CptCustomerNote *
take_note (JsonNode *row)
{
  g_autoptr (JsonNode) taken = row;

  return taken != NULL ? cpt_record_from_json (CPT_TYPE_CUSTOMER_NOTE, taken, NULL) : NULL;
}

CptCustomerNote *
cpt_note_table_add (CptTxn *txn, const char *user_id, const char *text, GError **error)
{
  return cpt_note_table_add_at (txn, user_id, NULL, NULL, text, error);
}

CptCustomerNote *
cpt_note_table_add_at (CptTxn *txn, const char *user_id, const char *location, const char *about,
                       const char *text, GError **error)
{
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *masked = cpt_card_mask_text (text);
  g_autofree char *words = cpt_sql_fold_text (masked);

  return take_note (cpt_sql_query_row (
      txn, error,
      "INSERT INTO notes (id, user_id, ordinal, agent, created_at, body, words, location, about) VALUES ($1, $2, "
      "(SELECT coalesce (max (ordinal), 0) + 1 FROM notes WHERE lower (user_id) = lower ($2)), $3, utc_now (0), $4, $5, $6, $7) "
      "RETURNING *",
      "sssssss", id, user_id, cpt_txn_get_agent (txn), masked, words, location, about));
}

CptCustomerNote *
cpt_note_table_delete (CptTxn *txn, const char *id, GError **error)
{
  return take_note (cpt_sql_query_row (txn, error, "DELETE FROM notes WHERE id = $1 RETURNING *", "s", id));
}

GListModel *
cpt_note_table_list (CptTxn *txn, const char *user_id, GError **error)
{
  GError *failure = NULL;
  g_autoptr (CptLinkRow) link = cpt_link_table_find_by_user (txn, user_id, &failure);

  if (failure != NULL)
    {
      g_propagate_error (error, failure);
      return NULL;
    }

  g_autofree char *holder = link != NULL ? cpt_holder_dup_location (link->holder_id) : NULL;
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT * FROM notes WHERE lower (user_id) = lower ($1) OR (location = $2 AND user_id IS NULL) "
      "ORDER BY user_id IS NULL, ordinal DESC, created_at DESC",
      "ss", user_id, holder);
  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_CUSTOMER_NOTE, rows) : NULL;
}

GListModel *
cpt_note_table_list_at (CptTxn *txn, const char *location, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT * FROM notes WHERE location = $1 ORDER BY created_at DESC, ordinal DESC", "s",
      location);

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_CUSTOMER_NOTE, rows) : NULL;
}

gboolean
cpt_note_table_erase_at (CptTxn *txn, const char *location, GError **error)
{
  return cpt_sql_run (txn, error, "DELETE FROM notes WHERE location = $1 AND user_id IS NULL", "s", location);
}

gboolean
cpt_note_table_erase_customer (CptTxn *txn, const char *user_id, GError **error)
{
  return cpt_sql_run (txn, error, "DELETE FROM notes WHERE lower (user_id) = lower ($1)", "s", user_id);
}

gboolean
cpt_note_table_has_expired (CptTxn *txn, guint days, GError **error)
{
  return cpt_sql_rows_take_any (
      cpt_sql_query (txn, error, "SELECT 1 FROM notes WHERE created_at < (SELECT utc_now ($1)) LIMIT 1", "i",
                     cpt_days_ago (days)));
}

gboolean
cpt_note_table_expire (CptTxn *txn, guint days, GError **error)
{
  return cpt_sql_run (txn, error, "DELETE FROM notes WHERE created_at < (SELECT utc_now ($1))", "i",
                      cpt_days_ago (days));
}
