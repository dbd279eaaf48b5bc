#include "store/shared/cases/cpt-case-query.h"

#include <glib/gi18n.h>

#include "db/cpt-sql.h"
#include "record/cpt-record-json.h"
#include "record/cpt-rules.h"
#include "store/shared/cpt-page-request.h"

#define PAGE_SIZE 100

static const CptChoice views[] = {
  { "open", NULL, CPT_NC_ ("cases", "Open") },
  { "mine", NULL, CPT_NC_ ("cases", "Mine") },
  { "unowned", NULL, CPT_NC_ ("cases", "Nobody’s") },
  { "due", NULL, CPT_NC_ ("cases", "Due soon or overdue") },
  { "overdue", NULL, CPT_NC_ ("cases", "Overdue") },
  { "waiting", NULL, CPT_NC_ ("case", "Awaiting a reply") },
  { "closed", NULL, CPT_NC_ ("cases", "Closed") },
  { "all", NULL, CPT_NC_ ("cases", "All") },
  { NULL },
};

static const CptField fields[] = {
  { .name = "view",
    .kind = CPT_FIELD_CHOICE,
    .label = CPT_NC_ ("which records", "Show"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = views },
  { .name = "kind",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Kind"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_case_kinds },
  { .name = "text", .label = N_ ("Text"), .flags = CPT_FIELD_WRITABLE },
  { .name = "user-id", .label = N_ ("User id"), .flags = CPT_FIELD_WRITABLE },
  { .name = "location" },
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("From"), .flags = CPT_FIELD_WRITABLE },
  { .name = "to",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("To"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_last_day },
};

CPT_DEFINE_RECORD (CptCaseQuery, cpt_case_query, fields)

#define IS_WANTED                                                                                            \
  "received BETWEEN $4 AND $5 AND next_day <= $6 AND (kind = $7 OR $7 IS NULL) "                             \
  "AND (state = $8 OR $8 IS NULL) AND (coalesce (owner, '') = $9 OR $9 IS NULL) "                            \
  "AND (CAST ($10 AS TEXT) IS NULL OR has_words (words, $10))"
#define BY_DEADLINE " AND state <> 'closed' AND (next_day, id) > ($1, $2) ORDER BY next_day, id LIMIT $3"
#define BY_RECEIPT " AND (received, id) < ($1, $2) ORDER BY received DESC, id DESC LIMIT $3"
#define SELECT_PAGE(indexed, order) "SELECT * FROM cases WHERE " indexed " AND " IS_WANTED order
#define IN_BOTH_ORDERS(indexed)                                                                              \
  {                                                                                                          \
    SELECT_PAGE (indexed, BY_DEADLINE), SELECT_PAGE (indexed, BY_RECEIPT)                                    \
  }

/* An engine cannot use an index for a condition that may be absent. */
static const char *
choose_statement (CptCaseQuery *query, gboolean is_by_receipt)
{
  static const char *const linked[] =
      IN_BOTH_ORDERS ("uid IN (SELECT case_uid FROM case_links WHERE location = $12) "
                      "AND (CAST ($11 AS TEXT) IS NULL OR lower (user_id) = lower ($11))");
  static const char *const of_user[] =
      IN_BOTH_ORDERS ("lower (user_id) = lower ($11) AND CAST ($12 AS TEXT) IS NULL");
  static const char *const any[] =
      IN_BOTH_ORDERS ("CAST ($11 AS TEXT) IS NULL AND CAST ($12 AS TEXT) IS NULL");

  if (cpt_record_has (query, "location"))
    return linked[is_by_receipt];
  return cpt_record_has (query, "user-id") ? of_user[is_by_receipt] : any[is_by_receipt];
}

static char *
format_day (CptDate day, const char *otherwise)
{
  return day != 0 ? cpt_date_to_iso (day) : g_strdup (otherwise);
}

static CptDate
find_last_deadline (CptCaseQuery *query)
{
  if (cpt_record_is (query, "view", "due"))
    return cpt_date_add_days (cpt_date_today (), CPT_CASE_SOON_DAYS);
  return cpt_record_is (query, "view", "overdue") ? cpt_date_add_days (cpt_date_today (), -1) : 0;
}

static const char *
find_owner (CptTxn *txn, CptCaseQuery *query)
{
  if (cpt_record_is (query, "view", "mine"))
    return cpt_txn_get_agent (txn);
  return cpt_record_is (query, "view", "unowned") ? "" : NULL;
}

/* A cursor is the day and the reference of the last row, with a space between. */
GListModel *
cpt_case_query_read (CptTxn *txn, CptCaseQuery *query, guint limit, char **cursor, GError **error)
{
  gboolean is_state = cpt_record_is (query, "view", "closed") || cpt_record_is (query, "view", "waiting");
  gboolean is_by_receipt = cpt_record_is (query, "view", "closed") || cpt_record_is (query, "view", "all");
  g_autofree char *after = g_steal_pointer (cursor);
  g_auto (GStrv) start = g_strsplit (after != NULL ? after : is_by_receipt ? "9999-99 " : "0 ", " ", 2);
  g_autofree char *from = format_day (cpt_record_get_date (query, "from"), "0");
  g_autofree char *to = format_day (cpt_record_get_date (query, "to"), "9999-99");
  g_autofree char *deadline = format_day (find_last_deadline (query), "9999-99");
  g_autofree char *text = cpt_case_parse_reference (cpt_record_get_text (query, "text"));
  g_autofree char *words = *text != '\0' ? cpt_sql_fold_query (text) : NULL;
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, choose_statement (query, is_by_receipt), "ssisssssssss", start[0], start[1],
                     (gint64) limit, from, to, deadline, cpt_record_get_text (query, "kind"),
                     is_state ? cpt_record_get_text (query, "view") : NULL, find_owner (txn, query), words,
                     cpt_record_get_text (query, "user-id"), cpt_record_get_text (query, "location"));
  JsonNode *last = cpt_json_get_item (rows, limit - 1);

  if (last != NULL)
    *cursor = g_strjoin (" ", cpt_json_get_string (last, is_by_receipt ? "received" : "next_day"),
                         cpt_json_get_string (last, "id"), NULL);
  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_CASE, rows) : NULL;
}

static gpointer
read_page (CptTxn *txn, gpointer data, GError **error)
{
  const CptPageRequest *request = data;
  g_autofree char *cursor = g_strdup (request->cursor);
  g_autoptr (GListModel) cases = cpt_case_query_read (txn, request->query, PAGE_SIZE, &cursor, error);

  return cases != NULL ? cpt_page_new (cases, cursor, -1) : NULL;
}

static void
fetch_page (gpointer db, gpointer query, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, read_page, cpt_page_request_free, g_object_unref };

  cpt_db_run_async (db, &job, cpt_page_request_new (query, cursor), cancellable, callback, user_data);
}

CptPagedList *
cpt_case_query_list (CptDb *db, CptCaseQuery *query)
{
  g_autoptr (CptCaseQuery) copy = cpt_record_copy (query);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_CASE, fetch_page, db, copy);

  cpt_paged_list_set_key (list, "id");
  return list;
}
